//! Finds where an `#[until]` or `#[nested]` token ends, in one pass over its text.

/// What closes a token.
#[derive(Clone, Copy)]
pub struct Closing {
    /// Ends a level.
    pub closer: &'static str,
    /// Each starts another level. `#[until]` has none.
    pub openers: &'static [&'static str],
    /// Whether ASCII letters in these match in either case.
    pub ignores_case: bool,
}

impl Closing {
    /// The length of `rest` through the closer that matches an opener before it.
    pub(super) fn len(&self, rest: &str) -> Option<usize> {
        if self.openers.is_empty() && !self.ignores_case {
            return Some(rest.find(self.closer)? + self.closer.len());
        }
        let (mut depth, mut offset) = (1_usize, 0);
        while depth > 0 {
            let here = rest.as_bytes().get(offset..)?;
            if self.starts(here, self.closer) {
                depth -= 1;
                offset += self.closer.len();
            } else if let Some(opener) = self.openers.iter().find(|it| self.starts(here, it)) {
                depth += 1;
                offset += opener.len();
            } else {
                offset += 1;
            }
        }
        Some(offset)
    }

    #[inline]
    fn starts(&self, text: &[u8], mark: &str) -> bool {
        let is_same =
            |(a, b): (&u8, u8)| *a == b || self.ignores_case && a.eq_ignore_ascii_case(&b);
        text.len() >= mark.len() && text.iter().zip(mark.bytes()).all(is_same)
    }
}
