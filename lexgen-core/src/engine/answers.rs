//! What the predicates have said in the present match.
//!
//! Each rule asks from left to right, so the questions of several come in no order. They are found by their
//! offset, in constant time, and the room is used again for the next match.

use alloc::vec::Vec;

#[derive(Clone, Copy)]
pub(crate) struct Asked {
    /// From the start of the match. `None` is before the match begins.
    pub offset: Option<usize>,
    pub predicate: usize,
}

impl Asked {
    fn place(self) -> usize {
        self.offset.map_or(0, |offset| offset + 1)
    }
}

/// The index of an answer, plus one. Zero is none.
type Link = u32;

#[derive(Clone, Default)]
pub(crate) struct Answers {
    latest_by_place: Vec<Link>,
    all: Vec<Answer>,
}

#[derive(Clone, Copy)]
struct Answer {
    predicate: usize,
    holds: bool,
    earlier_at_its_place: Link,
}

impl Answers {
    pub fn get(&self, asked: Asked) -> Option<bool> {
        let answer = |link: Link| self.all.get((link as usize).checked_sub(1)?);
        let latest = answer(*self.latest_by_place.get(asked.place())?);
        core::iter::successors(latest, |own| answer(own.earlier_at_its_place))
            .find_map(|own| (own.predicate == asked.predicate).then_some(own.holds))
    }

    pub fn insert(&mut self, asked: Asked, holds: bool) {
        if self.latest_by_place.len() <= asked.place() {
            self.latest_by_place.resize(asked.place() + 1, 0);
        }
        let latest = &mut self.latest_by_place[asked.place()];
        self.all.push(Answer { predicate: asked.predicate, holds, earlier_at_its_place: *latest });
        *latest = self.all.len().try_into().expect("memory runs out sooner");
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    pub fn clear(&mut self) {
        self.latest_by_place.clear();
        self.all.clear();
    }
}
