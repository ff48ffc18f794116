//! What the recovery suite compares of two trees, whatever their grammar.

use std::ops::Range;

use harness::inputs::edits::Edit;
use ll1::tree::{Tree, WalkEvent};

/// A tree's errors, the tokens that it did not skip, and its nodes in pre-order.
pub struct Outline {
    pub errors: Vec<ll1::Error>,
    pub tokens: Vec<Range<usize>>,
    nodes: Vec<Node>,
}

struct Node {
    name: &'static str,
    span: Range<usize>,
    depth: usize,
}

/// What an edit did to the top-level items that it did not touch. The worst comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Items {
    /// One has lost its tree.
    Broken,
    /// All have their trees, but not all are at the top level.
    Moved,
    Kept,
}

/// In both grammars the root holds one block, array or object, and that holds the items.
const ITEM_DEPTH: usize = 2;

impl Outline {
    pub fn of<R: Copy, T: Copy>(tree: &Tree<R, T>) -> Self {
        let (mut nodes, mut depth) = (Vec::new(), 0);
        for event in tree.root().preorder() {
            match event {
                WalkEvent::Enter(node) => {
                    nodes.push(Node { name: node.name(), span: node.span(), depth });
                    depth += 1;
                }
                WalkEvent::Leave(_) => depth -= 1,
            }
        }
        let tokens = tree.tokens().filter(|it| !it.is_skipped()).map(|it| it.span()).collect();
        Self { errors: tree.errors().to_vec(), tokens, nodes }
    }

    /// Looks in `edited` for each item of this tree that lies before or after the edit.
    pub fn items_after(&self, edit: &Edit, edited: &Self) -> Items {
        let items = (0..self.nodes.len()).filter(|&index| self.nodes[index].depth == ITEM_DEPTH);
        items
            .filter_map(|index| edited.find(self.subtree(index), edit))
            .min()
            .unwrap_or(Items::Kept)
    }

    /// Gives `None` if the edit is inside the item.
    fn find(&self, item: &[Node], edit: &Edit) -> Option<Items> {
        let span = edit.moved(&item[0].span)?;
        let first = self.nodes.partition_point(|node| node.span.start < span.start);
        let mut candidates = (first..self.nodes.len())
            .take_while(|&index| self.nodes[index].span.start == span.start)
            .map(|index| self.subtree(index));
        Some(match candidates.find(|found| shape(found).eq(shape(item))) {
            Some(found) if found[0].depth == ITEM_DEPTH => Items::Kept,
            Some(_) => Items::Moved,
            None => Items::Broken,
        })
    }

    fn subtree(&self, index: usize) -> &[Node] {
        let nodes = &self.nodes[index..];
        let descendants = nodes[1..].iter().take_while(|node| node.depth > nodes[0].depth).count();
        &nodes[..1 + descendants]
    }
}

/// A subtree, apart from where it stands.
fn shape(nodes: &[Node]) -> impl Iterator<Item = (&str, usize, usize, usize)> {
    let root = &nodes[0];
    nodes.iter().map(|node| {
        (node.name, node.depth - root.depth, node.span.start - root.span.start, node.span.len())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tells_kept_items_from_moved_and_broken_ones() {
        let text = "a = 1 do end b = 2 ;";
        let outline = |text: &str| Outline::of(&ours::lua::parser::tree::chunk(text));
        let items = |span, new: &str| {
            let edit = Edit { span, text: new.into() };
            outline(text).items_after(&edit, &outline(&edit.apply(text)))
        };
        assert_eq!(items(9..9, "f() "), Items::Kept);
        assert_eq!(items(6..12, "local"), Items::Broken);
        assert_eq!(items(6..12, "return function() --[[ never closed ]]"), Items::Moved);
    }
}
