//! The throughput suites: each runs a lineup on the inputs that the options choose.

use std::time::Duration;

use anyhow::{Context, Result, ensure};
use harness::Race;
use harness::inputs::{self, Input};

use super::lineups;
use crate::options::Options;

pub const ROUNDS: u32 = 25;

pub fn json_values(options: &Options) -> Result<()> {
    run(&json_inputs(options)?, lineups::json_values(), options)
}

pub fn json_check(options: &Options) -> Result<()> {
    run(&json_inputs(options)?, lineups::json_check(), options)
}

pub fn expr(options: &Options) -> Result<()> {
    run(&chosen(inputs::expr::all(), options)?, lineups::expr(), options)
}

pub fn json_tree(options: &Options) -> Result<()> {
    run(&json_inputs(options)?, lineups::json_tree(), options)
}

pub fn lua(options: &Options) -> Result<()> {
    run(&chosen(inputs::lua::all(), options)?, lineups::lua(), options)
}

pub fn c_tree(options: &Options) -> Result<()> {
    // tree-sitter would spend its time on recovery in line markers, which `-P` leaves out, and in
    // the few files that use a GNU extension that it lacks.
    let sources = lua_sources::preprocessed("5.4", &["-P"])?.into_iter().map(|(_, text)| text);
    let texts = sources.filter(|text| peers::c::parse(text).is_ok()).collect::<Vec<_>>();
    ensure!(!texts.is_empty(), "tree-sitter refuses all of Lua's sources");
    let mut files = vec![Input { name: format!("{} files of Lua 5.4", texts.len()), texts }];
    if let Some(dir) = &options.c_dir {
        let more = inputs::folder::files(dir, ".i");
        files.extend(more.with_context(|| format!("cannot use {}", dir.display()))?);
    }
    run(&chosen(files, options)?, lineups::c_tree(), options)
}

pub fn safe_values(options: &Options) -> Result<()> {
    let mut documents = json_documents(options)?;
    documents.push(inputs::json::messages());
    run(&chosen(documents, options)?, lineups::safe_values(), options)
}

pub fn safe_expr(options: &Options) -> Result<()> {
    run(&chosen(inputs::expr::all(), options)?, lineups::safe_expr(), options)
}

fn json_inputs(options: &Options) -> Result<Vec<Input>> {
    chosen(json_documents(options)?, options)
}

fn json_documents(options: &Options) -> Result<Vec<Input>> {
    let mut documents = inputs::json::all();
    if let Some(dir) = &options.json_dir {
        let files = inputs::folder::files(dir, ".json");
        documents.extend(files.with_context(|| format!("cannot use {}", dir.display()))?);
    }
    Ok(documents)
}

fn chosen(mut inputs: Vec<Input>, options: &Options) -> Result<Vec<Input>> {
    if let Some(text) = &options.input {
        inputs.retain(|input| input.name.contains(text));
        ensure!(!inputs.is_empty(), "no input has {text:?} in its name");
    }
    Ok(inputs)
}

fn run<'a>(inputs: &'a [Input], race: Race<'a>, options: &Options) -> Result<()> {
    let table = match &options.only {
        Some(name) => race.spin(name, inputs, Duration::from_secs(options.seconds))?,
        None => race.run(inputs, options.rounds.unwrap_or(ROUNDS))?,
    };
    println!("{table}");
    Ok(())
}
