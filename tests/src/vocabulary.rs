//! Many keywords, for the build script and its tests alike.

/// How many of the words the lexer with no name rule has.
pub const BARE_COUNT: usize = 700;

/// Variant names and words of 2 to 30 bytes. Many long ones share their first sixteen.
pub fn words() -> impl Iterator<Item = (String, String)> {
    const STEMS: [&str; 6] =
        ["x", "sel", "break", "check_", "current_time", "required_secondaries_to_sync"];
    (0..2400_usize).map(|index| {
        let mut word = STEMS[index % STEMS.len()].to_owned();
        let mut rest = index / STEMS.len() + 1;
        while rest > 0 {
            word.push(char::from(b"abcdefghijklmnopqrstuvw"[rest % 23]));
            rest /= 23;
        }
        (format!("K{index}"), word)
    })
}
