//! Corners of the .g4 format. Unless a test says otherwise, the tokens are those that ANTLR 4.13.2 gave.

mod common;

use common::Folder;

/// The messages, and the tokens as in `NAME<ab> SPACE< >@1`, where `@` gives a channel. A grammar with
/// no first line is a lexer grammar.
fn run(files: &[(&str, &str)], grammar: &str, text: &str) -> (String, String) {
    let folder = Folder::with(files);
    let header = if grammar.starts_with("grammar ") { "" } else { "lexer grammar L; " };
    folder.write("L.g4", format!("{header}{grammar}"));
    folder.write("text", text);
    let output = folder.command(&["tokens", "L.g4", "text", "--format", "tsv"]).output().unwrap();
    let token = |row: &str| {
        let [name, start, end, channel] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let channel = if channel == "0" { String::new() } else { format!("@{channel}") };
        format!("{name}<{}>{channel}", &text[start.parse().unwrap()..end.parse().unwrap()])
    };
    let tokens: Vec<String> = str::from_utf8(&output.stdout).unwrap().lines().map(token).collect();
    (String::from_utf8(output.stderr).unwrap(), tokens.join(" "))
}

#[track_caller]
fn check_beside(files: &[(&str, &str)], grammar: &str, text: &str, expected: &str) {
    let (messages, tokens) = run(files, grammar, text);
    assert_eq!(tokens, expected, "{messages}");
}

#[track_caller]
fn check(grammar: &str, text: &str, expected: &str) {
    check_beside(&[], grammar, text, expected);
}

#[test]
fn a_lazy_path_that_is_cut_does_not_read_the_end() {
    check(r"W:[a-z]+; L:[a-z]+ ('\n'|EOF)??;", "ab", "W<ab>");
    check(r"W:[a-z]+; L:[a-z]+ ('\n'|EOF)?;", "ab", "L<ab>");
    check("W:[a-z]+; L:[a-z]+ '!'*? EOF?;", "ab", "L<ab>");
    check("W:[a-z]+; L:[a-z]+ EOF??;", "ab", "W<ab>");
    check("W:[()]+; L:'(' L? ')' EOF??;", "(((())))", "W<(((())))>");
    check(r"W:'#' [a-z]*; L:'#' .*? ('\n'|EOF);", "#ab", "L<#ab>");
}

#[test]
fn words_that_are_no_keywords_name_rules() {
    check(
        "grammar C; r:public 'x'; public:'pub' ID; ID:[a-z]+; S:' '->skip;",
        "pub y x",
        "'pub'<pub> ID<y> 'x'<x>",
    );
    check(
        "grammar C; r:private[1] protected; private[int i] returns [int j]:'a'; protected locals [int k]:'b'; ID:[a-z];",
        "abc",
        "'a'<a> 'b'<b> ID<c>",
    );
    check(
        "grammar C; public returns [int j]:'a'; private throws E:'b'; protected options{k=1;}:'c'; ID:[a-z];",
        "abcd",
        "'a'<a> 'b'<b> 'c'<c> ID<d>",
    );
    check(
        "grammar C; options:'a'; tokens:'b'; channels:'c'; tree:'d'; scope:'e'; public @init{}:'f'; ID:[a-z];",
        "abcdefg",
        "'a'<a> 'b'<b> 'c'<c> 'd'<d> 'e'<e> 'f'<f> ID<g>",
    );
    check(
        "grammar C; r:'a'; catcher:'b'; modes:'c'; imports:'d'; fragments:'e'; skip:'f'; Mode:[a-z];",
        "abcdefg",
        "'a'<a> 'b'<b> 'c'<c> 'd'<d> 'e'<e> 'f'<f> Mode<g>",
    );
}

#[test]
fn options_stand_wherever_antlr_allows_them() {
    check("N:D<a=b>* '.' .<c>?; fragment D:[0-9];", "12.x", "N<12.x>");
    check(
        "A:'a'<x>+? 'b'<>? ~'c'<y=1>* ~('a'<z='>'>|'b'<w={>}>)+ EOF<v.w,u=t.s>?;",
        "aabdc",
        "A<aabdc>",
    );
    check("grammar C; r:'^'; A:'^'<assoc=right>;", "^", "'^'<^>");
    check(
        r#"grammar C; r:{true}?<fail={1 < 2 ? "a" : "b"}> 'k' ID; ID:[a-z];"#,
        "kx",
        "'k'<k> ID<x>",
    );
    check(
        "grammar C; r:<assoc=right> r '^'<a='x'> r | {true}?<fail={1 > 2}> ID< /* > ' */ b='>'>; ID:[a-z>];",
        "x^>",
        "ID<x> '^'<^> ID<>>",
    );
    check(
        "grammar C; r options{a='x';}:(options{b='}';} : 'y' 'z') ID; ID:[a-z];",
        "xyz",
        "ID<x> 'y'<y> 'z'<z>",
    );
    check("C:'/*' (options{greedy=false;}:.)* '*/';", "/*a*/ /*b*/", "C</*a*/ /*b*/>");
    check("A:(options{caseInsensitive=true;}:'a'|'bb'); B:(options{}:.);", "aA", "A<a> B<A>");
}

