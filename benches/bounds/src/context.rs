//! Inputs on which guards, `until` and groups could take quadratic time.

use std::hint::black_box;
use std::time::{Duration, Instant};

use lexgen::Lexgen;

const ROUNDS: usize = 5;

/// Each token reads to the end in vain, from a start state that changes with every token.
#[derive(Lexgen)]
enum After {
    #[token("k", not_after(Odd))]
    Odd,
    #[token("k", after(Odd))]
    Even,
    #[regex("k+!", after(Odd))]
    #[regex("k+;", not_after(Odd))]
    Long,
}

/// The same, and each token reads as far back as it may.
#[derive(Lexgen)]
enum Preceded {
    #[token("k")]
    K,
    #[regex("k+!", not_preceded_by = "<k{0,20}")]
    Long,
}

/// The closing text is a tenth of the input, and nearly stands everywhere.
#[derive(Lexgen)]
enum Until {
    #[regex("(?<tag>a+b):", until = "{tag}")]
    Tagged,
}

/// A backtracking matcher would try every way to divide the text.
#[derive(Lexgen)]
enum Groups<'s> {
    #[regex("(?<head>(a|aa)+)+b|(?<tail>a+)c")]
    Word { head: Option<&'s str>, tail: Option<&'s str> },
}

fn compare(name: &str, text: impl Fn(usize) -> String, lex: fn(&str) -> usize) {
    let texts = [text(1_000_000), text(10_000_000)];
    let mut best = [Duration::MAX; 2];
    for _ in 0..ROUNDS {
        for (text, best) in texts.iter().zip(&mut best) {
            let start = Instant::now();
            black_box(lex(black_box(text)));
            *best = start.elapsed().min(*best);
        }
    }
    let ratio = best[1].div_duration_f64(best[0]);
    println!("{name:12} 1 MB {:8.1?}  10 MB {:8.1?}  {ratio:.1} times", best[0], best[1]);
}

pub fn run() {
    compare("after", |length| "k".repeat(length), |text| After::lexer(text).count());
    compare("preceded_by", |length| "k".repeat(length), |text| Preceded::lexer(text).count());
    let near_misses = |length: usize| {
        format!("{}b:{}", "a".repeat(length / 10), ("a".repeat(length / 10 - 1) + "b").repeat(9))
    };
    compare("until", near_misses, |text| Until::lexer(text).count());
    let lengths = |text: &str| {
        let words = Groups::lexer(text).flatten();
        words.filter_map(|Groups::Word { head, tail }| head.or(tail)).map(str::len).sum()
    };
    compare("groups", |length| "a".repeat(length) + "c", lengths);
}
