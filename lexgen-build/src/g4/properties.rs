//! Unicode properties under the names that ANTLR gives them.

use automata_core::CharSet;
use lexgen_codegen::pattern::set_of_class;

use super::blocks::block;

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
        // ANTLR's own.
        "ep" => r"\p{Extended_Pictographic}".into(),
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
    block_name.and_then(block).or_else(|| Some(set_of_class(&regex_syntax::parse(&class).ok()?)))
}

const REGIONAL_AND_KEYCAP: &str = r"[\p{Regional_Indicator}*#0-9\xA9\xAE\u2122\u3030\u303D]";

/// Case, spaces, hyphens and underscores do not matter in a name.
pub(super) fn loose(name: &str) -> String {
    name.chars().filter(|c| !matches!(c, '_' | '-' | ' ')).map(|c| c.to_ascii_lowercase()).collect()
}
