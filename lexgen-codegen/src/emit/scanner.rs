//! Prints the function that scans.

use super::Emitter;
use super::code::Lines;
use super::names::{Names, Unique, snake_case};
use super::runs::Helpers;
use super::steps::Printer;
use crate::spec::ModeId;

impl Emitter<'_> {
    pub(super) fn scanner(&self, lines: &mut Lines) {
        let Names { rt, rule_type, scan, input, .. } = &self.names;
        lines.blank();
        lines.line("// Finds the next match. Whatever is rare, such as an error, it leaves undecided for the tables.");
        // The lexer is right without it, so clippy need not judge code that nobody edits.
        lines.line("#[cfg(not(clippy))]");
        lines.line("#[cfg_attr(not(debug_assertions), inline(always))]");
        lines.open(format!(
            "fn {scan}({input}: &mut {rt}::Input<'_, {rule_type}>) -> {rt}::Maybe<{rule_type}> {{"
        ));
        lines.line(format!("use {rt}::scanning::*;"));
        lines.blank();

        let mut helpers = Helpers::default();
        let mut bodies: Vec<Lines> = self
            .grammar
            .spec
            .mode_ids()
            .map(|mode| Printer::mode(self, mode, &mut helpers))
            .collect();
        if bodies.len() == 1 {
            lines.append(bodies.remove(0));
        } else {
            self.modes(bodies, lines);
        }
        helpers.define(&self.names, lines);
        lines.close("}");
    }

    fn modes(&self, bodies: Vec<Lines>, lines: &mut Lines) {
        let Names { rule_type, input, .. } = &self.names;
        let (mut taken, mut functions, last) =
            (Unique::default(), Lines::default(), bodies.len() - 1);
        let mut arms = Lines::default();
        for (ModeId(mode), body) in self.grammar.spec.mode_ids().zip(bodies) {
            let name = taken.claim(&snake_case(&self.grammar.spec.modes[mode].name), "_");
            let pattern = if mode == last { "_".into() } else { mode.to_string() };
            arms.line(format!("{pattern} => scan_{name}({input}),"));
            functions.blank();
            functions.line("#[cfg_attr(not(debug_assertions), inline(always))]");
            let signature = format!("fn scan_{name}({input}: &mut Input<'_, {rule_type}>)");
            functions.enclose(format!("{signature} -> Option<{rule_type}> {{"), body, "}");
        }
        lines.enclose(format!("return match {input}.mode() {{"), arms, "};");
        lines.append(functions);
    }
}
