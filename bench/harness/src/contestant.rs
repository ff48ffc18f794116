//! A parser entered in a race, with its types erased so that unlike parsers can share a list.

use std::fmt::Debug;
use std::hint::black_box;
use std::time::Duration;

use anyhow::{Result, anyhow};

use crate::clock;
use crate::inputs::Input;

/// Which side a contestant is on.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// The one whose ratios to the others are reported.
    Ours,
    /// A peer that we are only compared with.
    Peer,
    /// A peer whose throughput ours must reach, times this factor.
    Floor(f64),
}

type Answer<'a> = dyn Fn(&'a str) -> Result<String> + 'a;

/// A parser for inputs that live for `'a`.
pub struct Contestant<'a> {
    /// The heading of its column, and what `--only` calls it.
    pub name: &'static str,
    pub(crate) role: Role,
    answer: Box<Answer<'a>>,
    run: Box<dyn Fn(&'a Input) -> Duration + 'a>,
}

impl<'a> Contestant<'a> {
    /// Only `parse` is timed. `summarize` turns its result into what is compared, as `Debug` text,
    /// with the other contestants' answers.
    pub fn new<T, E: Debug, A: Debug>(
        name: &'static str,
        role: Role,
        parse: impl Fn(&'a str) -> Result<T, E> + Copy + 'a,
        summarize: impl Fn(&T) -> A + 'a,
    ) -> Self {
        let answer = move |text| match parse(text) {
            Ok(result) => Ok(format!("{:?}", summarize(&result))),
            Err(error) => Err(anyhow!("{name} refuses the text: {error:?}")),
        };
        let run = move |input: &'a Input| {
            settle_heap();
            warm_up(input);
            // `ok` keeps the size of a parser's error type from weighing on this list.
            let mut results = Vec::with_capacity(input.texts.len());
            let parses = input.texts.iter().map(|text| parse(black_box(text)).ok());
            clock::time(|| black_box(&mut results).extend(parses)).0
        };
        Self { name, role, answer: Box::new(answer), run: Box::new(run) }
    }

    /// A contestant whose result is its answer, as it is.
    pub fn plain<T: Clone + Debug + 'a, E: Debug>(
        name: &'static str,
        role: Role,
        parse: impl Fn(&'a str) -> Result<T, E> + Copy + 'a,
    ) -> Self {
        Self::new(name, role, parse, T::clone)
    }

    pub(crate) fn answer(&self, text: &'a str) -> Result<String> {
        (self.answer)(text)
    }

    /// Fails unless every text parses: a parser that gave up early would look fast.
    pub fn accepts(&self, input: &'a Input) -> Result<()> {
        input.texts.iter().try_for_each(|text| self.answer(text).map(drop))
    }

    /// Times one parse of each text. The results are dropped after the clock has stopped.
    pub fn run(&self, input: &'a Input) -> Duration {
        (self.run)(input)
    }
}

/// glibc puts off merging freed blocks until a large one is asked for. Without this, a contestant
/// would pay for dropping the last one's result.
fn settle_heap() {
    black_box(Vec::<u8>::with_capacity(1 << 16));
}

/// Reads the input into the cache, where it would otherwise be only if the last run had it too.
fn warm_up(input: &Input) {
    for text in &input.texts {
        black_box(text.bytes().fold(0, u8::wrapping_add));
    }
}
