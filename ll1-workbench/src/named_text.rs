//! A text with its name, and how the bytes of a file become one.
//!
//! A file is UTF-8 or UTF-16 unless the user names an encoding. `ll1 parse` reads two files, and one
//! `--encoding gbk` may be meant for either or both. So there, it is not forced on a file that is valid
//! UTF-8 while the other file needs it.

use anyhow::{Context, Result, anyhow};
use encoding_rs::{Encoding, UTF_8};
use ll1_core::textbook;
use ll1_frontend::file::Files;

use crate::console::Console;

/// A grammar or an input, as text.
#[derive(Clone, Debug)]
pub struct NamedText {
    /// What messages call it, such as a path or `<stdin>`.
    pub name: String,
    /// The text.
    pub text: String,
}

impl NamedText {
    /// The files of a grammar that is all in this text. They give the line and column of a label.
    pub fn files(&self) -> Files<'_> {
        Files::single(&self.name, &self.text)
    }
}

/// A grammar or an input, before it is decoded. A byte-order mark overrules any named encoding.
pub struct NamedBytes {
    /// What messages call it.
    pub name: String,
    /// The contents of the file.
    pub bytes: Vec<u8>,
}

impl NamedBytes {
    /// Decodes a grammar. `encoding` is the value of `--encoding`; the default is UTF-8 or UTF-16.
    ///
    /// `ll1 parse` applies that flag to its `input` too. If the input needs the encoding, the user
    /// may have named it for the input alone, so the grammar is tried with the default first.
    pub fn decode_grammar(
        self,
        encoding: Option<&'static Encoding>,
        input_needs_encoding: bool,
    ) -> Result<NamedText> {
        let is_default = input_needs_encoding && textbook::decode(&self.bytes).is_ok();
        self.decode(encoding.filter(|_| !is_default), "--encoding")
    }

    /// Decodes an input to parse. `own` is the value of `--input-encoding`, and always applies.
    /// `shared` is the value of `--encoding`, and applies only if the input is not UTF-8.
    ///
    /// The second result says whether `shared` was applied.
    pub fn decode_input(
        self,
        own: Option<&'static Encoding>,
        shared: Option<&'static Encoding>,
        console: &mut Console<'_>,
    ) -> Result<(NamedText, bool)> {
        let needed = shared.filter(|shared| own.is_none() && self.needs(shared));
        let (None, Ok(text)) = (own.or(needed), str::from_utf8(&self.bytes)) else {
            return Ok((self.decode(own.or(needed), "--input-encoding")?, needed.is_some()));
        };
        if let Some(shared) = shared.filter(|&shared| shared != UTF_8 && !text.is_ascii()) {
            let (name, label) = (&self.name, shared.name().to_lowercase());
            console.note(format!(
                "{name}: read as UTF-8, which it is; `--input-encoding {label}` reads it otherwise"
            ));
        }
        // UTF-8 is kept as it is, with any byte-order mark, so that spans are offsets in the file.
        Ok((NamedText { text: text.to_owned(), name: self.name }, false))
    }

    /// Whether the bytes have no byte-order mark, and are more likely in this encoding than UTF-8.
    fn needs(&self, encoding: &'static Encoding) -> bool {
        // UTF-16 and ISO-2022-JP can be valid UTF-8, but then they have zeros or escapes in them.
        let has_controls = self.bytes.iter().any(|byte| matches!(byte, 0 | 0x1B));
        let is_utf8 = str::from_utf8(&self.bytes).is_ok();
        Encoding::for_bom(&self.bytes).is_none()
            && (!is_utf8 || !encoding.is_ascii_compatible() && has_controls)
    }

    /// An error tells the user to name another encoding with `flag`.
    fn decode(self, encoding: Option<&'static Encoding>, flag: &str) -> Result<NamedText> {
        let Self { name, bytes } = self;
        let text = match encoding.filter(|_| Encoding::for_bom(&bytes).is_none()) {
            Some(encoding) => {
                let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes);
                let label = encoding.name();
                text.map(String::from).with_context(|| {
                    format!("the file is not in the {label} encoding; `{flag}` names another")
                })
            }
            None => textbook::decode(&bytes).map_err(|error| {
                anyhow!(
                    "{error}; save it as UTF-8, or name its encoding, \
                     as in `{flag} gbk` or `{flag} windows-1252`"
                )
            }),
        };
        Ok(NamedText { text: text.context(name.clone())?, name })
    }
}
