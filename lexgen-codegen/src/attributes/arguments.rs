//! Splits the inside of an attribute into arguments, and reads their values.
//!
//! Each argument is read on its own, so that a mistake in one does not hide the next.

use proc_macro2::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};
use syn::parse::Parse;
use syn::{Error, Lit, Result};

use super::suffix;
use crate::draft::Name;
use crate::grammar::Callback;
use crate::nesting;
use crate::pattern::{Case, Text};

/// The tokens between two commas. There is at least one.
pub(super) struct Argument(Vec<TokenTree>);

/// The options that are written `name(..)`. In a fragment, any other such call makes a callback.
const LIST_OPTIONS: [&str; 7] =
    ["ignore", "skip", "skip_nested", "error", "after", "not_after", "mode"];

fn is_punct(token: Option<&TokenTree>, c: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == c)
}

/// Splits at the commas that are outside closure parameters and generic arguments.
///
/// Parsing callbacks as expressions would be exact, but needs all of syn. A `<` may also be a
/// comparison, so a comma always splits where one of the option `names` follows it.
pub(super) fn split(tokens: TokenStream, names: &[&str]) -> Vec<Argument> {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let mut arguments = Vec::new();
    let (mut start, mut angles, mut in_parameters) = (0, 0_usize, false);
    for (index, token) in tokens.iter().enumerate() {
        let TokenTree::Punct(punct) = token else { continue };
        let previous = tokens[start..index].last();
        match punct.as_char() {
            '|' if in_parameters => in_parameters = false,
            '|' => {
                let is_move = matches!(previous, Some(TokenTree::Ident(word)) if word == "move");
                in_parameters =
                    previous.is_none() || is_move || index == start + 2 && is_punct(previous, '=');
            }
            '<' => angles += 1,
            '>' if !is_punct(previous, '-') && !is_punct(previous, '=') => {
                angles = angles.saturating_sub(1);
            }
            ',' if !in_parameters
                && (angles == 0 || option_follows(&tokens[index + 1..], names)) =>
            {
                arguments.push(Argument::new(&tokens[start..index], names));
                (start, angles) = (index + 1, 0);
            }
            _ => {}
        }
    }
    arguments.push(Argument::new(&tokens[start..], names));
    arguments.retain(|argument| !argument.0.is_empty());
    arguments
}

fn option_follows(rest: &[TokenTree], names: &[&str]) -> bool {
    let Some(first) = rest.first() else { return true };
    let first = opened(std::slice::from_ref(first));
    matches!(first.first(), Some(TokenTree::Ident(name)) if names.contains(&name.to_string().as_str()))
        && !is_punct(first.get(1).or(rest.get(1)), ':')
}

/// `tokens` without the invisible groups around them all, in which `macro_rules!` passes a fragment on.
pub(super) fn opened(tokens: &[TokenTree]) -> Vec<TokenTree> {
    let mut tokens = tokens.to_vec();
    while let [TokenTree::Group(group)] = &tokens[..]
        && group.delimiter() == Delimiter::None
    {
        tokens = group.stream().into_iter().collect();
    }
    tokens
}

impl Argument {
    /// A fragment that is a whole option counts as its tokens. Any other stays in one piece.
    fn new(tokens: &[TokenTree], names: &[&str]) -> Self {
        let inside = Self(opened(tokens));
        let takes_list = |name: Ident| {
            let name = name.to_string();
            LIST_OPTIONS.contains(&name.as_str()) && names.contains(&name.as_str())
        };
        let is_option = inside.0.len() > 1
            && inside.name().is_some_and(|name| inside.value().is_ok() || takes_list(name));
        if is_option { inside } else { Self(tokens.to_vec()) }
    }

    pub fn span(&self) -> Span {
        self.0[0].span()
    }

    /// The identifier that the argument starts with.
    pub fn name(&self) -> Option<Ident> {
        match &opened(&self.0[..1])[..] {
            [TokenTree::Ident(ident)] => Some(ident.clone()),
            _ => None,
        }
    }

    /// Whether this is `name = ..` or `name(..)`, which no callback looks like.
    pub fn has_value(&self) -> bool {
        self.name().is_some() && (self.value().is_ok() || self.list().is_some())
    }

    pub fn is_bare_name(&self) -> bool {
        self.name().is_some() && self.0.len() == 1
    }

    /// An error that shows the right form of this option.
    pub fn expected(&self, form: &str) -> Error {
        Error::new(self.span(), format!("expected `{form}`"))
    }

    /// What follows the first token.
    pub fn rest(&self) -> Option<Self> {
        (self.0.len() > 1).then(|| Self::new(&self.0[1..], &[]))
    }

