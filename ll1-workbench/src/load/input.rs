//! A grammar as the caller gives it.

use ll1_core::textbook;

use crate::named_text::NamedText;

/// The text of a grammar, and how to read it.
#[derive(Clone)]
pub struct GrammarInput {
    /// The text.
    pub text: NamedText,
    /// What it is written in.
    pub notation: Notation,
    /// The start symbol, in place of the one that the text gives.
    pub start: Option<String>,
    /// Whether to remove left recursion and common prefixes first.
    pub rewrite: bool,
    /// Whether a doubt about the reading is an error.
    pub strict: bool,
}

/// What a grammar is written in.
#[derive(Clone, PartialEq, Eq)]
pub enum Notation {
    /// The notation of `.ll1` files and of the macro.
    Rust,
    /// The textbook's notation, EBNF or yacc's. [`GrammarInput::start`] replaces the option `start`.
    Textbook(textbook::Options),
}
