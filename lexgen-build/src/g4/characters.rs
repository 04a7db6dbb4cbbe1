//! The insides of literals and sets, and ANTLR's way of ignoring case.

use std::ops::Range;

use automata_core::CharSet;
use lexgen_codegen::diagnostic::printable;

use super::cursor::{Parsed, SyntaxError};
use super::properties::property;
use super::syntax::Element;

enum Item {
    CodePoint(u32),
    /// A `-` with no backslash, in a set.
    Dash,
    Property(CharSet),
}

/// The items between the quotes or brackets of `source`, which starts at offset `start` of its file.
fn items(source: &str, start: usize) -> Parsed<Vec<(Item, Range<usize>)>> {
    let is_set = source.starts_with('[');
    let (mut items, mut offset) = (Vec::new(), 1);
    while let Some(c) = source[offset..source.len() - 1].chars().next() {
        let (item, length) = match c {
            '\\' => escape(&source[offset..source.len() - 1], start + offset, is_set)?,
            '-' if is_set => (Item::Dash, 1),
            _ => (Item::CodePoint(c.into()), c.len_utf8()),
        };
        items.push((item, start + offset..start + offset + length));
        offset += length;
    }
    Ok(items)
}

/// The escape that `text` starts with, and its length.
fn escape(text: &str, start: usize, is_set: bool) -> Parsed<(Item, usize)> {
    let letter = text[1..].chars().next().unwrap_or('\\');
    let error = |length: usize, message: String| SyntaxError::new(start..start + length, message);
    let braced = text.get(2..).and_then(|rest| Some(rest.strip_prefix('{')?.split_once('}')?.0));
    let simple = match (letter, braced) {
        ('n', _) => '\n',
        ('r', _) => '\r',
        ('t', _) => '\t',
        ('b', _) => '\x08',
        ('f', _) => '\x0C',
        ('\\', _) => letter,
        ('\'', _) if !is_set => letter,
        (']' | '-', _) if is_set => letter,
        ('u', _) => {
            let (digits, length) = braced.map_or((text.get(2..6), 6), |d| (Some(d), d.len() + 4));
            let digits = digits.filter(|digits| digits.bytes().all(|b| b.is_ascii_hexdigit()));
            let value = digits.and_then(|digits| u32::from_str_radix(digits, 16).ok());
            let value = value.filter(|&value| value <= u32::from(char::MAX)).ok_or_else(|| {
                error(2, "invalid Unicode escape".into())
                    .help(r"write `\uXXXX`, or `\u{X..}` up to 10FFFF")
            })?;
            return Ok((Item::CodePoint(value), length));
        }
        ('p' | 'P', Some(name)) if is_set => {
            let set = property(name).ok_or_else(|| {
                error(name.len() + 4, format!("unknown Unicode property `{}`", printable(name)))
                    .help("general categories, scripts, blocks and binary properties are known")
            })?;
            return Ok((
                Item::Property(if letter == 'p' { set } else { set.complement() }),
                name.len() + 4,
            ));
        }
        _ => {
            let message = format!("invalid escape `\\{}`", printable(&letter.to_string()));
            return Err(error(1 + letter.len_utf8(), message).help(if is_set {
                r"a set knows \n \r \t \b \f \\ \] \- \u and \p; other signs need no backslash"
            } else {
                r"a literal knows \n \r \t \b \f \\ \' and \u; other signs need no backslash"
            }));
        }
    };
    Ok((Item::CodePoint(simple.into()), 2))
}

/// The code points of a literal. Two escapes that form a surrogate pair are one.
pub(super) fn literal(source: &str, start: usize) -> Parsed<Vec<u32>> {
    let mut code_points: Vec<u32> = Vec::new();
    for (item, _) in items(source, start)? {
        match (code_points.last_mut(), item) {
            (Some(high @ 0xD800..0xDC00), Item::CodePoint(low @ 0xDC00..0xE000)) => {
                *high = 0x1_0000 + ((*high - 0xD800) << 10) + (low - 0xDC00);
            }
            (_, Item::CodePoint(value)) => code_points.push(value),
            _ => {}
        }
    }
    if code_points.is_empty() {
        return Err(SyntaxError::new(start..start + source.len(), "a literal cannot be empty"));
    }
    Ok(code_points)
}

pub(super) fn set(source: &str, start: usize) -> Parsed<Element> {
    let (mut ranges, mut properties) = (Vec::new(), CharSet::empty());
    let items = items(source, start)?;
    if items.is_empty() {
        return Err(SyntaxError::new(start..start + 2, "a set cannot be empty"));
    }
    let code_point = |item: &Item| match item {
        Item::CodePoint(value) => Some(*value),
        Item::Dash => Some(u32::from('-')),
        Item::Property(_) => None,
    };
    let mut rest = &items[..];
    while let [(item, place), after @ ..] = rest {
        rest = after;
        if let [(Item::Dash, _), (last, end), after @ ..] = rest {
            let ends = code_point(item).zip(code_point(last));
            let place = place.start..end.end;
            let ends =
                ends.ok_or(SyntaxError::new(place.clone(), "a property cannot end a range"))?;
            ranges.push(range(ends, place)?);
            rest = after;
        } else if let Item::Property(set) = item {
            properties = properties.union(set);
        } else {
            ranges.extend(code_point(item).map(|value| (value, value)));
        }
    }
    Ok(Element::Set { ranges, properties, is_negated: false })
}

pub(super) fn range((first, last): (u32, u32), place: Range<usize>) -> Parsed<(u32, u32)> {
    if first <= last {
        Ok((first, last))
    } else {
        Err(SyntaxError::new(place, "this range runs backwards"))
    }
}

/// The characters of some ranges of code points. Text holds no surrogates, so they fall away.
pub(super) fn characters(ranges: &[(u32, u32)], ignore_case: bool) -> CharSet {
    let ranges = ranges
        .iter()
        .flat_map(|&range| if ignore_case { in_both_cases(range) } else { [range; 2] });
    let nearest = |value, surrogate| char::from_u32(value).unwrap_or(surrogate);
    ranges.map(|(first, last)| nearest(first, '\u{E000}')..=nearest(last, '\u{D7FF}')).collect()
}

/// ANTLR looks only at the two ends of a range, and widens it if they change case in step.
fn in_both_cases((first, last): (u32, u32)) -> [(u32, u32); 2] {
    let (lower, upper) = ((lowercase(first), lowercase(last)), (uppercase(first), uppercase(last)));
    let is_mixed = (lower.0 == first) != (lower.1 == last);
    let in_step = lower.1.wrapping_sub(lower.0) == upper.1.wrapping_sub(upper.0);
    if is_mixed || !in_step { [(first, last); 2] } else { [lower, upper] }
}

/// Unicode's simple mappings. Rust has the full ones, which differ where they give several letters.
fn lowercase(value: u32) -> u32 {
    char::from_u32(value).and_then(|c| c.to_lowercase().next()).map_or(value, u32::from)
}

fn uppercase(value: u32) -> u32 {
    match (value, char::from_u32(value).map(char::to_uppercase)) {
        // Greek letters with an iota beneath.
        (0x1F80..=0x1F87 | 0x1F90..=0x1F97 | 0x1FA0..=0x1FA7, _) => value + 8,
        (0x1FB3 | 0x1FC3 | 0x1FF3, _) => value + 9,
        (_, Some(mut letters)) if letters.len() == 1 => letters.next().map_or(value, u32::from),
        _ => value,
    }
}
