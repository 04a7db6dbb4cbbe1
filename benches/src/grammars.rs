//! The benchmark's grammars, each with lexgen's engine and those that it is compared with.

use baselines::{Baselines, Engine};

macro_rules! lexers {
    ($($grammar:tt)+) => {
        baselines::derive_engine!(lexgen, Lexgen, $($grammar)+);
    };
}

#[path = "../grammars/c.rs"]
mod c;
#[path = "../grammars/json.rs"]
mod json;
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
    pub lexgen: Engine,
    pub baselines: &'static Baselines,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Language {
    C,
    Rust,
    Json,
    Sql,
}

impl Language {
    pub fn from_extension(extension: &str) -> Option<Self> {
        match extension {
            "c" | "h" => Some(Self::C),
            "rs" => Some(Self::Rust),
            "json" => Some(Self::Json),
            "sql" => Some(Self::Sql),
            _ => None,
        }
    }
}

pub static GRAMMARS: [Grammar; 5] = [
    Grammar {
        name: "c",
        language: Language::C,
        in_overall_mean: true,
        lexgen: c::ENGINE,
        baselines: &baselines::C,
    },
    Grammar {
        name: "c-str",
        language: Language::C,
        in_overall_mean: false,
        lexgen: c::with_text::ENGINE,
        baselines: &baselines::C_WITH_TEXT,
    },
    Grammar {
        name: "rust",
        language: Language::Rust,
        in_overall_mean: true,
        lexgen: rust::ENGINE,
        baselines: &baselines::RUST,
    },
    Grammar {
        name: "json",
        language: Language::Json,
        in_overall_mean: true,
        lexgen: json::ENGINE,
        baselines: &baselines::JSON,
    },
    Grammar {
        name: "sql",
        language: Language::Sql,
        in_overall_mean: true,
        lexgen: sql::ENGINE,
        baselines: &baselines::SQL,
    },
];
