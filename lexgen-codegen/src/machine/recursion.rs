//! Rules that call themselves.
//!
//! Such a rule goes into the automaton with its calls unrolled a little, so a comment with no other
//! inside it is scanned at full speed. Where it goes deeper, the runtime runs the rule as a program.

use std::collections::{BTreeMap, HashMap};

use automata_core::{CharSet, Dfa, Greed, Limit, Nfa, Tag, TooLarge};

use super::lower::{Encodings, Ending, Lowered, lower};
use crate::diagnostic::Diagnostics;
use crate::limits::Budget;
use crate::pattern::{Node, Pattern};
use crate::spec::{RuleId, Spec};

/// A rule's own call, and one inside it. The automaton leaves once that has begun in earnest.
const UNROLLED_CALLS: usize = 2;
const LARGEST_UNROLLED: usize = 600;
const MOST_UNROLLED_STATES: usize = 4000;

/// `pattern` with as many levels of calls written out as keep it and its automaton small.
pub(super) fn unrolled(pattern: &Pattern, spec: &Spec, budget: &Budget) -> Pattern {
    let mut result = pattern.clone();
    for _ in 0..UNROLLED_CALLS {
        if !result.features().recursive {
            break;
        }
        let deeper = with_calls_inlined(&result, spec);
        if deeper.size() > LARGEST_UNROLLED.max(result.size())
            || deeper.depth() > Pattern::MAX_DEPTH
            || !has_small_automaton(&deeper, spec, budget)
        {
            break;
        }
        result = deeper;
    }
    result
}

/// Unrolling only gains speed, so a rule is not refused for it. The program runs any rule.
fn has_small_automaton(pattern: &Pattern, spec: &Spec, budget: &Budget) -> bool {
    let limit = Limit::states(MOST_UNROLLED_STATES.min(spec.limit.max_states()));
    let determinize = || {
        let Lowered { regex, endings } =
            lower(pattern, spec.unit, None, limit, &mut Encodings::default()).ok()?;
        let plain_end = Tag::new(0);
        let nfa = Nfa::thompson(&regex, plain_end, limit).ok()?;
        if !pattern.features().lazy {
            return Dfa::berry_sethi(&nfa, limit).ok();
        }
        let cuts = |tag| if tag == plain_end { CharSet::all() } else { CharSet::empty() };
        let deeper = endings.iter().position(|ending| *ending == Ending::Deeper).map(Tag::new);
        Dfa::lazy_until(&nfa, cuts, deeper, limit).ok()
    };
    let is_small = !budget.is_spent() && determinize().is_some();
    if !is_small {
        budget.charge(limit.max_states() / 2);
    }
    is_small
}

fn with_calls_inlined(pattern: &Pattern, spec: &Spec) -> Pattern {
    if !pattern.features().recursive || pattern.size() > LARGEST_UNROLLED {
        return pattern.clone();
    }
    let all = |parts: &[Pattern]| parts.iter().map(|part| with_calls_inlined(part, spec)).collect();
    Pattern::new(match pattern.node() {
        Node::Call(subrule) => return spec.subrules[subrule.0].clone(),
        Node::Concat(parts) => Node::Concat(all(parts)),
        Node::Alternation(parts) => Node::Alternation(all(parts)),
        &Node::Repeat { ref body, min, max, greed } => {
            Node::Repeat { body: with_calls_inlined(body, spec), min, max, greed }
        }
        _ => return pattern.clone(),
    })
}

/// The operands are indices of instructions, except for `set`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Instruction {
    Return,
    Read { set: usize, next: usize },
    Choose { first: usize, second: usize, lazy: bool },
    Call { target: usize, next: usize },
    Eof { next: usize },
}

#[derive(Default)]
pub(crate) struct Program {
    /// A return comes first, then a jump to each subrule.
    pub code: Vec<Instruction>,
    /// With their numbers.
    sets: BTreeMap<CharSet, usize>,
    pub(super) entries: HashMap<RuleId, usize>,
}

const RETURN: usize = 0;

fn jump(to: usize) -> Instruction {
    Instruction::Choose { first: to, second: to, lazy: false }
}

