//! Refuses Rust code on which syn, which recurses, would overflow the stack.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use syn::{Error, Result};

const MAX_BRACKETS: usize = 100;
/// Any operator or keyword can nest what follows it, as in `- - -1` or `A<A<B>>`.
const MAX_OPERATORS: usize = 120;

const NESTING_WORDS: [&str; 11] =
    ["as", "become", "box", "break", "for", "if", "match", "return", "unsafe", "while", "yield"];

/// The other words that can come before an expression, and so are no operand.
const LEADING_WORDS: [&str; 10] =
    ["async", "const", "else", "gen", "in", "let", "move", "mut", "static", "use"];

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
    /// For each `<` that is open, whether it may begin generic arguments, which have commas.
    angles: Vec<bool>,
    bars: Bars,
    previous: Previous,
}

/// Whether a comma may be between the parameters of a closure.
#[derive(Clone, Copy, Default, PartialEq)]
enum Bars {
    #[default]
    Outside,
    Inside,
    Unknown,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Previous {
    #[default]
    Nothing,
    Sign(char),
    /// The first half of the operator `||`.
    Or,
    Keyword,
    Name,
    Label,
    /// A literal, or brackets that end an operand.
    Value,
    Block,
}

impl Run {
    fn add(&mut self, token: &TokenTree) {
        let previous = self.previous;
        self.previous = match token {
            TokenTree::Punct(punct) => self.add_sign(punct.as_char(), punct.spacing()),
            TokenTree::Ident(_) if previous == Previous::Sign('\'') => Previous::Label,
            TokenTree::Ident(word) => self.add_word(&word.to_string()),
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => Previous::Block,
            // Calls and indices chain, but attributes do not.
            TokenTree::Group(_) if previous == Previous::Sign('#') => Previous::Nothing,
            TokenTree::Group(group) => {
                self.operators += 1;
                if group.delimiter() == Delimiter::None { Previous::Name } else { Previous::Value }
            }
            TokenTree::Literal(_) => Previous::Value,
        };
    }

    fn add_word(&mut self, word: &str) -> Previous {
        if self.previous == Previous::Block && !GO_ON_AFTER_BLOCK.contains(&word) {
            *self = Self::default();
        }
        if matches!(word, "if" | "in") {
            self.doubt_parameters();
        }
        let nests = NESTING_WORDS.contains(&word);
        self.operators += usize::from(nests);
        if nests || LEADING_WORDS.contains(&word) { Previous::Keyword } else { Previous::Name }
    }

    fn add_sign(&mut self, sign: char, spacing: Spacing) -> Previous {
        let is_in_list = self.angles.last() == Some(&true) || self.bars != Bars::Outside;
        match (self.previous, sign) {
            // `=>` ends the pattern of an arm.
            (_, ';') | (Previous::Sign('='), '>') | (Previous::Block, '#') => {
                *self = Self::default();
                return if sign == '#' { Previous::Sign(sign) } else { Previous::Nothing };
            }
            (_, ',') if !is_in_list => *self = Self::default(),
            (Previous::Sign('#'), '!') => return self.previous,
            (_, ',' | '#' | '\'') | (Previous::Sign(':'), ':') | (Previous::Sign('-'), '>') => {}
            (_, '>') => drop(self.angles.pop()),
            _ => return self.add_operator(sign, spacing),
        }
        Previous::Sign(sign)
    }

    fn add_operator(&mut self, sign: char, spacing: Spacing) -> Previous {
        self.operators += 1;
        match (self.previous, sign) {
            (Previous::Name | Previous::Keyword | Previous::Sign(':'), '<') => {
                self.angles.push(true);
            }
            // A comparison, a shift, or a qualified path such as `<A as B>::C`.
            (_, '<') => self.angles.push(false),
            (Previous::Sign('<'), '=') => drop(self.angles.pop()),
            (_, '=') => self.doubt_parameters(),
            (_, '|') => return self.add_bar(spacing),
            _ => {}
        }
        Previous::Sign(sign)
    }

    fn add_bar(&mut self, spacing: Spacing) -> Previous {
        self.bars = match (self.bars, self.previous) {
            (Bars::Inside, _) | (Bars::Outside, Previous::Or) => Bars::Outside,
            (Bars::Outside, Previous::Name | Previous::Value | Previous::Sign('?')) => {
                return if spacing == Spacing::Joint { Previous::Or } else { Previous::Sign('|') };
            }
            // Either an operand has ended, or a closure begins.
            (Bars::Unknown, _)
            | (_, Previous::Block | Previous::Label | Previous::Sign('>' | '.')) => Bars::Unknown,
            _ => Bars::Inside,
        };
        Previous::Sign('|')
    }

    /// The bar that seemed to begin a closure may have begun a pattern.
    fn doubt_parameters(&mut self) {
        if self.bars == Bars::Inside {
            self.bars = Bars::Unknown;
        }
    }
}
