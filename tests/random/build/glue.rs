//! Implements `Generated` for the token type of a set.

use lexgen_random_model::rules::{Kind, RuleSet, Shape};

pub fn code(set: &RuleSet, partner: u64, partners_set: &RuleSet) -> String {
    let text = set.unit.source_type();
    let arms: String = set.kinds().into_iter().map(|kind| arm(set, kind)).collect();
    let [own, partners] = [set, partners_set].map(|set| if set.borrows() { "<'s>" } else { "" });
    let (fixed, parameter, emitted) =
        if set.borrows() { ("<'static>", "slice", "(slice)") } else { ("", "_", "") };
    format!(
        "impl<'s> crate::Generated<'s> for Token{own} {{
            type Text = {text};
            type Static = Token{fixed};
            type Partner = super::set_{partner}::Token{partners};
            const MODE_COUNT: usize = {};
            fn emitted({parameter}: &'s {text}) -> Self {{ Self::Emitted{emitted} }}
            fn into_item(self) -> crate::Item {{ match self {{ {arms} }} }}
        }}",
        set.modes.len()
    )
}

/// The `match` arm that makes an item of a token.
fn arm(set: &RuleSet, kind: Kind) -> String {
    let (fields, item) = match kind {
        Kind::Variant(number) => match set.variants()[&number] {
            rule if rule.shape == Shape::Fields => {
                let groups = rule.body.groups();
                let value = |&(name, is_sure): &(&str, bool)| {
                    if is_sure {
                        format!("({name:?}, Some({name})),")
                    } else {
                        format!("({name:?}, {name}),")
                    }
                };
                let values: String = groups.iter().map(value).collect();
                let names: Vec<&str> = groups.iter().map(|&(name, _)| name).collect();
                (
                    format!("{{ {} }}", names.join(", ")),
                    format!("Fields({number}, crate::fields(&[{values}]))"),
                )
            }
            rule if rule.shape == Shape::Notes => {
                ("(notes)".into(), format!("Token({number}, notes)"))
            }
            _ => (String::new(), format!("Token({number}, Vec::new())")),
        },
        Kind::Fallback => (String::new(), "Fallback".into()),
        Kind::Returned => ("(notes)".into(), "Returned(notes)".into()),
        Kind::Emitted if set.borrows() => ("(slice)".into(), "Emitted(slice.into())".into()),
        Kind::Emitted => (String::new(), "Emitted(Vec::new())".into()),
    };
    format!("Self::{kind}{fields} => crate::Item::{item},")
}
