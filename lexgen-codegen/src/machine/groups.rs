//! Patterns with named groups, as programs that find them in a match.
//!
//! The runtime's `automaton/details.rs` has the format. Loops that can be empty are laid out so that the
//! groups are those of the `regex` crate.

use std::collections::BTreeMap;

use automata_core::{CharSet, Dfa, Greed, Nfa, Tag};

use super::lower::{Encodings, lower};
use crate::diagnostic::Diagnostics;
use crate::limits;
use crate::pattern::{Node, Pattern};
use crate::spec::{Details, DetailsId, Spec};

#[derive(Default)]
pub struct Groups {
    /// By [`DetailsId`]; none for a pattern without groups.
    programs: Vec<Option<GroupProgram>>,
    /// An entry for each set of characters that they read.
    pub sets: Option<Dfa>,
}

pub struct GroupProgram {
    pub position_count: usize,
    pub code: Vec<usize>,
}

impl Groups {
    pub fn program(&self, details: DetailsId) -> Option<&GroupProgram> {
        self.programs[details.0].as_ref()
    }

    pub(super) fn compile(spec: &Spec, diagnostics: &mut Diagnostics) -> Option<Self> {
        let mut builder = Builder { work_left: 4 * limits::max_nodes(spec), ..Builder::default() };
        let (mut programs, errors_before) = (Vec::new(), diagnostics.error_count());
        for details in &spec.details {
            let has_groups = !details.pattern.groups().is_empty();
            let program = has_groups.then(|| builder.program(&details.pattern)).flatten();
            if has_groups && program.is_none() {
                too_large(details, diagnostics);
            }
            programs.push(program);
        }
        let mut sets = None;
        if let Some(last) = programs.iter().rposition(Option::is_some) {
            sets = builder.set_automaton(spec);
            if sets.is_none() {
                too_large(
                    spec.details.iter().find(|own| own.needs_groups).unwrap_or(&spec.details[last]),
                    diagnostics,
                );
                programs.fill_with(|| None);
            }
        }
        (diagnostics.error_count() == errors_before).then_some(Self { programs, sets })
    }
}

fn too_large(details: &Details, diagnostics: &mut Diagnostics) {
    let message = "this pattern is too large to find its named groups in";
    let diagnostic = if details.needs_groups {
        diagnostics.error(&details.location, message)
    } else {
        diagnostics.warn(&details.location, format!("{message}, so `group` gives none"))
    };
    diagnostic.help("use smaller counts, leave the names out, or raise `max_states`");
}

/// The operands are indices of instructions, except for `set` and `mark`.
enum Instruction {
    End,
    Read {
        set: usize,
        next: usize,
    },
    /// In order of preference.
    Choose(Vec<usize>),
    Mark {
        mark: usize,
        next: usize,
    },
}

#[derive(Default)]
struct Builder {
    code: Vec<Instruction>,
    /// The numbers of the sets of characters, and of bytes.
    numbers: [BTreeMap<CharSet, usize>; 2],
    sets: Vec<Pattern>,
    work_left: usize,
}

impl Builder {
    fn spend(&mut self, work: usize) -> Option<()> {
        self.work_left = self.work_left.checked_sub(work)?;
        Some(())
    }

    fn add(&mut self, instruction: Instruction) -> usize {
        self.code.push(instruction);
        self.code.len() - 1
    }

    fn program(&mut self, pattern: &Pattern) -> Option<GroupProgram> {
        self.code = vec![Instruction::End];
        let start = self.part(pattern, pattern, 0)?;
        // The start is a position that reads nothing.
        let mut positions = vec![(0, 0, start)];
        for (index, instruction) in self.code.iter().enumerate() {
            if let &Instruction::Read { set, next } = instruction {
                positions.push((index, set, next));
            }
        }
        let (mut code, mut arcs) = (vec![0], Vec::new());
        let (mut records, mut seen) = (vec![0; self.code.len()], vec![usize::MAX; self.code.len()]);
        for (number, &(index, set, next)) in positions.iter().enumerate() {
            records[index] = if number == 0 { 0 } else { code.len() };
            let own = self.arcs(next, number, &mut seen)?;
            code.extend([number.saturating_sub(1), set, own.len()]);
            for arc in own {
                arcs.push((code.len(), arc));
                code.extend([0, 0]);
            }
        }
        for (at, (target, marks)) in arcs {
            code[at] = records[target];
            if !marks.is_empty() {
                code[at + 1] = code.len();
                code.push(marks.len());
                code.extend(marks);
            }
        }
        Some(GroupProgram { position_count: (positions.len() - 1).max(1), code })
    }

