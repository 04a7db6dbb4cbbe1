//! Chooses the tests and jumps for each state.

use std::collections::{HashMap, HashSet, VecDeque};

use automata_core::StateId;

use super::chains::{self, Chain};
use super::flow::{Flow, Jump, Node, NodeId, Target};
use super::survey::{Exits, Meaning, Survey};
use super::{Advance, ByteSet, Finish, Run, Selector, Step, Test, dispatch};

/// The graph of the states nearest to the start, as many as `budget` allows.
pub(super) fn build(survey: &Survey, blanks: Option<&Run>, budget: usize) -> Flow {
    let exits = states_within(survey, &mut { budget });
    let mut builder = Builder {
        survey,
        backs_up: states_after_a_match(survey, &exits),
        exits: &exits,
        blanks: blanks.map_or(ByteSet::EMPTY, |run| run.bytes),
        flow: Flow { nodes: Vec::new(), entry: Target::Finish(Finish::Undecided) },
        nodes: HashMap::new(),
        pending: VecDeque::new(),
    };
    builder.flow.entry = builder.entry();
    while let Some((id, state)) = builder.pending.pop_front() {
        builder.flow.nodes[id.0] = builder.node(state);
    }
    builder.flow
}

/// The budget that all states would take, or `most` if that is less.
pub(super) fn need(survey: &Survey, most: usize) -> usize {
    let mut left = most;
    states_within(survey, &mut left);
    most - left
}

/// Searches breadth first, and takes the states behind a high byte last.
fn states_within(survey: &Survey, budget: &mut usize) -> HashMap<StateId, Exits> {
    let mut chosen = HashMap::new();
    let mut near: VecDeque<StateId> = survey.entries_in_code().into_iter().flatten().collect();
    let mut far = VecDeque::new();
    while let Some(state) = near.pop_front().or_else(|| far.pop_front()) {
        if chosen.contains_key(&state) || survey.meaning(state) == Meaning::Extended {
            continue;
        }
        let exits = survey.exits(state);
        let ranges: usize = exits.bytes.iter().map(|(set, _)| set.ranges().len()).sum();
        let classes: usize = exits.wide.iter().map(|(classes, _)| classes.len()).sum();
        let cost = 1 + exits.bytes.len() + exits.wide.len() + ranges / 2 + classes / 2;
        let Some(rest) = budget.checked_sub(cost) else {
            *budget = 0;
            break;
        };
        *budget = rest;
        for &(set, to) in &exits.bytes {
            (if ByteSet::HIGH.includes(set) { &mut far } else { &mut near }).push_back(to);
        }
        far.extend(exits.wide.iter().map(|&(_, to)| to));
        chosen.insert(state, exits);
    }
    chosen
}

/// The states that do not accept, but may have a match behind them.
///
/// Every jump into them from a state that accepts, even by lookahead, sets the match to go back to.
/// Otherwise an older one would survive.
fn states_after_a_match(survey: &Survey, exits: &HashMap<StateId, Exits>) -> HashSet<StateId> {
    let mut found = HashSet::new();
    let matches = |state: &StateId| survey.meaning(*state) != Meaning::Nothing;
    let mut pending: Vec<StateId> = exits.keys().copied().filter(matches).collect();
    while let Some(state) = pending.pop() {
        for (_, to) in survey.machine.dfa.transitions(state) {
            if exits.contains_key(&to) && survey.meaning(to) == Meaning::Nothing && found.insert(to)
            {
                pending.push(to);
            }
        }
    }
    found
}

pub(super) struct Builder<'a> {
    pub survey: &'a Survey<'a>,
    pub exits: &'a HashMap<StateId, Exits>,
    backs_up: HashSet<StateId>,
    /// No token starts with these.
    pub blanks: ByteSet,
    pub flow: Flow,
    nodes: HashMap<StateId, NodeId>,
    pending: VecDeque<(NodeId, StateId)>,
}

