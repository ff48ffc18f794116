//! Writes random grammars, generates their parsers, and lists them for `compiled.rs`.
//!
//! This build script lies beside `lib.rs` because both use the module `model`. That module cannot be
//! a crate: `cargo package --workspace` refuses a build dependency that is not published.

// The script needs only the part that makes grammars.
#[allow(dead_code, unused_imports)]
mod model;

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use model::grammar::{Family, Lookahead};
use model::lexicon::Lexicon;
use model::{AMOUNT_VARIABLE, SEED_VARIABLE, seeds};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-env-changed={SEED_VARIABLE}");
    println!("cargo::rerun-if-env-changed={AMOUNT_VARIABLE}");
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").ok_or("cargo sets OUT_DIR")?);
    let mut builder = ll1_build::Builder::new();
    let mut modules = String::new();
    let mut add = |name: &str, text: String| {
        let path = out_dir.join(format!("{name}.ll1"));
        builder = builder.clone().file(&path);
        modules += &format!("mod {name} {{ ll1::include_grammar!(\"{name}\"); }}\n");
        // Cargo watches the file, so writing it again would run this script again.
        if fs::read_to_string(&path).is_ok_and(|old| old == text) {
            return Ok(());
        }
        fs::write(&path, text)
    };

    let mut parsers = String::new();
    for (index, (family, seed)) in cases().enumerate() {
        let name = format!("parser{index}");
        let grammar = family.grammar(seed);
        add(&name, grammar.to_string())?;
        let entries: Vec<_> = grammar.entries().map(|it| &*grammar.rules[it].name).collect();
        parsers +=
            &format!("parser!({name}, Family::{family:?}, {seed}, {}),\n", entries.join(" "));
    }
    let mut lexers = String::new();
    for seed in seeds(9) {
        add(&format!("lexer{seed}"), Lexicon::random(seed).to_string())?;
        lexers += &format!("lexer!(lexer{seed}, {seed}),\n");
    }

    builder.file("python/python.ll1").run()?;
    fs::write(out_dir.join("modules.rs"), modules)?;
    fs::write(out_dir.join("parsers.rs"), format!("&[{parsers}]"))?;
    fs::write(out_dir.join("lexers.rs"), format!("&[{lexers}]"))?;
    Ok(())
}

/// Large grammars have other tables and other code, and so do those with over 256 tokens. They are
/// slow to compile, so only their seed varies.
fn cases() -> impl Iterator<Item = (Family, u64)> {
    let small = seeds(4).flat_map(|seed| [(Family::Plain, seed), (Family::Rewritten, seed)]);
    let large = [
        Family::Large { tokens: 160, rewrite: true },
        Family::Large { tokens: 260, rewrite: false },
        Family::Python,
    ];
    let tangled = [Lookahead::Everywhere, Lookahead::InSomeRules, Lookahead::Nowhere]
        .into_iter()
        .flat_map(tangled_cases);
    small.chain(tangled).chain(large.map(|family| (family, seeds(1).start)))
}

/// Only a compiled parser asks a `#[when]`, so half of the grammars are chosen for having one.
fn tangled_cases(lookahead: Lookahead) -> impl Iterator<Item = (Family, u64)> {
    let family = Family::Tangled(lookahead);
    [true, false].into_iter().flat_map(move |has_when| {
        let fitting =
            (seeds(1).start..).filter(move |&it| family.grammar(it).has_when() == has_when);
        fitting.take(seeds(1).count()).map(move |seed| (family, seed))
    })
}
