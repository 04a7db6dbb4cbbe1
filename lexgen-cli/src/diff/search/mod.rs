//! Looks through all that two models can do on one input, shortest inputs first.
//!
//! Of the mode stacks it keeps only the top, and takes any level that it has ever seen to be what may lie
//! beneath. That misses nothing, but may show an input that the lexers do not confirm. Then it keeps more.

mod extensions;
mod frontier;
mod pair;
mod same_extension;
mod same_program;

use std::collections::BTreeSet;

use extensions::Extensions;
use frontier::{Frontier, NodeId, Step};
use lexgen_codegen::spec::RuleId;
use pair::{Config, Level};

use super::findings::Findings;
use super::model::{Alphabet, Model, Move, Phase};
use crate::budget::{Budget, Spent};
use lexgen_codegen::machine::Numbering;

/// How many levels of the stacks each round keeps.
const KEPT_LEVELS: [usize; 6] = [0, 1, 2, 4, 8, 16];
/// By how many levels one stack may outgrow the other, beside as many as are kept.
const SLACK: usize = 4;

/// What keeps a search from being a proof.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Doubt {
    /// The rule goes on outside the automaton, and the other side has none that is sure to do the same.
    Extension {
        side: usize,
        rule: RuleId,
    },
    /// The stacks do not rise and fall together.
    Stacks,
    /// The models differ on an input on which the lexers do not, for a match that they cannot follow.
    Unconfirmed,
    Steps,
}

#[derive(Default)]
pub struct Doubts {
    pub all: BTreeSet<Doubt>,
    /// The first input that led to each.
    pub inputs: Vec<Vec<u8>>,
}

impl Doubts {
    fn add(&mut self, doubt: Doubt, input: impl FnOnce() -> Vec<u8>) {
        if self.all.insert(doubt) {
            self.inputs.push(input());
        }
    }
}

/// With no doubt and no finding, the lexers are the same.
pub fn search(
    models: &[Model; 2],
    alphabet: &Alphabet,
    budget: &Budget,
    findings: &mut Findings,
) -> Doubts {
    let (mut extensions, mut doubts) =
        (Extensions::new(models, alphabet, budget), Doubts::default());
    for kept_levels in KEPT_LEVELS {
        let mut round = Round {
            models,
            alphabet,
            budget,
            kept_levels,
            frontier: Frontier::new(budget),
            levels: Numbering::default(),
            at_bottom: Vec::new(),
            doubts: Doubts::default(),
            has_guessed_stacks: false,
        };
        if let Err(Spent) = round.run(&mut extensions, findings) {
            doubts.all.extend(round.doubts.all.into_iter().chain([Doubt::Steps]));
            doubts.inputs.extend(round.doubts.inputs);
            break;
        }
        doubts = round.doubts;
        if !round.has_guessed_stacks && !doubts.all.contains(&Doubt::Stacks) {
            break;
        }
    }
    doubts
}

struct Round<'a> {
    models: &'a [Model<'a>; 2],
    alphabet: &'a Alphabet,
    budget: &'a Budget,
    kept_levels: usize,
    frontier: Frontier<'a>,
    /// All that have been forgotten.
    levels: Numbering<Level>,
    /// Where a model has asked for a forgotten level.
    at_bottom: Vec<(NodeId, Config)>,
    doubts: Doubts,
    /// A difference was reached by way of a forgotten level.
    has_guessed_stacks: bool,
}

