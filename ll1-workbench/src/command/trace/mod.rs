//! The subcommand `trace`: the steps of the textbook's parser, and then the tree or the error.
//!
//! For `S -> a S | ε` and the input `a`:
//!
//! ```text
//! Stack │ Input │ Move
//! ──────┼───────┼─────────
//! $ S   │   a $ │ S -> a S
//! $ S a │   a $ │ match a
//! $ S   │     $ │ S -> ε
//! $     │     $ │ accept
//! ```

mod recording;

use std::io;

use anyhow::Result;
use ll1_core::textbook::{self, Step};
use ll1_core::{ProductionId, Symbol, TerminalId};
use recording::{MAX_VISIBLE, Recording, Row};
use serde_json::json;

use super::print::{Verdict, print};
use crate::analysis::{Analysis, book_order};
use crate::console::{Console, Message};
use crate::document::{Atom, Block, Phrase, Table, TableKind};
use crate::format::Format;
use crate::json::{Node, Object, indexes, set_members};
use crate::load::{LoadedGrammar, ReaderOutput};
use crate::phrases::{comma, name_shows_text};
use crate::tokenizer::{Token, Tokenizer};

impl LoadedGrammar {
    /// Prints the steps of the textbook's parser on an input, and then its tree or its error.
    pub fn trace(&self, input: &str, format: Format, console: &mut Console<'_>) -> Result<Verdict> {
        let analysis = &self.analysis;
        let tokens = match &self.reader_output {
            ReaderOutput::Rust(file) => Tokenizer::new(self, file)?.tokens(input, console)?,
            ReaderOutput::Textbook(_) => {
                let tokens = textbook::tokenize(&analysis.grammar, input).into_iter();
                tokens.map(|it| Token { terminal: it.terminal, span: it.span }).collect()
            }
        };
        let trace = &Recording::new(analysis, input, tokens)?;
        if let Some(verdict) = analysis.verdict_to_note() {
            console.note(verdict);
        }
        let document = || document(analysis, trace);
        print(Some(self), format, console, document, |json| write_json(json, analysis, trace))?;
        // CSV holds only the table of steps, so the error needs another way to the user.
        if format == Format::Csv && !trace.is_accepted() {
            let error = analysis.names.text(failure(analysis, trace).atoms());
            (console.on_message)(Message::InputError(error));
        }
        Ok(Verdict::success_if(trace.is_accepted()))
    }
}

fn document(analysis: &Analysis, trace: &Recording<'_>) -> Vec<Block> {
    let rows = trace.rows.iter().map(|row| {
        let below = (row.height > MAX_VISIBLE).then(|| "…".into());
        let stack = below.into_iter().chain(row.stack.iter().copied().map(Phrase::from));
        let unread = &trace.tokens[row.position..];
        let beyond = (unread.len() > MAX_VISIBLE).then(|| "…".into());
        let input = unread.iter().take(MAX_VISIBLE).map(|it| token(trace, it)).chain(beyond);
        [
            Phrase::join(stack, Atom::Space),
            Phrase::join(input, Atom::Space),
            action(analysis, row, &unread[0]),
        ]
    });
    let table = Table { kind: TableKind::Trace, ..Table::list(["Stack", "Input", "Move"], rows) };
    let mut blocks = vec![Block::Table(table)];
    if trace.is_accepted() {
        blocks.extend([Block::Heading("Derivation tree"), tree(analysis, trace)]);
    } else {
        blocks.push(Block::Paragraph(failure(analysis, trace)));
    }
    blocks
}

/// A token's terminal, or its text if it is invalid.
fn token(trace: &Recording<'_>, token: &Token) -> Phrase {
    token.terminal.map_or_else(|| trace.text(token).escape_debug().to_string().into(), Phrase::from)
}

fn action(analysis: &Analysis, row: &Row, next: &Token) -> Phrase {
    let looks_ahead = |id: ProductionId| {
        let mut conflicts = analysis.table.conflicts().iter();
        conflicts.any(|it| {
            it.productions.contains(&id)
                && next.terminal.is_some_and(|next| it.terminals.contains(next))
        })
    };
    match row.step {
        Step::Expand(id) if analysis.has_parser() && looks_ahead(id) => {
            analysis.production(id).and("(looked ahead)")
        }
        Step::Expand(id) => analysis.production(id),
        Step::Match(terminal) => Phrase::from("match").and(terminal),
        Step::Accept => "accept".into(),
        Step::Conflict(_) => Atom::Alert("conflict").into(),
        _ => Atom::Alert("error").into(),
    }
}

