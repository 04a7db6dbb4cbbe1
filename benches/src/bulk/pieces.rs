//! Cuts a text into pieces that stand for the files of a project.

use interface::Lexeme;

pub const PIECE_BYTES: usize = 30_000;

/// Each piece but the first starts with one of the text's `tokens`.
pub fn cut<'t>(text: &'t str, tokens: &[Lexeme]) -> Vec<&'t str> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    // An error may be a byte-order mark, which lexgen would skip at the start of a piece.
    for token in tokens.iter().filter(|token| token.kind != Lexeme::ERROR) {
        if token.start - start >= PIECE_BYTES {
            pieces.push(&text[start..token.start]);
            start = token.start;
        }
    }
    pieces.push(&text[start..]);
    pieces
}
