//! Reads the tokens of a parser that has choices, and keeps those that it has read ahead.

use alloc::collections::VecDeque;

use ll1_format::choices::Gap;

use super::expected::LexerSets;
use super::graph::{Graph, Reading};
use crate::engine::TokenSource;
use crate::error::BoxError;
use crate::lexer::{Classify, Context, Expects, External, Lexer, Text};
use crate::token::Lexeme;

/// A source that can be read for several readings at once.
pub trait ReadAhead: TokenSource {
    /// The token after byte `from` that is not skipped, and its index in the tree, if there is one.
    fn read(&mut self, input: &str, from: usize, expecting: Expecting<'_, '_>) -> (Lexeme, u32);
}

impl<L: Lexer> ReadAhead for Text<L> {
    #[inline(always)]
    fn read(&mut self, input: &str, from: usize, mut expecting: Expecting) -> (Lexeme, u32) {
        (self.token::<false>(input, from, &mut expecting, |_| {}), 0)
    }
}

impl<G, I, T, E> ReadAhead for External<G, I, T>
where
    G: Classify<T>,
    I: Iterator<Item = (Result<T, E>, core::ops::Range<usize>)>,
    E: Into<BoxError>,
{
    #[inline(always)]
    fn read(&mut self, input: &str, from: usize, _: Expecting) -> (Lexeme, u32) {
        (self.token(input, from), 0)
    }
}

/// The readings for which a token is read.
pub struct Expecting<'a, 'g> {
    graph: &'a mut Graph<'g>,
    readings: &'a [Reading],
    sets: &'a mut LexerSets,
    /// What has been skipped so far, and where that ends.
    gap: (Gap, usize),
}

impl Expects for &mut Expecting<'_, '_> {
    #[inline]
    fn tokens<'a>(
        &'a mut self,
        _: &'a mut Context,
        rows: &[u64],
        blocks: usize,
        before: &[u8],
    ) -> &'a [u64] {
        let mut part = 0;
        if self.graph.choices.sees_gaps {
            let (gap, end) = self.gap;
            self.gap = (gap.max(Gap::of(before, end..before.len())), before.len());
            part = self.gap.0 as usize;
        }
        &self.sets.of(self.graph, self.readings, rows, blocks)[part * blocks..][..blocks]
    }
}

#[derive(Clone, Copy)]
pub(super) struct Token {
    pub(super) lexeme: Lexeme,
    /// It is worked out only if some choice depends on it.
    pub(super) gap: Gap,
    pub(super) index_in_tree: u32,
}

pub(super) struct Tokens<'a, 'input, S> {
    pub(super) input: &'input str,
    pub(super) source: &'a mut S,
    /// The tokens after the parser's current one that have been read already.
    pub(super) ahead: VecDeque<Token>,
    /// Where the last token that was read ends.
    end: usize,
    sets: LexerSets,
}

impl<'a, 'input, S: ReadAhead> Tokens<'a, 'input, S> {
    pub(super) fn new(input: &'input str, source: &'a mut S) -> Self {
        Self { input, source, ahead: VecDeque::new(), end: 0, sets: LexerSets::default() }
    }

    /// Reads one more token from the source. It is not inlined, so that the lexer is compiled once.
    #[inline(never)]
    pub(super) fn read(&mut self, graph: &mut Graph, readings: &[Reading]) -> Token {
        let (from, sees_gaps) = (self.end, graph.choices.sees_gaps);
        let expecting =
            Expecting { graph, readings, sets: &mut self.sets, gap: (Gap::Empty, from) };
        let (lexeme, index_in_tree) = self.source.read(self.input, from, expecting);
        self.end = lexeme.end;
        let gap =
            if sees_gaps { Gap::of(self.input.as_bytes(), from..lexeme.start) } else { Gap::Empty };
        Token { lexeme, gap, index_in_tree }
    }
}
