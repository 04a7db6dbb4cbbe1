//! Conditions on the text before a token.
//!
//! Each becomes the language of all the texts after which it holds, written backwards. One automaton
//! reads for all of them, and ends in the class of the texts that meet the same ones.

use automata_core::{Dfa, Nfa, Regex, StateId, Tag};

use super::branches::Branches;
use super::conditions::{anything, word_character};
use super::context::Line;
use super::lower::{Refusal, Surroundings};
use super::numbering::Numbering;
use crate::pattern::Pattern;
use crate::spec::Unit;

/// Beyond a match, a word boundary reads a character and `^` a byte-order mark. Then comes the start.
const MARGIN: usize = 8;

pub struct Lookbehind {
    /// Its tags are as the runtime's `automaton/contexts.rs` says.
    pub dfa: Dfa,
    /// No answer depends on bytes further back.
    pub reach: usize,
    classes: Vec<Class>,
}

struct Class {
    /// The conditions that hold, in ascending order.
    conditions: Vec<Tag>,
    /// By [`Line`], whether such a text can end there.
    lines: [bool; 3],
}

impl Lookbehind {
    pub fn class_count(&self) -> usize {
        self.classes.len()
    }

    pub(super) fn holds(&self, condition: usize, class: usize) -> bool {
        self.classes[class].conditions.binary_search(&Tag::new(condition)).is_ok()
    }

    /// `line`, unless no text of the class ends there.
    pub(super) fn nearest_line(&self, class: usize, line: Line) -> Line {
        let choices = [line, Line::Start, Line::Inside, Line::TextStart];
        choices.into_iter().find(|&line| self.classes[class].lines[line as usize]).unwrap_or(line)
    }
}

#[derive(Default)]
pub(super) struct Lookbehinds {
    languages: Vec<Dfa>,
    longest: usize,
    /// For ASCII and for Unicode, the texts that end with a word.
    words: [Option<Dfa>; 2],
}

impl Lookbehinds {
    pub fn of_pattern(
        &mut self,
        pattern: &Pattern,
        branches: &mut Branches,
    ) -> Result<usize, Refusal> {
        if pattern.features().end_test {
            return Err(Refusal::Unsupported {
                message: "lookbehind can have an anchor or a word boundary only at its start",
                help: r"put a `\b` at the start of the rule's own pattern",
            });
        }
        let (boundary, mut nfa) = (boundary_of(pattern)?, Nfa::new());
        let lines = &Line::ALL[..if pattern.features().start_test { Line::ALL.len() } else { 1 }];
        // What matches inside a line also does at its start, so the three need not exclude each other.
        let places =
            lines.iter().map(|&line| (line, false)).chain(boundary.map(|_| (Line::Inside, true)));
        for (line, is_after_word) in places {
            let earlier = match boundary {
                Some(unicode) if line == Line::Inside => {
                    let word = self.word_ends(unicode, branches)?;
                    if is_after_word { word } else { branches.conditions.negation(&word)? }
                }
                _ => line_ends(line, branches)?,
            };
            let around = Surroundings { line, is_after_word, is_before_word: false };
            for matched in branches.plain_languages(pattern, around, boundary)? {
                if boundary.is_some() && matched.accepts("") {
                    return Err(Refusal::Unsupported {
                        message: "lookbehind with a word boundary has to match a character",
                        help: r"put a `\b` at the start of the rule's own pattern",
                    });
                }
                add_backwards(&mut nfa, &matched, &earlier);
            }
        }
        self.longest = self.longest.max(pattern.longest_length().unwrap_or(0));
        Ok(self.number(determinized(&nfa, branches)?))
    }

    /// That a word ends, of the kind that the pattern starts with a boundary of.
    pub fn of_boundary(
        &mut self,
        pattern: &Pattern,
        branches: &mut Branches,
    ) -> Result<usize, Refusal> {
        let language = self.word_ends(boundary_of(pattern)? == Some(true), branches)?;
        Ok(self.number(language))
    }

    fn word_ends(&mut self, unicode: bool, branches: &mut Branches) -> Result<Dfa, Refusal> {
        if let Some(known) = &self.words[usize::from(unicode)] {
            return Ok(known.clone());
        }
        let (mut nfa, around) = (Nfa::new(), Surroundings::default());
        for letter in branches.plain_languages(&word_character(unicode), around, None)? {
            add_backwards(&mut nfa, &letter, &branches.conditions.always);
        }
        Ok(self.words[usize::from(unicode)].insert(determinized(&nfa, branches)?).clone())
    }

