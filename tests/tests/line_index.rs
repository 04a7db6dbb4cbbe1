//! `LineIndex` agrees with counting.

use lexgen::ColumnUnit::{Bytes, Chars, Utf16};
use lexgen::{LineColumn, LineIndex};

#[test]
fn positions_and_offsets_agree_with_counting() {
    // The lengths put characters of every width across the index's checkpoints.
    for round in 0..12_usize {
        let character = |index: usize| ['a', 'é', '→', '𝑥'][(index * index / 3 + round) % 4];
        let lines =
            [1, 200, 3, 60 + round, 1].map(|length| (0..length).map(character).collect::<String>());
        let mut text = String::from(["", "\u{FEFF}"][round % 2]);
        let mut starts = Vec::new();
        for (number, line) in lines.iter().enumerate() {
            starts.push(text.len());
            text.extend([line, ["\n", "\r\n", "\r"][(round + number) % 3]]);
        }
        let index = LineIndex::new(&text);
        assert_eq!(index.line_count(), lines.len() + 1);
        for (number, (line, start)) in (1..).zip(lines.iter().zip(starts)) {
            assert_eq!(index.line(number), Some(line.as_str()));
            for before in (0..=line.len()).filter_map(|end| line.get(..end)) {
                let counts = [before.len(), before.chars().count(), before.encode_utf16().count()];
                for (unit, count) in [Bytes, Chars, Utf16].into_iter().zip(counts) {
                    let place = LineColumn { line: number, column: count + 1 };
                    assert_eq!(index.position(start + before.len(), unit), place);
                    assert_eq!(index.offset(place, unit), Some(start + before.len()));
                }
            }
        }
    }
}

#[test]
fn places_that_do_not_exist_cause_no_panic() {
    let index = LineIndex::new("𝑥\n");
    assert_eq!(index.position(2, Chars), LineColumn { line: 1, column: 1 });
    assert_eq!(index.position(99, Chars), LineColumn { line: 2, column: 1 });
    for (line, column) in [(0, 1), (1, 0), (1, 2), (1, 4), (3, 1), (2, usize::MAX)] {
        assert_eq!(index.offset(LineColumn { line, column }, Utf16), None, "{line}:{column}");
    }
}
