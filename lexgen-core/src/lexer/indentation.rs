//! The open levels of a language in which indentation counts.

use alloc::vec::Vec;

use crate::error::{Error, Reason};

const TAB_STOP: usize = 8;

/// The levels of indentation that are open. Keep it in the extras, and [`emit`](crate::Lexer::emit) what
/// it says.
///
/// ```
/// use lexgen::{Indent, Indentation};
///
/// let mut levels = Indentation::default();
/// assert_eq!(levels.line("  "), Ok(Indent::Deeper));
/// assert_eq!(levels.line("    "), Ok(Indent::Deeper));
/// assert!(levels.line("   ").is_err());
/// assert_eq!(levels.line(""), Ok(Indent::Shallower(2)));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Indentation {
    open: Vec<Width>,
}

/// How a line is indented beside the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Indent {
    /// It opens a level.
    Deeper,
    /// It stays on the level.
    Same,
    /// It closes so many levels.
    Shallower(usize),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Width {
    columns: usize,
    /// The width if a tab were a space. Where the two disagree on an order, it depends on the editor.
    characters: usize,
}

impl Indentation {
    /// Takes the next line that counts. Only its leading spaces, tabs and form feeds are read.
    ///
    /// A tab goes to the next multiple of 8, and a form feed back to the margin.
    ///
    /// # Errors
    /// [`Reason::UnmatchedDedent`] or [`Reason::InconsistentTabs`]. The levels then stay as they were.
    #[inline]
    pub fn line(&mut self, blanks: impl AsRef<[u8]>) -> Result<Indent, Error> {
        let width = Width::of(blanks.as_ref());
        let depth = self.open.len();
        let mut kept = depth;
        if self.open.last().is_some_and(|level| level.columns > width.columns) {
            kept = self.open.partition_point(|level| level.columns <= width.columns);
        }
        let level = self.open[..kept].last().copied().unwrap_or_default();
        let reason = match (width.columns == level.columns, kept == depth) {
            _ if width == level => {
                self.open.truncate(kept);
                return Ok(if kept == depth {
                    Indent::Same
                } else {
                    Indent::Shallower(depth - kept)
                });
            }
            (false, true) if width.characters > level.characters => {
                self.open.push(width);
                return Ok(Indent::Deeper);
            }
            (false, false) => Reason::UnmatchedDedent,
            _ => Reason::InconsistentTabs,
        };
        Err(Error::new(0..0, reason))
    }

    /// Closes every level, as the end of the input does. Returns how many there were.
    pub fn close_all(&mut self) -> usize {
        self.open.drain(..).count()
    }
}

impl Width {
    #[inline]
    fn of(line: &[u8]) -> Self {
        let spaces = 4 * line.as_chunks().0.iter().take_while(|&four| four == b"    ").count();
        let mut width = Self { columns: spaces, characters: spaces };
        for byte in &line[spaces..] {
            let columns = match byte {
                b' ' => width.columns + 1,
                b'\t' => (width.columns + 1).next_multiple_of(TAB_STOP),
                b'\x0C' => 0,
                _ => break,
            };
            width =
                Self { columns, characters: if columns == 0 { 0 } else { width.characters + 1 } };
        }
        width
    }
}
