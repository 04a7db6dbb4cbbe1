//! Reads commands for a dimmer, such as `set 3 128`, with no standard library and no allocator.

#![no_std]

use lexgen::Lexgen;

#[derive(Lexgen)]
#[lexgen(skip r"[ \r\n]+", ignore(ascii_case))]
enum Token {
    #[token("set")]
    Set,
    #[token("off")]
    Off,
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(u8),
}

/// The lamp and its new level, if `line` is a command.
#[must_use]
pub fn command(line: &str) -> Option<(u8, u8)> {
    let mut lexer = Token::lexer(line);
    match core::array::from_fn(|_| lexer.next()) {
        [
            Some(Ok(Token::Set)),
            Some(Ok(Token::Number(lamp))),
            Some(Ok(Token::Number(level))),
            None,
        ] => Some((lamp, level)),
        [Some(Ok(Token::Off)), Some(Ok(Token::Number(lamp))), None, None] => Some((lamp, 0)),
        _ => None,
    }
}

#[test]
fn reads_commands() {
    assert_eq!(
        ["SET 3 128\r\n", "off 2", "set 3 256"].map(command),
        [Some((3, 128)), Some((2, 0)), None]
    );
}

#[test]
fn refuses_anything_else() {
    assert_eq!(["", "set 3", "off 2 0", "set 3 128 1", "dim 3", "off -1"].map(command), [None; 6]);
}
