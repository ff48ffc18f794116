//! What the actions of random grammars write to.

use std::error::Error;
use std::fmt::Debug;

/// The value of an action: its place in the log. It is not `Copy`, as few users' values are.
#[derive(Debug)]
pub struct Value(pub usize);

/// The actions that ran, with their inputs.
#[derive(Default)]
pub struct Log {
    /// One for each.
    pub lines: Vec<String>,
    /// The place in the log at which a fallible action fails.
    pub failing: Option<usize>,
}

impl Log {
    pub(crate) fn record(&mut self, action: &str, inputs: &[&dyn Debug]) -> Value {
        self.lines.push(format!("{action} {inputs:?}"));
        Value(self.lines.len() - 1)
    }

    pub(crate) fn attempt(
        &mut self,
        action: &str,
        inputs: &[&dyn Debug],
    ) -> Result<Value, Box<dyn Error + Send + Sync>> {
        let value = self.record(action, inputs);
        if self.failing == Some(value.0) { Err("told to fail".into()) } else { Ok(value) }
    }
}
