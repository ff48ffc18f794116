//! Interleaved timing: the one place that decides in what order things run, and which run counts.

use std::time::{Duration, Instant};

use anyhow::Result;
use fastrand::Rng;

/// Times a call. Dropping its result is left to the caller, and so is not timed.
pub(crate) fn time<T>(call: impl FnOnce() -> T) -> (Duration, T) {
    let start = Instant::now();
    let result = call();
    (start.elapsed(), result)
}

/// The two shortest times of a subject.
#[derive(Clone, Copy)]
pub struct Best {
    /// The one that counts: noise only ever adds.
    pub time: Duration,
    runner_up: Option<Duration>,
}

impl Best {
    /// How much longer the runner-up took, as a fraction. Where it is large, the machine was seldom
    /// quiet, and `time` is down to luck.
    pub fn noise(self) -> Option<f64> {
        Some(self.runner_up?.div_duration_f64(self.time) - 1.0)
    }
}

/// Measures each subject once a round, for at least one round.
///
/// Every round has a new order, so that no subject always inherits the heap and the caches that
/// one particular other left behind.
pub fn best_of<T>(
    rounds: u32,
    subjects: &[T],
    mut measure: impl FnMut(&T) -> Result<Duration>,
) -> Result<Vec<Best>> {
    let mut rng = Rng::with_seed(0);
    let mut order: Vec<usize> = (0..subjects.len()).collect();
    let mut times = vec![Vec::new(); subjects.len()];
    for _ in 0..rounds {
        rng.shuffle(&mut order);
        for &index in &order {
            times[index].push(measure(&subjects[index])?);
        }
    }
    let best = |mut times: Vec<Duration>| {
        times.sort();
        Best { time: times[0], runner_up: times.get(1).copied() }
    };
    Ok(times.into_iter().map(best).collect())
}

/// The shortest of several times for a single subject.
pub fn best(rounds: u32, mut measure: impl FnMut() -> Result<Duration>) -> Result<Duration> {
    (0..rounds).try_fold(Duration::MAX, |best, _| Ok(best.min(measure()?)))
}