#[test]
fn only_true_and_false_set_case_insensitivity() {
    check("options{caseInsensitive='true';} A:'a'; B:'A';", "aA", "A<a> B<A>");
    check("options{caseInsensitive=TRUE;} A:'a'; B:'A';", "aA", "A<a> B<A>");
    check("options{caseInsensitive=True;} A:'a'; B:'A';", "aA", "A<a> B<A>");
    check("options{caseInsensitive=1;} A:'a'; B:'A';", "aA", "A<a> B<A>");
    check("options{caseInsensitive=a.b;} A:'a'; B:'A';", "aA", "A<a> B<A>");
    check("options{caseInsensitive=true; caseInsensitive='false';} A:'a';", "aA", "A<a> A<A>");
    check("options{caseInsensitive=true;} A options{caseInsensitive=no;}:'a';", "aA", "A<a> A<A>");
    check("A options{caseInsensitive='true'; k=1;}:'a'; B:'A';", "aA", "A<a> B<A>");
}

#[test]
fn imports_are_ranked_and_numbered_as_in_antlr() {
    check_beside(
        &[
            ("S.g4", "lexer grammar S; B:'b';"),
            ("T.g4", "lexer grammar T; R:'r'; mode M; B:'c'; mode P; X:'x';"),
        ],
        "import S,T; A:'a'->pushMode(1);",
        "ax",
        "A<a> X<x>",
    );
    check_beside(
        &[
            ("S.g4", "lexer grammar S; R:'r'; mode M; B:'c'; mode P; X:'x';"),
            ("T.g4", "lexer grammar T; Q:'q'; mode M; Y:'y';"),
        ],
        "import S,T; A:'a'->mode(2); B:'b';",
        "ay",
        "A<a> Y<y>",
    );
    check_beside(
        &[("S.g4", "lexer grammar S; B:'b'; mode M; Y:'y';")],
        "import S; A:'a'; T:'t'->type(2); U:'u'->type(3); V:'v'->type(4); mode M; X:'x'; mode N; Z:'z';",
        "tuv",
        "B<t> X<u> Y<v>",
    );
    check_beside(
        &[("S.g4", "lexer grammar S; tokens{J,K} channels{P,Q} R:'r';")],
        "import S; tokens{K} A:'a'->type(2); B:'b'->channel(Q);",
        "ab",
        "J<a> B<b>@3",
    );
    check_beside(
        &[("S.g4", "lexer grammar S; B:'b';")],
        "import S; A:'a'; mode DEFAULT_MODE; LATE:[b-z];",
        "bc",
        "B<b> LATE<c>",
    );
    check_beside(&[("S.g", "lexer grammar S; B:'b';")], "import S; A:'a';", "b", "B<b>");
    check_beside(
        &[("S.g", "lexer grammar S; OLD:'b';"), ("S.g4", "lexer grammar S; NEW:'b';")],
        "import S; A:'a';",
        "b",
        "NEW<b>",
    );
    check_beside(
        &[("S.g4", "lexer grammar S; options{caseInsensitive=true;} B:'b';")],
        "import S; A:'a'; X:.;",
        "bB",
        "X<b> X<B>",
    );
    check_beside(
        &[("S.g4", "grammar S; s:'y'; E:'e';")],
        "grammar C; import S; r:'x' s; A:'a'->type(2); B:'b'->type(3); D:'d';",
        "ab",
        "'y'<a> D<b>",
    );
}

#[test]
fn commands_may_start_with_a_capital() {
    check("A:'a'; W:' '->Skip;", "a a", "A<a> A<a>");
    check(
        "channels{N} A:'a'->Channel(HIDDEN); B:'b'->Type(A),Channel(N); Q:'<'->More,PushMode(M); mode M; E:'>'->PopMode; G:'!'->Mode(DEFAULT_MODE);",
        "ab<><!a",
        "A<a>@1 A<b>@2 E<<>> G<<!> A<a>@1",
    );
    check(
        "A:[a]->Type(3); B:[b]->More; C:[c]; D:[d]->Type(B); S:' '->Type(SKIP); M:'-'->Type(MORE);",
        "a bc -d",
        "C<a> C<bc> B<-d>",
    );
    check(
        "tokens{J,K} channels{N} A:'a'->Channel(K); B:'b'->Type(N); C:'c'->PushMode(HIDDEN); mode M; D:'d';",
        "abcd",
        "A<a>@2 K<b> C<c> D<d>",
    );
}

