//! The fourth stage of reading: splits the right sides into symbols, and so gives productions.
//!
//! | Step | What it gives for `E→TE'\|'('E')'` and `E'→+E\|e` and `T→id` |
//! |---|---|
//! | `alternatives` | the *pieces* of each alternative, such as `Word(TE')` |
//! | `vocabulary`, `hyphens` | the known names `E`, `E'`, `T`, `id` and `num`, by which a word is split |
//! | `spacing` | that the symbols of this text are glued together |
//! | `productions` | the symbols of each alternative, such as `T E'` |
//! | `doubts` | a notice that the terminal `e` may be ε |

mod alternatives;
mod doubts;
mod hyphens;
mod productions;
mod spacing;
mod vocabulary;

pub(crate) use alternatives::{Alternative, Piece, split};
pub(crate) use productions::{finish, productions};
