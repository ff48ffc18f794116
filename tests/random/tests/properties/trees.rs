//! Trees of arbitrary text.

use ll1::tree::{Element, WalkEvent};
use ll1_random::compiled::PARSERS;
use ll1_random::model::grammar::{Family, Grammar, RuleId, Sampler};
use ll1_random::model::{Rng, pick, seeds};
use ll1_random::{Log, Outline, Tree, interpreter};

use crate::tally::{Context, Tally};

/// Sentences run together, with junk in random places.
fn arbitrary_text(sampler: &Sampler<'_>, rule: RuleId, rng: &mut Rng) -> String {
    let mut text: String = (0..rng.u8(1..4)).map(|_| sampler.input(rule, 15, rng).text).collect();
    while rng.bool() {
        let at = text.floor_char_boundary(rng.usize(..=text.len()));
        text.insert_str(
            at,
            pick::<&str>(rng, &["?", " ", "é", "\u{feff}", "t0", "\r\n", " t000 "]),
        );
    }
    text
}

/// Calls `check` with the index of an entry rule, a text, and its interpreted tree.
fn for_texts(grammar: &Grammar, seed: u64, mut check: impl FnMut(usize, &str, Tree<'_>)) {
    let _grammar = Context(grammar.to_string());
    let (parse, sampler) = (interpreter(&grammar.to_string()), Sampler::new(grammar));
    let rng = &mut Rng::with_seed(seed);
    for (entry, rule) in grammar.entries().enumerate() {
        for text in (0..40).map(|_| arbitrary_text(&sampler, rule, rng)) {
            let _input = Context(format!("{}: {text:?}", grammar.rules[rule].name));
            check(entry, &text, parse(entry, &text));
        }
    }
}

pub fn check_invariants(input: &str, tree: &Tree<'_>) {
    let tokens: Vec<_> = tree.tokens().collect();
    assert_eq!(String::from_iter(tokens.iter().map(|token| token.text())), input);
    for (index, &token) in tokens.iter().enumerate() {
        assert_eq!(token.next_token(), tokens.get(index + 1).copied());
        assert_eq!(token.prev_token(), tokens[..index].last().copied());
        assert_eq!(tree.token_at_offset(token.span().start), Some(token));
        assert_eq!(tree.token_at_offset(token.span().end - 1), Some(token));
    }
    assert_eq!(tree.token_at_offset(input.len()), None);
    assert!(tree.errors().is_sorted_by_key(|error| error.span().start));
    assert!(tree.errors().iter().all(|error| input.get(error.span()).is_some()));

    let root = tree.root();
    assert_eq!((root.span(), root.parent()), (0..input.len(), None));
    let (mut open, mut entered) = (Vec::new(), Vec::new());
    for event in root.preorder() {
        match event {
            WalkEvent::Enter(node) => {
                assert_eq!(node.parent(), open.last().copied());
                open.push(node);
                entered.push(node);
            }
            WalkEvent::Leave(node) => assert_eq!(open.pop(), Some(node)),
        }
    }
    assert!(open.is_empty() && root.descendants().eq(entered));

    for node in root.descendants() {
        let children: Vec<_> = node.children_with_tokens().collect();
        let mut end = node.span().start;
        for (index, &child) in children.iter().enumerate() {
            assert_eq!((child.parent(), child.span().start), (Some(node), end));
            assert_eq!(child.next_sibling(), children.get(index + 1).copied());
            assert_eq!(child.prev_sibling(), children[..index].last().copied());
            end = child.span().end;
        }
        assert_eq!(end, node.span().end);
        assert!(node.children().eq(children.into_iter().filter_map(Element::into_node)));
        let mut ends = node.tokens().next().into_iter().chain(node.tokens().next_back());
        assert!(node == root || ends.all(|it| !it.is_skipped()), "{node:?} in\n{tree}");
        assert!(!(node.is_error() && tree.errors().is_empty()));
    }
}

#[test]
fn trees_hold_together() {
    let mut tally = Tally::default();
    for seed in seeds(6) {
        let family = if seed % 2 == 0 { Family::Plain } else { Family::Rewritten };
        for_texts(&family.grammar(seed), seed, |_, text, tree| {
            check_invariants(text, &tree);
            tally.count("valid", tree.errors().is_empty());
            tally.count("several errors", tree.errors().len() > 1);
            tally.count("error node", tree.root().descendants().any(|node| node.is_error()));
        });
    }
    tally.finish();
}

#[test]
fn compiled_trees_are_the_interpreted_ones_and_start_with_the_entry_functions_error() {
    let mut tally = Tally::default();
    for parser in PARSERS {
        for_texts(&parser.family.grammar(parser.seed), parser.seed, |entry, text, interpreted| {
            check_invariants(text, &interpreted);
            let entry = &parser.entries[entry];
            let (tree, outcome) = ((entry.tree)(text), (entry.parse)(text, &mut Log::default()));
            assert_eq!(tree, Outline::from(interpreted));
            assert_eq!(tree.errors.first(), outcome.as_ref().err());
            tally.count("valid", outcome.is_ok());
            tally.count("several errors", tree.errors.len() > 1);
        });
    }
    tally.finish();
}
