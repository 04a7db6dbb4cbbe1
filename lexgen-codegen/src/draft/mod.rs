//! Rules as users write them in attributes or a builder, and their translation into a `Spec`.

mod locate;
mod modes;
mod resolve;
mod until;

pub use modes::DEFAULT_MODE;

use crate::diagnostic::Location;
use crate::pattern::{Case, Subpattern, Text};
use crate::spec::{CallbackId, Constraint, DEFAULT_MAX_STATES, ModeChange, Unit, VariantId, Yield};

/// A [`Location`] cannot leave its thread, so a draft that must has another type for its `Place`.
#[derive(Clone, Debug)]
pub struct Draft<Place = Location> {
    pub unit: Unit,
    /// For the rules that do not say.
    pub case: Case,
    pub max_states: usize,
    pub subpatterns: Vec<Subpattern<Place>>,
    pub declared_modes: Vec<DeclaredMode<Place>>,
    pub rules: Vec<DraftRule<Place>>,
    pub fallback: Option<VariantId>,
    pub location: Place,
}

#[derive(Clone, Debug)]
pub struct DraftRule<Place = Location> {
    /// The variant's name; `None` for a skip.
    pub variant: Option<String>,
    pub yields: Yield,
    pub form: Form<Place>,
    pub callback: Option<CallbackId>,
    pub case: Option<Case>,
    pub priority: Option<usize>,
    pub constraints: Vec<(Constraint, Text<Place>)>,
    /// Each with whether it has to hold, or to fail.
    pub guards: Vec<(bool, DraftGuard<Place>)>,
    pub when: Option<CallbackId>,
    pub until: Option<Text<Place>>,
    pub modes: Vec<Name<Place>>,
    pub mode_changes: Vec<ModeChange<Name<Place>>>,
    /// Reading the rule gave an error. Its patterns are still checked, but it takes no part.
    pub(crate) broken: bool,
}

#[derive(Clone, Debug)]
pub enum Form<Place = Location> {
    Literal(Text<Place>),
    Regex(Text<Place>),
    Nested { open: Text<Place>, close: Text<Place> },
}

#[derive(Clone, Debug)]
pub enum DraftGuard<Place = Location> {
    After(Vec<Name<Place>>, Place),
    PrecededBy(Text<Place>),
}

#[derive(Clone, Debug)]
pub struct DeclaredMode<Place = Location> {
    pub name: Name<Place>,
    pub extends: Vec<Name<Place>>,
}

/// That of a mode or a variant.
#[derive(Clone, Debug)]
pub struct Name<Place = Location> {
    pub name: String,
    pub location: Place,
}

impl<Place> DraftRule<Place> {
    pub fn new(variant: Option<(VariantId, String)>, form: Form<Place>) -> Self {
        Self {
            yields: variant.as_ref().map_or(Yield::Skip, |&(id, _)| Yield::Token(id)),
            variant: variant.map(|(_, name)| name),
            form,
            callback: None,
            case: None,
            priority: None,
            constraints: Vec::new(),
            guards: Vec::new(),
            when: None,
            until: None,
            modes: Vec::new(),
            mode_changes: Vec::new(),
            broken: false,
        }
    }

    fn text(&self) -> &Text<Place> {
        let (Form::Literal(text) | Form::Regex(text) | Form::Nested { open: text, .. }) =
            &self.form;
        text
    }
}

impl<Place> Draft<Place> {
    pub fn new(location: Place) -> Self {
        Self {
            unit: Unit::Char,
            case: Case::Exact,
            max_states: DEFAULT_MAX_STATES,
            subpatterns: Vec::new(),
            declared_modes: Vec::new(),
            rules: Vec::new(),
            fallback: None,
            location,
        }
    }
}
