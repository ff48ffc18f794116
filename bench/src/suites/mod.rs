//! The suites. Each prints its tables as it finishes them.

pub mod build;
mod lineups;
pub mod memory;
pub mod nested;
mod programs;
pub mod races;
pub mod recovery;
pub mod scale;

use std::path::Path;
use std::time::Duration;

/// The folder of the benchmark's workspace.
fn bench_dir() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The folder of ll1's workspace.
fn project_dir() -> &'static Path {
    bench_dir().parent().expect("the benchmark lies inside the project")
}

fn seconds(time: Duration) -> String {
    format!("{:.3}", time.as_secs_f64())
}

/// A target for `time`, and whether it is met.
fn target(time: Duration, limit: Duration) -> String {
    format!("{} {}", seconds(limit), harness::table::verdict(time <= limit))
}
