//! Left factoring: moves what follows a common prefix into a new nonterminal.
//!
//! ```text
//! A -> a b c | a b | d        A  -> a b A' | d
//!                             A' -> c | ε
//! ```

use std::collections::{HashMap, VecDeque};

use super::draft::{Draft, distinct};
use crate::{NonterminalId, Symbol};

/// Factors a nonterminal, and then the new ones, until no two productions of one of them start with
/// the same symbol.
pub(super) fn factor(draft: &mut Draft<'_>, rule: NonterminalId) {
    let rights = distinct(draft.take(rule));
    let mut work = VecDeque::from([(rule, rights.iter().map(Vec::as_slice).collect::<Vec<_>>())]);
    while let Some((rule, rights)) = work.pop_front() {
        for group in by_first_symbol(&rights) {
            let shared = shared_prefix(&group);
            let mut right = group[0][..shared].to_vec();
            if group.len() > 1 {
                let mut tails: Vec<_> = group.iter().map(|right| &right[shared..]).collect();
                // Books write ε last.
                tails.sort_by_key(|tail| tail.is_empty());
                let rest = draft.add(rule, tails.iter().any(|tail| draft.all_nullable(tail)));
                right.push(rest.into());
                work.push_back((rest, tails));
            }
            draft.rules[rule].rights.push(right);
        }
    }
}

fn by_first_symbol<'a>(rights: &[&'a [Symbol]]) -> Vec<Vec<&'a [Symbol]>> {
    let (mut groups, mut group_of) = (Vec::new(), HashMap::new());
    for &right in rights {
        let group = *group_of.entry(right.first()).or_insert_with(|| {
            groups.push(Vec::new());
            groups.len() - 1
        });
        groups[group].push(right);
    }
    groups
}

fn shared_prefix(rights: &[&[Symbol]]) -> usize {
    let shared = |&at: &usize| rights.iter().all(|right| right.get(at) == rights[0].get(at));
    (0..rights[0].len()).take_while(shared).count()
}
