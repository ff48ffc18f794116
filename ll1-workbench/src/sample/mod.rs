//! Random sentences of a grammar, the same for the same seed.

mod derive;
mod pattern;
mod text;

use std::collections::HashSet;

use anyhow::{Context, Result, ensure};
use derive::Deriver;
use fastrand::Rng;
use pattern::below;
use text::Speller;

use crate::load::LoadedGrammar;

const TOKEN_LIMIT: usize = 100_000;

/// By default a sentence has at most this many more tokens than the shortest.
const DEFAULT_EXTRA_TOKENS: usize = 30;

/// How often to try for a sentence that the parser accepts, and for one that is new.
const ATTEMPTS: usize = 60;
const ATTEMPTS_FOR_NOVELTY: usize = 10;

/// Past this many sentences, repeats are let through, so that memory stays bounded.
const MAX_REMEMBERED: usize = 1000;

/// Which sentences to print.
#[derive(Clone, Copy)]
pub struct SampleOptions {
    /// How many.
    pub count: usize,
    /// The same seed gives the same sentences, on every machine.
    pub seed: u64,
    /// The most tokens in one sentence. The default is 30 more than the shortest sentence has.
    pub max_tokens: Option<usize>,
}

pub struct Sampler<'a> {
    deriver: Deriver<'a>,
    speller: Speller<'a>,
    least: usize,
    most: usize,
    rng: Rng,
    seen: HashSet<String>,
}

impl<'a> Sampler<'a> {
    pub fn new(grammar: &'a LoadedGrammar, options: SampleOptions) -> Result<Self> {
        let deriver = Deriver::new(&grammar.analysis.grammar);
        let least = deriver.least().context("the start symbol matches no finite input")?;
        let most = options.max_tokens.unwrap_or(least.saturating_add(DEFAULT_EXTRA_TOKENS));
        ensure!(most <= TOKEN_LIMIT, "a sentence would pass the limit of {TOKEN_LIMIT} tokens");
        ensure!(
            least <= most,
            "the shortest sentence has {least} tokens, more than `--max-tokens`"
        );
        let (speller, rng) = (Speller::new(grammar)?, Rng::with_seed(options.seed));
        Ok(Self { deriver, speller, least, most, rng, seen: HashSet::new() })
    }

    pub fn sentence(&mut self) -> Result<String> {
        let (mut repeated, mut extra) = (None, self.most - self.least);
        for attempt in 0..ATTEMPTS {
            if attempt >= ATTEMPTS_FOR_NOVELTY && repeated.is_some() {
                break;
            }
            let most = self.least + below(extra + 1, &mut self.rng);
            let terminals = self.deriver.sentence(most, &mut self.rng);
            match self.speller.spell(&terminals, &mut self.rng) {
                Some(text)
                    if self.seen.len() == MAX_REMEMBERED || self.seen.insert(text.clone()) =>
                {
                    return Ok(text);
                }
                Some(text) => repeated = Some(text),
                // A shorter sentence has fewer places in which to go wrong.
                None => extra -= extra / 5,
            }
        }
        repeated.context(
            "found no sentence that the parser accepts; the tokens may run together for want of \
             a `skip`, or need Rust code to lex",
        )
    }
}
