//! Encodes the choices of a fused parser, and what the runtime needs beside them.
//!
//! A parser without choices gets its expected tokens and its completions from its steps. A choice
//! hides what lies behind it, so here both come from the symbols of each state.

use std::collections::HashMap;

use ll1_core::guard::{self, Gap, Guard, Tests, WhenId};
use ll1_core::internal::{Shortest, reach, sees_gaps};
use ll1_core::lookahead::Analysed;
use ll1_core::{Symbol, TerminalId, TerminalSet};
use ll1_format::bits::bits;
use ll1_format::choices::{Ceiling, Gaps, NO_WHEN, Way};
use ll1_format::tree::MAX_COMPLETION;
use ll1_format::{ChoiceTables, ParserTables};
use ll1_frontend::CheckedGrammar;

use super::runs::Target;
use super::source::Source;
use crate::fuse::{Choice, Machine};

/// Whether a parser needs the runtime's loop for choices. One with only `&t` and `!t` has no
/// choice, but needs the recovery that goes with that loop.
pub(super) fn has_choices(source: Source<'_>, machine: &Machine) -> bool {
    let mut guards = source.grammar.nonterminals.iter().map(|it| &it.guard);
    !machine.choices.is_empty() || guards.any(|guard| matches!(guard, Some(Guard::Next { .. })))
}

/// Fills in `lookahead`, `expectations` and `completions`. `None` if a number does not fit.
pub(super) fn encode_choices(
    source @ Source { checked, lowered, analysed, .. }: Source<'_>,
    machine: &Machine,
    tables: &mut ParserTables,
) -> Option<()> {
    u16::try_from(machine.choices.len()).ok()?;
    (lowered.whens.len() < Way::MAX_WHENS).then_some(())?;
    let asked = TerminalSet::from_iter(lowered.whens.iter().map(|when| when.token));
    let blocks = asked.iter().last().map_or(0, |last| last.index() / 64 + 1);
    let mut encoded = ChoiceTables {
        offsets: vec![0],
        vetoes: vec![NO_WHEN],
        asked: as_bits(blocks, &asked),
        sees_gaps: sees_gaps(analysed.table),
        listed_as: listed_as(source, machine),
        ..ChoiceTables::default()
    };
    let mut known_vetoes = HashMap::from([(Vec::new(), 0)]);
    for Choice { ways, .. } in machine.choices.iter() {
        for (next, tests) in ways {
            let unless = *known_vetoes.entry(tests.unless.clone()).or_insert_with(|| {
                encoded.vetoes.extend(tests.unless.iter().copied().map(number).chain([NO_WHEN]));
                encoded.vetoes.len() - tests.unless.len() - 1
            });
            (unless < Way::MAX_VETOES).then_some(())?;
            encoded
                .ways
                .push(Way { unless: unless as u16, ..way(next.index() as u16, tests) }.encode());
        }
        encoded.offsets.push(encoded.ways.len() as u32);
    }
    let segments = || machine.segments.ids().map(|state| Vec::from_iter(machine.symbols(state)));
    if let Some(blocks) = checked.definition.context_set_len() {
        let gaps = &Gap::ALL[..if encoded.sees_gaps { Gap::ALL.len() } else { 1 }];
        tables.expectations =
            segments().flat_map(|it| expectations(analysed, &it, gaps, blocks)).collect();
    }
    if source.target == Target::Tree {
        let shortest = Shortest::new(analysed.grammar);
        (encoded.completion_lengths, tables.completions) =
            segments().map(|it| completion(analysed, &shortest, &it)).unzip();
    }
    tables.lookahead = Some(encoded);
    Some(())
}

fn number(when: WhenId) -> u16 {
    when.index() as u16
}

fn as_bits(blocks: usize, tokens: &TerminalSet) -> Vec<u64> {
    bits(blocks, tokens.iter().map(TerminalId::index))
}

/// The way to the state `next`, without its vetoes.
fn way(next: u16, tests: &Tests) -> Way {
    let lift = Ceiling { raise_to: Ceiling::LIFTED, ..Ceiling::KEEP };
    let ceiling = match tests.ceiling {
        guard::Ceiling::Keep => Ceiling::KEEP,
        guard::Ceiling::Pass(rank) => Ceiling { least: rank + 1, ..lift },
        guard::Ceiling::Lower(rank) => Ceiling { lower_to: rank, ..Ceiling::KEEP },
        guard::Ceiling::Lift => lift,
    };
    let gaps =
        Gaps(tests.gaps.iter().rev().fold(0, |bits, &will_do| bits << 1 | u8::from(will_do)));
    Way { gaps, when: tests.when.map_or(NO_WHEN, number), ceiling, ..Way::to(next) }
}

/// For each choice, its index among those that the check lists.
fn listed_as(
    Source { checked, lowered, grammar, .. }: Source<'_>,
    machine: &Machine,
) -> Vec<Option<usize>> {
    let CheckedGrammar { lookahead, .. } = checked;
    let places = lookahead.choices.iter().map(|choice| (choice.rule, choice.loc));
    let indexes: HashMap<_, _> = places.zip(0..).collect();
    let index_of = |choice: &Choice| {
        let nonterminal = &grammar.nonterminals[choice.nonterminal?];
        indexes.get(&(nonterminal.owner, lowered.origins[nonterminal.origin].loc)).copied()
    };
    machine.choices.iter().map(index_of).collect()
}

/// The tokens that the lexer looks for before some symbols, and then those that the symbols pass
/// on. Each of the two sets has a part for each of the `gaps`.
fn expectations(
    analysed: Analysed<'_>,
    symbols: &[Symbol],
    gaps: &[Gap],
    blocks: usize,
) -> Vec<u64> {
    let (mut looked_for, mut passed) = (Vec::new(), Vec::new());
    for &gap in gaps {
        let mut reach = reach(analysed.grammar, analysed.sets, analysed.table, symbols, gap);
        reach.takes.insert_all(&reach.unwanted);
        looked_for.extend(as_bits(blocks, &reach.takes));
        passed.extend(as_bits(blocks, &reach.passes));
    }
    [looked_for, passed].concat()
}

/// The length of the shortest sentence of some symbols, and its first token. If the sentence is
/// empty or too long, that token is the end of input.
fn completion(analysed: Analysed<'_>, shortest: &Shortest, symbols: &[Symbol]) -> (u16, u16) {
    let mut symbols = symbols.strip_suffix(&[TerminalId::END.into()]).unwrap_or(symbols);
    let Some(len) = shortest.len_of(symbols).filter(|&len| len < MAX_COMPLETION.into()) else {
        return (MAX_COMPLETION, ll1_format::END);
    };
    while let Some(&first) = symbols.iter().find(|&&symbol| shortest.len(symbol) != Some(0)) {
        match first {
            Symbol::Terminal(token) => return (len as u16, token.index() as u16),
            Symbol::Nonterminal(id) => {
                symbols = shortest
                    .production(id)
                    .map_or(&[], |it| analysed.grammar.production(it).right());
            }
        }
    }
    (0, ll1_format::END)
}
