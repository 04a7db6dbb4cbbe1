//! Runs programs. A call that would panic, or of which the manual says nothing, is left out.

use super::{Call, Groups, Item, Lex, Note, Notes, Place};
use crate::rules::{Change, MODES};

/// What a program must remember to make only valid calls. It is in the extras, so that clones and
/// checkpoints have it too.
#[derive(Clone, Copy, Default)]
#[allow(clippy::struct_excessive_bools)]
pub struct Bearings {
    pub latest: Latest,
    pub is_in_callback: bool,
    /// Another token type may look further behind than a checkpoint does.
    pub is_resumed: bool,
    /// `resume` panics while such a token waits.
    pub has_emitted_slice: bool,
    /// `morph` panics while any do.
    pub waiting_tokens: usize,
    pub is_error_waiting: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Latest {
    #[default]
    Nothing,
    Scanned,
    MaybeQueued,
}

/// Adds a note for each call.
pub fn run(program: &[Call], lexer: &mut dyn Lex, notes: &mut Notes) {
    for call in program {
        let item = make(call, lexer, notes);
        let groups = if matches!(call, Call::Look) { lexer.groups() } else { Groups::new() };
        notes.push(Note { item, span: lexer.span(), mode: lexer.mode(), groups });
    }
}

fn make(call: &Call, lexer: &mut dyn Lex, notes: &mut Notes) -> Option<Item> {
    let Bearings {
        latest, is_in_callback, has_emitted_slice, is_resumed, is_error_waiting, ..
    } = lexer.script().bearings;
    let mode_count = lexer.mode_count();
    let mode = |number: &usize| MODES[number % mode_count];
    match call {
        Call::Bump(_) if latest == Latest::MaybeQueued => {}
        Call::Shorten(_) | Call::Rescan(_) if latest != Latest::Scanned => {}
        // The script does that last, where it is clear whose error it is.
        Call::Pop if is_in_callback && lexer.mode_depth() == 0 => {}
        Call::Rescan(_) if is_error_waiting => {}
        Call::Morph(_) if is_resumed => {}
        Call::Resume(_) if has_emitted_slice => {}

        Call::Next => return take(lexer, |lexer| lexer.next()),
        Call::Rescan(number) => {
            lexer.script().bearings.waiting_tokens = 0;
            return take(lexer, |lexer| lexer.rescan_in(mode(number)));
        }
        Call::Peek => return lexer.peek(),
        Call::Look => {
            // A stream may have dropped the text of a queued token.
            let slice =
                if is_in_callback && latest == Latest::MaybeQueued { &[] } else { lexer.slice() };
            return Some(Item::Seen(lexer.mode_depth(), slice.into()));
        }
        Call::Remainder => drop(lexer.remainder(0).len()),
        // Without `remainder`, so that `bump` alone must refuse a stream.
        Call::Bump(0) => lexer.bump(0),
        Call::Bump(most) => lexer.bump(lexer.remainder(*most).len()),
        Call::Shorten(most) => shorten(lexer, *most),
        Call::Push(number) => lexer.change_mode(Change::Push(mode(number))),
        Call::Pop => {
            lexer.script().bearings.is_error_waiting |= lexer.mode_depth() == 0;
            lexer.change_mode(Change::Pop);
        }
        Call::Switch(number) => lexer.change_mode(Change::Switch(mode(number))),
        Call::Emit(place) => emit(lexer, *place),
        Call::Clone(inner) => lexer.with_clone(&mut |lexer| run(inner, lexer, notes)),
        Call::Restore(inner) => lexer.and_restore(&mut |lexer| run(inner, lexer, notes)),
        Call::Morph(inner) => {
            empty_queue(lexer, notes);
            lexer.as_partner(&mut |lexer| {
                run(inner, lexer, notes);
                empty_queue(lexer, notes);
            });
        }
        Call::Resume(inner) => lexer.with_resumed(&mut |lexer| {
            let bearings = &mut lexer.script().bearings;
            (bearings.latest, bearings.is_resumed) = (Latest::Nothing, true);
            run(inner, lexer, notes);
        }),
        Call::Rewind(inner) | Call::Replay(inner) => {
            let before = lexer.checkpoint();
            run(inner, lexer, notes);
            let after = matches!(call, Call::Replay(_)).then(|| lexer.checkpoint());
            lexer.rewind(&before);
            if let Some(after) = after {
                run(&[Call::Next], lexer, notes);
                lexer.rewind(&after);
            }
        }
    }
    None
}

fn take(lexer: &mut dyn Lex, call: impl FnOnce(&mut dyn Lex) -> Option<Item>) -> Option<Item> {
    let item = call(lexer);
    let Bearings { latest, waiting_tokens, is_error_waiting, .. } = &mut lexer.script().bearings;
    match item {
        Some(Item::Emitted(_)) => *waiting_tokens -= 1,
        _ => *is_error_waiting = false,
    }
    *latest = match &item {
        None => Latest::Nothing,
        Some(Item::Emitted(_) | Item::NothingToPop) => Latest::MaybeQueued,
        // Its callback may have taken more tokens, and has kept track.
        Some(item) if item.has_notes() || *item == Item::Refused => *latest,
        Some(_) => Latest::Scanned,
    };
    item
}

fn empty_queue(lexer: &mut dyn Lex, notes: &mut Notes) {
    while let Bearings { waiting_tokens: 1.., .. } | Bearings { is_error_waiting: true, .. } =
        lexer.script().bearings
    {
        run(&[Call::Next], lexer, notes);
    }
}

fn shorten(lexer: &mut dyn Lex, most: usize) {
    let (slice, unit) = (lexer.slice(), lexer.unit());
    let mut lengths = slice.len().saturating_sub(most).max(1)..;
    let length = lengths.find(|&length| unit.is_boundary(slice, length)).unwrap();
    lexer.shorten(slice.len() - length);
}

fn emit(lexer: &mut dyn Lex, place: Place) {
    let span = lexer.span();
    let bearings = &mut lexer.script().bearings;
    let holds_slice = matches!(place, Place::Whole) && bearings.latest == Latest::Scanned;
    bearings.has_emitted_slice |= holds_slice;
    bearings.waiting_tokens += 1;
    let span = match place {
        Place::Start => span.start..span.start,
        Place::Whole => span,
        Place::End => span.end..span.end,
        Place::AllSoFar => 0..span.end,
    };
    lexer.emit(span, holds_slice);
}
