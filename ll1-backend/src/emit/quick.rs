//! Writes the lexer's common cases as code.
//!
//! Rust has no `goto`, so the graph is laid out along its dominator tree (Ramsey, "Beyond
//! Relooper"): a state with one way in stands where that edge is, a state with several follows a
//! labelled block that they break out of, and an edge back continues a labelled loop.

use ll1_core::internal::sort_by_number;
use ll1_core::lexing::DfaState;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::flow::{Flow, Target};
use super::words::Words;
use super::{data, lifetime};
use crate::tables::bits;
use ll1_frontend::definition::Definition;
use ll1_frontend::kind::Kind;
use ll1_frontend::lexer::Lexer;

/// A loop over at most this many ranges of bytes scans many bytes at a time.
const MAX_VECTOR_RANGES: usize = 6;

pub(super) fn function(definition: &Definition, lexer: &Lexer) -> TokenStream {
    let flow = Flow::new(definition, lexer);
    let writer = Writer { flow: &flow, invalid: definition.invalid_kind() };
    let singles: Vec<_> =
        (0..=u8::MAX).map(|byte| writer.single(byte).unwrap_or(Kind::END).0).collect();
    let singles = data::array(singles);
    let body = writer.tree(Flow::ROOT);
    let falls_back_far = flow.falls_back_far;
    let keywords = flow.words.as_ref().map(Words::table);
    // Around operators a single space comes and goes at random, and a branch on it would often be
    // mispredicted. Where blanks are regular, that branch is cheaper than waiting for the byte.
    let has_operators =
        definition.rules.iter().flat_map(|it| &it.alternatives).any(|it| it.operator.is_some());
    let space = ((has_operators || keywords.is_some()) && flow.can_drop_a_space).then(|| {
        quote! {
            end += usize::from(!KEEP_SKIPS && bytes.get(end) == Some(&b' '));
        }
    });
    quote! {
        #keywords

        pub const FALLS_BACK_FAR: bool = #falls_back_far;

        /// The token that each byte is by itself, or 0.
        const SINGLES: &[u16; 256] = &#singles;

        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn quick<const KEEP_SKIPS: bool>(bytes: &[u8], mut end: usize) -> Lexeme {
            #space
            'token: loop {
                let start = end;
                let Some(&first) = bytes.get(start) else {
                    return Lexeme { kind: 0, start, end };
                };
                end += 1;
                let kind = SINGLES[first as usize];
                if kind != 0 {
                    return Lexeme { kind, start, end };
                }
                #body
            }
        }
    }
}

struct Writer<'a> {
    flow: &'a Flow,
    invalid: Kind,
}

fn label(prefix: &str, state: DfaState) -> TokenStream {
    lifetime(format_ident!("{prefix}_{}", state.index()))
}

fn unsure() -> TokenStream {
    quote!(return Lexeme { kind: Lexeme::UNSURE, start, end };)
}

