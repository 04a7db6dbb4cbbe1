//! One mode's automaton, seen as the generated code sees it: byte by byte.

use std::collections::{HashSet, VecDeque};

use automata_core::{ClassId, StateId};

use super::{ByteSet, Run};
use crate::machine::{Accept, ActionId, Machine, Tracer, When};
use crate::spec::{ModeId, Unit};

pub(super) struct Survey<'a> {
    pub machine: &'a Machine,
    pub entries: Vec<Option<StateId>>,
    /// The matches whose text may be a keyword.
    pub hosts: Vec<ActionId>,
    /// Where a keyword may go on with a letter beyond ASCII.
    forks: HashSet<StateId>,
    /// By class: its bytes, which over characters are just those of ASCII.
    class_bytes: Vec<ByteSet>,
    /// The classes that have such bytes, in the order of their first.
    narrow_classes: Vec<ClassId>,
    /// The classes with characters beyond ASCII. A byte lexer has none.
    wide_classes: Vec<ClassId>,
}

/// The ways out of one state.
#[derive(Clone, Default)]
pub(super) struct Exits {
    /// By target, in the order of their first bytes.
    pub bytes: Vec<(ByteSet, StateId)>,
    /// For characters beyond ASCII, by target.
    pub wide: Vec<(Vec<ClassId>, StateId)>,
    /// Every character beyond ASCII has the one target in `wide`.
    pub wide_is_uniform: bool,
    /// The first bytes of what the tables have to look at.
    pub undecided: ByteSet,
}

impl Exits {
    /// The bytes with which a match may go on.
    pub fn first_bytes(&self) -> ByteSet {
        let wide = if self.wide.is_empty() { ByteSet::EMPTY } else { ByteSet::HIGH };
        self.bytes.iter().fold(wide | self.undecided, |all, &(bytes, _)| all | bytes)
    }
}

#[derive(Default)]
pub(super) struct Blanks {
    /// Over those of ASCII.
    pub run: Option<Run>,
    /// The states in which they can go on.
    pub states: Vec<StateId>,
}

/// What it means to be stuck in a state.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Meaning {
    Nothing,
    Match(ActionId),
    /// Lookahead decides, or code.
    Conditional,
    /// The match may be empty, which is for the tables to judge.
    MaybeEmpty,
    /// The match goes on outside the automaton, so even passing through takes the tables.
    Extended,
}

impl<'a> Survey<'a> {
    pub fn new(machine: &'a Machine, mode: ModeId) -> Self {
        let (mut hosts, mut forks) = (Vec::new(), HashSet::new());
        let tracer = Tracer::new(&machine.dfa, machine.unit, machine.keywords.len());
        for keyword in &machine.keywords[mode.0] {
            let trace = tracer.trace(mode, keyword);
            for accept in trace.ends.iter().flat_map(|&end| machine.accepts(end)) {
                hosts.extend((!hosts.contains(&accept.action)).then_some(accept.action));
            }
            forks.extend(trace.forks);
        }
        let alphabet = machine.dfa.alphabet();
        let (last_byte, wide_classes) = match machine.unit {
            Unit::Char => (0x7F, alphabet.classes_in(&('\u{80}'..=char::MAX).into())),
            Unit::Byte => (0xFF, Vec::new()),
        };
        let mut class_bytes = vec![ByteSet::EMPTY; alphabet.class_count()];
        let mut narrow_classes = Vec::new();
        for byte in 0..=last_byte {
            let class = alphabet.class_of(char::from(byte));
            narrow_classes.extend(class_bytes[class.index()].is_empty().then_some(class));
            class_bytes[class.index()].insert(byte);
        }
        Self {
            machine,
            entries: machine.entries(mode),
            hosts,
            forks,
            class_bytes,
            narrow_classes,
            wide_classes,
        }
    }

    /// Those for the start of the text are left to the tables.
    pub fn entries_in_code(&self) -> Vec<Option<StateId>> {
        self.entries.chunks(3).flat_map(|by_line| &by_line[..2]).copied().collect()
    }

    pub fn tells_text_start(&self) -> bool {
        self.entries.chunks(3).any(|by_line| by_line[1] != by_line[2])
    }

