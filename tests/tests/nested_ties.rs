//! A nested rule beside other rules of its priority.

use lexgen::Lexgen;
use lexgen_build::Builder;
use lexgen_tests::listed;

fn nest(open: &str, close: &str) -> Builder {
    Builder::new("Token").nested("Nest", open, close).priority(5)
}

/// The text that the error quotes, if there is one.
fn tie(builder: &Builder) -> Option<String> {
    let error = builder.generate().err()?;
    let summary = error.messages()[0].summary();
    let text = summary.split_once(" both match ").and_then(|(_, rest)| rest.rsplit_once(", with"));
    Some(text.unwrap_or_else(|| panic!("{error}")).0.to_owned())
}

#[test]
fn an_overlap_is_an_error_with_a_shortest_text() {
    let plain = Builder::new("Token").nested("Nest", "<", ">").regex("Tag", "<[a-z]*>?");
    let error = plain.generate().unwrap_err();
    assert_eq!(
        error.messages()[0].summary(),
        r#"`Nest` and `Tag` both match "<>", with priority 2"#
    );

    for (open, close, pattern, text) in [
        ("<", ">", "<<<<<<<a>>>>>>>|b", r#""<<<<<<<a>>>>>>>""#),
        ("<", ">", "<+a>+", r#""<a>""#),
        ("/*", "*/", r"/\*[a-z/*]*\*/", r#""/**/""#),
        ("«", "»", "«é»?", r#""«é»""#),
        ("<%=", "%", "<%=a<?%?", r#""<%=a%""#),
    ] {
        let builder = nest(open, close).regex("Plain", pattern).priority(5);
        assert_eq!(tie(&builder).as_deref(), Some(text), "{pattern}");
    }
    let bytes = nest("<", ">").utf8(false).regex("Plain", r"(?-u)<\xFF>?").priority(5);
    assert_eq!(tie(&bytes).as_deref(), Some(r#"b"<\xff>""#));
    let keywords = nest("a", "z").regex("Name", "[a-z]+").priority(1).regex("Word", "abz|bb");
    assert_eq!(tie(&keywords.priority(5)).as_deref(), Some(r#""abz""#));
}

#[test]
fn rules_that_share_no_text_or_mode_do_not_tie() {
    let comment = || nest("/*", "*/");
    for builder in [
        comment().token("Slash", "/").priority(5).token("Star", "*").priority(5),
        comment().token("Opener", "/*").priority(5),
        comment().regex("Operator", r"/\**").priority(5),
        comment().token("Overlapping", "/*/").priority(5),
        comment().regex("Unbalanced", r"/\*/\*a*\*/").priority(5),
        comment().regex("Longer", r"/\*a*\*/;").priority(5),
        comment().push("other").regex("Elsewhere", r"/\*a*(\*/)?").priority(5).mode("other").pop(),
        comment().regex("Hidden", r"/\*(\*/)?").priority(5).token("Empty", "/**/"),
        comment().nested("Doc", "/**", "!/").priority(5),
    ] {
        assert_eq!(tie(&builder), None, "{builder:?}");
    }
}

#[test]
fn two_nested_rules_can_tie() {
    assert_eq!(tie(&nest("<", ">").nested("Double", "<<", ">>").priority(5)).unwrap(), r#""<<>>""#);
    assert_eq!(tie(&nest("<", ">").nested("Double", "<<", ">>")), None);
}

#[test]
fn the_subset_wins_in_any_order() {
    #[derive(Lexgen)]
    enum WideFirst {
        #[regex("(?s)<.*")]
        Rest,
        #[nested("<", ">")]
        Nest,
        #[regex("<[a-z]*>", priority = 2)]
        Tag,
    }
    #[derive(Lexgen)]
    enum NarrowFirst {
        #[regex("<[a-z]*>", priority = 2)]
        Tag,
        #[nested("<", ">")]
        Nest,
        #[regex("(?s)<.*")]
        Rest,
    }
    for (text, expected) in [("<a>", "Tag 0..3"), ("<<a>>", "Nest 0..5"), ("<a>b", "Rest 0..4")] {
        assert_eq!(listed(WideFirst::lexer(text)), expected);
        assert_eq!(listed(NarrowFirst::lexer(text)), expected);
    }
}

#[test]
fn a_comparison_without_end_meets_its_limit() {
    let builder = nest("a", "b").regex("Plain", "[ab]*a[ab]{10}").priority(5);
    let report = builder.generate().unwrap_err().to_string();
    assert!(report.contains("`Nest` overlaps too many rules"), "{report}");
}

/// Whether the rule matches all of `text`, as the manual words it.
fn balances(open: &str, close: &str, text: &str) -> bool {
    let Some(mut rest) = text.strip_prefix(open) else { return false };
    let mut depth = 1;
    while depth > 0 && !rest.is_empty() {
        let delimiters = [(open, 1), (close, -1)].into_iter().filter(|d| rest.starts_with(d.0));
        let (piece, change) = delimiters.max_by_key(|d| d.0.len()).unwrap_or((&rest[..1], 0));
        (rest, depth) = (&rest[piece.len()..], depth + change);
    }
    depth == 0 && rest.is_empty()
}

#[test]
fn a_list_of_words_ties_exactly_if_some_balance_and_some_do_not() {
    let mut seed = 1_u32;
    let mut below = |bound: usize| {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (seed >> 16) as usize % bound
    };
    let mut outcomes = [0; 3];
    for (open, close) in [("a", "b"), ("ab", "ba"), ("a", "ab"), ("ab", "a"), ("aba", "b")] {
        for _ in 0..40 {
            let mut word = || {
                let pieces = (0..below(4)).map(|_| [open, close, close, "a", "b", "c"][below(6)]);
                format!("{open}{}{close}", pieces.collect::<String>())
            };
            let words = [word(), word()];
            let balanced: Vec<_> = words.iter().filter(|w| balances(open, close, w)).collect();
            let expected = (balanced.len() == 1).then(|| format!("{:?}", balanced[0]));
            let builder = nest(open, close).regex("Words", words.join("|")).priority(5);
            assert_eq!(tie(&builder), expected, "{open} {close} {words:?}");
            outcomes[balanced.len()] += 1;
        }
    }
    assert!(outcomes.iter().all(|&count| count >= 20), "{outcomes:?}");
}
