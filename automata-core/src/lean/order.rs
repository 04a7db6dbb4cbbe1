//! A sorted list of indices that is cheap to insert into.

use std::cmp::Ordering;

/// An insertion moves at most so many indices.
const LONGEST_RUN: usize = 512;

#[derive(Clone, Debug, Default)]
pub(super) struct Order {
    /// None is empty.
    runs: Vec<Vec<usize>>,
}

/// Where a missing index belongs.
#[derive(Clone, Copy)]
pub(super) struct Gap {
    run: usize,
    offset: usize,
}

impl Order {
    /// The index that `compare` finds equal to what is sought.
    pub fn search(&self, compare: &dyn Fn(usize) -> Ordering) -> Result<usize, Gap> {
        let runs = &self.runs[..];
        if runs.is_empty() {
            return Err(Gap { run: 0, offset: 0 });
        }
        let run = match bisect(runs.len() - 1, &|run| compare(runs[run + 1][0])) {
            Ok(run) => return Ok(runs[run + 1][0]),
            Err(run) => run,
        };
        let indices = &runs[run][..];
        match bisect(indices.len(), &|offset| compare(indices[offset])) {
            Ok(offset) => Ok(indices[offset]),
            Err(offset) => Err(Gap { run, offset }),
        }
    }

    pub fn insert(&mut self, Gap { run, offset }: Gap, index: usize) {
        if self.runs.is_empty() {
            self.runs.push(Vec::new());
        }
        let indices = &mut self.runs[run];
        indices.insert(offset, index);
        if indices.len() > LONGEST_RUN {
            let upper_half = indices.split_off(LONGEST_RUN / 2);
            self.runs.insert(run + 1, upper_half);
        }
    }

    pub fn indices(&self) -> Indices<'_> {
        Indices { run: &[], later_runs: &self.runs }
    }

    pub fn to_vec(&self) -> Vec<usize> {
        self.runs.concat()
    }
}

/// A binary search of `0..length`.
fn bisect(length: usize, compare: &dyn Fn(usize) -> Ordering) -> Result<usize, usize> {
    let (mut low, mut high) = (0, length);
    while low < high {
        let middle = low + (high - low) / 2;
        match compare(middle) {
            Ordering::Less => low = middle + 1,
            Ordering::Equal => return Ok(middle),
            Ordering::Greater => high = middle,
        }
    }
    Err(low)
}

pub(super) struct Indices<'a> {
    run: &'a [usize],
    later_runs: &'a [Vec<usize>],
}

impl Iterator for Indices<'_> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        if self.run.is_empty() {
            self.run = self.later_runs.split_off_first()?;
        }
        self.run.split_off_first().copied()
    }
}
