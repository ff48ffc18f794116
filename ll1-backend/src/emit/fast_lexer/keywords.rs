//! Finds the keywords that a pattern for names also matches, and builds their perfect hash table.
//!
//! With the tokens `"if"`, `"in"` and `[a-z]+`, the automaton has a state for each of `i`, `if` and
//! `in`, and takes a branch for each letter. The fast lexer instead scans all the letters at once,
//! hashes the word, and compares it with the one keyword in that slot. If they differ, it is a name.
//!
//! This is only right for first letters after which the automaton takes exactly a name's letters,
//! and every word is a token. With a token `"if!"`, words that start with `i` are left out.

use ll1_core::internal::{IdVec, sorted_set};
use ll1_core::lexing::{Case, ClassId, Dfa, DfaState};
use ll1_format::keywords::{self, CASE_BIT, Keyword, MAX_KEYWORD_LEN, MAX_KEYWORDS};
use ll1_frontend::definition::Definition;
use ll1_frontend::kind::Kind;
use ll1_frontend::lexer::Lexer;
use proc_macro2::TokenStream;
use quote::quote;

use super::bytes::is_sure;
use crate::emit::names::KindNames;
use crate::emit::tokens::{byte_string, parsed};

pub(super) struct Words {
    /// The bytes after which any sequence of `letters` makes a keyword or a name.
    pub(super) first_bytes: Vec<u8>,
    pub(super) letters: Vec<u8>,
    /// Whether a word can go on with a character beyond ASCII.
    pub(super) may_go_beyond_ascii: bool,
    name: Kind,
    keywords: Vec<Keyword>,
    multiplier: u64,
    slots: Vec<u8>,
}

/// The automaton, as the search for words sees it.
struct Search<'a> {
    definition: &'a Definition,
    dfa: &'a Dfa,
    ascii: &'a [ClassId; 128],
    /// The best token of each state.
    kinds: IdVec<DfaState, Option<Kind>>,
}

impl Words {
    pub(super) fn find(
        definition: &Definition,
        lexer: &Lexer,
        dfa: &Dfa,
        ascii: &[ClassId; 128],
    ) -> Option<Self> {
        let kinds = dfa.matches.iter().map(|it| Some(lexer.kinds[*it.first()?])).collect();
        let search = Search { definition, dfa, ascii, kinds };
        let (name_state, name) = search.name()?;
        let letters: Vec<u8> =
            (0..128).filter(|&byte| search.next(name_state, byte) != DfaState::DEAD).collect();

        let (mut first_bytes, mut found) = (Vec::new(), Vec::new());
        let mut is_known = IdVec::filled(false, dfa.rows.len());
        for byte in 1..128 {
            if let Some(states) =
                search.word_states(search.next(DfaState::START, byte), name_state, &is_known)
            {
                first_bytes.push(byte);
                for &state in &states {
                    is_known[state] = true;
                }
                let kinds = states.iter().filter_map(|&state| search.kinds[state]);
                found.extend(kinds.filter(|&kind| kind != name));
            }
        }
        let keywords: Vec<_> = sorted_set(found, |it| it.index())
            .into_iter()
            .map(|kind| keyword(definition, kind))
            .collect::<Option<_>>()?;
        if keywords.is_empty() || keywords.len() > MAX_KEYWORDS || letters.contains(&0) {
            return None;
        }
        let (multiplier, slots) = perfect_hash(&keywords)?;
        let word_states = || dfa.rows.ids().filter(|&state| is_known[state]);
        let may_go_beyond_ascii = dfa.alphabet.ranges.iter().any(|&(start, class)| {
            let is_wide = start > 128 || class == dfa.alphabet.class_of('\u{80}');
            is_wide && word_states().any(|state| dfa.next(state, class) != DfaState::DEAD)
        });
        Some(Self { first_bytes, letters, may_go_beyond_ascii, name, keywords, multiplier, slots })
    }

