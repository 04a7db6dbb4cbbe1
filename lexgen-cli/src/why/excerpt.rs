//! Lines of a grammar or an input, with marks under them.

use std::ops::Range;

use lexgen_build::__cli::annotate_snippets::{
    AnnotationKind, Element, Group, Origin, Renderer, Snippet,
};
use lexgen_codegen::spec::Dialect;

use crate::subject::lines::{Lines, Position};
use crate::subject::notation::boundary_near;
use crate::subject::{Subject, WrittenId};

/// The bytes of a long line that are shown on each side of a mark's ends.
const MARGIN: usize = 60;
const MOST_LINES_OF_RULE: usize = 5;

pub struct Mark {
    pub range: Range<usize>,
    pub label: Option<String>,
}

/// `section` has a title of one line, and at most one excerpt, which comes first.
pub fn render(section: Group, is_coloured: bool) -> String {
    let renderer = if is_coloured { Renderer::styled() } else { Renderer::plain() };
    // The lines are cut to size already. So the renderer could not count columns, and gets the position
    // apart from them; it then takes them for another file's, and says so with a line of colons.
    let text = renderer.term_width(usize::MAX / 2).render(&[section]);
    let lines =
        text.lines().enumerate().filter(|&(index, line)| !(index == 3 && line.contains(":::")));
    lines.flat_map(|(_, line)| [line, "\n"]).collect()
}

/// The first mark is the main one, and gives the position.
pub fn of_input(name: &str, lines: &Lines, marks: &[Mark]) -> [Element<'static>; 2] {
    let ends = marks.iter().flat_map(|mark| [mark.range.start, last_of(&mark.range)]);
    let mut shown: Vec<usize> = ends.map(|offset| lines.line_of(offset)).collect();
    shown.sort_unstable();
    excerpt(name, lines, &shown, marks, true)
}

/// A rule's first line, and those after it that are indented more, or hold more of an attribute.
pub fn of_rule(rule: WrittenId, subject: &Subject) -> [Element<'static>; 2] {
    let (file, range) = (subject.file_of(rule), subject[rule].range.clone());
    let (lines, first) = (&file.lines, file.lines.line_of(range.start));
    let indent = |line| lines.text[lines.line(line)].iter().position(|c| !c.is_ascii_whitespace());
    let is_argument = subject.spec.dialect == Dialect::Lexgen
        && indent(first) == Some(range.start - lines.line(first).start);
    let goes_on = |&line: &usize| {
        indent(line) > indent(first) || is_argument && indent(line) == indent(first)
    };
    let rest = (first + 1..=lines.count()).take_while(goes_on);
    let shown: Vec<usize> = [first].into_iter().chain(rest).take(MOST_LINES_OF_RULE).collect();
    let range = range.start..range.end.min(lines.line(first).end);
    excerpt(&file.name, lines, &shown, &[Mark { range, label: None }], false)
}

fn last_of(range: &Range<usize>) -> usize {
    range.end.saturating_sub(1).max(range.start)
}

/// `shown` ascends, and has the lines on which marks start or end. Those between are folded away.
fn excerpt(
    name: &str,
    lines: &Lines,
    shown: &[usize],
    marks: &[Mark],
    folds: bool,
) -> [Element<'static>; 2] {
    // The renderer shows a few lines around the ends of a mark that has many.
    const NEAR: usize = 4;
    let (first, last) = (shown[0], shown[shown.len() - 1]);
    let ends: Vec<usize> = marks.iter().flat_map(|own| [own.range.start, own.range.end]).collect();
    let mut sheet = Sheet { text: String::new(), places: vec![None; ends.len()], ends };
    for line in first..=last {
        if shown.iter().any(|own| own.abs_diff(line) <= NEAR) {
            sheet.copy(lines.text, lines.line(line));
        } else {
            sheet.text.push('\n');
        }
    }
    let place = |index: usize| sheet.places[index].unwrap_or(sheet.text.len());
    let annotations = marks.iter().enumerate().map(|(index, mark)| {
        let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
        kind.span(place(2 * index)..place(2 * index + 1)).label(mark.label.clone())
    });
    let annotations: Vec<_> = annotations.collect();
    let Position { line, column } = lines.position(marks[0].range.start);
    [
        Origin::path(name.to_owned()).line(line).char_column(column).into(),
        Snippet::source(sheet.text).line_start(first).fold(folds).annotations(annotations).into(),
    ]
}

/// Text that is fit for a terminal, and the places in it of some offsets of the original.
struct Sheet {
    text: String,
    ends: Vec<usize>,
    places: Vec<Option<usize>>,
}

impl Sheet {
    /// Leaves out what is far from the marks in a long line.
    fn copy(&mut self, source: &[u8], line: Range<usize>) {
        let mut anchors: Vec<usize> =
            self.ends.iter().copied().filter(|end| (line.start..=line.end).contains(end)).collect();
        anchors.sort_unstable();
        if line.len() <= 2 * MARGIN || anchors.is_empty() {
            anchors = vec![line.start + MARGIN];
        }
        let mut copied = line.start;
        for anchor in anchors {
            let [from, to] = [anchor.saturating_sub(MARGIN), anchor + MARGIN]
                .map(|offset| boundary_near(source, offset.min(line.end)).clamp(copied, line.end));
            if from > copied {
                self.text.push_str("...");
            }
            self.append(source, from..to);
            copied = to;
        }
        if copied < line.end {
            self.text.push_str("...\n");
        }
    }

    fn append(&mut self, source: &[u8], range: Range<usize>) {
        let mut offset = range.start;
        for chunk in source[range].utf8_chunks() {
            let valid = chunk.valid().chars().map(|c| (c, c.len_utf8()));
            for (c, length) in valid.chain(chunk.invalid().iter().map(|_| ('\u{FFFD}', 1))) {
                self.note_place(offset + length);
                offset += length;
                match c {
                    '\r' if source.get(offset) == Some(&b'\n') => {}
                    '\r' => self.text.push('\n'),
                    // The renderer has signs for the control characters of ASCII only.
                    _ if c.is_control() && !c.is_ascii() => self.text.push('\u{FFFD}'),
                    _ => self.text.push(c),
                }
            }
        }
        self.note_place(offset + 1);
    }

    /// All ends that are `before` this offset and have no place yet are here.
    fn note_place(&mut self, before: usize) {
        for (_, place) in self.ends.iter().zip(&mut self.places).filter(|(end, _)| **end < before) {
            place.get_or_insert(self.text.len());
        }
    }
}