    /// The value of `name = value`.
    pub fn value(&self) -> Result<Self> {
        match &self.0[1..] {
            [TokenTree::Punct(equals), value @ ..]
                if equals.as_char() == '='
                    && !value.is_empty()
                    && !(equals.spacing() == Spacing::Joint && is_punct(value.first(), '=')) =>
            {
                Ok(Self(value.to_vec()))
            }
            _ => Err(self.expected(&format!("{} = ..", self.0[0]))),
        }
    }

    /// The inside of `name(..)`.
    pub fn list(&self) -> Option<TokenStream> {
        match &opened(&self.0[1..])[..] {
            [TokenTree::Group(g)] if g.delimiter() == Delimiter::Parenthesis => Some(g.stream()),
            _ => None,
        }
    }

    pub fn tokens(&self) -> TokenStream {
        self.0.iter().cloned().collect()
    }

    /// Parses all tokens as a `T`, which the message calls `what`.
    pub fn parse<T: Parse>(&self, what: &str) -> Result<T> {
        nesting::check(self.tokens())?;
        let parsed = syn::parse2(self.tokens());
        let parsed = parsed.map_err(|_| Error::new(self.span(), format!("expected {what}")))?;
        if let [TokenTree::Literal(literal)] = &opened(&self.0)[..] {
            suffix::check(literal)?;
        }
        Ok(parsed)
    }

    pub fn text(&self) -> Result<Text> {
        let what = "a string or a byte string";
        match self.parse(what)? {
            Lit::Str(text) => Ok(Text::new(&text.value(), text.span().into())),
            Lit::ByteStr(bytes) => {
                Ok(Text { bytes: bytes.value(), unicode: false, location: bytes.span().into() })
            }
            _ => Err(Error::new(self.span(), format!("expected {what}, in double quotes"))),
        }
    }

    pub fn mode_name(&self) -> Result<Name> {
        let name: syn::LitStr = self.parse("a mode's name in double quotes")?;
        Ok(Name { name: name.value(), location: name.span().into() })
    }

    /// A variant by its name, or by a path that ends with it.
    pub fn variant_name(&self) -> Result<Name> {
        let path: syn::Path = self.parse("the name of a variant")?;
        let last = path.segments.last().map(|segment| &segment.ident);
        let last = last.ok_or_else(|| Error::new(self.span(), "expected the name of a variant"))?;
        Ok(Name { name: last.to_string(), location: last.span().into() })
    }

    pub fn number(&self) -> Result<usize> {
        let what = "a whole number";
        let number = self.parse::<syn::LitInt>(what)?.base10_parse();
        number.map_err(|_| {
            Error::new(self.span(), format!("expected {what} from 0 to {}", usize::MAX))
        })
    }

    pub fn boolean(&self) -> Result<bool> {
        Ok(self.parse::<syn::LitBool>("`true` or `false`")?.value)
    }

    pub fn callback(&self) -> Result<Callback> {
        if matches!(opened(&self.0[..1])[..], [TokenTree::Literal(_)]) {
            let message = "expected a callback or an option; each pattern needs its own attribute";
            return Err(Error::new(self.span(), message));
        }
        Ok(Callback { code: self.tokens(), span: self.span() })
    }

    /// Reads `ignore(case)` or `ignore(ascii_case)`.
    pub fn ignored_case(&self) -> Result<Case> {
        let flags = split(self.list().unwrap_or_default(), &[]);
        match &flags[..] {
            [flag] if flag.is_bare_name() && flag.0[0].to_string() == "case" => {
                Ok(Case::IgnoreUnicode)
            }
            [flag] if flag.is_bare_name() && flag.0[0].to_string() == "ascii_case" => {
                Ok(Case::IgnoreAscii)
            }
            _ => Err(self.expected("ignore(case)` or `ignore(ascii_case)")),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn commas_inside_callbacks_do_not_split() {
        for (source, count) in [
            (r#""a", |lex| f::<A, B>(lex), priority = 3"#, 3),
            (r#""a", |lex: &mut Lexer<'s, T>| -> Result<A, B> { x }, pop,"#, 3),
            (r#""a", callback = |lex: &mut Lexer<'s, T>| a || b, ignore(case)"#, 3),
            (r#""a", |lex| lex.n < 3, priority = 3"#, 3),
            (r#""a", |lex| lex.n < 3,"#, 2),
            (r#""a", <A as B<C, D>>::f"#, 2),
            ("extras = Map<K, V>, error = E", 2),
        ] {
            let arguments = split(source.parse().unwrap(), &["priority", "pop"]);
            assert_eq!(arguments.len(), count, "{source}");
            assert!(arguments.iter().all(|argument| !is_punct(argument.0.last(), ',')), "{source}");
        }
    }
}
