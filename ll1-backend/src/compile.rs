//! Compiles a checked grammar to tables.
//!
//! A grammar has up to two parsers: one that builds values, and one that builds trees. They accept
//! the same input, and differ only in their markers. Each goes through these stages:
//!
//! 1. **Lower** the rules to productions with that parser's markers.
//! 2. **Rewrite** them, where the grammar has `#[rewrite]`.
//! 3. Fill the textbook's **table**. It has conflicts only where the parser is to look ahead.
//! 4. **Fuse** the table into states and steps.
//! 5. **Encode** those as numbers.
//!
//! If the result is too large, the last two stages are tried again with shorter segments.

use ll1_core::lookahead::Analysed;
use ll1_core::marked::{MarkedGrammar, Obstacle};
use ll1_core::rewrite::{Effort, Unfactored, rewrite, rewrite_in_order};
use ll1_core::{Sets, Table};
use ll1_format::{CompiledGrammar, EntryRule};
use ll1_frontend::definition::Definition;
use ll1_frontend::lower::{Lowered, Purpose, Types, lower};
use ll1_frontend::tree_kinds::{NodeKinds, TokenKinds};
use ll1_frontend::{CheckedGrammar, Code, Diagnostic};

use crate::fuse::{Attempt, Fusion, fuse};
use crate::tables::{Parser, Source, Target, encode, encode_lexer};

/// A user's nested value overflows a 2 MiB thread in its own `Drop` at about 14,000 levels in a
/// debug build. A tree is flat, and needs no limit.
const DEFAULT_MAX_DEPTH: u32 = 2_500;

/// The ways to fuse that give the fastest parsers. They are tried first, on a small grammar.
const FOR_SMALL_GRAMMARS: &[Attempt] = &[
    Attempt { fusion: Fusion::Reentries(1), max_states: 300, budget: 600_000 },
    Attempt { fusion: Fusion::Calls, max_states: 400, budget: 800_000 },
];

/// Tried next, if the parser looks ahead. A step is then taken once for each reading, and once more
/// when the winner is parsed. So a larger table with fewer steps pays off.
const FOR_LOOKING_AHEAD: &[Attempt] =
    &[Attempt { fusion: Fusion::Calls, max_states: 3_000, budget: 5_000_000 }];

/// Tried last. They give the smallest parsers.
const FOR_ANY_GRAMMAR: &[Attempt] = &[
    Attempt { fusion: Fusion::Productions, max_states: MAX_STATES, budget: MAX_BUDGET / 5 },
    Attempt { fusion: Fusion::Nonterminals, max_states: MAX_STATES, budget: MAX_BUDGET },
];

/// A grammar with more productions than this would only fail slowly on the attempts for small ones.
const MAX_SMALL_GRAMMAR: usize = 250;

const MAX_STATES: usize = u16::MAX as usize;
const MAX_BUDGET: usize = 20_000_000;

const LIMITS: &str = "a parser has at most 65,535 states, as many choices and distinct runs of \
    actions, 4,094 `#[when]`s and a million numbers in its tables, and takes at most 20 million steps \
    to build";

/// The parser that runs actions.
pub(crate) struct ValueParser {
    pub(crate) types: Types,
    pub(crate) lowered: Lowered,
    pub(crate) parser: Parser,
}

pub(crate) fn value_parser(checked: &CheckedGrammar) -> Result<ValueParser, Box<Diagnostic>> {
    let CheckedGrammar { syntax, definition, .. } = checked;
    let mut types = Types::new(syntax, definition)?;
    let lowered = lower(syntax, definition, Purpose::Values(&mut types));
    let max_depth = syntax.options.max_depth.unwrap_or(DEFAULT_MAX_DEPTH);
    let parser = build_parser(checked, &lowered, Target::Values, max_depth)?;
    Ok(ValueParser { types, lowered, parser })
}

pub(crate) fn tree_parser(
    checked: &CheckedGrammar,
    nodes: &NodeKinds,
) -> Result<Parser, Box<Diagnostic>> {
    let CheckedGrammar { syntax, definition, .. } = checked;
    let lowered = lower(syntax, definition, Purpose::Tree(nodes));
    let max_depth = syntax.options.max_depth.unwrap_or(u32::MAX);
    build_parser(checked, &lowered, Target::Tree, max_depth)
}

