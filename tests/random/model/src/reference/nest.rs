//! Delimiters that nest.

/// Where the nest ends that was opened just before `offset`, and how far one must read to know it.
pub fn end(
    (opener, closer): (&[u8], &[u8]),
    text: &[u8],
    mut offset: usize,
) -> (Option<usize>, usize) {
    let (mut depth, mut read_to) = (1, offset);
    while depth > 0 && offset < text.len() {
        let mut stands_here = |delimiter: &[u8]| {
            let agreeing = text[offset..].iter().zip(delimiter).take_while(|(a, b)| a == b).count();
            read_to = read_to.max(offset + delimiter.len().min(agreeing + 1));
            agreeing == delimiter.len()
        };
        // Where both stand, the longer one counts.
        (depth, offset) = match (stands_here(opener), stands_here(closer)) {
            (true, both) if !both || opener.len() > closer.len() => {
                (depth + 1, offset + opener.len())
            }
            (_, true) => (depth - 1, offset + closer.len()),
            _ => (depth, offset + 1),
        };
    }
    if depth == 0 { (Some(offset), read_to) } else { (None, text.len() + 1) }
}
