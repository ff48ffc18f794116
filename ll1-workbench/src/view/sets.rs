//! Nullable, FIRST, FOLLOW and the predict sets.

use ll1_core::{NonterminalId, ProductionId};

use super::phrases::number;
use crate::analysis::Analysis;
use crate::document::{Block, Phrase, Table};

pub fn document(analysis: &Analysis) -> Vec<Block> {
    let nonterminals = analysis.grammar.nonterminals().map(|id| {
        let [_, nullable, first, follow] = of_nonterminal(analysis, id);
        [analysis.with_owner(id), nullable, first, follow]
    });
    let productions = analysis.grammar.productions().map(|id| of_production(analysis, id));
    vec![
        Block::Table(Table::list(["Nonterminal", "Nullable", "FIRST", "FOLLOW"], nonterminals)),
        Block::Table(Table::list(["No.", "Production", "Predict"], productions)),
    ]
}

/// The same for the written rules alone. Their alternatives have no numbers, which would not be
/// those of the table.
pub fn of_written_rules(analysis @ Analysis { grammar, helpers, .. }: &Analysis) -> Vec<Block> {
    let rules = || grammar.nonterminals().filter(|&id| helpers.get(id).is_none());
    let sets = rules().map(|id| of_nonterminal(analysis, id));
    let alternatives = rules().flat_map(|id| grammar.productions_of(id)).map(|&id| {
        let [_, alternative, predict] = of_production(analysis, id);
        [alternative, predict]
    });
    vec![
        Block::Table(Table::list(["Rule", "Nullable", "FIRST", "FOLLOW"], sets)),
        Block::Table(Table::list(["Alternative", "Predict"], alternatives)),
    ]
}

/// The same in one table, with a row for each production.
pub fn spreadsheet(analysis: &Analysis) -> Block {
    let rows = analysis.grammar.productions().map(|id| {
        let left = analysis.grammar.production(id).left();
        let [name, nullable, first, follow] = of_nonterminal(analysis, left);
        let [number, production, predict] = of_production(analysis, id);
        [name, nullable, first, follow, number, production, predict]
    });
    let header = ["Nonterminal", "Nullable", "FIRST", "FOLLOW", "No.", "Production", "Predict"];
    Block::Table(Table::list(header, rows))
}

fn of_nonterminal(analysis: &Analysis, id: NonterminalId) -> [Phrase; 4] {
    let nullable = if analysis.sets.nullable(id) { "yes" } else { "no" };
    [id.into(), nullable.into(), analysis.first(id), analysis.set(analysis.sets.follow(id))]
}

fn of_production(analysis: &Analysis, id: ProductionId) -> [Phrase; 3] {
    [number(id), analysis.production(id), analysis.set(analysis.table.predict(id))]
}
