//! Turns a file's bytes into text. A byte-order mark chooses the encoding. Without one the file must
//! be UTF-8, because a wrong guess would silently change the grammar.

use std::fmt;

/// Why [`decode`] gave no text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DecodeError {
    /// The bytes are in some other encoding, such as a legacy code page.
    NotUtf8 {
        /// The first line that is not valid UTF-8, counted from 1.
        line: usize,
    },
    /// The byte-order mark says UTF-16, but the rest is not valid UTF-16.
    BrokenUtf16,
    /// The text holds a NUL character. No grammar does, so the file is binary or in another encoding.
    ZeroBytes,
}

// This is not derived: build scripts decode files too, and should not wait for `thiserror` to build.
impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotUtf8 { line } => {
                write!(f, "line {line} is not in the UTF-8 encoding; it may be in a legacy code page")
            }
            Self::BrokenUtf16 => f.write_str(
                "the file is marked as being in the UTF-16 encoding, but is cut short or damaged",
            ),
            Self::ZeroBytes => f.write_str(
                "the file is not text, or its encoding is UTF-32, or UTF-16 with no byte-order mark",
            ),
        }
    }
}

impl std::error::Error for DecodeError {}

/// Decodes UTF-8, or UTF-16 with a byte-order mark. The mark is not part of the text.
///
/// ```
/// use ll1_core::textbook::{DecodeError, decode};
///
/// assert_eq!(decode(b"\xFF\xFES\0:\0\xB5\x03")?, "S:ε");
/// assert_eq!(decode(b"S -> a\nS -> \xA6\xC5"), Err(DecodeError::NotUtf8 { line: 2 }));
/// # Ok::<(), DecodeError>(())
/// ```
///
/// # Errors
///
/// Fails on any other encoding.
pub fn decode(bytes: &[u8]) -> Result<String, DecodeError> {
    match bytes {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => utf8(rest),
    }
}

fn utf8(bytes: &[u8]) -> Result<String, DecodeError> {
    if bytes.contains(&0) {
        return Err(DecodeError::ZeroBytes);
    }
    str::from_utf8(bytes).map(str::to_owned).map_err(|error| {
        let line = bytes[..error.valid_up_to()].split(|&byte| byte == b'\n').count();
        DecodeError::NotUtf8 { line }
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, DecodeError> {
    let (pairs, []) = bytes.as_chunks() else { return Err(DecodeError::BrokenUtf16) };
    if pairs.contains(&[0, 0]) {
        return Err(DecodeError::ZeroBytes);
    }
    let text: Result<_, _> = char::decode_utf16(pairs.iter().copied().map(unit)).collect();
    text.map_err(|_| DecodeError::BrokenUtf16)
}
