//! Prints the places where a lexer calls its hooks. The front end numbers them, and prints their trait.

use super::Emitter;
use super::arms::Arms;
use super::code::{Fragments, Kind, Lines, SOFT};
use super::literals::{byte_pattern, number};
use super::names::Names;
use crate::plan::FirstPredicate;
use crate::spec::RuleHooks;

fn listed(numbers: impl Iterator<Item = usize>) -> String {
    format!("&[{}]", numbers.map(number).collect::<Vec<_>>().join(", "))
}

impl Emitter<'_> {
    /// What comes before a rule's commands.
    pub(super) fn hook_actions(&self, hooks: &RuleHooks, lines: &mut Lines) {
        let Names { rt, lexer, tables, .. } = &self.names;
        if let Some((rule, program)) = hooks.on_path_of.zip(self.machine.recursion.as_ref()) {
            lines.line(format!(
                "{rt}::hooks::act_on_path({lexer}, &{tables}, {})?;",
                number(program.entries[&rule])
            ));
        } else if !hooks.actions.is_empty() {
            lines.line(format!(
                "{rt}::hooks::act({lexer}, {});",
                listed(hooks.actions.iter().map(|id| id.0))
            ));
        }
        if hooks.is_overruled {
            lines.line(format!("{rt}::memory({lexer}).overrule();"));
        }
    }

    pub(super) fn guarding_predicates(&self, lines: &mut Lines, fragments: &mut Fragments) {
        if !self.machine.has_hooks {
            return;
        }
        let Names { rt, rule, rule_type, .. } = &self.names;
        let token = fragments.hole(Kind::Type, &self.grammar.token.header.self_type);
        lines.blank();
        lines.open(format!("impl {rt}::hooks::Guards<{rule_type}> for {token} {{"));
        let first = format!("{rt}::hooks::FirstPredicate");
        if !self.plan.first_predicates.is_empty() {
            lines.open(format!("const FIRST: &'static [{first}] = &["));
            for &FirstPredicate { predicate, weight, mode, bytes } in &self.plan.first_predicates {
                let [predicate, mode] = [predicate.0, mode.0].map(number);
                let bytes = format!("{rt}::bytes!({})", byte_pattern(bytes));
                lines.line(format!("{first}::new({predicate}, {weight}, {mode},{SOFT}{bytes}),"));
            }
            lines.close("];");
        }
        let (mut arms, mut count) = (Arms::default(), 0);
        for &id in self.rules.others.iter().filter(|id| self.machine.actions[id.0].is_asked()) {
            let mut body = Lines::default();
            body.line(listed(self.machine.actions[id.0].hooks.predicates.iter().map(|id| id.0)));
            arms.add(self.rules.path(id), body, true, fragments);
            count += 1;
        }
        if count > 0 {
            lines.open(format!("{rt}::long! {{"));
            lines
                .open(format!("fn last({rule}: {rule_type}) -> &'static [{rt}::hooks::Number] {{"));
            lines.open(format!("match {rule} {{"));
            arms.print(lines);
            if count < self.rules.count() {
                lines.line("_ => &[],");
            }
            for _ in 0..3 {
                lines.close("}");
            }
        }
        lines.close("}");
    }
}
