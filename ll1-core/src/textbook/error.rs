//! The errors of reading.

use super::spelling::MAX_NAME_LEN;

/// Why a text is not a grammar. Lines count from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// There is nothing but blank lines and comments.
    #[error("there are no rules; a rule looks like `S -> a S | ε`")]
    NoRules,
    /// A line is not a rule. The fields are its number and its text.
    #[error(
        "line {0} has no arrow: `{1}`; a rule looks like `S -> a S | ε`, \
         and goes on in a line that starts with `|`"
    )]
    NoArrow(usize, String),
    /// A line does not have exactly one name before its arrow. The fields are its number and its
    /// text.
    #[error("line {0} needs one name before its arrow: `{1}`; a name with spaces goes in `<…>`")]
    BadLeftSide(usize, String),
    /// The line with this number defines a nonterminal whose name is too long.
    #[error("line {0} has a name that passes the limit of {MAX_NAME_LEN} characters")]
    LongName(usize),
    /// A line has two arrows. The fields are its number and its text.
    #[error(
        "line {0} has a second arrow: `{1}`; give each rule its own line, \
         or quote the arrow to make it a terminal"
    )]
    SecondArrow(usize, String),
    /// A line holds a control character, or characters that a wrong decoding leaves. The fields are
    /// its number and those characters.
    #[error("line {0} holds {1:?}, a sign of text that was saved or read in the wrong encoding")]
    Garbled(usize, String),
    /// The start symbol, which has this name, has no rule.
    #[error("the start symbol `{0}` has no rule")]
    UnknownStart(String),
    /// A bracket of EBNF has no partner. The fields are the number of its line and the bracket.
    #[error("line {0} has a `{1}` with no partner; add one, or quote it to make it a terminal")]
    UnpairedBracket(usize, char),
    /// A line is invalid in EBNF or in yacc. The fields are its number and a description of the
    /// error.
    #[error("line {0} {1}")]
    Malformed(usize, String),
}

impl ReadError {
    /// The line that the error is about, if there is one.
    pub(crate) fn line(&self) -> Option<usize> {
        match *self {
            Self::NoRules | Self::UnknownStart(_) => None,
            Self::NoArrow(line, _)
            | Self::BadLeftSide(line, _)
            | Self::LongName(line)
            | Self::SecondArrow(line, _)
            | Self::Garbled(line, _)
            | Self::UnpairedBracket(line, _)
            | Self::Malformed(line, _) => Some(line),
        }
    }
}
