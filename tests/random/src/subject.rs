//! A generated lexer beside its reference.

use std::cell::RefCell;

use lexgen_random_model::calls::{self, Call, Lex, Notes, Script};
use lexgen_random_model::draw::rule_set;
use lexgen_random_model::reference::{NaiveLexer, Reference, Trace};
use lexgen_random_model::rules::RuleSet;

use crate::compiled::streaming::{Feed, Streamed};
use crate::compiled::{Compiled, Extent};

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
        self.visit(text, Extent::Whole, script, calls::all_tokens)
    }

    pub fn partial_tokens(&self, text: &[u8], script: &Script) -> Notes {
        self.visit(text, Extent::Partial, script, calls::all_tokens)
    }

    pub fn stream(&self, text: &[u8], feed: Feed, script: &Script) -> Streamed {
        (self.compiled.stream)(text, feed, script)
    }

    pub fn run(&self, text: &[u8], program: &[Call], script: &Script) -> Notes {
        self.visit(text, Extent::Whole, script, |lexer| notes_of(program, lexer))
    }

    pub fn expected_tokens(&self, text: &[u8], script: &Script) -> (Notes, Trace) {
        self.visit_reference(text, script, |lexer, _| calls::all_tokens(lexer))
    }

    pub fn expected_run(&self, text: &[u8], program: &[Call], script: &Script) -> (Notes, Trace) {
        self.visit_reference(text, script, |lexer, _| notes_of(program, lexer))
    }

    /// The first tokens, as long as the reference finds them without meeting the end of the text.
    pub fn settled_tokens(&self, text: &[u8], script: &Script) -> Notes {
        let settled = |lexer: &mut dyn Lex, trace: &RefCell<Trace>| {
            let tokens = std::iter::from_fn(|| calls::next_token(lexer));
            tokens.take_while(|_| trace.borrow().read_to <= text.len()).collect()
        };
        self.visit_reference(text, script, settled).0
    }

    fn visit(
        &self,
        text: &[u8],
        extent: Extent,
        script: &Script,
        visit: impl Fn(&mut dyn Lex) -> Notes,
    ) -> Notes {
        // An allocation of exactly the text's size, so that valgrind sees any read past its end.
        let (text, mut notes) = (Box::<[u8]>::from(text), Vec::new());
        (self.compiled.visit)(&text, extent, script.clone(), &mut |lexer| notes = visit(lexer));
        notes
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
