//! From the elements of lexer rules to patterns.

use std::collections::BTreeMap;

use lexgen_codegen::diagnostic::Diagnostics;
use lexgen_codegen::pattern::{HookActionId, Node, Pattern, SubruleId};

use super::calls::Calls;
use super::characters::characters;
use super::hooks::Hooks;
use super::syntax::{Alternative, CodeKind, Command, Element, File, LexerRule, Literal};

const EOF: &str = "EOF";

pub(super) fn literal(literal: &Literal, ignore_case: bool) -> Pattern {
    let letter = |&value: &u32| Pattern::chars(characters(&[(value, value)], ignore_case));
    Pattern::concat(literal.code_points.iter().map(letter).collect())
}

/// One way to a token.
pub(super) struct Part<'a> {
    /// `None` after an error.
    pub pattern: Option<Pattern>,
    /// The actions at its end, unless they are in the pattern with the others.
    pub actions: Option<Vec<HookActionId>>,
    pub commands: &'a [Command],
}

/// How the elements of one rule are read.
#[derive(Clone, Copy)]
struct Reading {
    ignores_case: bool,
    /// Actions run only in the rule of the token itself.
    keeps_actions: bool,
}

pub(super) struct Patterns<'a> {
    file: &'a File,
    /// With none, code is left out.
    hooks: Option<&'a Hooks>,
    numbers: BTreeMap<&'a str, usize>,
    /// The rules that recurse are called. All others are written out where they are used.
    subrule_ids: Vec<Option<SubruleId>>,
    /// `None` for a rule with an error, or one that uses such a rule.
    bodies: Vec<Option<Pattern>>,
}

impl<'a> Patterns<'a> {
    pub fn new(file: &'a File, hooks: Option<&'a Hooks>, diagnostics: &mut Diagnostics) -> Self {
        let rules = &file.rules;
        let numbers =
            rules.iter().enumerate().map(|(number, rule)| (&*rule.name.text, number)).collect();
        let mut this =
            Self { file, hooks, numbers, subrule_ids: Vec::new(), bodies: vec![None; rules.len()] };
        let mut calls =
            Calls(rules.iter().map(|rule| this.references(rule, diagnostics)).collect());
        let callers = calls.reversed();
        let mut next_id = (0..).map(SubruleId);
        this.subrule_ids =
            calls.recursive().iter().map(|&is| if is { next_id.next() } else { None }).collect();
        for callees in &mut calls.0 {
            callees.retain(|&callee| this.subrule_ids[callee].is_none());
        }
        for number in calls.callees_first() {
            let rule = &rules[number];
            let body = this
                .choice(rule.alternatives.iter().map(|a| &a.elements), this.reading(rule, false));
            if body.as_ref().is_some_and(|body| body.depth() > Pattern::MAX_DEPTH) {
                let (name, most) = (&rule.name.text, Pattern::MAX_DEPTH);
                diagnostics
                    .error(
                        &rule.name.location,
                        format!("rule `{name}` nests more than {most} levels deep"),
                    )
                    .help("the rules that it uses count too; flatten them");
            } else {
                this.bodies[number] = body;
            }
        }
        this.refuse_left_recursion(&callers, diagnostics);
        this
    }

    /// The parts of a rule that is no fragment.
    pub fn of_token(&self, rule: &'a LexerRule) -> Vec<Part<'a>> {
        let whole = self.reference(&rule.name.text);
        let has_commands = rule.alternatives.iter().any(|own| !own.commands.is_empty());
        let has_actions = self.hooks.is_some() && rule.count_actions() > 0;
        let last: Vec<Vec<_>> =
            rule.alternatives.iter().map(|own| self.last_actions(own)).collect();
        let are_last =
            !has_actions || last.iter().map(Vec::len).sum::<usize>() == rule.count_actions();
        let part = |pattern, actions, commands| Part { pattern, actions, commands };
        let all = || {
            self.choice(rule.alternatives.iter().map(|own| &own.elements), self.reading(rule, true))
        };
        match &rule.alternatives[..] {
            [only] if are_last => vec![part(whole, last.into_iter().next(), &only.commands)],
            [only] => vec![part(all(), None, &only.commands)],
            // Which alternative has matched is for the path to tell.
            _ if !has_commands && has_actions => vec![part(all(), None, &[])],
            _ if !has_commands => vec![part(whole, Some(Vec::new()), &[])],
            several => (several.iter().zip(last))
                .map(|(own, last)| {
                    let pattern = self.sequence(&own.elements, self.reading(rule, !are_last));
                    part(pattern, are_last.then_some(last), &own.commands)
                })
                .collect(),
        }
    }

    /// Those that nothing but code follows.
    fn last_actions(&self, Alternative { elements, .. }: &Alternative) -> Vec<HookActionId> {
        let reading = elements.iter().rposition(|element| !matches!(element, Element::Code { .. }));
        let action = |element: &Element| match element {
            Element::Code { source, kind: CodeKind::Action } => Some(self.hooks?.action(source)),
            _ => None,
        };
        elements[reading.map_or(0, |last| last + 1)..].iter().filter_map(action).collect()
    }

    pub fn into_subrules(self) -> Option<Vec<Pattern>> {
        self.bodies
            .into_iter()
            .zip(self.subrule_ids)
            .filter_map(|(body, id)| id.map(|_| body))
            .collect()
    }

    fn reading(&self, rule: &LexerRule, keeps_actions: bool) -> Reading {
        Reading {
            ignores_case: rule.options.ignores_case_or(self.file.ignores_case()),
            keeps_actions,
        }
    }

    fn references(&self, rule: &LexerRule, diagnostics: &mut Diagnostics) -> Vec<usize> {
        let mut callees = Vec::new();
        rule.walk(|element| {
            let Element::Reference(name) = element else { return };
            if let Some(&callee) = self.numbers.get(&*name.text) {
                callees.push(callee);
            } else if name.text != EOF {
                let message = format!("there is no lexer rule `{}`", name.text);
                diagnostics
                    .error(&name.location, message)
                    .suggest(&name.text, self.numbers.keys().copied());
            }
        });
        callees
    }

    fn reference(&self, name: &str) -> Option<Pattern> {
        let Some(&number) = self.numbers.get(name) else {
            return (name == EOF).then(|| Pattern::new(Node::Eof));
        };
        let call = self.subrule_ids[number].map(|id| Pattern::new(Node::Call(id)));
        call.or_else(|| self.bodies[number].clone())
    }

    fn choice<'e>(
        &self,
        alternatives: impl Iterator<Item = &'e Vec<Element>>,
        reading: Reading,
    ) -> Option<Pattern> {
        let alternatives = alternatives.map(|elements| self.sequence(elements, reading));
        Some(Pattern::alternation(&alternatives.collect::<Option<Vec<_>>>()?))
    }

