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
    // `goes_on[depth]` says whether the branch at that depth leads on to a later node. A pass from
    // last to first finds this for each node's own branch.
    let (mut goes_on, mut has_next_sibling) = (Vec::new(), Vec::new());
    for &(depth, _) in nodes.iter().rev() {
        goes_on.resize(depth + 1, false);
        has_next_sibling.push(std::mem::replace(&mut goes_on[depth], true));
    }
    let mut out = String::new();
    for (&(depth, ref phrase), &has_next) in nodes.iter().zip(has_next_sibling.iter().rev()) {
        goes_on.resize(depth + 1, false);
        goes_on[depth] = has_next;
        let branch = |at: usize| if goes_on[at] { "│  " } else { "   " };
        out.extend((1..depth.min(MAX_INDENT_DEPTH)).map(branch));
        match depth {
            0 => {}
            1..=MAX_INDENT_DEPTH => out += if has_next { "├─ " } else { "└─ " },
            _ => out += &format!("[{depth}] "),
        }
        out.extend([&show(phrase.atoms()), "\n"]);
    }
    out
}
