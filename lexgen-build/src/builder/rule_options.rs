//! The options that apply to a builder's latest rule.

use lexgen_codegen::diagnostic::Caller;
use lexgen_codegen::draft::{DraftGuard, DraftRule, Name};
use lexgen_codegen::pattern::{Case, Text};
use lexgen_codegen::spec::{Constraint, ModeChange};

use super::{Builder, caller, located, text};

/// Options of the latest rule.
impl Builder {
    /// Of two matches of one length, the higher priority wins.
    #[track_caller]
    pub fn priority(self, priority: usize) -> Self {
        self.option(|rule| rule.priority = Some(priority))
    }

    /// Letters match in any case, by Unicode's simple case folding.
    #[track_caller]
    pub fn ignore_case(self) -> Self {
        self.option(|rule| rule.case = Some(Case::IgnoreUnicode))
    }

    /// ASCII letters match in either case.
    #[track_caller]
    pub fn ignore_ascii_case(self) -> Self {
        self.option(|rule| rule.case = Some(Case::IgnoreAscii))
    }

    /// The rule matches only where a match of `pattern` follows.
    #[track_caller]
    pub fn followed_by(self, pattern: impl AsRef<str>) -> Self {
        self.constraint(Constraint::FollowedBy, text(pattern))
    }

    /// The rule matches only where no match of `pattern` follows.
    #[track_caller]
    pub fn not_followed_by(self, pattern: impl AsRef<str>) -> Self {
        self.constraint(Constraint::NotFollowedBy, text(pattern))
    }

    /// The rule matches only where the text before ends with a match of `pattern`, whose length is bounded.
    #[track_caller]
    pub fn preceded_by(self, pattern: impl AsRef<str>) -> Self {
        self.guard(true, DraftGuard::PrecededBy(text(pattern)))
    }

    /// The rule matches only where the text before ends with no match of `pattern`.
    #[track_caller]
    pub fn not_preceded_by(self, pattern: impl AsRef<str>) -> Self {
        self.guard(false, DraftGuard::PrecededBy(text(pattern)))
    }

    /// The rule matches only where the token yielded last has one of these names.
    #[track_caller]
    pub fn after(self, names: impl IntoIterator<Item: AsRef<str>>) -> Self {
        self.guard(true, previous(names))
    }

    /// The rule matches only where the token yielded last has none of these names.
    #[track_caller]
    pub fn not_after(self, names: impl IntoIterator<Item: AsRef<str>>) -> Self {
        self.guard(false, previous(names))
    }

    /// The token runs on through the first place where `closing` stands. In it, `{name}` is what that
    /// group matched, and `{{` a brace.
    #[track_caller]
    pub fn until(self, closing: impl AsRef<str>) -> Self {
        let closing = text(closing);
        self.option(|rule| rule.until = Some(closing))
    }

    /// What `lexgen::describe` says of the rule's token.
    #[track_caller]
    pub fn describe(mut self, words: impl AsRef<str>) -> Self {
        match self.latest_variant {
            Some(variant) => drop(self.descriptions.insert(variant, words.as_ref().into())),
            None => self
                .mistakes
                .push((caller(), "`describe` applies to the token before it, and there is none")),
        }
        self
    }

    /// The rule matches only texts that `pattern` matches too.
    #[track_caller]
    pub fn and(self, pattern: impl AsRef<str>) -> Self {
        self.constraint(Constraint::And, text(pattern))
    }

    /// The rule matches only texts that `pattern` does not.
    #[track_caller]
    pub fn except(self, pattern: impl AsRef<str>) -> Self {
        self.constraint(Constraint::Except, text(pattern))
    }

    /// The rule is in mode `name`. It can be in several; with none it is in `"default"`, and `"*"` is all.
    #[track_caller]
    pub fn mode(self, name: impl AsRef<str>) -> Self {
        let mode = located(name);
        self.option(|rule| rule.modes.push(mode))
    }

    /// After a match, the lexer enters mode `name` and remembers the one it was in.
    #[track_caller]
    pub fn push(self, name: impl AsRef<str>) -> Self {
        self.mode_change(ModeChange::Push(located(name)))
    }

    /// After a match, the lexer returns to the mode it remembered last.
    #[track_caller]
    pub fn pop(self) -> Self {
        self.mode_change(ModeChange::Pop)
    }

    /// After a match, the lexer enters mode `name` in place of the one it was in.
    #[track_caller]
    pub fn switch(self, name: impl AsRef<str>) -> Self {
        self.mode_change(ModeChange::Switch(located(name)))
    }

    #[track_caller]
    fn constraint(self, constraint: Constraint, pattern: Text<Caller>) -> Self {
        self.option(|rule| rule.constraints.push((constraint, pattern)))
    }

    #[track_caller]
    fn guard(self, is_wanted: bool, guard: DraftGuard<Caller>) -> Self {
        self.option(|rule| rule.guards.push((is_wanted, guard)))
    }

    #[track_caller]
    fn mode_change(self, change: ModeChange<Name<Caller>>) -> Self {
        self.option(|rule| rule.mode_changes.push(change))
    }

    #[track_caller]
    fn option(mut self, set: impl FnOnce(&mut DraftRule<Caller>)) -> Self {
        match self.draft.rules.last_mut() {
            Some(rule) => set(rule),
            None => self
                .mistakes
                .push((caller(), "this option applies to the rule before it, and there is none")),
        }
        self
    }
}

#[track_caller]
fn previous(names: impl IntoIterator<Item: AsRef<str>>) -> DraftGuard<Caller> {
    let location = caller();
    let names = names.into_iter().map(|name| Name { name: name.as_ref().into(), location });
    DraftGuard::After(names.collect(), location)
}
