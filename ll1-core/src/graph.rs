//! Walks over a directed graph of nonterminals, in linear time and without recursion.

use crate::id::{IdVec, NonterminalId};
use crate::sort::sort_by_number;
use crate::terminal_set::TerminalSet;

/// The successors of each nonterminal.
pub(crate) type Edges = IdVec<NonterminalId, Vec<NonterminalId>>;

/// The strongly connected components, each after all that it reaches (Tarjan's method).
pub(crate) fn components(edges: &Edges) -> Vec<Vec<NonterminalId>> {
    const UNSEEN: usize = 0;
    const DONE: usize = usize::MAX;
    let mut low = IdVec::<NonterminalId, _>::filled(UNSEEN, edges.len());
    let (mut open, mut found) = (Vec::new(), Vec::new());
    for root in edges.ids() {
        if low[root] != UNSEEN {
            continue;
        }
        open.push(root);
        low[root] = open.len();
        let mut path = vec![(root, open.len(), 0)];
        while let Some((node, height, next_edge)) = path.last_mut() {
            match edges[*node].get(*next_edge) {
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

/// Adds to each set the sets of all that it reaches.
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
