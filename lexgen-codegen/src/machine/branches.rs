//! The NFA of one rule.
//!
//! A rule may have several *branches*, each with its own condition on what follows, as in
//! `a(\n|$)`. Each branch has a tag.

use std::cmp::Reverse;

use automata_core::{CharSet, Dfa, Limit, Nfa, StateId, Tag};

use super::conditions::{Case, ConditionId, Conditions};
use super::leaving::{Exits, without_predicates};
use super::lookbehind::boundary_of;
use super::lower::{Encodings, Ending, Lowered, Refusal, Surroundings, lower};
use super::recursion::unrolled;
use crate::pattern::{End, Pattern};
use crate::spec::{Constraint, Dialect, RuleId, Spec, Unit};

const FREE_ENDINGS: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Branch {
    pub rule: RuleId,
    pub condition: Option<ConditionId>,
    /// This is no match, but the place where the rule leaves the automaton for the program.
    pub is_deeper: bool,
}

impl Branch {
    /// Of two matches of one length, the greater wins.
    pub fn precedence(self, spec: &Spec) -> (bool, (usize, Reverse<usize>)) {
        (spec.dialect == Dialect::Antlr && self.condition.is_some(), spec[self.rule].standing())
    }

    /// Whether it matches whatever follows, and whatever code says.
    pub fn is_certain(self, spec: &Spec) -> bool {
        self.condition.is_none() && !spec[self.rule].action.is_asked()
    }

    /// Whether the match goes on outside the automaton.
    pub fn is_extended(self, spec: &Spec) -> bool {
        self.is_deeper || spec[self.rule].nested.is_some()
    }
}

/// Builds the NFAs of rules, and knows what their tags stand for.
pub(super) struct Branches {
    pub unit: Unit,
    limit: Limit,
    pub conditions: Conditions,
    encodings: Encodings,
    by_tag: Vec<Branch>,
    /// By rule, in ascending order.
    tags: Vec<Vec<(Branch, Tag)>>,
}

impl std::ops::Index<Tag> for Branches {
    type Output = Branch;

    fn index(&self, tag: Tag) -> &Branch {
        &self.by_tag[tag.index()]
    }
}

impl Branches {
    pub fn new(&Spec { unit, limit, ref rules, .. }: &Spec) -> Self {
        let conditions = Conditions::new(unit, limit);
        Self {
            unit,
            limit,
            conditions,
            encodings: Encodings::default(),
            by_tag: Vec::new(),
            tags: vec![Vec::new(); rules.len()],
        }
    }

    fn tag(&mut self, branch: Branch) -> Tag {
        let own = &mut self.tags[branch.rule.0];
        let place = own.partition_point(|&(known, _)| known < branch);
        if own.get(place).is_none_or(|&(known, _)| known != branch) {
            own.insert(place, (branch, Tag::new(self.by_tag.len())));
            self.by_tag.push(branch);
        }
        own[place].1
    }

    /// The tags of `rule`, in the order of their branches.
    pub fn tags_of(&self, rule: RuleId) -> impl Iterator<Item = Tag> {
        self.tags[rule.0].iter().map(|&(_, tag)| tag)
    }

    pub fn tag_count(&self) -> usize {
        self.by_tag.len()
    }

    /// The branches of `rule` among `tags`, which are sorted.
    pub fn of_rule(&self, rule: RuleId, tags: &[Tag]) -> impl Iterator<Item = Branch> {
        let own = self.tags[rule.0].iter();
        own.filter(|(_, tag)| tags.binary_search(tag).is_ok()).map(|&(branch, _)| branch)
    }