impl Round<'_> {
    fn run(&mut self, extensions: &mut Extensions, findings: &mut Findings) -> Result<(), Spent> {
        self.frontier.offer(None, Step::Moves, Config::at_start())?;
        while let Some((node, config)) = self.frontier.next()? {
            let pair = &config.pair;
            if config.shows_difference(self.models) {
                let input = self.frontier.input(node, self.alphabet);
                self.budget.spend(Budget::STATE + input.len())?;
                let is_guessed = self.frontier.has_guessed_stacks(node);
                self.has_guessed_stacks |= is_guessed;
                if !findings.try_input(&input) {
                    self.doubts
                        .add(if is_guessed { Doubt::Stacks } else { Doubt::Unconfirmed }, || input);
                } else if findings.is_full() {
                    break;
                }
            } else if pair.readers.iter().any(|own| own.stack.len() > 2 * self.kept_levels + SLACK)
            {
                self.doubt(Doubt::Stacks, node, &[]);
            } else if pair.is_to_move(0) || pair.is_to_move(1) {
                self.make_moves(node, &config)?;
            } else if pair.differs() || !pair.is_done() {
                self.read_letters(node, &config, extensions)?;
            }
        }
        Ok(())
    }

    fn doubt(&mut self, doubt: Doubt, node: NodeId, rest: &[u8]) {
        self.doubts.add(doubt, || [&self.frontier.input(node, self.alphabet), rest].concat());
    }

    fn make_moves(&mut self, node: NodeId, config: &Config) -> Result<(), Spent> {
        let mut moves = [0, 1].map(|side| {
            let (reader, promises) = (&config.pair.readers[side], &config.promises[side]);
            if config.pair.is_to_move(side) {
                self.models[side].moves(reader, promises)
            } else {
                vec![Move::none(reader, promises)]
            }
        });
        for side in [0, 1].into_iter().filter(|&side| config.pair.is_to_move(side)) {
            for rule in self.models[side].unfollowed(&config.pair.readers[side]) {
                self.doubt(Doubt::Extension { side, rule }, node, &[]);
            }
        }
        if config.pair.has_more_stack && moves.iter().flatten().any(|own| own.has_hit_bottom) {
            for own in &mut moves {
                own.retain(|own| !own.has_hit_bottom);
            }
            for next in self.levels.items().iter().filter_map(|&level| config.on_level(level)) {
                self.frontier.offer(Some(node), Step::Level, next)?;
            }
            self.at_bottom.push((node, config.clone()));
        }
        for old in &moves[0] {
            for mut next in moves[1].iter().filter_map(|new| config.after_moves([old, new])) {
                while let Some(level) = next.pair.forget_level(self.kept_levels) {
                    self.remember(level)?;
                }
                self.frontier.offer(Some(node), Step::Moves, next)?;
            }
        }
        Ok(())
    }

    fn remember(&mut self, level: Level) -> Result<(), Spent> {
        let known = self.levels.items().len();
        if self.levels.number(level) == known {
            for (node, config) in &self.at_bottom {
                if let Some(next) = config.on_level(level) {
                    self.frontier.offer(Some(*node), Step::Level, next)?;
                }
            }
        }
        Ok(())
    }

    fn read_letters(
        &mut self,
        node: NodeId,
        config: &Config,
        extensions: &mut Extensions,
    ) -> Result<(), Spent> {
        let meeting = config
            .pair
            .shared_start()
            .map(|entries| extensions.from(entries))
            .transpose()?
            .flatten();
        if let Some(meeting) = &meeting {
            for (doubt, text) in &meeting.doubts {
                self.doubt(doubt.clone(), node, text);
            }
            for arrival in &meeting.arrivals {
                for pasts in extensions.pasts()? {
                    let readers = [0, 1].map(|side| {
                        config.pair.readers[side]
                            .moved_on(Phase::Arrived(arrival.endings[side]), pasts[side])
                    });
                    let pair = config.pair.further_on(readers, config.pair.partial);
                    self.frontier.put_off(node, arrival.text.clone(), pair)?;
                }
            }
        }
        let letters = self.alphabet.after(config.pair.partial);
        self.budget.spend(letters.len() / 4)?;
        for letter in letters {
            if let Some(next) = config.after_letter(self.models, letter, meeting.is_some()) {
                self.frontier.offer(Some(node), Step::Letter(letter.value), next)?;
            }
        }
        Ok(())
    }
}
