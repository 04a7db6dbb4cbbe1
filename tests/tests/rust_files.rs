//! What the reader of Rust files accepts and refuses.

use lexgen_build::Error;

const TOKEN: &str = "enum Token { #[token(\"a\")] A }";

fn generate(text: &str) -> Result<String, Error> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("tokens.rs");
    std::fs::write(&path, text).unwrap();
    lexgen_build::generate(path)
}

#[test]
fn a_shebang_is_passed_over() {
    let plain = generate(TOKEN).unwrap();
    for line in ["#!/usr/bin/env run", "#! /bin/sh -c 'é (", "\u{FEFF}#!/usr/bin/env run\r", "#!"]
    {
        assert_eq!(generate(&format!("{line}\n{TOKEN}")).unwrap(), plain, "{line}");
    }
    let error = generate("#!/usr/bin/env é\nenum Token { #[regex(\"(\")] A }").unwrap_err();
    assert_eq!(error.messages()[0].place().unwrap().1, 2);
}

#[test]
fn an_inner_attribute_is_no_shebang() {
    for start in ["#!", "#! ", "#!\n", "#! /* why */ ", "#! // why\n"] {
        let code = generate(&format!("{start}[allow(unused_parens)]\n{TOKEN}")).unwrap();
        assert!(code.contains("allow(unused_parens)"), "{start}");
    }
}

#[test]
fn the_items_of_a_list_do_not_add_up_to_a_depth() {
    for item in [
        "1 << 3",
        "A << B",
        "(A::B as isize) << 3",
        "f(1) < 2",
        "A <= B",
        "A | B",
        "1 << 3 | 1 << 4",
        "a || b",
        "|a, b| a | b",
        "move || -1",
        "f::<A, B>() >> 1",
        "<A as B<C, D>>::E",
    ] {
        let variants: Vec<_> = (0..200).map(|n| format!("#[doc = \"\"] F{n} = {item}")).collect();
        let (variants, items) = (variants.join(","), [item; 200].join(","));
        let text = format!("enum Flags {{ {variants} }} const A: B = [{items}]; {TOKEN}");
        assert!(generate(&text).unwrap().contains("F199"), "{item}");
    }
}

#[test]
fn commas_that_end_nothing_hide_no_depth() {
    for link in [
        "|a, b| ",
        "|a, b|",
        "move |a, b| ",
        "#[a] |a, b| ",
        "&mut |a, b| ",
        "for<'a> |a, b| ",
        "a | |a, b| ",
        "a || |a, b| ",
        "a as A<B> | |a, b| ",
        "if let | A = |a, b| ",
        "break 'a |a, b| ",
        "a as A<B, ",
        "a::<B, ",
        "<A<B, ",
        "a as A<<B as C>::D, ",
        "a as A<fn() -> B, ",
    ] {
        let error = generate(&format!("const A: u8 = {}1; {TOKEN}", link.repeat(500))).unwrap_err();
        assert!(error.messages()[0].summary().contains("more than 120 operators"), "{link}");
    }
}

#[test]
fn a_suffix_is_refused_on_every_literal() {
    let with = |setting: &str, rule: &str| {
        generate(&format!("#[lexgen({setting})] enum Token {{ #[{rule}] A }}"))
    };
    let settings = [
        r#"skip " "x"#,
        r#"skip(r" "x)"#,
        r#"skip_nested("(", ")"x)"#,
        r#"subpattern a = "a"x"#,
        r#"export_dir = "a"x"#,
        "max_states = 10x",
    ];
    let rules = [
        r#"token(b"a"x)"#,
        r##"regex(br#"a"#x)"##,
        "token(\"a\u{1}\"x)",
        r#"nested("("x, ")")"#,
        r#"token("a", priority = 3x)"#,
        r#"token("a", except = "b"x)"#,
        r#"token("a", followed_by = "b"x)"#,
        r#"token("a", mode = "default"x)"#,
        r#"token("a", push = "default"x)"#,
    ];
    let results = settings.map(|setting| with(setting, r#"token("a")"#));
    for result in results.into_iter().chain(rules.map(|rule| with("", rule))) {
        let error = result.unwrap_err();
        assert_eq!(error.messages()[0].summary(), "unknown suffix `x` on a literal; remove it");
    }
    assert!(with("", r#"token("select"i)"#).unwrap_err().to_string().contains("`ignore(case)`"));
    with("max_states = 99usize", r#"token("a", priority = 3_u8)"#).unwrap();
}
