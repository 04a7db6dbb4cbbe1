//! Lines and columns as ANTLR counts them, found only when they are asked for.

use crate::probe::count_steps;

/// A place in the input. Only `\n` ends a line, and a column is a character.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Position {
    pub offset: usize,
    /// Both count from 0.
    pub line: usize,
    pub column: usize,
}

impl Position {
    /// The position at `to` in `text`, which starts at `origin`. `floor` is at or before both places.
    pub fn moved(self, floor: Self, (text, origin): (&[u8], usize), to: usize) -> Self {
        let local = |own: Self| own.offset.wrapping_sub(origin);
        let (from, offset) = (local(self), origin.wrapping_add(to));
        let between = &text[from.min(to)..from.max(to)];
        count_steps(between.len());
        let breaks = between.iter().map(|&byte| usize::from(byte == b'\n')).sum::<usize>();
        let line = if from <= to { self.line + breaks } else { self.line - breaks };
        let column = if breaks > 0 {
            let before = &text[local(floor)..to];
            match before.iter().rposition(|&byte| byte == b'\n') {
                Some(last) => characters(&before[last + 1..]),
                None => floor.column + characters(before),
            }
        } else if from <= to {
            self.column + characters(between)
        } else {
            self.column - characters(between)
        };
        Self { offset, line, column }
    }
}

fn characters(text: &[u8]) -> usize {
    count_steps(text.len());
    text.iter().map(|&byte| usize::from(byte & 0xC0 != 0x80)).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_position_leads_to_any_other() {
        let (text, origin) = ("aé\n\n漢b\ncd", 100);
        let floor = Position { offset: origin, line: 7, column: 3 };
        let expected = |to: usize| {
            let (line, last) = text[..to].split('\n').enumerate().last().unwrap();
            let column = last.chars().count() + if line == 0 { 3 } else { 0 };
            Position { offset: origin + to, line: 7 + line, column }
        };
        let places = || (0..=text.len()).filter(|&to| text.is_char_boundary(to));
        for (from, to) in places().flat_map(|from| places().map(move |to| (from, to))) {
            assert!(expected(from).moved(floor, (text.as_bytes(), origin), to) == expected(to));
        }
    }
}
