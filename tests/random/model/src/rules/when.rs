//! What a `when` guard asks. The reference and the generated lexers both run this.

use super::MODES;

#[derive(Clone, Copy, Debug)]
pub enum When {
    EvenLength,
    Short,
    Long,
    /// It depends on every byte.
    UnevenSum,
    SomethingPushed,
    NothingPushed,
    InDefaultMode,
}

impl When {
    pub const OF_TEXT: [Self; 4] = [Self::EvenLength, Self::Short, Self::Long, Self::UnevenSum];
    pub const OF_MODES: [Self; 3] =
        [Self::SomethingPushed, Self::NothingPushed, Self::InDefaultMode];

    pub fn holds(self, candidate: &[u8], mode: &str, depth: usize) -> bool {
        match self {
            Self::EvenLength => candidate.len().is_multiple_of(2),
            Self::Short => candidate.len() <= 4,
            Self::Long => candidate.len() >= 3,
            Self::UnevenSum => {
                candidate.iter().map(|&byte| usize::from(byte)).sum::<usize>() % 3 > 0
            }
            Self::SomethingPushed => depth > 0,
            Self::NothingPushed => depth == 0,
            Self::InDefaultMode => mode == MODES[0],
        }
    }
}
