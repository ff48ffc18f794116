//! Inputs that the user supplies.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};

use super::Input;

/// The files of `dir` with an `ending` such as `.json`, in the order of their names.
pub fn files(dir: &Path, ending: &str) -> Result<Vec<Input>> {
    let mut inputs = Vec::new();
    for entry in fs::read_dir(dir)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if name.ends_with(ending) {
            let text = fs::read_to_string(entry.path()).with_context(|| name.clone())?;
            inputs.push(Input::new(name, text));
        }
    }
    ensure!(!inputs.is_empty(), "it has no {ending} files");
    inputs.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(inputs)
}
