//! Runs lexgen's lexer on request. The benchmark appends `mod lexer` and builds this as a program.

use std::hint::black_box;
use std::time::Instant;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let text = fs::read_to_string(env::args_os().nth(1).expect("the path of the input"))?;
    for request in io::stdin().lines() {
        match request?.as_str() {
            "check" => check(&text),
            "time" => time(black_box(&text)),
            request => panic!("unknown request `{request}`"),
        }
    }
    Ok(())
}

fn check(text: &str) {
    let (mut tokens, mut checksum, mut errors, mut first_error_line) = (0_u64, 0, 0_u64, 0);
    let mut lexer = lexer::Token::lexer(text);
    while let Some(token) = lexer.next() {
        if token.is_ok() {
            tokens += 1;
            checksum = mix(checksum, lexer.slice().chars().count() as u64);
            checksum = mix(checksum, lexer.channel().into());
        } else {
            if errors == 0 {
                first_error_line = text[..lexer.span().start].matches('\n').count() + 1;
            }
            errors += 1;
        }
    }
    println!("{tokens} {checksum} {errors} {first_error_line}");
}

/// The same as in `LexerDriver.java`.
fn mix(checksum: u64, value: u64) -> u64 {
    (checksum ^ value).wrapping_mul(0x100_0000_01b3)
}

fn time(text: &str) {
    let start = Instant::now();
    let mut tokens = 0_u64;
    let mut lexer = lexer::Token::lexer(text);
    while let Some(token) = lexer.next() {
        // An ANTLR token holds all three, so none may be optimized away.
        black_box((token.ok(), lexer.span(), lexer.channel()));
        tokens += 1;
    }
    println!("{} {tokens}", start.elapsed().as_nanos());
}
