//! A scanner as structured code.

use automata_core::ClassId;

use super::{ByteSet, Run};
use crate::machine::{ActionId, OutcomeId};

#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Step {
    Run(Run),
    /// Passes over text up to these two bytes. Near the end it may stop at the first alone.
    RunToPair([u8; 2]),
    /// Finishes if such a name comes next.
    Name(Name),
    /// Finishes if one of these tokens comes next.
    Signs(Vec<Signs>),
    Advance(Advance),
    /// Notes the match to go back to, or that only the tables can tell it.
    Remember(Option<ActionId>),
    /// Chooses the arm of the next [`Test::State`].
    SetState(usize),
    Branch {
        test: Test,
        arms: Vec<Arm>,
        otherwise: Vec<Step>,
    },
    Block(Label, Vec<Step>),
    Loop(Label, Vec<Step>),
    Break(Label),
    Continue(Label),
    Finish(Finish),
}

impl Step {
    /// Calls `visit` on each of `steps` and on all steps inside them.
    pub fn walk<'a>(steps: &'a [Self], visit: &mut impl FnMut(&'a Self)) {
        for step in steps {
            visit(step);
            match step {
                Self::Branch { arms, otherwise, .. } => {
                    for arm in arms {
                        Self::walk(&arm.steps, visit);
                    }
                    Self::walk(otherwise, visit);
                }
                Self::Block(_, body) | Self::Loop(_, body) => Self::walk(body, visit),
                _ => {}
            }
        }
    }
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Arm {
    pub selector: Selector,
    pub prospects: Prospects,
    pub steps: Vec<Step>,
}

/// The first few matches that some code can end in, nearest first.
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Prospects {
    pub actions: Vec<ActionId>,
    pub has_more: bool,
}

/// A first byte and a run, which are a token unless one of `followers` comes after them.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Name {
    pub action: ActionId,
    pub firsts: ByteSet,
    pub rest: Run,
    pub followers: ByteSet,
}

/// Single bytes, which are tokens unless one of `followers` comes after them.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Signs {
    pub tokens: Vec<(u8, ActionId)>,
    pub followers: ByteSet,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Advance {
    Bytes(usize),
    /// Over a character beyond ASCII, whichever it is.
    Char,
    /// Over the character that [`Test::Class`] decoded.
    Decoded,
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Test {
    /// The next byte.
    Byte,
    /// The same for one arm, by a table in place of comparisons.
    ByteByTable,
    /// The class of the next character, which is beyond ASCII.
    Class,
    /// The variable that picks an entry of a loop with several.
    State,
    /// Passes these bytes if they come next.
    Literal(Vec<u8>),
    /// Passes up to so many of these bytes, and holds if there were so many.
    Count(usize, ByteSet),
    /// The class of the token that was yielded last.
    Previous,
    /// The class of the text before the token.
    Behind,
    LineStart,
}

/// What an arm is for.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Selector {
    Bytes(ByteSet),
    Classes(Vec<ClassId>),
    Numbers(Vec<usize>),
    State(usize),
    Holds,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Finish {
    Accept(ActionId),
    /// Lookahead decides among the rules of this outcome.
    Decide(OutcomeId),
    /// Goes back to the remembered match.
    BackUp,
    /// Leaves the token to the tables.
    Undecided,
}

/// The place that a block ends before, or that a loop starts at.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Label {
    pub node: usize,
    /// The nearest match from there, to name the label after.
    pub towards: Option<ActionId>,
}
