//! The lexer that `why` and `cover` are asked about, with the places of its rules.

pub mod input;
pub mod lines;
pub mod notation;

use std::ops::Range;

use lexgen_build::__cli::{Loaded, Written};
use lexgen_codegen::diagnostic::Location;
use lexgen_codegen::grammar::Grammar;
use lexgen_codegen::machine::ActionId;
use lexgen_codegen::spec::{Dialect, ModeId, RuleId, Spec, VariantId};

use crate::failure::{Failure, shown};
use crate::interpreter::trace::{Tracer, compile_apart};
use crate::{grammar, terminal};
use lines::{Lines, Position};

/// An index into [`Subject::rules`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct WrittenId(pub usize);

/// A rule as its author wrote it. The `Spec` has one for each of its heirs, or each list of its commands.
pub struct WrittenRule {
    pub name: String,
    /// None for the fallback.
    pub parts: Vec<RuleId>,
    file: usize,
    pub range: Range<usize>,
}

pub struct SourceFile<'a> {
    pub name: String,
    pub lines: Lines<'a>,
}

pub struct Subject<'a> {
    pub spec: &'a Spec,
    pub tracer: &'static Tracer,
    /// The fallback comes last.
    pub rules: Vec<WrittenRule>,
    grammar: &'a Grammar,
    files: Vec<SourceFile<'a>>,
    /// By [`RuleId`].
    written_ids: Vec<WrittenId>,
}

impl<'a> Subject<'a> {
    /// Says on standard error what code is not run.
    pub fn new(loaded: &'a mut Loaded, choice: &grammar::Choice) -> Result<Self, Failure> {
        let index = choice.among(loaded)?;
        let early_warnings = loaded.report().unwrap_or_default();
        let machine = compile_apart(&mut loaded.grammars[index].spec, &mut loaded.diagnostics);
        let loaded = &*loaded;
        loaded.report()?;
        let machine = machine.expect("only an error leaves no machine");
        let grammar @ Grammar { spec, token } = &loaded.grammars[index];
        terminal::messages(&early_warnings);
        grammar::say_what_is_not_run(grammar);

        let (tracer, (rules, files, written_ids)) =
            (Tracer::new(spec, machine), Default::default());
        let mut subject = Self { spec, tracer, rules, grammar, files, written_ids };
        for (number, rule) in spec.rules.iter().enumerate() {
            let is_part = rule.distance > 0
                || spec.dialect == Dialect::Antlr
                    && subject.rules.last().is_some_and(|last| last.name == rule.name);
            if !is_part {
                subject.add_rule(&rule.name, &rule.location, loaded);
            }
            let id = WrittenId(subject.rules.len() - 1);
            subject.rules[id.0].parts.push(RuleId(number));
            subject.written_ids.push(id);
        }
        if let Some(variant) = spec.fallback.map(|id| &token.variants[id.0]) {
            subject.add_rule(&variant.name, &variant.ident.span().into(), loaded);
        }
        Ok(subject)
    }

    fn add_rule(&mut self, name: &str, location: &Location, loaded: &'a Loaded) {
        let Written { path, text, range } = loaded.written(location).expect("it is from a file");
        let is_it = |file: &SourceFile| std::ptr::eq(file.lines.text, text.as_bytes());
        let file = self.files.iter().position(is_it).unwrap_or_else(|| {
            self.files
                .push(SourceFile { name: shown(path), lines: Lines::new(text.as_bytes(), 0) });
            self.files.len() - 1
        });
        self.rules.push(WrittenRule { name: name.into(), parts: Vec::new(), file, range });
    }

    pub fn ids(&self) -> impl Iterator<Item = WrittenId> + use<> {
        (0..self.rules.len()).map(WrittenId)
    }

    pub fn written(&self, rule: RuleId) -> WrittenId {
        self.written_ids[rule.0]
    }

    pub fn rule_of(&self, action: ActionId) -> WrittenId {
        self.tracer.rule_of(action).map_or(WrittenId(self.rules.len() - 1), |id| self.written(id))
    }

    pub fn file_of(&self, rule: WrittenId) -> &SourceFile<'a> {
        &self.files[self[rule].file]
    }

    pub fn position_of(&self, rule: WrittenId) -> Position {
        self.file_of(rule).lines.position(self[rule].range.start)
    }

    pub fn token_name(&self, variant: VariantId) -> &str {
        &self.grammar.token.variants[variant.0].name
    }

    pub fn mode_name(&self, mode: ModeId) -> &str {
        &self.spec.modes[mode.0].name
    }

    pub fn modes(&self) -> impl Iterator<Item = ModeId> + use<> {
        (0..self.spec.modes.len()).map(ModeId)
    }
}

impl std::ops::Index<WrittenId> for Subject<'_> {
    type Output = WrittenRule;

    fn index(&self, rule: WrittenId) -> &WrittenRule {
        &self.rules[rule.0]
    }
}