impl Writer<'_> {
    /// The token that a byte is by itself, whatever follows.
    fn single(&self, byte: u8) -> Option<Kind> {
        let Target::State(state) = self.flow.node(Flow::ROOT).targets[usize::from(byte)] else {
            return None;
        };
        let node = self.flow.node(state);
        node.accepts.filter(|&kind| {
            kind < self.invalid && node.targets.iter().all(|&it| it == Target::Stop)
        })
    }

    /// A state and all that it dominates. The number of states bounds the recursion.
    fn tree(&self, state: DfaState) -> TokenStream {
        let flow = self.flow;
        let states =
            || flow.nodes.entries().filter(|(_, node)| node.is_some()).map(|(state, _)| state);
        let mut joins: Vec<_> = states()
            .filter(|&it| flow.forward_sources[it] > 1 && flow.dominator[it] == state)
            .collect();
        sort_by_number(&mut joins, |&it| flow.order[it]);
        let mut code = self.state(state);
        for join in joins {
            let (label, after) = (label("to", join), self.tree(join));
            code = quote!(#label: { #code } #after);
        }
        let mut later =
            states().filter(|&it| flow.order[it] > flow.order[state] && flow.dominates(state, it));
        if later.any(|it| flow.node(it).targets.contains(&Target::State(state))) {
            let label = label("again", state);
            code = quote!(#label: loop { #code });
        }
        code
    }

    fn state(&self, state: DfaState) -> TokenStream {
        let targets = &self.flow.node(state).targets;
        let is_root = state == Flow::ROOT;
        let bytes_to = |target| {
            ranges(|byte| {
                targets[usize::from(byte)] == target && !(is_root && self.single(byte).is_some())
            })
        };
        let repeat = self.repeat(state);
        let mut arms = Vec::new();
        let successors = self.flow.successors(state).into_iter().map(Target::State);
        for target in successors.chain([Target::Word, Target::Walk, Target::Unsure]) {
            let bytes = bytes_to(target);
            if bytes.is_empty()
                || (target == Target::Unsure && self.flow.node(state).accepts.is_none())
            {
                continue;
            }
            let (pattern, jump) = (pattern(&bytes), self.jump(state, target));
            arms.push(match (is_root, target) {
                (true, _) => quote!(#pattern => { #jump }),
                (false, Target::Unsure) => quote!(Some(#pattern) => { #jump }),
                // Comparing range by range would branch on which of them a byte is in.
                (false, _) if bytes.len() > 2 => {
                    let set = data::hex(&bits(
                        4,
                        bytes.iter().flat_map(|&(low, high)| usize::from(low)..=high.into()),
                    ));
                    quote!(Some(&byte) if is_in(byte, &#set) => { end += 1; #jump })
                }
                (false, _) => quote!(Some(#pattern) => { end += 1; #jump }),
            });
        }
        let stop = self.flow.node(state).accepts.map_or_else(unsure, |kind| self.accept(kind));
        let next = if is_root { quote!(first) } else { quote!(bytes.get(end)) };
        if arms.is_empty() {
            quote!(#repeat #stop)
        } else {
            quote!(#repeat match #next { #(#arms)* #[allow(unreachable_patterns)] _ => { #stop } })
        }
    }

    /// Passes over the bytes on which a state leads to itself.
    fn repeat(&self, state: DfaState) -> TokenStream {
        let node = self.flow.node(state);
        let loops = |byte: u8| node.targets[usize::from(byte)] == Target::State(state);
        skip(&loops, loops(b' ') && node.accepts > Some(self.invalid) && !loops(b'a'))
    }

    fn jump(&self, from: DfaState, target: Target) -> TokenStream {
        let (flow, invalid) = (self.flow, self.invalid);
        match target {
            Target::State(to) if flow.order[to] < flow.order[from] => {
                let label = label("again", to);
                // A loop with two ways in has no such label.
                if flow.dominates(to, from) { quote!(continue #label;) } else { unsure() }
            }
            Target::State(to) if flow.forward_sources[to] > 1 => {
                let label = label("to", to);
                quote!(break #label;)
            }
            Target::State(to) => self.tree(to),
            Target::Word => {
                let words =
                    flow.words.as_ref().expect("an edge leads to words only if there are any");
                let run = skip(&|byte| words.letters.contains(&byte), false);
                let unsure = unsure();
                let wide = words
                    .may_go_beyond_ascii
                    .then(|| quote!(if let Some(0x80..) = bytes.get(end) { #unsure }));
                quote! {
                    #run
                    #wide
                    return Lexeme { kind: KEYWORDS.kind(bytes, start, end), start, end };
                }
            }
            Target::Walk => quote! {
                let kind;
                (kind, end) = AUTOMATON.walk(bytes, start);
                if KEEP_SKIPS || kind <= #invalid || kind == Lexeme::UNSURE {
                    return Lexeme { kind, start, end };
                }
                continue 'token;
            },
            Target::Stop | Target::Unsure => unsure(),
        }
    }

    fn accept(&self, kind: Kind) -> TokenStream {
        let token = quote!(return Lexeme { kind: #kind, start, end };);
        if kind < self.invalid { token } else { quote!(if KEEP_SKIPS { #token } continue 'token;) }
    }
}

/// Passes over the bytes that `loops` accepts.
fn skip(loops: &dyn Fn(u8) -> bool, are_blanks: bool) -> TokenStream {
    let inside = ranges(loops);
    let outside = ranges(|byte| !loops(byte));
    let (function, bytes) = if are_blanks {
        (quote!(skip_blanks), &inside)
    } else if inside.len() < outside.len() {
        (quote!(skip_while), &inside)
    } else {
        (quote!(skip_until), &outside)
    };
    let pairs = bytes
        .iter()
        .map(|&(low, high)| [low, high].map(Literal::byte_character))
        .map(|[low, high]| quote!((#low, #high)));
    match bytes.len() {
        _ if inside.is_empty() => quote!(),
        ..=MAX_VECTOR_RANGES => quote!(end = #function(bytes, end, [#(#pairs),*]);),
        _ => {
            let pattern = pattern(&inside);
            quote!(while let Some(#pattern) = bytes.get(end) { end += 1; })
        }
    }
}

/// The bytes that `is_member` accepts, as inclusive ranges.
fn ranges(is_member: impl Fn(u8) -> bool) -> Vec<(u8, u8)> {
    let mut ranges = Vec::<(u8, u8)>::new();
    for byte in (0..=u8::MAX).filter(|&byte| is_member(byte)) {
        match ranges.last_mut() {
            Some((_, high)) if *high + 1 == byte => *high = byte,
            _ => ranges.push((byte, byte)),
        }
    }
    ranges
}

fn pattern(ranges: &[(u8, u8)]) -> TokenStream {
    let parts = ranges.iter().map(|&(low, high)| {
        let [first, last] = [low, high].map(Literal::byte_character);
        if low == high { quote!(#first) } else { quote!(#first..=#last) }
    });
    quote!(#(#parts)|*)
}
