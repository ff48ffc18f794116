//! Draws a tree with box-drawing characters. It takes the nodes in pre-order, each with its depth.
//!
//! ```text
//! (0, S)        S
//! (1, A)        ├─ A
//! (2, a)   →    │  └─ a
//! (1, b)        └─ b
//! ```

use super::{Labels, Phrase};

/// Trees indent no further than this, so that a long list does not take quadratic space.
pub const MAX_INDENT_DEPTH: usize = 40;

/// The lines that lead to each node of a tree, such as `│ └─`.
pub fn branches(nodes: &[(usize, Phrase)]) -> Vec<String> {
    // Going backwards: whether a later node hangs from the line at each depth.
    let mut goes_on = Vec::new();
    let branch = |&(depth, _): &(usize, Phrase)| {
        goes_on.resize(depth + 1, false);
        let lines =
            (1..depth.min(MAX_INDENT_DEPTH)).map(|at| if goes_on[at] { "│  " } else { "   " });
        let mut branch: String = lines.collect();
        match depth {
            0 => {}
            1..=MAX_INDENT_DEPTH => branch += if goes_on[depth] { "├─ " } else { "└─ " },
            _ => branch += &format!("[{depth}] "),
        }
        goes_on[depth] = true;
        branch
    };
    let mut branches: Vec<_> = nodes.iter().rev().map(branch).collect();
    branches.reverse();
    branches
}

/// The whole tree, without colours.
pub fn draw(nodes: &[(usize, Phrase)], labels: &Labels) -> String {
    let lines = branches(nodes).into_iter().zip(nodes);
    lines.map(|(branch, (_, phrase))| branch + &labels.text(phrase.atoms()) + "\n").collect()
}
