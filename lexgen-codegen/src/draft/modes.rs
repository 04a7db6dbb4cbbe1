//! Which modes there are, and which rules each has.

use std::collections::{HashMap, HashSet};

use super::{Draft, DraftRule, Name};
use crate::diagnostic::{Diagnostics, Location, printable};
use crate::limits::MAX_MODES;
use crate::spec::{Mode, ModeChange, ModeId};

pub const DEFAULT_MODE: &str = "default";
const EVERY_MODE: &str = "*";

pub(super) struct Modes<'a> {
    pub list: Vec<Mode>,
    ids: HashMap<&'a str, usize>,
    /// By mode, those that extend it.
    heirs: Vec<Vec<usize>>,
}

impl<'a> Modes<'a> {
    /// A mode exists because it is declared, or because a rule is in it.
    pub fn new(draft: &'a Draft, diagnostics: &mut Diagnostics) -> Self {
        let mut modes = Self { list: Vec::new(), ids: HashMap::new(), heirs: Vec::new() };
        modes.add(DEFAULT_MODE, &draft.location);
        // A lexer that enters `"*"` is from before that had a meaning.
        let star_is_a_name = draft.rules.iter().flat_map(|rule| &rule.mode_changes).any(
            |change| matches!(change, ModeChange::Push(to) | ModeChange::Switch(to) if to.name == EVERY_MODE),
        );
        for Name { name, location } in draft.rules.iter().flat_map(|rule| &rule.modes) {
            if name != EVERY_MODE || star_is_a_name {
                modes.add(name, location);
            }
        }
        for Name { name, location } in draft.declared_modes.iter().map(|mode| &mode.name) {
            if name == EVERY_MODE {
                diagnostics.error(location, "`\"*\"` stands for every mode, and cannot name one");
                continue;
            }
            let id = modes.add(name, location);
            if std::mem::replace(&mut modes.list[id].is_declared, true) {
                diagnostics
                    .error(location, format!("mode `{}` is declared twice", printable(name)))
                    .help("to extend several modes, repeat `extends` in one declaration");
            }
        }
        // Too many modes are refused later, and following them would take long.
        if modes.list.len() <= MAX_MODES {
            modes.link(draft, diagnostics);
        }
        modes
    }

    fn add(&mut self, name: &'a str, location: &Location) -> usize {
        let id = *self.ids.entry(name).or_insert(self.list.len());
        if id == self.list.len() {
            self.list.push(Mode {
                name: name.into(),
                location: location.clone(),
                is_declared: false,
            });
            self.heirs.push(Vec::new());
        }
        id
    }

    fn link(&mut self, draft: &Draft, diagnostics: &mut Diagnostics) {
        for mode in &draft.declared_modes {
            let Some(&heir) = self.ids.get(mode.name.name.as_str()) else { continue };
            let descendants = self.by_distance(vec![heir]).concat();
            for parent in &mode.extends {
                match self.find(parent, diagnostics) {
                    Some(id) if descendants.contains(&id) => {
                        let message =
                            format!("mode `{}` would extend itself", printable(&mode.name.name));
                        diagnostics
                            .error(&parent.location, message)
                            .help("put the shared rules in a mode that both extend");
                    }
                    Some(id) => self.heirs[id.0].push(heir),
                    None => {}
                }
            }
        }
    }

    pub fn find(&self, wanted: &Name, diagnostics: &mut Diagnostics) -> Option<ModeId> {
        let found = self.ids.get(wanted.name.as_str()).copied().map(ModeId);
        if found.is_none() {
            diagnostics
                .error(
                    &wanted.location,
                    format!("no rule is in mode `{}`", printable(&wanted.name)),
                )
                .suggest(&wanted.name, self.list.iter().map(|mode| mode.name.as_str()));
        }
        found
    }

    /// The rule's own modes, then those that extend them, and so on. Each list ascends.
    pub fn of_rule(&self, rule: &DraftRule) -> Vec<Vec<ModeId>> {
        let named = rule.modes.iter().map(|mode| self.ids.get(mode.name.as_str()).copied());
        self.by_distance(match named.collect::<Option<Vec<usize>>>() {
            None => (0..self.list.len().min(MAX_MODES)).collect(),
            Some(own) if own.is_empty() => vec![0],
            Some(own) => own,
        })
    }

    fn by_distance(&self, mut nearest: Vec<usize>) -> Vec<Vec<ModeId>> {
        let (mut seen, mut rings) = (HashSet::new(), Vec::new());
        loop {
            nearest.retain(|&mode| seen.insert(mode));
            if nearest.is_empty() {
                return rings;
            }
            nearest.sort_unstable();
            rings.push(nearest.iter().copied().map(ModeId).collect());
            nearest = nearest.iter().flat_map(|&mode| &self.heirs[mode]).copied().collect();
        }
    }
}
