//! Which paths are of no account behind which others.
//!
//! A path *covers* a later one if it can follow each of its steps, accepts whenever that does, and is
//! lazy only where that is. The later one then never accepts alone or first, and is cut no later, so
//! dropping it changes nothing. Without this, an ambiguous pattern has a state for each order in which
//! its paths can stand.

use super::paths::{Path, Search};
use crate::Tag;
use crate::interner::Interner;

/// The relation is quadratic in the paths. Past either bound, nothing is pruned.
const MOST_PATHS: usize = 2048;
const MOST_WORK: usize = 1 << 24;

/// The greatest such relation, a simulation.
pub(super) struct Covers {
    /// By packed path.
    numbers: Vec<usize>,
    /// By number, the paths that each covers.
    covered: Vec<Bits>,
}

/// A path that accepts or can read.
struct Node {
    lazy: bool,
    tag: Option<Tag>,
    always_cuts: bool,
    steps: Vec<Step>,
}

struct Step {
    label: usize,
    targets: Vec<usize>,
}

impl Covers {
    pub fn new(mut search: Search) -> Option<Self> {
        let (nodes, paths) = graph(&mut search)?;
        let mut numbers = vec![0; search.nfa.state_count() * 2];
        for number in 0..paths.len() {
            numbers[paths.get(number)[0] as usize] = number;
        }
        let labels = &search.nfa.labels;
        let mut known = std::collections::HashMap::new();
        let mut includes = |wide: usize, narrow: usize| {
            let compare = || labels[narrow].difference(&labels[wide]).is_empty();
            wide == narrow || *known.entry((wide, narrow)).or_insert_with(compare)
        };

        // Every pair is taken to hold until it is refuted. Each round but the last refutes one.
        let mut covered = vec![Bits::full(nodes.len()); nodes.len()];
        let (mut work, mut is_stable) = (search.work, false);
        while !std::mem::replace(&mut is_stable, true) {
            for (number, first) in nodes.iter().enumerate().rev() {
                let after = |step: &Step| {
                    let mut all = Bits::empty(nodes.len());
                    step.targets.iter().for_each(|&target| all.add_all(&covered[target]));
                    all
                };
                let reached: Vec<Bits> = first.steps.iter().map(after).collect();
                work += first.steps.iter().map(|step| step.targets.len()).sum::<usize>();
                for other in covered[number].members() {
                    let second = &nodes[other];
                    let mut is_followed = |step: &Step| {
                        work += step.targets.len();
                        first.steps.iter().zip(&reached).any(|(own, reached)| {
                            step.targets.iter().all(|&target| reached.contains(target))
                                && includes(own.label, step.label)
                        })
                    };
                    let holds = first.always_cuts && second.lazy
                        || (second.lazy || !first.lazy)
                            && (second.tag.is_none() || second.tag == first.tag)
                            && second.steps.iter().all(&mut is_followed);
                    if !holds {
                        covered[number].remove(other);
                        is_stable = false;
                    }
                    work += 1;
                }
                if work > MOST_WORK {
                    return None;
                }
            }
        }
        Some(Self { numbers, covered })
    }

    /// Drops each of the packed `paths` that an earlier one covers.
    pub fn prune(&self, paths: &mut Vec<u32>) {
        let mut covered = Bits::empty(self.covered.len());
        paths.retain(|&path| {
            let number = self.numbers[path as usize];
            let is_needed = !covered.contains(number);
            if is_needed {
                covered.add_all(&self.covered[number]);
            }
            is_needed
        });
    }
}

/// All paths that the starts lead to, and their numbers.
fn graph(search: &mut Search) -> Option<(Vec<Node>, Interner)> {
    let nfa = search.nfa;
    let mut paths = Interner::new();
    let closure = |search: &mut Search, path, paths: &mut Interner| -> Vec<usize> {
        search.follow(path);
        search.finish().into_iter().map(|packed| paths.intern(&[packed])).collect()
    };
    for &state in nfa.starts() {
        closure(search, Path { state, lazy: false }, &mut paths);
    }
    let mut nodes = Vec::new();
    while nodes.len() < paths.len() {
        if paths.len() > MOST_PATHS || search.work > MOST_WORK {
            return None;
        }
        let Path { state, lazy } = Path::unpack(paths.get(nodes.len())[0]);
        let mut steps = Vec::new();
        for index in 0..search.outgoing.of(state).len() {
            let arc = nfa.arcs[search.outgoing.of(state)[index]];
            if let Some(label) = arc.label {
                let targets = closure(search, Path { state: arc.to, lazy }, &mut paths);
                steps.push(Step { label: label.index(), targets });
            }
        }
        let always_cuts = search.always_cuts[state.index()];
        nodes.push(Node { lazy, tag: nfa.tag(state), always_cuts, steps });
    }
    Some((nodes, paths))
}

/// A set of small numbers.
#[derive(Clone)]
struct Bits(Vec<u64>);

impl Bits {
    fn empty(bound: usize) -> Self {
        Self(vec![0; bound.div_ceil(64)])
    }

    fn full(bound: usize) -> Self {
        let word = |start: usize| u64::MAX >> 64_usize.saturating_sub(bound - start);
        Self((0..bound).step_by(64).map(word).collect())
    }

    fn contains(&self, number: usize) -> bool {
        self.0[number / 64] >> (number % 64) & 1 == 1
    }

    fn remove(&mut self, number: usize) {
        self.0[number / 64] &= !(1 << (number % 64));
    }

    fn add_all(&mut self, other: &Self) {
        self.0.iter_mut().zip(&other.0).for_each(|(own, other)| *own |= other);
    }

    fn members(&self) -> Vec<usize> {
        let words = self.0.iter().enumerate().filter(|(_, word)| **word != 0);
        let candidates = words.flat_map(|(index, _)| index * 64..(index + 1) * 64);
        candidates.filter(|&number| self.contains(number)).collect()
    }
}
