//! Writes the fast lexer: code for the common tokens, which leaves all others to the automaton.
//!
//! The automaton's table costs a look-up for each byte. Code can instead branch on the first byte,
//! and then scan many bytes at once. The tokens `"<"`, `"<="` and `[0-9]+` give roughly:
//!
//! ```text
//! match first {
//!     b'<' => match bytes.get(end) {
//!         Some(b'=') => { end += 1; return LESS_EQUALS }
//!         _ => return LESS,
//!     },
//!     b'0'..=b'9' => { end = skip_while(bytes, end, [(b'0', b'9')]); return NUMBER }
//!     _ => return UNSURE,
//! }
//! ```
//!
//! Rust has no `goto`, so the [graph] is laid out along its dominator tree (Ramsey, "Beyond
//! Relooper"). There are three cases:
//!
//! - A state with one edge into it stands where that edge is, as above.
//! - A state with several stands after a block `'to_7: { … }`, and each edge is `break 'to_7`.
//! - A state that later ones lead back to is a loop `'again_7`, and each such edge continues it.

mod bytes;
mod graph;
mod keywords;

use bytes::Target;
use graph::Graph;
use ll1_core::internal::sort_by_number;
use ll1_core::lexing::DfaState;
use ll1_format::bits::bits;
use ll1_frontend::definition::Definition;
use ll1_frontend::kind::Kind;
use ll1_frontend::lexer::Lexer;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::names::KindNames;
use super::tokens::{hex, lifetime};

/// A loop over at most this many ranges of bytes scans many bytes at a time.
const MAX_VECTOR_RANGES: usize = 6;

