//! Reads the text of an `until`.

use crate::diagnostic::{Diagnostics, printable};
use crate::limits::MAX_PIECES;
use crate::pattern::{Pattern, Text, USE_BYTES};
use crate::spec::{Piece, Unit};

pub(super) fn pieces(
    text: &Text,
    pattern: &Pattern,
    unit: Unit,
    diagnostics: &mut Diagnostics,
) -> Option<Vec<Piece>> {
    let at = &text.location;
    if text.bytes.is_empty() {
        diagnostics.error(at, "the text of `until` cannot be empty").help("leave `until` out");
        return None;
    } else if unit == Unit::Char && str::from_utf8(&text.bytes).is_err() {
        diagnostics.error(at, "this text is not valid UTF-8").help(USE_BYTES);
        return None;
    }
    let (mut pieces, mut rest) = (Vec::new(), &text.bytes[..]);
    while let [byte, after @ ..] = rest {
        rest = match (byte, after) {
            (b'{', [b'{', after @ ..]) | (b'}', [b'}', after @ ..]) => after,
            (b'{', _) => {
                let Some(length) = after.iter().position(|&byte| byte == b'}') else {
                    diagnostics
                        .error(at, "this `{` is never closed")
                        .help("for a brace, write `{{`");
                    return None;
                };
                let name = String::from_utf8_lossy(&after[..length]);
                let Some(group) = pattern.group_index(&name) else {
                    diagnostics
                        .error(at, format!("the pattern has no group `{}`", printable(&name)))
                        .help(format!(
                            "name a part of it with `(?<{name}>..)`; for a brace, write `{{{{`"
                        ))
                        .suggest(&name, pattern.groups().iter().map(|group| &*group.name));
                    return None;
                };
                pieces.push(Piece::Group(group));
                rest = &after[length + 1..];
                continue;
            }
            _ => after,
        };
        match pieces.last_mut() {
            Some(Piece::Text(letters)) => letters.push(*byte),
            _ => pieces.push(Piece::Text(vec![*byte])),
        }
    }
    if pieces.len() > MAX_PIECES {
        diagnostics
            .error(
                at,
                format!("an `until` may have at most {MAX_PIECES} groups and texts between them"),
            )
            .help("put one group around neighbours");
        return None;
    }
    Some(pieces)
}
