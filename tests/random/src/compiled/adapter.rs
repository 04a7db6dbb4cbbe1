//! Gives every generated lexer the interface that the reference has.

use std::ops::Range;

use lexgen::{Error, FilterResult, Lexer, Lexgen, Reason, Source};
use lexgen_random_model::calls::{self, Item, Lex, Notes, Script, Verdict};
use lexgen_random_model::rules::Unit;

use super::Extent;

const REFUSED: &str = "refused";

/// The build script implements this for each token type.
pub trait Generated:
    for<'s> Lexgen<'s, Source = <Self as Generated>::Text, Extras = Script, Error = Error> + 'static
{
    type Text: Text + ?Sized;
    type Partner: Generated<Text = Self::Text, Partner = Self>;

    fn into_item(self) -> Item;
}

pub trait Text: Source + 'static {
    fn of(bytes: &[u8]) -> &Self;
    fn beginning(slice: Self::Slice<'_>, most: usize) -> &[u8];
}

impl Text for str {
    fn of(bytes: &[u8]) -> &Self {
        str::from_utf8(bytes).unwrap()
    }

    fn beginning(slice: Self::Slice<'_>, most: usize) -> &[u8] {
        Unit::Char.beginning(slice.as_bytes(), most)
    }
}

impl Text for [u8] {
    fn of(bytes: &[u8]) -> &Self {
        bytes
    }

    fn beginning(slice: Self::Slice<'_>, most: usize) -> &[u8] {
        Unit::Byte.beginning(slice, most)
    }
}

pub fn visit<T: Generated>(
    text: &[u8],
    extent: Extent,
    script: Script,
    visit: &mut dyn FnMut(&mut dyn Lex),
) {
    let mut lexer = match extent {
        Extent::Whole => Lexer::<T>::with_extras(T::Text::of(text), script),
        Extent::Partial => Lexer::partial_with_extras(T::Text::of(text), script),
    };
    visit(&mut Adapter(&mut lexer));
}

pub fn on_token<T: Generated>(lexer: &mut Lexer<T>) -> FilterResult<Notes, &'static str> {
    match calls::on_token(&mut Adapter(lexer)) {
        (Verdict::Emit, notes) => FilterResult::Emit(notes),
        (Verdict::Skip, _) => FilterResult::Skip,
        (Verdict::Fail, _) => FilterResult::Error(REFUSED),
    }
}

pub fn on_skip<T: Generated>(lexer: &mut Lexer<T>) {
    calls::on_skip(&mut Adapter(lexer));
}

pub fn item<T: Generated>(lexed: Result<T, Error>) -> Item {
    match lexed {
        Ok(token) => token.into_item(),
        Err(error) => error_item(&error),
    }
}

fn error_item(error: &Error) -> Item {
    match error.reason() {
        Reason::Unmatched => Item::Unmatched,
        Reason::Unclosed => Item::Unclosed,
        Reason::ModeStackEmpty => Item::NothingToPop,
        Reason::Message(REFUSED) => Item::Refused,
        _ => panic!("no rule can give {error:?}"),
    }
}

struct Adapter<'a, 's, T: Generated>(&'a mut Lexer<'s, T>);

impl<T: Generated> Lex for Adapter<'_, '_, T> {
    fn next(&mut self) -> Option<Item> {
        let lexed = self.0.next()?;
        if let Err(error) = &lexed {
            assert_eq!(error.span(), self.0.span(), "an error has the lexer's span");
        }
        Some(item(lexed))
    }

    fn peek(&self) -> Option<Item> {
        Some(item(self.0.peek()?))
    }

    fn span(&self) -> Range<usize> {
        self.0.span()
    }

    fn mode(&self) -> &'static str {
        self.0.mode()
    }

    fn remainder(&self, most: usize) -> &[u8] {
        T::Text::beginning(self.0.remainder(), most)
    }

    fn bump(&mut self, bytes: usize) {
        self.0.bump(bytes);
    }

    fn script(&mut self) -> &mut Script {
        &mut self.0.extras
    }

    fn with_clone(&self, visit: &mut dyn FnMut(&mut dyn Lex)) {
        visit(&mut Adapter(&mut self.0.clone()));
    }

    fn and_rewind(&mut self, visit: &mut dyn FnMut(&mut dyn Lex)) {
        let saved = self.0.clone();
        visit(self);
        *self.0 = saved;
    }

    fn as_partner(&mut self, visit: &mut dyn FnMut(&mut dyn Lex)) {
        let stand_in = Lexer::with_extras(T::Text::of(&[]), Script::idle());
        let mut partner = std::mem::replace(self.0, stand_in).morph::<T::Partner>();
        visit(&mut Adapter(&mut partner));
        *self.0 = partner.morph();
    }
}
