//! Compiled lexers for random rule sets agree with the naive reference, however they are run.

mod analysis;
mod bulk;
mod calls;
mod cuts;
mod generating;
mod harness;
mod hooks;
mod inputs;
mod regex_crate;
mod resuming;
mod scanners;
mod time;
