//! What generated code calls, with one module for each format.
//!
//! Users commit generated parsers, so once a format is released, its items and the encodings of
//! its tables never change.

/// Format 2, which is what the generator writes. It adds a [`Wording`](v2::Wording) and
/// [`Choices`](v2::Choices) to format 1.
#[allow(missing_docs)]
pub mod v2 {
    pub use alloc::collections::VecDeque;
    pub use alloc::vec::Vec;

    pub use ll1_format::tree::{ABANDON, CLOSE, OPEN, REOPEN, TAKE_TOKEN};
    pub use ll1_format::{Keyword, Kinds};

    pub use crate::engine::{At, Buffer, Runner, Stack, parse};
    pub use crate::error::{BoxError, action_error};
    pub use crate::lexer::{
        Class, Classify, External, KindOfWord, Lexer, Text, is_in, skip_blanks, skip_until,
        skip_while,
    };
    pub use crate::lookahead::{Parser, parse_ahead};
    pub use crate::token::Lexeme;
    pub use crate::tree::builder::{Ahead, Builder};
    pub use crate::tree::parse::{
        parse_external, parse_external_ahead, parse_text, parse_text_ahead,
    };

    // Generated tables are constants, so all that they borrow lasts for ever.
    pub type Automaton = ll1_format::Automaton<'static>;
    pub type Choices = ll1_format::Choices<'static>;
    pub type Closing = ll1_format::Closing<'static>;
    pub type Contexts = ll1_format::Contexts<'static>;
    pub type Entry = ll1_format::Entry<'static>;
    pub type Extension = ll1_format::Extension<'static>;
    pub type Keywords = ll1_format::Keywords<'static>;
    pub type NamedRule = ll1_format::NamedRule<'static>;
    pub type Program = ll1_format::Program<'static>;
    pub type Table = ll1_format::Table<'static>;
    pub type Wording = ll1_format::Wording<'static>;

    /// Drops a value that nothing uses.
    #[inline(always)]
    pub fn discard<T>(_value: T) {}

    /// Calls the closure of a `#[when]`, whose argument thereby needs no type.
    #[inline(always)]
    pub fn ask<'input>(text: &'input str, when: impl FnOnce(&'input str) -> bool) -> bool {
        when(text)
    }

    /// Copies a param for an action. Its name explains rustc's error.
    #[inline(always)]
    pub fn param_must_be_copy_or_a_mutable_reference<T: Copy>(param: &T) -> T {
        *param
    }
}

/// Format 1.
pub mod v1 {
    use core::ops::Range;

    use ll1_format::{Run, State};

    use super::v2::{self, Wording};
    pub use super::v2::{
        Ahead, At, Automaton, BoxError, Buffer, Builder, Class, Classify, Closing, Contexts, Entry,
        Extension, External, Keyword, Keywords, KindOfWord, Kinds, Lexeme, Lexer, Program, Runner,
        Stack, Table, Text, Vec, VecDeque, action_error, discard, is_in,
        param_must_be_copy_or_a_mutable_reference, skip_blanks, skip_until, skip_while,
    };
    use crate::Error;
    use crate::engine::TokenSource;
    use crate::tree::Tree;

    /// [`v2::parse`] with no wording.
    #[inline(always)]
    pub fn parse<S: TokenSource>(
        table: &Table,
        start: State,
        input: &str,
        source: &mut S,
        perform: impl FnMut(Run, At, &mut S) -> Result<(), Error>,
    ) -> Result<(), Error> {
        v2::parse(table, &Wording::NONE, start, input, source, perform)
    }

    /// [`v2::parse_text`] with no wording.
    #[inline(always)]
    pub fn parse_text<'input, L: Lexer, R, T>(
        entry: &Entry,
        kinds: &'static Kinds<R, T>,
        input: &'input str,
        unrolled: impl Fn(Run, &mut Builder, Ahead) -> bool,
    ) -> Tree<'input, R, T> {
        v2::parse_text::<L, R, T>(entry, &Wording::NONE, kinds, input, unrolled)
    }

    /// [`v2::parse_external`] with no wording.
    pub fn parse_external<'input, G: Classify<U>, U, E: Into<BoxError>, R, T>(
        entry: &Entry,
        kinds: &'static Kinds<R, T>,
        input: &'input str,
        tokens: impl IntoIterator<Item = (Result<U, E>, Range<usize>)>,
    ) -> Tree<'input, R, T> {
        v2::parse_external::<G, U, E, R, T>(entry, &Wording::NONE, kinds, input, tokens)
    }
}
