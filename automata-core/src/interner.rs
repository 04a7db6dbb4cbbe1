//! Numbers for sequences of integers, which is how constructions recognize a state they have seen.

/// Gives equal sequences the same number, counting from zero in order of arrival.
///
/// All sequences share one buffer. This is the inner loop of every determinization, and a
/// `HashMap<Vec<u32>, _>` costs several times as much, most of all in an unoptimized macro.
pub(crate) struct Interner {
    items: Vec<u32>,
    /// Sequence `n` is `items[bounds[n]..bounds[n + 1]]`.
    bounds: Vec<usize>,
    hashes: Vec<u64>,
    /// Open addressing; each slot holds a sequence's number or `FREE`.
    slots: Vec<usize>,
}

const FREE: usize = usize::MAX;

impl Interner {
    pub fn new() -> Self {
        Self { items: Vec::new(), bounds: vec![0], hashes: Vec::new(), slots: vec![FREE; 16] }
    }

    pub fn len(&self) -> usize {
        self.hashes.len()
    }

    pub fn get(&self, number: usize) -> &[u32] {
        &self.items[self.bounds[number]..self.bounds[number + 1]]
    }

    pub fn intern(&mut self, sequence: &[u32]) -> usize {
        let hash = hash(sequence);
        let mut slot = self.home(hash);
        while self.slots[slot] != FREE {
            let number = self.slots[slot];
            if self.hashes[number] == hash && self.get(number) == sequence {
                return number;
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        self.slots[slot] = self.len();
        self.hashes.push(hash);
        self.items.extend_from_slice(sequence);
        self.bounds.push(self.items.len());
        if self.len() * 2 > self.slots.len() {
            self.grow();
        }
        self.len() - 1
    }

    fn home(&self, hash: u64) -> usize {
        (hash >> 32) as usize & (self.slots.len() - 1)
    }

    fn grow(&mut self) {
        self.slots = vec![FREE; self.slots.len() * 4];
        for (number, &hash) in self.hashes.iter().enumerate() {
            let mut slot = self.home(hash);
            while self.slots[slot] != FREE {
                slot = (slot + 1) & (self.slots.len() - 1);
            }
            self.slots[slot] = number;
        }
    }
}

fn hash(mut sequence: &[u32]) -> u64 {
    let mut hash = sequence.len() as u64;
    while let [item, rest @ ..] = sequence {
        hash = (hash ^ (hash >> 29) ^ u64::from(*item)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        sequence = rest;
    }
    hash
}