    pub fn meaning(&self, state: StateId) -> Meaning {
        match self.machine.accepts(state) {
            [] => Meaning::Nothing,
            [Accept { when: When::Always | When::Ahead(_), .. }, ..]
                if self.entries.contains(&Some(state)) =>
            {
                Meaning::MaybeEmpty
            }
            [only] if only.is_certain() => Meaning::Match(only.action),
            [Accept { when: When::Always | When::Ahead(_), .. }, ..] => Meaning::Conditional,
            _ => Meaning::Extended,
        }
    }

    pub fn exits(&self, state: StateId) -> Exits {
        let is_fork = self.forks.contains(&state);
        let undecided = Tracer::EXOTIC_LEADS.into_iter().filter(|_| is_fork).collect();
        let (mut bytes, mut wide) = (Vec::new(), Vec::new());
        let target = |class: ClassId| self.machine.dfa.next(state, class);
        for (class, class_bytes) in
            self.narrow_classes.iter().map(|&c| (c, self.class_bytes[c.index()] - undecided))
        {
            if let Some(to) = target(class).filter(|_| !class_bytes.is_empty()) {
                let known: &mut ByteSet = group_of(&mut bytes, to);
                *known = *known | class_bytes;
            }
        }
        for &class in &self.wide_classes {
            if let Some(to) = target(class) {
                group_of::<Vec<_>>(&mut wide, to).push(class);
            }
        }
        let wide_is_uniform =
            wide.iter().any(|(classes, _)| classes.len() == self.wide_classes.len());
        Exits { bytes, wide, wide_is_uniform, undecided }
    }

    /// The bytes of a class, unless it has wide characters too.
    pub fn bytes_alone_in(&self, class: ClassId) -> Option<ByteSet> {
        self.wide_classes.binary_search(&class).is_err().then(|| self.class_bytes[class.index()])
    }

    /// The text that can be passed over before a token starts, however the skip rules would have
    /// divided it.
    ///
    /// That is safe for a set of states that only skip, lead only to each other, and do so only on
    /// characters that also lead from the start into the set.
    pub fn blanks(&self, entries: &[Option<StateId>]) -> Option<Blanks> {
        const MOST_BLANK_STATES: usize = 100;
        let dfa = &self.machine.dfa;
        let mut starts = Vec::new();
        for &entry in entries {
            starts.extend(Some(entry?).filter(|start| !starts.contains(start)));
        }
        if starts.iter().any(|&start| self.meaning(start) == Meaning::Extended) {
            return None;
        }
        let plain_skip = self.machine.plain_skip();
        let only_skips = |state| match self.meaning(state) {
            Meaning::Match(action) => {
                Some(action) == plain_skip
                    && !self.hosts.contains(&action)
                    && !self.forks.contains(&state)
            }
            _ => false,
        };
        // Each round below may remove just one state. Leaving some out is safe.
        let mut blank = Vec::new();
        let mut pending = VecDeque::from(starts.clone());
        while let Some(state) = pending.pop_front().filter(|_| blank.len() < MOST_BLANK_STATES) {
            for (_, to) in dfa.transitions(state) {
                if only_skips(to) && !blank.contains(&to) {
                    blank.push(to);
                    pending.push_back(to);
                }
            }
        }
        let enters = |blank: &[StateId], class| {
            starts.iter().all(|&start| dfa.next(start, class).is_some_and(|to| blank.contains(&to)))
        };
        loop {
            let stays = |&state: &StateId| {
                dfa.transitions(state)
                    .all(|(class, to)| blank.contains(&to) && enters(&blank, class))
            };
            let closed: Vec<StateId> = blank.iter().copied().filter(stays).collect();
            if closed.len() == blank.len() {
                break;
            }
            blank = closed;
        }
        let classes = dfa.alphabet().classes().filter(|&class| enters(&blank, class));
        let bytes =
            classes.fold(ByteSet::EMPTY, |set, class| set | self.class_bytes[class.index()]);
        let bytes = bytes - ByteSet::HIGH;
        // Most tokens have no blank before them, or one.
        let run = (!bytes.is_empty()).then(|| Run::over(bytes, 2));
        blank.retain(|&state| dfa.transitions(state).next().is_some());
        Some(Blanks { run, states: blank })
    }
}

/// What leads to `target` so far. The latest groups are the likeliest.
fn group_of<T: Default>(groups: &mut Vec<(T, StateId)>, target: StateId) -> &mut T {
    let index = groups.iter().rposition(|group| group.1 == target).unwrap_or_else(|| {
        groups.push((T::default(), target));
        groups.len() - 1
    });
    &mut groups[index].0
}