fn tree(analysis: &Analysis, trace: &Recording<'_>) -> Block {
    let mut nodes = Vec::new();
    let mut tree = trace.tree(analysis).into_iter().peekable();
    while let Some((depth, symbol, token)) = tree.next() {
        let shown = Phrase::from(symbol);
        if let Symbol::Nonterminal(_) = symbol {
            nodes.push((depth, shown));
            let is_empty = tree.peek().is_none_or(|&(next_depth, ..)| next_depth <= depth);
            nodes.extend(is_empty.then(|| (depth + 1, Atom::Epsilon.into())));
        } else {
            let text = trace.text(token);
            let is_literal = name_shows_text(analysis.grammar.name(symbol), text);
            nodes.push((depth, if is_literal { shown } else { shown.and(format!("{text:?}")) }));
        }
    }
    Block::Tree(nodes)
}

/// Why the parse stopped short of accepting.
fn failure(analysis: &Analysis, trace: &Recording<'_>) -> Phrase {
    let row = trace.last_row();
    let next = &trace.tokens[row.position];
    let name = |terminal| match terminal {
        TerminalId::END => "end of input".into(),
        _ => analysis.member(terminal),
    };
    let (title, details) = match (&row.step, next.terminal) {
        (Step::Conflict(cell), Some(column)) => {
            let cell_name = analysis.cell_name(analysis.grammar.production(cell[0]).left(), column);
            let cause = Phrase::from("the parser cannot choose, because").and(cell_name);
            ("Conflict", cause.and("holds").then(Atom::LineBreak).then(analysis.productions(cell)))
        }
        (&Step::Loop(id), _) => {
            let cause = "is left-recursive, and would be expanded for ever";
            ("Error", analysis.production(id).and(cause))
        }
        (_, found) => {
            let mut expected: Vec<_> = book_order(&trace.expected).map(name).collect();
            let mut list = expected.pop().unwrap_or_else(|| "nothing".into());
            if !expected.is_empty() {
                list = Phrase::join(expected, comma()).and("or").and(list);
            }
            let invalid = || token(trace, next).then(", which is no terminal");
            let found = found.map_or_else(invalid, name);
            ("Error", Phrase::from("expected").and(list).and("but found").and(found))
        }
    };
    Phrase::from(Atom::Alert(title)).and(format!("at token {}:", row.position + 1)).and(details)
}

fn write_json(json: &mut Object<'_>, analysis: &Analysis, trace: &Recording<'_>) -> io::Result<()> {
    let grammar = &analysis.grammar;
    let tokens = trace.tokens.iter().map(|token| {
        let name = token.terminal.map(|id| grammar.name(id));
        json!({ "token": name, "text": trace.text(token), "span": token.span })
    });
    let steps = trace.rows.iter().map(|row| {
        let (name, productions) = match &row.step {
            Step::Expand(id) => ("expand", vec![id.index()]),
            Step::Conflict(cell) => ("conflict", indexes(cell)),
            Step::Match(_) => ("match", Vec::new()),
            Step::Accept => ("accept", Vec::new()),
            _ => ("error", Vec::new()),
        };
        json!({
            "stack": row.stack.iter().map(|&it| grammar.name(it)).collect::<Vec<_>>(),
            "height": row.height,
            "position": row.position,
            "move": name,
            "productions": productions,
        })
    });
    json.field("accepted", trace.is_accepted())?;
    json.grammar(analysis)?;
    json.array("tokens", tokens)?;
    json.array("steps", steps)?;
    if !trace.is_accepted() {
        json.field("error", analysis.names.text(failure(analysis, trace).atoms()))?;
        return json.field("expected", set_members(grammar, &trace.expected));
    }
    let nodes = trace.tree(analysis).into_iter().map(|(depth, symbol, token)| {
        let (name, text, span) = (grammar.name(symbol), trace.text(token), token.span.clone());
        match symbol {
            Symbol::Nonterminal(_) => (depth, Node::Rule { rule: name, span: None }),
            Symbol::Terminal(_) => (depth, Node::Token { token: name, text, span, skipped: false }),
        }
    });
    json.tree("tree", nodes)
}
