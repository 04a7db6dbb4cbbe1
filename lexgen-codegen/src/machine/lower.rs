//! From a [`Pattern`] to a plain [`Regex`] over characters or bytes.

use std::collections::BTreeMap;

use automata_core::{CharSet, Limit, Regex, Tag, TooLarge};
use regex_syntax::utf8::Utf8Sequences;

use super::context::Line;
use crate::pattern::{End, Node, Pattern, Start};
use crate::spec::Unit;

/// Why a rule has no automaton.
pub(super) enum Refusal {
    TooLarge,
    Unsupported { message: &'static str, help: &'static str },
}

impl From<TooLarge> for Refusal {
    fn from(_: TooLarge) -> Self {
        Self::TooLarge
    }
}

pub(super) struct Lowered {
    pub regex: Regex,
    /// How the branches end that accept with each tag. The first is the plain end of the regex.
    pub endings: Vec<Ending>,
}

#[derive(PartialEq)]
pub(super) enum Ending {
    Tests(Vec<End>),
    /// The rule recurses further than it was unrolled.
    Deeper,
    /// A predicate stands here. The path also goes on, as if it held.
    Asks,
}

/// What the tests at a pattern's start see.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Surroundings {
    pub line: Line,
    pub is_after_word: bool,
    pub is_before_word: bool,
}

/// What is around a part of a pattern.
#[derive(Clone, Copy)]
struct Place<'a> {
    /// Set while nothing can come before the part.
    context: Option<Surroundings>,
    /// Set if nothing comes after it but these tests.
    tests: Option<&'a [End]>,
    /// What comes after it can match the empty text.
    may_be_last: bool,
    /// A predicate may come after it.
    may_be_refused: bool,
}

/// The UTF-8 of sets, each with the bytes in its sequences. Many rules use the same large classes.
#[derive(Default)]
pub(super) struct Encodings {
    indices: BTreeMap<CharSet, usize>,
    list: Vec<(Regex, usize)>,
}

/// With no `context`, the pattern may not test what comes before it.
pub(super) fn lower(
    pattern: &Pattern,
    unit: Unit,
    context: Option<Surroundings>,
    limit: Limit,
    encodings: &mut Encodings,
) -> Result<Lowered, Refusal> {
    let budget = limit.max_nfa_states();
    if pattern.size() > budget {
        return Err(Refusal::TooLarge);
    }
    let mut lowering =
        Lowering { unit, endings: vec![Ending::Tests(Vec::new())], budget, encodings };
    let regex = lowering.regex(
        pattern,
        Place { context, tests: Some(&[]), may_be_last: true, may_be_refused: false },
    )?;
    Ok(Lowered { regex, endings: lowering.endings })
}

struct Lowering<'a> {
    encodings: &'a mut Encodings,
    unit: Unit,
    endings: Vec<Ending>,
    /// How many more bytes the UTF-8 sequences may have.
    budget: usize,
}

