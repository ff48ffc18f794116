//! The benchmark's command: runs the chosen suites, and prints their tables as Markdown.

mod options;
mod suites;

use anyhow::Result;
use clap::{Parser, ValueEnum};

use options::{Options, Suite};
use suites::{build, memory, nested, races, recovery, scale};

fn main() -> Result<()> {
    let options = Options::parse();
    anyhow::ensure!(!cfg!(debug_assertions), "a debug build measures nothing: add --release");
    let suites = if options.suites.is_empty() { Suite::value_variants() } else { &options.suites };
    for suite in suites {
        match suite {
            Suite::JsonValues => races::json_values(&options),
            Suite::JsonCheck => races::json_check(&options),
            Suite::Expr => races::expr(&options),
            Suite::JsonTree => races::json_tree(&options),
            Suite::Lua => races::lua(&options),
            Suite::CTree => races::c_tree(&options),
            Suite::Nested => nested::run(&options),
            Suite::SafeValues => races::safe_values(&options),
            Suite::SafeExpr => races::safe_expr(&options),
            Suite::Recovery => recovery::run(&options),
            Suite::Memory => memory::run(&options),
            Suite::Build => build::run(&options),
            Suite::Scale => scale::run(&options),
        }?;
    }
    Ok(())
}
