//! How each symbol is shown to a person. That is its name, unless the name could be misread:
//!
//! | Symbol | Shown as |
//! |---|---|
//! | the terminal `S`, beside a rule `S` | `'S'` |
//! | the terminal `else if` | `'else if'` |
//! | the terminal `{`, in EBNF | `'{'` |
//! | the rule `if statement` | `<if statement>` |

use std::collections::{HashMap, HashSet};

use ll1_core::internal::{Helpers, IdVec};
use ll1_core::{Grammar, NonterminalId, Symbol, TerminalId};
use unicode_width::UnicodeWidthStr;

use super::Atom;

/// A helper of a `.ll1` grammar is named by its text, which may fill a page. A longer name than this
/// is shown without its middle. JSON has the whole.
const MAX_HELPER_LEN: usize = 48;

#[derive(Default)]
pub struct SymbolNames {
    terminals: IdVec<TerminalId, String>,
    nonterminals: IdVec<NonterminalId, String>,
}

impl SymbolNames {
    pub fn new(grammar: &Grammar, helpers: &Helpers) -> Self {
        let rules: HashSet<_> = grammar.nonterminals().map(|id| grammar.name(id)).collect();
        let terminal = |id| match grammar.name(id) {
            name if name.starts_with('"') && name.len() > 1 => visible(name),
            name if name.contains(' ') || name == "ε" || rules.contains(name) => {
                format!("'{}'", visible(name))
            }
            // The names of helpers have brackets in them, as in `'{' {statement} '}'`.
            name @ ("(" | ")" | "[" | "]" | "{" | "}") if !helpers.is_empty() => {
                format!("'{name}'")
            }
            name => visible(name),
        };
        // Two long names may be cut down to the same text. The second then ends in `#2`.
        let mut uses = HashMap::new();
        let nonterminal = |id| match grammar.name(id) {
            name if helpers.get(id).is_some() => visible(name),
            name if name.chars().count() > MAX_HELPER_LEN && name.contains(['(', '"']) => {
                let short = abridged(name);
                let count = uses.entry(short.clone()).and_modify(|count| *count += 1).or_insert(1);
                if *count > 1 { format!("{short}#{count}") } else { short }
            }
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

/// The first words of a helper's name, and the bracket and operator that end it: `(a b c …)*`.
fn abridged(name: &str) -> String {
    let numbered = name.rsplit_once('#').filter(|(_, number)| number.parse::<usize>().is_ok());
    let name = numbered.map_or(name, |(text, _)| text);
    let start: String = name.chars().take(MAX_HELPER_LEN - 12).collect();
    let start = start.rsplit_once(' ').map_or(&start[..], |(words, _)| words);
    let end = &name[name.trim_end_matches(['*', '+', '?', '\'']).trim_end_matches(')').len()..];
    let end = &end[end.rfind(')').unwrap_or(0).max(end.len().saturating_sub(4))..];
    visible(&format!("{start} …{end}"))
}

/// Text with its control characters written as escapes.
pub fn visible(text: &str) -> String {
    let show = |c: char| if c.is_control() { c.escape_debug().collect() } else { String::from(c) };
    text.chars().map(show).collect()
}
