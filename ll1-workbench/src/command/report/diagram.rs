//! The railroad diagram of a rule, with its groups, options and repeats drawn in place.
//!
//! The `railroad` crate does the drawing. This module turns productions and helpers back into its
//! shapes. A list with separators, such as `x { "," x }`, becomes one loop:
//!
//! ```text
//! ──┬─ x ─┬──
//!   └─ , ─┘
//! ```

use ll1_core::internal::HelperKind;
use ll1_core::{NonterminalId, Symbol};
use railroad::{
    Choice, Comment, Diagram, Empty, Link, Node, NonTerminal, Repeat, Sequence, SimpleEnd,
    SimpleStart, Stack, Terminal,
};

use crate::analysis::Analysis;
use crate::document::html::anchor;

/// A sequence goes on in another line when it is this many pixels wide.
const LINE_WIDTH: i64 = 760;

/// Helpers that nest deeper are drawn as boxes. It bounds the recursion here and in `railroad`.
const MAX_DEPTH: usize = 40;

/// One diagram draws at most this many helpers in place, since `3 * ( 3 * ( … ) )` grows fast.
const MAX_INLINED: usize = 1000;

type Part = Box<dyn Node>;

pub fn svg(analysis: &Analysis, rule: NonterminalId) -> String {
    let body = Drawer { analysis, inlined: 0, depth: 0 }.rule(rule);
    let parts: Vec<Part> = vec![Box::new(SimpleStart), body, Box::new(SimpleEnd)];
    let mut diagram = Diagram::new(Sequence::new(parts));
    // Without a width, a browser stretches each diagram across the page.
    let width = diagram.compute_geometry().width.to_string();
    diagram.attr("width".to_owned()).or_insert(width);
    diagram.to_string()
}

struct Drawer<'a> {
    analysis: &'a Analysis,
    /// How many helpers have been drawn in place.
    inlined: usize,
    /// How many nonterminals are being drawn, one inside another.
    depth: usize,
}

impl<'a> Drawer<'a> {
    fn rule(&mut self, rule: NonterminalId) -> Part {
        let Analysis { grammar, helpers, .. } = self.analysis;
        let mut rights = helpers.alternatives(grammar, rule);
        let kind = helpers.get(rule).map_or(HelperKind::Group, |helper| helper.kind);
        if kind == HelperKind::Option {
            rights.push(&[]);
        }
        self.depth += 1;
        let choice = self.choice(&rights);
        self.depth -= 1;
        match kind {
            HelperKind::Group | HelperKind::Option => choice,
            HelperKind::OnceOrMore => Box::new(Repeat::new(choice, Empty)),
            HelperKind::Repeat => {
                let repeat: Part = Box::new(Repeat::new(choice, Empty));
                Box::new(Choice::new(vec![Box::new(Empty), repeat]))
            }
        }
    }

    fn choice(&mut self, rights: &[&[Symbol]]) -> Part {
        // The first alternative is drawn as the straight line. As in books, that is the empty one.
        let (empty, others): (Vec<_>, Vec<_>) = rights.iter().partition(|right| right.is_empty());
        let mut parts: Vec<_> =
            empty.into_iter().chain(others).map(|it| self.sequence(it)).collect();
        match parts.len() {
            0 => Box::new(Empty),
            1 => parts.remove(0),
            _ => Box::new(Choice::new(parts)),
        }
    }

    fn sequence(&mut self, mut symbols: &[Symbol]) -> Part {
        let (mut lines, mut width) = (Vec::<Vec<Part>>::new(), 0);
        while let Some((&symbol, rest)) = symbols.split_first() {
            let mut part = self.symbol(symbol);
            symbols = rest;
            if let Some(separator) = rest.first().and_then(|&next| self.separator(symbol, next)) {
                let way_back = self.sequence(separator);
                part = Box::new(Repeat::new(part, way_back));
                symbols = &rest[1..];
            }
            // `Node::width` would take time that is exponential in the depth.
            let part_width = part.compute_geometry().width;
            width += part_width;
            match lines.last_mut() {
                Some(line) if width <= LINE_WIDTH => line.push(part),
                _ => {
                    width = part_width;
                    lines.push(vec![part]);
                }
            }
        }
        let mut lines: Vec<_> = lines.into_iter().map(Sequence::new).collect();
        match lines.len() {
            0 => Box::new(Empty),
            1 => Box::new(lines.remove(0)),
            _ => Box::new(Stack::new(lines)),
        }
    }

    /// If the two symbols are a list such as `x { , x }`, gives what stands between its elements.
    fn separator(&self, element: Symbol, next: Symbol) -> Option<&'a [Symbol]> {
        let Analysis { grammar, helpers, .. } = self.analysis;
        let Symbol::Nonterminal(more) = next else { return None };
        helpers.get(more).filter(|helper| helper.kind == HelperKind::Repeat)?;
        match helpers.alternatives(grammar, more)[..] {
            // The way back runs from right to left, so a longer separator would read backwards.
            [turn] if turn.len() <= 2 => turn.strip_suffix(&[element]),
            _ => None,
        }
    }

    fn symbol(&mut self, symbol: Symbol) -> Part {
        let name = self.analysis.names.of(symbol).to_owned();
        let Symbol::Nonterminal(id) = symbol else { return Box::new(Terminal::new(name)) };
        match self.analysis.helpers.get(id) {
            _ if self.analysis.guards.contains(&id) => Box::new(Comment::new(name)),
            Some(_) if self.inlined < MAX_INLINED && self.depth < MAX_DEPTH => {
                self.inlined += 1;
                self.rule(id)
            }
            Some(_) => Box::new(NonTerminal::new(name)),
            None => Box::new(Link::new(NonTerminal::new(name), format!("#{}", anchor(id)))),
        }
    }
}
