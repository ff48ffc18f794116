//! The `ll1` command. `ll1-workbench` does the work. This binary parses the arguments, reads and
//! writes the files and streams, and provides the deep stack.

mod args;
mod files;
mod streams;

use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use args::{Cli, Command, GrammarArgs};
use clap::Parser;
use ll1_build::internal::on_deep_stack;
use ll1_workbench::{Console, GrammarInput, Interpreter, SampleOptions, Verdict};

fn main() -> ExitCode {
    let command = Cli::parse().command;
    let outcome = on_deep_stack(|| streams::with_console(|console| execute(command, console)));
    match outcome.context("cannot start a thread").and_then(|outcome| outcome) {
        Ok(Verdict::Success) => ExitCode::SUCCESS,
        Ok(Verdict::Failure) => ExitCode::from(1),
        Err(error) => {
            if let Some(diagnostics) = error.downcast_ref() {
                streams::diagnostics(diagnostics);
            }
            streams::error(&format!("{error:#}"));
            ExitCode::from(2)
        }
    }
}

fn execute(command: Command, console: &mut Console<'_>) -> Result<Verdict> {
    match command {
        Command::Check { output, grammar } => {
            return read(&grammar)?.check(console)?.print(output.format(), console);
        }
        Command::Show(args) => read(&args.grammar)?.load(console)?.show(args.format(), console)?,
        Command::Sets { explain, output, grammar } => {
            read(&grammar)?.load(console)?.sets(explain, output.format(), console)?;
        }
        Command::Table { output, grammar } => {
            read(&grammar)?.load(console)?.table(output.format(), console)?;
        }
        Command::Trace { output, grammar, input } => {
            return read(&grammar)?.load(console)?.trace(&input, output.format(), console);
        }
        Command::Rewrite(args) => read(&args.grammar)?.rewrite(args.format(), console)?,
        Command::Parse { format, input_encoding, grammar: args, input_file } => {
            ensure!(
                !files::is_stream(&args.file) || !files::is_stream(&input_file),
                "only one file can be standard input"
            );
            let read_input = |console: &mut Console<'_>| {
                files::read(&input_file)?.decode_input(input_encoding, args.encoding, console)
            };
            // `--encoding` may be meant for the input alone, and only the input's bytes can tell. So
            // with that flag the input is read first. Without it the grammar comes first, so that
            // its errors show before anyone types an input.
            let early = args.encoding.map(|_| read_input(console)).transpose()?;
            let input_needs_encoding = matches!(early, Some((_, true)));
            let text =
                files::read(&args.file)?.decode_grammar(args.encoding, input_needs_encoding)?;
            let grammar = args.input(text)?.load(console)?;
            let interpreter = Interpreter::new(&grammar)?;
            let (input, _) = early.map_or_else(|| read_input(console), Ok)?;
            return grammar.parse(&interpreter, &input, format, console);
        }
        Command::Sample { count, seed, max_tokens, format, grammar } => {
            let options = SampleOptions { count, seed, max_tokens };
            read(&grammar)?.load(console)?.sample(options, format, console)?;
        }
        Command::Report { output, grammar } => {
            let page = read(&grammar)?.load(console)?.report()?;
            files::write(output.as_deref(), &page, &grammar.file, console)?;
        }
        Command::Generate { output, check, grammar } => {
            ensure!(
                !grammar.is_rust() || grammar.start.is_none(),
                "`--start` does not apply: each `pub` rule gets a function"
            );
            // The folder is left out, so that `--check` gives one answer wherever it is run from.
            let file_name = grammar.file.file_name().unwrap_or_default().to_string_lossy();
            let (source, diagnostics) = read(&grammar)?.generate(&file_name, console)?;
            streams::diagnostics(&diagnostics);
            match (source, output.as_deref()) {
                (None, _) => return Ok(Verdict::Failure),
                (Some(source), Some(path)) if check => return files::compare(path, &source),
                (Some(source), path) => files::write(path, &source, &grammar.file, console)?,
            }
        }
    }
    Ok(Verdict::Success)
}

fn read(args: &GrammarArgs) -> Result<GrammarInput> {
    args.input(files::read(&args.file)?.decode_grammar(args.encoding, false)?)
}
