//! Reads the lexer's automaton, which steps over characters, as one that steps over bytes.
//!
//! For ASCII the two are the same. Beyond ASCII, bytes will do wherever all such characters are
//! treated alike. Inside the string `"[^"]*"`, each byte of `é` just stays in the same state, so
//! nothing needs decoding. In the name `\w+`, `é` goes on and `€` does not, so the fast lexer is
//! [unsure](Target::Unsure) there.

use ll1_core::internal::{IdVec, sorted_set};
use ll1_core::lexing::{ClassId, Dfa, DfaState};
use ll1_frontend::definition::Token;

/// If a scan reads at most this many characters past the end of its token, it is cheap enough to
/// read them again for the next token.
const NEAR_FALLBACK: usize = 32;

/// What the fast lexer does on a byte.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Target {
    State(DfaState),
    /// No token goes on with this byte.
    Stop,
    /// A keyword or a name starts here. Only a first byte leads here.
    Word,
    /// The token has too many states for code, so a short loop over the automaton's table reads it.
    /// Only a first byte leads here.
    Walk,
    /// It leaves the whole token to the automaton.
    Unsure,
}

/// Whether a match of this token is final. A contextual token depends on the parser's state, and a
/// token with a closer or a `#[scan]` function goes on past its match.
pub(super) fn is_sure(token: &Token) -> bool {
    !token.contextual && token.declared.attributes.extension.is_none()
}

pub(super) struct ByteView<'a> {
    dfa: &'a Dfa,
    pub(super) ascii: [ClassId; 128],
    /// The classes that hold a character beyond ASCII.
    wide: Vec<ClassId>,
    /// The states that each leads to, without the dead one.
    successors: IdVec<DfaState, Vec<DfaState>>,
}

impl<'a> ByteView<'a> {
    pub(super) fn new(dfa: &'a Dfa) -> Self {
        let wide_classes = dfa.alphabet.ranges.iter().filter_map(|&(start, class)| {
            // A range that starts among the surrogates may hold no character at all.
            let char = char::from_u32(start.max(128)).unwrap_or('\u{e000}');
            (dfa.alphabet.class_of(char) == class).then_some(class)
        });
        let wide = sorted_set(wide_classes.collect(), |it| it.index());
        let mut last_source = IdVec::filled(DfaState::DEAD, dfa.rows.len());
        let successors = dfa.rows.entries().map(|(state, row)| {
            let is_new = |&next: &DfaState| {
                next != DfaState::DEAD && std::mem::replace(&mut last_source[next], state) != state
            };
            row.iter().copied().filter(is_new).collect()
        });
        let ascii = std::array::from_fn(|byte| dfa.alphabet.class_of(char::from(byte as u8)));
        Self { dfa, ascii, wide, successors: successors.collect() }
    }

    /// The one state that every character beyond ASCII leads to, if there is one.
    fn wide_target(&self, state: DfaState) -> Option<DfaState> {
        let target = self.dfa.next(state, self.wide[0]);
        self.wide.iter().all(|&class| self.dfa.next(state, class) == target).then_some(target)
    }

    pub(super) fn targets(&self, state: DfaState) -> [Target; 256] {
        let target = |next| if next == DfaState::DEAD { Target::Stop } else { Target::State(next) };
        // A character's first byte leads to `next`, and its other bytes must then stay there.
        let wide = self.wide_target(state).filter(|&next| self.wide_target(next) == Some(next));
        let mut targets = [wide.map_or(Target::Unsure, target); 256];
        for (slot, &class) in targets.iter_mut().zip(&self.ascii) {
            *slot = target(self.dfa.next(state, class));
        }
        targets
    }

    /// The states that `entry` leads to, itself included.
    pub(super) fn region(&self, entry: DfaState) -> Vec<DfaState> {
        let mut region = vec![entry];
        let mut is_seen = IdVec::filled(false, self.dfa.rows.len());
        is_seen[entry] = true;
        let mut next = 0;
        while let Some(&state) = region.get(next) {
            let is_new = |&&next: &&DfaState| !std::mem::replace(&mut is_seen[next], true);
            region.extend(self.successors[state].iter().filter(is_new));
            next += 1;
        }
        region
    }

    /// Whether a scan can read far past a match, fail, and have to fall back to that match. With
    /// the tokens `/` and `/*…*/`, an unclosed `/*` does so. The runtime must then remember such
    /// failures, or lexing could take quadratic time.
    ///
    /// That is so if a cycle or a long path of states without a match follows a state with one.
    pub(super) fn can_fail_far(&self) -> bool {
        let lacks_match = |state: DfaState| self.dfa.matches[state].is_empty();
        let mut predecessors = IdVec::<DfaState, _>::filled(0_usize, self.dfa.rows.len());
        let mut is_seen = IdVec::filled(false, self.dfa.rows.len());
        let mut work: Vec<_> = self.dfa.rows.ids().filter(|&it| !lacks_match(it)).collect();
        while let Some(state) = work.pop() {
            for &next in self.successors[state].iter().filter(|&&it| lacks_match(it)) {
                predecessors[next] += usize::from(lacks_match(state));
                if !std::mem::replace(&mut is_seen[next], true) {
                    work.push(next);
                }
            }
        }
        // Remove the states that nothing leads to, again and again. Only cycles are left.
        work.extend(predecessors.ids().filter(|&it| is_seen[it] && predecessors[it] == 0));
        let mut distances = IdVec::<DfaState, _>::filled(0_usize, self.dfa.rows.len());
        while let Some(state) = work.pop() {
            for &next in self.successors[state].iter().filter(|&&it| lacks_match(it)) {
                distances[next] = distances[next].max(distances[state] + 1);
                predecessors[next] -= 1;
                if predecessors[next] == 0 {
                    work.push(next);
                }
            }
        }
        predecessors.iter().any(|&count| count > 0)
            || distances.iter().any(|&it| it > NEAR_FALLBACK)
    }
}
