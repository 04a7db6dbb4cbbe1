//! An explanation as JSON.

use std::ops::Range;

use lexgen_codegen::pattern::Start;
use lexgen_codegen::spec::{Constraint, Dialect, ModeId, Yield};
use serde_json::{Value, json};

use super::Answered;
use super::contender::{Condition, Contender, Refusal};
use super::explanation::{Stranger, Verdict};
use crate::interpreter::reading::{Stuck, first_symbol};
use crate::interpreter::trace::Step;
use crate::subject::lines::Position;
use crate::subject::notation::{class, json_rule, json_text, merged};

impl Answered<'_> {
    pub(super) fn json(&self) -> Value {
        let (facts, subject) = (&self.facts, self.subject);
        let contenders =
            facts.contenders.iter().map(|(verdict, own)| self.json_rule(*verdict, own));
        let stranger = |Stranger { rule, modes, end, .. }: &Stranger| {
            merged(
                json_rule(*rule, subject),
                json!({ "modes": self.json_modes(modes), "end": end }),
            )
        };
        let mode_change = facts.situation.mode_change.as_ref().map(|step| {
            let rule = step.action.map(|action| json_rule(subject.rule_of(action), subject));
            merged(self.json_span(step.span.clone()), json!({ "rule": rule }))
        });
        let effect = match facts.step.effect {
            Ok(Yield::Token(_)) => "token",
            Ok(Yield::Skip) => "skip",
            Ok(Yield::More) => "more",
            Ok(Yield::End) => "end",
            Err(_) => "error",
        };
        let rule = facts.winner.map(|rule| json_rule(rule, subject));
        json!({
            "token": facts.item.as_ref().map(|item| self.json_token(item)),
            "match": merged(self.json_span(facts.step.span.clone()), json!({ "effect": effect, "rule": rule })),
            "modes": self.json_modes(&facts.situation.modes),
            "mode_change": mode_change,
            "previous": facts.site.previous.map(|variant| subject.token_name(variant)),
            "rules": contenders.collect::<Value>(),
            "other_modes": facts.strangers.iter().map(stranger).collect::<Value>(),
            "stuck": facts.stuck.as_ref().map(|stuck| self.json_stuck(stuck)),
        })
    }

    fn json_modes(&self, modes: &[ModeId]) -> Value {
        modes.iter().map(|&mode| self.subject.mode_name(mode)).collect()
    }

    fn json_span(&self, Range { start, end }: Range<usize>) -> Value {
        let Position { line, column } = self.lines.position(start);
        let text = json_text(&self.lines.text[start..end]);
        json!({ "start": start, "end": end, "line": line, "column": column, "text": text })
    }

    /// As `lexgen tokens` has it.
    fn json_token(&self, item: &Step) -> Value {
        let kind = match item.effect {
            Ok(yields) => {
                json!({ "name": yields.variant().map(|own| self.subject.token_name(own)) })
            }
            Err(reason) => json!({ "error": reason.to_string() }),
        };
        let span = self.json_span(item.token_start..item.span.end);
        merged(merged(span, kind), json!({ "channel": item.channel }))
    }

    fn json_rule(&self, verdict: Verdict, own: &Contender) -> Value {
        let (spec, rule) = (self.subject.spec, &self.subject.spec[own.rule]);
        let refusal = own.refusal.as_ref().map(|Refusal { end, conditions }| {
            json!({ "end": end, "guards": conditions.iter().map(|own| own.key()).collect::<Value>() })
        });
        let facts = json!({
            "verdict": verdict.key(),
            "start": self.facts.site.start,
            "end": own.end,
            "priority": (spec.dialect == Dialect::Lexgen).then_some(rule.priority),
            "assumes_when": own.end.is_some() && rule.action.when.is_some(),
            "closing": own.closing.as_deref().map(json_text),
            "refused": refusal,
            "stuck": own.stuck.as_ref().map(|stuck| self.json_stuck(stuck)),
        });
        merged(json_rule(self.subject.written(own.rule), self.subject), facts)
    }

    fn json_stuck(&self, &Stuck { offset, ref expected }: &Stuck) -> Value {
        let (Position { line, column }, unit) =
            (self.lines.position(offset), self.subject.spec.unit);
        let found = first_symbol(&self.lines.text[offset..], unit).map(|(symbol, _)| symbol);
        let expected = (!expected.is_empty()).then(|| class(expected, unit));
        json!({ "offset": offset, "line": line, "column": column, "found": found, "expected": expected })
    }
}

impl Verdict {
    fn key(self) -> &'static str {
        match self {
            Self::Won => "won",
            Self::LowerPriority => "lower_priority",
            Self::Later => "later",
            Self::Inherited => "inherited",
            Self::Broader => "broader",
            Self::WithoutEof => "without_eof",
            Self::Guard => "guard",
            Self::Shorter => "shorter",
            Self::Stuck => "stuck",
        }
    }
}

impl Condition {
    /// That of an option is its name.
    pub(super) fn key(self) -> &'static str {
        match self {
            Self::After { is_wanted: true } => "after",
            Self::After { is_wanted: false } => "not_after",
            Self::PrecededBy { is_wanted: true } => "preceded_by",
            Self::PrecededBy { is_wanted: false } => "not_preceded_by",
            Self::Constraint(Constraint::And) => "and",
            Self::Constraint(Constraint::Except) => "except",
            Self::Constraint(Constraint::FollowedBy) => "followed_by",
            Self::Constraint(Constraint::NotFollowedBy) => "not_followed_by",
            Self::Start(Start::Text) => "text_start",
            Self::Start(Start::Line) => "line_start",
            Self::Start(Start::Word(_)) => "start_boundary",
            Self::End => "end_anchor",
            Self::Eof => "eof",
        }
    }
}
