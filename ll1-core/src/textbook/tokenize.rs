//! Splits an input into the terminals of a textbook grammar. Each terminal matches its own name.
//!
//! ```text
//! terminals    id  =  ==
//! input        id== id
//! tokens       id  ==  id  $
//! ```

use std::ops::Range;

use super::trie::Trie;
use crate::{Grammar, TerminalId};

/// One token of the input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token {
    /// Its terminal, or `None` for a character at which no terminal matches.
    pub terminal: Option<TerminalId>,
    /// Where it is in the input, in bytes.
    pub span: Range<usize>,
}

/// Splits text by longest match over the names of the terminals, and skips blanks.
///
/// The last token is always [`TerminalId::END`]. The text may end with its name, usually `$`, but
/// need not.
///
/// ```
/// use ll1_core::textbook::{self, Options};
///
/// let grammar = textbook::read("S -> id = id | id == id", &Options::default())?.grammar;
/// let tokens = textbook::tokenize(&grammar, "id== id");
/// let names = tokens.iter().filter_map(|token| Some(grammar.name(token.terminal?)));
/// assert!(names.eq(["id", "==", "id", "$"]));
/// # Ok::<(), textbook::ReadError>(())
/// ```
pub fn tokenize(grammar: &Grammar, text: &str) -> Vec<Token> {
    let names: Trie<_> = grammar.terminals().skip(1).map(|id| (grammar.name(id), id)).collect();
    let mut tokens = Vec::new();
    let mut at = 0;
    let end = text.trim_end().len();
    while let Some(c) = text[at..].chars().next() {
        let (terminal, len) = match names.prefixes(&text[at..]).last() {
            Some((terminal, len)) => (Some(terminal), len),
            None if c.is_whitespace() || c == '\u{FEFF}' => {
                at += c.len_utf8();
                continue;
            }
            None if text[at..end] == *grammar.name(TerminalId::END) => break,
            None => (None, c.len_utf8()),
        };
        tokens.push(Token { terminal, span: at..at + len });
        at += len;
    }
    tokens.push(Token { terminal: Some(TerminalId::END), span: at..at.max(end) });
    tokens
}