impl Program {
    /// The program is empty if no rule recurses.
    pub(super) fn compile(spec: &Spec, diagnostics: &mut Diagnostics) -> Option<Self> {
        let mut program = Self::default();
        let rules: Vec<RuleId> =
            spec.rule_ids().filter(|&id| spec[id].pattern.features().recursive).collect();
        let Some(&first) = rules.first() else { return Some(program) };
        let patterns = rules.iter().map(|&id| &spec[id].pattern).chain(&spec.subrules);
        let mut refuse = || {
            let message =
                format!("the recursive rules, such as `{}`, are too large", spec[first].name);
            diagnostics
                .error(&spec[first].location, message)
                .help("use fewer fragments, or raise `max_states`");
            None
        };
        if patterns.map(Pattern::size).fold(0, usize::saturating_add) > spec.limit.max_nfa_states()
        {
            return refuse();
        }
        program.code = vec![Instruction::Return; 1 + spec.subrules.len()];
        for (index, subrule) in spec.subrules.iter().enumerate() {
            program.code[1 + index] = jump(program.pattern(subrule, RETURN));
        }
        for id in rules {
            let entry = program.pattern(&spec[id].pattern, RETURN);
            program.entries.insert(id, entry);
        }
        if program.sets_side_by_side(spec.limit).is_ok() { Some(program) } else { refuse() }
    }

    fn add(&mut self, instruction: Instruction) -> usize {
        self.code.push(instruction);
        self.code.len() - 1
    }

    /// Adds the code that matches `pattern` and goes on at `next`. Returns where it starts.
    fn pattern(&mut self, pattern: &Pattern, next: usize) -> usize {
        match pattern.node() {
            Node::Chars(set) => {
                let next_number = self.sets.len();
                let set = *self.sets.entry(set.clone()).or_insert(next_number);
                self.add(Instruction::Read { set, next })
            }
            Node::Concat(parts) => {
                parts.iter().rev().fold(next, |next, part| self.pattern(part, next))
            }
            Node::Alternation(parts) => {
                let starts: Vec<usize> =
                    parts.iter().rev().map(|part| self.pattern(part, next)).collect();
                let choose =
                    |second, first| self.add(Instruction::Choose { first, second, lazy: false });
                starts.into_iter().reduce(choose).unwrap_or(next)
            }
            // A grammar that can recurse has only `?`, `*` and `+`.
            Node::Repeat { body, min, max, greed } => {
                let choice = self.add(Instruction::Return);
                let start = self.pattern(body, if max.is_some() { next } else { choice });
                let lazy = *greed == Greed::Lazy;
                let [first, second] = if lazy { [next, start] } else { [start, next] };
                self.code[choice] = Instruction::Choose { first, second, lazy };
                if *min == 0 { choice } else { start }
            }
            // A call at the very end needs no frame, so such a rule may repeat without bound.
            Node::Call(subrule) if next == RETURN => 1 + subrule.0,
            Node::Call(subrule) => self.add(Instruction::Call { target: 1 + subrule.0, next }),
            Node::Eof => self.add(Instruction::Eof { next }),
            Node::Bytes(_) | Node::Start(_) | Node::End(_) => {
                unreachable!("only ANTLR's rules recurse, and they have no bytes or anchors")
            }
        }
    }

    /// An automaton with an entry for each set, which only its members leave.
    pub fn set_automaton(&self) -> Dfa {
        let dfa = self.sets_side_by_side(Limit::states(usize::MAX));
        dfa.expect("`compile` has made sure that it fits").minimize()
    }

    fn sets_side_by_side(&self, limit: Limit) -> Result<Dfa, TooLarge> {
        let mut nfa = Nfa::new();
        let end = nfa.add_state();
        nfa.set_tag(end, Tag::default());
        let mut entries = vec![Vec::new(); self.sets.len()];
        for (set, &number) in &self.sets {
            let start = nfa.add_state();
            nfa.add_arc(start, set.clone(), end);
            entries[number].push(start);
        }
        Dfa::berry_sethi_with_entries(&nfa, &entries, limit)
    }
}
