//! Two models on one input, and whether their tokens have agreed so far.

use lexgen_codegen::spec::ModeId;

use crate::diff::model::{
    Event, Label, Letter, Model, Move, Partial, Phase, Promises, Reader, State,
};

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Pair {
    pub readers: [Reader; 2],
    pub partial: Partial,
    /// The stacks go on beneath what the readers have of them.
    pub has_more_stack: bool,
    agreement: Agreement,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Agreement {
    SoFar {
        /// The tokens that were open when this place was reached have one start.
        start_together: bool,
        /// What one side has yielded here, and the other still may.
        unanswered: [Option<Item>; 2],
    },
    /// If the promises are kept. It holds what each side has there, once that is known, so that the search
    /// finds an input for each kind of difference.
    Broken { known: [Option<Found>; 2], has_one_span: bool },
}

impl Agreement {
    const AT_FIRST: Self = Self::SoFar { start_together: true, unanswered: [None; 2] };
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Item {
    label: Label,
    is_empty: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Found {
    Item(Label),
    Nothing,
}

/// One level of both stacks.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Level {
    /// None for a side that is done.
    modes: [Option<ModeId>; 2],
    has_more_beneath: bool,
}

#[derive(Clone)]
pub struct Config {
    pub pair: Pair,
    pub promises: [Promises; 2],
}

impl Pair {
    /// Whether `side` has to move before the next letter.
    pub fn is_to_move(&self, side: usize) -> bool {
        let waits = matches!(self.agreement, Agreement::SoFar { unanswered, .. } if unanswered[side].is_some());
        !self.readers[side].wants_symbol && !waits
    }

    pub fn is_done(&self) -> bool {
        self.readers.iter().all(Reader::is_done)
    }

    pub fn differs(&self) -> bool {
        matches!(self.agreement, Agreement::Broken { .. })
    }

    /// The entries from which both are about to read.
    pub fn shared_start(&self) -> Option<[State; 2]> {
        match self.readers.each_ref().map(|reader| reader.phase) {
            [Phase::Begun { entry: old, .. }, Phase::Begun { entry: new, .. }] => Some([old, new]),
            _ => None,
        }
    }

    /// With some text read, which has led to `readers`.
    pub fn further_on(&self, readers: [Reader; 2], partial: Partial) -> Self {
        let mut agreement = self.agreement;
        if let Agreement::SoFar { start_together, .. } = &mut agreement {
            *start_together = match self.readers.each_ref().map(Reader::has_read_nothing) {
                [false, false] => *start_together,
                [old, new] => old && new,
            };
        }
        Self { readers, partial, agreement, has_more_stack: self.has_more_stack }
    }

    /// Takes the lowest level off the stacks, if both are higher than `kept`.
    pub fn forget_level(&mut self, kept: usize) -> Option<Level> {
        let is_low = |reader: &Reader| !reader.is_done() && reader.stack.len() <= kept;
        if self.is_done() || self.readers.iter().any(is_low) {
            return None;
        }
        let modes =
            self.readers.each_mut().map(|own| (!own.is_done()).then(|| own.stack.remove(0)));
        Some(Level { modes, has_more_beneath: std::mem::replace(&mut self.has_more_stack, true) })
    }

    fn note(&mut self, events: [Option<Event>; 2]) {
        let item = |event| match event {
            Some(Event::Item { label, is_empty }) => Some(Item { label, is_empty }),
            _ => None,
        };
        let found =
            |item: Option<Item>| item.map_or(Found::Nothing, |item| Found::Item(item.label));
        self.agreement = match self.agreement {
            Agreement::Broken { known, has_one_span } => {
                let ended = events.map(|event| event.map(|_| found(item(event))));
                Agreement::Broken {
                    known: [0, 1].map(|side| known[side].or(ended[side])),
                    has_one_span,
                }
            }
            Agreement::SoFar { start_together, unanswered } => {
                let items = [0, 1].map(|side| unanswered[side].or(item(events[side])));
                let has_passed =
                    |side: usize| items[side].is_none() && self.readers[side].wants_symbol;
                match items {
                    [Some(old), Some(new)] => {
                        let has_one_span =
                            old.is_empty == new.is_empty && (old.is_empty || start_together);
                        if has_one_span && old.label == new.label {
                            Agreement::AT_FIRST
                        } else {
                            Agreement::Broken {
                                known: items.map(|item| Some(found(item))),
                                has_one_span,
                            }
                        }
                    }
                    [Some(_), None] | [None, Some(_)] if has_passed(0) || has_passed(1) => {
                        // A token that starts only after the other has no part in the difference.
                        let is_later = |side: usize| {
                            self.readers[side].has_read_nothing()
                                && items[1 - side].is_some_and(|item| !item.is_empty)
                        };
                        let is_known = |side: usize| items[side].is_some() || is_later(side);
                        let known = [0, 1].map(|side| is_known(side).then(|| found(items[side])));
                        Agreement::Broken { known, has_one_span: false }
                    }
                    _ => Agreement::SoFar { start_together, unanswered: items },
                }
            }
        };
        if let Agreement::Broken { known, .. } = self.agreement {
            for (reader, known) in self.readers.iter_mut().zip(known) {
                // A guess that has been made still has to come true.
                if known.is_some() && reader.phase == (Phase::Between { may_fail: true }) {
                    *reader = Reader::done();
                }
            }
        }
    }
}

impl Config {
    pub fn at_start() -> Self {
        let pair = Pair {
            readers: [Reader::at_start(), Reader::at_start()],
            partial: Partial::default(),
            has_more_stack: false,
            agreement: Agreement::AT_FIRST,
        };
        Self { pair, promises: Default::default() }
    }

    pub fn on_level(&self, level: Level) -> Option<Self> {
        let mut config = self.clone();
        config.pair.has_more_stack = level.has_more_beneath;
        for (reader, mode) in config.pair.readers.iter_mut().zip(level.modes) {
            if !reader.is_done() {
                reader.stack.insert(0, mode?);
            }
        }
        Some(config)
    }

    pub fn after_moves(&self, moves: [&Move; 2]) -> Option<Self> {
        let is_reading = |own: &&Move| own.reader.wants_symbol && !own.reader.is_done();
        if moves.iter().any(|own| own.promises.end_the_input()) && moves.iter().any(is_reading) {
            return None;
        }
        let mut pair = Pair { readers: moves.map(|own| own.reader.clone()), ..self.pair };
        pair.note(moves.map(|own| own.event));
        Some(Self { pair, promises: moves.map(|own| own.promises.clone()) })
    }

    pub fn after_letter(
        &self,
        models: &[Model; 2],
        letter: &Letter,
        is_shared: bool,
    ) -> Option<Self> {
        let read = |side: usize| {
            let (reader, promises) = (&self.pair.readers[side], &self.promises[side]);
            match letter.symbols[side] {
                Some(symbol) => models[side].read((reader, promises), symbol, is_shared),
                None => Some((reader.inside_symbol(), promises.clone())),
            }
        };
        let (old, new) = (read(0)?, read(1)?);
        let pair = self.pair.further_on([old.0, new.0], letter.leaves);
        Some(Self { pair, promises: [old.1, new.1] })
    }

    /// Whether the input may end here, and the tokens then differ.
    pub fn shows_difference(&self, models: &[Model; 2]) -> bool {
        self.pair.differs()
            && self.pair.is_done()
            && self.pair.partial == Partial::default()
            && models.iter().zip(&self.promises).all(|(model, own)| model.are_kept_at_the_end(own))
    }
}
