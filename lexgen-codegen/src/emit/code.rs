//! Generated code as lines of text, with holes for the user's own tokens.
//!
//! Text keeps its comments and its layout, which a stream of tokens cannot. The holes keep their
//! spans, so that rustc's errors point at the user's code.

use proc_macro2::{Group, TokenStream, TokenTree};

/// A space at which a long line may be broken.
pub(super) const SOFT: char = '\u{1}';
/// These enclose the number of a fragment.
const HOLE: [char; 2] = ['\u{2}', '\u{3}'];

const WIDTH: usize = 120;
const INDENT: &str = "    ";
/// A list up to this length shares the line of its brackets.
const SHORT_LIST: usize = 104;

/// What a fragment is in Rust's grammar, which a formatter has to know.
#[derive(Clone, Copy)]
pub enum Kind {
    Attributes,
    Expression,
    /// What stands between the angle brackets of an `impl`.
    Parameters,
    Type,
    WhereClause,
}

/// The code that holds tokens of the user's.
#[derive(Default)]
pub(super) struct Fragments(Vec<(Kind, TokenStream)>);

impl Fragments {
    /// The text that stands for `tokens`.
    pub fn hole(&mut self, kind: Kind, tokens: &TokenStream) -> String {
        self.0.push((kind, tokens.clone()));
        format!("{}{}{}", HOLE[0], self.0.len() - 1, HOLE[1])
    }

    fn get(&self, number: &str) -> &(Kind, TokenStream) {
        &self.0[number.parse::<usize>().expect("a hole has a number")]
    }

    /// The text of `lines` with their holes filled, only to compare it.
    pub fn filled_in(&self, lines: &Lines) -> String {
        let parts = lines.lines.iter().flat_map(|line| line.text.split(HOLE).enumerate());
        parts
            .map(
                |(index, part)| {
                    if index % 2 == 1 { self.get(part).1.to_string() } else { part.into() }
                },
            )
            .collect()
    }
}

struct Line {
    depth: usize,
    text: String,
    /// Where it is broken, the rest is indented further.
    hangs: bool,
}

#[derive(Default)]
pub(super) struct Lines {
    lines: Vec<Line>,
    depth: usize,
}

impl Lines {
    pub fn len(&self) -> usize {
        self.lines.len()
    }

    pub fn line(&mut self, text: impl Into<String>) {
        self.lines.push(Line { depth: self.depth, text: text.into(), hangs: true });
    }

    pub fn blank(&mut self) {
        self.line("");
    }

    /// A line after which the others are indented, until [`close`](Self::close).
    pub fn open(&mut self, text: impl Into<String>) {
        self.line(text);
        self.depth += 1;
    }

    pub fn close(&mut self, text: impl Into<String>) {
        self.unindent();
        self.line(text);
    }

    pub fn unindent(&mut self) {
        self.depth -= 1;
    }

    pub fn append(&mut self, other: Self) {
        let lines = other.lines.into_iter();
        self.lines.extend(lines.map(|line| Line { depth: line.depth + self.depth, ..line }));
    }

    /// `inner`, indented between two lines.
    pub fn enclose(&mut self, opening: impl Into<String>, inner: Self, closing: &str) {
        self.open(opening);
        self.append(inner);
        self.close(closing);
    }

    /// Adds `text` to the end of the last line.
    pub fn end_with(&mut self, text: &str) {
        if let Some(line) = self.lines.last_mut() {
            line.text.push_str(text);
        }
    }

    /// Text whose broken lines all start in one column.
    pub fn filled(&mut self, text: String) {
        self.lines.push(Line { depth: self.depth, text, hangs: false });
    }

    /// Items with commas between them, as many to a line as fit.
    pub fn list(&mut self, opening: &str, items: &[String], closing: &str) {
        let items = items.join(&format!(",{SOFT}"));
        if items.is_empty() || opening.len() + items.len() + closing.len() <= SHORT_LIST {
            return self.line(format!("{opening}{items}{closing}"));
        }
        self.open(opening.trim_end());
        self.filled(items + ",");
        self.close(closing);
    }

    /// As `list`, with a comma after the last item even where all fit one line.
    pub fn terminated_list(&mut self, opening: &str, items: &[String], closing: &str) {
        let (first, has_items) = (self.len(), !items.is_empty());
        self.list(opening, items, "");
        if self.len() == first + 1 && has_items {
            self.end_with(",");
        }
        self.end_with(closing);
    }

    /// The text, if it is a single line.
    pub fn single(&self) -> Option<&str> {
        if let [only] = &self.lines[..] { Some(&only.text) } else { None }
    }
}

/// Generated items.
pub struct Code {
    pub(super) lines: Lines,
    pub(super) fragments: Fragments,
}

impl Code {
    /// For the derive.
    ///
    /// # Panics
    /// If the emitter has a fault.
    pub fn to_tokens(&self) -> TokenStream {
        let mut text = String::new();
        for line in &self.lines.lines {
            text.push_str(&line.text);
            text.push('\n');
        }
        let text = text.replace(SOFT, " ").replace(HOLE[0], "$").replace(HOLE[1], " ");
        self.filled(text.parse().expect("generated code is Rust"))
    }

    /// `tokens`, with a fragment in the place of each `$` and its number.
    fn filled(&self, tokens: TokenStream) -> TokenStream {
        let (mut tokens, mut result) = (tokens.into_iter(), Vec::new());
        while let Some(token) = tokens.next() {
            match token {
                TokenTree::Punct(sign) if sign.as_char() == '$' => {
                    let number = tokens.next().map(|number| number.to_string());
                    result.extend(self.fragments.get(&number.unwrap_or_default()).1.clone());
                }
                TokenTree::Group(group) => {
                    result.push(Group::new(group.delimiter(), self.filled(group.stream())).into());
                }
                other => result.push(other),
            }
        }
        result.into_iter().collect()
    }

    /// For a file, `depth` levels in. `format` prints a fragment from the first column on.
    pub fn to_text(&self, depth: usize, format: &dyn Fn(Kind, &TokenStream) -> String) -> String {
        let mut text = String::new();
        for line in &self.lines.lines {
            let indent = INDENT.repeat(depth + line.depth);
            let mut parts = line.text.split(HOLE[0]);
            let mut whole = parts.next().unwrap_or_default().to_owned();
            for (number, rest) in parts.filter_map(|part| part.split_once(HOLE[1])) {
                let (kind, tokens) = self.fragments.get(number);
                whole += &format(*kind, tokens).replace('\n', &format!("\n{indent}"));
                whole += rest;
            }
            write_broken(&whole, &indent, line.hangs, &mut text);
        }
        text
    }
}

fn write_broken(line: &str, indent: &str, hangs: bool, text: &mut String) {
    let mut column = 0;
    for piece in line.split(SOFT).filter(|piece| !piece.is_empty()) {
        let start = text.len();
        if column == 0 {
            text.push_str(indent);
        } else if column + 1 + piece.find('\n').unwrap_or(piece.len()) <= WIDTH {
            text.push(' ');
        } else {
            text.extend(["\n", indent, if hangs { INDENT } else { "" }]);
        }
        text.push_str(piece);
        let added = text.len() - start;
        column = text[start..].rfind('\n').map_or(column + added, |index| added - index - 1);
    }
    text.push('\n');
}
