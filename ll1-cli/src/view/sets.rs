//! Nullable, FIRST, FOLLOW and the predict sets.

use ll1_core::{NonterminalId, ProductionId};

use super::number;
use crate::analysis::Analysis;
use crate::document::{Block, Phrase, Table};

pub fn document(analysis: &Analysis) -> Vec<Block> {
    let nonterminals = analysis.grammar.nonterminals().map(|id| of_nonterminal(analysis, id));
    let productions = analysis.grammar.productions().map(|id| of_production(analysis, id));
    vec![
        Block::Table(Table::list(["Nonterminal", "Nullable", "FIRST", "FOLLOW"], nonterminals)),
        Block::Table(Table::list(["No.", "Production", "Predict"], productions)),
    ]
}

/// The same in one table, with a row for each production.
pub fn spreadsheet(analysis: &Analysis) -> Vec<Block> {
    let rows = analysis.grammar.productions().map(|id| {
        let left = analysis.grammar.production(id).left();
        let [name, nullable, first, follow] = of_nonterminal(analysis, left);
        let [number, production, predict] = of_production(analysis, id);
        [name, nullable, first, follow, number, production, predict]
    });
    let header = ["Nonterminal", "Nullable", "FIRST", "FOLLOW", "No.", "Production", "Predict"];
    vec![Block::Table(Table::list(header, rows))]
}

fn of_nonterminal(analysis: &Analysis, id: NonterminalId) -> [Phrase; 4] {
    let nullable = if analysis.sets.nullable(id) { "yes" } else { "no" };
    [id.into(), nullable.into(), analysis.first(id), analysis.set(analysis.sets.follow(id))]
}

fn of_production(analysis: &Analysis, id: ProductionId) -> [Phrase; 3] {
    [number(id), analysis.production(id), analysis.set(analysis.table.predict(id))]
}
