//! Refuses Rust code on which syn, which recurses, would overflow the stack.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::{Error, Result};

const MAX_BRACKETS: usize = 100;
/// Any operator or keyword can nest what follows it, as in `- - -1` or `A<A<B>>`.
const MAX_OPERATORS: usize = 120;

const NESTING_WORDS: [&str; 11] =
    ["as", "become", "box", "break", "for", "if", "match", "return", "unsafe", "while", "yield"];

const GO_ON_AFTER_BLOCK: [&str; 3] = ["as", "else", "in"];

/// Errs on the safe side, since it does not parse.
///
/// # Errors
/// At the first token that is too deep.
pub fn check(code: TokenStream) -> Result<()> {
    let mut pending = vec![(code, 0, 0)];
    while let Some((stream, brackets, outer)) = pending.pop() {
        let mut run = Run::default();
        for token in stream {
            run.add(&token);
            let operators = outer + run.operators;
            let (span, problem) = match token {
                _ if operators > MAX_OPERATORS => (
                    token.span(),
                    format!("one expression or type has more than {MAX_OPERATORS} operators"),
                ),
                TokenTree::Group(group) if brackets == MAX_BRACKETS => (
                    group.span_open(),
                    format!("brackets nest more than {MAX_BRACKETS} levels deep"),
                ),
                TokenTree::Group(group) => {
                    pending.push((group.stream(), brackets + 1, operators));
                    continue;
                }
                _ => continue,
            };
            return Err(Error::new(
                span,
                format!("{problem}; move this code to another file, and name it here"),
            ));
        }
    }
    Ok(())
}

/// The tokens since the last place where all that they began has surely ended.
#[derive(Default)]
struct Run {
    operators: usize,
    /// A comma may be between generic arguments or the parameters of a closure.
    open_angles: usize,
    has_bar: bool,
    /// The last token if it was a sign, or `}` after a block.
    previous: Option<char>,
}

impl Run {
    fn add(&mut self, token: &TokenTree) {
        let previous = self.previous.take();
        match token {
            TokenTree::Punct(punct) => {
                match punct.as_char() {
                    ';' => *self = Self::default(),
                    ',' if self.open_angles == 0 && !self.has_bar => *self = Self::default(),
                    // The pattern of an arm has ended.
                    '>' if previous == Some('=') => *self = Self::default(),
                    '#' if previous == Some('}') => *self = Self::default(),
                    ',' | '#' | '\'' => {}
                    ':' if previous == Some(':') => {}
                    '!' if previous == Some('#') => {
                        self.previous = previous;
                        return;
                    }
                    '>' => {
                        self.open_angles =
                            self.open_angles.saturating_sub(usize::from(previous != Some('-')));
                    }
                    sign => {
                        self.operators += 1;
                        self.open_angles += usize::from(sign == '<');
                        self.has_bar |= sign == '|';
                    }
                }
                self.previous = Some(punct.as_char());
            }
            TokenTree::Ident(word)
                if previous == Some('}')
                    && !GO_ON_AFTER_BLOCK.iter().any(|known| word == known) =>
            {
                *self = Self::default();
            }
            TokenTree::Ident(word) => {
                self.operators += usize::from(NESTING_WORDS.iter().any(|nesting| word == nesting));
            }
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
                self.previous = Some('}');
            }
            // Calls and indices chain, but attributes do not.
            TokenTree::Group(_) => self.operators += usize::from(previous != Some('#')),
            TokenTree::Literal(_) => {}
        }
    }
}
