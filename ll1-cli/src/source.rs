//! Reads a file or standard input as text.

use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, anyhow};
use encoding_rs::Encoding;
use ll1_core::textbook;

/// A text, and the name by which messages call it.
pub struct Source {
    pub name: String,
    pub text: String,
}

impl Source {
    /// `encoding` is for a file with no byte-order mark, in place of UTF-8.
    pub fn read(path: &Path, encoding: Option<&'static Encoding>) -> Result<Self> {
        let (name, bytes) = read_bytes(path)?;
        let text = match encoding.filter(|_| Encoding::for_bom(&bytes).is_none()) {
            Some(encoding) => encoding
                .decode_without_bom_handling_and_without_replacement(&bytes)
                .with_context(|| {
                    format!("{name}: the file is not in the {} encoding", encoding.name())
                })?
                .into_owned(),
            None => textbook::decode(&bytes).map_err(|error| {
                anyhow!(
                    "{name}: {error}; save it as UTF-8, or name its encoding, \
                     as in `--encoding gbk` or `--encoding windows-1252`"
                )
            })?,
        };
        Ok(Self { name, text })
    }

    /// Reads an input to parse. UTF-8 is taken as it is, so that spans are the file's bytes.
    pub fn read_input(path: &Path) -> Result<Self> {
        let (name, bytes) = read_bytes(path)?;
        let text = String::from_utf8(bytes).or_else(|error| textbook::decode(error.as_bytes()));
        Ok(Self { text: text.context(name.clone())?, name })
    }

    /// Finds the line and the column of a byte, both from 1. A column counts characters.
    pub fn positions(&self) -> impl Fn(usize) -> (usize, usize) {
        let breaks = self.text.match_indices('\n').map(|(at, _)| at + 1);
        let starts: Vec<_> = std::iter::once(0).chain(breaks).collect();
        move |offset| {
            let line = starts.partition_point(|&start| start <= offset);
            (line, self.text[starts[line - 1]..offset].chars().count() + 1)
        }
    }
}

/// The name and the contents of a file, or of standard input for `-`.
fn read_bytes(path: &Path) -> Result<(String, Vec<u8>)> {
    let (name, bytes) = if path == "-" {
        let mut bytes = Vec::new();
        ("<stdin>".to_owned(), std::io::stdin().read_to_end(&mut bytes).map(|_| bytes))
    } else {
        (path.display().to_string(), std::fs::read(path))
    };
    let bytes = bytes.with_context(|| format!("cannot read {name}"))?;
    Ok((name, bytes))
}
