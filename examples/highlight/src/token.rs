//! The tokens of Rust.

use lexgen::{Lexer, Lexgen};

#[derive(Lexgen, Clone, Copy, Debug, PartialEq)]
#[lexgen(skip r"\p{Pattern_White_Space}+")]
#[lexgen(subpattern name = r"[_\p{XID_Start}]\p{XID_Continue}*")]
#[lexgen(subpattern digits = "[0-9][0-9_]*", subpattern exponent = "[eE][+-]?[0-9_]*")]
#[lexgen(subpattern open_string = r#"[bc]?"([^"\\]|\\(?s:.))*"#)]
pub enum Token {
    #[regex("//.*")]
    #[nested("/*", "*/", block_comment)]
    Comment,
    #[regex(r"//(!.*|/([^/\n].*)?)")]
    DocComment,
    #[regex("^#", followed_by = "!", callback = shebang)]
    Shebang,

    #[regex("as|async|await|break|const|continue|crate|dyn|else|enum|extern|false|fn|for|if|impl")]
    #[regex("in|let|loop|match|mod|move|mut|pub|ref|return|self|Self|static|struct|super|trait")]
    #[regex("true|type|unsafe|use|where|while")]
    Keyword,
    #[regex("(r#)?(?&name)")]
    Name,
    // With a closing quote, `Character` is the longer match.
    #[regex("'(r#)?(?&name)")]
    Lifetime,

    // Any literal may have a name as its suffix.
    #[regex(r"b?'([^\\]|\\.[^'\n]*)'(?&name)?")]
    Character,
    #[regex(r#"(?&open_string)"(?&name)?"#)]
    #[regex(r##"[bc]?r(?<hashes>#*)""##, until = "\"{hashes}", callback = suffix)]
    String,
    #[regex(r"(0[bo][0-9_]+|0x[[:xdigit:]_]+|(?&digits)(\.(?&digits))?(?&exponent)?)(?&name)?")]
    // The dot of `1..2` or `1.max(2)` is not the number's.
    #[regex(r"(?&digits)\.", not_followed_by = r"[._\p{XID_Start}]")]
    Number,

    #[regex(r"[;,.(){}\[\]@#~?:$=!<>&|+*/^%-]")]
    Punctuation,

    #[regex(r"(?&open_string)\\?$")]
    #[regex(r"'\p{XID_Continue}{2,}'")]
    // Reserved for later editions.
    #[regex(r##"#[#"]"##)]
    Invalid,
    Whitespace,
}

/// What may follow a raw string within its token.
#[derive(Lexgen)]
enum Suffix {
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    Name,
}

fn block_comment(lex: &mut Lexer<Token>) -> Token {
    match lex.slice().as_bytes() {
        [_, _, b'*', b'*' | b'/', ..] => Token::Comment,
        [_, _, b'*' | b'!', ..] => Token::DocComment,
        _ => Token::Comment,
    }
}

/// `#!` starts an attribute if `[` comes next, even after comments.
fn shebang(lex: &mut Lexer<Token>) -> Token {
    let mut ahead = lex.clone();
    ahead.bump("!".len());
    if ahead.find(|token| *token != Ok(Token::Comment)).is_some() && ahead.slice() == "[" {
        return Token::Punctuation;
    }
    lex.bump(lex.remainder().find('\n').unwrap_or(lex.remainder().len()));
    Token::Shebang
}

fn suffix(lex: &mut Lexer<Token>) {
    let mut ahead = Suffix::lexer(lex.remainder());
    if let Some(Ok(Suffix::Name)) = ahead.next() {
        lex.bump(ahead.slice().len());
    }
}

/// Tokens whose texts add up to `source`.
pub fn tokens(source: &str) -> impl Iterator<Item = (Token, &str)> {
    Token::lexer(source).lossless(Token::Whitespace, Token::Invalid)
}

#[cfg(test)]
mod tests {
    use super::Token::*;
    use super::*;

    fn kinds(source: &str) -> Vec<Token> {
        tokens(source).map(|(token, _)| token).filter(|&token| token != Whitespace).collect()
    }

    #[test]
    fn tells_lifetimes_from_characters() {
        assert_eq!(
            kinds("'a 'a' 'r#fn b'\\'' 'ab'"),
            [Lifetime, Character, Lifetime, Character, Invalid]
        );
    }

    #[test]
    fn tells_keywords_from_names() {
        assert_eq!(kinds("fn r#fn fnord größe"), [Keyword, Name, Name, Name]);
    }

    #[test]
    fn tells_documentation_from_comments() {
        assert_eq!(kinds("/// a\n//! b\n/** /* c */ */ /*! d */"), [DocComment; 4]);
        assert_eq!(kinds("// a\n//// b\n/**/ /*** c */"), [Comment; 4]);
    }

    #[test]
    fn tells_a_shebang_from_an_attribute() {
        assert_eq!(kinds("#!/bin/run it\nfn"), [Shebang, Keyword]);
        assert_eq!(
            kinds("#! /* a */\n[]"),
            [Punctuation, Punctuation, Comment, Punctuation, Punctuation]
        );
    }

    #[test]
    fn what_is_never_closed_is_invalid() {
        for source in ["/* /* a */ b", "b\"a\\\" b", "r##\"a\"# b"] {
            assert_eq!(kinds(source), [Invalid], "{source}");
        }
    }
}
