//! A grammar, its sets, its table and its diagnostics as JSON. Productions go by their indexes.

use std::io;

use ll1_core::{Grammar, NonterminalId, ProductionId, TerminalSet};
use ll1_frontend::Label;
use serde::Serialize;
use serde_json::json;

use super::object::{Array, Map, Object};
use crate::analysis::{Analysis, book_order};
use crate::diagnostics::Diagnostics;
use crate::document::Phrase;
use crate::view::explain;

impl Object<'_> {
    /// Where the verdict rests on a doubtful reading, `"caveat"` has it in full.
    pub fn verdict(&mut self, analysis: &Analysis, verdict: &Phrase) -> io::Result<()> {
        self.field("ll1", analysis.is_ll1())?;
        if analysis.caveat.is_some() {
            self.field("caveat", analysis.labels.text(verdict.atoms()))?;
        }
        Ok(())
    }

    pub fn grammar(&mut self, Analysis { grammar, helpers, .. }: &Analysis) -> io::Result<()> {
        let production = |id| {
            let production = grammar.production(id);
            let right: Vec<_> = production.right().iter().map(|&it| grammar.name(it)).collect();
            json!({ "left": grammar.name(production.left()), "right": right })
        };
        self.field("start", grammar.name(grammar.start()))?;
        self.field("starts", Array(|| grammar.starts().iter().map(|&id| grammar.name(id))))?;
        self.field("nonterminals", Array(|| grammar.nonterminals().map(|id| grammar.name(id))))?;
        self.field("terminals", Array(|| grammar.terminals().skip(1).map(|id| grammar.name(id))))?;
        self.field("productions", Array(|| grammar.productions().map(production)))?;
        if helpers.is_empty() {
            return Ok(());
        }
        let owner = |id| Some((grammar.name(id), grammar.name(helpers.get(id)?.owner)));
        self.field("helpers", Map(|| grammar.nonterminals().filter_map(owner)))
    }

    pub fn sets(&mut self, Analysis { grammar, sets, .. }: &Analysis) -> io::Result<()> {
        let nullable = || grammar.nonterminals().filter(|&id| sets.nullable(id));
        self.field("nullable", Array(|| nullable().map(|id| grammar.name(id))))?;
        self.field("first", by_nonterminal(grammar, |id| set(grammar, sets.first(id))))?;
        self.field("follow", by_nonterminal(grammar, |id| set(grammar, sets.follow(id))))
    }

    pub fn predict(&mut self, Analysis { grammar, table, .. }: &Analysis) -> io::Result<()> {
        self.field(
            "predict",
            Array(|| grammar.productions().map(|id| set(grammar, table.predict(id)))),
        )
    }

    pub fn reasons(&mut self, analysis: &Analysis, entries: &[explain::Entry]) -> io::Result<()> {
        let grammar = &analysis.grammar;
        let reason = |entry: &explain::Entry| {
            json!({
                "set": entry.set.name(),
                "nonterminal": grammar.name(entry.owner),
                "member": entry.member.map(|id| grammar.name(id)),
                "production": entry.production.map(ProductionId::index),
                "why": analysis.labels.text(entry.rule.atoms()),
            })
        };
        self.field("reasons", Array(|| entries.iter().map(reason)))
    }

    pub fn table(&mut self, analysis: &Analysis) -> io::Result<()> {
        let grammar = &analysis.grammar;
        let row = |id| {
            Map(move || {
                analysis.row(id).into_iter().map(|(terminal, cell)| {
                    (
                        grammar.name(terminal),
                        cell.into_iter().map(ProductionId::index).collect::<Vec<_>>(),
                    )
                })
            })
        };
        self.field("table", by_nonterminal(grammar, row))
    }

    pub fn diagnostics(&mut self, Diagnostics { text, list }: &Diagnostics) -> io::Result<()> {
        let files = text.files();
        let diagnostics = || {
            list.iter().map(|diagnostic| {
                let labels = diagnostic.labels.iter().map(|label| {
                    let (line, column) = files.position(&label.place);
                    let Label { place, message } = label;
                    json!({ "line": line, "column": column, "span": place.bytes, "message": message })
                });
                json!({
                    "severity": crate::view::check::severity(diagnostic),
                    "code": diagnostic.code.name(),
                    "message": diagnostic.message,
                    "labels": labels.collect::<Vec<_>>(),
                    "notes": diagnostic.notes,
                    "helps": diagnostic.helps(),
                })
            })
        };
        self.field("diagnostics", Array(diagnostics))
    }
}

pub(super) fn set<'a>(grammar: &'a Grammar, set: &'a TerminalSet) -> impl Serialize {
    Array(move || book_order(set).map(|id| grammar.name(id)))
}

fn by_nonterminal<V: Serialize>(
    grammar: &Grammar,
    value: impl Fn(NonterminalId) -> V + Copy,
) -> impl Serialize {
    Map(move || grammar.nonterminals().map(move |id| (grammar.name(id), value(id))))
}
