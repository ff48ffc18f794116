//! What the reader has to say: errors, and notices of the reading that it took.

use std::collections::HashMap;
use std::fmt;
use std::mem::{Discriminant, discriminant};

use super::spelling::LONGEST_NAME;

/// Why a text is not a grammar. Lines count from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// There is nothing but blank lines and comments.
    #[error("there are no rules; a rule looks like `S -> a S | ε`")]
    NoRules,
    /// The line of this number and text is not a rule.
    #[error(
        "line {0} has no arrow: `{1}`; a rule looks like `S -> a S | ε`, \
         and goes on in a line that starts with `|`"
    )]
    NoArrow(usize, String),
    /// What stands before the arrow, in the line of this number and text, is not one name.
    #[error("line {0} needs one name before its arrow: `{1}`; a name with spaces goes in `<…>`")]
    BadLeftSide(usize, String),
    /// The nonterminal in the line of this number has too long a name.
    #[error("line {0} has a name that passes the limit of {LONGEST_NAME} characters")]
    LongName(usize),
    /// The line of this number and text has its arrow twice.
    #[error(
        "line {0} has a second arrow: `{1}`; give each rule its own line, \
         or quote the arrow to make it a terminal"
    )]
    SecondArrow(usize, String),
    /// The line of this number holds a control character, or the marks of a wrong decoding.
    #[error("line {0} holds {1:?}, a sign of text that was saved or read in the wrong encoding")]
    Garbled(usize, String),
    /// The start symbol of this name has no rule.
    #[error("the start symbol `{0}` has no rule")]
    UnknownStart(String),
}

/// A place where the text could mean two things. It displays as the reading that was taken.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Notice {
    /// The first line that shows it, from 1.
    pub line: usize,
    /// The reading. The `ll1` command names the flag for each.
    #[doc(hidden)]
    pub kind: NoticeKind,
}

/// The reading that a [`Notice`] reports, with the text in question. Of each kind, only the first
/// ten are reported.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum NoticeKind {
    /// This text above the first rule, or before a rule, was passed over.
    PassedOver(String),
    /// A line with a colon was read as a rule for this name, though other rules have arrows.
    ColonRule(String),
    /// This was taken as the start symbol, though another would serve.
    Start(String),
    /// This mark ends every rule, and was not read as a terminal.
    Terminator(char),
    /// This mark ends every rule, but they are so few that it was read as a terminal.
    MaybeTerminator(char),
    /// Nothing between an arrow and a line that starts with a bar was read as ε.
    EmptyFirst,
    /// This word, like the rest, was read as symbols run together.
    Glued(String),
    /// This word was read as one terminal, though it could be symbols run together.
    Spaced(String),
    /// This was read as several terminals, though it looks like one.
    Split(String),
    /// This was read as one terminal, though it mixes names and punctuation.
    Whole(String),
    /// This was read as a terminal, though some write it for ε.
    MaybeEpsilon(String),
    /// This spelling of ε stands beside other symbols, and was dropped.
    EpsilonDropped(String),
    /// This was read as a terminal, though some write it between alternatives.
    MaybeSeparator(String),
    /// This was read as a terminal, though some write it for the end of input.
    MaybeEndMarker(String),
    /// The end of input got this name, because a terminal has its usual one.
    EndMarkerRenamed(String),
    /// This was read as a terminal, though it looks like a comment or a shorthand.
    MaybeRemark(String),
    /// This looks like a nonterminal, but has no rule and was read as a terminal.
    NoRule(String),
    /// This name was read as a terminal where it has no angle brackets.
    Unbracketed(String),
    /// The angle brackets around this nonterminal were not read as terminals.
    Bracketed(String),
    /// This was read as a terminal, though it looks like EBNF.
    MaybeEbnf(String),
    /// Brackets that open with this wrap every right side, and were read as terminals.
    Wrapped(String),
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use NoticeKind::*;
        write!(f, "line {}: ", self.line)?;
        match &self.kind {
            PassedOver(text) => write!(f, "passed over `{text}`, which is not a rule"),
            ColonRule(name) => write!(f, "read `{name}:` as a rule, though others have arrows"),
            Start(name) => write!(f, "took `{name}` as the start symbol"),
            Terminator(mark) => write!(f, "read the `{mark}` that ends each rule as punctuation"),
            MaybeTerminator(mark) => {
                write!(f, "read the `{mark}` that ends each rule as a terminal")
            }
            EmptyFirst => write!(f, "read the gap between the arrow and the first bar as ε"),
            Glued(word) => write!(f, "read `{word}` as symbols run together"),
            Spaced(word) | Whole(word) => write!(f, "read `{word}` as one terminal"),
            Split(word) => write!(f, "read `{word}` as several terminals"),
            MaybeEpsilon(it) => write!(f, "read `{it}` as a terminal, not as the empty string ε"),
            EpsilonDropped(it) => write!(f, "read `{it}` as empty, though symbols stand beside it"),
            MaybeSeparator(it) => write!(f, "read `{it}` as a terminal, not as \"or\""),
            MaybeEndMarker(it) => write!(f, "read `{it}` as a terminal, not as the end of input"),
            EndMarkerRenamed(it) => {
                write!(f, "a terminal has the end marker's name, so the end of input is `{it}`")
            }
            MaybeRemark(it) => write!(f, "read `{it}` as a terminal, not as a comment or a range"),
            NoRule(name) => write!(f, "read `{name}` as a terminal, since it has no rule"),
            Unbracketed(name) => write!(f, "read `{name}` as a terminal, not as `<{name}>`"),
            Bracketed(name) => write!(f, "read `<{name}>` as the nonterminal `{name}` alone"),
            MaybeEbnf(it) => write!(f, "read `{it}` as a terminal, though it looks like EBNF"),
            Wrapped(it) => {
                write!(f, "read the `{it}` brackets that wrap every right side as terminals")
            }
        }
    }
}

const MOST_OF_A_KIND: usize = 10;

/// Collects notices, each once.
#[derive(Default)]
pub(super) struct Notices {
    all: Vec<Notice>,
    counts: HashMap<Discriminant<NoticeKind>, usize>,
}

impl Notices {
    pub fn add(&mut self, line: usize, kind: NoticeKind) {
        let count = self.counts.entry(discriminant(&kind)).or_default();
        if *count < MOST_OF_A_KIND && self.all.iter().all(|notice| notice.kind != kind) {
            *count += 1;
            self.all.push(Notice { line, kind });
        }
    }

    pub fn finish(mut self) -> Vec<Notice> {
        self.all.sort_by_key(|notice| notice.line);
        self.all
    }
}
