//! The lexer's automaton as a graph over bytes, in a shape that blocks and loops can express.
//!
//! The graph covers only what is quick and sure: ASCII, runs in which all other characters are
//! alike, and tokens that need no fall-back. Every other edge leads to [`Target::Unsure`].

use ll1_core::internal::{Id, IdVec, sorted_set};
use ll1_core::lexing::{ClassId, Dfa, DfaState};

use super::words::Words;
use crate::definition::Definition;
use crate::kind::Kind;
use crate::lexer::Lexer;

/// A first byte that leads to more states than this is left to the table.
const MOST_STATES_FOR_A_BYTE: usize = 32;
const MOST_STATES: usize = 160;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Target {
    State(DfaState),
    /// No token goes on with this byte.
    Stop,
    /// A keyword or a name starts here. Only a first byte leads here.
    Word,
    /// The table of ASCII can lex this token. Only a first byte leads here.
    Walk,
    Unsure,
}

pub(super) struct Node {
    pub(super) targets: [Target; 256],
    /// The token that ends here, if the graph alone can say so.
    pub(super) accepts: Option<Kind>,
}

pub(super) struct Flow {
    /// [`Flow::ROOT`] stands for the start, to which no edge leads back.
    pub(super) nodes: IdVec<DfaState, Option<Node>>,
    /// Each state's place in reverse post-order. An edge to a lower one goes back.
    pub(super) order: IdVec<DfaState, usize>,
    /// The nearest state through which every forward path to a state goes.
    pub(super) dominator: IdVec<DfaState, DfaState>,
    /// How many states lead forward to each.
    pub(super) forward_sources: IdVec<DfaState, usize>,
    pub(super) falls_back_far: bool,
    pub(super) words: Option<Words>,
    /// Whether leaving out a space before a token changes nothing but the skipped text.
    pub(super) can_drop_a_space: bool,
}

impl Flow {
    pub(super) const ROOT: DfaState = DfaState::DEAD;

    pub(super) fn new(definition: &Definition, lexer: &Lexer) -> Self {
        // The code never runs where a verbatim token is expected, so it need not know them.
        let token = |pattern| definition.token_of(lexer.kinds[pattern]);
        let has_verbatim = definition.tokens.iter().any(|it| it.declared.attributes.verbatim);
        let narrowed = has_verbatim.then(|| {
            let mut dfa = lexer.dfa.clone();
            for matches in dfa.matches.iter_mut() {
                matches.retain(|&it| !token(it).declared.attributes.verbatim);
                matches.truncate(1);
            }
            dfa.minimized()
        });
        let dfa = narrowed.as_ref().unwrap_or(&lexer.dfa);
        let is_sure = |&pattern: &_| {
            !token(pattern).contextual && token(pattern).declared.attributes.extension.is_none()
        };
        let accepts: IdVec<DfaState, _> = dfa
            .matches
            .iter()
            .map(|it| it.first().filter(|it| is_sure(it)).map(|&it| lexer.kinds[it]))
            .collect();
        let view = ByteView::new(dfa);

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
            let target = match () {
                () if region.iter().all(|&it| accepts[it].is_none()) => Target::Unsure,
                () if region.len() <= MOST_STATES_FOR_A_BYTE && states < MOST_STATES => {
                    for state in region {
                        states += usize::from(nodes[state].is_none());
                        nodes[state].get_or_insert_with(|| Node {
                            targets: view.targets(state),
                            accepts: accepts[state],
                        });
                    }
                    continue;
                }
                () if !has_verbatim
                    && region.iter().all(|&it| dfa.matches[it].iter().take(1).all(is_sure)) =>
                {
                    Target::Walk
                }
                () => Target::Unsure,
            };
            first.iter_mut().filter(|it| **it == Target::State(entry)).for_each(|it| *it = target);
        }
        nodes[Self::ROOT] = Some(Node { targets: first, accepts: None });

        let blanks = dfa.next(DfaState::START, view.ascii[usize::from(b' ')]);
        let mut pairs = dfa.rows[blanks].iter().zip(&dfa.rows[DfaState::START]);
        let can_drop_a_space = accepts[blanks] > Some(definition.invalid_kind())
            && pairs
                .all(|(&next, &first)| next == DfaState::DEAD || (next, first) == (blanks, blanks));
        let falls_back_far = definition.context_words().is_some() || view.can_fail_far();
        let (order, dominator) =
            (IdVec::filled(0, nodes.len()), IdVec::filled(Self::ROOT, nodes.len()));
        let mut flow = Self {
            forward_sources: IdVec::filled(0, nodes.len()),
            nodes,
            order,
            dominator,
            falls_back_far,
            words,
            can_drop_a_space,
        };
        flow.find_structure();
        flow
    }

    pub(super) fn node(&self, state: DfaState) -> &Node {
        self.nodes[state].as_ref().expect("edges lead only to states with a node")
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

    fn find_structure(&mut self) {
        let mut is_seen = IdVec::filled(false, self.nodes.len());
        let (mut path, mut finished) =
            (vec![(Self::ROOT, self.successors(Self::ROOT))], Vec::new());
        while let Some((state, unvisited)) = path.last_mut() {
            match unvisited.pop() {
                Some(next) if !std::mem::replace(&mut is_seen[next], true) => {
                    path.push((next, self.successors(next)))
                }
                Some(_) => {}
                None => {
                    finished.push(*state);
                    path.pop();
                }
            }
        }
        finished.reverse();
        finished.iter().enumerate().for_each(|(place, &state)| self.order[state] = place);
        for state in finished {
            for next in self.successors(state) {
                if self.order[next] > self.order[state] {
                    let mut common = state;
                    while self.forward_sources[next] > 0
                        && !self.dominates(common, self.dominator[next])
                    {
                        common = self.dominator[common];
                    }
                    self.dominator[next] = common;
                    self.forward_sources[next] += 1;
                }
            }
        }
    }
}