    fn sequence(&self, elements: &[Element], reading: Reading) -> Option<Pattern> {
        elements
            .iter()
            .map(|e| self.element(e, reading))
            .collect::<Option<_>>()
            .map(Pattern::concat)
    }

    fn element(&self, element: &Element, reading: Reading) -> Option<Pattern> {
        Some(match element {
            Element::Literal(text) => literal(text, reading.ignores_case),
            Element::Set { ranges, properties, is_negated } => {
                let set = characters(ranges, reading.ignores_case).union(properties);
                Pattern::chars(if *is_negated { set.complement() } else { set })
            }
            Element::Reference(name) => self.reference(&name.text)?,
            Element::Code { source, kind } => match (self.hooks, kind) {
                (Some(hooks), CodeKind::Predicate) => {
                    Pattern::new(Node::Ask(hooks.predicate(source)))
                }
                (Some(hooks), CodeKind::Action) if reading.keeps_actions => {
                    Pattern::new(Node::Act(hooks.action(source)))
                }
                _ => Pattern::concat(Vec::new()),
            },
            Element::Block(alternatives) => self.choice(alternatives.iter(), reading)?,
            &Element::Repeat { ref body, min, max, greed } => {
                Pattern::new(Node::Repeat { body: self.element(body, reading)?, min, max, greed })
            }
        })
    }

    fn refuse_left_recursion(&self, callers: &Calls, diagnostics: &mut Diagnostics) {
        let rules = &self.file.rules;
        let mut nullable = vec![false; rules.len()];
        let mut first_calls = vec![Vec::new(); rules.len()];
        let mut is_pending = vec![self.subrule_ids.iter().any(Option::is_some); rules.len()];
        let mut pending: Vec<usize> = (0..rules.len()).filter(|&rule| is_pending[rule]).collect();
        while let Some(number) = pending.pop() {
            is_pending[number] = false;
            first_calls[number].clear();
            let mut start =
                Start { patterns: self, nullable: &nullable, calls: &mut first_calls[number] };
            let is_nullable = start.choice(rules[number].alternatives.iter().map(|a| &a.elements));
            if is_nullable && !std::mem::replace(&mut nullable[number], true) {
                let callers = callers.0[number].iter();
                pending.extend(
                    callers.filter(|&&caller| !std::mem::replace(&mut is_pending[caller], true)),
                );
            }
        }
        if let Some(cycle) = Calls(first_calls).cycle() {
            let names: Vec<&str> =
                cycle.iter().chain(&cycle[..1]).map(|&n| &*rules[n].name.text).collect();
            let message = format!("a lexer rule cannot begin with itself: {}", names.join(" -> "));
            diagnostics
                .error(&rules[cycle[0]].name.location, message)
                .help("write the repetition with `*` or `+`");
        }
    }
}

/// Collects the rules that can be called before anything is read. Each method returns whether its
/// part can match the empty text.
struct Start<'a> {
    patterns: &'a Patterns<'a>,
    nullable: &'a [bool],
    calls: &'a mut Vec<usize>,
}

impl Start<'_> {
    fn choice<'e>(&mut self, alternatives: impl Iterator<Item = &'e Vec<Element>>) -> bool {
        alternatives.filter(|elements| elements.iter().all(|element| self.element(element))).count()
            > 0
    }

    fn element(&mut self, element: &Element) -> bool {
        match element {
            Element::Literal(_) | Element::Set { .. } => false,
            Element::Code { .. } => true,
            Element::Reference(name) => {
                self.patterns.numbers.get(&*name.text).is_none_or(|&callee| {
                    self.calls.push(callee);
                    self.nullable[callee]
                })
            }
            Element::Block(alternatives) => self.choice(alternatives.iter()),
            Element::Repeat { body, min, .. } => self.element(body) || *min == 0,
        }
    }
}
