//! The subcommand `sets`: nullable, FIRST, FOLLOW and the predict sets.

use anyhow::Result;
use ll1_core::{NonterminalId, ProductionId};

use super::explain;
use super::print::print;
use crate::analysis::Analysis;
use crate::console::Console;
use crate::document::{Atom, Block, Phrase, Table};
use crate::format::Format;
use crate::json::set_members;
use crate::load::LoadedGrammar;
use crate::phrases::number;

impl LoadedGrammar {
    /// Prints nullable, FIRST, FOLLOW and the predict sets. `explain` adds why each member is there.
    pub fn sets(&self, explain: bool, format: Format, console: &mut Console<'_>) -> Result<()> {
        let analysis @ Analysis { grammar, table, .. } = &self.analysis;
        analysis.ensure_printable(format)?;
        let members = explain.then(|| explain::members(analysis)).transpose()?;
        let document = || {
            let reasons = members.as_deref().map(|members| explain::document(analysis, members));
            match format {
                Format::Csv => vec![reasons.unwrap_or_else(|| spreadsheet(analysis))],
                _ => document(analysis).into_iter().chain(reasons).collect(),
            }
        };
        print(Some(self), format, console, document, |json| {
            json.grammar(analysis)?;
            json.sets(analysis)?;
            let predict = grammar.productions().map(|id| set_members(grammar, table.predict(id)));
            json.array("predict", predict)?;
            let Some(members) = &members else { return Ok(()) };
            json.array("reasons", members.iter().map(|member| member.to_json(analysis)))
        })
    }
}

/// A table of the nonterminals, and a table of the productions.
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

/// The same without the helpers, for the report. The alternatives are not numbered, since the
/// report's table numbers the productions of another grammar: the one that the parser runs.
pub fn of_rules(analysis @ Analysis { grammar, .. }: &Analysis) -> Vec<Block> {
    let sets = analysis.rules().map(|id| of_nonterminal(analysis, id));
    let alternatives = analysis.rules().flat_map(|id| grammar.productions_of(id)).map(|&id| {
        let [_, alternative, predict] = of_production(analysis, id);
        [alternative, predict]
    });
    vec![
        Block::Table(Table::list(["Rule", "Nullable", "FIRST", "FOLLOW"], sets)),
        Block::Table(Table::list(["Alternative", "Predict"], alternatives)),
    ]
}

/// All the sets in one table, with a row for each production. CSV has room for only one table.
fn spreadsheet(analysis: &Analysis) -> Block {
    let rows = analysis.grammar.productions().map(|id| {
        let left = analysis.grammar.production(id).left();
        let [name, nullable, first, follow] = of_nonterminal(analysis, left);
        let [number, production, predict] = of_production(analysis, id);
        [name, nullable, first, follow, number, production, predict]
    });
    let header = ["Nonterminal", "Nullable", "FIRST", "FOLLOW", "No.", "Production", "Predict"];
    Block::Table(Table::list(header, rows))
}

fn of_nonterminal(analysis @ Analysis { sets, .. }: &Analysis, id: NonterminalId) -> [Phrase; 4] {
    let nullable = if sets.nullable(id) { "yes" } else { "no" };
    let first = analysis.set(sets.first(id), sets.nullable(id).then_some(Atom::Epsilon));
    [id.into(), nullable.into(), first, analysis.set(sets.follow(id), None)]
}

fn of_production(analysis: &Analysis, id: ProductionId) -> [Phrase; 3] {
    [number(id), analysis.production(id), analysis.set(analysis.table.predict(id), None)]
}
