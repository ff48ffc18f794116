//! Lexes text with a generated lexer. It tries the fast lexer, and runs the automaton wherever the
//! fast lexer is unsure or must not be used.
//!
//! With `skip " "` and `token NAME = r"\w+"`, the fast lexer reads ` abc` by itself. In ` abé` it
//! may have no code for the `é`. It then answers "unsure", and the automaton starts again at the `a`.

use core::marker::PhantomData;

use ll1_format::bits::intersect;
use ll1_format::{Automaton, Kind, work};

use super::context::{Context, Expects};
use super::scanner::Scanner;
use crate::engine::{StackView, TokenSource};
use crate::error::TokenDetails;
use crate::token::{Lexeme, TokenSet};

/// A generated lexer.
pub trait Lexer {
    /// The whole lexer, as data.
    const AUTOMATON: &'static Automaton<'static>;

    /// Whether a scan can fail after reading many bytes beyond a shorter token.
    const FALLS_BACK_FAR: bool;

    /// The fast lexer. It gives the token at `from`, or one of kind [`Lexeme::UNSURE`] that spans
    /// the text that was read. Unless `KEEP_SKIPS`, it may pass over skipped text first.
    fn quick<const KEEP_SKIPS: bool>(bytes: &[u8], from: usize) -> Lexeme;

    /// Calls the `#[scan]` function of a kind.
    fn scan(_kind: Kind, _matched: &str, _rest: &str) -> Option<usize> {
        None
    }
}

/// The tokens of a text.
pub struct Text<L> {
    scanner: Scanner<'static>,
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

    /// The next token. With `KEEP_SKIPS`, `skipped` gets all the skipped text before it.
    #[inline(always)]
    pub(crate) fn token<const KEEP_SKIPS: bool>(
        &mut self,
        input: &str,
        mut from: usize,
        mut parser: impl Expects,
        mut skipped: impl FnMut(Lexeme),
    ) -> Lexeme {
        let before = |offset| input.as_bytes().get(..offset).unwrap_or_default();
        loop {
            let mut found = if !self.needs_automaton(from, &mut parser, before(from)) {
                L::quick::<KEEP_SKIPS>(input.as_bytes(), from)
            } else {
                Lexeme { kind: Lexeme::UNSURE, start: from, end: from }
            };
            work::count(found.end - from);
            if found.kind < L::AUTOMATON.invalid {
                return found;
            }
            if found.kind == Lexeme::UNSURE {
                let expected = match &L::AUTOMATON.contexts {
                    Some(contexts) => parser.tokens(
                        &mut self.context,
                        self.expectations,
                        contexts.words,
                        before(found.start),
                    ),
                    None => &[],
                };
                let read_until = found.end;
                (found.kind, found.end) = self.scanner.kind_and_end(input, found.start, expected);
                if L::FALLS_BACK_FAR {
                    self.scanner.note_wasted(found.end..read_until);
                }
                if found.kind <= L::AUTOMATON.invalid {
                    return found;
                }
            }
            skipped(found);
            from = found.end;
        }
    }

    /// Whether the fast lexer must leave this token to the automaton.
    #[inline(always)]
    fn needs_automaton(&mut self, from: usize, parser: &mut impl Expects, before: &[u8]) -> bool {
        if L::FALLS_BACK_FAR && from < self.scanner.automaton_until {
            return true;
        }
        match &L::AUTOMATON.contexts {
            Some(contexts) if !contexts.verbatim.is_empty() => {
                let expected =
                    parser.tokens(&mut self.context, self.expectations, contexts.words, before);
                intersect(expected, contexts.verbatim)
            }
            _ => false,
        }
    }
}

impl<L: Lexer> TokenSource for Text<L> {
    #[inline(always)]
    fn next(&mut self, input: &str, from: usize, view: StackView<'_>) -> Lexeme {
        self.token::<false>(input, from, view, |_| {})
    }

    #[inline(always)]
    fn explain(&mut self, input: &str, found: Lexeme, expected: &TokenSet) -> TokenDetails {
        self.scanner.explain(input, found, expected)
    }
}
