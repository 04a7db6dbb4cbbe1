//! The rules of a lexer, the same whichever front end read them.

use std::cmp::Reverse;

use automata_core::Limit;

use crate::diagnostic::Location;
use crate::ids::index_type;
use crate::pattern::Pattern;
pub use crate::pattern::{HookActionId, PredicateId, Unit};

index_type! {
    /// An index into [`Spec::rules`].
    RuleId
}
index_type! {
    /// An index into [`Spec::modes`].
    ModeId
}
index_type! {
    /// A variant of the token type.
    VariantId
}
index_type! {
    /// One of the token type's callbacks.
    CallbackId
}

index_type! {
    /// An index into [`Spec::details`].
    DetailsId
}

/// Low enough that an unoptimized macro reaches it in about a second.
pub const DEFAULT_MAX_STATES: usize = 50_000;

pub struct Spec {
    pub dialect: Dialect,
    pub unit: Unit,
    /// Hooks see every token, and may do all that ANTLR's commands do.
    pub has_hooks: bool,
    pub left_out: LeftOut,
    /// The first is where lexing starts.
    pub modes: Vec<Mode>,
    pub rules: Vec<Rule>,
    /// The patterns that call themselves, directly or not.
    pub subrules: Vec<Pattern>,
    pub details: Vec<Details>,
    /// By variant, if guards can name them.
    pub token_names: Vec<String>,
    /// The variant for runs of unmatched text.
    pub fallback: Option<VariantId>,
    pub limit: Limit,
    pub location: Location,
}

/// What a .g4 grammar has beside these rules, where that is not made into hooks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LeftOut {
    Nothing,
    BaseClass,
    /// Actions or predicates.
    Code,
}

impl Spec {
    /// By mode: whether rules lead there from `starts`, or it is there for the modes that extend it.
    pub fn modes_in_use(&self, starts: impl Iterator<Item = ModeId>) -> Vec<bool> {
        let (mut entered, mut pending) =
            (vec![false; self.modes.len()], starts.collect::<Vec<_>>());
        while let Some(mode) = pending.pop() {
            if std::mem::replace(&mut entered[mode.0], true) {
                continue;
            }
            let rules = self.rules.iter().filter(|rule| rule.modes.contains(&mode));
            for change in rules.flat_map(|rule| &rule.action.mode_changes) {
                if let ModeChange::Push(next) | ModeChange::Switch(next) = change {
                    pending.push(*next);
                }
            }
        }
        for pair in self.rules.windows(2).filter(|pair| pair[1].distance == 1) {
            pair[0].modes.iter().for_each(|mode| entered[mode.0] = true);
        }
        entered
    }

    pub(crate) fn rule_ids(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..self.rules.len()).map(RuleId)
    }

    pub(crate) fn mode_ids(&self) -> impl Iterator<Item = ModeId> + use<> {
        (0..self.modes.len()).map(ModeId)
    }
}

impl std::ops::Index<RuleId> for Spec {
    type Output = Rule;

    fn index(&self, rule: RuleId) -> &Rule {
        &self.rules[rule.0]
    }
}

/// Whose conventions the rules follow.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Lexgen,
    /// A rule may match the empty text, or nothing. A match that reads `EOF` beats one that does not.
    /// Priorities stand for the order of the rules.
    Antlr,
}

pub struct Mode {
    pub name: String,
    pub location: Location,
    /// Code may enter it.
    pub is_declared: bool,
}

#[derive(Clone)]
pub struct Rule {
    /// What messages call the rule.
    pub name: String,
    /// For comments: the pattern as the user wrote it, unless text beyond its match has a say.
    pub spelling: Option<String>,
    /// The one text that it is written as, if it is.
    pub literal: Option<String>,
    pub location: Location,
    pub pattern: Pattern,
    pub guards: Vec<Guard>,
    pub constraints: Vec<(Constraint, Pattern)>,
    /// If set, `pattern` is just the opening delimiter.
    pub nested: Option<Delimiters>,
    /// Of two matches of one length, the higher priority wins.
    pub priority: usize,
    /// Through how many `extends` its modes have it.
    pub distance: usize,
    /// In ascending order.
    pub modes: Vec<ModeId>,
    pub action: Action,
}

impl Rule {
    /// Of two matches of one length, the greater wins.
    pub(crate) fn standing(&self) -> (usize, Reverse<usize>) {
        (self.priority, Reverse(self.distance))
    }
}

/// A condition that is known before the token starts.
#[derive(Clone)]
pub struct Guard {
    pub before: Before,
    /// False if that must not come before.
    pub is_wanted: bool,
    pub location: Location,
}

#[derive(Clone)]
pub enum Before {
    /// One of these was yielded last.
    Token(Vec<VariantId>),
    Text(Pattern),
    /// A hook says that this holds.
    Predicate(PredicateId),
}

/// What is looked at only once a rule has won.
pub struct Details {
    pub pattern: Pattern,
    pub until: Option<Vec<Piece>>,
    /// A field or the `until` takes a group. Otherwise the names may be there just for the reader.
    pub needs_groups: bool,
    pub location: Location,
}

#[derive(PartialEq)]
pub enum Piece {
    Text(Vec<u8>),
    /// An index into the pattern's groups.
    Group(usize),
}

/// How a further pattern narrows a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constraint {
    And,
    Except,
    FollowedBy,
    NotFollowedBy,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Delimiters {
    pub open: Vec<u8>,
    pub close: Vec<u8>,
}

/// What the lexer does with a match. Rules with equal actions need not be told apart.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Action {
    pub yields: Yield,
    pub callback: Option<CallbackId>,
    pub mode_changes: Vec<ModeChange>,
    pub channel: Option<u32>,
    /// The code that has to agree to a match.
    pub when: Option<CallbackId>,
    pub details: Option<DetailsId>,
    pub hooks: RuleHooks,
}

/// The code of a .g4 rule, apart from the predicates in its guards and its pattern.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RuleHooks {
    /// Those that have to hold at the end of a match.
    pub predicates: Vec<PredicateId>,
    /// Those at its end.
    pub actions: Vec<HookActionId>,
    /// The actions are in the pattern of this rule instead, and depend on the path through it.
    pub on_path_of: Option<RuleId>,
    /// A command says what the rule yields, whatever hooks have said.
    pub is_overruled: bool,
}

impl Action {
    pub fn only(yields: Yield) -> Self {
        let (callback, mode_changes, channel, when, details, hooks) = Default::default();
        Self { yields, callback, mode_changes, channel, when, details, hooks }
    }

    /// Whether code has to agree to a match.
    pub(crate) fn is_asked(&self) -> bool {
        self.when.is_some() || !self.hooks.predicates.is_empty()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Yield {
    Token(VariantId),
    Skip,
    /// The match is the beginning of the next token.
    More,
    /// The input ends at the match.
    End,
}

impl Yield {
    pub fn variant(self) -> Option<VariantId> {
        match self {
            Self::Token(variant) => Some(variant),
            Self::Skip | Self::More | Self::End => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum ModeChange<Target = ModeId> {
    Push(Target),
    Pop,
    Switch(Target),
}
