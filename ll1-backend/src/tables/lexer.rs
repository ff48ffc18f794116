//! Encodes the lexer's automaton. [`ll1_format::automaton`] shows a small one.

use ll1_core::internal::IdVec;
use ll1_core::lexing::DfaState;
use ll1_format::automaton::{encode_range, encode_state};
use ll1_format::bits::bits;
use ll1_format::{ContextTables, LexerTables};
use ll1_frontend::definition::{Definition, Token};
use ll1_frontend::kind::Kind;
use ll1_frontend::lexer::Lexer;

pub(crate) fn encode_lexer(definition: &Definition, lexer: &Lexer) -> LexerTables {
    let (dfa, alphabet) = (&lexer.dfa, &lexer.dfa.alphabet);
    let mut ranges = vec![(128, alphabet.class_of('\u{80}'))];
    ranges.extend(alphabet.ranges.iter().filter(|range| range.0 > 128));
    ranges.dedup_by_key(|range| range.1);
    // Simple loops, since the macro runs unoptimised and there may be millions of transitions.
    let mut transitions = Vec::with_capacity(2 * dfa.rows.len() * alphabet.classes);
    for row in dfa.rows.iter() {
        for next in row {
            transitions.extend_from_slice(&encode_state(next.index() as u16));
        }
    }
    let winner = |matches: &Vec<_>| {
        let mut kinds = matches.iter().map(|&pattern| lexer.kinds[pattern]);
        kinds.find(|&kind| !definition.token_of(kind).contextual).unwrap_or(Kind::END).0
    };
    let extension = |(kind, token): (Kind, &Token)| {
        Some((kind.0, lexer.extensions.get(&token.declared.loc)?.clone()))
    };
    LexerTables {
        ascii: std::array::from_fn(|byte| alphabet.class_of(char::from(byte as u8)).index() as u8),
        ranges: ranges.iter().map(|(start, class)| encode_range(*start, class.index())).collect(),
        classes: alphabet.classes,
        transitions,
        winners: dfa.matches.iter().map(winner).collect(),
        extensions: definition.kinds().filter_map(extension).collect(),
        invalid: definition.invalid_kind().0,
        contexts: definition.context_set_len().map(|blocks| contexts(definition, lexer, blocks)),
    }
}

/// The tables for contextual tokens. Each set of kinds has `blocks` blocks.
fn contexts(definition: &Definition, lexer: &Lexer, blocks: usize) -> ContextTables {
    let dfa = &lexer.dfa;
    let set_of = |is_member: fn(&Token) -> bool| {
        let members = definition.kinds().filter(|(_, token)| is_member(token));
        bits(blocks, members.map(|(kind, _)| kind.index()))
    };
    let kinds_at = |state: DfaState| dfa.matches[state].iter().map(|&pattern| lexer.kinds[pattern]);

    // A token can still match from a state if it matches there, or can still match from a
    // successor. So the sets flow backwards along the transitions, until none of them grows.
    let mut predecessors = IdVec::<DfaState, Vec<_>>::filled(Vec::new(), dfa.rows.len());
    for (state, row) in dfa.rows.entries() {
        for &target in row {
            if target != DfaState::DEAD && predecessors[target].last() != Some(&state) {
                predecessors[target].push(state);
            }
        }
    }
    let mut reachable: IdVec<DfaState, _> =
        dfa.rows.ids().map(|state| bits(blocks, kinds_at(state).map(Kind::index))).collect();
    let mut work: Vec<_> = dfa.rows.ids().collect();
    while let Some(state) = work.pop() {
        for &earlier in &predecessors[state] {
            let merged: Vec<_> =
                reachable[earlier].iter().zip(&reachable[state]).map(|(a, b)| a | b).collect();
            if merged != reachable[earlier] {
                reachable[earlier] = merged;
                work.push(earlier);
            }
        }
    }

    let (mut offsets, mut matches) = (vec![0], Vec::new());
    for state in dfa.rows.ids() {
        matches.extend(kinds_at(state).map(|kind| kind.0));
        offsets.push(matches.len() as u32);
    }
    let ordinary = set_of(|token| !token.contextual);
    let mut verbatim = set_of(|token| token.declared.attributes.verbatim);
    // If there are no verbatim tokens, an empty list lets rustc drop the code that tests for them.
    verbatim.truncate(verbatim.iter().rposition(|&block| block != 0).map_or(0, |last| last + 1));
    let reachable = reachable.into_iter().flatten().collect();
    ContextTables { blocks, ordinary, verbatim, reachable, offsets, matches }
}
