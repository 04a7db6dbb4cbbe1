//! The reference itself agrees with the `regex` crate, on the rules that a regex can express.

use lexgen_random_model::reference::Matcher;
use lexgen_random_model::rules::{Case as Folding, Expr, Rule, Unit};
use regex::bytes::{Regex, RegexBuilder};

use crate::harness::for_each_case;

#[test]
fn the_reference_matches_what_the_regex_crate_does() {
    let tally = for_each_case(|case, rng, tally| {
        let set = case.subject.set();
        let rules: Vec<&Rule> = set.rules.iter().filter(|rule| is_expressible(rule)).collect();
        for rule in rng.choose(&rules, 2) {
            let (matcher, regexes) = (Matcher::new(rule, set.unit).unwrap(), Regexes::new(rule));
            for text in case.some_texts(rng, 20) {
                case.check(text, |text| {
                    let (found, expected) =
                        (matcher.read(text, 0, None).end, regexes.longest(text, set.unit));
                    tally.add("matches", expected.is_some().into());
                    tally.add("mismatches", expected.is_none().into());
                    let wrong = || format!("{} ends at {found:?}, not {expected:?}", rule.body);
                    (found == expected).then_some(()).ok_or_else(wrong)
                })?;
            }
        }
        Ok(())
    });
    tally.demand("matches", 300);
    tally.demand("mismatches", 300);
}

fn is_expressible(rule: &Rule) -> bool {
    rule.closer.is_none()
        && rule.case != Folding::IgnoreAscii
        && !rule.body.is_lazy()
        && rule.body.end().is_none()
}

/// Each with whether it must match.
struct Regexes {
    whole_token: Vec<(bool, Regex)>,
    after_token: Option<(bool, Regex)>,
}

impl Regexes {
    fn new(rule: &Rule) -> Self {
        let regex = |(wanted, expr): &(bool, Expr), end| {
            let mut builder = RegexBuilder::new(&format!("^(?:{expr}){end}"));
            (*wanted, builder.case_insensitive(rule.case != Folding::Exact).build().unwrap())
        };
        let body = (true, rule.body.clone());
        Self {
            whole_token: rule.filters.iter().chain([&body]).map(|part| regex(part, "$")).collect(),
            after_token: rule.lookahead.as_ref().map(|next| regex(next, "")),
        }
    }

    fn longest(&self, text: &[u8], unit: Unit) -> Option<usize> {
        (1..=text.len()).filter(|&end| unit.is_boundary(text, end)).rfind(|&end| {
            self.whole_token.iter().all(|(wanted, regex)| regex.is_match(&text[..end]) == *wanted)
                && self.after_token.iter().all(|(is, regex)| regex.is_match(&text[end..]) == *is)
        })
    }
}
