//! The `nested` suite: how the time of look-ahead grows with the depth of nested choices.

use std::time::Instant;

use anyhow::{Result, ensure};
use harness::clock;
use harness::table::{Table, growth, verdict};
use ours::nested::tree::{self, Tree};

use super::races::ROUNDS;
use crate::options::Options;

const DEPTHS: [usize; 2] = [10_000, 100_000];

/// Linear time gives 10, and quadratic time 100. The larger input no longer fits in the cache.
const MAX_GROWTH: f64 = 13.0;

type Parse = fn(&str) -> Tree<'_>;

pub fn run(options: &Options) -> Result<()> {
    let rounds = options.rounds.unwrap_or(ROUNDS);
    let title = format!("Nested choices into a tree (milliseconds, best of {rounds})");
    let [small, large] = DEPTHS.map(|depth| format!("{depth} deep"));
    let limit = format!("at most {MAX_GROWTH}×");
    let mut table = Table::new(title, ["Grammar", &small, &large, "growth", &limit]);
    let cases: [(_, Parse, _); 2] =
        [("brackets", tree::brackets, "y"), ("arrows", tree::arrows, "x")];
    for (name, parse, middle) in cases {
        let inputs =
            DEPTHS.map(|depth| format!("{}{middle}{}", "(".repeat(depth), ")".repeat(depth)));
        let times = clock::best_of(rounds, &inputs, |input| {
            let start = Instant::now();
            let tree = parse(input);
            let time = start.elapsed();
            ensure!(tree.errors().is_empty(), "{name} refuses its input");
            Ok(time)
        })?;
        let times = [0, 1].map(|index| times[index].time.as_secs_f64() * 1e3);
        let met = verdict(times[1] <= MAX_GROWTH * times[0]).to_owned();
        table.push(growth(name.to_owned(), times).into_iter().chain([met]));
    }
    println!("{table}");
    Ok(())
}
