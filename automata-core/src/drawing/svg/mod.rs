//! SVG, laid out in columns from left to right after Sugiyama, Tagawa and Toda.
//!
//! Columns of states alternate with columns of labels. Everything drawn has a box of its own in
//! some column, so that nothing can cover anything else.

mod curve;
mod layout;
mod lengths;
mod markup;
mod order;
mod place;
mod rank;
mod text;

use crate::Drawing;
use layout::Layout;

impl Drawing {
    /// The drawing as an SVG image, made without any outside program.
    ///
    /// ```
    /// # use automata_core::{Dfa, Drawing};
    /// let image = Drawing::of_dfa(&Dfa::parse("[a-z]+")?, |_| "Name".into()).to_svg();
    /// assert!(image.starts_with("<svg "));
    /// assert!(image.contains(">[a-z]</text>") && image.contains(">Name</text>"));
    /// # Ok::<(), automata_core::BuildError>(())
    /// ```
    ///
    /// The same drawing always gives the same image, in which no state or label overlaps another.
    /// Arcs go around both, except in a very large automaton, whose longest arcs are plain curves
    /// behind the rest. Several loops on one state share one arrow.
    #[must_use]
    pub fn to_svg(&self) -> String {
        let mut layout = Layout::new(self, &rank::ranks(self));
        order::untangle(&mut layout);
        place::place(&mut layout);
        markup::Image { drawing: self, layout: &layout }.to_string()
    }
}
