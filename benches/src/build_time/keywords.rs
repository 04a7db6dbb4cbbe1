//! Made-up keywords that look like those of a big SQL dialect, the same on every run.

/// Letters repeat so that the common ones come up more often, which makes words share prefixes.
const CONSONANTS: &[u8] = b"bcccddfghkllmmnnnpprrrsssttttvwx";
const VOWELS: &[u8] = b"aaaeeeeiiioouy";

/// Distinct words of 2 to 30 letters and underscores. A shorter list is a prefix of a longer one.
pub fn generate(count: usize) -> Vec<String> {
    let mut random = Random(1);
    let mut words = Vec::new();
    while words.len() < count {
        let word = word(&mut random);
        if !words.contains(&word) {
            words.push(word);
        }
    }
    words
}

fn word(random: &mut Random) -> String {
    let length = match random.between(1, 100) {
        ..=5 => random.between(2, 3),
        6..=88 => random.between(4, 12),
        _ => random.between(13, 30),
    };
    let mut word = String::new();
    let mut part_length = 0;
    let mut vowel = random.between(1, 4) == 1;
    while word.len() < length {
        if part_length >= 4 && length - word.len() > 3 && random.between(1, 4) == 1 {
            word.push('_');
            part_length = 0;
        } else {
            let letters = if vowel { VOWELS } else { CONSONANTS };
            word.push(letters[random.between(0, letters.len() - 1)].into());
            part_length += 1;
            vowel = !vowel && random.between(1, 4) != 1;
        }
    }
    word
}

/// A linear congruential generator: a library's numbers could change with its version.
struct Random(u64);

impl Random {
    /// Both bounds are included.
    fn between(&mut self, low: usize, high: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        low + (self.0 >> 33) as usize % (high - low + 1)
    }
}