pub(super) fn items(definition: &Definition, lexer: &Lexer, kinds: &KindNames) -> TokenStream {
    let graph = Graph::new(definition, lexer);
    let writer = Writer { graph: &graph, invalid: definition.invalid_kind(), kinds };
    let singles = (0..=u8::MAX).filter_map(|byte| {
        let (kind, byte) = (kinds.path(writer.single(byte)?), Literal::byte_character(byte));
        Some(quote!(kinds[#byte as usize] = #kind;))
    });
    let body = writer.tree(Graph::ROOT);
    let falls_back_far = graph.falls_back_far;
    let keywords = graph.words.as_ref().map(|words| words.table(kinds));
    // In program text a token may or may not have a space before it, so a branch on that is often
    // mispredicted, and we pass the space with an addition instead. In data such as JSON the blanks
    // are regular, and the branch is cheaper. Operators or keywords are the sign of program text.
    let has_operators =
        definition.rules.iter().flat_map(|it| &it.alternatives).any(|it| it.operator.is_some());
    let space = ((has_operators || keywords.is_some()) && graph.can_drop_a_space)
        .then(|| quote!(end += usize::from(!KEEP_SKIPS && bytes.get(end) == Some(&b' '));));
    quote! {
        #keywords

        pub const FALLS_BACK_FAR: bool = #falls_back_far;

        /// The token that each byte is by itself, or 0.
        const SINGLES: &[u16; 256] = &{
            let mut kinds = [0; 256];
            #(#singles)*
            kinds
        };

        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn next_token<const KEEP_SKIPS: bool>(bytes: &[u8], mut end: usize) -> Lexeme {
            #space
            'token: loop {
                let start = end;
                let Some(&first) = bytes.get(start) else {
                    return Lexeme { kind: kind::END_OF_INPUT, start, end };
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
    graph: &'a Graph,
    invalid: Kind,
    kinds: &'a KindNames,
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
        let Target::State(state) = self.graph.node(Graph::ROOT).targets[usize::from(byte)] else {
            return None;
        };
        let node = self.graph.node(state);
        node.accepts.filter(|&kind| {
            kind < self.invalid && node.targets.iter().all(|&it| it == Target::Stop)
        })
    }

    /// A state and all that it dominates. The number of states bounds the recursion.
    fn tree(&self, state: DfaState) -> TokenStream {
        let graph = self.graph;
        let states =
            || graph.nodes.entries().filter(|(_, node)| node.is_some()).map(|(state, _)| state);
        let mut joins: Vec<_> = states()
            .filter(|&it| graph.forward_edges[it] > 1 && graph.dominator[it] == state)
            .collect();
        sort_by_number(&mut joins, |&it| graph.order[it]);
        let mut code = self.state(state);
        for join in joins {
            let (label, after) = (label("to", join), self.tree(join));
            code = quote!(#label: { #code } #after);
        }
        let mut later = states()
            .filter(|&it| graph.order[it] > graph.order[state] && graph.dominates(state, it));
        if later.any(|it| graph.node(it).targets.contains(&Target::State(state))) {
            let label = label("again", state);
            code = quote!(#label: loop { #code });
        }
        code
    }

    fn state(&self, state: DfaState) -> TokenStream {
        let targets = &self.graph.node(state).targets;
        let is_root = state == Graph::ROOT;
        let bytes_to = |target| {
            ranges(|byte| {
                targets[usize::from(byte)] == target && !(is_root && self.single(byte).is_some())
            })
        };
        let repeat = self.repeat(state);
        let mut arms = Vec::new();
        let successors = self.graph.successors(state).into_iter().map(Target::State);
        for target in successors.chain([Target::Word, Target::Walk, Target::Unsure]) {
            let bytes = bytes_to(target);
            if bytes.is_empty()
                || (target == Target::Unsure && self.graph.node(state).accepts.is_none())
            {
                continue;
            }
            let (pattern, jump) = (pattern(&bytes), self.jump(state, target));
            arms.push(match (is_root, target) {
                (true, _) => quote!(#pattern => { #jump }),
                (false, Target::Unsure) => quote!(Some(#pattern) => { #jump }),
                // A pattern with many ranges would take a branch for each. A bit set takes one.
                (false, _) if bytes.len() > 2 => {
                    let members = bytes.iter().flat_map(|&(low, high)| low..=high);
                    let set = hex(&bits(4, members.map(usize::from)));
                    quote!(Some(&byte) if is_in(byte, &#set) => { end += 1; #jump })
                }
                (false, _) => quote!(Some(#pattern) => { end += 1; #jump }),
            });
        }
        let stop = self.graph.node(state).accepts.map_or_else(unsure, |kind| self.accept(kind));
        let next = if is_root { quote!(first) } else { quote!(bytes.get(end)) };
        if arms.is_empty() {
            quote!(#repeat #stop)
        } else {
            quote!(#repeat match #next { #(#arms)* #[allow(unreachable_patterns)] _ => { #stop } })
        }
    }

    /// Passes over the bytes on which a state leads to itself.
    fn repeat(&self, state: DfaState) -> TokenStream {
        let node = self.graph.node(state);
        let loops = |byte: u8| node.targets[usize::from(byte)] == Target::State(state);
        // A skip that takes spaces but no letters is white space, and not a comment.
        let are_blanks = node.accepts > Some(self.invalid) && loops(b' ') && !loops(b'a');
        skip(&loops, are_blanks)
    }

    fn jump(&self, from: DfaState, target: Target) -> TokenStream {
        let graph = self.graph;
        match target {
            Target::State(to) if graph.order[to] < graph.order[from] => {
                let label = label("again", to);
                // A cycle that can be entered at two states cannot be written as a Rust loop.
                if graph.dominates(to, from) { quote!(continue #label;) } else { unsure() }
            }
            Target::State(to) if graph.forward_edges[to] > 1 => {
                let label = label("to", to);
                quote!(break #label;)
            }
            Target::State(to) => self.tree(to),
            Target::Word => {
                let words = graph.words.as_ref().expect("a bug in ll1: the lexer has no words");
                let letters = skip(&|byte| words.letters.contains(&byte), false);
                let unsure = unsure();
                let wide = words
                    .may_go_beyond_ascii
                    .then(|| quote!(if let Some(0x80..) = bytes.get(end) { #unsure }));
                quote! {
                    #letters
                    #wide
                    return Lexeme { kind: KEYWORDS.kind(bytes, start, end), start, end };
                }
            }
            Target::Walk => quote! {
                let kind;
                (kind, end) = AUTOMATON.walk(bytes, start);
                if KEEP_SKIPS || kind <= kind::INVALID || kind == Lexeme::UNSURE {
                    return Lexeme { kind, start, end };
                }
                continue 'token;
            },
            Target::Stop | Target::Unsure => unsure(),
        }
    }

    fn accept(&self, kind: Kind) -> TokenStream {
        let path = self.kinds.path(kind);
        let token = quote!(return Lexeme { kind: #path, start, end };);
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
