//! The few pieces that all rules of one set are made of, so that they get in each other's way.

use crate::Rng;
use crate::rules::{Expr, Unit};

/// `ſ` and the Kelvin sign fold to ASCII; `ł` and `→` share their first bytes.
pub const CHARACTERS: [char; 24] = [
    'a', 'b', 'k', 's', 'A', 'K', '0', '7', '_', '"', '(', '+', ';', '/', ' ', '\n', '\0', 'é',
    'ſ', 'ł', 'λ', '\u{212A}', '→', '🦀',
];

const NARROW_CLASSES: [&str; 10] = [
    "[ab]",
    "[0-9]",
    "[a-z]",
    "[A-Z]",
    "[a-zA-Z0-9_]",
    "[(+;/]",
    r"[ \n]",
    "[sé-ω]",
    "[→🦀]",
    r"[\x00!#%')+/13579=a-k]",
];
const WIDE_CLASSES: [&str; 5] = ["(?s:.)", ".", "[^ ]", r#"[^"\n]"#, "[^a;]"];
const HIGH_BYTES: &str = r"(?-u:[\x80-\xFF])";
const WIDE_BYTE_CLASSES: [&str; 3] = ["(?s-u:.)", "(?-u:.)", "(?-u:[^ ])"];

pub struct Pool {
    pub unit: Unit,
    letters: Vec<char>,
    classes: Vec<&'static str>,
    pieces: Vec<Expr>,
}

impl Pool {
    pub fn new(rng: &mut Rng, unit: Unit) -> Self {
        let letters = rng.several((3, 5), |rng| {
            let ascii = CHARACTERS.partition_point(char::is_ascii);
            let count = if rng.one_in(3) { CHARACTERS.len() } else { ascii };
            rng.pick(&CHARACTERS[..count])
        });
        let mut pool = Self { unit, letters, classes: Vec::new(), pieces: Vec::new() };
        pool.classes = rng.several((2, 3), |rng| match rng.below(8) {
            0 => pool.wide_class(rng),
            1 if unit == Unit::Byte => HIGH_BYTES,
            _ => rng.pick(&NARROW_CLASSES),
        });
        pool.pieces = rng.several((4, 6), |rng| pool.new_piece(rng));
        pool
    }

    pub fn letter(&self, rng: &mut Rng) -> char {
        rng.pick(&self.letters)
    }

    /// It never matches the empty text.
    pub fn piece(&self, rng: &mut Rng) -> Expr {
        rng.pick(&self.pieces)
    }

    /// A piece of at most so many characters.
    pub fn short_piece(&self, rng: &mut Rng, most: usize) -> Expr {
        match self.piece(rng) {
            piece if piece.longest().is_some_and(|length| length <= most) => piece,
            _ if rng.one_in(2) => Expr::Class(rng.pick(&self.classes)),
            _ => self.text(rng, (1, 1)),
        }
    }

    /// A stretch of almost any text, as inside a comment.
    pub fn gap(&self, rng: &mut Rng, is_lazy: bool) -> Expr {
        let body = match rng.below(6) {
            0 => self.piece(rng),
            _ => Expr::Class(self.wide_class(rng)),
        };
        let (min, max) = rng.pick(&[(0, None), (0, None), (0, None), (1, None), (0, Some(3))]);
        Expr::Repeat { body: Box::new(body), min, max, is_lazy }
    }

    fn wide_class(&self, rng: &mut Rng) -> &'static str {
        let is_of_bytes = self.unit == Unit::Byte && !rng.one_in(4);
        rng.pick(if is_of_bytes { &WIDE_BYTE_CLASSES } else { &WIDE_CLASSES })
    }

    fn text(&self, rng: &mut Rng, lengths: (usize, usize)) -> Expr {
        Expr::Text(rng.several(lengths, |rng| self.letter(rng)).into_iter().collect())
    }

    fn new_piece(&self, rng: &mut Rng) -> Expr {
        let class = Expr::Class(rng.pick(&self.classes));
        match rng.below(32) {
            0..=9 => self.text(rng, (1, 1)),
            10..=14 => self.text(rng, (2, 3)),
            // Longer than `match` code compares at once.
            15 => self.text(rng, (7, 10)),
            16 => Expr::IgnoreCase(Box::new(self.text(rng, (1, 2)))),
            17..=19 => class,
            20..=24 => class.repeat(1, None),
            25 => self.text(rng, (1, 2)).repeat(1, None),
            26 | 27 => Expr::Choice(vec![self.text(rng, (1, 2)), class]),
            28..=30 => {
                let min = rng.between(1, 3);
                class.repeat(min, rng.pick(&[Some(min + 1), Some(3), Some(min + 2), None]))
            }
            // Around the width of a vector, and the distance from which a failure is remembered.
            _ => {
                let max = rng.pick(&[8, 15, 17, 34]);
                class.repeat(rng.pick(&[1, max - 1, max, max]), Some(max))
            }
        }
    }
}
