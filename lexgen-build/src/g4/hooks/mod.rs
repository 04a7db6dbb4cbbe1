//! The code in a grammar's lexer rules: refused, ignored, or gathered as the methods of a trait.

mod call;
mod print;

use std::collections::BTreeMap;

use call::{Call, snake_case};
use lexgen_codegen::diagnostic::{Diagnostics, printable};
use lexgen_codegen::pattern::{HookActionId, PredicateId};
use lexgen_codegen::spec::LeftOut;

use super::syntax::{CodeKind, Element, File, Kind, LexerRule, Name};

const PROVIDED_METHODS: [&str; 3] = ["on_token", "on_yield", "on_end"];

/// What becomes of code.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Treatment {
    Refuse,
    Ignore,
    Hook,
}

#[derive(Default)]
pub(crate) struct Hooks {
    methods: Vec<Method>,
    /// By `PredicateId`, and by `HookActionId`.
    uses: [Vec<Use>; 2],
    /// The index among those, by the code as it is written.
    indices: [BTreeMap<String, usize>; 2],
    /// Each with the name of its constant.
    channels: Vec<(String, String, u32)>,
    base_class: Option<String>,
}

struct Method {
    name: String,
    is_predicate: bool,
    parameters: Vec<&'static str>,
    /// What it stands for, and the rule where that is first written.
    pieces: Vec<(String, String)>,
}

#[derive(PartialEq)]
struct Use {
    method: usize,
    /// As Rust literals.
    arguments: Vec<String>,
    is_negated: bool,
}

struct Piece<'a> {
    rule: &'a LexerRule,
    source: &'a Name,
    is_predicate: bool,
}

/// The hooks of `file`, if that is the treatment. Otherwise its code gets errors or warnings.
pub(super) fn treat(
    file: &File,
    treatment: Treatment,
    diagnostics: &mut Diagnostics,
) -> (Option<Hooks>, LeftOut) {
    let mut pieces = Vec::new();
    for rule in &file.rules {
        rule.walk(|element| match element {
            Element::Code { source, kind: CodeKind::Action } if rule.is_fragment => {
                diagnostics.warn(&source.location, "an action in a fragment never runs");
            }
            Element::Code { source, kind } if *kind != CodeKind::EmptyAction => {
                pieces.push(Piece { rule, source, is_predicate: *kind == CodeKind::Predicate });
            }
            _ => {}
        });
    }
    // That of a combined grammar is the parser's.
    let base_class = file.options.base_class.as_ref().filter(|_| file.kind == Kind::Lexer);
    if treatment == Treatment::Hook {
        let mut hooks =
            Hooks { base_class: base_class.map(|name| name.text.clone()), ..Hooks::default() };
        hooks.gather(&pieces);
        return (Some(hooks), LeftOut::Nothing);
    } else if let Some(Name { text, location }) = base_class.filter(|_| pieces.is_empty()) {
        let message = format!(
            "the class `{}` may change this lexer's tokens, and it does not run here",
            printable(text)
        );
        diagnostics
            .warn(location, message)
            .help(format!("if it does, write that in Rust: {TWO_STEPS}"));
    }
    report(&pieces, treatment, diagnostics);
    let left_out = match (pieces.is_empty(), base_class) {
        (false, _) => LeftOut::Code,
        (true, Some(_)) => LeftOut::BaseClass,
        (true, None) => LeftOut::Nothing,
    };
    (None, left_out)
}

const TWO_STEPS: &str = "(1) fill in the skeleton that `lexgen hooks GRAMMAR` prints; (2) run \
    `lexgen generate GRAMMAR --hooks Context`, or call `hooks(\"Context\")` in a build script";

