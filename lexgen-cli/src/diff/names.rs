//! Which token of one grammar is which of the other.

use std::collections::HashMap;

use lexgen_codegen::diagnostic::printable;
use lexgen_codegen::grammar::{Grammar, Variant};
use lexgen_codegen::spec::{Dialect, Rule};

use crate::failure::Failure;

/// Tokens that count as the same have one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Name(usize);

#[derive(Clone)]
pub struct Renaming([String; 2]);

impl std::str::FromStr for Renaming {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        // The name of a literal has quotes, and may have `=` between them.
        let is_between =
            |&at: &usize| !text.starts_with('\'') || at > 2 && text[..at].ends_with('\'');
        let sign = text.match_indices('=').map(|(at, _)| at).find(is_between);
        let sign = sign.ok_or("write the old name, `=` and the new name")?;
        Ok(Self([text[..sign].into(), text[sign + 1..].into()]))
    }
}

/// For each side, by variant. No two tokens of one grammar get the same name.
pub fn names(grammars: [&Grammar; 2], renamings: &[Renaming]) -> Result<[Vec<Name>; 2], Failure> {
    let [old, new] = grammars.map(|grammar| &grammar.token.variants[..]);
    let (mut partners, mut is_taken) = (vec![None; new.len()], vec![false; old.len()]);
    for Renaming([from, to]) in renamings {
        let (own, partner) = (find(old, from, "old")?, find(new, to, "new")?);
        if std::mem::replace(&mut is_taken[own], true) || partners[partner].replace(own).is_some() {
            return Err(Failure::Other(format!(
                "`--rename {}={}` names a token that an earlier one has",
                printable(from),
                printable(to)
            )));
        }
    }
    // A port may call a token what `lexgen generate` would, or what the .g4 grammar does.
    let is_port = (grammars[0].spec.dialect == Dialect::Antlr)
        != (grammars[1].spec.dialect == Dialect::Antlr);
    let spellings: [fn(&Variant) -> String; 2] =
        [|own| own.ident.to_string(), |own| own.name.clone()];
    for spelling in &spellings[usize::from(!is_port)..] {
        let free = old.iter().enumerate().filter(|(index, _)| !is_taken[*index]);
        let mut free: HashMap<_, _> = free.map(|(index, own)| (spelling(own), index)).collect();
        for (variant, partner) in new.iter().zip(&mut partners).filter(|(_, own)| own.is_none()) {
            *partner = free.remove(&spelling(variant)).inspect(|&own| is_taken[own] = true);
        }
    }
    let of_new =
        partners.iter().zip(old.len()..).map(|(partner, own)| Name(partner.unwrap_or(own)));
    Ok([(0..old.len()).map(Name).collect(), of_new.collect()])
}

fn find(variants: &[Variant], name: &str, side: &str) -> Result<usize, Failure> {
    variants.iter().position(|variant| variant.name == name).ok_or_else(|| {
        Failure::Other(format!("`--rename`: the {side} grammar has no token `{}`", printable(name)))
    })
}

/// One rule of a grammar may be several in a row.
pub fn rule_names<'a>(rules: impl Iterator<Item = &'a Rule>) -> Vec<String> {
    let mut names: Vec<String> = rules.map(|rule| rule.name.clone()).collect();
    names.dedup();
    names
}
