//! What a rule did, and why it lost, in words.

use lexgen::Reason;
use lexgen_codegen::pattern::Start;
use lexgen_codegen::spec::{Constraint, Rule};

use super::Answered;
use super::contender::{Condition, Contender, Refusal};
use super::explanation::Verdict;
use crate::interpreter::reading::{Stuck, first_symbol};
use crate::subject::notation::{boundary_near, class_briefly, named, quoted, quoted_briefly};

impl Verdict {
    pub(super) fn heading(self) -> &'static str {
        match self {
            Self::Won => "winner",
            Self::LowerPriority => "lower priority",
            Self::Later => "later",
            Self::Inherited => "inherited",
            Self::Broader => "broader",
            Self::WithoutEof => "without EOF",
            Self::Guard => "guard",
            Self::Shorter => "shorter",
            Self::Stuck => "stuck",
        }
    }
}

impl Answered<'_> {
    /// The input from where the rules start.
    pub(super) fn text_to(&self, end: usize) -> String {
        quoted_briefly(&self.lines.text[self.facts.site.start..end])
    }

    /// The reason comes first, and then what else there is to know.
    pub(super) fn sentences(&self, verdict: Verdict, own: &Contender) -> Vec<String> {
        let rule = &self.subject.spec[own.rule];
        let matched = own.end.map(|end| self.matched(verdict, rule, &self.text_to(end)));
        let refused = own.refusal.as_ref().map(|refusal| self.refused(refusal));
        let stuck = own.stuck.as_ref().map(|stuck| {
            let (text, stop) = (self.text_to(stuck.offset), self.stuck(stuck));
            match (own.end, verdict) {
                (None, Verdict::Stuck) => format!("reads {text}, then {stop}"),
                (None, _) => format!("is stuck too: after {text} it {stop}"),
                (Some(_), _) => format!("reads on to {text}, then {stop}"),
            }
        });
        let is_unclosed = own.fault == Some(Reason::Unclosed)
            || verdict == Verdict::Won && self.facts.step.effect == Err(Reason::Unclosed);
        let closing = own.closing.as_deref().map(quoted_briefly).map(|closing| match verdict {
            _ if is_unclosed => format!("needs {closing} to end, and the input ends first"),
            _ if rule.nested.is_some() => format!("ends with the {closing} that balances it"),
            Verdict::Won => format!("runs on through the first {closing}"),
            _ => "competes without the text of its `until`".into(),
        });
        let too_deep = (own.fault == Some(Reason::RecursionLimit))
            .then(|| "nests too deeply there, or takes too much work".into());
        let when = (own.end.is_some() && rule.action.when.is_some())
            .then(|| "has a `when`, which is taken to hold".into());
        let first = if verdict == Verdict::Guard { [refused, matched] } else { [matched, refused] };
        first.into_iter().chain([stuck, closing, too_deep, when]).flatten().collect()
    }

    fn matched(&self, verdict: Verdict, rule: &Rule, text: &str) -> String {
        let winner = match self.facts.contenders.first() {
            Some((Verdict::Won, winner)) => &self.subject.spec[winner.rule],
            _ => rule,
        };
        let name = named(&winner.name);
        let reason = match verdict {
            Verdict::Won if self.facts.contenders[0].1.fault.is_some() => {
                return format!("reads {text}");
            }
            Verdict::Won => return format!("matches {text}"),
            Verdict::Guard | Verdict::Shorter | Verdict::Stuck => {
                return format!("matches only {text}");
            }
            Verdict::LowerPriority => {
                format!("has priority {}, and {name} has {}", rule.priority, winner.priority)
            }
            Verdict::Later if winner.name.starts_with('\'') => {
                "the literals of parser rules come first".into()
            }
            Verdict::Later => format!("comes after {name} in the grammar"),
            Verdict::Inherited => format!("comes by `extends` from further away than {name}"),
            Verdict::Broader => format!("{name} has the same priority and matches fewer texts"),
            Verdict::WithoutEof => format!("{name} reads `EOF` as well"),
        };
        format!("matches {text} too, but {reason}")
    }

    fn refused(&self, Refusal { end, conditions }: &Refusal) -> String {
        let failure = |&own: &Condition| self.failure(own, end.unwrap_or(self.facts.site.start));
        let failures = conditions.iter().map(failure).collect::<Vec<_>>().join(", and ");
        match *end {
            Some(end) => format!("would match {}, but {failures}", self.text_to(end)),
            None => format!("cannot start here, since {failures}"),
        }
    }

    fn failure(&self, condition: Condition, end: usize) -> String {
        const AROUND: usize = 12;
        let (text, start) = (self.lines.text, self.facts.site.start);
        let near = |offset: usize| boundary_near(text, offset.min(text.len()));
        let before = match &text[near(start.saturating_sub(AROUND))..start] {
            [] => "at the start of the input".into(),
            before => format!("after {}", quoted(before)),
        };
        let after = match &text[end..near(end + AROUND).max(end)] {
            [] => "at the end of the input".into(),
            after => format!("before {}", quoted(after)),
        };
        let option = format!("its `{}`", condition.key());
        match (condition, self.facts.site.previous) {
            (Condition::After { .. }, None) => format!("{option} fails with no previous token"),
            (Condition::After { .. }, Some(variant)) => {
                format!("{option} fails after {}", named(self.subject.token_name(variant)))
            }
            (Condition::PrecededBy { .. }, _) => format!("{option} fails {before}"),
            (Condition::Constraint(Constraint::And), _) => format!("{option} does not match that"),
            (Condition::Constraint(Constraint::Except), _) => format!("{option} matches that"),
            (Condition::Constraint(_), _) => format!("{option} fails {after}"),
            (Condition::Start(Start::Text), _) => "this is not the start of the input".into(),
            (Condition::Start(Start::Line), _) => "this is not the start of a line".into(),
            (Condition::Start(Start::Word(_)), _) => {
                format!("the word boundary at its start fails {before}")
            }
            (Condition::End, _) => format!("the anchor or word boundary at its end fails {after}"),
            (Condition::Eof, _) => format!("its `EOF` fails {after}"),
        }
    }

    fn stuck(&self, stuck: &Stuck) -> String {
        let (found, position) = (self.found_at(stuck.offset), self.lines.position(stuck.offset));
        match self.expected(stuck) {
            Some(expected) => format!("finds {found} at {position} where it expects {expected}"),
            None => format!("cannot go on with {found} at {position}"),
        }
    }

    pub(super) fn expected(&self, Stuck { expected, .. }: &Stuck) -> Option<String> {
        (!expected.is_empty()).then(|| class_briefly(expected, self.subject.spec.unit))
    }

    pub(super) fn symbol_at(&self, offset: usize) -> &[u8] {
        let rest = &self.lines.text[offset..];
        &rest[..first_symbol(rest, self.subject.spec.unit).map_or(0, |(_, length)| length)]
    }

    pub(super) fn found_at(&self, offset: usize) -> String {
        match self.symbol_at(offset) {
            [] => "the end of the input".into(),
            symbol => quoted(symbol),
        }
    }
}
