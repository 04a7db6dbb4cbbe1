//! Prints the loops over a set of bytes.

use super::code::{Lines, SOFT};
use super::literals::{byte, byte_pattern};
use super::names::{Names, Unique};
use crate::plan::{ByteSet, Run, VectorTest};

/// The runs that test some bytes one by one first. Each is a function with a name.
#[derive(Default)]
pub(super) struct Helpers {
    runs: Vec<(Run, String)>,
    taken: Unique,
}

impl Helpers {
    pub fn statement(&mut self, run: &Run, Names { input, .. }: &Names) -> String {
        if run.lead_in == 0 {
            return vector_loop(run, input);
        }
        let index = self.runs.iter().position(|(known, _)| known == run).unwrap_or_else(|| {
            self.runs.push((run.clone(), self.taken.claim(kind_of(run.bytes), "_")));
            self.runs.len() - 1
        });
        format!("skip_{}({input});", self.runs[index].1)
    }

    pub fn define(&self, names @ Names { input, rule_type, .. }: &Names, lines: &mut Lines) {
        for (run, name) in &self.runs {
            let eat = format!("{input}.eat({})", byte_test(run.bytes, false, names));
            lines.blank();
            lines.line("#[inline(always)]");
            lines.open(format!("fn skip_{name}({input}: &mut Input<'_, {rule_type}>) {{"));
            lines.open(format!("if {} {{", vec![eat; run.lead_in].join(&format!("{SOFT}&& "))));
            lines.line(vector_loop(run, input));
            lines.close("}");
            lines.close("}");
        }
    }
}

fn kind_of(bytes: ByteSet) -> &'static str {
    let all = |test: fn(&u8) -> bool| bytes.ranges().into_iter().flatten().all(|byte| test(&byte));
    match () {
        () if all(|byte| matches!(byte, b'\t'..=b'\r' | b' ')) => "blanks",
        () if all(|byte| matches!(byte, b'0'..=b'9' | b'_')) => "digits",
        () if all(u8::is_ascii_alphabetic) => "letters",
        () if all(u8::is_ascii_punctuation) => "signs",
        () => "run",
    }
}

/// What `eat` and `at` take: a byte, a range, or a table.
pub(super) fn byte_test(bytes: ByteSet, by_table: bool, Names { rt, .. }: &Names) -> String {
    match &bytes.ranges()[..] {
        [only] if only.len() == 1 => byte(*only.start()),
        [only] if !by_table => format!("{}..={}", byte(*only.start()), byte(*only.end())),
        _ => format!("{rt}::bytes!({})", byte_pattern(bytes)),
    }
}

fn vector_loop(run: &Run, input: &str) -> String {
    let tests = run.tests.iter().map(|test| match *test {
        VectorTest::Is(only) => format!("b.is({})", byte(only)),
        VectorTest::Within(first, last) => format!("b.within({}, {})", byte(first), byte(last)),
        VectorTest::Letter(first, last) => format!("b.letter({}, {})", byte(first), byte(last)),
    });
    let tests = tests.collect::<Vec<_>>().join(&format!("{SOFT}| "));
    match run.tests_stop {
        _ if tests.is_empty() => format!("{input}.skip_to_end();"),
        true => format!("{input}.skip_until(|b| {tests});"),
        false => format!("{input}.skip_while(|b| {tests});"),
    }
}
