//! Conditions on what follows a token.
//!
//! Every kind of lookahead becomes one thing: the regular language of all the remainders of the
//! input for which it holds. Combining and comparing conditions is then algebra on automata.

use automata_core::{CharSet, Dfa, Greed, Limit, Nfa, Regex, StateId, Tag, TooLarge};

use super::lower::{Encodings, Refusal, lower};
use crate::ids::index_type;
use crate::limits::Budget;
use crate::pattern::{Boundary, End, Pattern, set_of_class};
use crate::spec::Unit;

index_type! {
    /// An entry of the lookahead automaton.
    ConditionId
}

/// In the lookahead automaton: the condition holds if the text ends here.
const HOLDS_AT_END: Tag = Tag::new(0);
/// In the lookahead automaton: the condition holds whatever follows.
pub const SURELY_HOLDS: Tag = Tag::new(1);

/// One way for the tests at the end of a branch to hold.
pub(super) struct Case {
    /// The matched text must be in this language.
    pub matched: Option<Dfa>,
    pub remainder: Dfa,
}

/// The languages that decide a word boundary, each for other characters and for word characters.
pub(super) struct WordLanguages {
    ends_with: [Dfa; 2],
    pub starts_with: [Dfa; 2],
}

pub(super) struct Conditions {
    unit: Unit,
    limit: Limit,
    pub budget: Budget,
    pub always: Dfa,
    languages: Vec<Dfa>,
    /// For ASCII and for Unicode. They are large, so they are built once and only on demand.
    words: [Option<WordLanguages>; 2],
}

impl Conditions {
    pub fn new(unit: Unit, limit: Limit) -> Self {
        let always = Dfa::from_regex(&anything(unit), Limit::default()).expect("it has one state");
        Self {
            unit,
            limit,
            budget: Budget::new(limit),
            always,
            languages: Vec::new(),
            words: [None, None],
        }
    }

    /// The number of a condition; none for the one that always holds.
    pub fn intern(&mut self, language: Dfa) -> Option<ConditionId> {
        if language == self.always {
            return None;
        }
        Some(ConditionId(
            self.languages.iter().position(|known| *known == language).unwrap_or_else(|| {
                self.languages.push(language);
                self.languages.len() - 1
            }),
        ))
    }

    fn language(&self, condition: Option<ConditionId>) -> &Dfa {
        condition.map_or(&self.always, |id| &self.languages[id.0])
    }

    /// Whether `b` holds wherever `a` does. Past the limit, the cautious answer.
    pub fn implies(&self, a: Option<ConditionId>, b: Option<ConditionId>) -> bool {
        let only_a = || self.budget.difference(self.language(a), self.language(b));
        a == b || b.is_none() || only_a().is_ok_and(|dfa| dfa.state_count() == 0)
    }

    /// Whether the two never hold together. Past the limit, the cautious answer.
    pub fn exclusive(&self, a: Option<ConditionId>, b: Option<ConditionId>) -> bool {
        let both = || self.budget.intersection(self.language(a), self.language(b));
        a != b && both().is_ok_and(|dfa| dfa.state_count() == 0)
    }

    pub fn negation(&self, language: &Dfa) -> Result<Dfa, TooLarge> {
        language.complement(&self.unit.all(), self.limit)
    }

    /// The ways in which all `tests` can hold.
    pub fn cases(&mut self, tests: &[End]) -> Result<Vec<Case>, Refusal> {
        let mut cases = vec![Case { matched: None, remainder: self.always.clone() }];
        for &test in tests {
            let mut combined = Vec::new();
            for new in self.cases_of(test)? {
                for old in &cases {
                    let matched = match (&old.matched, &new.matched) {
                        (Some(a), Some(b)) => Some(self.budget.intersection(a, b)?),
                        (a, b) => a.clone().or_else(|| b.clone()),
                    };
                    let remainder = if old.remainder == self.always {
                        new.remainder.clone()
                    } else {
                        self.budget.intersection(&old.remainder, &new.remainder)?
                    };
                    if matched.as_ref().is_none_or(|dfa| dfa.state_count() > 0) {
                        combined.push(Case { matched, remainder });
                    }
                }
            }
            cases = combined;
        }
        Ok(cases)
    }

    fn cases_of(&mut self, test: End) -> Result<Vec<Case>, Refusal> {
        let remainder = match test {
            End::Text => Regex::empty_word(),
            End::Line => Regex::concat([Regex::class('\n'), anything(self.unit)]).repeat(
                0,
                Some(1),
                Greed::Greedy,
            ),
            End::Word(Boundary { unicode, holds }) => {
                let always = self.always.clone();
                let words = self.word_languages(unicode)?;
                let cases = holds.iter().zip(&words.ends_with).filter_map(|(holds, ends_with)| {
                    let remainder = match holds {
                        [false, false] => return None,
                        [true, true] => always.clone(),
                        [_, word] => words.starts_with[usize::from(*word)].clone(),
                    };
                    Some(Case { matched: Some(ends_with.clone()), remainder })
                });
                return Ok(cases.collect());
            }
        };
        Ok(vec![Case { matched: None, remainder: Dfa::from_regex(&remainder, self.limit)? }])
    }

    pub fn word_languages(&mut self, unicode: bool) -> Result<&WordLanguages, Refusal> {
        let index = usize::from(unicode);
        if let Some(languages) = self.words[index].take() {
            return Ok(self.words[index].insert(languages));
        }
        let word = lower(
            &word_character(unicode),
            self.unit,
            None,
            self.limit,
            &mut Encodings::default(),
        )?
        .regex;
        let any = anything(self.unit);
        let both = |parts: [Regex; 2]| -> Result<[Dfa; 2], TooLarge> {
            let with_word = Dfa::from_regex(&Regex::concat(parts), self.limit)?;
            Ok([self.negation(&with_word)?, with_word])
        };
        let ends_with = both([any.clone(), word.clone()])?;
        let starts_with = both([word, any])?;
        Ok(self.words[index].insert(WordLanguages { ends_with, starts_with }))
    }

    /// One automaton with an entry for each condition, tagged as the runtime expects.
    pub fn united(&self) -> Option<Dfa> {
        // `Union::determinize` has made sure that it fits.
        let dfa = self.side_by_side(Limit::states(usize::MAX)).ok()?;
        (!self.languages.is_empty()).then(|| dfa.minimize())
    }

    /// Each part is deterministic already, but the table has the classes of all.
    pub fn side_by_side(&self, limit: Limit) -> Result<Dfa, TooLarge> {
        let mut nfa = Nfa::new();
        let mut entries = Vec::new();
        for language in &self.languages {
            let classes = language.alphabet().classes_in(&self.unit.all());
            let tagged = language.clone().retag(|state: StateId, _| {
                let stays = classes.iter().all(|&class| language.next(state, class) == Some(state));
                Some(if stays { SURELY_HOLDS } else { HOLDS_AT_END })
            });
            entries.push(nfa.unite(&Nfa::from(&tagged)));
        }
        Dfa::berry_sethi_with_entries(&nfa, &entries, limit)
    }
}

pub(super) fn anything(unit: Unit) -> Regex {
    Regex::class(unit.all()).repeat(0, None, Greed::Greedy)
}

pub(super) fn word_character(unicode: bool) -> Pattern {
    let class = regex_syntax::parse(if unicode { r"\w" } else { r"(?-u:\w)" });
    Pattern::chars(class.map_or(CharSet::empty(), |hir| set_of_class(&hir)))
}
