//! Options of a grammar, a rule, a block or an element. Only three of them bear on a lexer.

use super::code::{Quotes, quoted_length};
use super::cursor::{Cursor, Parsed, SyntaxError};
use super::syntax::{Name, Options};

const CASE_INSENSITIVE: &str = "caseInsensitive";

/// Whose options they are.
#[derive(Clone, Copy)]
pub(super) enum Owner {
    Grammar,
    LexerRule,
    LexerBlock,
}

impl Owner {
    fn knows(self, option: &str) -> bool {
        const OF_GRAMMAR: [&str; 8] = [
            CASE_INSENSITIVE,
            "tokenVocab",
            "superClass",
            "contextSuperClass",
            "TokenLabelType",
            "language",
            "accessLevel",
            "exportMacro",
        ];
        match self {
            Self::Grammar => OF_GRAMMAR.contains(&option),
            Self::LexerRule => option == CASE_INSENSITIVE,
            Self::LexerBlock => false,
        }
    }
}

/// Takes `options {..}` if that comes next, and adds to `options`.
pub(super) fn section(cursor: &mut Cursor, owner: Owner, options: &mut Options) -> Parsed<bool> {
    if !cursor.eat_section("options") {
        return Ok(false);
    }
    while !cursor.eat("}") {
        let name = cursor.name("an option or `}`")?;
        cursor.expect("=")?;
        let value = value(cursor)?;
        cursor.expect(";")?;
        match (name.text.as_str(), value.text.as_str()) {
            (unknown, _) if !owner.knows(unknown) => {
                let help = (unknown == "greedy").then_some("to stop early, write `*?` or `+?`");
                let message = format!("the option `{unknown}` has no effect here");
                cursor.warn(name.location, message, help);
            }
            (CASE_INSENSITIVE, "true" | "false") => {
                options.ignores_case = Some((value.text == "true", name.location));
            }
            (CASE_INSENSITIVE, _) => {
                let help = "write `true` or `false`, in small letters and with no quotes";
                cursor.warn(value.location, "this value has no effect".into(), Some(help));
            }
            ("tokenVocab", text) => {
                options.vocabulary = Some(Name { text: text.trim_matches('\'').into(), ..value });
            }
            ("superClass", _) => options.base_class = Some(value),
            _ => {}
        }
    }
    Ok(true)
}

/// A literal, an action, a number, or names with dots between them.
fn value(cursor: &mut Cursor) -> Parsed<Name> {
    let start = cursor.pos;
    let mut text = match cursor.rest().chars().next() {
        Some('\'') => cursor.quoted(b'\'', "literal")?.0.text,
        Some('{') => cursor.code()?.text,
        _ => cursor.name("the option's value")?.text,
    };
    while cursor.eat(".") {
        text.extend([".", &cursor.name("a name")?.text]);
    }
    Ok(Name { text, location: cursor.location(start..cursor.previous_end) })
}

/// Passes over the `<..>` that comes next, if one does. None of these options changes a token.
pub(super) fn of_element(cursor: &mut Cursor) -> Parsed<bool> {
    let start = cursor.pos;
    if !cursor.eat("<") {
        return Ok(false);
    }
    let mut depth = 1_usize;
    while depth > 0 {
        let length = match cursor.rest().bytes().next() {
            None => return Err(SyntaxError::new(start..start + 1, "this `<` is not closed")),
            Some(b'{') => {
                cursor.code()?;
                continue;
            }
            Some(quote @ (b'\'' | b'"')) => {
                quoted_length(cursor.rest(), quote, Quotes::WithinLine).unwrap_or(1)
            }
            Some(byte) => {
                depth = depth + usize::from(byte == b'<') - usize::from(byte == b'>');
                cursor.next_length()
            }
        };
        cursor.take(length);
    }
    Ok(true)
}