    /// The instructions that read or end, which come first after `from`. Each has the marks on its way.
    fn arcs(
        &mut self,
        from: usize,
        round: usize,
        seen: &mut [usize],
    ) -> Option<Vec<(usize, Vec<usize>)>> {
        let (mut arcs, mut marks, mut pending) = (Vec::new(), Vec::new(), vec![(from, 0)]);
        while let Some((index, mark_count)) = pending.pop() {
            self.spend(1 + mark_count)?;
            marks.truncate(mark_count);
            if std::mem::replace(&mut seen[index], round) == round {
                continue;
            }
            match &self.code[index] {
                Instruction::End | Instruction::Read { .. } => arcs.push((index, marks.clone())),
                Instruction::Choose(ways) => {
                    pending.extend(ways.iter().rev().map(|&way| (way, mark_count)));
                }
                &Instruction::Mark { mark, next } => {
                    marks.push(mark);
                    pending.push((next, mark_count + 1));
                }
            }
        }
        Some(arcs)
    }

    /// Adds the code that matches a `part` of `whole` and goes on at `next`. Returns where it starts.
    fn part(&mut self, whole: &Pattern, part: &Pattern, next: usize) -> Option<usize> {
        self.spend(1)?;
        let Some(group) = part.group_name().and_then(|name| whole.group_index(name)) else {
            return self.node(whole, part, next);
        };
        self.spend(group)?;
        let closing = self.add(Instruction::Mark { mark: 2 * group + 1, next });
        let next = self.node(whole, part, closing)?;
        Some(self.add(Instruction::Mark { mark: 2 * group, next }))
    }

    fn node(&mut self, whole: &Pattern, part: &Pattern, next: usize) -> Option<usize> {
        match part.node() {
            node @ (Node::Chars(set) | Node::Bytes(set)) => {
                let numbers = &mut self.numbers[usize::from(matches!(node, Node::Bytes(_)))];
                let set = numbers.get(set).copied().unwrap_or_else(|| {
                    numbers.insert(set.clone(), self.sets.len());
                    self.sets.push(part.clone());
                    self.sets.len() - 1
                });
                Some(self.add(Instruction::Read { set, next }))
            }
            Node::Concat(parts) => {
                parts.iter().rev().try_fold(next, |next, part| self.part(whole, part, next))
            }
            Node::Alternation(parts) => {
                let ways =
                    parts.iter().map(|part| self.part(whole, part, next)).collect::<Option<_>>()?;
                Some(self.add(Instruction::Choose(ways)))
            }
            &Node::Repeat { ref body, mut min, max, greed } => {
                let choice = |again| {
                    Instruction::Choose(if greed == Greed::Lazy {
                        vec![next, again]
                    } else {
                        vec![again, next]
                    })
                };
                let mut start = next;
                if let Some(max) = max {
                    for _ in min..max {
                        let again = self.part(whole, body, start)?;
                        start = self.add(choice(again));
                    }
                } else {
                    let turn = self.add(Instruction::End);
                    let again = self.part(whole, body, turn)?;
                    self.code[turn] = choice(again);
                    start = match min {
                        // So that an empty turn can come first, and set its groups.
                        0 if body.shortest_length() == 0 => self.add(choice(again)),
                        0 => turn,
                        _ => again,
                    };
                    min = min.saturating_sub(1);
                }
                (0..min).try_fold(start, |next, _| self.part(whole, body, next))
            }
            Node::Start(_)
            | Node::End(_)
            | Node::Eof
            | Node::Call(_)
            | Node::Ask(_)
            | Node::Act(_) => Some(next),
        }
    }

    fn set_automaton(&self, spec: &Spec) -> Option<Dfa> {
        let (mut nfa, mut entries, mut encodings) = (Nfa::new(), Vec::new(), Encodings::default());
        for set in &self.sets {
            let regex = lower(set, spec.unit, None, spec.limit, &mut encodings).ok()?.regex;
            entries.push(nfa.unite(&Nfa::thompson(&regex, Tag::default(), spec.limit).ok()?));
        }
        Some(Dfa::berry_sethi_with_entries(&nfa, &entries, spec.limit).ok()?.minimize())
    }
}