#[test]
fn types_are_numbered_as_in_antlr() {
    check(
        r#"Q:'"'->more,pushMode(S); mode S; E:'!'->type(Q),popMode; X:.->more;"#,
        r#""a!"#,
        r#"Q<"a!>"#,
    );
    check("grammar C; tokens{K} r:A; A:'a'; B:'b'->type(1);", "ab", "A<a> A<b>");
    check("grammar C; r:'x' 'y'; A:'a'; B:[b]->type(2); D:[d]->type(3);", "bd", "'y'<b> A<d>");
    check("A:'a'->type(100); B:'b';", "ab", "100<a> B<b>");
    check(
        "tokens{K} A:'a'->type(B); B:'b'; C:[c]->type(3); D:[d]->type(4); E:[e]->type(1);",
        "acde",
        "B<a> A<c> 4<d> K<e>",
    );
    check("A:'a'->type(0); B:[b]->type(0); C:[c]->skip,type(0);", "abc", "A<a> 0<b> 0<c>");
    check_beside(
        &[("V.tokens", "K=3\nJ=7\n'='=3\n")],
        "options{tokenVocab=V;} A:'a'; B:[b]->type(K); C:[c]->type(7); D:[d]->type(8);",
        "abcd",
        "A<a> K<b> J<c> A<d>",
    );
}

#[test]
fn code_ends_where_antlr_ends_it() {
    check("A:'a' {/* later */};", "a", "A<a>");
    check("A:'a' { // it's { later\n} 'b' {}; fragment F:'f' {run();};", "ab", "A<ab>");
    check(
        "grammar C; r:'a' 'b' 'c'; A:'a' {}; B:{} 'b'; D:'c' {} ->channel(1);",
        "abc",
        "A<a> 'b'<b> 'c'<c>",
    );
    check("@members{String s = \"\"\"\nsee http://x\"\"\";}\nA:'a';", "a", "A<a>");
    check(
        "@members{String s = \"\"\"\n} ' {{\n/* \"\"\"; char c = '}', d = '\\''; \\} /* } */ // }\n}\nA:'a';",
        "a",
        "A<a>",
    );
    check("@header{s = '''\n}\n'''} A:'a';", "a", "A<a>");
    check(
        "grammar C; r[String s = \"\n]\", int[] i] returns [char c = ']']:'a'; catch[E e]{\"\n}\"} finally{'}'} ID:[a-z];",
        "ab",
        "'a'<a> ID<b>",
    );
    check("A:'a' / 'b';", "ab", "A<ab>");
}

#[test]
fn names_have_antlr_s_characters() {
    check("A‿B:'c';", "c", "A‿B<c>");
    check(
        "A⁀€·\u{301}:'a' É℃; fragment É℃:'b'; Ω、\u{200D}:'c'->pushMode(㊀); mode ㊀; X˂:'x';",
        "abcx",
        "A⁀€·\u{301}<ab> Ω、\u{200D}<c> X˂<x>",
    );
}

#[test]
fn properties_have_antlr_s_names_and_meanings() {
    check(r"H:[\p{InCJK}]+;", "漢字", "H<漢字>");
    check(r"A:[\p{Control}]; O:.;", "\u{AD}", "A<\u{AD}>");
    check(r"A:[\p{gc=Cc}]; B:[\p{cntrl}]; O:.;", "\u{AD}", "O<\u{AD}>");
    check(
        r"A:[\p{InLatin_Ext_A}]; B:[\p{blk=Math_Operators}]; C:[\p{Block=Jamo}]; D:[\p{InPUA}]; E:[\p{InEnclosed_Alphanum}]; F:[\p{InNo_Block}]; G:[\p{InHigh_Surrogates}a];",
        "ā∀ᄀ\u{E000}①\u{2FE0}a",
        "A<ā> B<∀> C<ᄀ> D<\u{E000}> E<①> F<\u{2FE0}> G<a>",
    );
    check(r"A:[\p{Extended_Pictographic}]; B:[\p{ExtPict}];", "★😀", "A<★> B<😀>");
    check(
        r"A:[\p{Basic_Emoji}]; B:[\p{Case_Sensitive}]; C:[\p{Unknown}]; D:[\p{WB=XX}]; O:.;",
        "😀a\u{307}\u{E000}!1",
        "A<😀> B<a> B<\u{307}> C<\u{E000}> D<!> O<1>",
    );
}

