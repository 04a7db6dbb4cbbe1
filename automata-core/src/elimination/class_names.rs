//! Short notations for large sets of characters, such as `\w` or `[\p{L}_]`.

use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::sync::LazyLock;

use crate::regex::Node;
use crate::{CharSet, Regex};

/// A set with fewer ranges is best read as it is.
const FEWEST_RANGES_TO_NAME: usize = 8;

/// Larger sets come before their subsets, so that a union is told with few names.
const PROPERTIES: &str = "XID_Continue ID_Continue Alphabetic XID_Start ID_Start L Lowercase \
    Uppercase Ll Lu Lt Lm Lo M Mn Mc N Nl P S Sc Sm Cf Latin Greek Cyrillic Arabic Hebrew Han \
    Hangul Katakana Emoji";

struct Named {
    name: String,
    negated_name: String,
    set: CharSet,
}

static NAMED: LazyLock<Vec<Named>> = LazyLock::new(|| {
    let perl = |letter: char| (format!(r"\{letter}"), format!(r"\{}", letter.to_ascii_uppercase()));
    let properties =
        PROPERTIES.split_whitespace().map(|p| (format!(r"\p{{{p}}}"), format!(r"\P{{{p}}}")));
    let names = [perl('w')].into_iter().chain(properties).chain(['d', 's'].map(perl));
    let named = names.filter_map(|(name, negated_name)| match Regex::parse(&name).ok()?.0 {
        Node::Class(set) => Some(Named { name, negated_name, set }),
        _ => None,
    });
    named.collect()
});

/// Remembers notations, as finding one takes many set operations.
#[derive(Default)]
pub(super) struct ClassNames(HashMap<CharSet, String>);

impl ClassNames {
    /// The shortest notation found for `set`.
    pub fn text(&mut self, set: &CharSet) -> &str {
        self.0.entry(set.clone()).or_insert_with(|| shortest(set))
    }
}

fn shortest(set: &CharSet) -> String {
    let complement = set.complement();
    if complement == CharSet::from('\n') {
        return ".".into();
    } else if set.ranges().len() < FEWEST_RANGES_TO_NAME {
        return set.to_string();
    } else if let Some(named) = NAMED.iter().find(|named| named.set == *set) {
        return named.name.clone();
    } else if let Some(named) = NAMED.iter().find(|named| named.set == complement) {
        return named.negated_name.clone();
    }
    let mut notations = vec![set.to_string()];
    for (opening, inside, outside) in [("[", set, &complement), ("[^", &complement, set)] {
        let (wanted, unwanted) = (named_within(inside), named_within(outside));
        notations.push(format!("{opening}{}]", listed(inside.clone(), &wanted)));
        // A name with far more ranges than the set takes more to correct than it saves.
        for named in NAMED.iter().filter(|n| n.set.ranges().len() <= 2 * inside.ranges().len()) {
            let surplus = named.set.difference(inside);
            if !surplus.is_empty() && surplus != named.set {
                let added = listed(inside.difference(&named.set), &wanted);
                let removed = listed(surplus, &unwanted);
                notations.push(format!("{opening}{}{added}--{removed}]", named.name));
            }
        }
    }
    notations.into_iter().min_by_key(|text| text.chars().count()).unwrap_or_default()
}

fn named_within(set: &CharSet) -> Vec<&'static Named> {
    NAMED.iter().filter(|named| named.set.difference(set).is_empty()).collect()
}

/// The inside of a class that holds `set`, and beyond it only members of `allowed`.
fn listed(mut set: CharSet, allowed: &[&Named]) -> String {
    let mut text = String::new();
    for named in allowed {
        if set.is_empty() {
            break;
        }
        let rest = set.difference(&named.set);
        if rest.ranges().len() + 2 < set.ranges().len() {
            text += &named.name;
            set = rest;
        }
    }
    text.extend(set.ranges().map(member));
    text
}

/// `range` as it is written between brackets.
fn member(range: RangeInclusive<char>) -> String {
    let text = CharSet::from(range).to_string();
    match text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
        Some(inside) => inside.into(),
        // These are special only in a class.
        None if ["-", "&", "~"].contains(&text.as_str()) => format!(r"\{text}"),
        None => text,
    }
}
