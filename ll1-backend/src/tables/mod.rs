//! Encodes automata in the format that `ll1::__private::v2` reads. The runtime explains each field.

mod lexer;
mod parser;
mod runs;
mod wording;

pub use lexer::ContextTables;
pub use lexer::LexerTables;
pub use parser::ParserTables;
pub(crate) use parser::{Parser, encode};
pub(crate) use runs::Target;
pub use wording::WordingTables;

/// A set of numbers as `words` words of bits.
pub(crate) fn bits(words: usize, members: impl IntoIterator<Item = usize>) -> Vec<u64> {
    let mut set = vec![0; words];
    for it in members {
        set[it / 64] |= 1 << (it % 64);
    }
    set
}
