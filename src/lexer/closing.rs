//! Finds where an `#[until]` or `#[nested]` token ends, in one pass over its text.
//!
//! For a nested comment, once the pattern has matched the first `/*`:
//!
//! ```text
//! rest    a /* b */ c */ d
//! depth   1 2    1    0       the token takes all but ` d`
//! ```

use ll1_format::Closing;

/// The length of `rest` up to and including the closer that matches an opener before `rest`.
pub(super) fn closed_len(closing: Closing, rest: &str) -> Option<usize> {
    let Closing { closer, openers, ignores_case } = closing;
    if openers.is_empty() && !ignores_case {
        return Some(rest.find(closer)? + closer.len());
    }
    let is_same = |(a, b): (&u8, u8)| *a == b || ignores_case && a.eq_ignore_ascii_case(&b);
    let starts_with = |text: &[u8], mark: &str| {
        text.len() >= mark.len() && text.iter().zip(mark.bytes()).all(is_same)
    };
    let (mut depth, mut offset) = (1_usize, 0);
    while depth > 0 {
        let here = rest.as_bytes().get(offset..)?;
        if starts_with(here, closer) {
            depth -= 1;
            offset += closer.len();
        } else if let Some(opener) = openers.iter().find(|opener| starts_with(here, opener)) {
            depth += 1;
            offset += opener.len();
        } else {
            offset += 1;
        }
    }
    Some(offset)
}