impl Builder<'_> {
    /// Where the code goes to be in `state`.
    pub fn target(&mut self, state: StateId) -> Target {
        let Some(exits) = self.exits.get(&state) else { return Target::Finish(Finish::Undecided) };
        if exits.bytes.is_empty() && exits.wide.is_empty() && exits.undecided.is_empty() {
            return Target::Finish(self.stuck(state));
        }
        Target::Node(*self.nodes.entry(state).or_insert_with(|| {
            let id = self.flow.add(Node::only(Finish::Undecided.into()));
            self.pending.push_back((id, state));
            id
        }))
    }

    fn stuck(&self, state: StateId) -> Finish {
        match (self.survey.meaning(state), self.survey.machine.outcome(state)) {
            (Meaning::Match(action), _) => Finish::Accept(action),
            (Meaning::Conditional, Some(outcome)) => Finish::Decide(outcome),
            _ if self.backs_up.contains(&state) => Finish::BackUp,
            _ => Finish::Undecided,
        }
    }

    pub fn jump(&mut self, from: StateId, advance: Advance, to: StateId) -> Jump {
        let target = self.target(to);
        if target == Target::Finish(Finish::Undecided) {
            return target.into();
        }
        let remember = match self.survey.meaning(from) {
            _ if !self.backs_up.contains(&to) => None,
            Meaning::Nothing => None,
            Meaning::Match(action) => Some(Step::Remember(Some(action))),
            Meaning::Conditional | Meaning::MaybeEmpty | Meaning::Extended => {
                Some(Step::Remember(None))
            }
        };
        Jump { steps: remember.into_iter().chain([Step::Advance(advance)]).collect(), target }
    }

    fn node(&mut self, state: StateId) -> Node {
        let is_dispatch = self.is_only_an_entry(state);
        let chain = chains::count_from(self.survey, self.exits, state).filter(|_| !is_dispatch);
        let literal = chains::literal_from(self.survey, self.exits, state);
        match (chain, literal) {
            (Some(Chain { count, bytes, end }), literal)
                if literal.as_ref().is_none_or(|(literal, _)| literal.len() < count) =>
            {
                let rest = self.branching(state, bytes, false);
                let rest = Target::Node(self.flow.add(rest));
                Node::choice(Test::Count(count, bytes), self.target(end).into(), rest.into())
            }
            (_, Some((literal, end))) => {
                let (holds, otherwise) = (self.target(end), self.stuck(state));
                Node::choice(Test::Literal(literal), holds.into(), otherwise.into())
            }
            _ => self.branching(state, ByteSet::EMPTY, is_dispatch),
        }
    }

    /// The node that tests the next byte, which is none of those `passed`.
    fn branching(&mut self, state: StateId, passed: ByteSet, is_dispatch: bool) -> Node {
        let otherwise = Jump::from(self.stuck(state));
        let exits = &self.exits[&state];
        let run = run_for(state, exits);
        let mut impossible = passed | run.as_ref().map_or(ByteSet::EMPTY, |run| run.bytes);
        if is_dispatch {
            impossible = impossible | self.blanks;
        }

        let mut arms = Vec::new();
        for &(bytes, to) in exits.bytes.iter().filter(|(bytes, _)| !impossible.includes(*bytes)) {
            arms.push((bytes - impossible, self.jump(state, Advance::Bytes(1), to)));
        }
        arms.push((exits.undecided, Finish::Undecided.into()));
        let high = ByteSet::HIGH - exits.undecided - impossible;
        if !high.is_empty() && !exits.wide.is_empty() {
            arms.push((high, self.wide_jump(state, exits, &otherwise)));
        }
        let arms = merged(arms, &otherwise);
        let to_step = |run| self.closing_pair(state, &run).map_or(Step::Run(run), Step::RunToPair);
        let prelude = Vec::from_iter(run.map(to_step));
        let node = Node { prelude, test: Test::Byte, arms, otherwise };
        if is_dispatch { dispatch::tune(node, self.survey, exits, &mut self.flow) } else { node }
    }

    /// The only two bytes that lead out of the loop at `state`, as `*/` does in a comment. The first
    /// one alone changes nothing, so the run need not stop at it.
    fn closing_pair(&self, state: StateId, run: &Run) -> Option<[u8; 2]> {
        let only = |bytes: ByteSet| bytes.first().filter(|_| bytes.len() == 1);
        let (first, survey) = (only(!run.bytes)?, self.survey);
        let (dfa, exits) = (&survey.machine.dfa, &self.exits[&state]);
        let &(_, after) = exits.bytes.iter().find(|(bytes, _)| bytes.contains(first))?;
        let mut differing =
            dfa.alphabet().classes().filter(|&c| dfa.next(state, c) != dfa.next(after, c));
        let second = only(survey.bytes_alone_in(differing.next()?)?)?;
        let is_plain = |state| {
            survey.meaning(state) == Meaning::Nothing && survey.exits(state).undecided.is_empty()
        };
        (differing.next().is_none() && is_plain(state) && is_plain(after))
            .then_some([first, second])
    }

    fn is_only_an_entry(&self, state: StateId) -> bool {
        let leads_to_it =
            |&from: &StateId| self.survey.machine.dfa.transitions(from).any(|(_, to)| to == state);
        self.survey.entries.contains(&Some(state)) && !self.exits.keys().any(leads_to_it)
    }

    /// The jump on a character beyond ASCII. It decodes only where that makes a difference.
    pub fn wide_jump(&mut self, state: StateId, exits: &Exits, otherwise: &Jump) -> Jump {
        if exits.wide_is_uniform {
            return self.jump(state, Advance::Char, exits.wide[0].1);
        }
        let mut arms = Vec::new();
        for (classes, to) in &exits.wide {
            let jump = self.jump(state, Advance::Decoded, *to);
            // A state beyond the budget may mean more than being stuck here does.
            if jump != *otherwise {
                arms.push((Selector::Classes(classes.clone()), jump));
            }
        }
        if arms.iter().all(|(_, jump)| jump.steps.is_empty()) {
            return Finish::Undecided.into();
        }
        let node =
            Node { prelude: Vec::new(), test: Test::Class, arms, otherwise: otherwise.clone() };
        Target::Node(self.flow.add(node)).into()
    }
}

