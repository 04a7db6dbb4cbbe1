//! The counts and the prospects, as text and as JSON.

use std::cmp::Reverse;
use std::io::{self, Write};

use lexgen_codegen::diagnostic::printable;
use lexgen_codegen::spec::{ModeId, Unit};
use serde_json::{Value, json};

use super::prospects::{Loss, Prospect};
use super::samples::Sample;
use super::tally::{FaultyFile, Tally};
use crate::subject::notation::{counted, json_rule, json_text, merged, named, quoted};
use crate::subject::{Subject, WrittenId};

const MOST_FILES_SHOWN: usize = 20;
const WIDEST_NAME: usize = 32;

pub struct Report<'a> {
    pub subject: &'a Subject<'a>,
    pub tally: Tally,
    /// By written rule.
    pub prospects: Vec<Option<Prospect>>,
}

impl Report<'_> {
    pub fn write_text(&self, out: &mut impl Write) -> io::Result<()> {
        let (subject, wins) = (self.subject, &self.tally.wins);
        let names: Vec<String> = subject.rules.iter().map(|rule| printable(&rule.name)).collect();
        let place = |id| format!("{}:{}", subject.file_of(id).name, subject.position_of(id).line);
        let places: Vec<String> = subject.ids().map(place).collect();
        let widest = |all: &[String]| all.iter().map(|own| own.chars().count()).max().unwrap_or(0);
        let (name_width, place_width) = (widest(&names).clamp(4, WIDEST_NAME), widest(&places));
        let wins_width = wins.iter().max().map_or(0, |most| most.to_string().len()).max(4);

        writeln!(out, "{:>wins_width$}  {:name_width$}  place", "wins", "rule")?;
        let mut order: Vec<WrittenId> = subject.ids().collect();
        order.sort_by_key(|id| Reverse(wins[id.0]));
        for WrittenId(id) in order {
            write!(out, "{:>wins_width$}  {:name_width$}  ", wins[id], names[id])?;
            match &self.prospects[id] {
                None => writeln!(out, "{}", places[id])?,
                Some(own) => writeln!(out, "{:place_width$}  {}", places[id], self.sentence(own))?,
            }
        }
        self.write_errors(out)?;
        let Tally { file_count, bytes, .. } = self.tally;
        writeln!(
            out,
            "\n{} of {} won in {} of {}, with {}",
            wins.iter().filter(|&&wins| wins > 0).count(),
            counted(wins.len(), "rule"),
            counted(file_count, "file"),
            counted(bytes, "byte"),
            counted(self.tally.error_count(), "error"),
        )
    }

    fn write_errors(&self, out: &mut impl Write) -> io::Result<()> {
        let files = &self.tally.faulty_files;
        if !files.is_empty() {
            writeln!(out)?;
        }
        for FaultyFile { name, error_count, first_position, first_message } in
            files.iter().take(MOST_FILES_SHOWN)
        {
            let more = (*error_count > 1).then(|| counted(error_count - 1, "more error"));
            let more = more.map(|more| format!(", and {more}")).unwrap_or_default();
            writeln!(out, "{name}:{first_position}: {first_message}{more}")?;
        }
        if let more @ 1.. = files.len().saturating_sub(MOST_FILES_SHOWN) {
            writeln!(out, "and errors in {}", counted(more, "more file"))?;
        }
        Ok(())
    }

    fn sentence(&self, prospect: &Prospect) -> String {
        let loss = |loss: &Option<Loss>| {
            let said = |Loss { text, winner }: &Loss| {
                format!(": {} goes to {}", quoted(text), named(&self.subject[*winner].name))
            };
            loss.as_ref().map(said).unwrap_or_default()
        };
        match prospect {
            Prospect::Possible(Sample { mode, text, span }) => {
                let whole = if span.len() < text.len() {
                    format!(" in {}", quoted(text))
                } else {
                    String::new()
                };
                let sample = format!("would win with {}{whole}", quoted(&text[span.clone()]));
                if *mode == ModeId(0) {
                    return sample;
                }
                let mode = named(self.subject.mode_name(*mode));
                format!("no input leads to mode {mode}; from there it {sample}")
            }
            Prospect::NeedsCode(own) => format!("can win only with the help of code{}", loss(own)),
            Prospect::Impossible(own) => format!("can never win{}", loss(own)),
            Prospect::Unknown => "no sample was found, though there may be one".into(),
        }
    }

    pub fn json(&self) -> Value {
        let rule = |id: WrittenId| {
            let prospect = self.prospects[id.0].as_ref().map(|own| self.json_prospect(own));
            let facts = json!({ "wins": self.tally.wins[id.0], "prospect": prospect });
            merged(json_rule(id, self.subject), facts)
        };
        let file =
            |FaultyFile { name, error_count, first_position: at, first_message }: &FaultyFile| {
                let first = json!({ "line": at.line, "column": at.column, "error": first_message });
                json!({ "file": name, "errors": error_count, "first": first })
            };
        json!({
            "files": self.tally.file_count,
            "bytes": self.tally.bytes,
            "errors": self.tally.error_count(),
            "files_with_errors": self.tally.faulty_files.iter().map(file).collect::<Value>(),
            "rules": self.subject.ids().map(rule).collect::<Value>(),
        })
    }

    fn json_prospect(&self, prospect: &Prospect) -> Value {
        let (verdict, sample, loss) = match prospect {
            Prospect::Possible(sample) if sample.mode == ModeId(0) => {
                ("possible", Some(sample), None)
            }
            Prospect::Possible(sample) => ("needs_code", Some(sample), None),
            Prospect::NeedsCode(loss) => ("needs_code", None, loss.as_ref()),
            Prospect::Impossible(loss) => ("impossible", None, loss.as_ref()),
            Prospect::Unknown => ("unknown", None, None),
        };
        let sample = sample.map(|Sample { mode, text, span }| {
            let mode = self.subject.mode_name(*mode);
            merged(
                self.json_input(text),
                json!({ "mode": mode, "start": span.start, "end": span.end }),
            )
        });
        let loss = loss.map(|Loss { text, winner }| {
            merged(self.json_input(text), json!({ "winner": json_rule(*winner, self.subject) }))
        });
        json!({ "verdict": verdict, "sample": sample, "loss": loss })
    }

    /// That of a byte lexer need not be UTF-8.
    fn json_input(&self, text: &[u8]) -> Value {
        match self.subject.spec.unit {
            Unit::Char => json!({ "text": json_text(text) }),
            Unit::Byte => json!({ "text": json_text(text), "bytes": text }),
        }
    }
}
