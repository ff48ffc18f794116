//! The `ll1` command. `ll1-workbench` does the work. This binary parses the arguments, reads and
//! writes the files and streams, and provides the deep stack.

mod args;
mod files;
mod streams;

use std::panic;
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use args::{Cli, Command, GrammarArgs};
use clap::Parser;
use ll1_build::internal::on_deep_stack;
use ll1_workbench::{
    BUG, Console, GrammarInput, Interpreter, PLEASE_REPORT, ParseOutput, SampleOptions, Verdict,
};

fn main() -> ExitCode {
    // After a panic, Rust exits with 101. No file is left half written, since `files::write` is only
    // called with the whole text.
    let print_panic = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        print_panic(info);
        streams::error(&format!("{BUG}; {PLEASE_REPORT}"));
    }));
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
    let mut load = |args: &GrammarArgs| read(args)?.load(console);
    match command {
        Command::Check(args) => {
            return read(&args.grammar)?.check(console)?.print(args.format(), console);
        }
        Command::Show(args) => load(&args.grammar)?.show(args.grammar_format(), console)?,
        Command::Sets { explain, args } => {
            load(&args.grammar)?.sets(explain, args.format(), console)?;
        }
        Command::Table(args) => load(&args.grammar)?.table(args.format(), console)?,
        Command::Trace { args, input } => {
            return load(&args.grammar)?.trace(&input, args.format(), console);
        }
        Command::Rewrite(args) => read(&args.grammar)?.rewrite(args.grammar_format(), console)?,
        Command::Parse { format, profile, input_encoding, grammar: args, input_file } => {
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
            let output = if profile { ParseOutput::TreeAndProfile } else { ParseOutput::Tree };
            return grammar.parse(&interpreter, &input, output, format, console);
        }
        Command::Sample { count, seed, max_tokens, format, grammar } => {
            let options = SampleOptions { count, seed, max_tokens };
            load(&grammar)?.sample(options, format, console)?;
        }
        Command::Report { output, grammar } => {
            let page = load(&grammar)?.report()?;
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
