//! The `memory` suite's counts. Using `allocation_counter` replaces the global allocator, which is
//! why this is a binary of its own.
//!
//! That allocator counts a reallocation as a new block that lives for a moment beside the old one,
//! so a peak is the worst that any allocator could need. The call stack is not counted.

use std::fmt::Debug;

use allocation_counter::AllocationInfo;
use harness::inputs::json::{self as documents, Layout};
use harness::inputs::{Input, SIZE};
use harness::table::{Table, growth};
use peers::{expr, json, tree};

fn main() {
    let growing = documents::growing();
    println!("{}", short_parses());
    println!("{}", peak_of_checking(&growing));
    println!("{}", tree_sizes());
    println!("{}", memory_for_each_byte(&growing));
}

/// What a call allocates. Its result is still alive at the end, and so is in `bytes_current`.
fn measure<T>(call: impl FnOnce() -> T) -> (AllocationInfo, T) {
    let mut result = None;
    let usage = allocation_counter::measure(|| result = Some(std::hint::black_box(call())));
    (usage, result.expect("`measure` calls its closure"))
}

fn parsed<'a, T, E: Debug>(
    parse: impl FnOnce(&'a str) -> Result<T, E>,
    text: &'a str,
) -> (AllocationInfo, T) {
    measure(|| parse(text).expect("the text is valid"))
}

/// What our tree allocates, and how many nodes and tokens it has.
fn our_tree(text: &str) -> (AllocationInfo, usize) {
    let (usage, tree) = measure(|| ours::json_tree::tree::document(text));
    assert_eq!(tree.errors().first(), None);
    (usage, tree.tokens().count() + tree.root().descendants().count())
}

fn short_parses() -> Table {
    let sum = "2 * (3 + 4) - 10 - 1";
    let document = r#"{"id": 7, "tags": ["a", "b"], "owner": {"name": "Ada", "admin": true}}"#;
    let usages = [
        ("expression: ll1", parsed(ours::expr::expr, sum).0),
        ("expression: by-hand", parsed(expr::by_hand::evaluate, sum).0),
        ("expression: peg", parsed(expr::peg::evaluate, sum).0),
        ("expression: lalrpop", parsed(expr::lalrpop::evaluate, sum).0),
        ("JSON checked: ll1", parsed(ours::json_check::value, document).0),
        ("JSON checked: by-hand", parsed(json::by_hand_check::check, document).0),
        ("JSON checked: serde_json", parsed(json::serde_json::check, document).0),
        ("JSON values: ll1", parsed(ours::json_values::value, document).0),
        ("JSON values: by-hand", parsed(json::by_hand::parse, document).0),
        ("JSON values: peg", parsed(json::peg::parse, document).0),
        ("JSON values: winnow", parsed(json::winnow::parse, document).0),
        ("JSON values: lalrpop", parsed(json::lalrpop::parse, document).0),
        ("JSON tree: ll1", our_tree(document).0),
        ("JSON tree: lelwel", parsed(tree::lelwel::parse, document).0),
        ("JSON tree: pest", parsed(tree::pest::parse, document).0),
    ];
    let header = ["Work", "allocations", "of them in the result", "bytes"];
    let mut table = Table::new("Allocations of a short parse", header);
    for (name, usage) in usages {
        table.push([
            name.to_owned(),
            usage.count_total.to_string(),
            usage.count_current.to_string(),
            usage.bytes_total.to_string(),
        ]);
    }
    table
}

fn peak_of_checking(growing: &[Input]) -> Table {
    let deep = [10, 100, 1000].map(|n| Input::new(format!("{n} levels"), documents::nested(n)));
    let mut table =
        Table::new("Peak heap of checking JSON (bytes)", ["Input", "ll1", "serde_json"]);
    for input in growing.iter().chain(&deep) {
        let text = &input.texts[0];
        table.push([
            input.name.clone(),
            parsed(ours::json_check::value, text).0.bytes_max.to_string(),
            parsed(json::serde_json::check, text).0.bytes_max.to_string(),
        ]);
    }
    table
}

fn tree_sizes() -> Table {
    let text = documents::records(SIZE, Layout::Pretty);
    let (lelwel_usage, lelwel) = parsed(tree::lelwel::parse, &text);
    let (pest_usage, pest) = parsed(tree::pest::parse, &text);
    let trees = [
        ("ll1", our_tree(&text)),
        ("lelwel", (lelwel_usage, tree::lelwel::elements(&lelwel))),
        ("pest", (pest_usage, tree::pest::elements(&pest))),
    ];
    let header = ["Tree", "elements", "bytes held for each", "at the peak"];
    let mut table = Table::new("A tree of pretty JSON, spare capacity included", header);
    for (name, (usage, elements)) in trees {
        table.push([
            name.to_owned(),
            elements.to_string(),
            format!("{:.1}", usage.bytes_current as f64 / elements as f64),
            format!("{:.1}", usage.bytes_max as f64 / elements as f64),
        ]);
    }
    table
}

fn memory_for_each_byte(inputs: &[Input; 2]) -> Table {
    let header = ["Work", &inputs[0].name, &inputs[1].name, "growth"];
    let mut table = Table::new("Peak heap for each byte of input (bytes)", header);
    let mut add = |name: &str, usage: fn(&str) -> AllocationInfo| {
        let peak = |input: &Input| usage(&input.texts[0]).bytes_max as f64 / input.bytes() as f64;
        table.push(growth(name.to_owned(), inputs.each_ref().map(peak)));
    };
    add("JSON values: ll1", |text| parsed(ours::json_values::value, text).0);
    add("JSON values: by-hand", |text| parsed(json::by_hand::parse, text).0);
    add("JSON tree: ll1", |text| our_tree(text).0);
    add("JSON tree: lelwel", |text| parsed(tree::lelwel::parse, text).0);
    table
}
