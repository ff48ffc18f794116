//! The subcommands, as methods of [`GrammarInput`](crate::GrammarInput) and
//! [`LoadedGrammar`](crate::LoadedGrammar). Each chooses a view of the grammar, and prints it.

mod check;
mod generate;
mod inspect;
mod print;
mod sentences;

pub use check::Checked;
pub use print::Verdict;
