//! Chooses the part of the automaton that becomes code, and finds its dominators.
//!
//! The graph has only the cases that are simple: bytes that need no decoding, and tokens that
//! neither depend on the parser's state nor go on to a closer. Every other edge is
//! [`Target::Unsure`]. For `[0-9]+(\.[0-9]+)?`:
//!
//! ```text
//! root ─digit→ whole ─"."→ dot ─digit→ fraction       whole and fraction loop on digits
//!              NUMBER      no token    NUMBER
//! ```
//!
//! On `1.x` the code stops in `dot`. It does not remember that `1` was a token, so it is unsure,
//! and the automaton lexes that token again.
//!
//! A state *dominates* another if every path to the other goes through it. Above, each state
//! dominates all those to its right. The code of a state can stand inside that of its dominator.

use ll1_core::internal::IdVec;
use ll1_core::lexing::{Dfa, DfaState};
use ll1_frontend::definition::Definition;
use ll1_frontend::kind::Kind;
use ll1_frontend::lexer::Lexer;

use super::bytes::{ByteView, Target, is_sure};
use super::keywords::Words;

/// A first byte that leads to more states than this gets no code. Nor does any once the graph has
/// `MAX_STATES` states. Both keep rustc's work small.
const MAX_STATES_FOR_A_BYTE: usize = 32;
const MAX_STATES: usize = 160;

pub(super) struct Node {
    pub(super) targets: [Target; 256],
    /// The token that ends here, unless it is contextual or goes on to a closer.
    pub(super) accepts: Option<Kind>,
}

pub(super) struct Graph {
    /// [`Graph::ROOT`] stands for the start, to which no edge leads back.
    pub(super) nodes: IdVec<DfaState, Option<Node>>,
    /// Each state's place in reverse post-order. An edge to a lower one goes back.
    pub(super) order: IdVec<DfaState, usize>,
    /// The nearest state through which every forward path to a state goes.
    pub(super) dominator: IdVec<DfaState, DfaState>,
    /// How many states lead forward to each.
    pub(super) forward_edges: IdVec<DfaState, usize>,
    /// See [`ByteView::can_fail_far`].
    pub(super) falls_back_far: bool,
    pub(super) words: Option<Words>,
    /// Whether one space before a token can be passed over unseen. That is so if a space only ever
    /// starts a skip such as `\s+`, whose rest would be skipped anyway.
    pub(super) can_drop_a_space: bool,
}

impl Graph {
    pub(super) const ROOT: DfaState = DfaState::DEAD;

    pub(super) fn new(definition: &Definition, lexer: &Lexer) -> Self {
        let token = |pattern| definition.token_of(lexer.kinds[pattern]);
        let narrowed = without_verbatim_tokens(definition, lexer);
        let dfa = narrowed.as_ref().unwrap_or(&lexer.dfa);
        let is_sure = |&pattern: &_| is_sure(token(pattern));
        let accepts: IdVec<DfaState, _> = dfa
            .matches
            .iter()
            .map(|it| it.first().filter(|it| is_sure(it)).map(|&it| lexer.kinds[it]))
            .collect();
        let view = ByteView::new(dfa);

        // Each first byte leads to a word, to code, to a walk over the table, or to the automaton.
        let mut nodes: IdVec<DfaState, Option<Node>> = dfa.rows.ids().map(|_| None).collect();
        let mut first = view.targets(DfaState::START);
        let words = Words::find(definition, lexer, dfa, &view.ascii);
        for &byte in words.iter().flat_map(|it| &it.first_bytes) {
            first[usize::from(byte)] = Target::Word;
        }
        let mut states = 0;
        for byte in 0..first.len() {
            let Target::State(entry) = first[byte] else { continue };
            if nodes[entry].is_some() {
                continue;
            }
            let region = view.region(entry);
            let can_accept = region.iter().any(|&it| accepts[it].is_some());
            if can_accept && region.len() <= MAX_STATES_FOR_A_BYTE && states < MAX_STATES {
                for state in region {
                    if nodes[state].is_none() {
                        nodes[state] =
                            Some(Node { targets: view.targets(state), accepts: accepts[state] });
                        states += 1;
                    }
                }
                continue;
            }
            let all_are_sure = region.iter().all(|&it| dfa.matches[it].first().is_none_or(is_sure));
            let can_walk = can_accept && all_are_sure && narrowed.is_none();
            let target = if can_walk { Target::Walk } else { Target::Unsure };
            for it in first.iter_mut().filter(|it| **it == Target::State(entry)) {
                *it = target;
            }
        }
        nodes[Self::ROOT] = Some(Node { targets: first, accepts: None });

        let blanks = dfa.next(DfaState::START, view.ascii[usize::from(b' ')]);
        let mut pairs = dfa.rows[blanks].iter().zip(&dfa.rows[DfaState::START]);
        let can_drop_a_space = accepts[blanks] > Some(definition.invalid_kind())
            && pairs
                .all(|(&next, &first)| next == DfaState::DEAD || (next, first) == (blanks, blanks));
        let falls_back_far = definition.context_set_len().is_some() || view.can_fail_far();
        let mut graph = Self {
            order: IdVec::filled(0, nodes.len()),
            dominator: IdVec::filled(Self::ROOT, nodes.len()),
            forward_edges: IdVec::filled(0, nodes.len()),
            nodes,
            falls_back_far,
            words,
            can_drop_a_space,
        };
        graph.find_structure();
        graph
    }

