//! The subcommands, each in a file or a folder of its own.
//!
//! Each is a method of [`GrammarInput`](crate::GrammarInput) or of
//! [`LoadedGrammar`](crate::LoadedGrammar). Most describe their output twice, as a
//! [`document`](crate::document) for people and as fields of JSON for programs, and let
//! [`print`](mod@print) choose between the two.

mod check;
mod explain;
mod generate;
mod parse;
mod print;
mod profile;
mod report;
mod sample;
mod sets;
mod show;
mod table;
mod trace;

pub use check::Checked;
pub use parse::ParseOutput;
pub use print::Verdict;
pub use sample::SampleOptions;
