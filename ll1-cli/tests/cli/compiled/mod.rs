//! `parse` gives the trees and the errors that a compiled parser of the same grammar gives.

use std::collections::BTreeSet;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::Command;

use fastrand::Rng;
use serde::Deserialize;

use crate::{Folder, Outcome};

const ENTRIES: [&str; 3] = ["file", "value", "atom"];
const SAMPLES_PER_ENTRY: &str = "20";

/// What a mutation puts in. The last is too deep for the grammar.
const INSERTIONS: [&str; 14] = [
    "",
    "",
    ";",
    ")",
    "`",
    "{",
    " as ",
    "<",
    "€",
    "\r\n",
    "/*",
    "/* /**/ */",
    "[[",
    "((((((((((((((",
];

/// What `parse --format json` prints.
#[derive(Deserialize)]
struct Parsed {
    tree: Element,
    errors: Vec<Error>,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Element {
    Node {
        rule: String,
        span: Range<usize>,
        children: Vec<Element>,
    },
    Token {
        text: String,
        span: Range<usize>,
        #[serde(default)]
        skipped: bool,
    },
}

#[derive(Deserialize)]
struct Error {
    kind: String,
    span: Range<usize>,
    expected: Vec<String>,
    line: usize,
    column: usize,
    message: String,
}

impl Parsed {
    /// The same, as `program.rs` prints it.
    fn outline(&self) -> String {
        let mut outline = self.tree.outline();
        for Error { kind, span, expected, line, column, message } in &self.errors {
            outline += &format!("{kind} {span:?} {expected:?} {line}:{column}: {message}\n");
        }
        outline
    }
}

impl Element {
    fn outline(&self) -> String {
        match self {
            Self::Node { rule, span, children } => {
                let children: String = children.iter().map(Self::outline).collect();
                format!("{rule} {span:?}\n{children}end\n")
            }
            Self::Token { text, span, skipped } => {
                format!("{text:?} {span:?} skipped: {skipped}\n")
            }
        }
    }
}

/// Builds `program.rs` with the parser of `g.ll1`. The runtime has no dependencies, so it is quick.
fn compile(folder: &Folder) -> PathBuf {
    let runtime = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let manifest = format!(
        r#"
        package = {{ name = "program", edition = "2024" }}
        bin = [{{ name = "program", path = "main.rs" }}]
        dependencies.ll1 = {{ path = {runtime:?}, default-features = false }}
        workspace = {{}}
        "#
    );
    folder.write("Cargo.toml", manifest);
    folder.write("main.rs", include_str!("program.rs"));
    folder.run(&["generate", "g.ll1", "-o", "parser.rs"]).exits(0);

    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--offline", "--target-dir", "target"]).current_dir(&folder.0);
    Outcome::from(cargo.output().unwrap()).exits(0);
    folder.path("target/debug/program")
}

/// Sentences of a rule, each followed by two ever more broken copies.
fn texts(folder: &Folder, rule: &str) -> Vec<String> {
    let call = [
        "sample",
        "g.ll1",
        "--start",
        rule,
        "-n",
        SAMPLES_PER_ENTRY,
        "--seed",
        "1",
        "--format",
        "json",
    ];
    let samples = folder.run(&call).exits(0).json();
    let rng = &mut Rng::with_seed(1);
    let mut texts = Vec::new();
    for sample in Vec::<String>::deserialize(samples).unwrap() {
        let once = mutation(&sample, rng);
        let twice = mutation(&once, rng);
        texts.extend([sample, once, twice]);
    }
    texts
}

/// The text with a few bytes replaced.
fn mutation(text: &str, rng: &mut Rng) -> String {
    let boundary = |offset| (0..=offset).rfind(|&at| text.is_char_boundary(at)).unwrap();
    let start = boundary(rng.usize(..=text.len()));
    let end = boundary(start + rng.usize(..4));
    [&text[..start], rng.choice(INSERTIONS).unwrap(), &text[end..]].concat()
}

#[test]
fn parse_agrees_with_the_compiled_parser() {
    let folder = Folder::with("g.ll1", include_str!("grammar.ll1"));
    let program = compile(&folder);
    let mut error_counts = BTreeSet::new();
    let mut error_kinds = BTreeSet::new();
    for rule in ENTRIES {
        for text in texts(&folder, rule) {
            folder.write("input", &text);
            let output = Command::new(&program).arg(rule).arg(folder.path("input")).output();
            let compiled = Outcome::from(output.unwrap()).exits(0);

            let outcome =
                folder.run(&["parse", "g.ll1", "input", "--start", rule, "--format", "json"]);
            let parsed = Parsed::deserialize(outcome.json()).unwrap();
            assert_eq!(parsed.outline(), compiled.stdout, "{rule}: {text:?}");
            outcome.exits(if parsed.errors.is_empty() { 0 } else { 1 });

            error_counts.insert(parsed.errors.len());
            error_kinds.extend(parsed.errors.into_iter().map(|error| error.kind));
        }
    }
    // The texts must be varied enough for agreement to mean something.
    assert!(error_counts.is_superset(&[0, 1, 2].into()), "{error_counts:?}");
    assert_eq!(
        Vec::from_iter(error_kinds),
        ["InvalidToken", "TooDeep", "UnexpectedEnd", "UnexpectedToken"]
    );
}