#[test]
fn what_has_no_effect_gets_a_warning() {
    let imported = [("S.g4", "lexer grammar S; options{caseInsensitive=true;} B:'b';")];
    for (grammar, warning) in [
        ("options{caseInsensitive='true';} A:'a';", "this value has no effect"),
        ("options{caseinsensitive=true;} A:'a';", "the option `caseinsensitive` has no effect"),
        ("A:(options{greedy=false;}:'a')+;", "the option `greedy` has no effect"),
        ("A:'a'<assoc=right>;", "these options have no effect"),
        ("A:F; fragment F:'a' {run();};", "an action in a fragment never runs"),
        ("A:'a' / ;", "this `/` is ignored"),
        ("import S; A:'a';", "the options of an imported grammar have no effect"),
    ] {
        let (messages, tokens) = run(&imported, grammar, "a");
        assert!(messages.contains(&format!("warning: {warning}")), "{messages}");
        assert_eq!(tokens, "A<a>");
    }
}

#[test]
fn mistakes_stay_errors() {
    for (grammar, error) in [
        ("A:'a'->SKIP;", "unknown command `SKIP`"),
        ("A:'a'->Skip(1);", "`Skip` takes no argument"),
        ("A:'a'->pushMode(1);", "there is no mode `1`"),
        ("A:'a'->type(B); B:[b]->more;", "there is no token `B`"),
        ("A:'a' {/* now */ run();};", "this action is code"),
        ("A:F; fragment F:'a' {/* ? */}?;", "this predicate is code"),
        ("A:'a'<b;", "this `<` is not closed"),
        (r"A:[\p{InNowhere}];", "unknown Unicode property"),
    ] {
        let (messages, _) = run(&[], grammar, "a");
        assert!(messages.contains(&format!("error: {error}")), "{messages}");
    }
}

/// ANTLR refuses these.
#[test]
fn modifiers_and_lone_quotes_in_code_do_no_harm() {
    check("grammar C; public r:'a'; protected fragment F:'b'; private B:F;", "ab", "'a'<a> B<b>");
    check("@members{fn f(s: &'static str) {}}\nA:'a';", "a", "A<a>");
}

#[test]
fn a_type_that_only_a_command_gives_is_a_variant_after_the_others() {
    let grammar =
        "lexer grammar L; Q:'q'->more; A:[a]->type(100); B:'b'; C:[c]->type(Q); M:'m'->more;";
    let code = Folder::with(&[("L.g4", grammar)]).run(&["generate", "L.g4"], "");
    let (_, body) = code.split_once("pub enum Token {").unwrap();
    let lines = body.lines().take_while(|line| *line != "}").map(str::trim);
    let variants: Vec<&str> = lines.filter(|line| line.starts_with(char::is_uppercase)).collect();
    assert_eq!(variants, [r#"B = "B","#, r#"Type100 = "100","#, r#"Q = "Q","#]);
}

const HEADING: &str = r"H:'^' [a-z]+ NL+; fragment NL:W* C* ('\r' '\n'?|'\n') C*; fragment W:[ \t]+;
    fragment C:('--' ~[\r\n]*|';') ~[\r\n]*|('//'|'#' [ \t]+) ~[\r\n]*|'/*' .*? '*/';";

#[test]
fn the_order_of_lazy_paths_does_not_multiply_the_states() {
    let folder = Folder::with(&[("L.g4", &format!("lexer grammar L; {HEADING}"))]);
    let report = folder.run(&["check", "L.g4"], "");
    assert!(report.contains(" 72 minimal DFA states"), "{report}");
    check(HEADING, "^a /*\n*/;\n--x\n^b\n", "H<^a /*\n*/;\n--x\n> H<^b\n>");
}

#[test]
fn a_recursive_rule_that_is_too_large_to_unroll_runs_as_a_program() {
    let grammar = "R:'(' (R|[ab])* 'a' L L L L ')'; fragment L:[ab] [ab] [ab] [ab]; O:.;";
    let end = format!("a{})", "b".repeat(16));
    check(grammar, &format!("(b({end}{end}a"), &format!("R<(b({end}{end}> O<a>"));
}

#[test]
fn a_token_of_type_eof_ends_the_input() {
    check("STOP:'__END__'->type(EOF); W:[a-z]+; S:' '+->skip;", "ab __END__ cd ?", "W<ab>");
    check("A:'a'; M:'<'->more; STOP:'!'->Type(EOF);", "a<!a", "A<a>");
}
