//! Prints the `impl`s that join the scanners to the user's enum.

use super::Emitter;
use super::code::{Fragments, Kind, Lines, SOFT};
use super::literals::{number, string};
use super::names::{Names, spelled};
use super::variants;
use crate::grammar::Grammar;
use crate::spec::{Action, Unit, Yield};

/// clippy's default.
const MOST_LINES: usize = 100;

/// The user's generics, as text.
struct Header {
    parameters: String,
    source: String,
    /// The type with its `where` clause.
    target: String,
}

impl Header {
    fn new(Grammar { token, .. }: &Grammar, fragments: &mut Fragments) -> Self {
        let header = &token.header;
        let mut target = fragments.hole(Kind::Type, &header.self_type);
        if !header.where_clause.is_empty() {
            target = format!(
                "{target}{SOFT}{}",
                fragments.hole(Kind::WhereClause, &header.where_clause)
            );
        }
        let parameters = fragments.hole(Kind::Parameters, &header.parameters);
        Self { parameters, source: header.source.to_string(), target }
    }

    /// Prints the types that the user chose. Returns what the macro for the rest must know of them.
    fn open_lexgen_impl(
        &self,
        Grammar { spec, token }: &Grammar,
        names @ Names { rt, .. }: &Names,
        lines: &mut Lines,
        fragments: &mut Fragments,
    ) -> String {
        let Self { parameters, source, target } = self;
        let [runtime, extras, error] = [&token.runtime, &token.extras, &token.error]
            .map(|code| fragments.hole(Kind::Type, code));
        let text = if spec.unit == Unit::Char { "Str" } else { "Bytes" };
        lines.open(format!("impl<{parameters}> {runtime}::Lexgen<{source}> for {target} {{"));
        lines.line(format!("type Source = {rt}::{text};"));
        lines.line(format!("type Extras = {extras};"));
        lines.line(format!("type Error = {error};"));
        match &token.header.borrowing {
            Some((other, target)) => {
                format!("borrowing<{other}> = {}", fragments.hole(Kind::Type, target))
            }
            None => format!("borrowing<'{}> = Self", names.fresh("a")),
        }
    }
}

