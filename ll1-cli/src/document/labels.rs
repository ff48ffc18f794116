//! How each symbol is shown to a person: its name, marked where it could be taken for another.

use std::collections::HashSet;

use ll1_core::internal::IdVec;
use ll1_core::{Grammar, NonterminalId, Symbol, TerminalId};
use unicode_width::UnicodeWidthStr;

use super::Atom;

#[derive(Default)]
pub struct Labels {
    terminals: IdVec<TerminalId, String>,
    nonterminals: IdVec<NonterminalId, String>,
}

impl Labels {
    pub fn new(grammar: &Grammar) -> Self {
        let rules: HashSet<_> = grammar.nonterminals().map(|id| grammar.name(id)).collect();
        let terminal = |id| match grammar.name(id) {
            name if name.starts_with('"') && name.len() > 1 => visible(name),
            name if name.contains(' ') || name == "ε" || rules.contains(name) => {
                format!("'{}'", visible(name))
            }
            name => visible(name),
        };
        let nonterminal = |id| match grammar.name(id) {
            name if name.contains(' ') && !name.starts_with('(') => format!("<{}>", visible(name)),
            name => visible(name),
        };
        Self {
            terminals: grammar.terminals().map(terminal).collect(),
            nonterminals: grammar.nonterminals().map(nonterminal).collect(),
        }
    }

    pub fn of(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Terminal(id) => &self.terminals[id],
            Symbol::Nonterminal(id) => &self.nonterminals[id],
        }
    }

    /// An atom as plain text.
    pub fn plain<'a>(&'a self, atom: &'a Atom) -> &'a str {
        match atom {
            Atom::Text(text) => text,
            Atom::Alert(text) => text,
            Atom::Symbol(symbol) => self.of(*symbol),
            Atom::Epsilon => "ε",
            Atom::Arrow => "->",
            Atom::Space => " ",
            Atom::LineBreak => "\n",
        }
    }

    pub fn text(&self, atoms: &[Atom]) -> String {
        atoms.iter().map(|atom| self.plain(atom)).collect()
    }

    /// How many columns of a terminal the atoms take.
    pub fn width(&self, atoms: &[Atom]) -> usize {
        atoms.iter().map(|atom| self.plain(atom).width()).sum()
    }
}

/// Text with its control characters written as escapes.
fn visible(text: &str) -> String {
    let show = |c: char| if c.is_control() { c.escape_debug().collect() } else { String::from(c) };
    text.chars().map(show).collect()
}
