//! The examples and the names in the diagnostics of random faulty grammars.

use ll1_core::internal::{Shortest, explain};
use ll1_core::{Sets, Symbol, Table, TerminalId};
use ll1_frontend::Code;
use ll1_frontend::file::GrammarFile;
use ll1_random::model::grammar::{Grammar, Item, Rule};
use ll1_random::model::reference::derivations;

use crate::faults::{faulty_grammars, quoted_parts, subject};
use crate::tally::{Context, Tally};

/// A plain grammar in which `marked` may also start with the token `mark`.
fn with_mark(plain: &ll1_core::Grammar, marked: ll1_core::ProductionId, mark: usize) -> Grammar {
    let items = |production| {
        plain.production(production).right().iter().map(|symbol| match symbol {
            Symbol::Terminal(it) => Item::Token(it.index()),
            Symbol::Nonterminal(it) => Item::Rule(it.index()),
        })
    };
    let rules = plain.nonterminals().map(|left| {
        let productions = plain.productions_of(left).iter();
        let alternatives = productions.map(|&it| Vec::from_iter(items(it)).into());
        Rule::numbered(left.index(), alternatives.collect())
    });
    let mut grammar = Grammar { rules: rules.collect(), ..Grammar::default() };
    let copy = Vec::from_iter([Item::Token(mark)].into_iter().chain(items(marked)));
    grammar.rules[plain.production(marked).left().index()].alternatives.push(copy.into());
    grammar
}

#[test]
fn each_example_is_derivable_through_its_production() {
    let mut tally = Tally::default();
    for grammar in faulty_grammars() {
        let Some(plain) = GrammarFile::read(&grammar.to_string()).grammar() else { continue };
        let sets = Sets::new(&plain);
        let shortest = Shortest::new(&plain);
        let table = Table::new(&plain, &sets);
        let mark = plain.terminals().len();
        let examples = table.conflicts().iter().flat_map(|conflict| {
            let terminals = conflict.terminals.iter();
            terminals.filter_map(|terminal| explain(&plain, &sets, &shortest, conflict, terminal))
        });
        for example in examples.take(10) {
            for branch in &example.branches {
                assert_eq!(*branch.rest.first().unwrap_or(&TerminalId::END), example.terminal);
                let mut input: Vec<_> = example.prefix.iter().map(|it| it.index()).collect();
                input.push(mark);
                input.extend(branch.rest.iter().map(|it| it.index()));
                let marked = with_mark(&plain, branch.production, mark);
                let outcome = derivations(&marked, example.start.index(), &input, 1);
                assert!(outcome.is_ok(), "{grammar}\n{branch:?} of {example:#?}");
                tally.count("the token starts it", branch.ends.is_none());
                tally.count("the token follows it", branch.ends.is_some());
            }
        }
    }
    tally.finish();
}

#[test]
fn each_printed_example_is_a_sentence_of_the_written_grammar() {
    let mut tally = Tally::default();
    for grammar in faulty_grammars() {
        let faults = GrammarFile::read(&grammar.to_string()).diagnostics();
        // No input is complete if it needs a rule that never ends.
        if faults.iter().any(|it| it.code == Code::EndlessRule) {
            continue;
        }
        for note in faults.iter().flat_map(|it| &it.notes) {
            let Some((start, _)) = note.strip_prefix("parsing `").and_then(|it| it.split_once('`'))
            else {
                continue;
            };
            let _note = Context(format!("{grammar}\n{note}"));
            let rule = grammar.rules.iter().position(|rule| rule.name == start).unwrap();
            for example in note.split("the input could be:\n").skip(1) {
                let line = example.lines().next().unwrap().replace("»end of input«", "");
                let words = line.split([' ', '»', '«']).filter(|word| !word.is_empty());
                // Tokens are numbered in their names and in their texts.
                let input: Vec<_> = words.map(|word| word[1..].parse().unwrap()).collect();
                assert!(derivations(&grammar, rule, &input, 1).is_ok(), "{line}");
                tally.count("long example", input.len() > 3);
            }
        }
    }
    tally.finish();
}

#[test]
fn messages_quote_only_what_the_user_wrote() {
    let mut tally = Tally::default();
    for grammar in faulty_grammars() {
        let text = grammar.to_string();
        for fault in GrammarFile::read(&text).diagnostics() {
            let _fault = Context(format!("{text}\n{fault:#?}"));
            let labels = fault.labels.iter().map(|label| &label.message);
            for words in labels.chain(&fault.notes).chain([&fault.message]) {
                // An input with two readings is quoted too, and is no part of the grammar.
                if words.ends_with(" in two ways") || words.ends_with(" has two readings") {
                    continue;
                }
                for quoted in quoted_parts(words).filter(|it| !it.starts_with('#')) {
                    assert!(text.contains(quoted.trim_end_matches(" …")), "`{quoted}`");
                    tally.count("group", quoted.contains('|'));
                }
            }
            tally.count("rewritten", grammar.rewrite && subject(&fault).is_some());
        }
    }
    tally.finish();
}
