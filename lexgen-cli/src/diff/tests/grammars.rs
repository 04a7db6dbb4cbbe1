//! Random rule sets, small changes to them, and their text for each front end.

use std::fmt::Write;

/// The generator `SplitMix64`.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        usize::try_from((mixed ^ mixed >> 31) % bound as u64).unwrap()
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    fn sometimes(&mut self, one_in: usize, items: &[&'static str]) -> &'static str {
        if self.below(one_in) == 0 { self.pick(items) } else { "" }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Family {
    /// What both front ends can say.
    Common,
    /// With `more`, channels, `EOF`, empty matches and recursion.
    Antlr,
    /// With guards, lookahead, a fallback, nesting and `until`.
    Enum,
}

/// As a regex, and as ANTLR has it.
type Spellings = [&'static str; 2];

const ATOMS: [Spellings; 12] = [
    ["a", "'a'"],
    ["b", "'b'"],
    ["k", "'k'"],
    ["\\n", "'\\n'"],
    ["(?:ab)", "('ab')"],
    ["(?i:ka)", "([kK\\u212A] [aA])"],
    ["[ab]", "[ab]"],
    ["[abk]", "[abk]"],
    ["[a-z]", "[a-z]"],
    ["[^a]", "~'a'"],
    ["(?s:.)", "."],
    ["(?:a|bk)", "('a' | 'bk')"],
];
const MODE_CHANGES: [Spellings; 7] = [
    ["push = \"m\"", "pushMode(M)"],
    ["push = \"m\"", "pushMode(M)"],
    ["push = \"default\"", "pushMode(DEFAULT_MODE)"],
    ["pop", "popMode"],
    ["pop", "popMode"],
    ["switch = \"m\"", "mode(M)"],
    ["pop, push = \"m\"", "popMode, pushMode(M)"],
];
const OPTIONS: [&str; 12] = [
    "followed_by = \"a\"",
    "followed_by = \"b*k\"",
    "not_followed_by = \"[ab]\"",
    "not_followed_by = \"ab|$\"",
    "preceded_by = \"a\"",
    "preceded_by = \"^b\"",
    "not_preceded_by = \"ab|\\n\"",
    "after(A)",
    "after(B, Other)",
    "not_after(A, C)",
    "except = \"ab\"",
    "until = \"bk\"",
];
const COMMANDS: [&str; 5] = ["more", "more", "channel(HIDDEN)", "channel(2), more", "type(EOF)"];

#[derive(Clone)]
struct Rule {
    /// None for a skip.
    token: Option<&'static str>,
    parts: Vec<(Spellings, &'static str)>,
    is_in_second_mode: bool,
    mode_change: Option<Spellings>,
    /// What only one front end has: around the pattern, and as an option or a command.
    edges: [&'static str; 2],
    extra: &'static str,
    nests: bool,
}

#[derive(Clone)]
pub struct RuleSet {
    family: Family,
    rules: Vec<Rule>,
    has_modes: bool,
    has_fallback: bool,
}

impl RuleSet {
    pub fn random(family: Family, random: &mut Random) -> Self {
        let has_fallback = family == Family::Enum && random.below(3) == 0;
        let mut set =
            Self { family, rules: Vec::new(), has_modes: random.below(2) == 0, has_fallback };
        set.rules = (0..3 + random.below(4)).map(|_| set.rule(random)).collect();
        set
    }

    fn rule(&self, random: &mut Random) -> Rule {
        let mut parts: Vec<_> = (0..=random.below(3) / 2 + random.below(2))
            .map(|_| (random.pick(&ATOMS), random.sometimes(2, &["+", "+", "*", "?", "*?"])))
            .collect();
        if self.family != Family::Antlr {
            let sure = random.below(parts.len());
            parts[sure].1 = random.sometimes(2, &["+"]);
        }
        let (edges, extra) = match self.family {
            Family::Common => ([""; 2], ""),
            Family::Antlr => {
                (["", random.sometimes(6, &["EOF", "('b' | EOF)"])], random.sometimes(3, &COMMANDS))
            }
            Family::Enum => (
                [
                    random.sometimes(8, &["^", "(?m:^)", "(?-u:\\b)"]),
                    random.sometimes(8, &["$", "(?m:$)"]),
                ],
                random.sometimes(2, &OPTIONS),
            ),
        };
        Rule {
            token: random.pick(&[Some("A"), Some("B"), Some("C"), None]),
            parts,
            is_in_second_mode: self.has_modes && random.below(2) == 0,
            mode_change: (self.has_modes && random.below(2) == 0)
                .then(|| random.pick(&MODE_CHANGES)),
            edges,
            extra,
            nests: self.family != Family::Common && random.below(16) == 0,
        }
    }

    /// It may or may not alter the tokens.
    pub fn changed(&self, random: &mut Random) -> Self {
        let (mut set, other) = (self.clone(), self.rule(random));
        let [index, second] = [(); 2].map(|()| random.below(self.rules.len()));
        let rule = &mut set.rules[index];
        match random.below(9) {
            0 => rule.token = other.token,
            1 => rule.parts[0].0 = other.parts[0].0,
            2 => rule.parts[0].1 = if rule.parts[0].1 == "+" { "" } else { "+" },
            3 => rule.parts.push(other.parts[0]),
            4 => (rule.mode_change, rule.edges) = (other.mode_change, other.edges),
            5 => rule.extra = other.extra,
            6 => set.rules.swap(index, second),
            7 => set.rules.insert(index, other),
            _ => drop(set.rules.remove(index)),
        }
        set
    }

    pub fn as_enum(&self, reads_bytes: bool) -> String {
        let mut text =
            format!("#[derive(Lexgen)]\n#[lexgen(utf8 = {}, mode(\"m\"))]\n", !reads_bytes);
        for token in [None, Some("A"), Some("B"), Some("C")] {
            for (index, rule) in
                self.rules.iter().enumerate().filter(|(_, rule)| rule.token == token)
            {
                let pattern: String =
                    rule.parts.iter().flat_map(|(atom, repeat)| [atom[0], repeat]).collect();
                let [start, end] = rule.edges;
                let mut arguments = vec![
                    if rule.nests {
                        "\"ab\", \"k\"".into()
                    } else {
                        format!("r\"{start}{pattern}{end}\"")
                    },
                    format!("priority = {}", 100 - index),
                ];
                arguments.extend(rule.is_in_second_mode.then(|| "mode = \"m\"".into()));
                arguments.extend(rule.mode_change.map(|change| change[0].into()));
                arguments
                    .extend((!rule.extra.is_empty() && !rule.nests).then(|| rule.extra.into()));
                let arguments = arguments.join(", ");
                match (token, rule.nests) {
                    (None, false) => writeln!(text, "#[lexgen(skip({arguments}))]"),
                    (None, true) => writeln!(text, "#[lexgen(skip_nested({arguments}))]"),
                    (_, false) => writeln!(text, "#[regex({arguments})]"),
                    (_, true) => writeln!(text, "#[nested({arguments})]"),
                }
                .unwrap();
            }
            text += &token.map_or("enum Token {\n".into(), |name| format!("{name},\n"));
        }
        text + if self.has_fallback { "#[fallback] Other }" } else { "Other }" }
    }

    pub fn as_antlr(&self) -> String {
        let mut text = "lexer grammar G;\ntokens { A, B, C }\n".to_owned();
        for is_second in [false, true] {
            text += if is_second { "mode M;\nfragment UNUSED: 'x';\n" } else { "" };
            for (index, rule) in
                self.rules.iter().enumerate().filter(|(_, own)| own.is_in_second_mode == is_second)
            {
                let pattern: String =
                    rule.parts.iter().flat_map(|(atom, repeat)| [atom[1], repeat, " "]).collect();
                let pattern =
                    if rule.nests { format!("'a' (R{index} | {pattern})? 'k'") } else { pattern };
                let mut commands =
                    vec![rule.token.map_or("skip".into(), |name| format!("type({name})"))];
                commands.extend(rule.mode_change.map(|change| change[1].into()));
                commands.extend((!rule.extra.is_empty()).then(|| rule.extra.into()));
                writeln!(text, "R{index}: {pattern} {} -> {};", rule.edges[1], commands.join(", "))
                    .unwrap();
            }
        }
        text
    }
}