/// The vector loop for a state that leads to itself.
fn run_for(state: StateId, exits: &Exits) -> Option<Run> {
    let own = exits.bytes.iter().find(|&&(_, to)| to == state);
    let mut bytes = own.map_or(ByteSet::EMPTY, |&(bytes, _)| bytes);
    // Text is valid UTF-8, so a loop that takes every high byte ends on a boundary.
    if exits.wide_is_uniform && exits.wide[0].1 == state {
        bytes = bytes | (ByteSet::HIGH - exits.undecided);
    }
    // Runs of one mark, such as the stars that end a comment, are too short to gain.
    let is_worthwhile = bytes.len() > 1 || bytes.contains(b' ');
    // Few bytes make short runs: small numbers, and single spaces, of which one is read already.
    let lead_in = match bytes.len() {
        20.. => 0,
        _ if bytes.contains(b' ') => 1,
        _ => 2,
    };
    let run = is_worthwhile.then(|| Run::over(bytes, lead_in))?;
    let high = run.bytes & ByteSet::HIGH;
    let splits_characters =
        exits.wide_is_uniform && !high.is_empty() && high != bytes & ByteSet::HIGH;
    Some(if splits_characters { Run::over(bytes - ByteSet::HIGH, lead_in) } else { run })
}

/// Joins arms that do the same, and drops those that are empty or do what the default does.
pub(super) fn merged(arms: Vec<(ByteSet, Jump)>, otherwise: &Jump) -> Vec<(Selector, Jump)> {
    let mut merged: Vec<(ByteSet, Jump)> = Vec::new();
    for (bytes, jump) in
        arms.into_iter().filter(|(bytes, jump)| !bytes.is_empty() && jump != otherwise)
    {
        match merged.iter_mut().find(|(_, known)| *known == jump) {
            Some((known, _)) => *known = *known | bytes,
            None => merged.push((bytes, jump)),
        }
    }
    merged.into_iter().map(|(bytes, jump)| (Selector::Bytes(bytes), jump)).collect()
}
