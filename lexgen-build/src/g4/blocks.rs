//! Unicode's blocks, under their long and their short names.

use automata_core::CharSet;
use unicode_blocks::UnicodeBlock;

use super::characters::characters;
use super::properties::loose;

/// Most short names come from replacing these, in this order.
const ABBREVIATIONS: [(&str, &str); 15] = [
    ("cjkunifiedideographs", "cjk"),
    ("combiningdiacriticalmarks", "diacriticals"),
    ("compatibility", "compat"),
    ("extended", "ext"),
    ("extensions", "ext"),
    ("extension", "ext"),
    ("hanguljamo", "jamo"),
    ("mathematical", "math"),
    ("miscellaneous", "misc"),
    ("presentationforms", "pf"),
    ("privateusearea", "pua"),
    ("supplemental", "sup"),
    ("supplementary", "sup"),
    ("supplement", "sup"),
    ("unifiedcanadianaboriginalsyllabics", "ucas"),
];

/// The other short names, each with a character of its block.
const IRREGULAR: [(&str, u32); 45] = [
    ("alchemical", 0x1_F700),
    ("ancientgreekmusic", 0x1_D200),
    ("arabicmath", 0x1_EE00),
    ("ascii", 0),
    ("braille", 0x2800),
    ("byzantinemusic", 0x1_D000),
    ("canadiansyllabics", 0x1400),
    ("cjksymbols", 0x3000),
    ("combiningmarksforsymbols", 0x20D0),
    ("compatjamo", 0x3130),
    ("countingrod", 0x1_D360),
    ("cuneiformnumbers", 0x1_2400),
    ("domino", 0x1_F030),
    ("enclosedalphanum", 0x2460),
    ("enclosedalphanumsup", 0x1_F100),
    ("enclosedcjk", 0x3200),
    ("greek", 0x370),
    ("halfandfullforms", 0xFF00),
    ("halfmarks", 0xFE20),
    ("hangul", 0xAC00),
    ("idc", 0x2FF0),
    ("ideographicsymbols", 0x1_6FE0),
    ("indicnumberforms", 0xA830),
    ("kangxi", 0x2F00),
    ("katakanaext", 0x31F0),
    ("latin1", 0x80),
    ("mahjong", 0x1_F000),
    ("mathalphanum", 0x1_D400),
    ("miscarrows", 0x2B00),
    ("miscpictographs", 0x1_F300),
    ("modifierletters", 0x2B0),
    ("music", 0x1_D100),
    ("ocr", 0x2440),
    ("phaistos", 0x1_01D0),
    ("privateuse", 0xE000),
    ("punctuation", 0x2000),
    ("rumi", 0x1_0E60),
    ("smallforms", 0xFE50),
    ("superandsub", 0x2070),
    ("taixuanjing", 0x1_D300),
    ("transportandmap", 0x1_F680),
    ("vs", 0xFE00),
    ("vssup", 0xE_0100),
    ("yijing", 0x4DC0),
    ("znamennymusic", 0x1_CF00),
];

const OF_SURROGATES: [&str; 4] =
    ["highsurrogates", "highprivateusesurrogates", "highpusurrogates", "lowsurrogates"];

/// The block whose [loose] name this is.
pub(super) fn block(name: &str) -> Option<CharSet> {
    let set_of = |blocks: &[UnicodeBlock]| {
        let ranges: Vec<_> = blocks.iter().map(|block| (block.start(), block.end())).collect();
        characters(&ranges, false)
    };
    if OF_SURROGATES.contains(&name) {
        return Some(CharSet::empty());
    }
    if matches!(name, "nb" | "noblock") {
        return Some(set_of(&all().collect::<Vec<_>>()).complement());
    }
    let found = if let Some(&(_, member)) = IRREGULAR.iter().find(|&&(short, _)| short == name) {
        containing(member)
    } else {
        let wanted = abbreviated(name);
        all().find(|block| abbreviated(&loose(block.name())) == wanted)
    };
    Some(set_of(&[found?]))
}

fn containing(code_point: u32) -> Option<UnicodeBlock> {
    char::from_u32(code_point).and_then(unicode_blocks::find_unicode_block)
}

fn all() -> impl Iterator<Item = UnicodeBlock> {
    // Every block starts at a multiple of 16.
    let from = |start: u32| (start..=char::MAX.into()).step_by(16).find_map(containing);
    std::iter::successors(from(0), move |block| from(block.end() + 1))
}

fn abbreviated(name: &str) -> String {
    ABBREVIATIONS.iter().fold(name.into(), |name, (long, short)| name.replace(long, short))
}
