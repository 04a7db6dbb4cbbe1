//! Counts the wins and the errors in some files.

use super::files::Files;
use crate::failure::Failure;
use crate::progress::Progress;
use crate::subject::Subject;
use crate::subject::input::Input;
use crate::subject::lines::Position;

/// A look at the clock costs more than a token.
const STEPS_PER_LOOK: usize = 256;

pub struct Tally {
    /// By written rule.
    pub wins: Vec<u64>,
    pub file_count: usize,
    pub bytes: u64,
    pub faulty_files: Vec<FaultyFile>,
}

pub struct FaultyFile {
    pub name: String,
    pub error_count: u64,
    pub first_position: Position,
    pub first_message: String,
}

impl Tally {
    pub fn of(files: &Files, subject: &Subject) -> Result<Self, Failure> {
        let mut progress = Progress::new(files.bytes, false);
        let (mut bytes, mut faulty_files) = (0, Vec::new());
        let mut wins = vec![0; subject.rules.len()];
        for path in &files.paths {
            let input = Input::read(path, subject.spec.unit)?;
            let (mut error_count, mut first_error) = (0, None);
            for (index, step) in subject.tracer.trace(&input.text).enumerate() {
                if let Err(reason) = step.effect {
                    error_count += 1;
                    first_error.get_or_insert_with(|| (step.token_start, reason.to_string()));
                } else if let Some(action) = step.action {
                    wins[subject.rule_of(action).0] += 1;
                }
                if index % STEPS_PER_LOOK == 0 {
                    progress.advance_to(bytes + step.span.end as u64);
                }
            }
            if let Some(fault) = input.fault {
                error_count += 1;
                first_error.get_or_insert_with(|| (input.text.len(), fault.into()));
            }
            bytes += input.text.len() as u64;
            if let Some((offset, first_message)) = first_error {
                let (first_position, name) =
                    (input.lines(subject.tracer).position(offset), input.name);
                faulty_files.push(FaultyFile { name, error_count, first_position, first_message });
            }
        }
        Ok(Self { wins, file_count: files.paths.len(), bytes, faulty_files })
    }

    pub fn error_count(&self) -> u64 {
        self.faulty_files.iter().map(|file| file.error_count).sum()
    }
}
