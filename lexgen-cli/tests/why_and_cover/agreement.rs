//! On random grammars, both commands agree with `lexgen tokens`, and what `cover` foretells is true.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::common::Folder;
use crate::grammars::{LETTERS, Random};
use crate::{folder_with, json, list, number};

const GRAMMARS: u64 = 36;
const PLACES_PER_GRAMMAR: usize = 6;

struct Case {
    folder: Folder,
    name: &'static str,
    random: Random,
    tokens: Value,
    /// The grammar and the input, for messages.
    shown: String,
}

/// Those that are not refused, each with a file `in`.
fn cases() -> impl Iterator<Item = Case> {
    (0..GRAMMARS).filter_map(|seed| {
        let mut random = Random(seed);
        let (grammar, input) = (random.grammar(), random.input());
        let (folder, name) = folder_with(&grammar);
        folder.write("in", &input);
        let tokens = json(&folder, &["tokens", name, "in"])?;
        Some(Case {
            folder,
            name,
            random,
            tokens,
            shown: format!("seed {seed}\n{grammar}{input:?}"),
        })
    })
}

impl Case {
    fn why(&self, file: &str, offset: usize) -> Value {
        let arguments = ["why", self.name, file, "--offset", &offset.to_string()];
        json(&self.folder, &arguments).expect(&self.shown)
    }

    fn cover(&self, path: &str) -> Value {
        json(&self.folder, &["cover", self.name, path]).expect(&self.shown)
    }
}

#[test]
fn why_shows_the_token_of_the_engine_and_no_rule_that_should_have_won() {
    let mut verdicts = BTreeSet::new();
    for mut case in cases() {
        for _ in 0..PLACES_PER_GRAMMAR {
            let offset = case.random.below(case.folder.read("in").len());
            let answer = case.why("in", offset);
            let shown = format!("{} at {offset}\n{answer:#}", case.shown);
            let holds =
                |token: &&Value| (number(&token["start"])..number(&token["end"])).contains(&offset);
            let mut token = list(&case.tokens).iter().find(holds).cloned().unwrap_or_default();
            token.as_object_mut().map(|token| token.remove("groups"));
            assert_eq!(answer["token"], token, "{shown}");
            if answer["match"]["effect"] == "token" {
                assert_eq!(answer["match"]["rule"]["name"], token["name"], "{shown}");
            }
            check_verdicts(&answer, &shown);
            verdicts.extend(list(&answer["rules"]).iter().map(|rule| rule["verdict"].to_string()));
        }
    }
    assert!(verdicts.len() >= 6, "only {verdicts:?}");
}

/// Each rule is followed alone, so this compares two ways to find the longest match.
fn check_verdicts(answer: &Value, shown: &str) {
    let rules = list(&answer["rules"]);
    let won = rules.first().filter(|rule| rule["verdict"] == "won");
    let is_unmatched = !answer["stuck"].is_null();
    assert_eq!(won.is_none(), is_unmatched, "{shown}");
    let won_end = won.and_then(|won| won["end"].as_u64());
    if won.is_some_and(|won| won["closing"].is_null()) {
        assert_eq!(won_end, answer["match"]["end"].as_u64(), "{shown}");
    }
    if is_unmatched && answer["match"]["effect"] == "error" {
        let stuck_at = number(&answer["stuck"]["offset"]);
        let ends = [&answer["match"]["start"], &answer["match"]["end"]].map(number);
        assert!(ends.contains(&stuck_at), "{shown}");
    }
    for rule in &rules[usize::from(won.is_some())..] {
        let end = rule["end"].as_u64();
        let is_right = match rule["verdict"].as_str().unwrap() {
            "shorter" => end.is_some() && end < won_end,
            "stuck" => end.is_none() && !rule["stuck"].is_null(),
            "guard" => {
                (end.is_none() || end < won_end) && !list(&rule["refused"]["guards"]).is_empty()
            }
            "lower_priority" => {
                end == won_end && number(&rule["priority"]) < number(&rules[0]["priority"])
            }
            "later" => end == won_end && number(&rule["line"]) > number(&rules[0]["line"]),
            "without_eof" => end == won_end && number(&rule["line"]) < number(&rules[0]["line"]),
            // These grammars give each rule its own priority.
            _ => false,
        };
        assert!(is_right, "{} in {shown}", rule["name"]);
    }
}

#[test]
fn cover_counts_what_tokens_prints() {
    let mut total = 0;
    for case in cases() {
        let (report, tokens) = (case.cover("in"), list(&case.tokens));
        let count = |name: &Value| tokens.iter().filter(|token| token["name"] == *name).count();
        assert_eq!(number(&report["errors"]), count(&Value::Null), "{}", case.shown);
        let grammar = case.folder.read(case.name);
        for rule in list(&report["rules"]) {
            let line = grammar.lines().nth(number(&rule["line"]) - 1).unwrap();
            if !["skip", "more", "type(EOF)"].iter().any(|command| line.contains(command)) {
                assert_eq!(number(&rule["wins"]), count(&rule["name"]), "{rule} in {}", case.shown);
                total += number(&rule["wins"]);
            }
        }
    }
    assert!(total > 100, "only {total} tokens");
}

#[test]
fn a_sample_makes_its_rule_win_and_no_short_input_refutes_a_proof() {
    let inputs = Folder::with(&[]);
    let mut texts = vec![String::new()];
    for index in 0.. {
        let Some(text) = texts.get(index).cloned() else { break };
        inputs.write(&index.to_string(), &text);
        texts.extend(LETTERS.iter().filter(|_| text.len() < 3).map(|letter| text.clone() + letter));
    }
    let (mut sample_count, mut proof_count) = (0, 0);
    for case in cases() {
        case.folder.write("empty", "");
        let (foretold, seen) = (case.cover("empty"), case.cover(inputs.path("").to_str().unwrap()));
        for (rule, seen) in list(&foretold["rules"]).iter().zip(list(&seen["rules"])) {
            let (prospect, shown) = (&rule["prospect"], format!("{rule} in {}", case.shown));
            if prospect["verdict"] == "possible" {
                check_sample(&case, rule, &shown);
                sample_count += 1;
            } else if !prospect.is_null() {
                assert_eq!(seen["wins"], 0, "{shown}");
                proof_count += usize::from(prospect["verdict"] != "unknown");
            }
        }
    }
    assert!(sample_count > 100 && proof_count > 10, "only {sample_count} and {proof_count}");
}

fn check_sample(case: &Case, rule: &Value, shown: &str) {
    let sample = &rule["prospect"]["sample"];
    let bytes = serde_json::from_value::<Vec<u8>>(sample["bytes"].clone());
    case.folder.write("sample", bytes.unwrap_or(sample["text"].as_str().unwrap().into()));
    let is_it = |own: &Value| ["name", "line", "column"].iter().all(|&key| own[key] == rule[key]);
    if sample["start"] == sample["end"] {
        // An empty match holds no place to ask about.
        let report = case.cover("sample");
        assert!(list(&report["rules"]).iter().any(|own| is_it(own) && own["wins"] != 0), "{shown}");
    } else {
        let found = &case.why("sample", number(&sample["start"]))["match"];
        assert!(is_it(&found["rule"]) && found["effect"] != "error", "{found} for {shown}");
        assert_eq!((&found["start"], &found["end"]), (&sample["start"], &sample["end"]), "{shown}");
    }
}
