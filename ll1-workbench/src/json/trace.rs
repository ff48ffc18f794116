//! A trace, and the errors of a parse, as JSON.

use std::io;

use ll1_core::ProductionId;
use ll1_core::textbook::Step;
use serde_json::json;

use super::grammar;
use super::object::{Array, Object};
use crate::analysis::Analysis;
use crate::interpreter::Interpreter;
use crate::recorded_trace::{DerivationNode, RecordedTrace, Row, Token};
use crate::view::trace::failure;
use crate::view::tree::Node;

impl Object<'_> {
    pub fn errors(&mut self, interpreter: &Interpreter, errors: &[ll1::Error]) -> io::Result<()> {
        let object = |error: &ll1::Error| {
            json!({
                "kind": format!("{:?}", error.kind()),
                "line": error.line(),
                "column": error.column(),
                "span": error.span(),
                "message": error.message(),
                "expected": interpreter.expected(error),
            })
        };
        self.field("accepted", errors.is_empty())?;
        self.field("errors", Array(|| errors.iter().map(object)))
    }

    pub fn trace(&mut self, analysis: &Analysis, trace: &RecordedTrace<'_>) -> io::Result<()> {
        let grammar = &analysis.grammar;
        let token = |it: &Token| {
            let name = it.terminal.map(|id| grammar.name(id));
            json!({ "token": name, "text": trace.text(it), "span": it.span })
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
        self.field("accepted", trace.is_accepted())?;
        self.grammar(analysis)?;
        self.field("tokens", Array(|| trace.tokens.iter().map(token)))?;
        self.field("steps", Array(|| trace.rows.iter().map(step)))?;
        if !trace.is_accepted() {
            self.field("error", analysis.labels.text(failure(analysis, trace).atoms()))?;
            return self.field("expected", grammar::set(grammar, &trace.expected));
        }
        let node = |node| match node {
            DerivationNode::Production(id) => {
                Node::Rule { rule: grammar.name(grammar.production(id).left()), span: None }
            }
            DerivationNode::Token(terminal, index) => {
                let token = &trace.tokens[index];
                Node::Token {
                    token: grammar.name(terminal),
                    text: trace.text(token),
                    span: token.span.clone(),
                    skipped: false,
                }
            }
        };
        self.tree("tree", trace.tree(analysis).into_iter().map(|(depth, it)| (depth, node(it))))
    }
}
