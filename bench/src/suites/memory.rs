//! The `memory` suite. Time is measured here; memory is left to the `count-allocations` binary,
//! whose allocator would slow down everything that is timed.

use anyhow::{Result, ensure};
use harness::inputs::{self, Input};
use harness::table::{Table, growth};
use harness::{clock, scratch};

use super::{bench_dir, lineups, races};
use crate::options::Options;

pub fn run(options: &Options) -> Result<()> {
    let mut counter = scratch::cargo();
    counter.args(["run", "--release", "--quiet", "--bin", "count-allocations"]);
    ensure!(counter.current_dir(bench_dir()).status()?.success(), "counting allocations failed");
    println!("{}", time_for_each_byte(&inputs::json::growing(), options)?);
    Ok(())
}

fn time_for_each_byte(inputs: &[Input; 2], options: &Options) -> Result<Table> {
    let rounds = options.rounds.unwrap_or(races::ROUNDS);
    let title = format!("Time for each byte of input (ns, best of {rounds})");
    let mut table = Table::new(title, ["Work", &inputs[0].name, &inputs[1].name, "growth"]);
    for race in [lineups::json_check(), lineups::json_values(), lineups::json_tree()] {
        // A peer shows how much of the growth is the caches' and the allocator's.
        for contestant in &race.contestants[..2] {
            inputs.iter().try_for_each(|input| contestant.accepts(input))?;
            let times =
                clock::best_of(rounds, &inputs.each_ref(), |input| Ok(contestant.run(input)))?;
            let costs =
                [0, 1].map(|i| times[i].time.as_secs_f64() * 1e9 / inputs[i].bytes() as f64);
            table.push(growth(format!("{}: {}", race.title, contestant.name), costs));
        }
    }
    Ok(table)
}
