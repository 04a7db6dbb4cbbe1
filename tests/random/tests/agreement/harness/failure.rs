//! A text on which a check fails.

use std::cell::Cell;
use std::fmt;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use lexgen_random_model::rules::Unit;
use lexgen_random_tests::Checked;

pub struct Failure {
    pub text: Vec<u8>,
    pub message: String,
}

impl Failure {
    /// Takes stretches out of the text as long as the check still fails.
    pub fn shrunk(mut self, unit: Unit, check: &mut dyn FnMut(&[u8]) -> Checked) -> Self {
        for length in [16, 8, 4, 3, 2, 1, 1] {
            for start in (0..self.text.len()).rev() {
                let (text, end) = (&self.text, start + length);
                if end <= text.len() && unit.is_boundary(text, start) && unit.is_boundary(text, end)
                {
                    let text = [&text[..start], &text[end..]].concat();
                    if let Err(message) = check(&text) {
                        self = Self { text, message };
                    }
                }
            }
        }
        self
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match str::from_utf8(&self.text) {
            Ok(text) => write!(f, "text: {text:?}\n{}", self.message),
            Err(_) => write!(f, "text: b\"{}\"\n{}", self.text.escape_ascii(), self.message),
        }
    }
}

thread_local! {
    static IS_CATCHING: Cell<bool> = const { Cell::new(false) };
    static CAUGHT: Cell<String> = const { Cell::new(String::new()) };
}

/// Returns the message of a panic and prints nothing, since thousands of them are expected.
pub fn caught<T>(run: impl FnOnce() -> T) -> Result<T, String> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let print = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if IS_CATCHING.get() { CAUGHT.set(panic.to_string()) } else { print(panic) }
        }));
    });
    let was_catching = IS_CATCHING.replace(true);
    let result = panic::catch_unwind(AssertUnwindSafe(run));
    IS_CATCHING.set(was_catching);
    result.map_err(|_| CAUGHT.take())
}
