//! Encodes the lexer's automaton.

use ll1_core::internal::IdVec;
use ll1_core::lexing::DfaState;

use super::bits;
use ll1_frontend::definition::{Definition, Token};
use ll1_frontend::kind::Kind;
use ll1_frontend::lexer::{Lexer, TokenExtension};

/// The fields of the runtime's `Automaton`.
#[allow(missing_docs)]
#[derive(Clone, Debug)]
pub struct LexerTables {
    pub ascii: [u8; 128],
    pub stretches: Vec<u32>,
    pub classes: usize,
    pub transitions: Vec<u8>,
    pub winners: Vec<u16>,
    pub extensions: Vec<(u16, TokenExtension)>,
    pub invalid: u16,
    pub contexts: Option<ContextTables>,
}

/// The fields of the runtime's `Contexts`.
#[allow(missing_docs)]
#[derive(Clone, Debug)]
pub struct ContextTables {
    pub words: usize,
    pub ordinary: Vec<u64>,
    pub verbatim: Vec<u64>,
    pub reachable: Vec<u64>,
    pub offsets: Vec<u32>,
    pub matches: Vec<u16>,
}

impl LexerTables {
    /// Encodes a lexer.
    pub fn new(definition: &Definition, lexer: &Lexer) -> Self {
        let (dfa, alphabet) = (&lexer.dfa, &lexer.dfa.alphabet);
        let beyond_ascii = alphabet.ranges.iter().copied().filter(|&(start, _)| start > 128);
        let stretches = [(128, alphabet.class_of('\u{80}'))].into_iter().chain(beyond_ascii);
        let mut stretches: Vec<_> =
            stretches.map(|(start, class)| start << 11 | class.index() as u32).collect();
        stretches.dedup_by_key(|stretch| *stretch & 0x7ff);
        let mut transitions = Vec::with_capacity(2 * dfa.rows.len() * alphabet.classes);
        for row in dfa.rows.iter() {
            for next in row {
                transitions.push(next.index() as u8);
                transitions.push((next.index() >> 8) as u8);
            }
        }
        let winner = |matches: &Vec<_>| {
            let mut kinds = matches.iter().map(|&it| lexer.kinds[it]);
            kinds.find(|&kind| !definition.token_of(kind).contextual).unwrap_or(Kind::END).0
        };
        let extension = |token: &Token| lexer.extensions.get(&token.declared.loc).cloned();
        Self {
            ascii: std::array::from_fn(|byte| {
                alphabet.class_of(char::from(byte as u8)).index() as u8
            }),
            stretches,
            classes: alphabet.classes,
            transitions,
            winners: dfa.matches.iter().map(winner).collect(),
            extensions: definition
                .kinds()
                .filter_map(|(kind, it)| Some((kind.0, extension(it)?)))
                .collect(),
            invalid: definition.invalid_kind().0,
            contexts: definition
                .context_set_len()
                .map(|words| ContextTables::new(definition, lexer, words)),
        }
    }
}

impl ContextTables {
    fn new(definition: &Definition, lexer: &Lexer, words: usize) -> Self {
        let dfa = &lexer.dfa;
        let those = |chosen: fn(&Token) -> bool| {
            definition.kinds().filter(move |(_, it)| chosen(it)).map(|(kind, _)| kind.index())
        };
        let kinds_at = |state: DfaState| dfa.matches[state].iter().map(|&it| lexer.kinds[it]);

        let mut sources = IdVec::<DfaState, Vec<_>>::filled(Vec::new(), dfa.rows.len());
        for (state, row) in dfa.rows.entries() {
            for &target in row {
                if target != DfaState::DEAD && sources[target].last() != Some(&state) {
                    sources[target].push(state);
                }
            }
        }
        let mut reachable: IdVec<DfaState, _> =
            dfa.rows.ids().map(|it| bits(words, kinds_at(it).map(Kind::index))).collect();
        let mut work: Vec<_> = dfa.rows.ids().collect();
        while let Some(state) = work.pop() {
            for &source in &sources[state] {
                let merged: Vec<_> =
                    reachable[source].iter().zip(&reachable[state]).map(|(a, b)| a | b).collect();
                if merged != reachable[source] {
                    reachable[source] = merged;
                    work.push(source);
                }
            }
        }

        let (mut offsets, mut matches) = (vec![0], Vec::new());
        for state in dfa.rows.ids() {
            matches.extend(kinds_at(state).map(|kind| kind.0));
            offsets.push(matches.len() as u32);
        }
        let mut verbatim = bits(words, those(|it| it.declared.attributes.verbatim));
        // An empty list lets the compiler see that there are none.
        verbatim.truncate(verbatim.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1));
        let reachable = reachable.into_iter().flatten().collect();
        Self {
            words,
            ordinary: bits(words, those(|it| !it.contextual)),
            verbatim,
            reachable,
            offsets,
            matches,
        }
    }
}
