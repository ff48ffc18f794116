//! The throughput suites: who races, on which inputs, and the floor that each peer sets.

use std::time::Duration;

use anyhow::{Context, Result, ensure};
use harness::Role::{Floor, Ours, Peer};
use harness::inputs::{self, Input};
use harness::{Contestant, Race};
use ours::json_tree::tree::{self as our_tree, Rule};
use ours::lua::ast::Block;
use peers::tree::{Kind, Outline};
use peers::{expr, json, lua, tree};

use crate::options::Options;

pub const ROUNDS: u32 = 25;

pub fn json_values(options: &Options) -> Result<()> {
    run(&json_inputs(options)?, values_race(), options)
}

pub fn json_check(options: &Options) -> Result<()> {
    run(&json_inputs(options)?, check_race(), options)
}

pub fn expr(options: &Options) -> Result<()> {
    run(&chosen(inputs::expr::all(), options)?, expr_race(), options)
}

pub fn json_tree(options: &Options) -> Result<()> {
    run(&json_inputs(options)?, tree_race(), options)
}

pub fn lua(options: &Options) -> Result<()> {
    run(&chosen(inputs::lua::all(), options)?, lua_race(), options)
}

/// What the runtime's `unsafe` gains.
pub fn safe(options: &Options) -> Result<()> {
    let (documents, sums) = (json_inputs(options)?, inputs::expr::all());
    let values = Race {
        title: "JSON into borrowed values, without `unsafe`",
        contestants: vec![
            Contestant::plain("ll1", Ours, ours::json_values::value),
            Contestant::plain("vec-stacks", Peer, vec_stacks::json_values::value),
            Contestant::plain("plain-scans", Peer, plain_scans::json_values::value),
        ],
        malformed: inputs::json::MALFORMED,
    };
    let expressions = Race {
        title: "Expressions, without `unsafe`",
        contestants: vec![
            Contestant::plain("ll1", Ours, ours::expr::expr),
            Contestant::plain("vec-stacks", Peer, vec_stacks::expr::expr),
            Contestant::plain("plain-scans", Peer, plain_scans::expr::expr),
        ],
        malformed: inputs::expr::MALFORMED,
    };
    run(&documents, values, options)?;
    run(&sums, expressions, options)
}

pub fn values_race<'a>() -> Race<'a> {
    Race {
        title: "JSON into borrowed values",
        contestants: vec![
            Contestant::plain("ll1", Ours, ours::json_values::value),
            Contestant::plain("by-hand", Floor(1.15), json::by_hand::parse),
            Contestant::plain("peg", Floor(1.5), json::peg::parse),
            Contestant::plain("winnow", Floor(1.5), json::winnow::parse),
            Contestant::plain("lalrpop", Floor(2.5), json::lalrpop::parse),
            Contestant::plain("lalrpop-ascent", Peer, json::lalrpop_ascent::parse),
        ],
        malformed: inputs::json::MALFORMED,
    }
}

pub fn check_race<'a>() -> Race<'a> {
    Race {
        title: "JSON, checked only",
        contestants: vec![
            Contestant::plain("ll1", Ours, ours::json_check::value),
            Contestant::plain("by-hand", Floor(1.4), json::by_hand_check::check),
            Contestant::plain("serde_json", Floor(1.0), json::serde_json::check),
        ],
        malformed: inputs::json::MALFORMED,
    }
}

fn expr_race<'a>() -> Race<'a> {
    Race {
        title: "Expressions with seven operator levels",
        contestants: vec![
            Contestant::plain("ll1", Ours, ours::expr::expr),
            Contestant::plain("by-hand", Floor(0.9), expr::by_hand::evaluate),
            Contestant::plain("peg", Floor(1.3), expr::peg::evaluate),
            Contestant::plain("lalrpop", Floor(2.0), expr::lalrpop::evaluate),
            Contestant::plain("lalrpop-ascent", Peer, expr::lalrpop_ascent::evaluate),
        ],
        malformed: inputs::expr::MALFORMED,
    }
}

pub fn tree_race<'a>() -> Race<'a> {
    Race {
        title: "JSON into a lossless tree",
        contestants: vec![
            our_tree_contestant(),
            Contestant::new("lelwel", Floor(1.3), tree::lelwel::parse, tree::lelwel::outline),
            Contestant::new("pest", Floor(8.0), tree::pest::parse, tree::pest::outline),
        ],
        malformed: inputs::json::MALFORMED,
    }
}

fn our_tree_contestant<'a>() -> Contestant<'a> {
    let parse = |text: &'a str| {
        let tree = our_tree::document(text);
        tree.errors().first().cloned().map_or(Ok(tree), Err)
    };
    Contestant::new("ll1", Ours, parse, |tree| {
        let mut outline = Outline::default();
        for node in tree.root().descendants() {
            let kind = match node.kind() {
                Rule::Object => Kind::Object,
                Rule::Member => Kind::Member,
                Rule::Array => Kind::Array,
                _ => continue,
            };
            outline.nodes.push((kind, node.span()));
        }
        tree.tokens().for_each(|token| outline.push_token(token.text()));
        outline
    })
}

fn lua_race<'a>() -> Race<'a> {
    let statements = |block: &Block| block.stats.len() + usize::from(block.returns.is_some());
    Race {
        title: "Lua into a syntax tree",
        contestants: vec![
            Contestant::new("ll1", Ours, ours::lua::parser::chunk, statements),
            Contestant::new("full_moon", Peer, lua::parse, lua::statements),
        ],
        malformed: inputs::lua::MALFORMED,
    }
}

fn json_inputs(options: &Options) -> Result<Vec<Input>> {
    let mut documents = inputs::json::all();
    if let Some(dir) = &options.json_dir {
        let files = inputs::folder::json_files(dir);
        documents.extend(files.with_context(|| format!("cannot use {}", dir.display()))?);
    }
    chosen(documents, options)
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
