//! Conditions, and the gaps between tokens that they ask about.

use std::fmt::{self, Display, Formatter};

use super::TokenId;

/// What is skipped before a token, or before the end of input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gap {
    /// No text.
    Nothing,
    /// Some text without a line feed.
    Blanks,
    /// Some text with a line feed.
    LineFeed,
}

/// A condition on the kind of the next token.
#[derive(Clone, Debug)]
pub struct Peek {
    /// Whether it is `!`, and not `&`.
    pub negated: bool,
    /// The kinds that it names.
    pub tokens: Vec<TokenId>,
}

/// A condition that is written as an attribute.
#[derive(Clone, Copy, Debug)]
pub enum Guard {
    /// `#[adjacent]`
    Adjacent,
    /// `#[same_line]`
    SameLine,
    /// `#[new_line]`
    NewLine,
    /// A `#[when]` that asks for one case of a token's letter.
    When {
        /// Whether that is the upper case.
        upper: bool,
    },
}

impl Gap {
    /// The kind of some skipped text.
    pub fn of(skipped: &str) -> Self {
        match skipped {
            "" => Self::Nothing,
            _ if skipped.contains('\n') => Self::LineFeed,
            _ => Self::Blanks,
        }
    }
}

impl Display for Guard {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Adjacent => "#[adjacent]",
            Self::SameLine => "#[same_line]",
            Self::NewLine => "#[new_line]",
            Self::When { upper: true } => "#[when(|text| text.contains(char::is_uppercase))]",
            Self::When { upper: false } => "#[when(|text| !text.contains(char::is_uppercase))]",
        })
    }
}
