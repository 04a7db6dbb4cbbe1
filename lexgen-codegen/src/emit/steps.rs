//! Prints the `match` code of one mode.

use std::collections::HashMap;

use super::Emitter;
use super::code::{Lines, SOFT};
use super::literals::{byte, byte_pattern, byte_string, number};
use super::names::{Names, Unique, snake_case};
use super::runs::{Helpers, byte_test};
use crate::plan::{Advance, Arm, Finish, Label, Name, Prospects, Selector, Signs, Step, Test};
use crate::spec::ModeId;

/// What happens where some steps run out, and so need not be said.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Tail {
    /// Nothing, so these have to leave.
    None,
    Break(Label),
    Continue(Label),
}

impl Tail {
    fn does(self, steps: &[Step]) -> bool {
        match (self, steps) {
            (Self::Break(ours), [Step::Break(label)])
            | (Self::Continue(ours), [Step::Continue(label)]) => ours == *label,
            _ => false,
        }
    }
}

pub(super) struct Printer<'a> {
    emitter: &'a Emitter<'a>,
    mode: ModeId,
    helpers: &'a mut Helpers,
    /// Those that a jump has named, by node and by whether they start a loop.
    labels: HashMap<(usize, bool), String>,
    taken: Unique,
    /// What the comment of the branch around has said.
    said: Prospects,
}

