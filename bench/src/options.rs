//! The command line.

use std::path::PathBuf;

use clap::{Parser, ValueEnum, value_parser};

/// Races ll1 against other ways to write a parser, and prints Markdown tables.
///
/// A missed floor is marked in its table. Contestants that disagree end the run with an error.
#[derive(Parser)]
pub struct Options {
    /// The suites to run [default: all]
    #[arg(value_name = "SUITE")]
    pub suites: Vec<Suite>,

    /// Add the .json files of this folder to the JSON races
    #[arg(long, value_name = "DIR")]
    pub json_dir: Option<PathBuf>,

    /// Add the .i files of this folder, which `gcc -E -P` has made, to the C race
    #[arg(long, value_name = "DIR")]
    pub c_dir: Option<PathBuf>,

    /// Race only on the inputs whose names contain this text
    #[arg(long, value_name = "TEXT")]
    pub input: Option<String>,

    /// Take the best of this many runs [default: 25; 3 for scale; 1 for build]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    pub rounds: Option<u32>,

    /// Run only this contestant: in a race, in a loop for a profiler; in build, without the others
    #[arg(long, value_name = "NAME", requires = "suites")]
    pub only: Option<String>,

    /// How long --only loops on each input
    #[arg(long, value_name = "N", default_value_t = 2, requires = "only")]
    pub seconds: u64,

    /// In recovery, print each edit that gives several errors or disturbs other items
    #[arg(long)]
    pub failures: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Suite {
    /// JSON into borrowed values
    JsonValues,
    /// JSON, checked only
    JsonCheck,
    /// Expressions with seven operator levels
    Expr,
    /// JSON into a lossless tree
    JsonTree,
    /// Lua into typed values
    Lua,
    /// C into a lossless tree (needs gcc)
    CTree,
    /// Choices inside choices, at two depths ten times apart
    Nested,
    /// What the runtime's `unsafe` gains on JSON into values
    SafeValues,
    /// What it gains on expressions
    SafeExpr,
    /// Errors and trees after one wrong token, in Lua and JSON
    Recovery,
    /// Allocations, peak memory, and cost for each byte as the input grows
    Memory,
    /// Build times and binary sizes (takes minutes)
    Build,
    /// The ll1 command on large grammars
    Scale,
}
