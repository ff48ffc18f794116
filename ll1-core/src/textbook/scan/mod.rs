//! The first stage of reading: turns a text into lines of [`Unit`]s.
//!
//! It gives blanks, bars and primes one spelling each, and makes one unit of each quotation. It
//! drops LaTeX's markup, and the lines that are comments. So later stages need to know only one
//! spelling, and never look inside quotes by mistake.
//!
//! ```text
//! text     E′ \to "+" T ∣ \epsilon
//! units    E ' ␣ → ␣ Quoted(+) ␣ T ␣ | ␣ ϵ
//! ```
//!
//! `scanner` does the work, and asks `quotation`, `latex` and `enclosed` where those constructs
//! end. `unit` and `line` define the result.

mod enclosed;
mod latex;
mod line;
mod quotation;
mod scanner;
mod unit;

pub use latex::LATEX_SYMBOLS;
pub(crate) use line::{Line, shortened};
pub(crate) use scanner::scan;
pub(crate) use unit::{
    Unit, UnitKind, bracket_balance, find, has_bar, hyphenated_words, last_char, lookahead,
    name_len, span_of, split_bracketed, split_while, strip_prefix, text_of, trim, up_to_bar,
    word_set, words,
};
