//! Small grammars on which some pass of the generator could take hours.

use lexgen_build::Builder;

#[test]
fn the_order_of_boundaries_makes_no_new_ending() {
    let ending = |n: usize| (0..12).map(move |bit| if n >> bit & 1 == 0 { "$" } else { r"\b" });
    let branches: Vec<String> = (1..4095).map(|n| ending(n).collect()).collect();
    let pattern = format!("(?-u)[ab]*a[ab]{{8}}(?:{})", branches.join("|"));
    assert!(Builder::new("Token").regex("A", pattern).generate().unwrap().contains("enum Token"));
}

#[test]
fn a_keyword_whose_spellings_scatter_joins_the_automaton() {
    let rules = Builder::new("Token").regex("Name", "[aA]+").priority(1);
    let rules = rules.regex("Marked", "[aA]*A[aA]{11}").priority(2);
    let code = rules.token("Long", "a".repeat(5000)).ignore_case().generate();
    assert!(code.unwrap_err().to_string().contains("outgrow the limit"));
}