fn report(pieces: &[Piece], treatment: Treatment, diagnostics: &mut Diagnostics) {
    const MOST_SHOWN: usize = 10;
    for (index, Piece { source, is_predicate, .. }) in pieces.iter().enumerate().take(MOST_SHOWN) {
        let (kind, effect) =
            if *is_predicate { ("predicate", "taken as true") } else { ("action", "dropped") };
        let unshown = if index + 1 == MOST_SHOWN { pieces.len() - MOST_SHOWN } else { 0 };
        let more =
            if unshown > 0 { format!(" ({unshown} more are not shown)") } else { String::new() };
        if treatment == Treatment::Ignore {
            diagnostics.warn(
                &source.location,
                format!("this {kind} is {effect}, so tokens may differ{more}"),
            );
            continue;
        }
        let error = diagnostics
            .error(&source.location, format!("this {kind} is code in another language{more}"));
        error.help(if index == 0 {
            format!(
                "to run the grammar's code as Rust, {TWO_STEPS}. Or `--ignore-code` leaves it out"
            )
        } else {
            format!("with `--ignore-code`, or `ignore_code()` in a build script, it is {effect}")
        });
    }
}

impl Hooks {
    fn gather(&mut self, pieces: &[Piece]) {
        let mut taken = Names::default();
        taken.0.extend(PROVIDED_METHODS.map(|name| (name.into(), 1)));
        let mut methods = BTreeMap::new();
        // Calls come first, so that they keep their names.
        let (calls, others): (Vec<_>, Vec<_>) = pieces
            .iter()
            .map(|piece| (piece, Call::parse(&piece.source.text, piece.is_predicate)))
            .partition(|(_, call)| call.is_some());
        for (&Piece { rule, source, is_predicate }, call) in calls.into_iter().chain(others) {
            let kind = usize::from(!is_predicate);
            if self.indices[kind].contains_key(&source.text) {
                continue;
            }
            let code = source.text[1..source.text.len() - 1].trim();
            let identity = call.as_ref().map_or_else(|| essence(code), |call| call.name.clone());
            let Call { name, arguments, is_negated } = call.unwrap_or_else(|| {
                let name =
                    format!("{}_{}", snake_case(&rule.name.text), ["predicate", "action"][kind]);
                Call { name, arguments: Vec::new(), is_negated: false }
            });
            let (parameters, arguments): (Vec<_>, Vec<_>) = arguments.into_iter().unzip();
            let method =
                *methods.entry((identity, is_predicate, parameters.clone())).or_insert_with(|| {
                    self.methods.push(Method {
                        name: taken.claim(&name),
                        is_predicate,
                        parameters,
                        pieces: Vec::new(),
                    });
                    self.methods.len() - 1
                });
            let (own, uses) = (Use { method, arguments, is_negated }, &mut self.uses[kind]);
            let index = uses.iter().position(|known| *known == own).unwrap_or_else(|| {
                self.methods[method].pieces.push((code.into(), rule.name.text.clone()));
                uses.push(own);
                uses.len() - 1
            });
            self.indices[kind].insert(source.text.clone(), index);
        }
    }

    pub(super) fn name_channels(&mut self, channels: &BTreeMap<&str, u32>) {
        let (mut taken, mut channels) = (Names::default(), Vec::from_iter(channels));
        channels.sort_by_key(|&(_, number)| number);
        for (&name, &number) in channels {
            self.channels.push((
                taken.claim(&snake_case(name).to_uppercase()),
                name.into(),
                number,
            ));
        }
    }

    pub(super) fn has_predicates(&self) -> bool {
        !self.uses[0].is_empty()
    }

    pub(super) fn predicate(&self, source: &Name) -> PredicateId {
        PredicateId(self.indices[0][&source.text])
    }

    pub(super) fn action(&self, source: &Name) -> HookActionId {
        HookActionId(self.indices[1][&source.text])
    }
}

/// Code that is no call is the same if only its blanks differ, unless they might be in a string.
fn essence(code: &str) -> String {
    if code.contains(['"', '\'', '`']) {
        return format!("{{{code}}}");
    }
    format!("{{{}}}", code.split_whitespace().collect::<Vec<_>>().join(" "))
}

/// Hands out each name once, and no keyword of Rust. It knows the last number that each was given.
#[derive(Default)]
struct Names(BTreeMap<String, usize>);

impl Names {
    fn claim(&mut self, base: &str) -> String {
        let is_keyword = base == "gen" || syn::parse_str::<syn::Ident>(base).is_err();
        let mut name = if is_keyword { format!("{base}_") } else { base.into() };
        while self.0.contains_key(&name) {
            let number = self.0.entry(base.into()).or_insert(1);
            *number += 1;
            name = format!("{base}_{number}");
        }
        self.0.insert(name.clone(), 1);
        name
    }
}
