//! Reads the Rust inside a grammar: types, patterns, guards and paths.
//!
//! The reader does not parse this Rust. It only finds where a piece ends, and keeps the tokens
//! with the user's spans, so that rustc's errors point into the grammar. For example, the type in
//! `rule a -> Box<dyn Iterator<Item = u8>> = …` ends at the first `=` outside angle brackets.

use proc_macro2::TokenStream;

use super::cursor::Cursor;
use super::grouping::{RustKind, made_visible};
use super::reader::{Fallible, Reader};
use super::rust_tokens::{flattened, nests_deeper, type_complexity};
use crate::diagnostic::{Code, Diagnostic};
use crate::location::Loc;

// syn, and our own passes over Rust tokens, recurse on nesting. These limits keep them from
// overflowing the stack.
const MAX_TOKENS: usize = 1_000;
const MAX_BRACKETS_DEPTH: usize = 32;
const MAX_TYPE_COMPLEXITY: usize = 100;

impl Reader {
    /// Reads a type, up to the `=`, `:` or `;` after it.
    pub(super) fn ty(&mut self, cursor: &mut Cursor) -> Fallible<TokenStream> {
        let (start, mut depth) = (cursor.position, 0_usize);
        self.rust_until(cursor, "a type", RustKind::Type, |cursor| {
            depth = (depth + usize::from(cursor.sees("<"))).saturating_sub(cursor.sees(">").into());
            let colon = cursor.sees("::=") || (cursor.sees(":") && !cursor.sees("::"));
            let next_declaration = cursor.position > start && cursor.sees_declaration();
            depth == 0 && (cursor.sees("=") || colon || next_declaration)
        })
    }

    /// Reads a piece of Rust, up to the first token at which `ends` holds, or to the next `;`.
    /// If the piece is empty, the error says that `what` was expected.
    pub(super) fn rust_until(
        &mut self,
        cursor: &mut Cursor,
        what: &str,
        kind: RustKind,
        ends: impl FnMut(&Cursor) -> bool,
    ) -> Fallible<TokenStream> {
        let start = cursor.position;
        self.skip_rust(cursor, what, ends)?;
        let grouped = cursor.grouped_since(start);
        self.check_size(cursor, start, &grouped.iter().cloned().collect())?;
        let (tokens, loc) = (made_visible(grouped, kind), self.since(cursor, start));
        if kind == RustKind::Type && type_complexity(&tokens) > MAX_TYPE_COMPLEXITY {
            let error = Diagnostic::new(Code::Limit, loc, "this type is too complex");
            return Err(error.help("give it a name with `type`, outside the grammar"));
        }
        self.validate(&tokens, kind, loc)?;
        Ok(tokens)
    }

    /// Moves past the tokens that [`rust_until`](Self::rust_until) would read, and checks only
    /// their size.
    pub(super) fn skip_rust(
        &mut self,
        cursor: &mut Cursor,
        what: &str,
        mut ends: impl FnMut(&Cursor) -> bool,
    ) -> Fallible<()> {
        let start = cursor.position;
        while !cursor.is_done() && !cursor.sees(";") && !ends(cursor) {
            // `ends` must not see the `>` of an arrow, or the second colon of a path.
            if !cursor.eat("->") && !cursor.eat("::") {
                cursor.advance();
            }
        }
        if cursor.position == start {
            return Err(self.expected(cursor, what));
        }
        self.check_size(cursor, start, &cursor.since(start))
    }

    /// Checks the limits on `tokens`, which were read from the position `start` on.
    pub(super) fn check_size(
        &mut self,
        cursor: &Cursor,
        start: usize,
        tokens: &TokenStream,
    ) -> Fallible<()> {
        let message = if flattened(tokens).nth(MAX_TOKENS).is_some() {
            format!("this piece of Rust has more than {MAX_TOKENS} tokens")
        } else if nests_deeper(tokens, MAX_BRACKETS_DEPTH) {
            format!("this piece of Rust has brackets more than {MAX_BRACKETS_DEPTH} deep")
        } else {
            return Ok(());
        };
        Err(Diagnostic::new(Code::Limit, self.since(cursor, start), message))
    }

    /// In a file, checks that the tokens at `loc` are valid Rust. In the macro, rustc does that.
    #[cfg_attr(not(feature = "file"), allow(unused_variables))]
    pub(super) fn validate(
        &mut self,
        rust: &TokenStream,
        kind: RustKind,
        loc: Loc,
    ) -> Fallible<()> {
        #[cfg(feature = "file")]
        if self.medium == super::reader::Medium::File
            && let Some(error) = super::validate::error_in(rust, kind)
        {
            let (is_type, span) = (kind == RustKind::Type, error.span());
            let message =
                if is_type { "this is not a Rust type" } else { "this is not valid Rust" };
            // An error at the end of the piece has no token to point at.
            let marks_all = is_type || span.byte_range().is_empty();
            let loc = if marks_all { loc } else { self.locations.add(self.file, span, span) };
            return Err(Diagnostic::new(Code::Syntax, loc, message).here(error.to_string()));
        }
        Ok(())
    }
}
