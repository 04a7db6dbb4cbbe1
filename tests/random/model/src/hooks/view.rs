//! What a hook can see and do, in the reference and in a generated lexer alike.

use std::ops::Range;

/// Every grammar declares these first, so they have the numbers from 1.
pub const MADE_TOKENS: [&str; 2] = ["MADE", "OTHER"];

/// A token's name and channel, or the reason for an error. Spans count from the start of the input.
pub type Lexed = (Result<(String, u32), String>, Range<usize>);

#[derive(Clone, Copy, Debug)]
pub enum Fact {
    Text,
    Span,
    Line,
    Column,
    StartLine,
    StartColumn,
    Look(i32),
    Previous,
    Channel,
    Mode,
    ModeStack,
}

#[derive(Clone, Debug)]
pub enum Step {
    SetToken(&'static str),
    Skip,
    More,
    Fail,
    SetChannel(u32),
    Push(&'static str),
    Pop,
    Switch(&'static str),
    /// By a character, if there is one.
    Bump,
    /// By a character, if the text has one.
    Shorten,
    /// With the present span, or an empty one at its end.
    Emit {
        token: &'static str,
        channel: u32,
        is_empty: bool,
    },
    EmitPresent,
}

pub trait View {
    /// As `Debug` prints it.
    fn fact(&self, fact: Fact) -> String;

    /// Where [`Fact::Text`] is.
    fn place(&self) -> Range<usize>;

    fn take(&mut self, step: &Step);
}