impl Printer<'_> {
    pub fn mode(emitter: &Emitter, mode: ModeId, helpers: &mut Helpers) -> Lines {
        let (plan, names) = (&emitter.plan.modes[mode.0], &emitter.names);
        let mut lines = Lines::default();
        if plan.declines_text_start {
            lines.open(format!("if {}.near_text_start() {{", names.input));
            lines.line(format!("return {}.undecided();", names.input));
            lines.close("}");
        }
        if let Some(blanks) = &plan.blanks {
            lines.line(helpers.statement(blanks, names));
        }
        lines.line(format!("start_token({});", names.input));
        let mut has_state = false;
        Step::walk(&plan.body, &mut |step| has_state |= matches!(step, Step::SetState(_)));
        if has_state {
            lines.line("// The way into a loop that has several.");
            lines.line("let mut state;");
        }
        let (labels, taken, said) = Default::default();
        lines.append(
            Printer { emitter, mode, helpers, labels, taken, said }.steps(&plan.body, Tail::None),
        );
        lines
    }

    fn steps(&mut self, mut steps: &[Step], tail: Tail) -> Lines {
        let Emitter { names: names @ Names { input, .. }, rules, .. } = self.emitter;
        let mut lines = Lines::default();
        while let [step, rest @ ..] = steps
            && !tail.does(steps)
        {
            steps = rest;
            let text = match step {
                Step::Advance(Advance::Bytes(count)) => match rest {
                    &[Step::Finish(finish @ Finish::Accept(action))] if !self.looks_up(finish) => {
                        steps = &[];
                        format!("return {input}.accept({count}, {});", rules.path(action))
                    }
                    _ => format!("{input}.advance({count});"),
                },
                Step::Advance(Advance::Char) => format!("{input}.advance_char();"),
                Step::Advance(Advance::Decoded) => format!("{input}.advance_decoded();"),
                Step::Run(run) => self.helpers.statement(run, names),
                Step::RunToPair(pair) => format!("{input}.skip_to_pair({});", byte_string(pair)),
                Step::Remember(Some(action)) => {
                    format!("{input}.remember({});", rules.path(*action))
                }
                Step::Remember(None) => format!("{input}.forget();"),
                Step::SetState(state) => format!("state = {state};"),
                Step::Break(label) => format!("break {};", self.label(*label, false)),
                Step::Continue(label) => format!("continue {};", self.label(*label, true)),
                compound => {
                    self.compound(compound, tail, &mut lines);
                    continue;
                }
            };
            lines.line(text);
        }
        lines
    }

    fn compound(&mut self, step: &Step, tail: Tail, lines: &mut Lines) {
        match step {
            Step::Name(name) => self.name(name, lines),
            Step::Signs(groups) => self.signs(groups, lines),
            Step::Finish(finish) => self.finish(*finish, lines),
            Step::Branch { test, arms, otherwise } => match &arms[..] {
                [arm] if Self::is_a_condition(test, arm) => {
                    self.choice(test, arm, otherwise, tail, lines);
                }
                _ => self.arms(test, arms, otherwise, tail, lines),
            },
            Step::Block(label, body) => {
                let body = self.steps(body, Tail::Break(*label));
                match self.labels.get(&(label.node, false)) {
                    Some(label) => lines.enclose(format!("{label}: {{"), body, "}"),
                    None => lines.append(body),
                }
            }
            Step::Loop(label, body) => {
                let body = self.steps(body, Tail::Continue(*label));
                let label = self.labels.get(&(label.node, true)).map(|label| format!("{label}: "));
                lines.enclose(label.unwrap_or_default() + "loop {", body, "}");
            }
            _ => unreachable!("`steps` prints the simple ones"),
        }
    }

    fn label(&mut self, label: Label, is_loop: bool) -> &str {
        self.labels.entry((label.node, is_loop)).or_insert_with(|| {
            let rule = label.towards.map(|action| snake_case(self.emitter.rules.name(action)));
            let prefix = if is_loop { "in" } else { "to" };
            let base = rule.map_or("stuck".into(), |rule| format!("{prefix}_{rule}"));
            format!("'{}", self.taken.claim(&base, "_"))
        })
    }

    fn name(&mut self, Name { action, firsts, rest, followers }: &Name, lines: &mut Lines) {
        let Emitter { names: names @ Names { input, .. }, rules, .. } = self.emitter;
        lines.line(rules.comment(&Prospects { actions: vec![*action], has_more: false }));
        lines.open(format!("if {input}.eat({}) {{", byte_test(*firsts, true, names)));
        lines.line(self.helpers.statement(rest, names));
        lines.open(format!("if !{input}.at({}) {{", byte_test(*followers, true, names)));
        self.finish(Finish::Accept(*action), lines);
        lines.close("}");
        lines.line(format!("{input}.restart();"));
        lines.close("}");
    }

    fn signs(&mut self, groups: &[Signs], lines: &mut Lines) {
        let Emitter { names: Names { input, rule_type, .. }, rules, .. } = self.emitter;
        let tokens = |group: &Signs| -> Vec<String> {
            let token = |&(sign, action)| format!("({}, {})", byte(sign), rules.path(action));
            group.tokens.iter().map(token).collect()
        };
        let (settled, others): (Vec<_>, Vec<_>) =
            groups.iter().partition(|g| g.followers.is_empty());
        let name = self.taken.claim("SIGNS", "_");
        lines.line("// Tokens of one byte");
        let settled: Vec<String> = settled.into_iter().flat_map(tokens).collect();
        lines.list(&format!("const {name}: Signs<{rule_type}> = Signs::new(&["), &settled, "])");
        for group in others {
            let followers: Vec<u8> = group.followers.ranges().into_iter().flatten().collect();
            let opening = format!(".unless_before({},{SOFT}&[", byte_string(&followers));
            lines.list(&opening, &tokens(group), "])");
        }
        lines.end_with(";");
        lines.open(format!("if let Some(rule) = {input}.eat_sign(&{name}) {{"));
        lines.line("return Some(rule);");
        lines.close("}");
    }

    fn looks_up(&self, finish: Finish) -> bool {
        self.emitter.plan.modes[self.mode.0].lookups.contains(&finish)
    }

    fn finish(&self, finish: Finish, lines: &mut Lines) {
        let Emitter { names: Names { input, tables, .. }, rules, .. } = self.emitter;
        let (mut rule, is_sure) = match finish {
            Finish::Accept(action) => (rules.path(action), true),
            Finish::Decide(outcome) => (format!("{input}.decide(&{tables}, {})", outcome.0), false),
            Finish::BackUp => (format!("{input}.back_up()"), false),
            Finish::Undecided => (format!("{input}.undecided()"), false),
        };
        if !self.looks_up(finish) {
            let answer = if is_sure { format!("Some({rule})") } else { rule };
            return lines.line(format!("return {answer};"));
        }
        for (index, table) in self.emitter.keyword_tables(self.mode).into_iter().enumerate() {
            if index > 0 || !is_sure {
                let question = if index == 0 { "?" } else { "" };
                lines.line(format!("let rule = {rule}{question};"));
                rule = "rule".into();
            }
            rule = format!("{input}.keyword_or({rule}, &{table})");
        }
        lines.line(format!("return Some({rule});"));
    }

    /// Whether an `if` can say it, with no more work than the plan asks for.
    fn is_a_condition(test: &Test, arm: &Arm) -> bool {
        match &arm.selector {
            Selector::Bytes(bytes) => *test == Test::ByteByTable || bytes.ranges().len() == 1,
            Selector::Holds => true,
            Selector::Classes(_) | Selector::Numbers(_) | Selector::State(_) => false,
        }
    }

    /// The longer way goes last and outside the `if`, which keeps a chain of tests flat.
    fn choice(
        &mut self,
        test: &Test,
        arm: &Arm,
        otherwise: &[Step],
        tail: Tail,
        lines: &mut Lines,
    ) {
        let names @ Names { input, .. } = &self.emitter.names;
        let mut steps = &arm.steps[..];
        let condition = match (test, &arm.selector) {
            (_, Selector::Bytes(bytes)) => {
                let eats = steps.first() == Some(&Step::Advance(Advance::Bytes(1)));
                steps = &steps[usize::from(eats)..];
                let bytes = byte_test(*bytes, *test == Test::ByteByTable, names);
                format!("{input}.{}({bytes})", if eats { "eat" } else { "at" })
            }
            (Test::Literal(bytes), _) => format!("{input}.eat_literal({})", byte_string(bytes)),
            (Test::Count(count, bytes), _) => {
                format!(
                    "{input}.eat_exactly({}, {})",
                    number(*count),
                    byte_test(*bytes, false, names)
                )
            }
            _ => format!("{input}.at_line_start()"),
        };
        let is_leaf = |steps: &[Step]| {
            steps.len() == 1 && !matches!(steps[0], Step::Branch { .. } | Step::Loop(..))
        };
        if tail.does(steps) || is_leaf(otherwise) && !is_leaf(steps) && !tail.does(otherwise) {
            lines.enclose(format!("if !{condition} {{"), self.steps(otherwise, Tail::None), "}");
            return lines.append(self.steps(steps, tail));
        }
        let outer = self.said.clone();
        if !is_leaf(steps) {
            self.comment(&arm.prospects, lines);
        }
        let arm_tail = if tail.does(otherwise) { tail } else { Tail::None };
        lines.enclose(format!("if {condition} {{"), self.steps(steps, arm_tail), "}");
        self.said = outer;
        lines.append(self.steps(otherwise, tail));
    }

    fn arms(
        &mut self,
        test: &Test,
        arms: &[Arm],
        otherwise: &[Step],
        tail: Tail,
        lines: &mut Lines,
    ) {
        let Names { input, tables, .. } = &self.emitter.names;
        lines.open(match test {
            Test::Class => format!("match {input}.class(&{tables}) {{"),
            Test::Previous => format!("match {input}.previous_token() {{"),
            Test::Behind => format!("match {input}.text_behind(&{tables}) {{"),
            Test::State => "match state {".into(),
            _ => format!("match {input}.peek() {{"),
        });
        for Arm { selector, prospects, steps } in arms {
            let pattern = match selector {
                Selector::Bytes(bytes) => format!("Some({})", byte_pattern(*bytes)),
                Selector::Classes(classes) => {
                    let classes: Vec<String> = classes.iter().map(|c| number(c.index())).collect();
                    classes.join(&format!("{SOFT}| "))
                }
                Selector::Numbers(numbers) => numbers
                    .iter()
                    .copied()
                    .map(number)
                    .collect::<Vec<_>>()
                    .join(&format!("{SOFT}| ")),
                Selector::State(state) => state.to_string(),
                Selector::Holds => unreachable!("an `if` says that"),
            };
            let outer = self.said.clone();
            self.comment(prospects, lines);
            self.arm(&pattern, steps, tail, lines);
            self.said = outer;
        }
        self.arm("_", otherwise, tail, lines);
        lines.close("}");
    }

    /// Names the rules of a branch, unless the comment around it has said as much.
    fn comment(&mut self, prospects: &Prospects, lines: &mut Lines) {
        if prospects.actions.is_empty() && self.said.actions.is_empty() {
            lines.line("// For the tables");
        } else if !prospects.actions.is_empty() && *prospects != self.said {
            lines.line(self.emitter.rules.comment(prospects));
            self.said.clone_from(prospects);
        }
    }

    fn arm(&mut self, pattern: &str, steps: &[Step], tail: Tail, lines: &mut Lines) {
        let body = self.steps(steps, tail);
        match body.single() {
            Some(only) => lines.line(format!("{pattern} =>{SOFT}{},", only.trim_end_matches(';'))),
            None if body.len() == 0 => lines.line(format!("{pattern} => {{}}")),
            None => lines.enclose(format!("{pattern} => {{"), body, "}"),
        }
    }
}
