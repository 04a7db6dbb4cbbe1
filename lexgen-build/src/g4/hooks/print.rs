//! Prints the trait `Hooks`, what joins it to the lexer, and a skeleton of its `impl`.

use lexgen_codegen::diagnostic::printable;
use lexgen_codegen::grammar::TokenType;
use lexgen_codegen::{Kind, code_span};

use super::{Hooks, Method, Use};
use crate::fragments::formatted;

/// The paths that the code needs.
struct Paths {
    runtime: String,
    token: String,
    context: String,
}

impl Paths {
    fn of(token: &TokenType) -> Self {
        let [runtime, context] =
            [&token.runtime, &token.extras].map(|path| formatted(Kind::Type, path));
        Self { runtime, token: token.ident.to_string(), context }
    }

    /// Each with its documentation and its signature, in which `@` stands before the name of a parameter.
    fn provided_methods(&self) -> [(&'static str, String); 3] {
        let Self { runtime, token, .. } = self;
        [
            (
                "Sees each token that a rule gives, after its actions and commands. It may still change it.",
                format!("fn on_token(&mut self, @lex: &mut Lex<'_>, @token: {token})"),
            ),
            (
                "Sees every token as it goes out, also those that hooks have made.",
                format!(
                    "fn on_yield(&mut self, @token: {token}, @span: {runtime}::Span, @channel: u32)"
                ),
            ),
            (
                "Runs once when the input has ended. It may make tokens, or fail.",
                "fn on_end(&mut self, @lex: &mut Lex<'_>)".into(),
            ),
        ]
    }
}

impl Hooks {
    /// The trait, and the table through which the lexer of `token` calls it.
    pub fn declaration(&self, token: &TokenType) -> String {
        let paths @ Paths { runtime, token, context } = &Paths::of(token);
        let mut items = Vec::new();
        for (constant, name, number) in &self.channels {
            items.push(format!(
                "/// The channel {}.\nconst {constant}: u32 = {number};",
                code_span(&printable(name))
            ));
        }
        items.extend(self.methods.iter().map(|method| {
            format!("{}{}{};", method.documentation(), method.allowance(), method.signature())
        }));
        items.extend(
            paths
                .provided_methods()
                .map(|(doc, own)| format!("/// {doc}\n{} {{}}", own.replace('@', "_"))),
        );

        let call = |(number, own): (usize, &Use)| {
            let method = &self.methods[own.method];
            let answer = if method.is_predicate {
                format!("{} == ", !own.is_negated)
            } else {
                String::new()
            };
            format!("\n        {number} => {answer}{}({}),", method.name, own.arguments.join(", "))
        };
        let [predicates, actions] = self.uses.each_ref().map(|uses| {
            uses.iter().enumerate().map(call).collect::<String>()
                + if uses.is_empty() { "" } else { "\n    " }
        });
        let channels =
            self.channels.iter().map(|(constant, ..)| &constant[..]).collect::<Vec<_>>().join(", ");
        format!(
            "{runtime}::__private::v2::needs_alloc!();

/// What a hook can see of the lexer, and do with it.
pub type Lex<'a> = {runtime}::HookLexer<'a, {token}>;

/// The grammar's actions and predicates. The type that implements this is the lexer's extras.
pub trait Hooks {{
{}}}

{runtime}::__private::v2::call_hooks! {{
    {token} calls Hooks of {context},
    channels [{channels}],
    predicates [{predicates}],
    actions [{actions}],
}}
",
            indented(&items)
        )
    }

    /// Code for the user to fill in. `token` says how the lexer beside it is generated.
    pub fn skeleton(&self, token: &TokenType) -> String {
        let paths = Paths::of(token);
        let method = |own: &Method| {
            format!(
                "{}{} {{\n    todo!(\"{}\")\n}}",
                own.documentation(),
                own.signature(),
                own.name
            )
        };
        let mut items: Vec<String> = self.methods.iter().map(method).collect();
        items.extend(
            paths
                .provided_methods()
                .map(|(doc, own)| format!("/// {doc}\n{} {{}}", own.replace('@', ""))),
        );
        let origin = self.base_class.as_ref().map_or("the grammar's `@members`".into(), |class| {
            format!("the class {}", code_span(&printable(class)))
        });
        format!(
            "// Put this beside the generated lexer, or import `Hooks`, `Lex` and `{}` from there.

/// What the hooks remember, in place of the fields of {origin}.
#[derive(Clone, Debug, Default)]
pub struct Context {{}}

#[allow(unused_variables)] // Until the methods are filled in.
impl Hooks for Context {{
{}}}
",
            paths.token,
            indented(&items)
        )
    }
}

impl Method {
    fn documentation(&self) -> String {
        let mut lines = Vec::new();
        for (code, rule) in &self.pieces {
            let rule = code_span(&printable(rule));
            if !lines.is_empty() {
                lines.push(String::new());
            }
            if code.contains('\n') {
                // A longer fence than any in the code, and a language that rustdoc does not run.
                let fence = "`"
                    .repeat(code.split(|c| c != '`').map(str::len).max().unwrap_or(0).max(2) + 1);
                lines.extend([format!("In {rule}:"), format!("{fence}text")]);
                lines.extend(
                    code.lines().map(|line| printable(&line.replace('\t', "    "))).chain([fence]),
                );
            } else {
                lines.push(format!("{}, in {rule}", code_span(&printable(code))));
            }
        }
        lines.iter().map(|line| format!("/// {line}").trim_end().to_owned() + "\n").collect()
    }

    /// The grammar has chosen the name and the parameters. Few methods need this, and a `forbid` objects to it.
    fn allowance(&self) -> String {
        let name = self.name.as_str();
        let is_conversion = name == "new" || name.starts_with("from_") || name.starts_with("into_");
        let bools = self.parameters.iter().filter(|&&kind| kind == "bool").count();
        let lints = [
            (is_conversion, "wrong_self_convention"),
            (name == "new", "new_ret_no_self"),
            (self.parameters.len() > 5, "too_many_arguments"),
            (bools > 3, "fn_params_excessive_bools"),
        ];
        let allowed = lints.into_iter().filter(|&(applies, _)| applies);
        allowed.map(|(_, lint)| format!("#[allow(clippy::{lint})]\n")).collect::<Vec<_>>().concat()
    }

    fn signature(&self) -> String {
        let parameter = |(index, kind): (usize, &&str)| match self.parameters.len() {
            1 => format!(", argument: {kind}"),
            _ => format!(", argument_{}: {kind}", index + 1),
        };
        let parameters: String = self.parameters.iter().enumerate().map(parameter).collect();
        let result = if self.is_predicate { " -> bool" } else { "" };
        format!("fn {}(&mut self, lex: &mut Lex<'_>{parameters}){result}", self.name)
    }
}

/// With empty lines between them.
fn indented(items: &[String]) -> String {
    items
        .join("\n\n")
        .lines()
        .map(|line| format!("    {line}").trim_end().to_owned() + "\n")
        .collect()
}
