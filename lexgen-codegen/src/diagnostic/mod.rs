//! Errors and warnings, in a form that serves a compiler span and a file excerpt alike.

mod text;

use std::fmt::Write;
use std::ops::Range;

use proc_macro2::Span;

use text::edit_distance;
pub use text::{listed, printable, shortened};

/// In characters. A name can be of any length.
const LONGEST_MESSAGE: usize = 1000;

/// Where something was written.
#[derive(Clone, Debug)]
pub enum Location {
    /// In a token enum.
    Tokens(Span),
    /// In one of the files that the front end read, which it numbers.
    File { file: usize, range: Range<usize> },
    /// By a call in a build script.
    Call(Caller),
}

pub type Caller = &'static std::panic::Location<'static>;

impl From<Caller> for Location {
    fn from(caller: Caller) -> Self {
        Self::Call(caller)
    }
}

impl From<Span> for Location {
    fn from(span: Span) -> Self {
        Self::Tokens(span)
    }
}

impl From<&Location> for Location {
    fn from(location: &Location) -> Self {
        location.clone()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Error,
    Warning,
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub level: Level,
    pub message: String,
    pub location: Location,
    /// The pattern at `location`, and the bytes of it that are wrong.
    pub within: Option<(String, Range<usize>)>,
    /// Other places that matter, each with a phrase that says what is there.
    pub related: Vec<(Location, String)>,
    pub help: Option<String>,
    /// One that is not shown needs no costly details.
    is_shown: bool,
}

impl Diagnostic {
    pub fn within(&mut self, pattern: &str, range: Range<usize>) -> &mut Self {
        self.within = self.is_shown.then(|| (pattern.to_owned(), range));
        self
    }

    pub fn related(&mut self, location: &Location, what: impl Into<String>) -> &mut Self {
        self.related.push((location.clone(), printable(&what.into())));
        self
    }

    pub fn help(&mut self, help: impl Into<String>) -> &mut Self {
        self.help = Some(printable(&shortened(&help.into(), LONGEST_MESSAGE)));
        self
    }

    /// Points to the closest of the `known` names, or lists them.
    pub fn suggest<'a>(
        &mut self,
        wrong: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> &mut Self {
        // Each comparison is quadratic in the names.
        const MOST_WORK: usize = 200_000;
        if !self.is_shown {
            return self;
        }
        let known: Vec<&str> = known.into_iter().collect();
        let affordable = known.iter().take(MOST_WORK / (wrong.len() + 1).saturating_pow(2));
        let similar = affordable.filter(|name| name.len() <= 2 * wrong.len());
        let closest = similar.map(|name| (edit_distance(wrong, name), name)).min();
        match closest {
            Some((distance, name))
                if distance <= wrong.len().div_ceil(3) && distance < wrong.len() =>
            {
                self.help(format!("did you mean `{name}`?"))
            }
            _ if (1..=16).contains(&known.len()) => {
                self.help(format!("expected {}", listed(&known, "or")))
            }
            _ => self,
        }
    }

    /// The wrong line of the pattern, and under it a line of carets.
    pub fn pointer(&self) -> Option<[String; 2]> {
        const CONTEXT: usize = 40;
        let (pattern, range) = self.within.as_ref()?;
        let before = pattern[..range.start].rsplit('\n').next()?;
        let rest = pattern[range.start..].split('\n').next()?;
        let (wrong, after) = rest.split_at(range.len().min(rest.len()));
        let hidden = before.chars().count().saturating_sub(CONTEXT);
        let before = before.chars().skip(hidden).collect::<String>();
        let before = format!("{}{}", if hidden > 0 { "..." } else { "" }, printable(&before));
        let (wrong, after) =
            (printable(&shortened(wrong, 2 * CONTEXT)), printable(&shortened(after, CONTEXT)));
        let carets = " ".repeat(before.chars().count()) + &"^".repeat(wrong.chars().count().max(1));
        Some([format!("{before}{wrong}{after}"), carets])
    }
}

/// All that has been found so far. Stages add to it and go on, so that one run reports everything.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics {
    /// The first of each level.
    shown: Vec<Diagnostic>,
    latest_unshown: Option<Diagnostic>,
    /// By [`Level`].
    counts: [usize; 2],
}

impl Diagnostics {
    /// Of each level. Nobody reads more, and each excerpt takes time.
    pub const MOST_SHOWN: usize = 50;

    /// What the user gets to see. The last of a level says how many more there are.
    pub fn shown(&self) -> Vec<Diagnostic> {
        let mut shown = self.shown.clone();
        for level in [Level::Error, Level::Warning] {
            if let more @ 1.. = self.counts[level as usize].saturating_sub(Self::MOST_SHOWN)
                && let Some(last) = shown.iter_mut().rfind(|last| last.level == level)
            {
                write!(last.message, " ({more} more are not shown)").unwrap_or_default();
            }
        }
        shown
    }

    pub fn error(
        &mut self,
        at: impl Into<Location>,
        message: impl Into<String>,
    ) -> &mut Diagnostic {
        self.add(Level::Error, at.into(), &message.into())
    }

    pub fn warn(&mut self, at: impl Into<Location>, message: impl Into<String>) -> &mut Diagnostic {
        self.add(Level::Warning, at.into(), &message.into())
    }

    /// Messages quote the user's text, and this is where all of them are made harmless.
    fn add(&mut self, level: Level, location: Location, message: &str) -> &mut Diagnostic {
        self.counts[level as usize] += 1;
        let is_shown = self.counts[level as usize] <= Self::MOST_SHOWN;
        let message = printable(&shortened(message, LONGEST_MESSAGE));
        let (within, related, help) = (None, Vec::new(), None);
        let diagnostic = Diagnostic { level, message, location, within, related, help, is_shown };
        if !is_shown {
            return self.latest_unshown.insert(diagnostic);
        }
        let index = self.shown.len();
        self.shown.push(diagnostic);
        &mut self.shown[index]
    }

    /// The value of `result`, or `None` after noting its error.
    pub fn accept<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        let note = |errors: syn::Error| {
            for error in errors {
                self.error(error.span(), error.to_string());
            }
        };
        result.map_err(note).ok()
    }

    pub fn error_count(&self) -> usize {
        self.counts[Level::Error as usize]
    }
}
