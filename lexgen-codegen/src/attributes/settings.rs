//! Reads `#[lexgen(..)]`.

use quote::ToTokens;
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Attribute, Error, Result};

use super::arguments::{Argument, split};
use super::generics::SourceLifetime;
use super::reader::Reader;
use super::rule::RuleKind;
use crate::draft::DeclaredMode;
use crate::grammar::Export;
use crate::pattern::Subpattern;
use crate::spec::Unit;

const REPEATABLE: [&str; 5] = ["skip", "skip_nested", "subpattern", "type", "mode"];
const SINGLE: [&str; 9] = [
    "extras",
    "error",
    "utf8",
    "crate",
    "lifetime",
    "ignore",
    "export_dir",
    "max_states",
    "at_end",
];

impl Reader<'_> {
    pub(super) fn read_settings(&mut self, attribute: &Attribute) {
        let Ok(list) = attribute.meta.require_list() else {
            let message = r#"expected options in parentheses, as in `#[lexgen(skip " +")]`"#;
            self.diagnostics.error(attribute.path().span(), message);
            return;
        };
        let known = [&REPEATABLE[..], &SINGLE].concat();
        for setting in split(list.tokens.clone(), &known) {
            let name =
                setting.name().map_or_else(|| setting.tokens().to_string(), |n| n.to_string());
            if !known.contains(&name.as_str()) {
                let error =
                    self.diagnostics.error(setting.span(), format!("unknown option `{name}`"));
                if name == "source" {
                    error.help("a lexer reads `&str`, or `&[u8]` with `utf8 = false`");
                } else if name == "describe" {
                    error.help("it belongs on a variant");
                } else {
                    error.suggest(&name, known.iter().copied());
                }
            } else if SINGLE.contains(&name.as_str()) && self.settings_seen.contains(&name) {
                self.diagnostics.error(setting.span(), format!("`{name}` is given twice"));
            } else {
                let result = self.read_setting(&name, &setting);
                self.diagnostics.accept(result);
                self.settings_seen.extend(SINGLE.contains(&name.as_str()).then_some(name));
            }
        }
    }

    fn read_setting(&mut self, name: &str, setting: &Argument) -> Result<()> {
        match name {
            "skip" => {
                let bare = setting.rest().filter(|_| setting.value().is_err());
                let arguments = setting.list().or(bare.map(|rest| rest.tokens()));
                let arguments = arguments.ok_or_else(|| setting.expected(r#"skip "..""#))?;
                self.read_rule(RuleKind::Regex, None, arguments, setting.span());
            }
            "skip_nested" => {
                let arguments = setting.list().unwrap_or_default();
                self.read_rule(RuleKind::Nested, None, arguments, setting.span());
            }
            "subpattern" => {
                let (name, value) = definition(setting, r#"subpattern name = "..""#)?;
                let (location, text) = (name.span().into(), value.text()?);
                let name = name.unraw().to_string();
                self.draft.subpatterns.push(Subpattern { name, location, text });
            }
            "type" => {
                let (name, value) = definition(setting, "type T = ..")?;
                self.generics.types.push((name, type_of(&value)?));
            }
            "mode" => self.draft.declared_modes.push(declared_mode(setting)?),
            "at_end" => self.token.at_end = Some(self.add_callback(&setting.value()?)?),
            "extras" => self.token.extras = type_of(&setting.value()?)?,
            "error" => self.read_error(setting)?,
            "utf8" if setting.value()?.boolean()? => self.draft.unit = Unit::Char,
            "utf8" => self.draft.unit = Unit::Byte,
            "crate" => {
                self.token.runtime =
                    setting.value()?.parse::<syn::Path>("a path")?.to_token_stream();
            }
            "lifetime" => {
                let value = setting.value()?;
                self.generics.source = if value.tokens().to_string() == "none" {
                    SourceLifetime::Separate
                } else {
                    SourceLifetime::Named(value.parse("a lifetime or `none`")?)
                };
            }
            "export_dir" => {
                let path: syn::LitStr = setting.value()?.parse("a path in double quotes")?;
                self.token.export = Some(Export { path: path.value().into(), span: path.span() });
            }
            "ignore" => self.draft.case = setting.ignored_case()?,
            _ => self.draft.max_states = setting.value()?.number()?,
        }
        Ok(())
    }

    fn read_error(&mut self, setting: &Argument) -> Result<()> {
        let wrong_form = || setting.expected("error = Type` or `error(Type, callback)");
        let arguments = match setting.list() {
            Some(list) => split(list, &["callback"]),
            None => vec![setting.value().map_err(|_| wrong_form())?],
        };
        let [error, rest @ ..] = &arguments[..] else { return Err(wrong_form()) };
        self.token.error = type_of(error)?;
        self.token.error_callback = match rest {
            [] => None,
            [named] if named.name().is_some_and(|n| n == "callback") && named.has_value() => {
                Some(named.value()?.callback()?)
            }
            [callback] if !callback.has_value() => Some(callback.callback()?),
            _ => return Err(wrong_form()),
        };
        Ok(())
    }
}

fn declared_mode(setting: &Argument) -> Result<DeclaredMode> {
    let wrong_form =
        |at: &Argument| at.expected(r#"mode("name")` or `mode("name", extends = "other")"#);
    let arguments = split(setting.list().unwrap_or_default(), &["extends"]);
    let [name, rest @ ..] = &arguments[..] else { return Err(wrong_form(setting)) };
    let extends = rest.iter().map(|option| match option.name() {
        Some(name) if name == "extends" => option.value()?.mode_name(),
        _ => Err(wrong_form(option)),
    });
    Ok(DeclaredMode { name: name.mode_name()?, extends: extends.collect::<Result<_>>()? })
}

/// Reads `keyword name = value`.
fn definition(setting: &Argument, form: &str) -> Result<(syn::Ident, Argument)> {
    let parts = setting.rest().and_then(|rest| Some((rest.name()?, rest.value().ok()?)));
    parts.ok_or_else(|| -> Error { setting.expected(form) })
}

fn type_of(value: &Argument) -> Result<proc_macro2::TokenStream> {
    value.parse::<syn::Type>("a type").map(|_| value.tokens())
}
