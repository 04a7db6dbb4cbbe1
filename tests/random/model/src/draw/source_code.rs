//! The usual rules of a programming language, with small differences. Those are what a buffer skims.

use crate::Rng;
use crate::rules::{Expr, Rule};

const NAMES: [(&str, &str); 6] = [
    ("[a-zA-Z_]", "[a-zA-Z0-9_]"),
    ("[a-zA-Z_$é-ω]", "[a-zA-Z0-9_$é-ω]"),
    ("[a-z]", "[a-z]"),
    ("[a-z]", "[a-z0-9-]"),
    ("[A-Z]", "[a-z]"),
    ("[a-zA-Z0-9_]", "[a-zA-Z0-9_]"),
];
const SIGNS: [&str; 3] = ["[!-/:-@]", "[(+;/]", "(?s:.)"];
const LONG_SIGNS: [&str; 9] = ["++", "+;", "((", "//", "+++", "/+;", ";a", "+7", "; "];

pub fn rules(rng: &mut Rng) -> Vec<Rule> {
    let run = |class| Expr::Class(class).repeat(1, None);
    let mut bodies = rng.several((0, 3), |rng| Expr::Text(rng.pick(&LONG_SIGNS).into()));
    bodies.push(match rng.below(4) {
        0 => run("[0-9]").then(Expr::Text(";".into()).then(run("[0-9]")).repeat(0, Some(1))),
        1 => run("[0-9]").then(Expr::Class("[ak]").repeat(0, Some(1))),
        _ => run("[0-9]"),
    });
    for (first, rest) in rng.several((1, 2), |rng| rng.pick(&NAMES)) {
        bodies.push(Expr::Class(first).then(Expr::Class(rest).repeat(0, None)));
    }
    bodies.extend(rng.one_in(2).then(|| run(rng.pick(&[" ", r"\s", r"\n"]))));
    bodies.push(Expr::Class(rng.pick(&SIGNS)));
    bodies.into_iter().map(Rule::new).collect()
}
