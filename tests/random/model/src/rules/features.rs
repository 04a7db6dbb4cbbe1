//! What a rule can have. The tests demand that rules with each of these win often.

use super::{Case, Change, End, Expr, MODES, Rule, Start};

type Feature = (&'static str, fn(&Rule) -> bool);

pub const FEATURES: &[Feature] = &[
    ("skip", |rule| rule.variant.is_none()),
    ("callback", |rule| rule.has_callback),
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
    ("word boundary", |rule| matches!(rule.body.end(), Some(End::Word { .. }))),
    ("count", |rule| rule.body.has(|part| matches!(part, Expr::Repeat { max: Some(2..), .. }))),
    ("ignore(case)", |rule| rule.case == Case::IgnoreUnicode),
    ("ignore(ascii_case)", |rule| rule.case == Case::IgnoreAscii),
    ("long keyword", |rule| matches!(&rule.body, Expr::Text(word) if word.len() > 8)),
    ("nest", |rule| rule.closer.is_some()),
    ("overlapping delimiters", |rule| {
        rule.delimiters().is_some_and(|(open, close)| open.contains(close) || close.contains(open))
    }),
    ("other mode", |rule| !rule.modes.contains(&MODES[0])),
    ("push", |rule| rule.changes.iter().any(|change| matches!(change, Change::Push(_)))),
    ("pop", |rule| rule.changes.contains(&Change::Pop)),
    ("switch", |rule| rule.changes.iter().any(|change| matches!(change, Change::Switch(_)))),
];
