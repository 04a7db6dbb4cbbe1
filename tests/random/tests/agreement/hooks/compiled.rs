//! The generated lexer of each grammar, with no token type, so that the checks are compiled once.

// Seeds are printed as one would type them.
#![allow(clippy::unreadable_literal)]

use std::any::Any;
use std::io::Read;

use lexgen::{
    AntlrToken, Checkpoint, Error, Lexer, Lexgen, Span, Stream, Streamable, Tokens, Unborrowed,
};
use lexgen_random_model::hooks::{Lexed, Script};

/// Leads the methods that a grammar has, and the provided ones, to the script.
macro_rules! scripted {
    (@holds) => {
        fn holds(&mut self, lex: &mut Lex<'_>, number: i32) -> bool {
            self.holds(number.try_into().unwrap(), &Shown(lex, self.origin))
        }
    };
    (@act) => {
        fn act(&mut self, lex: &mut Lex<'_>, number: i32) {
            self.act(number.try_into().unwrap(), &mut Shown(lex, self.origin));
        }
    };
    ($($method:ident)*) => {
        use crate::hooks::shown::Shown;

        impl Hooks for super::Script {
            $(scripted!(@$method);)*

            fn on_token(&mut self, lex: &mut Lex<'_>, token: Token) {
                self.on_token(lexgen::Lexgen::name(&token), &mut Shown(lex, self.origin));
            }

            fn on_yield(&mut self, token: Token, span: lexgen::Span, channel: u32) {
                let span = self.origin + span.start..self.origin + span.end;
                self.on_yield(lexgen::Lexgen::name(&token), span, channel);
            }

            fn on_end(&mut self, lex: &mut Lex<'_>) {
                self.on_end(&mut Shown(lex, self.origin));
            }
        }
    };
}

macro_rules! compiled {
    ($seed:literal, $token:ty) => {
        Compiled {
            seed: $seed,
            lexer: |text, start| {
                let typed =
                    |saved| <dyn Any>::downcast_ref::<Checkpoint<$token, Script>>(saved).unwrap();
                Box::new(match *start {
                    Start::Whole(script) => Lexer::<$token>::with_extras(text, script.clone()),
                    Start::Partial(script) => Lexer::partial_with_extras(text, script.clone()),
                    Start::Resumed(saved) => Lexer::resume(text, typed(&**saved)),
                    Start::ResumedPartial(saved) => Lexer::resume_partial(text, typed(&**saved)),
                })
            },
            stream: streamed::<$token>,
        }
    };
}

lexgen::include_lexer!("hooked");

pub trait Hooked:
    for<'s> Lexgen<'s, Source = str, Extras = Script, Error = Error, Borrowing<'static> = Self>
    + AntlrToken
{
}

impl<T> Hooked for T where
    T: for<'s> Lexgen<'s, Source = str, Extras = Script, Error = Error, Borrowing<'static> = T>
        + AntlrToken
{
}

pub type Saved = Box<dyn Any>;
pub type Running<'s> = Box<dyn AnyLexer<'s> + 's>;

pub enum Start<'a> {
    Whole(&'a Script),
    Partial(&'a Script),
    Resumed(&'a Saved),
    ResumedPartial(&'a Saved),
}

type Streamed = Result<(Vec<Lexed>, Script), String>;

pub struct Compiled {
    pub seed: u64,
    pub lexer: for<'s> fn(&'s str, &Start) -> Running<'s>,
    /// It takes the stream's `read_ahead`.
    pub stream: fn(&mut dyn Read, Option<usize>, &Script) -> Streamed,
}

pub trait AnyLexer<'s> {
    fn next(&mut self) -> Option<Lexed>;
    /// The name of the next token, or the reason for an error.
    fn peek(&self) -> Option<Result<String, String>>;
    /// All that is left, by way of a buffer.
    fn in_bulk(&mut self) -> Vec<Lexed>;
    fn span(&self) -> Span;
    fn script(&mut self) -> &mut Script;
    fn copy(&self) -> Running<'s>;
    fn checkpoint(&self) -> Saved;
    fn rewind(&mut self, saved: &Saved);
}

impl<'s, T: Hooked> AnyLexer<'s> for Lexer<'s, T> {
    fn next(&mut self) -> Option<Lexed> {
        let token = named(Iterator::next(self)?).map(|name| (name, self.channel()));
        let (Span { start, end }, origin) = (self.span(), self.extras.origin);
        Some((token, origin + start..origin + end))
    }

    fn peek(&self) -> Option<Result<String, String>> {
        self.peek().map(named)
    }

    fn in_bulk(&mut self) -> Vec<Lexed> {
        let mut tokens = Tokens::new();
        tokens.fill(self).unwrap();
        let lexed = |(index, (token, span)): (_, (Result<&T, &Error>, _))| {
            let name = named(token.copied().map_err(Clone::clone));
            (name.map(|name| (name, tokens.channel(index).unwrap())), span)
        };
        tokens.iter().enumerate().map(lexed).collect()
    }

    fn span(&self) -> Span {
        self.span()
    }

    fn script(&mut self) -> &mut Script {
        &mut self.extras
    }

    fn copy(&self) -> Running<'s> {
        Box::new(self.clone())
    }

    fn checkpoint(&self) -> Saved {
        Box::new(self.checkpoint())
    }

    fn rewind(&mut self, saved: &Saved) {
        self.rewind(saved.downcast_ref().unwrap());
    }
}

fn named<T: Hooked>(token: Result<T, Error>) -> Result<String, String> {
    token.map(|token| token.name().into()).map_err(|error| format!("{:?}", error.reason()))
}

fn streamed<T>(reader: &mut dyn Read, read_ahead: Option<usize>, script: &Script) -> Streamed
where
    T: Hooked + Unborrowed<Error = Error> + Streamable<Extras = Script>,
{
    let stream = Stream::<T, _>::with_extras(reader, script.clone());
    let mut stream = read_ahead.into_iter().fold(stream, Stream::read_ahead);
    let mut tokens = Vec::new();
    while let Some(token) = stream.next() {
        let token = named(token.map_err(|error| error.to_string())?);
        let [start, end] = [stream.span().start, stream.span().end].map(usize::try_from);
        tokens.push((token.map(|name| (name, stream.channel())), start.unwrap()..end.unwrap()));
    }
    Ok((tokens, stream.extras().clone()))
}
