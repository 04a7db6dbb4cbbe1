//! Prints the tokens of a file in a language where indentation makes blocks, as in Python.

use std::process::ExitCode;

use lexgen::{ColumnUnit, Error, Lexgen, LineIndex, Reason, Span};

const SAMPLE: &str = "\
for row in rows:
    if row:  # Comments and blank lines close no block.

        total = add(total,
  row[0])
print(total)
";

#[derive(Lexgen, Clone, Copy, Debug, PartialEq)]
#[lexgen(skip r"[ \t]+", skip r"#[^\r\n]*", error = Error)]
enum Token {
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")]
    Name,
    #[regex("[0-9]+")]
    Number,
    #[regex("[:,=<>*/+-]")]
    Mark,
    #[regex(r"[(\[{]")]
    Open,
    #[regex(r"[)\]}]")]
    Close,
    #[regex(r"\r\n?|\n")]
    Newline,
    // No pattern can compare two lines, so `tokenize` adds these.
    Indent,
    Dedent,
}

fn error(span: Span, message: &'static str) -> Error {
    Error::new(span, Reason::Message(message))
}

/// Each statement ends with one `Newline`, and each `Indent` gets its `Dedent`.
fn tokenize(text: &str) -> Result<Vec<(Token, Span)>, Error> {
    let mut tokens = Vec::new();
    let mut blocks = Vec::new();
    let mut brackets = Vec::new();
    // Where the line starts, while the next token would begin a statement.
    let mut line_start = Some(text.len() - text.trim_start_matches('\u{FEFF}').len());

    for (token, span) in Token::lexer(text).spanned() {
        let token = token?;
        if token == Token::Newline {
            if brackets.is_empty() && line_start.replace(span.end).is_none() {
                tokens.push((token, span));
            }
            continue;
        }
        if let Some(start) = line_start.take() {
            change_block(text, start..span.start, &mut blocks, &mut tokens)?;
        }
        if token == Token::Open {
            brackets.push(span.clone());
        } else if token == Token::Close {
            let pair = brackets.pop().map(|open| (&text[open], &text[span.clone()]));
            if !matches!(pair, Some(("(", ")") | ("[", "]") | ("{", "}"))) {
                return Err(error(span, "this bracket matches no open one"));
            }
        }
        tokens.push((token, span));
    }

    if let Some(open) = brackets.pop() {
        return Err(error(open, "this bracket is never closed"));
    }
    let end = text.len()..text.len();
    if line_start.is_none() {
        tokens.push((Token::Newline, end.clone()));
    }
    change_block(text, end, &mut blocks, &mut tokens)?;
    Ok(tokens)
}

/// Opens or closes `blocks` until the innermost has the indentation at `span`.
///
/// Indentations are compared as text, so that no width has to be guessed for a tab.
fn change_block<'s>(
    text: &'s str,
    span: Span,
    blocks: &mut Vec<&'s str>,
    tokens: &mut Vec<(Token, Span)>,
) -> Result<(), Error> {
    let indentation = &text[span.clone()];
    let innermost = blocks.last().copied().unwrap_or_default();
    if indentation.len() > innermost.len() && indentation.starts_with(innermost) {
        blocks.push(indentation);
        tokens.push((Token::Indent, span));
        return Ok(());
    }
    while blocks.pop_if(|block| *block != indentation).is_some() {
        tokens.push((Token::Dedent, span.end..span.end));
    }
    if blocks.is_empty() && !indentation.is_empty() {
        return Err(error(span, "this indentation matches no open block"));
    }
    Ok(())
}

/// The tokens, a statement to a line, or a message with the place of the error.
fn describe(text: &str) -> Result<String, String> {
    let tokens = tokenize(text).map_err(|error| {
        let position = LineIndex::new(text).position(error.span().start, ColumnUnit::Chars);
        format!("{position}: {}", error.reason())
    })?;
    let words = tokens.into_iter().map(|(token, span)| match token {
        Token::Newline => "<Newline>\n".to_owned(),
        Token::Indent | Token::Dedent => format!("<{}> ", token.name()),
        _ => format!("{} ", &text[span]),
    });
    Ok(words.collect::<String>().trim_end().to_owned())
}

fn main() -> ExitCode {
    let description = match std::env::args().nth(1) {
        None => describe(SAMPLE),
        Some(path) => match std::fs::read_to_string(&path) {
            Ok(text) => describe(&text).map_err(|message| format!("{path}:{message}")),
            Err(error) => Err(format!("cannot read {path}: {error}")),
        },
    };
    match description {
        Ok(tokens) => {
            println!("{tokens}");
            ExitCode::SUCCESS
        }
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The tokens on one line, with braces for blocks and `;` for `Newline`.
    fn braced(text: &str) -> String {
        let tokens = describe(text).unwrap().replace('\n', " ");
        tokens.replace("<Indent>", "{").replace("<Dedent>", "}").replace("<Newline>", ";")
    }

    #[test]
    fn one_line_can_close_several_blocks() {
        assert_eq!(braced("a\n b\n  c\n   d\n e\nf\n"), "a ; { b ; { c ; { d ; } } e ; } f ;");
    }

    #[test]
    fn blank_lines_and_comments_change_no_block() {
        assert_eq!(braced("\n # x\na\n  b # y\n\n \n# z\n     # w\n  c\n"), "a ; { b ; c ; }");
    }

    #[test]
    fn lines_in_brackets_are_joined() {
        assert_eq!(braced("a\n  b(\n1, [ # x\n     2]\n )\n  c"), "a ; { b ( 1 , [ 2 ] ) ; c ; }");
    }

    #[test]
    fn the_end_closes_the_statement_and_all_blocks() {
        for ending in ["", "\n", " # x", "\n      "] {
            assert_eq!(braced(&format!("a\n b\n  c{ending}")), "a ; { b ; { c ; } }");
        }
        assert_eq!(braced(""), "");
    }

    #[test]
    fn reads_files_from_windows() {
        assert_eq!(braced("\u{FEFF}a # x\r\n\r\n\tb\r\n"), "a ; { b ; }");
    }

    #[test]
    fn refuses_inconsistent_indentation() {
        for text in ["a\n    b\n  c", "a\n\tb\n c", "a\n\tb\n    c"] {
            assert_eq!(describe(text).unwrap_err(), "3:1: this indentation matches no open block");
        }
    }

    #[test]
    fn refuses_bad_brackets_and_characters() {
        assert_eq!(describe("a(\nb").unwrap_err(), "1:2: this bracket is never closed");
        assert_eq!(describe("a(]").unwrap_err(), "1:3: this bracket matches no open one");
        assert_eq!(describe("a)").unwrap_err(), "1:2: this bracket matches no open one");
        assert_eq!(describe("a\n  ?").unwrap_err(), "2:3: unrecognized text");
    }
}