    pub fn nfa(&mut self, spec: &Spec, id: RuleId, context: Surroundings) -> Result<Nfa, Refusal> {
        let rule = &spec[id];
        let features = rule.pattern.features();
        // A mixture has been reported with the guards.
        let boundary = boundary_of(&rule.pattern).unwrap_or(Some(true));
        if !features.lazy
            && boundary.is_none()
            && !features.leaves()
            && !features.end_test
            && rule.constraints.is_empty()
        {
            let regex =
                lower(&rule.pattern, self.unit, Some(context), self.limit, &mut self.encodings)?
                    .regex;
            let tag = self.tag(Branch { rule: id, condition: None, is_deeper: false });
            return Ok(Nfa::thompson(&regex, tag, self.limit)?);
        }
        let pattern = unrolled(&rule.pattern, spec, &self.conditions.budget);
        let mut parts = Vec::new();
        for (context, firsts) in self.by_first_character(context, boundary)? {
            for part in self.parts(&pattern, Some(context))? {
                parts.push(Part { matched: self.narrowed(part.matched, firsts.as_ref())?, ..part });
            }
        }
        for (constraint, pattern) in &rule.constraints {
            let is_lookahead =
                matches!(constraint, Constraint::FollowedBy | Constraint::NotFollowedBy);
            let other = if is_lookahead {
                self.remainders(pattern)?
            } else {
                self.plain_language(pattern)?
            };
            for Part { matched, remainder, .. } in &mut parts {
                let narrowed = if is_lookahead { remainder } else { matched };
                *narrowed = match constraint {
                    Constraint::And | Constraint::FollowedBy => {
                        self.conditions.budget.intersection(narrowed, &other)?
                    }
                    Constraint::Except | Constraint::NotFollowedBy => {
                        self.conditions.budget.difference(narrowed, &other)?
                    }
                };
            }
        }
        let mut nfa = Nfa::new();
        for Part { matched, remainder, is_deeper } in parts {
            if matched.state_count() > 0 && remainder.state_count() > 0 {
                let condition = self.conditions.intern(remainder);
                let tag = self.tag(Branch { rule: id, condition, is_deeper });
                nfa.unite(&Nfa::from(&matched.retag(|_, _| Some(tag))));
            }
        }
        Ok(nfa)
    }

    /// What `pattern` matches, lazy or not, in parts. It may test its start, but not its end.
    pub fn plain_languages(
        &mut self,
        pattern: &Pattern,
        context: Surroundings,
        boundary: Option<bool>,
    ) -> Result<Vec<Dfa>, Refusal> {
        let mut languages = Vec::new();
        for (context, firsts) in self.by_first_character(context, boundary)? {
            let regex =
                lower(pattern, self.unit, Some(context), self.limit, &mut self.encodings)?.regex;
            let dfa = self.conditions.budget.build(|limit| Dfa::from_regex(&regex, limit))?;
            languages.push(self.narrowed(dfa, firsts.as_ref())?);
        }
        Ok(languages)
    }

    /// A word boundary at the start is known once the first character is. Gives the cases, each with the
    /// texts that it is for.
    fn by_first_character(
        &mut self,
        context: Surroundings,
        boundary: Option<bool>,
    ) -> Result<Vec<(Surroundings, Option<Dfa>)>, Refusal> {
        let Some(unicode) = boundary else { return Ok(vec![(context, None)]) };
        let firsts = self.conditions.word_languages(unicode)?.starts_with.clone();
        let case =
            |(is_before_word, firsts)| (Surroundings { is_before_word, ..context }, Some(firsts));
        Ok([false, true].into_iter().zip(firsts).map(case).collect())
    }

    fn narrowed(&self, language: Dfa, to: Option<&Dfa>) -> Result<Dfa, Refusal> {
        Ok(match to {
            Some(other) if language.state_count() > 0 => {
                self.conditions.budget.intersection(&language, other)?
            }
            _ => language,
        })
    }

