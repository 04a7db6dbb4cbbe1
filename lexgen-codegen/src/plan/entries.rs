//! Chooses among the start states of a mode.
//!
//! A test of the previous token before every token would often be mispredicted. So the first byte comes
//! first, and only those bytes on which the start states differ lead to such a test.

use automata_core::{ClassId, StateId};

use super::flow::{Jump, Node, Target};
use super::graph::{Builder, merged};
use super::survey::Exits;
use super::{Advance, ByteSet, Finish, Selector, Test, dispatch};

/// Beyond so many arms in the tests for one first byte, the tables choose.
const MOST_ARMS: usize = 32;

/// What a start state does with a first byte.
#[derive(Clone, PartialEq)]
enum Way {
    Stuck,
    Byte(StateId),
    Wide(Vec<(Vec<ClassId>, StateId)>),
}

/// For each context, its start state and where that leads.
type Ways = Vec<(Option<StateId>, Way)>;

fn agree(ours: &[(Option<StateId>, Way)], theirs: &[(Option<StateId>, Way)]) -> bool {
    ours.iter().zip(theirs).all(|(one, other)| one.1 == other.1)
}

impl Builder<'_> {
    pub(super) fn entry(&mut self) -> Target {
        let at = |line: usize| {
            self.survey.entries.iter().copied().skip(line).step_by(3).collect::<Vec<_>>()
        };
        let [inside, line] = [0, 1].map(at);
        let mut entry = self.start(&inside);
        if line != inside {
            let node = Node::choice(Test::LineStart, self.start(&line).into(), entry.into());
            entry = Target::Node(self.flow.add(node));
        }
        entry
    }

    /// `states` has one for each class of the text before, and within that of the previous token.
    fn start(&mut self, states: &[Option<StateId>]) -> Target {
        if states.iter().all(|state| *state == states[0]) {
            return states[0].map_or(Target::Finish(Finish::Undecided), |state| self.target(state));
        }
        let (all_exits, no_exits) = (self.exits, Exits::default());
        let exits: Vec<&Exits> = states
            .iter()
            .map(|state| state.and_then(|state| all_exits.get(&state)).unwrap_or(&no_exits))
            .collect();
        let undecided = exits.iter().fold(ByteSet::EMPTY, |all, exits| all | exits.undecided);
        let mut groups: Vec<(ByteSet, Ways)> = Vec::new();
        for byte in (0..=u8::MAX).filter(|&byte| !(undecided | self.blanks).contains(byte)) {
            let ways: Ways = states
                .iter()
                .zip(&exits)
                .map(|(&state, exits)| (state, way(exits, byte)))
                .collect();
            match groups.iter_mut().find(|(_, known)| agree(known, &ways)) {
                Some((bytes, _)) => bytes.insert(byte),
                None => groups.push(([byte].into_iter().collect(), ways)),
            }
        }

        let (mut arms, mut common) = (Vec::new(), Exits::default());
        for (bytes, ways) in groups {
            if let [(_, Way::Byte(to)), rest @ ..] = &ways[..]
                && rest.iter().all(|(_, way)| *way == Way::Byte(*to))
            {
                common.bytes.push((bytes, *to));
            }
            arms.push((bytes, self.by_context(&ways, &mut { MOST_ARMS })));
        }
        let otherwise = Jump::from(Finish::Undecided);
        let node = Node {
            prelude: Vec::new(),
            test: Test::Byte,
            arms: merged(arms, &otherwise),
            otherwise,
        };
        let node = dispatch::tune(node, self.survey, &common, &mut self.flow);
        Target::Node(self.flow.add(node))
    }

    fn by_context(&mut self, ways: &[(Option<StateId>, Way)], arms_left: &mut usize) -> Jump {
        let undecided = Jump::from(Finish::Undecided);
        if ways.iter().all(|(_, way)| *way == ways[0].1) {
            return match ways[0] {
                (Some(from), Way::Byte(to)) => self.jump(from, Advance::Bytes(1), to),
                (Some(from), Way::Wide(_)) => self.wide_jump(from, &self.exits[&from], &undecided),
                _ => undecided,
            };
        }
        // The previous token is cheaper to test, and may make the text before it needless.
        let count = self.survey.machine.contexts.previous_count;
        let behind_count = self.survey.machine.contexts.behind_count();
        let by_previous = ways.len() == count * behind_count && count > 1;
        let parts = if by_previous { count } else { ways.len() };
        let mut cases: Vec<(Vec<usize>, Ways)> = Vec::new();
        for class in 0..parts {
            let own: Ways = ways.iter().skip(class).step_by(parts).cloned().collect();
            match cases.iter_mut().find(|(_, known)| agree(known, &own)) {
                Some((classes, _)) => classes.push(class),
                None => cases.push((vec![class], own)),
            }
        }
        let Some(left) = arms_left.checked_sub(cases.len()) else { return undecided };
        *arms_left = left;
        let mut arms: Vec<_> = (cases.into_iter())
            .map(|(classes, own)| (Selector::Numbers(classes), self.by_context(&own, arms_left)))
            .collect();
        // Near the start of the text, what lies behind has no class.
        let (test, otherwise) = if by_previous {
            (Test::Previous, arms.remove(0).1)
        } else {
            (Test::Behind, undecided)
        };
        arms.retain(|(_, jump)| *jump != otherwise);
        if arms.is_empty() {
            return otherwise;
        }
        Target::Node(self.flow.add(Node { prelude: Vec::new(), test, arms, otherwise })).into()
    }
}

fn way(exits: &Exits, byte: u8) -> Way {
    match exits.bytes.iter().find(|(bytes, _)| bytes.contains(byte)) {
        Some(&(_, to)) => Way::Byte(to),
        None if !byte.is_ascii() && !exits.wide.is_empty() => Way::Wide(exits.wide.clone()),
        None => Way::Stuck,
    }
}
