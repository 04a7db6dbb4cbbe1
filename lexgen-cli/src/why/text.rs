//! An explanation for people: the place in the input, and then the rules, the closest first.

use lexgen::Reason;
use lexgen_build::__cli::annotate_snippets::{Group, Level};
use lexgen_codegen::diagnostic::listed;
use lexgen_codegen::spec::Yield;

use super::Answered;
use super::contender::Contender;
use super::excerpt::{self, Mark};
use super::explanation::{Stranger, Verdict};
use crate::interpreter::trace::Step;
use crate::subject::WrittenId;
use crate::subject::notation::{counted, named, quoted_briefly};

/// Of the rules with one verdict, and of those in other modes.
const MOST_SHOWN: usize = 3;
const MOST_NAMED: usize = 5;
/// Of a deep stack.
const MOST_MODES: usize = 8;

impl Answered<'_> {
    pub(super) fn text(&self, shows_all: bool, is_coloured: bool) -> String {
        let most = if shows_all { usize::MAX } else { MOST_SHOWN };
        let (facts, mut sections, mut left_out) = (&self.facts, vec![self.place()], Vec::new());
        if let Some(rule) = facts.winner.filter(|&rule| self.subject[rule].parts.is_empty()) {
            let sentence = "is the fallback, which takes what no rule matches".into();
            sections.push(self.section(Level::NOTE.with_name("winner"), rule, vec![sentence]));
        }
        for alike in facts.contenders.chunk_by(|a, b| a.0 == b.0) {
            let (shown, rest) = alike.split_at(most.min(alike.len()));
            sections.extend(shown.iter().map(|(verdict, own)| self.contender(*verdict, own)));
            let rules = rest.iter().map(|(_, own)| self.subject.written(own.rule));
            left_out.push((alike[0].0.heading(), rules.collect::<Vec<_>>()));
        }
        let mut strangers: Vec<&Stranger> = facts.strangers.iter().collect();
        strangers.sort_by_key(|own| own.is_alike);
        let telling = strangers.iter().filter(|own| shows_all || !own.is_alike).count();
        let (shown, rest) = strangers.split_at(most.min(telling));
        sections.extend(shown.iter().map(|own| self.stranger(own)));
        left_out.push(("other mode", rest.iter().map(|own| own.rule).collect()));
        sections.extend(self.summary(&left_out));

        let rendered = sections.into_iter().map(|section| excerpt::render(section, is_coloured));
        rendered.collect::<Vec<_>>().join("\n")
    }

    fn place(&self) -> Group<'static> {
        let (facts, Step { span, effect, .. }) = (&self.facts, &self.facts.step);
        let text = quoted_briefly(&self.lines.text[span.clone()]);
        let (heading, title) = match effect {
            Ok(Yield::Token(_)) => ("token", self.item(&facts.step)),
            Ok(Yield::Skip) => ("skipped", text),
            Ok(Yield::More) => ("more", format!("{text} is kept for the next token")),
            Ok(Yield::End) => ("end", format!("{text} ends the input, and the rest is not read")),
            Err(_) => ("error", self.item(&facts.step)),
        };
        let mut marks = vec![Mark { range: span.clone(), label: None }];
        let mut notes = Vec::new();
        if let Some(stuck) = &facts.stuck {
            let range = stuck.offset..stuck.offset + self.symbol_at(stuck.offset).len();
            let found = self.found_at(stuck.offset);
            let label = Some(match self.expected(stuck) {
                Some(set) if stuck.offset == facts.site.start => {
                    format!("a token can start with {set}")
                }
                Some(set) => format!("expected {set}, found {found}"),
                None => format!("no rule goes on with {found}"),
            });
            if range == *span {
                marks.clear();
            }
            marks.push(Mark { range, label });
        }
        match (effect, &facts.item) {
            (Ok(Yield::More), Some(item)) => {
                let position = self.lines.position(item.token_start);
                notes.push(format!(
                    "it is a part of {}, which starts at {position}",
                    self.item(item)
                ));
            }
            (Ok(Yield::More), None) => notes.push("no token comes of it in the end".into()),
            _ if facts.step.token_start < span.start => {
                let position = self.lines.position(facts.step.token_start);
                notes.push(format!("`more` has kept the text from {position} up to this match"));
            }
            _ => {}
        }
        if *effect == Err(Reason::ModeStackEmpty) {
            notes.push("the winner pops a mode, and none is pushed".into());
        }
        notes.extend(self.modes());
        let level = if effect.is_ok() { Level::NOTE } else { Level::ERROR };
        Group::with_title(level.with_name(heading).primary_title(title))
            .elements(excerpt::of_input(&self.input_name, &self.lines, &marks))
            .elements(notes.into_iter().map(|note| Level::NOTE.message(note)))
    }

    /// A token or an error, with its text.
    fn item(&self, item: &Step) -> String {
        let text = quoted_briefly(&self.lines.text[item.token_start..item.span.end]);
        let name = |variant| named(self.subject.token_name(variant));
        match item.effect.map(|yields| yields.variant().map(name).unwrap_or_default()) {
            Ok(name) if item.channel == 0 => format!("{name} {text}"),
            Ok(name) => format!("{name} {text} on channel {}", item.channel),
            Err(reason) => format!("{reason} {text}"),
        }
    }

    fn modes(&self) -> Vec<String> {
        let (subject, situation) = (self.subject, &self.facts.situation);
        if subject.spec.modes.len() == 1 && situation.modes.len() == 1 {
            return Vec::new();
        }
        let (hidden, shown) =
            situation.modes.split_at(situation.modes.len().saturating_sub(MOST_MODES));
        let hidden = (!hidden.is_empty()).then(|| format!("({} more)", hidden.len()));
        let shown = shown.iter().map(|&mode| named(subject.mode_name(mode)));
        let stack = hidden.into_iter().chain(shown).collect::<Vec<_>>().join(" > ");
        let change = situation.mode_change.as_ref().and_then(|step| {
            let name = named(&subject[subject.rule_of(step.action?)].name);
            Some(format!("{name} changed it last, at {}", self.lines.position(step.span.start)))
        });
        [format!("the mode stack is {stack}")].into_iter().chain(change).collect()
    }

    fn contender(&self, verdict: Verdict, own: &Contender) -> Group<'static> {
        let level = if verdict == Verdict::Won { Level::NOTE } else { Level::WARNING };
        let (rule, sentences) = (self.subject.written(own.rule), self.sentences(verdict, own));
        self.section(level.with_name(verdict.heading()), rule, sentences)
    }

    fn stranger(&self, Stranger { rule, modes, end, .. }: &Stranger) -> Group<'static> {
        let names: Vec<&str> = modes.iter().map(|&mode| self.subject.mode_name(mode)).collect();
        let sentence =
            format!("would win with {} in mode {}", self.text_to(*end), some_of(&names, "or"));
        self.section(Level::HELP.with_name("other mode"), *rule, vec![sentence])
    }

    /// The rule is the subject of all the sentences, and the first is the title.
    fn section(
        &self,
        level: Level<'static>,
        rule: WrittenId,
        sentences: Vec<String>,
    ) -> Group<'static> {
        let mut sentences = sentences.into_iter();
        let title =
            format!("{} {}", named(&self.subject[rule].name), sentences.next().unwrap_or_default());
        Group::with_title(level.primary_title(title))
            .elements(excerpt::of_rule(rule, self.subject))
            .elements(sentences.map(|sentence| Level::NOTE.message(format!("it {sentence}"))))
    }

    fn summary(&self, left_out: &[(&'static str, Vec<WrittenId>)]) -> Option<Group<'static>> {
        let count: usize = left_out.iter().map(|(_, rules)| rules.len()).sum();
        let title = format!("`--all` shows {}", counted(count, "more rule"));
        let lists =
            left_out.iter().filter(|(_, rules)| !rules.is_empty()).map(|(heading, rules)| {
                let names: Vec<&str> =
                    rules.iter().map(|&rule| &*self.subject[rule].name).collect();
                Level::NOTE.with_name(*heading).message(some_of(&names, "and"))
            });
        (count > 0).then(|| Group::with_title(Level::HELP.primary_title(title)).elements(lists))
    }
}

fn some_of(names: &[&str], conjunction: &str) -> String {
    if names.len() <= MOST_NAMED {
        return listed(names, conjunction);
    }
    let first: Vec<String> = names[..MOST_NAMED].iter().map(|name| named(name)).collect();
    format!("{} {conjunction} {}", first.join(", "), counted(names.len() - MOST_NAMED, "other"))
}
