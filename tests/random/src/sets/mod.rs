//! Seeded random rule sets, and texts that exercise them.

mod expr;
mod rng;

use std::fmt;

pub use expr::Expr;
use lexgen_build::Builder;
pub use rng::Rng;

pub const RULE_SET_COUNT: u64 = 320;

/// Rules in order of priority, highest first.
pub struct RuleSet {
    pub bytes: bool,
    pub rules: Vec<Rule>,
    pub fallback: bool,
}

#[derive(Default)]
pub struct Rule {
    pub skip: bool,
    pub body: Expr,
    /// An anchor before the body, and a test after it.
    pub start: &'static str,
    pub end: &'static str,
    /// The body's lazy quantifier makes it match only what the `regex` crate would find.
    pub lazy: bool,
    /// The body is a literal that opens a nest.
    pub close: Option<&'static str>,
    pub except: Option<Expr>,
    /// What must follow, or must not.
    pub lookahead: Option<(bool, Expr)>,
    pub modes: Vec<&'static str>,
    pub change: Option<Change>,
}

#[derive(Clone, Copy, Debug)]
pub enum Change {
    Push(&'static str),
    Pop,
    Switch(&'static str),
}

const MODES: [&str; 2] = ["default", "inner"];

impl RuleSet {
    /// Even seeds give plain regular rules. Odd ones add lookahead, modes and the rest.
    pub fn new(seed: u64) -> Self {
        let rng = &mut Rng::new(seed);
        let bytes = rng.one_in(4);
        let mut bodies: Vec<Expr> = Vec::new();
        if rng.one_in(2) {
            let fold = rng.pick(&["", "i", "i-u"]);
            for _ in 0..=rng.below(8) {
                let flags = if rng.one_in(8) { rng.pick(&["", "i"]) } else { fold };
                bodies.push(Expr::keyword(rng, flags));
            }
            bodies.push(Expr::name(rng));
        }
        for _ in 0..=rng.below(4) {
            bodies.insert(rng.below(bodies.len() + 1), Expr::non_empty(rng, bytes));
        }
        let mut rules: Vec<Rule> = bodies
            .into_iter()
            .map(|body| Rule { skip: rng.one_in(10), body, ..Rule::default() })
            .collect();
        if !rng.one_in(3) {
            let blank = Expr::Class(rng.pick(&[" ", r"[ \n]", r"\s"]).to_string());
            let body = if rng.one_in(4) { blank } else { blank.repeat(1, None) };
            rules.insert(rng.below(rules.len() + 1), Rule { skip: true, body, ..Rule::default() });
        }
        let mut set = Self { bytes, rules, fallback: false };
        if seed % 2 == 1 {
            set.add_features(rng);
        }
        set
    }

    fn add_features(&mut self, rng: &mut Rng) {
        for rule in &mut self.rules {
            match rng.below(12) {
                0 => rule.start = rng.pick(&["^", "(?m:^)"]),
                1 => rule.end = rng.pick(&["$", "(?m:$)"]),
                2 => rule.lookahead = Some((rng.one_in(2), Expr::non_empty(rng, self.bytes))),
                // The added word keeps the rule from matching nothing.
                3 => {
                    rule.body = Expr::Alternation(vec![rule.body.clone(), Expr::literal("#", "")]);
                    rule.except = Some(Expr::keyword(rng, ""));
                }
                // A word boundary of a byte lexer is ASCII, as the reference's is on invalid UTF-8.
                4 if self.bytes => rule.end = r"(?-u:\b)",
                4 => rule.end = rng.pick(&[r"\b", r"\B", r"(?-u:\b)"]),
                _ => {}
            }
        }
        if rng.one_in(3) {
            let any = Expr::Class("(?s:.)".into());
            let middle = Expr::Repeat { body: Box::new(any), min: 0, max: None, lazy: true };
            let body = Expr::Concat(vec![Expr::literal("-", ""), middle, Expr::literal("a-", "")]);
            self.rules.insert(0, Rule { body, lazy: true, ..Rule::default() });
        }
        if rng.one_in(4) {
            let (open, close) = rng.pick(&[("(", ")"), ("(-", "-)"), ("((", "(")]);
            let rule =
                Rule { body: Expr::literal(open, ""), close: Some(close), ..Rule::default() };
            self.rules.insert(rng.below(self.rules.len() + 1), rule);
        }
        if rng.one_in(3) {
            for rule in &mut self.rules {
                rule.modes = rng.pick(&[&MODES[..], &MODES, &MODES[..1], &MODES[1..]]).to_vec();
                let mode = rng.pick(&MODES);
                let change = rng.pick(&[Change::Push(mode), Change::Pop, Change::Switch(mode)]);
                rule.change = rng.one_in(3).then_some(change);
            }
            self.rules[0].modes = MODES.to_vec();
        }
        // A fallback token hides where its errors end, so the reference must know that by itself.
        let errors_are_known =
            !self.bytes && self.rules.iter().all(|r| !r.lazy && r.except.is_none());
        self.fallback = errors_are_known && rng.one_in(2);
    }

    pub fn builder(&self) -> Builder {
        let mut builder = Builder::new("Token").utf8(!self.bytes);
        for (index, rule) in self.rules.iter().enumerate() {
            let (name, pattern) = (format!("R{index}"), rule.pattern());
            builder = match rule.close {
                Some(close) => builder.nested(name, rule.opening(), close),
                None if rule.skip => builder.skip(pattern),
                None => builder.regex(name, pattern),
            };
            builder = builder.priority(self.rules.len() - index);
            builder = rule.modes.iter().fold(builder, Builder::mode);
            builder = rule.except.iter().map(Expr::to_string).fold(builder, Builder::except);
            builder = match &rule.lookahead {
                Some((true, next)) => builder.followed_by(next.to_string()),
                Some((false, next)) => builder.not_followed_by(next.to_string()),
                None => builder,
            };
            builder = match rule.change {
                Some(Change::Push(mode)) => builder.push(mode),
                Some(Change::Pop) => builder.pop(),
                Some(Change::Switch(mode)) => builder.switch(mode),
                None => builder,
            };
        }
        if self.fallback { builder.fallback("Other") } else { builder }
    }

    /// Matches of the rules, some cut short, with noise between them.
    pub fn text(&self, rng: &mut Rng) -> Vec<u8> {
        let mut text = Vec::new();
        for _ in 0..=rng.below(8) {
            let rule = &self.rules[rng.below(self.rules.len())];
            let mut piece = Vec::new();
            rule.body.sample(rng, &mut piece);
            if let Some(close) = rule.close {
                piece =
                    [piece.repeat(1 + rng.below(2)), close.repeat(rng.below(3)).into()].concat();
            }
            if rng.one_in(5) {
                piece.truncate(rng.below(piece.len() + 1));
            }
            text.extend(piece);
            if rng.one_in(2) {
                text.extend(rng.pick(&expr::CHARACTERS).to_string().bytes());
            }
        }
        if self.bytes { text } else { String::from_utf8_lossy(&text).into_owned().into() }
    }
}

impl Rule {
    pub fn pattern(&self) -> String {
        format!("{}{}{}", self.start, self.body, self.end)
    }

    pub fn opening(&self) -> String {
        let mut text = Vec::new();
        self.body.sample(&mut Rng::new(0), &mut text);
        String::from_utf8_lossy(&text).into_owned()
    }
}

impl fmt::Display for RuleSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "bytes: {}, fallback: {}", self.bytes, self.fallback)?;
        for (index, rule) in self.rules.iter().enumerate() {
            let Rule { skip, close, modes, change, .. } = rule;
            let except = rule.except.as_ref().map(Expr::to_string);
            let lookahead =
                rule.lookahead.as_ref().map(|(wanted, next)| (wanted, next.to_string()));
            let options = (skip, close, except, lookahead, modes, change);
            writeln!(f, "R{index}: {} {options:?}", rule.pattern())?;
        }
        Ok(())
    }
}