    pub(super) fn node(&self, state: DfaState) -> &Node {
        self.nodes[state].as_ref().expect("a bug in ll1: an edge leads to a state that has no code")
    }

    /// The other states that a state leads to, in order of their first byte.
    pub(super) fn successors(&self, state: DfaState) -> Vec<DfaState> {
        let mut found = Vec::new();
        for target in self.node(state).targets {
            if let Target::State(next) = target
                && next != state
                && !found.contains(&next)
            {
                found.push(next);
            }
        }
        found
    }

    pub(super) fn dominates(&self, ancestor: DfaState, mut state: DfaState) -> bool {
        while self.order[state] > self.order[ancestor] {
            state = self.dominator[state];
        }
        state == ancestor
    }

    /// Fills in `order`, `dominator` and `forward_edges`. States are visited in reverse post-order,
    /// so a state's dominator is the nearest common dominator of the states that lead forward to it.
    fn find_structure(&mut self) {
        let mut is_seen = IdVec::filled(false, self.nodes.len());
        let mut path = vec![(Self::ROOT, self.successors(Self::ROOT))];
        let mut finished = Vec::new();
        while let Some((state, unvisited)) = path.last_mut() {
            match unvisited.pop() {
                Some(next) if !std::mem::replace(&mut is_seen[next], true) => {
                    path.push((next, self.successors(next)));
                }
                Some(_) => {}
                None => {
                    finished.push(*state);
                    path.pop();
                }
            }
        }
        finished.reverse();
        for (place, &state) in finished.iter().enumerate() {
            self.order[state] = place;
        }
        for state in finished {
            for next in self.successors(state) {
                if self.order[next] > self.order[state] {
                    let mut common = state;
                    while self.forward_edges[next] > 0
                        && !self.dominates(common, self.dominator[next])
                    {
                        common = self.dominator[common];
                    }
                    self.dominator[next] = common;
                    self.forward_edges[next] += 1;
                }
            }
        }
    }
}

/// The automaton without the `#[verbatim]` tokens, if there are any. The fast lexer is never called
/// where one of them is expected, so it needs no code for them.
fn without_verbatim_tokens(definition: &Definition, lexer: &Lexer) -> Option<Dfa> {
    definition.tokens.iter().find(|token| token.declared.attributes.verbatim)?;
    let mut dfa = lexer.dfa.clone();
    for matches in dfa.matches.iter_mut() {
        matches.retain(|&it| !definition.token_of(lexer.kinds[it]).declared.attributes.verbatim);
        matches.truncate(1);
    }
    Some(dfa.minimized())
}
