//! The subcommand `sample`: random sentences of a grammar, the same for the same seed.
//!
//! [`derive`](mod@derive) chooses the terminals, such as `NAME "=" NUMBER`. For a `.ll1` file, [`text`] then
//! finds a text with those tokens, such as `x = 42`.

mod derive;
mod pattern;
mod text;

use std::collections::HashSet;

use anyhow::{Context, Result, ensure};
use derive::Deriver;
use fastrand::Rng;
use ll1_core::TerminalId;
use pattern::below;
use text::Speller;

use crate::console::Console;
use crate::format::DataFormat;
use crate::load::{LoadedGrammar, ReaderOutput};

const MAX_TOKENS: usize = 100_000;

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

/// Turns terminals into text, or gives `None` if it finds none that the parser accepts.
type Spell<'a> = Box<dyn Fn(&[TerminalId], &mut Rng) -> Option<String> + 'a>;

struct Sampler<'a> {
    deriver: Deriver<'a>,
    spell: Spell<'a>,
    /// The fewest and the most tokens in a sentence.
    least: usize,
    most: usize,
    rng: Rng,
    seen: HashSet<String>,
}

impl<'a> Sampler<'a> {
    fn new(loaded: &'a LoadedGrammar, options: SampleOptions) -> Result<Self> {
        let grammar = &loaded.analysis.grammar;
        let deriver = Deriver::new(grammar);
        let least = deriver.least().context("the start symbol matches no finite input")?;
        let most = options.max_tokens.unwrap_or(least.saturating_add(DEFAULT_EXTRA_TOKENS));
        ensure!(most <= MAX_TOKENS, "a sentence would pass the limit of {MAX_TOKENS} tokens");
        ensure!(
            least <= most,
            "the shortest sentence has {least} tokens, more than `--max-tokens`"
        );
        let spell: Spell<'_> = if let ReaderOutput::Rust(file) = &loaded.reader_output {
            let speller = Speller::new(loaded, file)?;
            Box::new(move |sentence, rng| speller.spell(sentence, rng))
        } else {
            // A textbook's terminals are their own text. If a blank is one of them, none is added.
            let has_blank = grammar.terminals().any(|id| grammar.name(id).starts_with(' '));
            let gap = if has_blank { "" } else { " " };
            let name = |&id: &TerminalId| grammar.name(id);
            Box::new(move |sentence, _| Some(Vec::from_iter(sentence.iter().map(name)).join(gap)))
        };
        let (rng, seen) = (Rng::with_seed(options.seed), HashSet::new());
        Ok(Self { deriver, spell, least, most, rng, seen })
    }

    /// A sentence that was not given before, if a few attempts find one.
    fn sentence(&mut self) -> Result<String> {
        let (mut repeated, mut extra) = (None, self.most - self.least);
        for attempt in 0..ATTEMPTS {
            if attempt >= ATTEMPTS_FOR_NOVELTY && repeated.is_some() {
                break;
            }
            let most = self.least + below(extra + 1, &mut self.rng);
            let terminals = self.deriver.sentence(most, &mut self.rng);
            let Some(text) = (self.spell)(&terminals, &mut self.rng) else {
                // A shorter sentence has fewer places in which to go wrong.
                extra -= extra / 5;
                continue;
            };
            if self.seen.len() == MAX_REMEMBERED || self.seen.insert(text.clone()) {
                return Ok(text);
            }
            repeated = Some(text);
        }
        repeated.context(
            "found no sentence that the parser accepts; the tokens may run together for want of \
             a `skip`, or need Rust code to lex",
        )
    }
}
