//! From the commands after `->` to an action.

use lexgen_codegen::diagnostic::Diagnostics;
use lexgen_codegen::spec::{Action, ModeChange, ModeId, VariantId, Yield};

use super::syntax::{Command, File, LexerRule, Name};
use super::vocabulary::Vocabulary;

const BARE: [&str; 3] = ["skip", "more", "popMode"];
const WITH_ARGUMENT: [&str; 4] = ["type", "channel", "mode", "pushMode"];
const BUILT_IN_CHANNELS: [&str; 2] = ["DEFAULT_TOKEN_CHANNEL", "HIDDEN"];

pub(super) struct Commands<'a> {
    pub file: &'a File,
    pub vocabulary: &'a Vocabulary,
}

impl Commands<'_> {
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
                    // ANTLR numbers its tokens from 1.
                    let names = [""].into_iter().chain(self.vocabulary.names());
                    let number =
                        find(token, "token", names, diagnostics).and_then(|n| n.checked_sub(1));
                    action.yields = number.map_or(Yield::Skip, |n| Yield::Token(VariantId(n)));
                }
                ("channel", Some(channel)) => {
                    let names = BUILT_IN_CHANNELS.into_iter().chain(texts(&self.file.channels));
                    let by_name = || find(channel, "channel", names, diagnostics)?.try_into().ok();
                    action.channel = channel.text.parse().ok().or_else(by_name);
                }
                (command @ ("mode" | "pushMode"), Some(mode)) => {
                    let change =
                        if command == "mode" { ModeChange::Switch } else { ModeChange::Push };
                    let mode = find(mode, "mode", texts(&self.file.modes), diagnostics);
                    action.mode_changes.extend(mode.map(ModeId).map(change));
                }
                _ => refuse(name, diagnostics),
            }
        }
        action.channel = action.channel.filter(|_| action.yields != Yield::Skip);
        action
    }
}

fn texts(names: &[Name]) -> impl Iterator<Item = &str> + Clone {
    names.iter().map(|name| name.text.as_str())
}

/// The position of `wanted` among `names`. It may also be given as that number.
fn find<'a>(
    wanted: &Name,
    kind: &str,
    names: impl Iterator<Item = &'a str> + Clone,
    diagnostics: &mut Diagnostics,
) -> Option<usize> {
    let number = wanted.text.parse::<usize>().ok();
    let mut known = names.clone().enumerate().filter(|(_, name)| !name.is_empty());
    let found = known.find(|&(index, name)| name == wanted.text || Some(index) == number);
    if found.is_none() {
        let message = format!("there is no {kind} `{}`", wanted.text);
        diagnostics
            .error(&wanted.location, message)
            .suggest(&wanted.text, names.filter(|name| !name.is_empty()));
    }
    found.map(|(index, _)| index)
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
