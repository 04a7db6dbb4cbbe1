//! Words for the keywords that are not in the automaton.

use lexgen_codegen::machine::{ActionId, Keyword};
use lexgen_random_model::Rng;

/// Each keyword in other cases, shorter, longer, and with each of its letters changed.
pub fn near_misses(rng: &mut Rng, keywords: &[Keyword<ActionId>]) -> Vec<Vec<u8>> {
    let mut words = Vec::new();
    for Keyword { text, .. } in keywords {
        words.extend([
            text.clone(),
            text.to_uppercase(),
            text.replacen('s', "ſ", 1),
            text.replacen('k', "\u{212A}", 1),
            text[..text.len() - 1].into(),
            format!("{text}{}", rng.pick(&['a', '0', '\0', 'é'])),
        ]);
        for (index, letter) in text.bytes().enumerate() {
            let other = char::from(letter ^ rng.pick(&[1, 2, 0x20]));
            words.push(format!("{}{other}{}", &text[..index], &text[index + 1..]));
        }
    }
    words.into_iter().map(|word| format!("{word} ").into()).collect()
}