    /// The automata of the pattern's branches. The pattern of an option has no `context`.
    fn parts(
        &mut self,
        pattern: &Pattern,
        context: Option<Surroundings>,
    ) -> Result<Vec<Part>, Refusal> {
        let Lowered { regex, mut endings } =
            lower(pattern, self.unit, context, self.limit, &mut self.encodings)?;
        let nfa = Nfa::thompson(&regex, Tag::new(0), self.limit)?;
        let features = pattern.features();
        let certain = if features.asks && !features.lazy {
            let pattern = without_predicates(pattern);
            let regex = lower(&pattern, self.unit, context, self.limit, &mut self.encodings)?.regex;
            Some(self.conditions.budget.build(|limit| Dfa::from_regex(&regex, limit))?)
        } else {
            None
        };
        if features.asks && !endings.contains(&Ending::Deeper) {
            endings.push(Ending::Deeper);
        }
        let budget = &self.conditions.budget;
        budget.charge(nfa.state_count() / 4);
        let [deeper, asks] = [Ending::Deeper, Ending::Asks]
            .map(|wanted| endings.iter().position(|ending| *ending == wanted).map(Tag::new));
        // An option asks only whether some match exists, and laziness would hide those it passes over.
        let mut dfa = if features.lazy && context.is_some() {
            let cuts = endings.iter().map(cuts).collect::<Result<Vec<_>, _>>()?;
            budget.build(|limit| {
                Dfa::lazy_until(&nfa, |tag| cuts[tag.index()].clone(), deeper, limit)
            })?
        } else {
            budget.build(|limit| Dfa::berry_sethi(&nfa, limit))?
        };
        if let Some(deeper) = deeper {
            let exits = Exits { hopeful: &dfa, certain: certain.as_ref(), asks, deeper };
            let stopped = exits.stopped(self.limit.max_nfa_states()).ok_or(Refusal::TooLarge)?;
            dfa = budget.build(|limit| Dfa::berry_sethi(&stopped, limit))?;
        }
        let mut parts = Vec::new();
        for (index, ending) in endings.iter().enumerate() {
            let (tests, is_deeper) = match ending {
                Ending::Tests(tests) => (&tests[..], false),
                Ending::Deeper => (&[][..], true),
                Ending::Asks => continue,
            };
            // Each ending takes a pass over the automaton, and few patterns have many.
            if index >= FREE_ENDINGS {
                self.conditions.budget.charge(dfa.state_count());
                if self.conditions.budget.is_spent() {
                    return Err(Refusal::TooLarge);
                }
            }
            let only_this = |_, tags: &[Tag]| tags.contains(&Tag::new(index)).then(Tag::default);
            let branch = dfa.clone().retag(only_this).minimize();
            for Case { matched, remainder } in self.conditions.cases(tests)? {
                let matched = match matched {
                    // In lookahead, the character before an empty match is outside this automaton.
                    Some(_) if context.is_none() && branch.accepts("") => {
                        return Err(BARE_BOUNDARY);
                    }
                    Some(ending) => self.conditions.budget.intersection(&branch, &ending)?,
                    None => branch.clone(),
                };
                parts.push(Part { matched, remainder, is_deeper });
            }
        }
        Ok(parts)
    }

    fn plain_language(&mut self, pattern: &Pattern) -> Result<Dfa, Refusal> {
        let features = pattern.features();
        if features.start_test || features.end_test {
            return Err(Refusal::Unsupported {
                message: "`and` and `except` take no anchors or word boundaries",
                help: "their pattern always has to match the whole token",
            });
        }
        Ok(self.parts(pattern, None)?.swap_remove(0).matched)
    }

    /// All the remainders of the input that begin with a match of `pattern`.
    fn remainders(&mut self, pattern: &Pattern) -> Result<Dfa, Refusal> {
        let mut nfa = Nfa::new();
        let mut starts = Vec::new();
        for Part { matched, remainder, .. } in self.parts(pattern, None)? {
            let offset = nfa.state_count();
            starts.extend(nfa.unite(&Nfa::from(&matched.clone().retag(|_, _| None))));
            for next in nfa.unite(&Nfa::from(&remainder)) {
                for end in matched.states().filter(|&state| !matched.tags(state).is_empty()) {
                    nfa.add_epsilon(StateId::new(offset + end.index()), next);
                }
            }
        }
        let entries = [starts];
        let construct = |limit| Dfa::berry_sethi_with_entries(&nfa, &entries, limit);
        Ok(self.conditions.budget.build(construct)?.minimize())
    }
}

/// The languages of what a branch matches, and of what may follow.
struct Part {
    matched: Dfa,
    remainder: Dfa,
    is_deeper: bool,
}

/// The next characters before which a branch with this ending has matched for sure.
fn cuts(ending: &Ending) -> Result<CharSet, Refusal> {
    let Ending::Tests(tests) = ending else { return Ok(CharSet::empty()) };
    tests.iter().try_fold(CharSet::all(), |set, test| match test {
        End::Text => Ok(CharSet::empty()),
        End::Line => Ok(set.intersection(&'\n'.into())),
        End::Word(_) => Err(Refusal::Unsupported {
            message: "a lazy quantifier cannot be combined with a word boundary",
            help: r#"to test the shortest match only, use `not_followed_by = r"\w"`"#,
        }),
    })
}

const BARE_BOUNDARY: Refusal = Refusal::Unsupported {
    message: "lookahead cannot begin with a word boundary",
    help: r"put the `\b` at the end of the rule's own pattern",
};
