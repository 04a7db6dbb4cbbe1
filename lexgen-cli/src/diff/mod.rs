//! `lexgen diff`.

use crate::failure::{Answer, Failure};
use crate::output::Output;

#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_: &Arguments, _: &mut Output) -> Result<Answer, Failure> {
    Err(Failure::Other("`diff` is not built yet".into()))
}
