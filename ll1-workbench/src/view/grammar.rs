//! The grammar as it was read.

use super::phrases::number;
use crate::analysis::Analysis;
use crate::document::{Atom, Block, Phrase, Table};

pub fn document(analysis: &Analysis) -> Vec<Block> {
    let grammar = &analysis.grammar;
    let written = grammar.nonterminals().filter(|&id| analysis.helpers.get(id).is_none());
    let lines = [
        Phrase::from("Start symbol:")
            .and(Phrase::join(grammar.starts().iter().copied(), Atom::Space)),
        Phrase::from("Nonterminals:").and(Phrase::join(written, Atom::Space)),
        Phrase::from("Terminals:").and(Phrase::join(grammar.terminals().skip(1), Atom::Space)),
    ];
    vec![productions(analysis), Block::Paragraph(Phrase::join(lines, Atom::LineBreak))]
}

/// The productions with their numbers. Those of a helper name the written rule that it is from.
pub fn productions(analysis @ Analysis { grammar, helpers, .. }: &Analysis) -> Block {
    if helpers.is_empty() {
        let rows = grammar.productions().map(|id| [number(id), analysis.production(id)]);
        return Block::Table(Table::list(["No.", "Production"], rows));
    }
    let rows = grammar.productions().map(|id| {
        let owner = helpers.get(grammar.production(id).left()).map(|helper| helper.owner.into());
        [number(id), analysis.production(id), owner.unwrap_or_default()]
    });
    Block::Table(Table::list(["No.", "Production", "Part of"], rows))
}
