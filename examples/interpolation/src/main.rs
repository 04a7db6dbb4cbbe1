//! Parses the first argument, such as `"sum: ${a + 1}"`, into a rowan tree that keeps every byte.

use std::iter::Peekable;
use std::process::ExitCode;

use lexgen::{ColumnUnit, Lexgen, LineIndex, Lossless};
use rowan::GreenNodeBuilder;

use syntax::{Kind, Node};

mod syntax;

const SAMPLE: &str = r#""Dear ${title + " ${name}"},\n you owe $${debt + 1}""#;

/// The parser recurses, so deeper input could overflow the stack.
const MAX_DEPTH: usize = 64;

/// An offset and a message.
type Problem = (usize, &'static str);

struct Parser<'s> {
    tokens: Peekable<Lossless<'s, Kind>>,
    offset: usize,
    tree: GreenNodeBuilder<'static>,
    problems: Vec<Problem>,
}

impl Parser<'_> {
    fn expression(&mut self, depth: usize) {
        self.tree.start_node(Kind::Expression.into());
        self.operand(depth);
        while !matches!(self.peek(), None | Some(Kind::Close)) {
            self.expect(Kind::Plus, "expected `+`");
            self.operand(depth);
        }
        self.tree.finish_node();
    }

    fn operand(&mut self, depth: usize) {
        match self.peek() {
            Some(Kind::Name | Kind::Number) => self.advance(),
            Some(Kind::Quote) if depth < MAX_DEPTH => self.string(depth),
            Some(Kind::Quote) => {
                self.report("nested too deeply");
                while self.tokens.peek().is_some() {
                    self.advance();
                }
            }
            _ => self.report("expected a name, a number or a string"),
        }
    }

    fn string(&mut self, depth: usize) {
        self.tree.start_node(Kind::String.into());
        self.advance();
        loop {
            match self.peek() {
                None | Some(Kind::Quote) => break,
                Some(Kind::Open) => self.interpolation(depth),
                Some(_) => self.advance(),
            }
        }
        self.expect(Kind::Quote, "expected `\"`");
        self.tree.finish_node();
    }

    fn interpolation(&mut self, depth: usize) {
        self.tree.start_node(Kind::Interpolation.into());
        self.advance();
        self.expression(depth + 1);
        self.expect(Kind::Close, "expected `}`");
        self.tree.finish_node();
    }

    /// The next token that the grammar knows. Whatever comes before it goes into the tree.
    fn peek(&mut self) -> Option<Kind> {
        loop {
            match self.tokens.peek()?.0 {
                Kind::Blank => {}
                Kind::Invalid => self.report("unexpected character"),
                kind => return Some(kind),
            }
            self.advance();
        }
    }

    fn advance(&mut self) {
        if let Some((kind, text)) = self.tokens.next() {
            self.tree.token(kind.into(), text);
            self.offset += text.len();
        }
    }

    fn expect(&mut self, kind: Kind, message: &'static str) {
        if self.peek() == Some(kind) { self.advance() } else { self.report(message) }
    }

    fn report(&mut self, message: &'static str) {
        // A second problem in one place follows from the first.
        if self.problems.last().is_none_or(|&(offset, _)| offset < self.offset) {
            self.problems.push((self.offset, message));
        }
    }
}

fn parse(text: &str) -> (Node, Vec<Problem>) {
    let tokens = Kind::lexer(text).lossless(Kind::Blank, Kind::Invalid).peekable();
    let mut parser = Parser { tokens, offset: 0, tree: GreenNodeBuilder::new(), problems: vec![] };
    parser.tree.start_node(Kind::Root.into());
    // This reads to the end, as the lexer makes a `}` with no `${` invalid.
    parser.expression(0);
    parser.tree.finish_node();
    (Node::new_root(parser.tree.finish()), parser.problems)
}

fn main() -> ExitCode {
    let text = std::env::args().nth(1).unwrap_or_else(|| SAMPLE.to_owned());
    let (tree, problems) = parse(&text);
    print!("{tree:#?}");
    let lines = LineIndex::new(&text);
    for &(offset, message) in &problems {
        eprintln!("{}: {message}", lines.position(offset, ColumnUnit::Chars));
    }
    if problems.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn texts_of(kind: Kind, tree: &Node) -> Vec<String> {
        let elements = tree.descendants_with_tokens().filter(|element| element.kind() == kind);
        elements.map(|element| element.to_string()).collect()
    }

    #[test]
    fn nests_strings_and_code() {
        let (tree, problems) = parse(SAMPLE);
        assert_eq!(problems, []);
        let interpolations = [r#"${title + " ${name}"}"#, "${name}", "${debt + 1}"];
        assert_eq!(texts_of(Kind::Interpolation, &tree), interpolations);
        assert_eq!(texts_of(Kind::Name, &tree), ["title", "name", "debt"]);
        assert_eq!(texts_of(Kind::Text, &tree), ["Dear ", " ", ",", " you owe ", "$"]);
    }

    #[test]
    fn an_escaped_dollar_opens_nothing() {
        let (tree, problems) = parse(r#""\${a}""#);
        assert_eq!((texts_of(Kind::Text, &tree), problems), (vec!["{a}".to_owned()], vec![]));
    }

    #[test]
    fn reports_problems_and_goes_on() {
        assert_eq!(parse(r#""a"#).1, [(2, "expected `\"`")]);
        assert_eq!(parse(r#""${a"#).1, [(4, "expected `}`")]);
        assert_eq!(parse("a }").1, [(2, "unexpected character")]);
        assert_eq!(
            parse(r#""\q${}" b"#).1,
            [
                (1, "unexpected character"),
                (5, "expected a name, a number or a string"),
                (8, "expected `+`")
            ]
        );
    }

    #[test]
    fn limits_the_depth() {
        let text = "\"${".repeat(10_000);
        let (tree, problems) = parse(&text);
        assert_eq!(problems[0], (3 * MAX_DEPTH, "nested too deeply"));
        assert_eq!(tree.to_string(), text);
    }

    #[test]
    fn the_tree_has_the_text_of_any_input() {
        let pieces = ["", "\"", "${", "}", "\\", "a", "+", " ", "\u{FEFF}"];
        let mut texts = vec![String::new()];
        for _ in 0..4 {
            texts =
                texts.iter().flat_map(|text| pieces.map(|piece| text.clone() + piece)).collect();
        }
        for text in texts {
            assert_eq!(parse(&text).0.to_string(), text);
        }
    }
}
