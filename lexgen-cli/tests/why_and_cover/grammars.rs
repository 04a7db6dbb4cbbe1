//! Random grammars with every feature, whose rules overlap much. Rule `Rn` yields the token `Rn`.

use std::fmt::Write;

/// The characters of inputs. No rule names `!`.
pub const LETTERS: [&str; 8] = ["a", "b", "c", " ", "\n", "(", ")", "!"];

pub struct Random(pub u64);

impl Random {
    /// `SplitMix64`.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        usize::try_from((mixed ^ mixed >> 31) % bound as u64).unwrap()
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.below(choices.len())]
    }

    /// One of `choices` once in so many times, and else nothing.
    fn rarely(&mut self, times: usize, choices: &[&'static str]) -> &'static str {
        if self.below(times) == 0 { self.pick(choices) } else { "" }
    }

    pub fn input(&mut self) -> String {
        let piece = |random: &mut Self| match random.below(12) {
            0 => random.pick(&["é", "\r\n", "\r", "A", "abc", "((a))"]),
            _ => random.pick(&LETTERS),
        };
        (0..24).map(|_| piece(self)).collect()
    }

    pub fn grammar(&mut self) -> String {
        if self.below(2) == 0 { self.token_enum() } else { self.antlr_grammar() }
    }

    fn token_enum(&mut self) -> String {
        let settings = [
            self.rarely(2, &[r#", skip " +""#, r#", skip("[ \n]", mode = "*", priority = 50)"#]),
            self.rarely(4, &[", utf8 = false"]),
            self.rarely(5, &[", ignore(case)", ", ignore(ascii_case)"]),
        ];
        let mode = self.pick(&[r#"mode("m")"#, r#"mode("m", extends = "default")"#]);
        let mut text = format!("#[lexgen({mode}{})]\nenum Token {{\n", settings.concat());
        for number in 0..3 + self.below(5) {
            let (rule, priority) = (self.attribute(), 10 * self.below(4) + number);
            let options = [
                self.rarely(4, &[", after(R0)", ", not_after(R1, R2)", ", when = |_| true"]),
                self.rarely(6, &[r#", preceded_by = "a ?""#, r#", not_preceded_by = "[b\n]""#]),
                self.rarely(3, &[r#", mode = "m""#, r#", mode = "*""#]),
                self.rarely(3, &[r#", push = "m""#, ", pop", r#", switch = "m""#]),
            ];
            writeln!(text, "#[{rule}{}, priority = {priority})] R{number},", options.concat())
                .unwrap();
        }
        text + self.rarely(4, &["#[fallback] R9,\n"]) + "}\n"
    }

    /// Without its closing parenthesis.
    fn attribute(&mut self) -> String {
        const ATOMS: [&str; 10] =
            ["a", "b", "c", "[ab]", "[a-c]+", "ab", "(a|bc)", "[^a]", r"\(", "b*c"];
        const OPTIONS: [&str; 6] = [
            r#", followed_by = "b|cc""#,
            r#", not_followed_by = "a| b""#,
            r#", except = "ab?""#,
            r#", and = ".{1,2}""#,
            r#", until = ")""#,
            r#", followed_by = "a*$""#,
        ];
        match self.below(14) {
            0 => r#"nested("(", ")""#.into(),
            1 => r#"regex(r"\((?<tag>[ab])", until = "{tag})""#.into(),
            2 => r#"regex(r"a.*?c""#.into(),
            3..=5 => format!("token(\"{}\"", self.pick(&["ab", "abc", "ba", "a", ")", "é"])),
            _ => format!(
                "regex(r\"{}{}{}{}\"{}",
                self.rarely(7, &["^", "(?m)^", r"(?-u:\b)"]),
                self.pick(&ATOMS),
                self.rarely(2, &ATOMS),
                self.rarely(7, &["$", "(?m)$", r"(?-u:\b)"]),
                self.rarely(3, &OPTIONS),
            ),
        }
    }

    fn antlr_grammar(&mut self) -> String {
        const ATOMS: [&str; 12] = [
            "'a'",
            "'b'",
            "'ab'",
            "'abc'",
            "[a-c]+",
            "[ab]",
            "~'a'",
            "' '+",
            "'b'*",
            "'a' .*? 'c'",
            "('a' | 'bc')",
            "Nest",
        ];
        const COMMANDS: [&str; 8] = [
            " -> skip",
            " -> more",
            " -> channel(HIDDEN)",
            " -> pushMode(M)",
            " -> pushMode(M), more",
            " -> popMode",
            " -> mode(M), skip",
            " -> mode(DEFAULT_MODE)",
        ];
        let options = self.rarely(5, &["options { caseInsensitive = true; }"]);
        let mut text =
            format!("lexer grammar T; {options}\nfragment Nest: '(' (Nest | [ab])* ')';\n");
        let (in_default, in_other) = (2 + self.below(4), 1 + self.below(3));
        for number in 0..in_default + in_other {
            text += if number == in_default { "mode M;\n" } else { "" };
            let parts = [
                self.pick(&ATOMS),
                self.rarely(2, &ATOMS),
                self.rarely(8, &["EOF", "('\\n' | EOF)"]),
            ];
            let command = [self.rarely(40, &[" -> type(EOF)"]), self.rarely(2, &COMMANDS)];
            let command = command.into_iter().find(|own| !own.is_empty()).unwrap_or_default();
            writeln!(text, "R{number}: {}{command};", parts.join(" ")).unwrap();
        }
        text
    }
}
