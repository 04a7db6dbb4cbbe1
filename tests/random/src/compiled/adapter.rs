//! Gives every generated lexer the interface that the reference has.

use std::ops::Range;

use lexgen::{Checkpoint, Error, Lexer};
use lexgen_random_model::calls::{Groups, Item, Lex, Saved, Script};
use lexgen_random_model::rules::{Change, Unit};

use super::token::{Generated, Text, groups, item};
use super::{Extent, Origin};

pub fn visit<'s, T: Generated<'s>>(
    text: &'s [u8],
    extent: Extent,
    origin: Origin,
    visit: &mut dyn FnMut(&mut dyn Lex),
) {
    let text = T::Text::of(text);
    let mut lexer: Lexer<T> = match (origin, extent) {
        (Origin::New(script), Extent::Whole) => Lexer::with_extras(text, script.clone()),
        (Origin::New(script), Extent::Partial) => Lexer::partial_with_extras(text, script.clone()),
        (Origin::Resumed(saved), Extent::Whole) => Lexer::<T>::resume(text, typed::<T>(saved)),
        (Origin::Resumed(saved), Extent::Partial) => {
            Lexer::<T>::resume_partial(text, typed::<T>(saved))
        }
    };
    visit(&mut Adapter(&mut lexer));
}

pub fn same_context<T: Generated<'static>>(one: &Saved, other: &Saved) -> bool {
    typed::<T>(one).same_context(typed::<T>(other))
}

fn typed<'a, 's, T: Generated<'s>>(saved: &'a Saved) -> &'a Checkpoint<T::Static, Script> {
    saved.downcast_ref().unwrap()
}

pub struct Adapter<'a, 's, T: Generated<'s>>(pub &'a mut Lexer<'s, T>);

impl<'s, T: Generated<'s>> Adapter<'_, 's, T> {
    fn taken(&self, lexed: Option<Result<T, Error>>) -> Option<Item> {
        if let Some(Err(error)) = &lexed {
            assert_eq!(error.span(), self.0.span(), "an error has the lexer's span");
        }
        Some(item(lexed?))
    }
}

impl<'s, T: Generated<'s>> Lex for Adapter<'_, 's, T> {
    fn next(&mut self) -> Option<Item> {
        let lexed = self.0.next();
        self.taken(lexed)
    }

    fn peek(&self) -> Option<Item> {
        Some(item(self.0.peek()?))
    }

    fn span(&self) -> Range<usize> {
        self.0.span()
    }

    fn slice(&self) -> &[u8] {
        T::Text::bytes(self.0.slice())
    }

    fn groups(&self) -> Groups {
        groups(&|name| Some(T::Text::bytes(self.0.group(name)?)))
    }

    fn mode(&self) -> &'static str {
        self.0.mode()
    }

    fn mode_depth(&self) -> usize {
        self.0.mode_depth()
    }

    fn mode_count(&self) -> usize {
        T::MODE_COUNT
    }

    fn unit(&self) -> Unit {
        T::Text::UNIT
    }

    fn remainder(&self, most: usize) -> &[u8] {
        T::Text::UNIT.beginning(T::Text::bytes(self.0.remainder()), most)
    }

    fn bump(&mut self, bytes: usize) {
        self.0.bump(bytes);
    }

    fn shorten(&mut self, bytes: usize) {
        self.0.shorten(bytes);
    }

    fn change_mode(&mut self, change: Change) {
        match change {
            Change::Push(mode) => self.0.push_mode(mode),
            Change::Pop => self.0.pop_mode(),
            Change::Switch(mode) => self.0.switch_mode(mode),
        }
    }

    fn emit(&mut self, span: Range<usize>, holds_slice: bool) {
        let bytes = if holds_slice { T::Text::bytes(self.0.slice()) } else { &[] };
        self.0.emit(T::emitted(T::Text::of(bytes)), span);
    }

    fn rescan_in(&mut self, mode: &'static str) -> Option<Item> {
        let lexed = self.0.rescan_in(mode);
        self.taken(lexed)
    }

    fn script(&mut self) -> &mut Script {
        &mut self.0.extras
    }

    fn checkpoint(&self) -> Saved {
        Box::new(self.0.checkpoint())
    }

    fn rewind(&mut self, saved: &Saved) {
        self.0.rewind(typed::<T>(saved));
    }

    fn with_resumed(&self, visitor: &mut dyn FnMut(&mut dyn Lex)) {
        let rest = T::Text::bytes(self.0.remainder());
        visit::<T>(rest, Extent::Whole, Origin::Resumed(&self.checkpoint()), visitor);
    }

    fn with_clone(&self, visit: &mut dyn FnMut(&mut dyn Lex)) {
        visit(&mut Adapter(&mut self.0.clone()));
    }

    fn and_restore(&mut self, visit: &mut dyn FnMut(&mut dyn Lex)) {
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
