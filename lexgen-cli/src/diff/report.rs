//! Says what a comparison has come to.

use std::io::{self, Write};

use lexgen_codegen::diagnostic::{listed, printable};
use lexgen_codegen::spec::{LeftOut, ModeId, Rule, Spec, Unit};

use super::findings::{Difference, MOST_KINDS, Sort, length};
use super::names::rule_names;
use super::run::Item;
use super::search::{Doubt, Doubts};
use super::side::Side;

const SIDES: [&str; 2] = ["old", "new"];
/// Of a long input's tokens, so many are shown before and after the first that differs.
const CONTEXT: usize = 4;

pub fn same(sides: &[Side; 2], ignores_code: bool, out: &mut impl Write) -> io::Result<()> {
    let is_mixed = sides[0].machine.unit != sides[1].machine.unit;
    let inputs = if is_mixed { "every input that is UTF-8" } else { "every input" };
    let has_base_class = sides.iter().any(|side| side.grammar.spec.left_out == LeftOut::BaseClass);
    let proviso = match (ignores_code, has_base_class) {
        (true, _) => ", with code ignored",
        (false, true) => ", with the `superClass` ignored",
        (false, false) => "",
    };
    writeln!(out, "the same tokens on {inputs}{proviso}")
}

/// A line for each mode that only code could enter.
pub fn modes_left_out(sides: &[Side; 2]) -> impl Iterator<Item = String> {
    sides.iter().flat_map(|Side { title, grammar, .. }| {
        let modes =
            grammar.spec.modes.iter().zip(grammar.spec.modes_in_use([ModeId(0)].into_iter()));
        modes.filter(|(_, is_used)| !is_used).map(move |(mode, _)| {
            format!(
                "no rule of `{title}` enters mode `{}`, so that is not compared",
                printable(&mode.name)
            )
        })
    })
}

pub fn differences(
    all: &mut [Difference],
    sides: &[Side; 2],
    out: &mut impl Write,
) -> io::Result<()> {
    all.sort_by_key(|own| (own.depends_on_code, own.sort, length(&own.input, sides)));
    for difference in all {
        let remark = if difference.depends_on_code { " (unless code changes that)" } else { "" };
        writeln!(out, "{}{remark}", heading(difference, sides))?;
        let is_binary = sides.iter().all(|side| side.machine.unit == Unit::Byte);
        writeln!(out, "  input  {}", quoted(&difference.input, is_binary))?;
        for ((name, side), items) in SIDES.iter().zip(sides).zip(&difference.items) {
            let (first, end) =
                (difference.index.saturating_sub(CONTEXT), difference.index + 1 + CONTEXT);
            let token = |item: &Item| {
                let text = quoted(&difference.input[item.span.clone()], is_binary);
                format!("{} {text} {:?}", described(item, side), item.span)
            };
            let mut parts = Vec::from_iter((first > 0).then(|| "...".to_owned()));
            parts.extend(items.iter().take(end).skip(first).map(token));
            parts.extend((end < items.len()).then(|| "...".into()));
            writeln!(
                out,
                "  {name}    {}",
                if items.is_empty() { "no token".into() } else { parts.join(", ") }
            )?;
        }
        writeln!(out)?;
    }
    Ok(())
}

pub fn count(kinds: usize, is_complete: bool, out: &mut impl Write) -> io::Result<()> {
    let rest = match (kinds >= MOST_KINDS, is_complete) {
        (true, _) => "; the search ends at so many",
        (false, true) => "",
        (false, false) => "; there may be more, and shorter inputs",
    };
    writeln!(out, "{kinds} kind{} of difference{rest}", if kinds == 1 { "" } else { "s" })
}

fn heading(
    Difference { sort, items, index, labels, .. }: &Difference,
    sides: &[Side; 2],
) -> String {
    let [old, new] =
        [0, 1].map(|side| labels[side].map(|_| described(&items[side][*index], &sides[side])));
    match (sort, old, new) {
        (Sort::Span, Some(old), Some(new)) if labels[0] == labels[1] && old == new => {
            format!("span: {old} covers other text")
        }
        (Sort::Error, Some(old), Some(_)) if labels[0] == labels[1] => {
            format!("lexing error: {old} covers other text")
        }
        (sort, old, new) => {
            let sort = match sort {
                Sort::Name => "name",
                Sort::Span => "span",
                Sort::Channel => "channel",
                Sort::Error => "lexing error",
                Sort::Missing => "skip",
            };
            let [old, new] = [old, new].map(|own| own.unwrap_or_else(|| "no token".into()));
            format!("{sort}: {old} becomes {new}")
        }
    }
}

fn described(item: &Item, side: &Side) -> String {
    let name = match item.token {
        Ok(variant) => printable(&side.grammar.token.variants[variant.0].name),
        Err(reason) => format!("<{reason}>"),
    };
    if item.channel == 0 { name } else { format!("{name} (channel {})", item.channel) }
}

/// With Rust's escapes. An error of a byte lexer may have a part of a character.
fn quoted(text: &[u8], is_binary: bool) -> String {
    match str::from_utf8(text) {
        Ok(text) if !is_binary => format!("{text:?}"),
        _ => format!("\"{}\"", text.escape_ascii()),
    }
}

/// All that stands in the way of a proof, a line for each.
pub fn obstacles(doubts: &Doubts, sides: &[Side; 2]) -> Vec<String> {
    let mut lines = Vec::new();
    for (index, Side { title, code, grammar, .. }) in sides.iter().enumerate() {
        let spec = &grammar.spec;
        let mut say = |what: &str, names: &[String]| {
            lines.extend(
                (!names.is_empty()).then(|| format!("{title}: {what}: {}", listed(names, "and"))),
            );
        };
        let mut pieces = code.rules.clone();
        pieces.extend(code.has_at_end.then(|| "at_end".into()));
        pieces.extend(code.has_error_callback.then(|| "error(..)".into()));
        say("code that is not run (`--ignore-code` leaves it out)", &pieces);

        let extended = doubts.all.iter().filter_map(|doubt| match doubt {
            &Doubt::Extension { side, rule } if side == index => Some(&spec[rule]),
            _ => None,
        });
        say(
            "recursion, nesting or `until` with no like rule on the other side",
            &rule_names(extended),
        );
        if doubts.all.contains(&Doubt::Stacks) {
            say("changes of mode that cannot be followed", &rule_names(uses_stack(spec)));
        }
        if doubts.all.contains(&Doubt::Unconfirmed) {
            let is_extended = |rule: &&Rule| {
                rule.nested.is_some()
                    || rule.pattern.recurses()
                    || rule.action.details.is_some_and(|id| spec.details[id.0].until.is_some())
            };
            say(
                "recursion, nesting or `until` that may hide a difference",
                &rule_names(spec.rules.iter().filter(is_extended)),
            );
        }
    }
    lines.extend(
        doubts
            .all
            .contains(&Doubt::Steps)
            .then(|| "the search has used all its steps; raise `--max-steps`".into()),
    );
    lines
}

fn uses_stack(spec: &Spec) -> impl Iterator<Item = &Rule> {
    spec.rules.iter().filter(|rule| !rule.action.mode_changes.is_empty())
}
