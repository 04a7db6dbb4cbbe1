//! Recognizes the code that is one call of a method of the lexer, however a target language spells that.

/// What stands for the lexer in ANTLR's targets.
const RECEIVERS: [&str; 8] =
    ["this.", "this->", "$this->", "self.", "self->", "p.", "l.", "recog."];

pub(super) struct Call {
    /// In snake case.
    pub name: String,
    /// Each as a Rust type and a literal.
    pub arguments: Vec<(&'static str, String)>,
    pub is_negated: bool,
}

impl Call {
    /// `code` has its braces. `None` if it is anything else, or has an argument that is no literal.
    pub fn parse(code: &str, is_predicate: bool) -> Option<Self> {
        let code = code[1..code.len() - 1].trim().trim_end_matches(';').trim_end();
        let negated =
            ["!", "not "].iter().find_map(|sign| code.strip_prefix(sign)).filter(|_| is_predicate);
        let code = negated.unwrap_or(code).trim_start();
        let code =
            RECEIVERS.iter().find_map(|receiver| code.strip_prefix(receiver)).unwrap_or(code);
        let (name, mut rest) = code.strip_suffix(')')?.split_once('(')?;
        let name = name.trim();
        if !name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
            || !name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        {
            return None;
        }
        let mut arguments = Vec::new();
        while !rest.trim().is_empty() {
            let (argument, after) = literal(rest.trim_start())?;
            arguments.push(argument);
            rest =
                if after.trim().is_empty() { "" } else { after.trim_start().strip_prefix(',')? };
        }
        Some(Self { name: snake_case(name), arguments, is_negated: negated.is_some() })
    }
}

/// The literal that `text` starts with, and the rest. Quotes of both kinds give a string, since the languages
/// differ on what a character is.
fn literal(text: &str) -> Option<((&'static str, String), &str)> {
    let mut chars = text.chars();
    let Some(quote) = chars.next().filter(|first| matches!(first, '"' | '\'')) else {
        let (word, rest) = text.split_at(text.find(',').unwrap_or(text.len()));
        let argument = match word.trim_end() {
            "true" | "True" => ("bool", "true".into()),
            "false" | "False" => ("bool", "false".into()),
            // With a zero in front it may be octal.
            number => (
                "i32",
                number
                    .parse::<i32>()
                    .ok()
                    .map(|own| own.to_string())
                    .filter(|own| own == number)?,
            ),
        };
        return Some((argument, rest));
    };
    let mut value = String::new();
    loop {
        value.push(match chars.next()? {
            c if c == quote => return Some((("&str", format!("{value:?}")), chars.as_str())),
            '\\' => match chars.next()? {
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                c @ ('\\' | '"' | '\'') => c,
                _ => return None,
            },
            c => c,
        });
    }
}

/// `IsNCNameStart` as `is_nc_name_start`. What is not ASCII is written as its code point.
pub(super) fn snake_case(name: &str) -> String {
    let (chars, mut words) = (name.chars().collect::<Vec<_>>(), String::new());
    for (index, &c) in chars.iter().enumerate() {
        let (before, after) = (chars[..index].last(), chars.get(index + 1));
        let starts_word = c.is_ascii_uppercase()
            && (before.is_some_and(|c| !c.is_ascii_uppercase())
                || after.is_some_and(char::is_ascii_lowercase));
        match c {
            _ if starts_word => words.extend(['_', c.to_ascii_lowercase()]),
            _ if c.is_ascii() => words.push(c.to_ascii_lowercase()),
            _ => words.extend(format!("_u{:x}_", u32::from(c)).chars()),
        }
    }
    let name = words.split('_').filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_");
    if name.starts_with(|c: char| c.is_ascii_alphabetic()) { name } else { format!("n{name}") }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(code: &str) -> Option<String> {
        let Call { name, arguments, is_negated } = Call::parse(code, true)?;
        let arguments: Vec<_> = arguments.into_iter().map(|(_, value)| value).collect();
        Some(format!("{}{name}({})", if is_negated { "!" } else { "" }, arguments.join(" ")))
    }

    #[test]
    fn every_target_spells_the_same_call() {
        for code in [
            "{!this.IsStrictMode()}",
            "{ not self.isStrictMode() }",
            "{! is_strict_mode ( );}",
            "{!p.IsStrictMode()}",
        ] {
            assert_eq!(read(code).as_deref(), Some("!is_strict_mode()"), "{code}");
        }
        assert_eq!(
            read(r#"{f(-2, True , ')', "a,\"\n")}"#).as_deref(),
            Some(r#"f(-2 true ")" "a,\"\n")"#)
        );
    }

    #[test]
    fn other_code_is_no_call() {
        for code in [
            "{a() && b()}",
            "{f(x)}",
            "{stack.pop()}",
            "{flag}",
            "{f(010)}",
            "{f(1 2)}",
            "{f('a' 'b')}",
            "{(a)}",
            "{f(1);g(2)}",
        ] {
            assert_eq!(read(code), None, "{code}");
        }
    }

    #[test]
    fn names_are_cut_into_words() {
        let names = ["IsNCNameStart", "SOF", "OPEN_PAREN", "isGe80011", "Utf32Letter", "_", "Aé"]
            .map(snake_case);
        assert_eq!(
            names,
            ["is_nc_name_start", "sof", "open_paren", "is_ge80011", "utf32_letter", "n", "a_ue9"]
        );
    }
}
