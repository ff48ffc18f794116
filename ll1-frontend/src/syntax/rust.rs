//! Reads the Rust inside a grammar: types, patterns, guards and paths.
//!
//! The reader does not parse this Rust. It only finds where a piece ends, and keeps the tokens
//! with the user's spans, so that rustc's errors point into the grammar. For example, the type in
//! `rule a -> Box<dyn Iterator<Item = u8>> = …` ends at the first `=` outside angle brackets.

use proc_macro2::TokenStream;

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

/// Says whether a piece of Rust ends before the reader's next token.
type IsEnd<'a> = &'a mut dyn FnMut(&Reader<'_>) -> bool;

impl Reader<'_> {
    /// Reads a type, up to the `=`, `:` or `;` after it.
    pub(super) fn ty(&mut self) -> Fallible<TokenStream> {
        let (start, mut depth) = (self.position, 0_usize);
        self.rust_until("a type", RustKind::Type, &mut |next| {
            depth = (depth + usize::from(next.sees("<"))).saturating_sub(next.sees(">").into());
            let colon = next.sees("::=") || (next.sees(":") && !next.sees("::"));
            let declaration = next.position > start && next.sees_declaration();
            depth == 0 && (next.sees("=") || colon || declaration)
        })
    }

    /// Reads a piece of Rust, up to the first token at which `ends` holds, or to the next `;`.
    /// If the piece is empty, the error says that `what` was expected.
    pub(super) fn rust_until(
        &mut self,
        what: &str,
        kind: RustKind,
        ends: IsEnd<'_>,
    ) -> Fallible<TokenStream> {
        let start = self.position;
        self.skip_rust(what, ends)?;
        let (grouped, loc) = (self.grouped_since(start), self.loc_since(start));
        check_size(&grouped.iter().cloned().collect(), loc)?;
        let tokens = made_visible(grouped, kind);
        if kind == RustKind::Type && type_complexity(&tokens) > MAX_TYPE_COMPLEXITY {
            let error = Diagnostic::new(Code::Limit, loc, "this type is too complex");
            return Err(error.help("give it a name with `type`, outside the grammar"));
        }
        self.validate(&tokens, kind, loc)?;
        Ok(tokens)
    }

    /// Reads the path of a function, such as `lexing::raw_string`, which must take all the tokens.
    pub(super) fn path(&mut self) -> Option<TokenStream> {
        self.eat("::");
        self.eat_ident()?;
        while self.eat("::") {
            if self.sees("<") {
                // rustc checks the generic arguments.
                self.position = self.tokens.len();
            } else {
                self.eat_ident()?;
            }
        }
        self.is_done().then(|| self.tokens_since(0))
    }

    /// Moves past the tokens that [`rust_until`](Self::rust_until) would read, and checks only
    /// their size.
    pub(super) fn skip_rust(&mut self, what: &str, ends: IsEnd<'_>) -> Fallible<()> {
        let start = self.position;
        while !self.is_done() && !self.sees(";") && !ends(self) {
            // `ends` must not see the `>` of an arrow, or the second colon of a path.
            if !self.eat("->") && !self.eat("::") {
                self.advance();
            }
        }
        if self.position == start {
            return Err(self.expected(what));
        }
        check_size(&self.tokens_since(start), self.loc_since(start))
    }

    /// In a file, checks that the tokens at `loc` are valid Rust. In the macro, rustc does that.
    pub(super) fn validate(
        &mut self,
        rust: &TokenStream,
        kind: RustKind,
        loc: Loc,
    ) -> Fallible<()> {
        let found = self.parsed.error_in_rust.and_then(|find| find(rust, kind));
        let Some(error) = found else { return Ok(()) };
        let (is_type, span) = (kind == RustKind::Type, error.span());
        let message = if is_type { "this is not a Rust type" } else { "this is not valid Rust" };
        // An error at the end of the piece has no token to point at.
        let loc = if is_type || span.source_text().is_none() { loc } else { self.loc_of(span) };
        Err(Diagnostic::new(Code::Syntax, loc, message).here(error.to_string()))
    }
}

/// Checks the limits on a piece of Rust, which stands at `loc`.
pub(super) fn check_size(tokens: &TokenStream, loc: Loc) -> Fallible<()> {
    let excess = if flattened(tokens).nth(MAX_TOKENS).is_some() {
        format!("more than {MAX_TOKENS} tokens")
    } else if nests_deeper(tokens, MAX_BRACKETS_DEPTH) {
        format!("brackets more than {MAX_BRACKETS_DEPTH} deep")
    } else {
        return Ok(());
    };
    Err(Diagnostic::new(Code::Limit, loc, format!("this piece of Rust has {excess}")))
}