/// The stages after lowering.
fn build_parser(
    checked: &CheckedGrammar,
    lowered: &Lowered,
    target: Target,
    max_depth: u32,
) -> Result<Parser, Box<Diagnostic>> {
    let written = lowered.grammar.clone().pruned();
    let build = |rewritten: Result<MarkedGrammar, _>| {
        let bug = "the grammar passed its check, but is still left-recursive";
        let grammar = rewritten.map_err(|_| Diagnostic::bug(checked.whole, bug))?;
        fuse_and_encode(checked, lowered, &grammar, target, max_depth)
    };
    if written.looks_ahead() {
        // Factoring is optional here, so it must not be the reason why a grammar is too large.
        let with =
            |mut unfactored| build(rewrite_in_order(&written, Effort::Extended, &mut unfactored));
        with(checked.lookahead.unfactored.clone()).or_else(|_| with(Unfactored::all()))
    } else if written.nonterminals.iter().any(|it| it.rewrite) {
        build(rewrite(&written, Effort::Extended))
    } else {
        build(Ok(written))
    }
}

/// The stages after rewriting.
fn fuse_and_encode(
    checked: &CheckedGrammar,
    lowered: &Lowered,
    grammar: &MarkedGrammar,
    target: Target,
    max_depth: u32,
) -> Result<Parser, Box<Diagnostic>> {
    let plain = &grammar.plain();
    let sets = &Sets::new(plain);
    let table = &Table::new(plain, sets);
    let may_choose =
        lowered.grammar.looks_ahead() || checked.rewritten.iter().any(MarkedGrammar::has_guards);
    if !table.conflicts().is_empty() && !may_choose {
        // The check factored this grammar without its effects. With them, factoring can run out of
        // budget, which is a real limit. Any other conflict here is a bug.
        if grammar.nonterminals.iter().any(|it| it.obstacle == Some(Obstacle::Budget)) {
            return Err(too_large(checked));
        }
        let bug = "the grammar passed its check, but its table has a conflict";
        return Err(Diagnostic::bug(checked.whole, bug).into());
    }
    let analysed = Analysed { grammar: plain, sets, table };
    let source = Source { checked, lowered, grammar, analysed, target };
    let lists = [
        (plain.productions().len() <= MAX_SMALL_GRAMMAR).then_some(FOR_SMALL_GRAMMARS),
        (!table.conflicts().is_empty()).then_some(FOR_LOOKING_AHEAD),
        Some(FOR_ANY_GRAMMAR),
    ];
    let mut attempts = lists.into_iter().flatten().flatten();
    let parser =
        attempts.find_map(|attempt| encode(source, &fuse(grammar, analysed, attempt)?, max_depth));
    parser.ok_or_else(|| too_large(checked))
}

/// The tables for trees, of a grammar that has no errors.
///
/// # Errors
///
/// Fails if the tables would pass a limit.
pub fn compile_for_trees(checked: &CheckedGrammar) -> Result<CompiledGrammar, Box<Diagnostic>> {
    let CheckedGrammar { syntax, definition, .. } = checked;
    // `if_stmt` and `ifStmt` would both be `IfStmt`. That only matters for the enums of `#![tree]`,
    // where the front end has reported it.
    let mut duplicates = Vec::new();
    let nodes = NodeKinds::new(syntax, &mut duplicates);
    let tokens = TokenKinds::new(definition, &mut duplicates);
    let entries =
        definition.entries.iter().map(|&id| &definition.rules[id]).map(|rule| EntryRule {
            name: rule.name.clone(),
            root: nodes.of_rule(syntax, rule).index() as u16,
            flattened: syntax.rules[rule.declaration].attributes.flatten,
        });
    Ok(CompiledGrammar {
        parser: tree_parser(checked, &nodes)?.tables,
        lexer: checked.lexer.as_ref().map(|lexer| encode_lexer(definition, lexer)),
        entries: entries.collect(),
        nodes: nodes.variants.iter().map(|it| it.written.clone()).collect(),
        tokens: tokens.of_kind,
    })
}

fn too_large(checked: &CheckedGrammar) -> Box<Diagnostic> {
    let Definition { entries, rules, .. } = &checked.definition;
    let sizes: Vec<_> = rules.iter().map(|rule| (rule.size(), rule.loc)).collect();
    let total: usize = sizes.iter().map(|it| it.0).sum();
    // A rule that makes up much of the grammar is the likely cause.
    let largest = sizes.iter().max().filter(|it| 3 * it.0 > total).map(|it| it.1);
    let loc = largest.or(entries.first().map(|&entry| rules[entry].loc)).unwrap_or(checked.whole);
    let diagnostic = Diagnostic::new(Code::Limit, loc, "the grammar is too large for one parser");
    diagnostic.note(LIMITS).into()
}
