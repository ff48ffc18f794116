//! A trie, which finds all the known names with which a text starts.
//!
//! ```text
//! names       =  ==  id
//! text        ==id
//! prefixes    =  ==
//! ```

use std::collections::HashMap;

use crate::id::{Id, IdVec};

crate::define_id!(NodeId);

/// Names, each with a value.
#[derive(Debug)]
pub(super) struct Trie<T> {
    edges: HashMap<(NodeId, char), NodeId>,
    values: IdVec<NodeId, Option<T>>,
}

impl<T: Copy> Trie<T> {
    /// The value and the length of each name that starts the text, shortest first.
    pub(super) fn prefixes<'a>(&'a self, text: &'a str) -> impl Iterator<Item = (T, usize)> + 'a {
        let path = text.char_indices().scan(NodeId::from_index(0), |node, (offset, c)| {
            *node = *self.edges.get(&(*node, c))?;
            Some((*node, offset + c.len_utf8()))
        });
        path.filter_map(|(node, len)| Some((self.values[node]?, len)))
    }
}

/// If a name comes twice, it gets the later value.
impl<'a, T> FromIterator<(&'a str, T)> for Trie<T> {
    fn from_iter<I: IntoIterator<Item = (&'a str, T)>>(entries: I) -> Self {
        let (mut edges, mut values) = (HashMap::new(), IdVec::default());
        let root = values.push(None);
        for (name, value) in entries {
            let follow = |node, c| *edges.entry((node, c)).or_insert_with(|| values.push(None));
            let end = name.chars().fold(root, follow);
            values[end] = Some(value);
        }
        Self { edges, values }
    }
}