impl Emitter<'_> {
    pub(super) fn glue(&self, lines: &mut Lines, fragments: &mut Fragments) {
        let Names { rt, rule_type, input, lexer, rule, .. } = &self.names;
        let (token, header) = (&self.grammar.token, Header::new(self.grammar, fragments));
        let Header { parameters, source, target } = &header;
        let lexer_type = format!("&mut {rt}::Lexer<{source}, Self>");

        lines.blank();
        lines.open(format!("impl<{parameters}> {rt}::Act<{source}, {rule_type}> for {target} {{"));
        let (body, [uses_rule, uses_lexer]) = self.actions(fragments);
        let answers = self.answers(fragments);
        for (name, has) in [("HAS_WHEN", answers.is_some()), ("HAS_AT_END", token.at_end.is_some())]
        {
            if has {
                lines.line(format!("const {name}: {rt}::Bool = true;"));
            }
        }
        if self.machine.has_hooks {
            lines.line(format!("{rt}::hooked!({lexer}: {source}, {rule_type});"));
        }
        let [matched, parameter] = [(rule, uses_rule), (lexer, uses_lexer)]
            .map(|(name, used)| if used { name } else { "_" });
        let signature =
            format!("fn act_on_rule({matched}: {rule_type}, {parameter}: {lexer_type})");
        function(rt, &format!("{signature} -> {rt}::Outcome<{source}, Self>"), body, lines);
        if let Some(body) = answers {
            let parameters = format!("{rule}: {rule_type}, {lexer}: &{rt}::Lexer<{source}, Self>");
            lines.blank();
            function(rt, &format!("fn answer_of_when({parameters}) -> {rt}::Bool"), body, lines);
        }
        if let Some(at_end) = token.at_end {
            let (mut body, call) =
                (Lines::default(), self.call("call_for_skip", None, &token.callbacks[at_end.0]));
            body.line(fragments.hole(Kind::Expression, &call));
            lines.blank();
            function(
                rt,
                &format!("fn act_at_end({lexer}: {lexer_type}) -> {rt}::Outcome<{source}, Self>"),
                body,
                lines,
            );
        }
        if let Some(callback) = &token.error_callback {
            let mut body = Lines::default();
            body.line(
                fragments.hole(Kind::Expression, &self.call("call_for_error", None, callback)),
            );
            let error = format!("{rt}::Maybe<{rt}::ErrorOf<{source}, Self>>");
            lines.blank();
            function(
                rt,
                &format!("fn error_from_callback({lexer}: {lexer_type}){SOFT}-> {error}"),
                body,
                lines,
            );
        }
        variants::previous(self.grammar, &self.machine.contexts, rt, lines);
        lines.close("}");

        lines.blank();
        let borrowing = header.open_lexgen_impl(self.grammar, &self.names, lines, fragments);
        let settings = [vec![format!("{lexer}: {source}, {rule_type}, {borrowing}")], self.needs()];
        lines.line(format!("{rt}::lexer!({});", settings.concat().join(&format!(",{SOFT}"))));
        variants::names(self.grammar, rt, lines);
        lines.close("}");
        if token.has_lexer_function {
            let function = format!("{rt}::lexer_function!({input}: {source});");
            lines.line(format!("impl<{parameters}> {target} {{{SOFT}{function} }}"));
        }
    }

    /// What this lexer needs beyond the least.
    fn needs(&self) -> Vec<String> {
        let (Grammar { spec, token }, machine, rt) = (self.grammar, self.machine, &self.names.rt);
        let any_action = |test: fn(&Action) -> bool| machine.actions.iter().any(test);
        let mut needs = Vec::new();
        let memory = if any_action(|action| {
            action.channel.is_some() || matches!(action.yields, Yield::More | Yield::End)
        }) || machine.mode_ids().any(|mode| machine.matches_empty(mode))
        {
            Some(format!("{rt}::Commands<{}>", machine.has_more()))
        } else if spec.modes.len() > 1 || any_action(|action| !action.mode_changes.is_empty()) {
            Some(format!("{rt}::Modes"))
        } else {
            None
        };
        if machine.has_hooks {
            needs.push(format!("memory = {rt}::hooks::Hooked"));
        } else if machine.contexts.previous_count > 1
            || machine.contexts.lookbehind.is_some()
            || machine.groups.sets.is_some()
            || token.at_end.is_some()
        {
            needs.push(format!(
                "memory = {rt}::InContext<{}>",
                memory.unwrap_or(format!("{rt}::OneMode"))
            ));
        } else {
            needs.extend(memory.map(|memory| format!("memory = {memory}")));
        }
        needs.extend(
            self.plan.memo_words.map(|words| format!("failures = {rt}::States<{}>", number(words))),
        );
        if machine.has_hooks || !token.callbacks.is_empty() || token.error_callback.is_some() {
            needs.push("callbacks = true".into());
        }
        let modes: Vec<String> = spec.modes.iter().map(|mode| string(&mode.name)).collect();
        if modes != [r#""default""#] {
            needs.push(format!("modes = [{}]", modes.join(&format!(",{SOFT}"))));
        }
        let (mut is_known, mut channels) = (vec![false; token.variants.len()], Vec::new());
        for action in &machine.actions {
            if let Some(variant) = action.yields.variant()
                && !std::mem::replace(&mut is_known[variant.0], true)
                && let Some(channel @ 1..) = action.channel
            {
                channels.push(format!(
                    "{} = {}",
                    spelled(&token.variants[variant.0].ident),
                    number(channel as usize)
                ));
            }
        }
        if !channels.is_empty() {
            needs.push(format!("channels = [{}]", channels.join(&format!(",{SOFT}"))));
        }
        needs
    }
}

pub(super) fn stand_in(
    grammar: &Grammar,
    names: &Names,
    lines: &mut Lines,
    fragments: &mut Fragments,
) {
    let header = Header::new(grammar, fragments);
    let borrowing = header.open_lexgen_impl(grammar, names, lines, fragments);
    lines.line(format!("{}::stand_in!({}, {borrowing});", names.rt, header.source));
    lines.close("}");
}

fn function(rt: &str, signature: &str, body: Lines, lines: &mut Lines) {
    // A callback can stand for several lines.
    let is_long = body.len() > MOST_LINES / 2;
    let mut function = Lines::default();
    function.line("#[cfg_attr(not(clippy), inline(always))]");
    function.enclose(format!("{signature} {{"), body, "}");
    if is_long {
        lines.enclose(format!("{rt}::long! {{"), function, "}");
    } else {
        lines.append(function);
    }
}
