//! What has been read of an enum so far. Its neighbours add the methods for each kind of attribute.

use syn::Attribute;

use super::generics::Generics;
use crate::diagnostic::Diagnostics;
use crate::draft::Draft;
use crate::grammar::TokenType;

/// The attributes that belong to lexgen.
pub const NAMES: [&str; 5] = ["lexgen", "token", "regex", "nested", "fallback"];

pub(super) struct Reader<'a> {
    pub draft: Draft,
    pub token: TokenType,
    pub generics: Generics,
    pub settings_seen: Vec<String>,
    pub diagnostics: &'a mut Diagnostics,
}

pub(super) fn ours(attributes: &[Attribute]) -> impl Iterator<Item = (&'static str, &Attribute)> {
    attributes.iter().filter_map(|attribute| {
        let ident = attribute.path().get_ident()?.to_string();
        Some((*NAMES.iter().find(|&&name| name == ident)?, attribute))
    })
}
