//! Draws a tree with box-drawing characters. It takes the nodes in pre-order, each with its depth.
//!
//! ```text
//! (0, S)        S
//! (1, A)        ├─ A
//! (2, a)   →    │  └─ a
//! (1, b)        └─ b
//! ```

use super::{Atom, Phrase};

/// Trees indent no further than this, so that a long list does not take quadratic space. A deeper
/// node shows its depth as a number.
pub const MAX_INDENT_DEPTH: usize = 40;

/// `show` gives the text of a node.
pub fn draw(nodes: &[(usize, Phrase)], show: impl Fn(&[Atom]) -> String) -> String {
    // A line's branches depend on the nodes below it, so the lines are made from last to first.
    // `goes_on[depth]` says whether the branch at that depth leads on to a later node.
    let (mut lines, mut goes_on) = (Vec::new(), Vec::new());
    for &(depth, ref phrase) in nodes.iter().rev() {
        goes_on.resize(depth + 1, false);
        let branch = |at: usize| if goes_on[at] { "│  " } else { "   " };
        let mut line: String = (1..depth.min(MAX_INDENT_DEPTH)).map(branch).collect();
        match depth {
            0 => {}
            1..=MAX_INDENT_DEPTH => line += if goes_on[depth] { "├─ " } else { "└─ " },
            _ => line += &format!("[{depth}] "),
        }
        goes_on[depth] = true;
        lines.push(line + &show(phrase.atoms()) + "\n");
    }
    lines.into_iter().rev().collect()
}
