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

use crate::console::Console;
use crate::format::DataFormat;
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

impl LoadedGrammar {
    /// Prints random sentences of the language. As text, each is written as soon as it is found.
    pub fn sample(
        &self,
        options: SampleOptions,
        format: DataFormat,
        console: &mut Console<'_>,
    ) -> Result<()> {
        let mut sampler = Sampler::new(self, options)?;
        let sentences = (0..options.count).map(|_| sampler.sentence());
        if format == DataFormat::Json {
            let sentences: Vec<_> = sentences.collect::<Result<_>>()?;
            return console.print(&(serde_json::to_string_pretty(&sentences)? + "\n"));
        }
        // The first sentence that cannot be found ends the list, and its error becomes the result.
        let mut outcome = Ok(());
        let mut lines = sentences.map_while(|line| line.map_err(|error| outcome = Err(error)).ok());
        console.stream(|out| lines.try_for_each(|line| writeln!(out, "{line}")))?;
        outcome
    }
}

struct Sampler<'a> {
    deriver: Deriver<'a>,
    speller: Speller<'a>,
    least: usize,
    most: usize,
    rng: Rng,
    seen: HashSet<String>,
}

impl<'a> Sampler<'a> {
    fn new(grammar: &'a LoadedGrammar, options: SampleOptions) -> Result<Self> {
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

    fn sentence(&mut self) -> Result<String> {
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
