//! Generating at each limit of depth, from a thread with a quarter of what Windows gives a build script.

use std::{fs, thread};

use lexgen_build::{Builder, Error};

type Generated = Result<String, Error>;

/// Asserts that `generate` gives a lexer at depth `most`, and names the limit one deeper and far deeper.
#[track_caller]
fn assert_limit(most: usize, limit: &str, generate: impl Fn(usize) -> Generated + Sync) {
    let [at_limit, beyond @ ..] = on_small_stack(|| [most, most + 1, 20 * most].map(&generate));
    assert!(at_limit.unwrap().contains("enum Token"));
    for result in beyond {
        let report = result.map(drop).unwrap_err().to_string();
        assert!(report.contains(limit), "{report}");
    }
}

fn on_small_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let small = thread::Builder::new().stack_size(256 << 10);
    thread::scope(|scope| small.spawn_scoped(scope, work).unwrap().join().unwrap())
}

fn file(name: &str, text: &str) -> Generated {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(name), text).unwrap();
    lexgen_build::generate(folder.path().join(name))
}

fn antlr(rules: &str) -> Generated {
    file("G.g4", &format!("lexer grammar G;\n{rules}"))
}

fn rust(before: &str) -> Generated {
    file("t.rs", &format!("{before}\nenum Token {{ #[token(\"a\")] A }}"))
}

fn regex(pattern: &str) -> Generated {
    Builder::new("Token").regex("A", pattern).generate()
}

fn nest(depth: usize, [open, middle, close]: [&str; 3]) -> String {
    [open.repeat(depth), middle.to_owned(), close.repeat(depth)].concat()
}

#[test]
fn long_chains_of_states() {
    let uuid = "[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}";
    for pattern in ["[A-Z2-7]{32}", uuid, "([ab][cd]?){200}", "a{5000}"] {
        assert!(on_small_stack(|| regex(pattern)).unwrap().contains("enum Token"));
    }
}

#[test]
fn the_depth_of_a_pattern() {
    let limit = "more than 250";
    assert_limit(249, limit, |depth| regex(&nest(depth, ["(", "a", ")"])));
    assert_limit(249, limit, |depth| regex(&nest(depth, ["[", "a", "]"])));
    assert_limit(249, limit, |depth| regex(&format!("a{}", "{1}".repeat(depth))));
    assert_limit(124, limit, |depth| regex(&nest(depth, ["(a", "b", ")"])));
    assert_limit(124, limit, |depth| {
        let link = |b: Builder, n| b.subpattern(format!("s{n}"), format!("a(?&s{})", n + 1));
        let chain =
            (0..depth).fold(Builder::new("Token"), link).subpattern(format!("s{depth}"), "b");
        chain.regex("A", "(?&s0)").followed_by("(?&s0)").generate()
    });
    assert_limit(249, limit, |depth| {
        let links: Vec<_> = (0..depth).map(|n| format!("fragment F{n}: 'a' F{};", n + 1)).collect();
        antlr(&format!("A: F0; {} fragment F{depth}: 'b';", links.concat()))
    });
}

#[test]
fn parentheses_in_a_g4_rule() {
    assert_limit(80, "80", |depth| antlr(&format!("A: {};", nest(depth, ["('a' ", "'b'", ")+"]))));
}

#[test]
fn mode_changes_in_a_rule() {
    assert_limit(32, "more than 32 times", |count| {
        (0..count).fold(Builder::new("Token").token("A", "a"), |b, _| b.push("default")).generate()
    });
}

#[test]
fn brackets_in_rust_code() {
    let limit = "more than 100 levels";
    for parts in [["(", "1", ")"], ["[", "1", "]"], ["{", "1", "}"], ["A { a: ", "1", "}"]] {
        assert_limit(100, limit, |depth| rust(&format!("const A: A = {};", nest(depth, parts))));
    }
    assert_limit(100, limit, |depth| rust(&nest(depth, ["mod a {", "", "}"])));
    assert_limit(100, limit, |depth| {
        Builder::new("Token").error_type(nest(depth, ["(", "u8", ",)"])).token("A", "a").generate()
    });
}

#[test]
fn operators_in_rust_code() {
    let limit = "more than 120 operators";
    for operator in ["-", "return ", "a = ", "a + ", "if a {} else "] {
        assert_limit(118, limit, |depth| {
            let blocks = nest(99, ["{", &nest(depth, [operator, "{}", ""]), "}"]);
            rust(&format!("const A: A = {blocks};"))
        });
    }
    assert_limit(120, limit, |depth| {
        Builder::new("Token").error_type(nest(depth, ["A<", "u8", ">"])).token("A", "a").generate()
    });
}
