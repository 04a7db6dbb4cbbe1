//! A generated lexer beside its reference.

use std::cell::RefCell;

use lexgen_random_model::calls::{self, Call, Lex, Notes, Saved, Script};
use lexgen_random_model::draw::rule_set;
use lexgen_random_model::reference::{NaiveLexer, Reference, Trace, Visit};
use lexgen_random_model::rules::RuleSet;

use crate::compiled::streaming::{Feed, Streamed};
use crate::compiled::{Compiled, Extent, Origin};

pub struct Subject {
    pub compiled: &'static Compiled,
    /// Its own, and its partner's.
    references: [Reference; 2],
}

impl Subject {
    pub fn new(compiled: &'static Compiled) -> Self {
        let seeds = [compiled.seed, compiled.partner];
        Self { compiled, references: seeds.map(|seed| Reference::new(rule_set(seed))) }
    }

    pub fn set(&self) -> &RuleSet {
        &self.references[0].set
    }

    pub fn tokens(&self, text: &[u8], script: &Script) -> Notes {
        self.visit(text, Extent::Whole, Origin::New(script), calls::all_tokens)
    }

    pub fn partial_tokens(&self, text: &[u8], script: &Script) -> Notes {
        self.visit(text, Extent::Partial, Origin::New(script), calls::all_tokens)
    }

    pub fn resumed_tokens(&self, text: &[u8], saved: &Saved) -> Notes {
        self.visit(text, Extent::Whole, Origin::Resumed(saved), calls::all_tokens)
    }

    /// A new lexer takes over at each of the `cuts`, with what the last one left. Spans count from the
    /// start of `text`.
    pub fn tokens_in_chunks(&self, text: &[u8], cuts: &[usize], script: &Script) -> Notes {
        let (mut notes, mut start, mut saved) = (Vec::new(), 0, None);
        let partial = cuts.iter().map(|&cut| (cut, Extent::Partial));
        for (end, extent) in partial.chain([(text.len(), Extent::Whole)]) {
            let origin = saved.as_ref().map_or(Origin::New(script), Origin::Resumed);
            let (tokens, left, checkpoint) =
                self.visit(&text[start..end], extent, origin, |lexer| {
                    (
                        calls::all_tokens(lexer),
                        lexer.remainder(usize::MAX).len(),
                        lexer.checkpoint(),
                    )
                });
            notes.extend(tokens.into_iter().map(|note| note.shifted(start)));
            (start, saved) = (end - left, Some(checkpoint));
        }
        notes
    }

    /// One before the first token, and one after each.
    pub fn checkpoints(&self, text: &[u8], script: &Script) -> Vec<Saved> {
        self.visit(text, Extent::Whole, Origin::New(script), |lexer| {
            let mut saved = vec![lexer.checkpoint()];
            while lexer.next().is_some() {
                saved.push(lexer.checkpoint());
            }
            saved
        })
    }

    pub fn same_context(&self, one: &Saved, other: &Saved) -> bool {
        (self.compiled.same_context)(one, other)
    }

    pub fn stream(&self, text: &[u8], feed: Feed, script: &Script) -> Streamed {
        (self.compiled.stream)(text, feed, script)
    }

    pub fn run(&self, text: &[u8], program: &[Call], script: &Script) -> Notes {
        self.visit(text, Extent::Whole, Origin::New(script), |lexer| notes_of(program, lexer))
    }

    pub fn expected_tokens(&self, text: &[u8], script: &Script) -> (Notes, Trace) {
        self.visit_reference(text, script, |lexer, _| calls::all_tokens(lexer))
    }

    pub fn expected_run(&self, text: &[u8], program: &[Call], script: &Script) -> (Notes, Trace) {
        self.visit_reference(text, script, |lexer, _| notes_of(program, lexer))
    }

    /// The reference's attempt that starts at `offset`, if one does.
    pub fn visit_at(&self, text: &[u8], offset: usize) -> Option<Visit> {
        let (_, trace) = self.visit_reference(text, &Script::idle(), |lexer, _| {
            while lexer.next().is_some() && lexer.span().end <= offset {}
            Vec::new()
        });
        trace.visits.into_iter().find(|visit| visit.start == offset)
    }

    /// The first tokens, as long as the reference finds them without meeting the end of the text.
    pub fn settled_tokens(&self, text: &[u8], script: &Script) -> Notes {
        let settled = |lexer: &mut dyn Lex, trace: &RefCell<Trace>| {
            let tokens = std::iter::from_fn(|| calls::next_token(lexer));
            tokens.take_while(|_| trace.borrow().read_to <= Some(text.len())).collect()
        };
        self.visit_reference(text, script, settled).0
    }

    fn visit<T>(
        &self,
        text: &[u8],
        extent: Extent,
        origin: Origin,
        visit: impl Fn(&mut dyn Lex) -> T,
    ) -> T {
        // An allocation of exactly the text's size, so that valgrind sees any read past its end.
        let (text, mut result) = (Box::<[u8]>::from(text), None);
        (self.compiled.visit)(&text, extent, origin, &mut |lexer| result = Some(visit(lexer)));
        result.unwrap()
    }

    fn visit_reference(
        &self,
        text: &[u8],
        script: &Script,
        visit: impl Fn(&mut dyn Lex, &RefCell<Trace>) -> Notes,
    ) -> (Notes, Trace) {
        let trace = RefCell::default();
        let mut lexer = NaiveLexer::new(self.references.each_ref(), text, script.clone(), &trace);
        (visit(&mut lexer, &trace), trace.take())
    }
}

fn notes_of(program: &[Call], lexer: &mut dyn Lex) -> Notes {
    let mut notes = Vec::new();
    calls::run(program, lexer, &mut notes);
    notes
}
