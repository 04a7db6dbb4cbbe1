//! The enum of what the scanners can match. It has a variant for each action.

use super::code::{Lines, SOFT};
use super::literals::comment;
use super::names::{Names, Unique, is_unconventional, spelled};
use crate::grammar::{Grammar, Shape};
use crate::machine::{ActionId, Machine};
use crate::plan::Prospects;
use crate::spec::{Action, Yield};

pub(super) struct Rules {
    /// Those that only yield a variant with no field, on some channel, in the order of the variants.
    pub plain: Vec<ActionId>,
    pub others: Vec<ActionId>,
    /// So many at the start of those only give their text to a field.
    sliced_count: usize,
    /// The one that only skips.
    pub skip: Option<ActionId>,
    /// Those with groups or an `until`, in the order of their data.
    pub detailed: Vec<ActionId>,
    type_name: String,
    /// By action.
    variants: Vec<String>,
    spellings: Vec<Vec<String>>,
}

impl Rules {
    pub fn new(Grammar { spec, token }: &Grammar, machine: &Machine, names: &Names) -> Self {
        // After `more`, a token has the channel of the one before, unless its rule sets even 0.
        let has_more = machine.has_more();
        let is_plain = |id: &ActionId| {
            let action = &machine.actions[id.0];
            let channel = action.channel.filter(|&channel| channel > 0 || !has_more);
            let shape = action.yields.variant().map(|variant| token.variants[variant.0].shape);
            *action == Action { channel, ..Action::only(action.yields) }
                && matches!(shape, Some(Shape::Unit))
        };
        let mut sorted: Vec<ActionId> = (0..machine.actions.len()).map(ActionId).collect();
        sorted.sort_by_key(|id| &machine.actions[id.0]);

        let mut spellings = vec![Vec::new(); sorted.len()];
        for rule in spec.rules.iter().filter(|rule| rule.distance == 0) {
            if let Ok(index) =
                sorted.binary_search_by_key(&&rule.action, |id| &machine.actions[id.0])
            {
                let is_named = rule.action.yields.variant().is_some();
                let name = (!is_named).then(|| rule.name.clone());
                spellings[sorted[index].0].extend(rule.spelling.clone().or(name));
            }
        }

        let skip = machine.plain_skip();
        let (plain, others): (Vec<_>, Vec<_>) =
            sorted.into_iter().filter(|&id| Some(id) != skip).partition(is_plain);
        let is_sliced = |id: &ActionId| {
            let action = &machine.actions[id.0];
            let shape = action.yields.variant().map(|variant| token.variants[variant.0].shape);
            *action == Action::only(action.yields) && matches!(shape, Some(Shape::Field(_)))
        };
        let (sliced, acting): (Vec<_>, Vec<_>) = others.into_iter().partition(is_sliced);
        let (sliced_count, others) = (sliced.len(), [sliced, acting].concat());
        let (mut taken, mut variants) = (Unique::default(), vec![String::new(); spellings.len()]);
        for id in plain.iter().chain(&others).chain(&skip) {
            let base = match machine.actions[id.0].yields {
                Yield::Token(variant) => spelled(&token.variants[variant.0].ident),
                Yield::Skip => "Skip".into(),
                Yield::More => "More".into(),
                Yield::End => "End".into(),
            };
            let name = taken.claim(base.trim_start_matches("r#"), "");
            variants[id.0] = if base.starts_with("r#") { format!("r#{name}") } else { name };
        }
        let detailed =
            others.iter().copied().filter(|id| machine.actions[id.0].details.is_some()).collect();
        Self {
            plain,
            others,
            sliced_count,
            skip,
            detailed,
            type_name: names.rule_type.clone(),
            variants,
            spellings,
        }
    }

    pub fn count(&self) -> usize {
        self.variants.len()
    }

    pub fn name(&self, action: ActionId) -> &str {
        &self.variants[action.0]
    }

    /// As in `Rule::Name`.
    pub fn path(&self, action: ActionId) -> String {
        format!("{}::{}", self.type_name, self.name(action))
    }

    /// Names the rules, with the pattern if there is just one.
    pub fn comment(&self, Prospects { actions, has_more }: &Prospects) -> String {
        let names: Vec<&str> = actions.iter().map(|&action| self.name(action)).collect();
        comment(&match actions[..] {
            [only] if !self.spellings[only.0].is_empty() => {
                format!("{}: {}", names[0], self.spellings[only.0].join(" or "))
            }
            _ => names.join(", ") + if *has_more { " and more" } else { "" },
        })
    }

    pub fn declare(
        &self,
        Names { rt, rule_type, scan, input, tables, details, .. }: &Names,
        lines: &mut Lines,
    ) {
        let groups = [
            ("plain", &self.plain[..]),
            ("sliced", &self.others[..self.sliced_count]),
            ("acting", &self.others[self.sliced_count..]),
            ("skipped", self.skip.as_slice()),
        ];
        let lists = groups.into_iter().filter(|(_, ids)| !ids.is_empty()).map(|(kind, ids)| {
            let names: Vec<&str> = ids.iter().map(|&id| self.name(id)).collect();
            format!(",{SOFT}{kind} [{}]", names.join(&format!(",{SOFT}")))
        });
        let needs_allowance = self.variants.iter().any(|name| is_unconventional(name));
        let allowance = if needs_allowance { "#[allow(non_camel_case_types)] " } else { "" };
        let mut lists: String = lists.collect();
        if !self.detailed.is_empty() {
            let entries = self
                .detailed
                .iter()
                .enumerate()
                .map(|(index, &id)| format!("{} = {index}", self.name(id)));
            lists = format!(
                "{lists},{SOFT}with {details} [{}]",
                entries.collect::<Vec<_>>().join(&format!(",{SOFT}"))
            );
        }
        lines.line(format!("{rt}::rules!({allowance}enum {rule_type}, found by {scan}({input}) and {tables}{lists});"));
    }
}
