//! From the commands after `->` to an action.

use std::collections::BTreeMap;

use lexgen_codegen::diagnostic::Diagnostics;
use lexgen_codegen::spec::{Action, ModeChange, ModeId, VariantId, Yield};

use super::syntax::{Command, File, LexerRule, Name};
use super::vocabulary::Vocabulary;

const BARE: [&str; 3] = ["skip", "more", "popMode"];
const WITH_ARGUMENT: [&str; 4] = ["type", "channel", "mode", "pushMode"];
const BUILT_IN_CHANNELS: [&str; 2] = ["DEFAULT_TOKEN_CHANNEL", "HIDDEN"];

pub(super) struct Commands<'a> {
    vocabulary: &'a Vocabulary,
    tokens: Numbered<'a>,
    channels: Numbered<'a>,
    modes: Numbered<'a>,
}

impl<'a> Commands<'a> {
    pub fn new(file: &'a File, vocabulary: &'a Vocabulary) -> Self {
        let channels = BUILT_IN_CHANNELS.into_iter().chain(texts(&file.channels));
        Self {
            vocabulary,
            // ANTLR numbers its tokens from 1.
            tokens: Numbered::new("token", 1, vocabulary.names()),
            channels: Numbered::new("channel", 0, channels),
            modes: Numbered::new("mode", 0, texts(&file.modes)),
        }
    }

    pub fn mode_of(&self, rule: &LexerRule) -> ModeId {
        ModeId(self.modes.indices[rule.mode.as_str()])
    }

    /// Of `skip`, `more` and `type`, the last one counts.
    pub fn action(
        &self,
        rule: &LexerRule,
        commands: &[Command],
        diagnostics: &mut Diagnostics,
    ) -> Action {
        let mut action =
            Action::only(self.vocabulary.get(&rule.name.text).map_or(Yield::Skip, Yield::Token));
        for Command { name, argument } in commands {
            match (name.text.as_str(), argument) {
                ("skip", None) => action.yields = Yield::Skip,
                ("more", None) => action.yields = Yield::More,
                ("popMode", None) => action.mode_changes.push(ModeChange::Pop),
                ("type", Some(token)) => {
                    let number = self.tokens.find(token, diagnostics);
                    action.yields = number.map_or(Yield::Skip, |n| Yield::Token(VariantId(n)));
                }
                ("channel", Some(channel)) => {
                    let by_name = || self.channels.find(channel, diagnostics)?.try_into().ok();
                    action.channel = channel.text.parse().ok().or_else(by_name);
                }
                (command @ ("mode" | "pushMode"), Some(mode)) => {
                    let change =
                        if command == "mode" { ModeChange::Switch } else { ModeChange::Push };
                    let mode = self.modes.find(mode, diagnostics);
                    action.mode_changes.extend(mode.map(ModeId).map(change));
                }
                _ => refuse(name, diagnostics),
            }
        }
        action.channel = action.channel.filter(|_| action.yields != Yield::Skip);
        action
    }
}

fn texts(names: &[Name]) -> impl Iterator<Item = &str> {
    names.iter().map(|name| name.text.as_str())
}

/// The names of one kind, which a command may also give by their numbers.
struct Numbered<'a> {
    kind: &'static str,
    first_number: usize,
    names: Vec<&'a str>,
    indices: BTreeMap<&'a str, usize>,
}

impl<'a> Numbered<'a> {
    fn new(kind: &'static str, first_number: usize, names: impl Iterator<Item = &'a str>) -> Self {
        let names: Vec<&str> = names.collect();
        // Of two equal names, the first counts.
        let indices = names.iter().enumerate().rev().map(|(index, &name)| (name, index)).collect();
        Self { kind, first_number, names, indices }
    }

    /// The index of `wanted`, counted from 0.
    fn find(&self, wanted: &Name, diagnostics: &mut Diagnostics) -> Option<usize> {
        let by_number = || wanted.text.parse::<usize>().ok()?.checked_sub(self.first_number);
        let found = self.indices.get(wanted.text.as_str()).copied().or_else(by_number);
        let found = found.filter(|&index| index < self.names.len());
        if found.is_none() {
            diagnostics
                .error(&wanted.location, format!("there is no {} `{}`", self.kind, wanted.text))
                .suggest(&wanted.text, self.names.iter().copied());
        }
        found
    }
}

fn refuse(Name { text, location }: &Name, diagnostics: &mut Diagnostics) {
    if BARE.contains(&text.as_str()) {
        diagnostics.error(location, format!("`{text}` takes no argument"));
    } else if WITH_ARGUMENT.contains(&text.as_str()) {
        diagnostics.error(location, format!("`{text}` needs an argument in parentheses"));
    } else {
        let known = BARE.into_iter().chain(WITH_ARGUMENT);
        diagnostics.error(location, format!("unknown command `{text}`")).suggest(text, known);
    }
}
