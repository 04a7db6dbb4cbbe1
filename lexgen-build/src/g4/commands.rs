//! From the commands after `->` to an action.

use std::collections::BTreeMap;

use lexgen_codegen::diagnostic::Diagnostics;
use lexgen_codegen::spec::{Action, ModeChange, ModeId, Yield};

use super::numbers::{TokenNumbers, numbered_modes};
use super::syntax::{Command, File, LexerRule, Name};
use super::vocabulary::Vocabulary;

const BARE: [&str; 3] = ["skip", "more", "popMode"];
const WITH_ARGUMENT: [&str; 4] = ["type", "channel", "mode", "pushMode"];
const BUILT_IN_CHANNELS: [&str; 2] = ["DEFAULT_TOKEN_CHANNEL", "HIDDEN"];

pub(super) struct Commands<'a> {
    /// It gains the types that only commands give.
    pub vocabulary: Vocabulary,
    file: &'a File,
    pub token_numbers: TokenNumbers,
    pub channels: BTreeMap<&'a str, u32>,
    modes: BTreeMap<&'a str, ModeId>,
    numbered_modes: Vec<&'a str>,
}

impl<'a> Commands<'a> {
    pub fn new(file: &'a File, vocabulary: Vocabulary, token_numbers: TokenNumbers) -> Self {
        let mut channels = BTreeMap::new();
        let declared = file.channels.iter().map(|name| name.text.as_str());
        for (name, number) in BUILT_IN_CHANNELS.into_iter().chain(declared).zip(0..) {
            channels.entry(name).or_insert(number);
        }
        let modes = file.modes().zip(0..).map(|(name, id)| (&*name.text, ModeId(id))).collect();
        let numbered_modes = numbered_modes(file);
        Self { vocabulary, file, token_numbers, channels, modes, numbered_modes }
    }

    pub fn mode_of(&self, rule: &LexerRule) -> ModeId {
        self.modes[self.file.mode_of(rule)]
    }

    /// Of `skip`, `more` and `type`, the last one counts.
    pub fn action(
        &mut self,
        rule: &LexerRule,
        commands: &[Command],
        diagnostics: &mut Diagnostics,
    ) -> Action {
        let mut action =
            Action::only(self.vocabulary.get(&rule.name.text).map_or(Yield::Skip, Yield::Token));
        for Command { name, argument } in commands {
            let command = plain_spelling(&name.text);
            let is_capitalised = command != name.text;
            let constant =
                argument.as_ref().filter(|_| is_capitalised).and_then(|a| self.constant(a));
            match (command, constant.as_ref().or(argument.as_ref())) {
                ("skip", None) => action.yields = Yield::Skip,
                ("more", None) => action.yields = Yield::More,
                ("popMode", None) => action.mode_changes.push(ModeChange::Pop),
                ("type", Some(token)) if is_capitalised && token.text == "SKIP" => {
                    action.yields = Yield::Skip;
                }
                ("type", Some(token)) if is_capitalised && token.text == "MORE" => {
                    action.yields = Yield::More;
                }
                ("type", Some(token)) => {
                    action.yields = self.token(token, rule, diagnostics).unwrap_or(Yield::Skip);
                }
                ("channel", Some(channel)) => action.channel = self.channel(channel, diagnostics),
                ("mode" | "pushMode", Some(mode)) => {
                    let change =
                        if command == "mode" { ModeChange::Switch } else { ModeChange::Push };
                    action.mode_changes.extend(self.mode(mode, diagnostics).map(change));
                }
                _ => refuse(name, diagnostics),
            }
        }
        action.channel = action.channel.filter(|_| action.yields != Yield::Skip);
        action
    }

    /// ANTLR pastes the argument of a capitalised command into the lexer's code. There the name of any
    /// token, channel or mode stands for its number.
    fn constant(&self, name: &Name) -> Option<Name> {
        let text = name.text.as_str();
        let mode = || self.numbered_modes.iter().position(|&mode| mode == text)?.try_into().ok();
        let channel = || self.channels.get(text).copied();
        let number = self.token_numbers.number(text).or_else(channel).or_else(mode)?;
        Some(Name { text: number.to_string(), location: name.location.clone() })
    }

    fn token(
        &mut self,
        wanted: &Name,
        rule: &LexerRule,
        diagnostics: &mut Diagnostics,
    ) -> Option<Yield> {
        if wanted.text == "EOF" {
            return Some(Yield::End);
        }
        let numbers = &self.token_numbers;
        let name = match wanted.text.parse() {
            // Zero stands for no type, and so leaves the rule's own.
            Ok(0) if numbers.number(&rule.name.text).is_some() => rule.name.text.clone(),
            Ok(number) => numbers.name(number).map_or_else(|| number.to_string(), String::from),
            _ if numbers.number(&wanted.text).is_some()
                || self.vocabulary.get(&wanted.text).is_some() =>
            {
                wanted.text.clone()
            }
            _ => return missing("token", wanted, self.vocabulary.names(), diagnostics),
        };
        Some(Yield::Token(self.vocabulary.get_or_add(&name)))
    }

    fn channel(&self, wanted: &Name, diagnostics: &mut Diagnostics) -> Option<u32> {
        let found = wanted.text.parse().ok().or_else(|| self.channels.get(&*wanted.text).copied());
        found.or_else(|| missing("channel", wanted, self.channels.keys().copied(), diagnostics))
    }

    fn mode(&self, wanted: &Name, diagnostics: &mut Diagnostics) -> Option<ModeId> {
        let numbered = wanted.text.parse().ok().and_then(|n: usize| self.numbered_modes.get(n));
        let found = self.modes.get(numbered.copied().unwrap_or(&wanted.text)).copied();
        found.or_else(|| missing("mode", wanted, self.modes.keys().copied(), diagnostics))
    }
}

/// A command may start with a capital.
fn plain_spelling(command: &str) -> &str {
    let is_meant = |known: &&str| known.eq_ignore_ascii_case(command) && known[1..] == command[1..];
    BARE.into_iter().chain(WITH_ARGUMENT).find(is_meant).unwrap_or(command)
}

fn missing<'a, T>(
    kind: &str,
    wanted: &Name,
    known: impl Iterator<Item = &'a str>,
    diagnostics: &mut Diagnostics,
) -> Option<T> {
    diagnostics
        .error(&wanted.location, format!("there is no {kind} `{}`", wanted.text))
        .suggest(&wanted.text, known);
    None
}

fn refuse(Name { text, location }: &Name, diagnostics: &mut Diagnostics) {
    if BARE.contains(&plain_spelling(text)) {
        diagnostics.error(location, format!("`{text}` takes no argument"));
    } else if WITH_ARGUMENT.contains(&plain_spelling(text)) {
        diagnostics.error(location, format!("`{text}` needs an argument in parentheses"));
    } else {
        let known = BARE.into_iter().chain(WITH_ARGUMENT);
        diagnostics.error(location, format!("unknown command `{text}`")).suggest(text, known);
    }
}

/// Whether one of them is `skip`, `more` or `type`.
pub(super) fn say_what_to_yield(commands: &[Command]) -> bool {
    commands
        .iter()
        .any(|command| matches!(plain_spelling(&command.name.text), "skip" | "more" | "type"))
}
