//! Inputs on which a plain scanner takes quadratic time.

use std::time::{Duration, Instant};

/// logos would need hours.
const TIME_LIMIT: Duration = Duration::from_secs(5);

/// The time to lex everything, or how far it got within the limit.
fn timed(length: usize, limit: Duration, ends: impl Iterator<Item = usize>) -> String {
    let start = Instant::now();
    for (count, end) in ends.enumerate() {
        // The clock would cost a quick lexer more than its tokens do.
        if count % 128 == 0 && start.elapsed() > limit {
            return format!("{end} of {length} bytes in {:.0?}", start.elapsed());
        }
    }
    format!("{:.1?}", start.elapsed())
}

macro_rules! case {
    ($piece:literal, $($pattern:literal => $variant:ident),+) => {{
        #[derive(lexgen::Lexgen)]
        enum Ours { $(#[regex($pattern)] $variant),+ }
        #[derive(logos::Logos)]
        enum Theirs { $(#[regex($pattern)] $variant),+ }

        println!("{} on `{}`, repeated", [$($pattern),+].join("  "), $piece);
        for megabytes in [1, 10] {
            let text = $piece.repeat(megabytes * 1_000_000 / $piece.len());
            let ours = lexgen::Lexer::<Ours>::new(&text).spanned().map(|(_, span)| span.end);
            let theirs = logos::Lexer::<Theirs>::new(&text).spanned().map(|(_, span)| span.end);
            let ours = timed(text.len(), Duration::MAX, ours);
            let theirs = timed(text.len(), TIME_LIMIT, theirs);
            println!("  {megabytes:2} MB  lexgen {ours:8}  logos {theirs}");
        }
    }};
}

pub fn run() {
    case!("k", "k" => K, "k+!" => Shout);
    case!("/* ", "[/* ]" => Sign, r"/\*([^*]|\*+[^*/])*\*+/" => Comment);
    case!("a", "a" => A, "(aaa)+!" => Threes, "(aaaaa)+;" => Fives);
}
