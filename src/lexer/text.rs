//! Lexes text with a generated lexer: its code where that is sure, and its automaton elsewhere.

use core::marker::PhantomData;

use super::context::Context;
use super::scanner::intersect;
use super::{Automaton, Scanner};
use crate::engine::{Kind, Lexeme, Place, Source};
use crate::error::Fault;

/// A generated lexer.
pub trait Lexer {
    /// The whole lexer, as data.
    const AUTOMATON: &'static Automaton;

    /// Whether a scan can fail after reading any number of bytes beyond a shorter token.
    const FALLS_BACK_FAR: bool;

    /// The token at `from`, or one of kind [`Lexeme::UNSURE`] that says where to start again.
    /// Unless `KEEP_SKIPS`, it passes over skipped text first.
    fn quick<const KEEP_SKIPS: bool>(bytes: &[u8], from: usize) -> Lexeme;

    /// Calls the `#[scan]` function of a kind.
    fn scan(_kind: Kind, _matched: &str, _rest: &str) -> Option<usize> {
        None
    }
}

/// The tokens of a text.
pub struct Text<L> {
    scanner: Scanner,
    context: Context,
    expectations: &'static [u64],
    lexer: PhantomData<L>,
}

impl<L: Lexer> Text<L> {
    /// For contextual tokens, `expectations` holds two sets for each state of the parser: the
    /// tokens that it takes, and those that it leaves to the state below.
    #[inline(always)]
    pub fn new(expectations: &'static [u64]) -> Self {
        let scanner = Scanner::new(L::AUTOMATON, L::scan);
        Self { scanner, context: Context::default(), expectations, lexer: PhantomData }
    }

    /// The lexeme at `from`. It may be skipped text even without `KEEP_SKIPS`.
    #[inline(always)]
    pub(crate) fn lexeme<const KEEP_SKIPS: bool>(
        &mut self,
        input: &str,
        mut from: usize,
        place: Place<'_>,
    ) -> Lexeme {
        let needs_care = (L::FALLS_BACK_FAR && from < self.scanner.careful_until)
            || matches!(&L::AUTOMATON.contexts, Some(contexts)
            if !contexts.verbatim.is_empty() && intersect(
                self.context.expected(self.expectations, contexts.words, place),
                contexts.verbatim,
            ));
        if !needs_care {
            let found = L::quick::<KEEP_SKIPS>(input.as_bytes(), from);
            if found.kind != Lexeme::UNSURE {
                return found;
            }
            from = found.start;
        }
        let expected = match &L::AUTOMATON.contexts {
            Some(contexts) => self.context.expected(self.expectations, contexts.words, place),
            None => &[],
        };
        self.scanner.lexeme(input, from, expected)
    }
}

impl<L: Lexer> Source for Text<L> {
    #[inline(always)]
    fn next(&mut self, input: &str, mut from: usize, place: Place<'_>) -> Lexeme {
        loop {
            let found = self.lexeme::<false>(input, from, place);
            if found.kind <= L::AUTOMATON.invalid {
                return found;
            }
            from = found.end;
        }
    }

    #[inline(always)]
    fn popped(&mut self, len: usize) {
        if L::AUTOMATON.contexts.is_some() {
            self.context.popped(len);
        }
    }

    fn fault(&mut self, input: &str, invalid: Lexeme) -> Fault {
        self.scanner.fault(input, invalid)
    }
}
