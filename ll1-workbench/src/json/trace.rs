//! A trace as JSON.

use std::io;

use ll1_core::ProductionId;
use ll1_core::textbook::Step;
use serde_json::json;

use super::{Array, Node, Object, grammar};
use crate::analysis::Analysis;
use crate::run::{self, Row, Run};
use crate::view::trace::failure;

impl Object<'_> {
    pub fn trace(&mut self, analysis: &Analysis, run: &Run<'_>) -> io::Result<()> {
        let grammar = &analysis.grammar;
        let token = |it: &run::Token| {
            let name = it.terminal.map(|id| grammar.name(id));
            json!({ "token": name, "text": run.text(it), "span": it.span })
        };
        let step = |row: &Row| {
            let (name, productions) = match &row.step {
                Step::Expand(id) => ("expand", std::slice::from_ref(id)),
                Step::Conflict(cell) => ("conflict", &cell[..]),
                Step::Match(_) => ("match", &[][..]),
                Step::Accept => ("accept", &[][..]),
                _ => ("error", &[][..]),
            };
            let productions: Vec<_> =
                productions.iter().copied().map(ProductionId::index).collect();
            json!({
                "stack": row.stack.iter().map(|&it| grammar.name(it)).collect::<Vec<_>>(),
                "height": row.height,
                "position": row.position,
                "move": name,
                "productions": productions,
            })
        };
        self.field("accepted", run.is_accepted())?;
        self.grammar(analysis)?;
        self.field("tokens", Array(|| run.tokens.iter().map(token)))?;
        self.field("steps", Array(|| run.rows.iter().map(step)))?;
        if !run.is_accepted() {
            self.field("error", analysis.labels.text(failure(analysis, run).atoms()))?;
            return self.field("expected", grammar::set(grammar, &run.expected));
        }
        let node = |node| match node {
            run::Node::Production(id) => {
                Node::Rule { rule: grammar.name(grammar.production(id).left()), span: None }
            }
            run::Node::Token(terminal, index) => {
                let token = &run.tokens[index];
                Node::Token {
                    token: grammar.name(terminal),
                    text: run.text(token),
                    span: token.span.clone(),
                    skipped: false,
                }
            }
        };
        self.tree("tree", run.tree(analysis).into_iter().map(|(depth, it)| (depth, node(it))))
    }
}