/// Reads an automaton over classes of characters as one over bytes.
struct ByteView<'a> {
    dfa: &'a Dfa,
    ascii: [ClassId; 128],
    /// The classes that hold a character beyond ASCII.
    wide: Vec<ClassId>,
    /// The states that each leads to, without the dead one.
    successors: IdVec<DfaState, Vec<DfaState>>,
}

impl<'a> ByteView<'a> {
    fn new(dfa: &'a Dfa) -> Self {
        let stretches = dfa.alphabet.stretches.iter().filter_map(|&(start, class)| {
            // A stretch that starts among the surrogates may hold no character at all.
            let char = char::from_u32(start.max(128)).unwrap_or('\u{e000}');
            (dfa.alphabet.class_of(char) == class).then_some(class)
        });
        let wide = sorted_set(stretches.collect(), |it| it.index());
        let mut last_source = IdVec::filled(DfaState::DEAD, dfa.rows.len());
        let successors = dfa.rows.entries().map(|(state, row)| {
            let is_new = |&next: &DfaState| {
                next != DfaState::DEAD && std::mem::replace(&mut last_source[next], state) != state
            };
            row.iter().copied().filter(is_new).collect()
        });
        let successors = successors.collect();
        Self {
            dfa,
            ascii: std::array::from_fn(|byte| dfa.alphabet.class_of(char::from(byte as u8))),
            wide,
            successors,
        }
    }

    /// The one state that every character beyond ASCII leads to, if there is one.
    fn wide_target(&self, state: DfaState) -> Option<DfaState> {
        let target = self.dfa.next(state, self.wide[0]);
        self.wide.iter().all(|&class| self.dfa.next(state, class) == target).then_some(target)
    }

    fn targets(&self, state: DfaState) -> [Target; 256] {
        let target = |next| if next == DfaState::DEAD { Target::Stop } else { Target::State(next) };
        // Bytes can stand for characters only if the next state takes the continuation bytes too.
        let wide = self.wide_target(state).filter(|&next| self.wide_target(next) == Some(next));
        let mut targets = [wide.map_or(Target::Unsure, target); 256];
        (0..128).for_each(|byte| targets[byte] = target(self.dfa.next(state, self.ascii[byte])));
        targets
    }

    /// The states that `entry` leads to, itself included.
    fn region(&self, entry: DfaState) -> Vec<DfaState> {
        let (mut region, mut is_seen) = (vec![entry], IdVec::filled(false, self.dfa.rows.len()));
        is_seen[entry] = true;
        let mut next = 0;
        while let Some(&state) = region.get(next) {
            region.extend(
                self.successors[state]
                    .iter()
                    .filter(|&&it| !std::mem::replace(&mut is_seen[it], true)),
            );
            next += 1;
        }
        region
    }

    /// Whether a cycle of states without a match lies beyond a state with one.
    fn can_fail_far(&self) -> bool {
        let is_open = |state: DfaState| self.dfa.matches[state].is_empty();
        let mut sources = IdVec::<DfaState, _>::filled(0_usize, self.dfa.rows.len());
        let mut is_seen = IdVec::filled(false, self.dfa.rows.len());
        let mut work: Vec<_> = self.dfa.rows.ids().filter(|&it| !is_open(it)).collect();
        while let Some(state) = work.pop() {
            for &next in self.successors[state].iter().filter(|&&it| is_open(it)) {
                sources[next] += usize::from(is_open(state));
                work.extend((!std::mem::replace(&mut is_seen[next], true)).then_some(next));
            }
        }
        // Peel off the states that nothing leads to. A cycle is what remains.
        work.extend(
            (0..sources.len())
                .map(DfaState::from_index)
                .filter(|&it| is_seen[it] && sources[it] == 0),
        );
        while let Some(state) = work.pop() {
            for &next in self.successors[state].iter().filter(|&&it| is_open(it)) {
                sources[next] -= 1;
                work.extend((sources[next] == 0).then_some(next));
            }
        }
        sources.iter().any(|&count| count > 0)
    }
}
