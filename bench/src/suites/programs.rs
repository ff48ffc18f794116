//! The JSON programs of the `build` suite. Each is a contestant's own source under a small `main`,
//! in a crate that depends on nothing else.

use std::fs;
use std::process::Command;

use anyhow::{Result, ensure};
use harness::scratch::{self, Scratch};

use super::{bench_dir, project_dir};

pub const OURS: &str = "ll1";
pub const LOGOS: &str = "logos";

/// A program that exits with success where its argument is JSON.
pub struct Program {
    pub name: &'static str,
    /// Continues `[dependencies]`. A version of `*` stands for the one in our lock file.
    dependencies: String,
    /// Each file's place in the benchmark, and its place in the program.
    files: &'static [(&'static str, &'static str)],
    /// Declares the modules, and brings a function `parse` into scope.
    items: &'static str,
    build_script: Option<&'static str>,
}

const VALUE: (&str, &str) = ("peers/src/json/value.rs", "src/json/value.rs");
const LEXER: (&str, &str) = ("peers/src/json/lexer.rs", "src/json/lexer.rs");

pub fn all() -> [Program; 5] {
    [
        Program {
            name: OURS,
            dependencies: ll1_dependency(),
            files: &[VALUE, ("ours/src/json_values.rs", "src/json/parser.rs")],
            items: "mod json { mod value; use value::*; pub mod parser; }
                    use json::parser::value as parse;",
            build_script: None,
        },
        Program {
            name: LOGOS,
            dependencies: "logos = '*'".to_owned(),
            files: &[VALUE, LEXER, ("peers/src/json/by_hand.rs", "src/json/parser.rs")],
            items: WITH_LEXER,
            build_script: None,
        },
        Program {
            name: "peg",
            dependencies: "peg = '*'".to_owned(),
            files: &[VALUE, ("peers/src/json/peg.rs", "src/json/parser.rs")],
            items: "mod json { mod value; use value::*; pub mod parser; }
                    use json::parser::parse;",
            build_script: None,
        },
        Program {
            name: "pest",
            dependencies: "pest = '*'\npest_derive = '*'".to_owned(),
            files: &[
                ("peers/src/tree/outline.rs", "src/tree/outline.rs"),
                ("peers/src/tree/json.pest", "src/tree/json.pest"),
                ("peers/src/tree/pest.rs", "src/tree/parser.rs"),
            ],
            items: "mod tree { mod outline; use outline::*; pub mod parser; }
                    use tree::parser::parse;",
            build_script: None,
        },
        Program {
            name: "lalrpop",
            dependencies: "logos = '*'
                lalrpop-util = { version = '*', default-features = false, features = ['std'] }
                [build-dependencies]
                lalrpop = { version = '*', default-features = false }"
                .to_owned(),
            files: &[
                VALUE,
                LEXER,
                ("peers/src/json/grammar.lalrpop", "src/json/grammar.lalrpop"),
                ("peers/src/json/lalrpop.rs", "src/json/parser.rs"),
            ],
            items: WITH_LEXER,
            build_script: Some("fn main() { lalrpop::process_src().unwrap() }"),
        },
    ]
}

const WITH_LEXER: &str = "mod json { mod lexer; mod value; use value::*; pub mod parser; }
                          use json::parser::parse;";

/// The manifest's line for this checkout of ll1.
pub fn ll1_dependency() -> String {
    format!("ll1 = {{ path = {:?} }}", project_dir())
}

/// An empty crate, whose dependencies have the versions that the races use.
pub fn scratch(dependencies: &str) -> Result<Scratch> {
    Scratch::new(dependencies, &bench_dir().join("Cargo.lock"))
}

/// A `main.rs` that exits with success where `parse`, from `items`, accepts the first argument.
pub fn main_source(items: &str) -> String {
    format!(
        "#![allow(dead_code)]
        type Offset = usize;
        {items}
        fn main() {{
            let text = std::env::args().nth(1).unwrap();
            if let Err(error) = std::hint::black_box(parse(&text)) {{
                eprintln!(\"{{error:?}}\");
                std::process::exit(1);
            }}
        }}"
    )
}

impl Program {
    /// Writes the program's crate.
    pub fn create(&self) -> Result<Scratch> {
        let scratch = scratch(&self.dependencies)?;
        scratch.write("src/main.rs", &main_source(self.items))?;
        for (from, to) in self.files {
            scratch.write(to, &fs::read_to_string(bench_dir().join(from))?)?;
        }
        if let Some(source) = self.build_script {
            scratch.write("build.rs", source)?;
        }
        Ok(scratch)
    }

    /// The size of the stripped release binary, once it is shown to hold a parser.
    pub fn size(&self, scratch: &Scratch) -> Result<u64> {
        let binary = scratch.release_build()?;
        scratch::run(Command::new(&binary).arg(r#"{"a": [1, null]}"#))?;
        let (_, output) = scratch::attempt(Command::new(&binary).arg("[1,]"))?;
        ensure!(output.status.code() == Some(1), "the {} program takes bad JSON", self.name);
        Ok(fs::metadata(binary)?.len())
    }
}

/// The size of a program with the same `main` and no parser.
pub fn size_without_parser() -> Result<u64> {
    let scratch = scratch("")?;
    let items = "fn parse(text: &str) -> Result<(), Offset> { Err(text.len()) }";
    scratch.write("src/main.rs", &main_source(items))?;
    Ok(fs::metadata(scratch.release_build()?)?.len())
}
