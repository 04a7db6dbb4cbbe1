//! Compiles the rules that the runtime has to run path by path: those that recurse, or have code inside.

use std::collections::{BTreeMap, HashMap};

use automata_core::{CharSet, Dfa, Greed, Limit, Nfa, Tag, TooLarge};

use crate::diagnostic::Diagnostics;
use crate::pattern::{Node, Pattern};
use crate::spec::{HookActionId, PredicateId, RuleId, Spec};

/// The operands are indices of instructions, except for `set`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Instruction {
    Return,
    Read { set: usize, next: usize },
    Choose { first: usize, second: usize, lazy: bool },
    Call { target: usize, next: usize },
    Eof { next: usize },
    Ask { predicate: PredicateId, next: usize },
    Act { action: HookActionId, next: usize },
}

#[derive(Default)]
pub struct Program {
    /// A return comes first, then a jump to each subrule.
    pub code: Vec<Instruction>,
    /// With their numbers.
    pub sets: BTreeMap<CharSet, usize>,
    pub entries: HashMap<RuleId, usize>,
}

const RETURN: usize = 0;

fn jump(to: usize) -> Instruction {
    Instruction::Choose { first: to, second: to, lazy: false }
}

impl Program {
    /// The program is empty if no rule needs it.
    pub(super) fn compile(spec: &Spec, diagnostics: &mut Diagnostics) -> Option<Self> {
        let mut program = Self::default();
        let needs_it = |&id: &RuleId| {
            spec[id].pattern.features().leaves() || spec[id].action.hooks.on_path_of.is_some()
        };
        let rules: Vec<RuleId> = spec.rule_ids().filter(needs_it).collect();
        let Some(&first) = rules.first() else { return Some(program) };
        let patterns = rules.iter().map(|&id| &spec[id].pattern).chain(&spec.subrules);
        let mut refuse = || {
            let kind =
                if spec.has_hooks { "rules that recurse or hold code" } else { "recursive rules" };
            let message = format!("the {kind}, such as `{}`, are too large", spec[first].name);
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
            &Node::Ask(predicate) => self.add(Instruction::Ask { predicate, next }),
            &Node::Act(action) => self.add(Instruction::Act { action, next }),
            Node::Bytes(_) | Node::Start(_) | Node::End(_) => {
                unreachable!("only ANTLR's rules get here, and they have no bytes or anchors")
            }
        }
    }

    /// An automaton with an entry for each set, which only its members leave.
    pub(crate) fn set_automaton(&self) -> Dfa {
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
