//! Random regular expressions.

use std::fmt;

use super::Rng;

/// What texts are made of. `ſ` and the Kelvin sign fold to ASCII; `ł` and `→` share their first bytes.
pub const CHARACTERS: [char; 24] = [
    'a', 'b', 'k', 's', 'A', 'K', 'S', '0', '7', '_', '-', '"', '(', ' ', '\n', '\0', 'é', 'ſ',
    'ł', 'λ', '\u{212A}', '→', '\u{A0}', '🦀',
];

/// Each class with some of its members.
const CLASSES: [(&str, &str); 19] = [
    ("a", "a"),
    ("b", "b"),
    ("-", "-"),
    ("\"", "\""),
    (" ", " "),
    ("é", "é"),
    ("[ab]", "ab"),
    ("[0-9]", "07"),
    ("[a-z]", "abks"),
    ("[a-zA-Z_]", "abksAKS_"),
    ("[a-zA-Z0-9_]", "abksAKS07_"),
    (r"[ \n]", " \n"),
    (r"\s", " \n\u{A0}"),
    ("[^ ]", "aK0-\0éſ→🦀"),
    (r#"[^"\n]"#, "abs -é\u{212A}🦀"),
    ("[a-zé-ω]", "aséſłλ"),
    ("[→🦀]", "→🦀"),
    (r"[\x00!#%')+\-/13579=a-k]", "\0-7abk"),
    ("(?s:.)", "aa-\n(é"),
];
const HIGH_BYTES: &str = r"(?-u:[\x80-\xFF])";

#[derive(Clone)]
pub enum Expr {
    Class(String),
    /// A character under the given flags.
    Letter(char, &'static str),
    Concat(Vec<Expr>),
    Alternation(Vec<Expr>),
    Repeat {
        body: Box<Expr>,
        min: usize,
        max: Option<usize>,
        lazy: bool,
    },
}

impl Default for Expr {
    fn default() -> Self {
        Self::Concat(Vec::new())
    }
}

impl Expr {
    pub fn literal(text: &str, flags: &'static str) -> Self {
        Self::Concat(text.chars().map(|c| Self::Letter(c, flags)).collect())
    }

    #[must_use]
    pub fn repeat(self, min: usize, max: Option<usize>) -> Self {
        Self::Repeat { body: Box::new(self), min, max, lazy: false }
    }

    /// Lengths gather around 8 and 16 bytes, where the keyword tables change their ways.
    pub fn keyword(rng: &mut Rng, flags: &'static str) -> Self {
        let stem = rng.pick(&["", "", "", "askask", "bask_ask_bask_"]).to_string();
        let ending = (0..=rng.below(4)).map(|_| rng.pick(&['a', 'b', 'k', 's', 'S', '_']));
        Self::literal(&(stem + &ending.collect::<String>()), flags)
    }

    pub fn name(rng: &mut Rng) -> Self {
        let class = |text: &str| Self::Class(text.into());
        let first = class(rng.pick(&["[a-z]", "[a-zA-Z_]", "[a-zA-Z_]", "[^ ]", "[a-zé-ω]"]));
        let rest = class(rng.pick(&["[a-zA-Z0-9_]", "[a-zA-Z0-9_]", "[^ ]", "[a-zé-ω]"]));
        Self::Concat(vec![first, rest.repeat(0, None)])
    }

    /// An expression that does not match the empty text.
    pub fn non_empty(rng: &mut Rng, bytes: bool) -> Self {
        let mut parts: Vec<Self> = (0..rng.below(4)).map(|_| Self::any(rng, bytes, 2)).collect();
        parts.insert(rng.below(parts.len() + 1), Self::any(rng, bytes, 0));
        Self::Concat(parts)
    }

    fn any(rng: &mut Rng, bytes: bool, depth: usize) -> Self {
        let two = |rng: &mut Rng| {
            vec![Self::any(rng, bytes, depth - 1), Self::any(rng, bytes, depth - 1)]
        };
        match if depth == 0 { rng.below(2) } else { rng.below(8) } {
            0 if bytes && rng.one_in(4) => Self::Class(HIGH_BYTES.into()),
            0 if rng.one_in(3) => Self::literal(rng.pick(&["ab-", "--->", "a-b-a-b-a-b"]), ""),
            0 | 1 => Self::Class(rng.pick(&CLASSES).0.into()),
            2 => Self::Concat(two(rng)),
            3 => Self::Alternation(two(rng)),
            _ => {
                let (min, max) =
                    rng.pick(&[(0, None), (0, None), (1, None), (0, Some(1)), (2, Some(3))]);
                Self::any(rng, bytes, depth - 1).repeat(min, max)
            }
        }
    }

    /// Appends a match. Loops over a class are often long enough to cross several vector blocks.
    pub fn sample(&self, rng: &mut Rng, text: &mut Vec<u8>) {
        let mut push_one_of =
            |rng: &mut Rng, choices: &[char]| text.extend(rng.pick(choices).to_string().bytes());
        match self {
            Self::Class(class) => match CLASSES.iter().find(|(known, _)| known == class) {
                Some((_, members)) => push_one_of(rng, &members.chars().collect::<Vec<_>>()),
                None => text.push(rng.pick(&[0x80, 0xC5, 0xFF])),
            },
            Self::Letter(c, "") => push_one_of(rng, &[*c]),
            Self::Letter('s' | 'S', _) if rng.one_in(12) => push_one_of(rng, &['ſ']),
            Self::Letter('k', _) if rng.one_in(12) => push_one_of(rng, &['\u{212A}']),
            Self::Letter(c, _) => push_one_of(rng, &[*c, c.to_ascii_uppercase()]),
            Self::Concat(parts) => parts.iter().for_each(|part| part.sample(rng, text)),
            Self::Alternation(parts) => parts[rng.below(parts.len())].sample(rng, text),
            Self::Repeat { body, min, max, .. } => {
                let is_long = matches!(**body, Self::Class(_)) && text.len() < 40 && rng.one_in(2);
                let most = max.unwrap_or(if is_long { 35 } else { 3 });
                (0..min + rng.below(most - min + 1)).for_each(|_| body.sample(rng, text));
            }
        }
    }

    /// A pattern for the beginnings of all matches.
    pub fn beginnings(&self) -> String {
        match self {
            Self::Class(_) | Self::Letter(..) => format!("{self}?"),
            Self::Concat(parts) => parts.iter().rev().fold(String::new(), |rest, part| {
                format!("(?:{}|{part}{rest})", part.beginnings())
            }),
            Self::Alternation(parts) => {
                format!("(?:{})", parts.iter().map(Self::beginnings).collect::<Vec<_>>().join("|"))
            }
            Self::Repeat { body, max, .. } => {
                format!("{}{}", body.clone().repeat(0, max.map(|max| max - 1)), body.beginnings())
            }
        }
    }
}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let joined =
            |parts: &[Self], glue| parts.iter().map(Self::to_string).collect::<Vec<_>>().join(glue);
        match self {
            Self::Class(class) => f.write_str(class),
            Self::Letter('(', _) => f.write_str(r"\("),
            Self::Letter(c, "") => write!(f, "{c}"),
            Self::Letter(c, flags) => write!(f, "(?{flags}:{c})"),
            Self::Concat(parts) => f.write_str(&joined(parts, "")),
            Self::Alternation(parts) => write!(f, "(?:{})", joined(parts, "|")),
            Self::Repeat { body, min, max, lazy } => {
                let max = max.map(|max| max.to_string()).unwrap_or_default();
                write!(f, "(?:{body}){{{min},{max}}}{}", if *lazy { "?" } else { "" })
            }
        }
    }
}
