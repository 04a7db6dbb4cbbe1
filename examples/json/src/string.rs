//! A second lexer, for the inside of a string.

use lexgen::{Error, Lexer, Lexgen, Reason};

#[derive(Lexgen)]
#[lexgen(error = Error, subpattern unicode = r"\\u[[:xdigit:]]{4}")]
enum Piece<'s> {
    #[regex(r"[^\\\x00-\x1F]+")]
    Plain(&'s str),
    #[regex(r#"\\["\\/]"#, |lex| &lex.slice()[1..])]
    #[token(r"\b", |_| "\x08")]
    #[token(r"\f", |_| "\x0C")]
    #[token(r"\n", |_| "\n")]
    #[token(r"\r", |_| "\r")]
    #[token(r"\t", |_| "\t")]
    Escape(&'s str),
    /// A whole run, so that the halves of a surrogate pair stay together.
    #[regex("(?&unicode)+", decode_utf16)]
    Unicode(String),
}

fn decode_utf16<'s>(lex: &mut Lexer<'s, Piece<'s>>) -> Result<String, &'static str> {
    let units = lex.slice().split(r"\u").filter_map(|hex| u16::from_str_radix(hex, 16).ok());
    char::decode_utf16(units).collect::<Result<_, _>>().map_err(|_| "half of a surrogate pair")
}

/// The text that a string literal stands for. An error's span is within the literal.
pub fn unescape(literal: &str) -> Result<String, Error> {
    let mut lexer = Piece::lexer(&literal[..literal.len() - 1]);
    lexer.bump('"'.len_utf8());
    let mut text = String::new();
    for piece in lexer {
        match piece {
            Ok(Piece::Plain(piece) | Piece::Escape(piece)) => text += piece,
            Ok(Piece::Unicode(piece)) => text += &piece,
            Err(error) if error.reason() == Reason::Unmatched => {
                let reason = Reason::Message("invalid escape or control character");
                return Err(Error::new(error.span(), reason));
            }
            Err(error) => return Err(error),
        }
    }
    Ok(text)
}
