//! Whether two recursive rules match alike. That cannot be decided in general, so this may miss that they do.
//!
//! A call counts as a letter, and the rules that are called have to be alike in their turn.

use std::collections::{BTreeSet, HashSet};

use automata_core::CharSet;
use lexgen_codegen::machine::{Instruction, Program};

use crate::budget::{Budget, Spent};
use lexgen_codegen::machine::Numbering;

pub fn same_programs(
    programs: [&Program; 2],
    entries: [usize; 2],
    budget: &Budget,
) -> Result<bool, Spent> {
    let sides = programs.map(Side::new);
    Ok(have_same_paths(&sides, entries, budget)? || have_same_language(&sides, entries, budget)?)
}

struct Side<'a> {
    code: &'a [Instruction],
    /// By number.
    sets: Vec<&'a CharSet>,
}

/// An instruction that is no choice, and whether the way to it went through a lazy one.
type Path = (Instruction, bool);

impl<'a> Side<'a> {
    fn new(program: &'a Program) -> Self {
        let mut sets: Vec<_> = program.sets.iter().collect();
        sets.sort_by_key(|&(_, number)| number);
        Self { code: &program.code, sets: sets.into_iter().map(|(set, _)| set).collect() }
    }

    /// In order of preference.
    fn paths(&self, starts: &[usize], is_lazy: bool, budget: &Budget) -> Result<Vec<Path>, Spent> {
        let mut pending: Vec<_> = starts.iter().rev().map(|&start| (start, is_lazy)).collect();
        let (mut seen, mut paths) = (HashSet::new(), Vec::new());
        while let Some((index, is_lazy)) = pending.pop() {
            budget.spend(1)?;
            match self.code[index] {
                _ if !seen.insert((index, is_lazy)) => {}
                Instruction::Choose { first, second, lazy } => {
                    pending.extend([second, first].map(|next| (next, is_lazy || lazy)));
                }
                other => paths.push((other, is_lazy)),
            }
        }
        Ok(paths)
    }
}

/// Path by path, since with a lazy quantifier their order counts.
fn have_same_paths(sides: &[Side; 2], entries: [usize; 2], budget: &Budget) -> Result<bool, Spent> {
    let (mut places, mut done) = (Numbering::default(), 0);
    places.number(entries);
    while let Some(&[old, new]) = places.items().get(done) {
        done += 1;
        for is_lazy in [false, true] {
            let (old, new) = (
                sides[0].paths(&[old], is_lazy, budget)?,
                sides[1].paths(&[new], is_lazy, budget)?,
            );
            if !old.iter().map(|path| path.1).eq(new.iter().map(|path| path.1)) {
                return Ok(false);
            }
            for ((old, _), (new, _)) in old.into_iter().zip(new) {
                let next = match (old, new) {
                    (Instruction::Return, Instruction::Return) => continue,
                    (Instruction::Eof { next }, Instruction::Eof { next: other }) => [next, other],
                    (
                        Instruction::Read { set, next },
                        Instruction::Read { set: other_set, next: other },
                    ) if sides[0].sets[set] == sides[1].sets[other_set] => [next, other],
                    (
                        Instruction::Call { target, next },
                        Instruction::Call { target: other_target, next: other },
                    ) => {
                        // In a loop, the order of the paths after an empty call depends on how that is spelled.
                        if sides[0]
                            .paths(&[target], false, budget)?
                            .iter()
                            .any(|own| own.0 == Instruction::Return)
                        {
                            return Ok(false);
                        }
                        places.number([target, other_target]);
                        [next, other]
                    }
                    _ => return Ok(false),
                };
                places.number(next);
            }
        }
    }
    Ok(true)
}

/// By the subset construction, for rules with no lazy quantifier.
fn have_same_language(
    sides: &[Side; 2],
    entries: [usize; 2],
    budget: &Budget,
) -> Result<bool, Spent> {
    let (mut places, mut done) = (Numbering::default(), 0);
    places.number(entries.map(|entry| vec![entry]));
    while let Some([old, new]) = places.items().get(done) {
        done += 1;
        budget.spend(Budget::STATE)?;
        let paths = [sides[0].paths(old, false, budget)?, sides[1].paths(new, false, budget)?];
        let returns =
            paths.each_ref().map(|own| own.iter().any(|path| path.0 == Instruction::Return));
        let targets = select(&paths, |_, own| {
            if let Instruction::Call { target, .. } = own { Some(target) } else { None }
        });
        if paths.iter().flatten().any(|path| path.1)
            || paths[0].is_empty() != paths[1].is_empty()
            || returns[0] != returns[1]
            || targets[0].len() != targets[1].len()
        {
            return Ok(false);
        }
        places.number(select(&paths, |_, own| {
            if let Instruction::Eof { next } = own { Some(next) } else { None }
        }));
        for called in targets[0].iter().zip(&targets[1]).map(|(&old, &new)| [old, new]) {
            places.number(called.map(|target| vec![target]));
            places.number(select(&paths, |side, own| match own {
                Instruction::Call { target, next } if target == called[side] => Some(next),
                _ => None,
            }));
        }
        let sets =
            select(
                &paths,
                |_, own| if let Instruction::Read { set, .. } = own { Some(set) } else { None },
            );
        let sets = [0, 1]
            .into_iter()
            .flat_map(|side| sets[side].iter().map(move |&set| sides[side].sets[set]));
        for letter in letters(sets, budget)? {
            budget.spend((paths[0].len() + paths[1].len()) / 4)?;
            places.number(select(&paths, |side, own| match own {
                Instruction::Read { set, next } if sides[side].sets[set].contains(letter) => {
                    Some(next)
                }
                _ => None,
            }));
        }
    }
    Ok(true)
}

/// For each side, in ascending order.
fn select(
    paths: &[Vec<Path>; 2],
    operand: impl Fn(usize, Instruction) -> Option<usize>,
) -> [Vec<usize>; 2] {
    [0, 1].map(|side| {
        let all: BTreeSet<usize> =
            paths[side].iter().filter_map(|path| operand(side, path.0)).collect();
        all.into_iter().collect()
    })
}

/// One character of each class that `sets` tell apart.
fn letters<'a>(
    sets: impl Iterator<Item = &'a CharSet>,
    budget: &Budget,
) -> Result<Vec<char>, Spent> {
    let mut classes = vec![CharSet::all()];
    for set in sets {
        budget.spend(classes.len() * (1 + set.ranges().len() / 16))?;
        let parts =
            classes.iter().flat_map(|class| [class.intersection(set), class.difference(set)]);
        classes = parts.filter(|part| !part.is_empty()).collect();
    }
    Ok(classes.iter().filter_map(|class| class.chars().next()).collect())
}
