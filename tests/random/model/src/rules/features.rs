//! What a rule can have. The tests demand that rules with each of these win often.

use super::{Case, Change, Closing, EVERY_MODE, End, Expr, MODES, Rule, Shape, Start};

type Feature = (&'static str, fn(&Rule) -> bool);

pub const FEATURES: &[Feature] = &[
    ("skip", |rule| rule.variant.is_none()),
    ("callback", Rule::has_callback),
    ("followed_by", |rule| matches!(rule.lookahead, Some((true, _)))),
    ("not_followed_by", |rule| matches!(rule.lookahead, Some((false, _)))),
    ("and", |rule| rule.filters.iter().any(|(wanted, _)| *wanted)),
    ("except", |rule| rule.filters.iter().any(|(wanted, _)| !wanted)),
    ("lazy pattern", |rule| rule.body.is_lazy()),
    ("lazy filter", |rule| rule.filters.iter().any(|(_, filter)| filter.is_lazy())),
    ("lazy lookahead", |rule| rule.lookahead.iter().any(|(_, next)| next.is_lazy())),
    ("start of text", |rule| rule.body.has(|part| matches!(part, Expr::Start(Start::Text)))),
    ("start of line", |rule| rule.body.has(|part| matches!(part, Expr::Start(Start::Line)))),
    ("end of text", |rule| rule.body.end() == Some(End::Text)),
    ("end of line", |rule| rule.body.end() == Some(End::Line)),
    ("word boundary", |rule| matches!(rule.body.end(), Some(End::Word(_)))),
    ("count", |rule| rule.body.has(|part| matches!(part, Expr::Repeat { max: Some(2..), .. }))),
    ("ignore(case)", |rule| rule.case == Case::IgnoreUnicode),
    ("ignore(ascii_case)", |rule| rule.case == Case::IgnoreAscii),
    ("long keyword", |rule| matches!(&rule.body, Expr::Text(word) if word.len() > 8)),
    ("nest", |rule| rule.closer.is_some()),
    ("overlapping delimiters", |rule| {
        rule.delimiters().is_some_and(|(open, close)| open.contains(close) || close.contains(open))
    }),
    ("other mode", |rule| !rule.modes.contains(&MODES[0]) && rule.modes != [EVERY_MODE]),
    ("push", |rule| rule.changes.iter().any(|change| matches!(change, Change::Push(_)))),
    ("pop", |rule| rule.changes.contains(&Change::Pop)),
    ("switch", |rule| rule.changes.iter().any(|change| matches!(change, Change::Switch(_)))),
    ("every mode", |rule| rule.modes == [EVERY_MODE]),
    ("after", |rule| matches!(rule.after, Some((true, _)))),
    ("not_after", |rule| matches!(rule.after, Some((false, _)))),
    ("preceded_by", |rule| matches!(rule.lookbehind, Some((true, _)))),
    ("not_preceded_by", |rule| matches!(rule.lookbehind, Some((false, _)))),
    ("anchor in lookbehind", |rule| matches!(start_behind(rule), Some(Start::Text | Start::Line))),
    ("word boundary in lookbehind", |rule| matches!(start_behind(rule), Some(Start::Word(_)))),
    (r"leading \b", |rule| matches!(rule.body.start(), Some(Start::Word(b)) if b.is_wanted)),
    (r"leading \B", |rule| matches!(rule.body.start(), Some(Start::Word(b)) if !b.is_wanted)),
    ("when", |rule| rule.when.is_some()),
    ("guarded nest", |rule| rule.closer.is_some() && rule.has_context_guard()),
    ("guard that wins a tie", |rule| rule.shares_priority && rule.has_context_guard()),
    ("callback that returns a token", |rule| rule.shape == Shape::Returning),
    ("groups", has_groups),
    ("named fields", |rule| rule.shape == Shape::Fields),
    ("groups in a lazy pattern", |rule| has_groups(rule) && rule.body.is_lazy()),
    ("groups and an empty repeat", |rule| has_groups(rule) && rule.body.has(repeats_empty)),
    ("until a text", |rule| rule.until.as_ref().is_some_and(|parts| !names_group(parts))),
    ("until a group", |rule| rule.until.as_deref().is_some_and(names_group)),
];

fn start_behind(rule: &Rule) -> Option<Start> {
    rule.lookbehind.as_ref()?.1.start()
}

fn has_groups(rule: &Rule) -> bool {
    !rule.body.groups().is_empty()
}

fn repeats_empty(expr: &Expr) -> bool {
    matches!(expr, Expr::Repeat { body, .. } if body.may_be_empty())
}

fn names_group(parts: &[Closing]) -> bool {
    parts.iter().any(|part| matches!(part, Closing::Group(_)))
}
