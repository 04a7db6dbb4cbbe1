//! Finds a group in a match. All the ways through the pattern advance together, in order of preference,
//! so time is linear and the answer is that of a backtracking matcher.

use crate::automaton::details::{Groups, MOST_POSITIONS_ON_STACK};
use crate::automaton::dfa::{DEAD, StateNumber};
use crate::probe::count_steps;
use crate::text::source::Span;

const FEW_POSITIONS: usize = 12;
const START_RECORD: usize = 1;
const END_RECORD: usize = 0;

/// What a pattern with groups has matched, from the start of the latest token on.
#[derive(Clone, Copy)]
pub(crate) struct Matched {
    pub groups: &'static Groups,
    pub length: usize,
}

impl Matched {
    /// Where the group `name` is in `text`, whose latest token begins at `start`.
    #[inline]
    pub fn named(self, name: &str, text: &[u8], start: usize) -> Option<Span> {
        self.numbered(self.groups.names.iter().position(|&known| known == name)?, text, start)
    }

    pub fn numbered(self, group: usize, text: &[u8], start: usize) -> Option<Span> {
        self.groups.check_room();
        let text = text.get(..start + self.length)?;
        let search = Search { groups: self.groups, group, text, start };
        match self.groups.position_count {
            ..=FEW_POSITIONS => search.on_stack::<FEW_POSITIONS>(),
            #[cfg(feature = "alloc")]
            count if count > MOST_POSITIONS_ON_STACK => {
                let mut threads = alloc::vec![Thread::default(); 2 * count];
                let (current, next) = threads.split_at_mut(count);
                search.run([current, next], &mut alloc::vec![0; count])
            }
            _ => search.on_stack::<MOST_POSITIONS_ON_STACK>(),
        }
    }
}

/// One way through the pattern.
#[derive(Clone, Copy, Default)]
struct Thread {
    record: usize,
    /// In a lexer of bytes, how far it has read its position's character. Dead once that is whole.
    state: StateNumber,
    /// One more than where the group opened and closed last, or zero.
    marks: [usize; 2],
}

struct Search<'a> {
    groups: &'a Groups,
    group: usize,
    text: &'a [u8],
    start: usize,
}

impl Search<'_> {
    #[inline(never)]
    fn on_stack<const POSITIONS: usize>(&self) -> Option<Span> {
        let [current, next] = &mut [[Thread::default(); POSITIONS]; 2];
        self.run([current, next], &mut [0; POSITIONS])
    }

    /// `taken_to` says for each position after which offset a better thread was there.
    fn run(&self, threads: [&mut [Thread]; 2], taken_to: &mut [usize]) -> Option<Span> {
        let (Groups { code, sets, .. }, [mut current, mut next]) = (self.groups, threads);
        current[0] = Thread { record: START_RECORD, ..Thread::default() };
        let (mut count, mut pos) = (1, self.start);
        while let Some((class, after)) = sets.classes.at(self.text, pos) {
            count_steps(count);
            let threads = &current[..core::mem::take(&mut count)];
            let mut read = |thread: Thread| {
                let state = sets.target(thread.state, class);
                if state != DEAD
                    && core::mem::replace(&mut taken_to[code.get(thread.record)], after) != after
                {
                    let state = if sets.accepts.get(state) == 0 { state } else { DEAD };
                    next[count] = Thread { state, ..thread };
                    count += 1;
                }
            };
            for &thread in threads {
                if thread.state != DEAD {
                    read(thread);
                    continue;
                }
                for onward in self.arcs(thread, pos).filter(|onward| onward.record != END_RECORD) {
                    read(Thread { state: sets.entries.get(code.get(onward.record + 1)), ..onward });
                }
            }
            (current, next, pos) = (next, current, after);
        }
        let whole = current[..count].iter().filter(|thread| thread.state == DEAD);
        let mut ends = whole.flat_map(|&thread| self.arcs(thread, pos));
        let [open, close] = ends.find(|end| end.record == END_RECORD)?.marks;
        Some(open.checked_sub(1)?..close.checked_sub(1)?)
    }

    /// Where `thread` can go at `pos`, best first.
    #[inline(always)]
    fn arcs(&self, thread: Thread, pos: usize) -> impl Iterator<Item = Thread> {
        let code = self.groups.code;
        (0..code.get(thread.record + 2)).map(move |index| {
            let arc = thread.record + 3 + 2 * index;
            let (list, mut marks) = (code.get(arc + 1), thread.marks);
            for mark in (1..=code.get(list)).map(|index| code.get(list + index)) {
                if mark / 2 == self.group {
                    marks[mark % 2] = pos + 1;
                }
            }
            Thread { record: code.get(arc), state: DEAD, marks }
        })
    }
}
