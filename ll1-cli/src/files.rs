//! Reads and writes files. The path `-` is standard input or standard output.

use std::fs;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use ll1_build::internal::{is_same, write_atomically};
use ll1_workbench::{Console, NamedBytes, Verdict};

use crate::streams;

pub fn is_stream(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn read(path: &Path) -> Result<NamedBytes> {
    let (name, bytes) = if is_stream(path) {
        let mut bytes = Vec::new();
        ("<stdin>".to_owned(), io::stdin().read_to_end(&mut bytes).map(|_| bytes))
    } else {
        (path.display().to_string(), fs::read(path))
    };
    Ok(NamedBytes { bytes: bytes.with_context(|| format!("cannot read {name}"))?, name })
}

/// Replaces a file whole, or not at all. It refuses to replace the `grammar` that the text is from.
pub fn write(
    path: Option<&Path>,
    text: &str,
    grammar: &Path,
    console: &mut Console<'_>,
) -> Result<()> {
    let Some(path) = path.filter(|path| !is_stream(path)) else { return console.print(text) };
    ensure!(!is_same(path, grammar), "{} is the grammar itself", path.display());
    write_atomically(path, text.as_bytes())
        .with_context(|| format!("cannot write {}", path.display()))
}

/// For `generate --check`: whether the file holds this source. If not, it tells the user.
pub fn compare(path: &Path, source: &str) -> Result<Verdict> {
    let state = match fs::read(path) {
        // Git may have given the committed file other line ends.
        Ok(old) if String::from_utf8_lossy(&old).replace("\r\n", "\n") == source => {
            return Ok(Verdict::Success);
        }
        Ok(_) => "is stale",
        Err(error) if error.kind() == ErrorKind::NotFound => "does not exist",
        Err(error) => return Err(error).context(format!("cannot read {}", path.display())),
    };
    streams::error(&format!("{} {state}; run this again without `--check`", path.display()));
    Ok(Verdict::Failure)
}
