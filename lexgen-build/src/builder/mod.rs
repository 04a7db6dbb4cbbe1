//! Rules made in code.

mod rule_options;

use std::collections::BTreeMap;

use lexgen_codegen::diagnostic::{Caller, Diagnostics, printable};
use lexgen_codegen::draft::{DeclaredMode, Draft, DraftRule, Form, Name};
use lexgen_codegen::grammar::{Grammar, TokenType, Variant};
use lexgen_codegen::pattern::{Case, Subpattern, Text};
use lexgen_codegen::spec::{Unit, VariantId};
use quote::{ToTokens, quote};
use syn::parse::Parse;

use crate::output::Origin;
use crate::snippet::Snippet;
use crate::stack::on_large_stack;
use crate::{Error, code, output, source};

/// A lexer whose rules are made in code. It gives a `pub enum` with one unit variant for each name.
///
/// Options such as [`priority`](Self::priority) apply to the rule before them, and mean what they do
/// in the derive's attributes. Mistakes are reported together at the end, each with its line.
///
/// ```
/// let code = lexgen_build::Builder::new("Token")
///     .skip(r"\s+")
///     .token("Select", "select").ignore_case()
///     .regex("Call", "[a-z]+").followed_by(r"\(")
///     .regex("Name", "[a-z]+")
///     .generate()?;
/// assert!(code.contains("pub enum Token"));
/// # Ok::<(), lexgen_build::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "a builder does nothing until `compile` or `generate` is called"]
pub struct Builder {
    name: Snippet,
    draft: Draft<Caller>,
    variants: Vec<Snippet>,
    variant_ids: BTreeMap<String, VariantId>,
    latest_variant: Option<VariantId>,
    descriptions: BTreeMap<VariantId, String>,
    attributes: Vec<Snippet>,
    error_type: Option<Snippet>,
    crate_path: Option<Snippet>,
    mistakes: Vec<(Caller, &'static str)>,
}

#[track_caller]
fn caller() -> Caller {
    std::panic::Location::caller()
}

#[track_caller]
fn text(text: impl AsRef<str>) -> Text<Caller> {
    Text::new(text.as_ref(), caller())
}

#[track_caller]
fn located(name: impl AsRef<str>) -> Name<Caller> {
    Name { name: name.as_ref().into(), location: caller() }
}

/// Rules.
impl Builder {
    /// A lexer whose token enum has this name.
    #[track_caller]
    pub fn new(name: impl AsRef<str>) -> Self {
        Self {
            name: Snippet::new(name),
            draft: Draft::new(caller()),
            variants: Vec::new(),
            variant_ids: BTreeMap::new(),
            latest_variant: None,
            descriptions: BTreeMap::new(),
            attributes: Vec::new(),
            error_type: None,
            crate_path: None,
            mistakes: Vec::new(),
        }
    }

    /// Exactly `literal` is the token `name`. Several rules may share a name.
    #[track_caller]
    pub fn token(self, name: impl AsRef<str>, literal: impl AsRef<str>) -> Self {
        self.named_rule(name.as_ref(), Form::Literal(text(literal)))
    }

    /// What `pattern` matches is the token `name`.
    #[track_caller]
    pub fn regex(self, name: impl AsRef<str>, pattern: impl AsRef<str>) -> Self {
        self.named_rule(name.as_ref(), Form::Regex(text(pattern)))
    }

    /// What `pattern` matches is passed over.
    #[track_caller]
    pub fn skip(self, pattern: impl AsRef<str>) -> Self {
        self.rule(None, Form::Regex(text(pattern)))
    }

    /// The text from `open` to the `close` that balances it is the token `name`.
    #[track_caller]
    pub fn nested(
        self,
        name: impl AsRef<str>,
        open: impl AsRef<str>,
        close: impl AsRef<str>,
    ) -> Self {
        self.named_rule(name.as_ref(), Form::Nested { open: text(open), close: text(close) })
    }

    /// The text from `open` to the `close` that balances it is passed over.
    #[track_caller]
    pub fn skip_nested(self, open: impl AsRef<str>, close: impl AsRef<str>) -> Self {
        self.rule(None, Form::Nested { open: text(open), close: text(close) })
    }

    /// Each run of unmatched text is one token `name`, in place of errors.
    #[track_caller]
    pub fn fallback(mut self, name: impl AsRef<str>) -> Self {
        let variant = self.variant_id(name.as_ref());
        if self.draft.fallback.replace(variant).is_some() {
            self.mistakes.push((caller(), "only one token can be the fallback"));
        }
        self
    }

    /// Declares the variant `name` here in the enum's order. It needs no rule.
    #[track_caller]
    pub fn variant(mut self, name: impl AsRef<str>) -> Self {
        self.variant_id(name.as_ref());
        self
    }

    /// Declares the mode `name`, which then draws no warning if only code enters it.
    #[track_caller]
    pub fn declare_mode(mut self, name: impl AsRef<str>) -> Self {
        self.draft.declared_modes.push(DeclaredMode { name: located(name), extends: Vec::new() });
        self
    }

    /// The mode that was declared last has the rules of mode `name` too. Its own win ties.
    #[track_caller]
    pub fn extends(mut self, name: impl AsRef<str>) -> Self {
        match self.draft.declared_modes.last_mut() {
            Some(mode) => mode.extends.push(located(name)),
            None => self.mistakes.push((
                caller(),
                "`extends` applies to the `declare_mode` before it, and there is none",
            )),
        }
        self
    }

