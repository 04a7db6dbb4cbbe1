//! From the elements of lexer rules to patterns.

use std::collections::BTreeMap;

use lexgen_codegen::diagnostic::{Diagnostics, Location};
use lexgen_codegen::pattern::{Node, Pattern, SubruleId};

use super::calls::Calls;
use super::characters::characters;
use super::syntax::{CodeKind, Command, Element, File, LexerRule, Literal};

const EOF: &str = "EOF";

pub(super) fn literal(literal: &Literal, ignore_case: bool) -> Pattern {
    let letter = |&value: &u32| Pattern::chars(characters(&[(value, value)], ignore_case));
    Pattern::concat(literal.code_points.iter().map(letter).collect())
}

/// Refuses actions and predicates, or warns that they are ignored.
pub(super) fn check_code(file: &File, ignore_code: bool, diagnostics: &mut Diagnostics) {
    const MOST_SHOWN: usize = 10;
    let mut pieces: Vec<(&Location, bool)> = Vec::new();
    for rule in &file.rules {
        rule.walk(|element| {
            let Element::Code { location, kind } = element else { return };
            match kind {
                CodeKind::EmptyAction => {}
                CodeKind::Action if rule.is_fragment => {
                    diagnostics.warn(location, "an action in a fragment never runs");
                }
                _ => pieces.push((location, *kind == CodeKind::Predicate)),
            }
        });
    }
    for (index, &(location, is_predicate)) in pieces.iter().enumerate().take(MOST_SHOWN) {
        let (kind, effect) =
            if is_predicate { ("predicate", "taken as true") } else { ("action", "dropped") };
        let unshown = if index + 1 == MOST_SHOWN { pieces.len() - MOST_SHOWN } else { 0 };
        let more =
            if unshown > 0 { format!(" ({unshown} more are not shown)") } else { String::new() };
        if ignore_code {
            diagnostics
                .warn(location, format!("this {kind} is {effect}, so tokens may differ{more}"));
        } else {
            diagnostics
                .error(location, format!("this {kind} is code in another language{more}"))
                .help(format!(
                    "with `--ignore-code`, or `ignore_code()` in a build script, it is {effect}"
                ));
        }
    }
}

pub(super) struct Patterns<'a> {
    file: &'a File,
    numbers: BTreeMap<&'a str, usize>,
    /// The rules that recurse are called. All others are written out where they are used.
    subrule_ids: Vec<Option<SubruleId>>,
    /// `None` for a rule with an error, or one that uses such a rule.
    bodies: Vec<Option<Pattern>>,
}

impl<'a> Patterns<'a> {
    pub fn new(file: &'a File, diagnostics: &mut Diagnostics) -> Self {
        let rules = &file.rules;
        let numbers =
            rules.iter().enumerate().map(|(number, rule)| (&*rule.name.text, number)).collect();
        let mut this =
            Self { file, numbers, subrule_ids: Vec::new(), bodies: vec![None; rules.len()] };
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
            let body =
                this.choice(rule.alternatives.iter().map(|a| &a.elements), this.ignores_case(rule));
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

    /// The patterns of a rule that is no fragment, each with its commands. After an error there is no pattern.
    pub fn of_token(&self, rule: &'a LexerRule) -> Vec<(Option<Pattern>, &'a [Command])> {
        let whole = self.reference(&rule.name.text);
        match &rule.alternatives[..] {
            [only] => vec![(whole, &only.commands)],
            several if several.iter().all(|a| a.commands.is_empty()) => vec![(whole, &[])],
            several => (several.iter())
                .map(|a| (self.sequence(&a.elements, self.ignores_case(rule)), &a.commands[..]))
                .collect(),
        }
    }

    pub fn into_subrules(self) -> Option<Vec<Pattern>> {
        self.bodies
            .into_iter()
            .zip(self.subrule_ids)
            .filter_map(|(body, id)| id.map(|_| body))
            .collect()
    }

    fn ignores_case(&self, rule: &LexerRule) -> bool {
        rule.options.ignores_case_or(self.file.ignores_case())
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
        ignore_case: bool,
    ) -> Option<Pattern> {
        let alternatives = alternatives.map(|elements| self.sequence(elements, ignore_case));
        Some(Pattern::alternation(&alternatives.collect::<Option<Vec<_>>>()?))
    }

    fn sequence(&self, elements: &[Element], ignore_case: bool) -> Option<Pattern> {
        elements
            .iter()
            .map(|e| self.element(e, ignore_case))
            .collect::<Option<_>>()
            .map(Pattern::concat)
    }

    fn element(&self, element: &Element, ignore_case: bool) -> Option<Pattern> {
        Some(match element {
            Element::Literal(text) => literal(text, ignore_case),
            Element::Set { ranges, properties, is_negated } => {
                let set = characters(ranges, ignore_case).union(properties);
                Pattern::chars(if *is_negated { set.complement() } else { set })
            }
            Element::Reference(name) => self.reference(&name.text)?,
            Element::Code { .. } => Pattern::concat(Vec::new()),
            Element::Block(alternatives) => self.choice(alternatives.iter(), ignore_case)?,
            &Element::Repeat { ref body, min, max, greed } => Pattern::new(Node::Repeat {
                body: self.element(body, ignore_case)?,
                min,
                max,
                greed,
            }),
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
