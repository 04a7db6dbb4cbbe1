//! Named groups, as the `regex` crate finds them.

use regex::bytes::Regex;

use super::symbols::{Members, class_members, letter_members};
use crate::calls::Groups;
use crate::rules::{Case, Expr, GROUPS, Rule};

/// A rule with no groups needs no regex.
pub struct GroupFinder(Option<Regex>);

impl GroupFinder {
    pub fn new(rule: &Rule) -> Self {
        let regex = || Regex::new(&format!("^(?:{})$", pattern(&rule.body, rule.case))).unwrap();
        Self((!rule.body.groups().is_empty()).then(regex))
    }

    pub fn find(&self, matched: &[u8]) -> Groups {
        let Some(regex) = &self.0 else { return Groups::new() };
        let found =
            regex.captures(matched).expect("the regex crate matches what the reference did");
        let group = |name| Some((name, found.name(name)?.as_bytes().into()));
        GROUPS.into_iter().filter_map(group).collect()
    }
}

/// Anchors count as holding, and classes are spelt out, since the crate cannot fold ASCII alone.
fn pattern(expr: &Expr, case: Case) -> String {
    let all = |parts: &[Expr]| parts.iter().map(|part| pattern(part, case)).collect::<Vec<_>>();
    match expr {
        Expr::Text(text) => {
            text.chars().map(|letter| class(&letter_members(letter, case))).collect()
        }
        Expr::Class(text) => class(&class_members(text, case)),
        Expr::Sequence(parts) => all(parts).concat(),
        Expr::Choice(parts) => format!("(?:{})", all(parts).join("|")),
        Expr::Repeat { body, min, max, is_lazy } => {
            let max = max.map_or(String::new(), |max| max.to_string());
            format!("(?:{}){{{min},{max}}}{}", pattern(body, case), if *is_lazy { "?" } else { "" })
        }
        Expr::IgnoreCase(body) => pattern(body, Case::IgnoreUnicode),
        Expr::Group(name, body) => format!("(?<{name}>{})", pattern(body, case)),
        Expr::Start(_) | Expr::End(_) => String::new(),
    }
}

fn class(members: &Members) -> String {
    let range = |(low, high): &(u32, u32)| {
        if members.are_bytes {
            format!(r"\x{low:02X}-\x{high:02X}")
        } else {
            format!(r"\u{{{low:X}}}-\u{{{high:X}}}")
        }
    };
    let ranges: String = members.ranges.iter().map(range).collect();
    format!("(?{}:[{ranges}])", if members.are_bytes { "-u" } else { "u" })
}
