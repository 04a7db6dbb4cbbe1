//! The sets hold only rules that the manual allows, and that match some text.

use lexgen_random_tests::REFUSALS;

#[test]
fn every_set_gives_a_lexer() {
    for (seed, error) in REFUSALS {
        println!("LEXGEN_SEEDS={seed}\n{error}\n");
    }
    assert_eq!(REFUSALS.len(), 0, "lexgen refuses these sets");
}
