//! Says where two engines with different checksums part ways.

use baselines::{Engine, Lexeme};

use super::inputs::Input;

pub fn explain(reference: &Engine, other: &Engine, input: &Input) -> String {
    let heading = format!("{} and {} disagree on {}", reference.name, other.name, input.name);
    let expected = (reference.tokens)(&input.text);
    let actual = (other.tokens)(&input.text);
    if expected == actual {
        return format!("{heading}: behind a call their tokens are equal, but not in a plain loop");
    }
    let index = expected.iter().zip(&actual).take_while(|(a, b)| a == b).count();
    format!(
        "{heading}, first at token {index}\n{}\n{}",
        describe(reference, expected.get(index), input),
        describe(other, actual.get(index), input),
    )
}

fn describe(engine: &Engine, token: Option<&Lexeme>, input: &Input) -> String {
    let name = engine.name;
    let Some(&Lexeme { kind, start, end, field_len }) = token else {
        return format!("{name:>8}: end of input");
    };
    let kind = engine.kinds.get(kind as usize).unwrap_or(&"error");
    let text = input.text.as_str().get(start..end).unwrap_or("<not a valid span>");
    let excerpt: String = text.chars().take(60).collect();
    let field = match field_len {
        0 => String::new(),
        _ => format!(", carrying {field_len} bytes"),
    };
    format!("{name:>8}: {kind} at {start}..{end} {excerpt:?}{field}")
}
