//! Runs the `ll1` binary as its users do.

mod compiled;
mod course;
mod doubts;
mod ebnf;
mod escaping;
mod files;
mod formats;
mod lookahead;
mod reading;
mod refusals;
mod rust_notation;
mod scale;
mod sentences;

use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

const EXPRESSIONS: &str = "E->TE'\nE'->+TE'|ε\nT->FT'\nT'->*FT'|ε\nF->(E)|id\n";
const LEFT_RECURSIVE: &str = "E->E+T|T\nT->T*F|F\nF->(E)|i\n";
const DANGLING_ELSE: &str = "S -> i E t S S' | a\nS' -> e S | ε\nE -> b\n";
const SETTINGS: &str = include_str!("settings.ll1");

/// A scratch folder in which the command runs.
struct Folder(TempDir);

impl Folder {
    fn with(name: &str, contents: impl AsRef<[u8]>) -> Self {
        let folder = Self(TempDir::new().unwrap());
        folder.write(name, contents);
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    fn command(&self, args: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ll1"));
        command.args(args).current_dir(&self.0).env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
        command
    }

    fn run(&self, args: &[&str]) -> Outcome {
        self.command(args).output().unwrap().into()
    }
}

/// Runs a subcommand, the first argument, on a textbook grammar.
fn run(grammar: impl AsRef<[u8]>, args: &[&str]) -> Outcome {
    run_on("g.txt", grammar, args)
}

/// The same on a grammar in the Rust notation.
fn run_ll1(grammar: impl AsRef<[u8]>, args: &[&str]) -> Outcome {
    run_on("g.ll1", grammar, args)
}

fn run_on(name: &str, grammar: impl AsRef<[u8]>, args: &[&str]) -> Outcome {
    Folder::with(name, grammar).run(&[&[args[0], name], &args[1..]].concat())
}

#[derive(Debug, PartialEq)]
struct Outcome {
    status: i32,
    stdout: String,
    stderr: String,
}

impl From<std::process::Output> for Outcome {
    fn from(output: std::process::Output) -> Self {
        Self {
            status: output.status.code().unwrap(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }
}

impl Outcome {
    #[track_caller]
    fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{}{}", self.stdout, self.stderr);
        self
    }

    /// Asserts that standard error holds the words.
    #[track_caller]
    fn says(self, words: &str) -> Self {
        assert!(self.stderr.contains(words), "no `{words}` in: {}", self.stderr);
        self
    }

    #[track_caller]
    fn prints(self, words: &str) -> Self {
        assert!(self.stdout.contains(words), "no `{words}` in: {}", self.stdout);
        self
    }

    #[track_caller]
    fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }
}
