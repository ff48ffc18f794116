//! Who races at each piece of work, and the floor that each peer sets.

use harness::Role::{Floor, Ours, Peer};
use harness::{Contestant, Race, inputs};
use ours::c::parser::tree as c_tree;
use ours::json_tree::tree::{self as our_tree, Rule};
use ours::lua::ast::Block;
use peers::tree::{Kind, Outline};
use peers::{c, expr, json, lua, tree};

pub fn json_values<'a>() -> Race<'a> {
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

pub fn json_check<'a>() -> Race<'a> {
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

pub fn expr<'a>() -> Race<'a> {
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

pub fn json_tree<'a>() -> Race<'a> {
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

pub fn lua<'a>() -> Race<'a> {
    let statements = |block: &Block| block.stats.len() + usize::from(block.returns.is_some());
    Race {
        title: "Lua into typed values",
        contestants: vec![
            Contestant::new("ll1", Ours, ours::lua::parser::chunk, statements),
            Contestant::new("full_moon", Peer, lua::parse, lua::statements),
        ],
        malformed: inputs::lua::MALFORMED,
    }
}

pub fn c_tree<'a>() -> Race<'a> {
    let parse = |text: &'a str| {
        let tree = c_tree::translation_unit(text);
        tree.errors().first().cloned().map_or(Ok(tree), Err)
    };
    let function_ends = |tree: &c_tree::Tree| {
        let functions =
            tree.root().children().filter(|it| it.kind() == c_tree::Rule::FunctionDefinition);
        functions.map(|it| it.span().end).collect::<Vec<_>>()
    };
    Race {
        title: "C into a lossless tree",
        contestants: vec![
            Contestant::new("ll1", Ours, parse, function_ends),
            Contestant::new("tree-sitter", Floor(6.0), c::parse, c::function_ends),
        ],
        malformed: &["int x", "int f(void) { return 1 }", "int x = (1 + ;", "struct { int a; ;"],
    }
}

pub fn safe_values<'a>() -> Race<'a> {
    Race {
        title: "JSON into borrowed values, without `unsafe`",
        contestants: vec![
            Contestant::plain("ll1", Ours, ours::json_values::value),
            Contestant::plain("vec-stacks", Peer, vec_stacks::json_values::value),
            Contestant::plain("word-scans", Peer, word_scans::json_values::value),
        ],
        malformed: inputs::json::MALFORMED,
    }
}

pub fn safe_expr<'a>() -> Race<'a> {
    Race {
        title: "Expressions, without `unsafe`",
        contestants: vec![
            Contestant::plain("ll1", Ours, ours::expr::expr),
            Contestant::plain("vec-stacks", Peer, vec_stacks::expr::expr),
            Contestant::plain("word-scans", Peer, word_scans::expr::expr),
        ],
        malformed: inputs::expr::MALFORMED,
    }
}
