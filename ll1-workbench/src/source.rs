//! Reads a file or standard input as text.

use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, anyhow};
use encoding_rs::{Encoding, UTF_8};
use ll1_core::textbook;
use ll1_frontend::file::Files;

use crate::args::GrammarArgs;
use crate::output;

/// A text, and the name by which messages call it.
pub struct Source {
    pub name: String,
    pub text: String,
}

impl Source {
    /// Reads a grammar. `--encoding` is for a file with no byte-order mark, in place of UTF-8.
    pub fn read_grammar(args: &GrammarArgs) -> Result<Self> {
        let (name, bytes) = read_bytes(&args.file)?;
        let encoding =
            args.encoding.filter(|_| !args.prefers_utf8 || textbook::decode(&bytes).is_err());
        Ok(Self { text: decode(&bytes, encoding, "--encoding").context(name.clone())?, name })
    }

    /// Reads an input to parse. `chosen` is the encoding that was named for it, and `shared` the one
    /// that was named for the grammar too. Tells whether it needed the shared one.
    pub fn read_input(
        path: &Path,
        chosen: Option<&'static Encoding>,
        shared: Option<&'static Encoding>,
    ) -> Result<(Self, bool)> {
        let (name, bytes) = read_bytes(path)?;
        // UTF-16 and ISO-2022-JP can be valid UTF-8, but then they have zeros or escapes in them.
        let needs = |encoding: &&'static Encoding| {
            let has_controls = bytes.iter().any(|byte| matches!(byte, 0 | 0x1B));
            str::from_utf8(&bytes).is_err() || !encoding.is_ascii_compatible() && has_controls
        };
        let needed = shared
            .filter(|it| chosen.is_none() && Encoding::for_bom(&bytes).is_none() && needs(it));
        let text = match (chosen.or(needed), str::from_utf8(&bytes)) {
            // UTF-8 is taken as it is, so that spans are the file's bytes.
            (None, Ok(text)) => {
                if let Some(shared) = shared.filter(|&it| it != UTF_8 && !text.is_ascii()) {
                    let label = shared.name().to_lowercase();
                    output::note(format_args!(
                        "{name}: read as UTF-8, which it is; `--input-encoding {label}` reads it otherwise"
                    ));
                }
                text.to_owned()
            }
            (encoding, _) => decode(&bytes, encoding, "--input-encoding").context(name.clone())?,
        };
        Ok((Self { name, text }, needed.is_some()))
    }

    /// The files of a grammar that is all in this text.
    pub fn files(&self) -> Files<'_> {
        Files::single(&self.name, &self.text)
    }
}

/// A byte-order mark overrules the `encoding`. `flag` is how the user can name another.
fn decode(bytes: &[u8], encoding: Option<&'static Encoding>, flag: &str) -> Result<String> {
    let Some(encoding) = encoding.filter(|_| Encoding::for_bom(bytes).is_none()) else {
        return textbook::decode(bytes).map_err(|error| {
            anyhow!(
                "{error}; save it as UTF-8, or name its encoding, \
                 as in `{flag} gbk` or `{flag} windows-1252`"
            )
        });
    };
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
    let name = encoding.name();
    Ok(text
        .with_context(|| format!("the file is not in the {name} encoding; `{flag}` names another"))?
        .into_owned())
}

/// The name and the contents of a file, or of standard input for `-`.
fn read_bytes(path: &Path) -> Result<(String, Vec<u8>)> {
    let (name, bytes) = if path == Path::new("-") {
        let mut bytes = Vec::new();
        ("<stdin>".to_owned(), std::io::stdin().read_to_end(&mut bytes).map(|_| bytes))
    } else {
        (path.display().to_string(), std::fs::read(path))
    };
    let bytes = bytes.with_context(|| format!("cannot read {name}"))?;
    Ok((name, bytes))
}
