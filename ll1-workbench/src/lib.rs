//! All that the `ll1` command does, with no files, terminal or threads.
//!
//! This crate is an implementation detail of the command, and its API may change in any release.
//! For a stable library of sets, tables and rewriting, use `ll1-core`.
//!
//! The caller, such as the binary in `ll1-cli`, hands over a [`GrammarInput`] and a
//! [`Console`]. The console says how wide the output is and whether it has colours, and receives
//! the output and the messages in order. A `Vec` will do for each:
//!
//! ```
//! use ll1_workbench::{Console, Format, GrammarInput, NamedText, Notation, Style, Verdict};
//!
//! let (mut output, mut messages) = (Vec::new(), Vec::new());
//! let on_message = &mut |message| messages.push(message);
//! let console = &mut Console { output: &mut output, on_message, width: 80, style: Style::Plain };
//!
//! let text = NamedText { name: "g.txt".into(), text: "S -> a S | b".into() };
//! let notation = Notation::Textbook(Default::default());
//! let input = GrammarInput { text, notation, start: None, rewrite: false, strict: false };
//!
//! assert_eq!(input.check(console)?.print(Format::Text, console)?, Verdict::Success);
//! assert_eq!(output, b"The grammar is LL(1).\n");
//! # anyhow::Ok(())
//! ```
//!
//! | To get | Call |
//! |---|---|
//! | text from the bytes of a file | [`NamedBytes`] |
//! | the diagnostics as values, even of a half-typed grammar | [`GrammarInput::check`] |
//! | the sets, the table, a trace, a tree, samples or the report | [`GrammarInput::load`] once, and then the methods of [`LoadedGrammar`] |
//! | a rewritten grammar, or a parser's source | [`GrammarInput::rewrite`], [`GrammarInput::generate`] |
//!
//! An `Err` means that the call could not be carried out, and its `{:#}` form is a message for the
//! user. If the grammar's errors are the reason, it downcasts to their [`Diagnostics`]. If ll1 finds
//! one of its own invariants broken, the message says [`BUG`].
//!
//! The caller provides the stack. Reading the Rust code in a `.ll1` file is recursive, and a deeply
//! nested action takes megabytes.
//!
//! # Inside
//!
//! ```text
//! GrammarInput ─load→ LoadedGrammar ─command→ document ─writer→ text, Markdown, LaTeX, CSV or HTML
//!                                   ─command→ JSON
//! ```
//!
//! `command/` has a module for each subcommand, and `document/` a writer for each format.
//! `clippy.toml` forbids what would tie the crate to an operating system.

#![deny(clippy::disallowed_macros, clippy::disallowed_methods, clippy::disallowed_types)]

mod analysis;
mod choices;
mod command;
mod console;
mod diagnostics;
mod document;
mod format;
mod interpreter;
mod json;
mod load;
mod named_text;
mod notes;
mod phrases;
mod rust_notation;
mod tokenizer;

pub use command::{Checked, ParseOutput, SampleOptions, Verdict};
pub use console::{Console, Message};
pub use diagnostics::Diagnostics;
pub use format::{DataFormat, Format, GrammarFormat, LatexOptions};
pub use interpreter::Interpreter;
pub use ll1_frontend::bug::{BUG, PLEASE_REPORT};
pub use ll1_frontend::file::render::Style;
pub use load::{GrammarInput, LoadedGrammar, Notation};
pub use named_text::{NamedBytes, NamedText};
