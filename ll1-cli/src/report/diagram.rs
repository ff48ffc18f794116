//! The railroad diagram of a rule.

use ll1_core::{NonterminalId, Symbol};
use railroad::{
    Choice, Diagram, Empty, Link, Node, NonTerminal, Repeat, Sequence, SimpleEnd, SimpleStart,
    Stack, Terminal,
};
use unicode_ident::is_xid_continue;

use crate::analysis::Analysis;
use crate::document::html::anchor;

/// A longer sequence goes on in another line.
const SYMBOLS_IN_A_LINE: usize = 8;

/// How many helpers one diagram draws in place. It bounds the recursion here and in `railroad`.
const MOST_INLINED: usize = 40;

type Part = Box<dyn Node>;

pub fn svg(analysis: &Analysis, rule: NonterminalId) -> String {
    let body = Drawer { analysis, inlined: 0, open: Vec::new() }.rule(rule);
    let parts: Vec<Part> = vec![Box::new(SimpleStart), body, Box::new(SimpleEnd)];
    let mut diagram = Diagram::new(Sequence::new(parts));
    // Without a width, a browser stretches each diagram across the page.
    let width = diagram.width().to_string();
    diagram.attr("width".to_owned()).or_insert(width);
    diagram.to_string()
}

struct Drawer<'a> {
    analysis: &'a Analysis,
    inlined: usize,
    /// The rule and the helpers that are being drawn.
    open: Vec<NonterminalId>,
}

impl Drawer<'_> {
    /// A helper of the form `H → α H | β` is drawn as the repeat that it came from.
    fn rule(&mut self, rule: NonterminalId) -> Part {
        let grammar = &self.analysis.grammar;
        let rights = grammar.productions_of(rule).iter().map(|&id| grammar.production(id).right());
        let repeats = |right: &&[Symbol]| {
            Role::of(grammar.name(rule)) != Role::Rule && right.ends_with(&[rule.into()])
        };
        let (loops, exits): (Vec<_>, Vec<_>) = rights.partition(repeats);
        self.open.push(rule);
        let mut part = self.choice(&exits);
        if !loops.is_empty() {
            let bodies: Vec<_> = loops.iter().map(|right| &right[..right.len() - 1]).collect();
            let repeat: Part = Box::new(Repeat::new(self.choice(&bodies), Empty));
            let optional: Part = Box::new(Choice::new(vec![Box::new(Empty), repeat]));
            part = Box::new(Sequence::new(vec![optional, part]));
        }
        self.open.pop();
        part
    }

    fn choice(&mut self, rights: &[&[Symbol]]) -> Part {
        // The way straight through is the empty one, as in the books.
        let (empty, others): (Vec<_>, Vec<_>) = rights.iter().partition(|right| right.is_empty());
        let mut parts: Vec<_> =
            empty.into_iter().chain(others).map(|it| self.sequence(it)).collect();
        match parts.len() {
            0 => Box::new(Empty),
            1 => parts.remove(0),
            _ => Box::new(Choice::new(parts)),
        }
    }

    fn sequence(&mut self, symbols: &[Symbol]) -> Part {
        let line = |symbols: &[Symbol]| symbols.iter().map(|&symbol| self.symbol(symbol)).collect();
        let mut lines: Vec<Sequence<Part>> = symbols.chunks(SYMBOLS_IN_A_LINE).map(line).collect();
        match lines.len() {
            0 => Box::new(Empty),
            1 => Box::new(lines.remove(0)),
            _ => Box::new(Stack::new(lines)),
        }
    }

    fn symbol(&mut self, symbol: Symbol) -> Part {
        let label = self.analysis.labels.of(symbol).to_owned();
        match symbol {
            Symbol::Terminal(_) => Box::new(Terminal::new(label)),
            Symbol::Nonterminal(id)
                if Role::of(self.analysis.grammar.name(id)) == Role::Item
                    && self.inlined < MOST_INLINED
                    && !self.open.contains(&id) =>
            {
                self.inlined += 1;
                self.rule(id)
            }
            Symbol::Nonterminal(id) => {
                Box::new(Link::new(NonTerminal::new(label), format!("#{}", anchor(id))))
            }
        }
    }
}

/// What a nonterminal stands for, which its name shows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Rule,
    /// `(a | b)`, `x?` or `x*`, which is drawn where it is used.
    Item,
    /// A part of a rule with operators, such as `expr:operators(1)`.
    Level,
}

impl Role {
    pub fn of(name: &str) -> Self {
        match name.trim_start_matches(is_xid_continue) {
            rest if rest.starts_with(':') => Self::Level,
            rest if rest.contains(['(', '?', '*', '+']) => Self::Item,
            _ => Self::Rule,
        }
    }
}
