//! The `ll1` command. What it computes comes from the libraries; only presentation is here.
//!
//! A [`subject`] is the grammar that was asked about. A [`view`] of it is a [`document`], which
//! knows the formats, and a [`command`] puts the three together.

mod analysis;
mod args;
mod command;
mod document;
mod interpreter;
mod json;
mod notes;
mod output;
mod report;
mod run;
mod rust_notation;
mod sample;
mod source;
mod subject;
mod view;

use std::process::ExitCode;

use anyhow::{Context, Result};
use args::{Cli, Command};
use clap::Parser;
use command::{Verdict, files, inspect, parse};
use ll1_build::internal::on_deep_stack;

/// Runs the command on the arguments of the process.
pub fn main() -> ExitCode {
    let command = Cli::parse().command;
    match on_deep_stack(|| run(command))
        .context("cannot start a thread")
        .and_then(|outcome| outcome)
    {
        Ok(Verdict::Success) => ExitCode::SUCCESS,
        Ok(Verdict::Failure) => ExitCode::from(1),
        Err(error) => {
            output::error(format_args!("{error:#}"));
            ExitCode::from(2)
        }
    }
}

fn run(command: Command) -> Result<Verdict> {
    match command {
        Command::Check(args) => inspect::check(&args),
        Command::Show(args) => inspect::show(&args),
        Command::Sets(args) => inspect::sets(&args),
        Command::Table(args) => inspect::table(&args),
        Command::Rewrite(args) => inspect::rewrite(args),
        Command::Trace(args) => parse::trace(&args),
        Command::Parse(args) => parse::parse(args),
        Command::Sample(args) => parse::sample(&args),
        Command::Report(args) => files::report(&args),
        Command::Generate(args) => files::generate(&args),
    }
}