    pub(super) fn table(&self, kinds: &KindNames) -> TokenStream {
        let hex = |value: u128| parsed(&format!("{value:#x}"));
        let keywords = self.keywords.iter().map(|it| {
            let (text, fold, kind) = (hex(it.text), hex(it.fold), kinds.path(Kind(it.kind)));
            quote!(Keyword { text: #text, fold: #fold, kind: #kind })
        });
        let multiplier = hex(self.multiplier.into());
        let slots = byte_string(&self.slots);
        let name = kinds.path(self.name);
        quote! {
            const KEYWORDS: Keywords = Keywords {
                multiplier: #multiplier,
                slots: #slots,
                keywords: &[#(#keywords),*],
                name: #name,
            };
        }
    }
}

impl Search<'_> {
    fn next(&self, state: DfaState, byte: u8) -> DfaState {
        self.dfa.next(state, self.ascii[usize::from(byte)])
    }

    /// Finds the token for names, by reading a word that is too long to be a keyword: `qqq…`. Gives
    /// the state where that ends, if further letters stay in it, and the state's token.
    fn name(&self) -> Option<(DfaState, Kind)> {
        [b'q', b'Q'].into_iter().find_map(|letter| {
            let state =
                (0..=MAX_KEYWORD_LEN).fold(DfaState::START, |state, _| self.next(state, letter));
            let kind = self.kinds[state].filter(|&kind| kind < self.definition.invalid_kind())?;
            let token = self.definition.token_of(kind);
            let is_ordinary = token.declared.literal.is_none() && is_sure(token);
            let stays = |byte| [state, DfaState::DEAD].contains(&self.next(state, byte));
            (is_ordinary && (0..128).all(stays)).then_some((state, kind))
        })
    }

    /// The states that ASCII leads to from `entry`, leaving out the known ones. `None` unless each
    /// matches a name or a literal, and goes on with exactly the letters that a name goes on with.
    fn word_states(
        &self,
        entry: DfaState,
        name: DfaState,
        is_known: &IdVec<DfaState, bool>,
    ) -> Option<Vec<DfaState>> {
        let ascii_classes = 1 + self.ascii.iter().max()?.index();
        let (mut states, mut is_seen) = (Vec::new(), is_known.clone());
        let mut work = vec![entry];
        while let Some(state) = work.pop() {
            if std::mem::replace(&mut is_seen[state], true) {
                continue;
            }
            let kind = self.kinds[state].filter(|&kind| kind < self.definition.invalid_kind())?;
            if Some(kind) != self.kinds[name] {
                self.definition.token_of(kind).declared.literal.as_ref()?;
            }
            let row = &self.dfa.rows[state];
            let names_row = &self.dfa.rows[name];
            for class in 0..ascii_classes {
                if (row[class] == DfaState::DEAD) != (names_row[class] == DfaState::DEAD) {
                    return None;
                } else if row[class] != DfaState::DEAD && !is_seen[row[class]] {
                    work.push(row[class]);
                }
            }
            states.push(state);
        }
        Some(states)
    }
}

fn keyword(definition: &Definition, kind: Kind) -> Option<Keyword> {
    let token = definition.token_of(kind);
    let fits = |text: &&String| text.is_ascii() && text.len() <= MAX_KEYWORD_LEN;
    let literal = token.declared.literal.as_ref().filter(fits)?;
    let pack = |byte: &dyn Fn(u8) -> u8| {
        literal.bytes().rev().fold(0, |sum, it| sum << 8 | u128::from(byte(it)))
    };
    let fold = pack(&|it| {
        if token.case == Case::Ignored && it.is_ascii_alphabetic() { CASE_BIT } else { 0 }
    });
    let kind = if is_sure(token) { kind } else { Kind::UNSURE };
    Some(Keyword { text: pack(&|it| it) | fold, fold, kind: kind.0 })
}

/// A multiplier that gives each keyword a slot of its own, and the keyword in each slot. There is
/// none if two differ only in case.
fn perfect_hash(keywords: &[Keyword]) -> Option<(u64, Vec<u8>)> {
    // With n²/8 slots, about one multiplier in fifty works.
    let slots = (keywords.len().pow(2) / 8).max(4 * keywords.len()).next_power_of_two();
    // Each slot holds the attempt that last took it, so that no attempt has to clear them all.
    let mut taken_by = vec![(0, 0); slots];
    (1..2000_u64).find_map(|attempt| {
        let multiplier = attempt
            .wrapping_mul(0x9e37_79b9_7f4a_7c15)
            .rotate_left(31)
            .wrapping_mul(0xbf58_476d_1ce4_e5b9)
            | 1;
        for (index, keyword) in keywords.iter().enumerate() {
            let slot = &mut taken_by[keywords::slot(keyword.text, multiplier, slots)];
            if std::mem::replace(slot, (attempt, index as u8)).0 == attempt {
                return None;
            }
        }
        let slots = taken_by.iter().map(|&(when, index)| if when == attempt { index } else { 0 });
        Some((multiplier, slots.collect()))
    })
}
