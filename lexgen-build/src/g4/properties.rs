//! Unicode properties under the names that ANTLR gives them.

use automata_core::CharSet;
use lexgen_codegen::pattern::set_of_class;

use super::blocks::block;
use super::characters::characters;
use super::pictographs::PICTOGRAPHS;

/// The set of `\p{name}`.
pub(super) fn property(name: &str) -> Option<CharSet> {
    let name = loose(name);
    let class = match name.as_str() {
        // ICU's classes in the manner of POSIX.
        "alnum" => r"[\p{Alphabetic}\p{Nd}]".into(),
        "blank" => r"[\p{Zs}\t]".into(),
        "graph" => r"[^\p{White_Space}\p{Cc}\p{Cn}]".into(),
        "print" => r"[[^\p{White_Space}\p{Cc}\p{Cn}]\p{Zs}]".into(),
        "xdigit" => r"[\p{Nd}\p{Hex_Digit}]".into(),
        "sensitive" | "casesensitive" => return case_sensitive(),
        // Of these sets of strings, the single characters count.
        "basicemoji" | "rgiemoji" => r"[\p{Emoji_Presentation}--\p{Regional_Indicator}]".into(),
        "unknown" | "zzzz" | "sc=unknown" | "sc=zzzz" | "script=unknown" | "script=zzzz" => {
            r"[\p{Cn}\p{Co}]".into()
        }
        // ANTLR's own. To Unicode, `Control` is just `Cc`.
        "control" => r"\p{C}".into(),
        "ep" | "extendedpictographic" => return Some(characters(&PICTOGRAPHS, false)),
        "emojirk" => REGIONAL_AND_KEYCAP.into(),
        "emojinrk" => format!(r"[\p{{Emoji}}--{REGIONAL_AND_KEYCAP}]"),
        "emojipresentation=emojidefault" => r"[\p{Emoji}&&\p{Emoji_Presentation}]".into(),
        "emojipresentation=textdefault" => r"[\p{Emoji}--\p{Emoji_Presentation}]".into(),
        "emojipresentation=text" => r"\P{Emoji}".into(),
        "cs" | "surrogate" | "gc=cs" | "generalcategory=cs" | "generalcategory=surrogate" => {
            return Some(CharSet::empty());
        }
        _ if name.chars().all(|c| c.is_ascii_alphanumeric() || c == '=') => {
            format!(r"\p{{{name}}}")
        }
        _ => return None,
    };
    let block_name = ["in", "block=", "blk="].iter().find_map(|prefix| name.strip_prefix(prefix));
    block_name.and_then(block).or_else(|| set_of(&class)).or_else(|| no_other_value(&name))
}

fn set_of(class: &str) -> Option<CharSet> {
    Some(set_of_class(&regex_syntax::parse(class).ok()?))
}

/// What a change of case alters or brings in, as it does the dot in `İ`.
fn case_sensitive() -> Option<CharSet> {
    let changed = set_of(r"\p{Changes_When_Casemapped}")?;
    let results = changed.chars().flat_map(|c| c.to_lowercase().chain(c.to_uppercase()));
    Some(changed.union(&results.map(|c| c..=c).collect()))
}

/// The value `Other` of a property that breaks text, which has no table of its own.
fn no_other_value(name: &str) -> Option<CharSet> {
    let (property, values) = match name.strip_suffix("=xx").or(name.strip_suffix("=other"))? {
        "gcb" | "graphemeclusterbreak" => ("gcb", "cn cr ex l lf lv lvt pp ri sm t v zwj"),
        "sb" | "sentencebreak" => ("sb", "at cl cr ex fo le lf lo nu sc se sp st up"),
        "wb" | "wordbreak" => {
            ("wb", "cr dq ex extend fo hl ka le lf mb ml mn nl nu ri sq wsegspace zwj")
        }
        _ => return None,
    };
    values.split(' ').try_fold(CharSet::all(), |rest, value| {
        Some(rest.difference(&set_of(&format!(r"\p{{{property}={value}}}"))?))
    })
}

const REGIONAL_AND_KEYCAP: &str = r"[\p{Regional_Indicator}*#0-9\xA9\xAE\u2122\u3030\u303D]";

/// Case, spaces, hyphens and underscores do not matter in a name.
pub(super) fn loose(name: &str) -> String {
    name.chars().filter(|c| !matches!(c, '_' | '-' | ' ')).map(|c| c.to_ascii_lowercase()).collect()
}
