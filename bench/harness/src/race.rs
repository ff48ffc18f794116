//! Races contestants over inputs, once they are shown to do the same work.

use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};

use crate::clock::{self, Best};
use crate::inputs::Input;
use crate::table::{Table, verdict};
use crate::{Contestant, Role, agreement};

/// One piece of work, and the parsers that do it.
pub struct Race<'a> {
    /// The heading of the table.
    pub title: &'static str,
    /// In the order of their columns.
    pub contestants: Vec<Contestant<'a>>,
    /// Texts that all must refuse, so that none gains by checking less.
    pub malformed: &'static [&'static str],
}

impl<'a> Race<'a> {
    /// Verifies the contestants, then times them.
    pub fn run(&self, inputs: &'a [Input], rounds: u32) -> Result<Table> {
        agreement::verify(&self.contestants, self.malformed, inputs)?;
        let ours = self.contestants.iter().position(|contestant| contestant.role == Role::Ours);
        let ours = ours.context("no contestant is ours")?;
        // A round covers the whole table, so that a slow second cannot spoil all runs of one row.
        let cells_of = |input| self.contestants.iter().map(move |contestant| (contestant, input));
        let cells: Vec<_> = inputs.iter().flat_map(cells_of).collect();
        let times =
            clock::best_of(rounds, &cells, |(contestant, input)| Ok(contestant.run(input)))?;

        let title = format!("{} (MB/s, best of {rounds})", self.title);
        let mut table = Table::new(title, self.header());
        for (input, times) in inputs.iter().zip(times.chunks(self.contestants.len())) {
            table.push(self.row(input, times, times[ours].time));
        }
        Ok(table)
    }

    fn header(&self) -> Vec<String> {
        let mut header = vec!["Input".to_owned()];
        for contestant in &self.contestants {
            header.push(contestant.name.to_owned());
            match contestant.role {
                Role::Ours => {}
                Role::Peer => header.push("ratio".to_owned()),
                Role::Floor(floor) => header.push(format!("ratio, floor {floor}×")),
            }
        }
        header.push("noise".to_owned());
        header
    }

    fn row(&self, input: &Input, times: &[Best], our_time: Duration) -> Vec<String> {
        let mut row = vec![input.name.clone()];
        for (contestant, best) in self.contestants.iter().zip(times) {
            row.push(throughput(input, best.time));
            row.extend(ratio_cell(contestant.role, best.time.div_duration_f64(our_time)));
        }
        let noise = times.iter().filter_map(|best| best.noise()).reduce(f64::max);
        row.push(noise.map(|noise| format!("{:.0}%", 100.0 * noise)).unwrap_or_default());
        row
    }

    /// Runs one contestant on each input for a while and does little else, for a profiler.
    pub fn spin(&self, name: &str, inputs: &'a [Input], period: Duration) -> Result<Table> {
        let Some(contestant) = self.contestants.iter().find(|each| each.name == name) else {
            let names: Vec<_> = self.contestants.iter().map(|each| each.name).collect();
            bail!("no contestant is named {name}; there are {}", names.join(", "));
        };
        let mut table = Table::new(format!("{} (MB/s)", self.title), ["Input", name]);
        for input in inputs {
            contestant.accepts(input)?;
            let start = Instant::now();
            let mut best = contestant.run(input);
            while start.elapsed() < period {
                best = best.min(contestant.run(input));
            }
            table.push([input.name.clone(), throughput(input, best)]);
        }
        Ok(table)
    }
}

fn throughput(input: &Input, time: Duration) -> String {
    format!("{:.0}", input.bytes() as f64 / 1e6 / time.as_secs_f64())
}

fn ratio_cell(role: Role, ratio: f64) -> Option<String> {
    // Rounded down, so that a miss never reads as the floor itself.
    let shown = format!("{:.2}×", (ratio * 100.0).floor() / 100.0);
    match role {
        Role::Ours => None,
        Role::Peer => Some(shown),
        Role::Floor(floor) => Some(format!("{shown} {}", verdict(ratio >= floor))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_near_miss_does_not_read_as_the_floor() {
        assert_eq!(ratio_cell(Role::Floor(1.5), 1.499).unwrap(), "1.49× **missed**");
        assert_eq!(ratio_cell(Role::Floor(1.5), 1.5).unwrap(), "1.50× met");
    }
}
