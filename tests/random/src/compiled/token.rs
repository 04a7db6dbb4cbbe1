//! What all generated token types have in common.

use lexgen::{Error, Lexgen, Reason, Source};
use lexgen_random_model::calls::{Groups, Item, Script};
use lexgen_random_model::rules::{GROUPS, Unit};

pub const REFUSED: &str = "refused";

/// The build script implements this for each token type.
pub trait Generated<'s>:
    Lexgen<
        's,
        Source = <Self as Generated<'s>>::Text,
        Extras = Script,
        Error = Error,
        Borrowing<'static> = <Self as Generated<'s>>::Static,
    > + Clone
    + Send
{
    type Text: Text + ?Sized;
    /// The type with `'static` for its lifetime, as checkpoints have it.
    type Static: Lexgen<'static, Borrowing<'s> = Self> + 'static;
    type Partner: Generated<'s, Text = Self::Text, Partner = Self>;
    const MODE_COUNT: usize;

    fn emitted(slice: &'s Self::Text) -> Self;
    fn into_item(self) -> Item;
}

pub trait Text: Source + AsRef<Self> + AsRef<[u8]> + Sync + 'static {
    const UNIT: Unit;

    fn of(bytes: &[u8]) -> &Self;
    fn bytes(slice: Self::Slice<'_>) -> &[u8];
}

impl Text for str {
    const UNIT: Unit = Unit::Char;

    fn of(bytes: &[u8]) -> &Self {
        str::from_utf8(bytes).unwrap()
    }

    fn bytes(slice: Self::Slice<'_>) -> &[u8] {
        slice.as_bytes()
    }
}

impl Text for [u8] {
    const UNIT: Unit = Unit::Byte;

    fn of(bytes: &[u8]) -> &Self {
        bytes
    }

    fn bytes(slice: Self::Slice<'_>) -> &[u8] {
        slice
    }
}

pub fn item<'s, T: Generated<'s>>(lexed: Result<T, Error>) -> Item {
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

pub fn groups<'a>(group: &dyn Fn(&str) -> Option<&'a [u8]>) -> Groups {
    GROUPS.into_iter().filter_map(|name| Some((name, group(name)?.into()))).collect()
}

/// A few seeds may have no variant with named fields.
#[allow(dead_code)]
pub fn fields<T: Text + ?Sized>(fields: &[(&'static str, Option<&T>)]) -> Groups {
    fields
        .iter()
        .filter_map(|&(name, text)| Some((name, AsRef::<[u8]>::as_ref(text?).into())))
        .collect()
}
