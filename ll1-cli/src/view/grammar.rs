//! The grammar as it was read.

use super::number;
use crate::analysis::Analysis;
use crate::document::{Atom, Block, Phrase, Table};

pub fn document(analysis: &Analysis) -> Vec<Block> {
    let grammar = &analysis.grammar;
    let lines = [
        Phrase::from("Start symbol:")
            .and(Phrase::join(grammar.starts().iter().copied(), Atom::Space)),
        Phrase::from("Nonterminals:").and(Phrase::join(grammar.nonterminals(), Atom::Space)),
        Phrase::from("Terminals:").and(Phrase::join(grammar.terminals().skip(1), Atom::Space)),
    ];
    vec![productions(analysis), Block::Paragraph(Phrase::join(lines, Atom::LineBreak))]
}

/// The productions with their numbers.
pub fn productions(analysis: &Analysis) -> Block {
    let rows = analysis.grammar.productions().map(|id| [number(id), analysis.production(id)]);
    Block::Table(Table::list(["No.", "Production"], rows))
}
