//! Algorithms on a directed graph of nonterminals. They take linear time, and do not recurse.
//!
//! ```text
//! edges        A → B    B → C    C → B    C → D
//! components   [D]  [B, C]  [A]
//! sets         A: {a}          B: {b}       C: {c}       D: {d}
//! propagated   A: {a b c d}    B: {b c d}   C: {b c d}   D: {d}
//! ```
//!
//! FIRST and FOLLOW are computed in this way, in place of the textbook's loop that repeats until
//! nothing changes.

use crate::id::{IdVec, NonterminalId};
use crate::sort::sort_by_number;
use crate::terminal_set::TerminalSet;

/// The successors of each nonterminal.
pub(crate) type Edges = IdVec<NonterminalId, Vec<NonterminalId>>;

/// The strongly connected components, by Tarjan's algorithm. Each component is sorted by id, and
/// comes after every other component that it reaches.
pub(crate) fn components(edges: &Edges) -> Vec<Vec<NonterminalId>> {
    const UNSEEN: usize = 0;
    const DONE: usize = usize::MAX;
    // For each node in `open`, the lowest place in `open` that it is known to reach, counted from 1.
    let mut low = IdVec::<NonterminalId, _>::filled(UNSEEN, edges.len());
    // `open` holds the visited nodes whose component is not yet complete.
    let (mut open, mut found) = (Vec::new(), Vec::new());
    for root in edges.ids() {
        if low[root] != UNSEEN {
            continue;
        }
        open.push(root);
        low[root] = open.len();
        // The stack of the depth-first search: each node, its place in `open`, and its next edge.
        let mut path = vec![(root, open.len(), 0)];
        while let Some((node, height, next_edge)) = path.last_mut() {
            match edges[*node].get(*next_edge) {
                // The edge is looked at again after the search returns from `target`.
                Some(&target) if low[target] == UNSEEN => {
                    open.push(target);
                    low[target] = open.len();
                    path.push((target, open.len(), 0));
                }
                Some(&target) => {
                    low[*node] = low[*node].min(low[target]);
                    *next_edge += 1;
                }
                None => {
                    if low[*node] == *height {
                        let mut component = open.split_off(*height - 1);
                        for &member in &component {
                            low[member] = DONE;
                        }
                        component.sort_unstable();
                        found.push(component);
                    }
                    path.pop();
                }
            }
        }
    }
    found
}

/// The components that hold a cycle, in order of their first member.
pub(crate) fn cyclic_components(edges: &Edges) -> Vec<Vec<NonterminalId>> {
    let mut found = components(edges);
    found.retain(|members| members.len() > 1 || edges[members[0]].contains(&members[0]));
    sort_by_number(&mut found, |members| members[0].index());
    found
}

/// Adds to the set of each nonterminal the sets of all the nonterminals that it reaches.
pub(crate) fn propagate(sets: &mut IdVec<NonterminalId, TerminalSet>, edges: &Edges) {
    for component in components(edges) {
        let mut union = TerminalSet::new();
        for &member in &component {
            union.insert_all(&sets[member]);
            for &target in &edges[member] {
                union.insert_all(&sets[target]);
            }
        }
        for member in component {
            sets[member].clone_from(&union);
        }
    }
}
