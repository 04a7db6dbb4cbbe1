//! Says where two lexers part ways.

use interface::Lexeme;

/// The first tokens that differ, if any. Each list comes with the name of its lexer.
pub fn find(text: &str, kinds: &[&str], lists: [(&str, &[Lexeme]); 2]) -> Option<String> {
    let [(_, expected), (_, actual)] = lists;
    if expected == actual {
        return None;
    }
    let index = expected.iter().zip(actual).take_while(|(a, b)| a == b).count();
    let [expected, actual] =
        lists.map(|(name, list)| format!("{name:>17}: {}", describe(list.get(index), text, kinds)));
    Some(format!("they first differ at token {index}\n{expected}\n{actual}"))
}

fn describe(token: Option<&Lexeme>, text: &str, kinds: &[&str]) -> String {
    let Some(&Lexeme { kind, start, end, field_len }) = token else {
        return "end of input".to_owned();
    };
    let kind = kinds.get(kind as usize).unwrap_or(&"error");
    let text = text.get(start..end).unwrap_or("<not a valid span>");
    let excerpt: String = text.chars().take(60).collect();
    let field = match field_len {
        0 => String::new(),
        _ => format!(", carrying {field_len} bytes"),
    };
    format!("{kind} at {start}..{end} {excerpt:?}{field}")
}
