//! Loops that read sixteen bytes at a time.

use super::ByteSet;

/// Passes over all the bytes of a set.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Run {
    pub bytes: ByteSet,
    /// The tests find the bytes that end the run, not those that belong to it.
    pub tests_stop: bool,
    /// None if the run takes every byte.
    pub tests: Vec<VectorTest>,
    /// How many bytes are tested one by one first. The processor predicts those tests, whereas it
    /// has to wait for a vector's result, so they are faster where runs are usually that short.
    pub lead_in: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
#[cfg_attr(test, derive(Debug))]
pub(crate) enum VectorTest {
    Is(u8),
    Within(u8, u8),
    /// A range of lowercase letters, and their capitals.
    Letter(u8, u8),
}

impl VectorTest {
    /// In instructions, with the one that joins the result to the others.
    fn cost(self) -> usize {
        match self {
            Self::Is(_) => 2,
            Self::Within(..) => 3,
            Self::Letter(..) => 4,
        }
    }

    fn bytes(self) -> ByteSet {
        match self {
            Self::Is(byte) => ByteSet::from(byte..=byte),
            Self::Within(first, last) => ByteSet::from(first..=last),
            Self::Letter(first, last) => {
                ByteSet::from(first..=last) | ByteSet::from(first - 0x20..=last - 0x20)
            }
        }
    }
}

/// Beyond this many instructions per block, short runs are faster byte by byte.
const MOST_COST: usize = 24;

impl Run {
    /// The vector loop over `bytes`. If they take too many tests, it covers their widest ranges.
    pub fn over(bytes: ByteSet, lead_in: usize) -> Self {
        let cost = |tests: &[VectorTest]| tests.iter().map(|test| test.cost()).sum::<usize>();
        let stop = tests_for(!bytes);
        let mut keep = tests_for(bytes);
        if cost(&stop) <= cost(&keep).min(MOST_COST) {
            return Self { bytes, tests_stop: true, tests: stop, lead_in };
        }
        while cost(&keep) > MOST_COST
            && let Some(narrowest) =
                (0..keep.len()).rev().min_by_key(|&index| keep[index].bytes().len())
        {
            keep.remove(narrowest);
        }
        let bytes = keep.iter().fold(ByteSet::EMPTY, |set, test| set | test.bytes());
        Self { bytes, tests_stop: false, tests: keep, lead_in }
    }
}

fn tests_for(bytes: ByteSet) -> Vec<VectorTest> {
    let mut tests = Vec::new();
    let mut ranges = bytes.ranges();
    while let Some(range) = ranges.pop() {
        let (first, last) = range.into_inner();
        let capitals = first.to_ascii_uppercase()..=last.to_ascii_uppercase();
        let are_letters = first.is_ascii_lowercase() && last.is_ascii_lowercase();
        tests.push(match ranges.iter().position(|other| are_letters && *other == capitals) {
            Some(index) => {
                ranges.remove(index);
                VectorTest::Letter(first, last)
            }
            None if first == last => VectorTest::Is(first),
            None => VectorTest::Within(first, last),
        });
    }
    tests.reverse();
    tests
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_tests_for_the_cheaper_of_its_bytes_and_its_ends() {
        let name = Run::over((0..=255).filter(u8::is_ascii_alphanumeric).collect(), 0);
        assert!(!name.tests_stop);
        assert_eq!(name.tests, [VectorTest::Within(b'0', b'9'), VectorTest::Letter(b'a', b'z')]);

        let string = Run::over(!ByteSet::from_iter(*b"\"\\"), 0);
        assert!(string.tests_stop);
        assert_eq!(string.tests, [VectorTest::Is(b'"'), VectorTest::Is(b'\\')]);
    }

    #[test]
    fn a_scattered_set_keeps_its_widest_ranges() {
        let scattered = (0..90).step_by(2).collect::<ByteSet>() | ByteSet::from(b'a'..=b'z');
        let run = Run::over(scattered, 0);
        assert!(run.bytes.includes(ByteSet::from(b'a'..=b'z')));
        assert!(scattered.includes(run.bytes) && run.bytes != scattered);
    }
}