    fn number(&mut self, language: Dfa) -> usize {
        self.languages.iter().position(|known| *known == language).unwrap_or_else(|| {
            self.languages.push(language);
            self.languages.len() - 1
        })
    }

    pub fn united(mut self, branches: &Branches) -> Result<Option<Lookbehind>, Refusal> {
        let count = self.languages.len();
        if count == 0 {
            return Ok(None);
        }
        // The lines come along to show where each class can end. That of every text keeps it complete.
        let mut nfa = Nfa::new();
        for line in Line::ALL {
            self.languages.push(line_ends(line, branches)?);
        }
        for (index, language) in self.languages.into_iter().enumerate() {
            nfa.unite(&Nfa::from(&language.retag(|_, _| Some(Tag::new(index)))));
        }
        let dfa = branches.conditions.budget.build(|limit| Dfa::berry_sethi(&nfa, limit))?;

        let (mut numbering, mut classes) = (Numbering::default(), Vec::new());
        let dfa = dfa.retag(|_, tags| {
            let (conditions, lines) =
                tags.split_at(tags.partition_point(|tag| tag.index() < count));
            let class = numbering.number(conditions.to_vec());
            if class == classes.len() {
                classes.push(Class { conditions: conditions.to_vec(), lines: [false; 3] });
            }
            classes[class].lines[lines.last().map_or(0, |line| line.index() - count)] = true;
            Some(Tag::new(class))
        });
        let dfa = dfa.minimize();
        let symbols = dfa.alphabet().classes_in(&branches.unit.all());
        let dfa = dfa.clone().retag(|state, tags| {
            let is_settled = symbols.iter().all(|&symbol| dfa.next(state, symbol) == Some(state));
            Some(Tag::new(2 * tags[0].index() + usize::from(is_settled)))
        });
        Ok(Some(Lookbehind { dfa, reach: self.longest + MARGIN, classes }))
    }
}

/// Whether the boundaries at the pattern's start are of Unicode's words, if it has any.
pub(super) fn boundary_of(pattern: &Pattern) -> Result<Option<bool>, Refusal> {
    match pattern.features().start_boundary {
        [true, true] => Err(Refusal::Unsupported {
            message: "a pattern cannot start with word boundaries of both ASCII and Unicode",
            help: "make two rules of it",
        }),
        [ascii, unicode] => Ok((ascii || unicode).then_some(unicode)),
    }
}

/// The texts after which the anchors of `line` hold.
fn line_ends(line: Line, branches: &Branches) -> Result<Dfa, Refusal> {
    let mark = if branches.unit == Unit::Char { "\u{FEFF}" } else { "\u{BF}\u{BB}\u{EF}" };
    let regex = match line {
        Line::Inside => anything(branches.unit),
        Line::Start => Regex::concat([Regex::class('\n'), anything(branches.unit)]),
        Line::TextStart => Regex::alternation([Regex::empty_word(), Regex::literal(mark)]),
    };
    Ok(branches.conditions.budget.build(|limit| Dfa::from_regex(&regex, limit))?)
}

fn determinized(nfa: &Nfa, branches: &Branches) -> Result<Dfa, Refusal> {
    Ok(branches.conditions.budget.build(|limit| Dfa::berry_sethi(nfa, limit))?.minimize())
}

/// Adds a way to `nfa` that reads a text of `matched` backwards, and then one of `earlier` as it is.
fn add_backwards(nfa: &mut Nfa, matched: &Dfa, earlier: &Dfa) {
    let (start, Some(end)) = (nfa.add_state(), matched.start()) else { return };
    let states: Vec<StateId> = matched.states().map(|_| nfa.add_state()).collect();
    nfa.add_start(start);
    for state in matched.states().filter(|&state| !matched.tags(state).is_empty()) {
        nfa.add_epsilon(start, states[state.index()]);
    }
    for (from, label, to) in matched.arcs() {
        nfa.add_arc(states[to.index()], label, states[from.index()]);
    }
    let onward: Vec<StateId> = earlier.states().map(|_| nfa.add_state()).collect();
    for (from, label, to) in earlier.arcs() {
        nfa.add_arc(onward[from.index()], label, onward[to.index()]);
    }
    for state in earlier.states().filter(|&state| !earlier.tags(state).is_empty()) {
        let accepting = nfa.add_state();
        nfa.add_epsilon(onward[state.index()], accepting);
        nfa.set_tag(accepting, Tag::default());
    }
    if let Some(next) = earlier.start() {
        nfa.add_epsilon(states[end.index()], onward[next.index()]);
    }
}
