//! The benchmark's grammars, each with lexgen's lexers and those that they are compared with.

use interface::{Engine, Filler};

macro_rules! lexers {
    ($($grammar:tt)+) => {
        interface::derive_engine!(lexgen, Lexgen, $($grammar)+);
        interface::derive_iterator_filler!(lexgen, Lexgen, $($grammar)+);
        interface::derive_tokenizer!(TOKENIZE, tokenize, $($grammar)+);
        interface::derive_tokenizer!(PAR_TOKENIZE, par_tokenize, $($grammar)+);
        rust_file!($($grammar)+);
    };
}

macro_rules! rust_file {
    ($(#[skip $skip:tt])* enum $($declaration:tt)+) => {
        pub const RUST_FILE: &str =
            stringify!(#[derive(Lexgen)] $(#[lexgen(skip $skip)])* enum $($declaration)+);
    };
}

#[path = "../grammars/c.rs"]
mod c;
#[path = "../grammars/javascript.rs"]
mod javascript;
#[path = "../grammars/json.rs"]
mod json;
#[path = "../grammars/python.rs"]
mod python;
#[path = "../grammars/rust.rs"]
mod rust;
#[path = "../grammars/sql.rs"]
mod sql;

pub struct Grammar {
    /// What `--grammar` calls it.
    pub name: &'static str,
    pub language: Language,
    /// False for a variant of another grammar, which would make its language count twice.
    pub in_overall_mean: bool,
    /// The rules as a user would write them.
    pub rust_file: &'static str,
    pub lexgen: Engine,
    pub logos: Engine,
    pub peers: &'static [Engine],
    pub fillers: Option<Fillers>,
}

pub struct Fillers {
    pub logos: Filler,
    pub iterator: Filler,
    pub tokenize: Filler,
    pub par_tokenize: Filler,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Language {
    C,
    Rust,
    Json,
    Sql,
    Python,
    JavaScript,
}

impl Language {
    pub fn from_extension(extension: &str) -> Option<Self> {
        match extension {
            "c" | "h" => Some(Self::C),
            "rs" => Some(Self::Rust),
            "json" => Some(Self::Json),
            "sql" => Some(Self::Sql),
            "py" => Some(Self::Python),
            "js" | "mjs" | "cjs" => Some(Self::JavaScript),
            _ => None,
        }
    }

    /// Source code, as opposed to data.
    pub fn is_source(self) -> bool {
        self != Self::Json
    }
}

macro_rules! grammar {
    ($module:ident, $language:ident, $peers:ident) => {
        Grammar {
            name: stringify!($module),
            language: Language::$language,
            in_overall_mean: true,
            rust_file: $module::RUST_FILE,
            lexgen: $module::ENGINE,
            logos: baselines::$module::ENGINE,
            peers: peers::$peers,
            fillers: Some(Fillers {
                logos: baselines::$module::ITERATOR,
                iterator: $module::ITERATOR,
                tokenize: $module::TOKENIZE,
                par_tokenize: $module::PAR_TOKENIZE,
            }),
        }
    };
}

pub static GRAMMARS: [Grammar; 7] = [
    grammar!(c, C, C),
    Grammar {
        name: "c-str",
        language: Language::C,
        in_overall_mean: false,
        rust_file: c::with_text::RUST_FILE,
        lexgen: c::with_text::ENGINE,
        logos: baselines::c::with_text::ENGINE,
        // Neither a scanner in C nor an array of kinds has a counterpart of a token's field.
        peers: &[],
        fillers: None,
    },
    grammar!(rust, Rust, RUST),
    grammar!(json, Json, JSON),
    grammar!(sql, Sql, SQL),
    grammar!(python, Python, PYTHON),
    grammar!(javascript, JavaScript, JAVASCRIPT),
];