impl Lowering<'_> {
    fn regex(&mut self, pattern: &Pattern, place: Place) -> Result<Regex, Refusal> {
        let regex = match pattern.node() {
            Node::Chars(set) if self.unit == Unit::Byte => self.utf8(set)?,
            Node::Chars(set) | Node::Bytes(set) => Regex::class(set.clone()),
            Node::Concat(parts) => return self.concat(parts, place),
            Node::Alternation(parts) => {
                let parts = parts.iter().map(|part| self.regex(part, place));
                return Ok(Regex::alternation(parts.collect::<Result<Vec<_>, _>>()?));
            }
            Node::Repeat { body, min, max, greed } => {
                let inner = if *max == Some(1) {
                    place
                } else {
                    let may_be_refused = place.may_be_refused || body.features().asks;
                    Place { context: None, tests: None, may_be_refused, ..place }
                };
                self.regex(body, inner)?.repeat(*min, *max, *greed)
            }
            Node::Start(start) => {
                let Surroundings { line, is_after_word, is_before_word } =
                    place.context.ok_or(MISPLACED_START)?;
                let holds = match start {
                    Start::Text => line == Line::TextStart,
                    Start::Line => line != Line::Inside,
                    Start::Word(test) => {
                        test.holds[usize::from(is_after_word)][usize::from(is_before_word)]
                    }
                };
                if holds { Regex::empty_word() } else { Regex::nothing() }
            }
            Node::End(test) => {
                let tests = [place.tests.ok_or(MISPLACED_END)?, &[*test]].concat();
                return Ok(self.ending(Ending::Tests(tests)));
            }
            // An ending drops all that follows it, so only the program can ask.
            Node::Eof if place.may_be_last && place.may_be_refused => self.ending(Ending::Deeper),
            Node::Eof if place.may_be_last => self.ending(Ending::Tests(vec![End::Text])),
            Node::Eof => Regex::nothing(),
            Node::Call(_) => self.ending(Ending::Deeper),
            Node::Ask(_) => Regex::alternation([self.ending(Ending::Asks), Regex::empty_word()]),
            Node::Act(_) => Regex::empty_word(),
        };
        Ok(self.ended(regex, place.tests))
    }

    fn concat(&mut self, mut parts: &[Pattern], place: Place) -> Result<Regex, Refusal> {
        let mut tests = place.tests.map(<[End]>::to_vec);
        while let (Some(tests), Some((last, others))) = (&mut tests, parts.split_last())
            && let Some(more) = only_tests(last)
        {
            tests.extend(more);
            parts = others;
        }
        if parts.is_empty() {
            return Ok(self.ended(Regex::empty_word(), tests.as_deref()));
        }
        let last_to_read = parts.iter().rposition(|part| part.shortest_length() > 0).unwrap_or(0);
        let last_to_ask = parts.iter().rposition(|part| part.features().asks).unwrap_or(0);
        let (mut lowered, mut context) = (Vec::with_capacity(parts.len()), place.context);
        for (index, part) in parts.iter().enumerate() {
            let tests = tests.as_deref().filter(|_| index + 1 == parts.len());
            let may_be_last = place.may_be_last && index >= last_to_read;
            let may_be_refused = place.may_be_refused || index < last_to_ask;
            lowered.push(self.regex(part, Place { context, tests, may_be_last, may_be_refused })?);
            context = context.filter(|_| part.longest_length() == Some(0));
        }
        Ok(Regex::concat(lowered))
    }

    fn ended(&mut self, regex: Regex, tests: Option<&[End]>) -> Regex {
        match tests {
            Some(tests @ [_, ..]) => {
                Regex::concat([regex, self.ending(Ending::Tests(tests.to_vec()))])
            }
            _ => regex,
        }
    }

    fn ending(&mut self, mut ending: Ending) -> Regex {
        // Neither the order of tests nor their repetition matters, and so endings are few.
        if let Ending::Tests(tests) = &mut ending {
            *tests = tests.iter().fold(Vec::new(), |mut distinct, test| {
                if let Err(place) = distinct.binary_search(test) {
                    distinct.insert(place, *test);
                }
                distinct
            });
        }
        let index = self.endings.iter().position(|known| *known == ending).unwrap_or_else(|| {
            self.endings.push(ending);
            self.endings.len() - 1
        });
        Regex::accept(Tag::new(index))
    }

    /// The bytes that encode the characters of `set`.
    fn utf8(&mut self, set: &CharSet) -> Result<Regex, Refusal> {
        if set.ranges().all(|range| range.end().is_ascii()) {
            return Ok(Regex::class(set.clone()));
        }
        let Encodings { indices, list } = &mut *self.encodings;
        let index = *indices.entry(set.clone()).or_insert(list.len());
        if index == list.len() {
            list.push(encoding(set));
        }
        let (regex, bytes) = &list[index];
        self.budget = self.budget.checked_sub(*bytes).ok_or(Refusal::TooLarge)?;
        Ok(regex.clone())
    }
}

fn encoding(set: &CharSet) -> (Regex, usize) {
    let ascii = set.intersection(&('\0'..='\x7F').into());
    let mut sequences: Vec<Vec<CharSet>> = Vec::new();
    for range in set.difference(&ascii).ranges() {
        for sequence in &mut Utf8Sequences::new(*range.start(), *range.end()) {
            let bytes = sequence.as_slice().iter();
            sequences.push(bytes.map(|b| (char::from(b.start)..=b.end.into()).into()).collect());
        }
    }
    (
        Regex::alternation([Regex::class(ascii), trie(&sequences, 0)]),
        sequences.iter().map(Vec::len).sum(),
    )
}

/// Sequences in ascending order that agree before `depth`, with their common beginnings shared.
fn trie(sequences: &[Vec<CharSet>], depth: usize) -> Regex {
    if sequences.iter().all(|sequence| sequence.len() == depth + 1) {
        return Regex::class(sequences.iter().flat_map(|s| s[depth].ranges()).collect::<CharSet>());
    }
    let groups = sequences.chunk_by(|a, b| a[depth] == b[depth]);
    let branch = |group: &[Vec<CharSet>]| {
        Regex::concat([Regex::class(group[0][depth].clone()), trie(group, depth + 1)])
    };
    Regex::alternation(groups.map(branch))
}

/// The tests of a pattern that is nothing else.
fn only_tests(pattern: &Pattern) -> Option<Vec<End>> {
    match pattern.node() {
        Node::End(test) => Some(vec![*test]),
        Node::Concat(parts) => {
            Some(parts.iter().map(only_tests).collect::<Option<Vec<_>>>()?.concat())
        }
        _ => None,
    }
}

const MISPLACED_START: Refusal = Refusal::Unsupported {
    message: r"`^` and `\A` are supported only at the start of a rule",
    help: r"to match a caret, write `\^`",
};

const MISPLACED_END: Refusal = Refusal::Unsupported {
    message: r"`$` and `\z` are supported only at the end of a rule, and `\b` at either end",
    help: r"to match a dollar sign, write `\$`",
};