    /// Defines `(?&name)` for all patterns.
    #[track_caller]
    pub fn subpattern(mut self, name: impl AsRef<str>, pattern: impl AsRef<str>) -> Self {
        let name = name.as_ref().into();
        self.draft.subpatterns.push(Subpattern { name, location: caller(), text: text(pattern) });
        self
    }

    #[track_caller]
    fn named_rule(mut self, name: &str, form: Form<Caller>) -> Self {
        let variant = (self.variant_id(name), printable(name));
        self.rule(Some(variant), form)
    }

    fn rule(mut self, variant: Option<(VariantId, String)>, form: Form<Caller>) -> Self {
        self.latest_variant = variant.as_ref().map(|(id, _)| *id);
        self.draft.rules.push(DraftRule::new(variant, form));
        self
    }

    #[track_caller]
    fn variant_id(&mut self, name: &str) -> VariantId {
        let fresh = VariantId(self.variants.len());
        let id = *self.variant_ids.entry(name.into()).or_insert(fresh);
        if id == fresh {
            self.variants.push(Snippet::new(name));
        }
        self.latest_variant = Some(id);
        id
    }
}

/// Options of the whole lexer, and its output.
impl Builder {
    /// With `false`, the lexer reads `&[u8]`, and patterns can match any byte with `(?-u:..)`.
    pub fn utf8(mut self, utf8: bool) -> Self {
        self.draft.unit = if utf8 { Unit::Char } else { Unit::Byte };
        self
    }

    /// [`ignore_case`](Self::ignore_case) for every rule that does not say otherwise.
    pub fn ignore_case_in_all(mut self) -> Self {
        self.draft.case = Case::IgnoreUnicode;
        self
    }

    /// [`ignore_ascii_case`](Self::ignore_ascii_case) for every rule that does not say otherwise.
    pub fn ignore_ascii_case_in_all(mut self) -> Self {
        self.draft.case = Case::IgnoreAscii;
        self
    }

    /// The most states that the automaton may have.
    pub fn max_states(mut self, states: usize) -> Self {
        self.draft.max_states = states;
        self
    }

    /// The type of errors, such as `"lexgen::Error"`. Without this it is `()`.
    #[track_caller]
    pub fn error_type(mut self, path: impl AsRef<str>) -> Self {
        self.error_type = Some(Snippet::new(path));
        self
    }

    /// The path of the runtime crate. Without this it is `::lexgen`.
    #[track_caller]
    pub fn crate_path(mut self, path: impl AsRef<str>) -> Self {
        self.crate_path = Some(Snippet::new(path));
        self
    }

    /// Puts an attribute on the enum, such as `"#[repr(u16)]"`. The enum already derives `Clone`,
    /// `Copy`, `Debug`, `Hash` and the comparisons.
    #[track_caller]
    pub fn attribute(mut self, attribute: impl AsRef<str>) -> Self {
        self.attributes.push(Snippet::new(attribute));
        self
    }

    /// Writes the lexer to `$OUT_DIR/<name>.rs`, if it changed, for `lexgen::include_lexer!`.
    ///
    /// Cargo gets the warnings, and is told to rerun the script when its source changes. If the rules
    /// come from other files, print `cargo:rerun-if-changed` for those as well.
    ///
    /// # Errors
    /// If a rule is wrong, the output cannot be written, or this script has written another lexer under
    /// the same name. Earlier output then stays as it was.
    #[track_caller]
    pub fn compile(&self, name: impl AsRef<str>) -> Result<(), Error> {
        if let Some(script) = source::find_script(std::panic::Location::caller().file()) {
            output::rerun_if_changed(&script);
        }
        let generated = on_large_stack(|| self.generated())?;
        output::write(name.as_ref().as_ref(), Origin::Builder(caller()), &generated)
    }

    /// The code that [`compile`](Self::compile) would write, for instance to keep a snapshot of it.
    ///
    /// # Errors
    /// If a rule is wrong.
    pub fn generate(&self) -> Result<String, Error> {
        Ok(on_large_stack(|| self.generated())?.code)
    }

    fn generated(&self) -> Result<code::Generated, Error> {
        let mut diagnostics = Diagnostics::default();
        let log = &mut diagnostics;
        for (location, mistake) in &self.mistakes {
            log.error(*location, *mistake);
        }
        let variants = self.variants.iter().enumerate().map(|(index, name)| {
            let ident = name.ident(log);
            let name = syn::ext::IdentExt::unraw(&ident).to_string();
            Variant {
                description: self.descriptions.get(&VariantId(index)).cloned(),
                ..Variant::unit(ident, name)
            }
        });
        let variants = variants.collect();
        let mut token = TokenType::plain(self.name.ident(log), variants);
        if let Some(error) = &self.error_type {
            token.error = error.parse(syn::Type::parse, "a type", log).to_token_stream();
        }
        if let Some(path) = &self.crate_path {
            token.runtime = path.parse(syn::Path::parse, "a path", log).to_token_stream();
        }
        let parse = |code: &Snippet| code.parse(syn::Attribute::parse_outer, "an attribute", log);
        let attributes: Vec<_> = self.attributes.iter().filter_map(parse).flatten().collect();

        let mut grammar =
            Grammar { spec: self.draft.located().resolve(&token.variants, log), token };
        let items = code::declaration(&mut grammar, &quote!(#(#attributes)*), None, log);
        code::finish(&items, &source::Sources::default(), &diagnostics)
    }
}
