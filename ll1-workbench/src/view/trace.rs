//! A predictive parse: the textbook's three columns, and then the tree or the error.

use ll1_core::TerminalId;
use ll1_core::textbook::Step;

use super::phrases::comma;
use crate::analysis::{Analysis, book_order};
use crate::document::{Atom, Block, Phrase, Table, TableKind};
use crate::recorded_trace::{DerivationNode, MAX_VISIBLE, RecordedTrace, Row, Token};

pub fn document(analysis: &Analysis, trace: &RecordedTrace<'_>) -> Vec<Block> {
    let rows = trace.rows.iter().map(|row| {
        let below = (row.height > MAX_VISIBLE).then(|| "…".into());
        let stack = below.into_iter().chain(row.stack.iter().copied().map(Phrase::from));
        let left = &trace.tokens[row.position..];
        let beyond = (left.len() > MAX_VISIBLE).then(|| "…".into());
        let input = left.iter().take(MAX_VISIBLE).map(|it| token(trace, it)).chain(beyond);
        [Phrase::join(stack, Atom::Space), Phrase::join(input, Atom::Space), action(analysis, row)]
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

fn token(trace: &RecordedTrace<'_>, token: &Token) -> Phrase {
    token.terminal.map_or_else(|| trace.text(token).escape_debug().to_string().into(), Phrase::from)
}

fn action(analysis: &Analysis, row: &Row) -> Phrase {
    match row.step {
        Step::Expand(id) => analysis.production(id),
        Step::Match(terminal) => Phrase::from("match").and(terminal),
        Step::Accept => "accept".into(),
        Step::Conflict(_) => Atom::Alert("conflict").into(),
        _ => Atom::Alert("error").into(),
    }
}

fn tree(analysis: &Analysis, trace: &RecordedTrace<'_>) -> Block {
    let mut nodes = Vec::new();
    let mut tree = trace.tree(analysis).into_iter().peekable();
    while let Some((depth, node)) = tree.next() {
        match node {
            DerivationNode::Production(id) => {
                let production = analysis.grammar.production(id);
                nodes.push((depth, production.left().into()));
                let is_empty = tree.peek().is_none_or(|&(next_depth, _)| next_depth <= depth);
                nodes.extend(is_empty.then(|| (depth + 1, Atom::Epsilon.into())));
            }
            DerivationNode::Token(terminal, index) => {
                let name = analysis.grammar.name(terminal);
                let text = trace.text(&trace.tokens[index]);
                let (leaf, quoted) = (Phrase::from(terminal), format!("{text:?}"));
                nodes.push((
                    depth,
                    if name == text || name == quoted { leaf } else { leaf.and(quoted) },
                ));
            }
        }
    }
    Block::Tree(nodes)
}

/// Why the parse stopped short of accepting.
pub fn failure(analysis: &Analysis, trace: &RecordedTrace<'_>) -> Phrase {
    let row = trace.last_row();
    let next = &trace.tokens[row.position];
    let place = Phrase::from(format!("at token {}:", row.position + 1));
    let name = |terminal| match terminal {
        TerminalId::END => "end of input".into(),
        _ => analysis.member(terminal),
    };
    match (&row.step, next.terminal) {
        (Step::Conflict(cell), Some(column)) => {
            let cell_name = analysis.cell_name(analysis.grammar.production(cell[0]).left(), column);
            let productions = cell.iter().map(|&id| analysis.production(id));
            (Phrase::from(Atom::Alert("Conflict")).and(place))
                .and("the parser cannot choose, because")
                .and(cell_name.and("holds"))
                .then(Atom::LineBreak)
                .then(Phrase::join(productions, Atom::LineBreak))
        }
        (Step::Loop(id), _) => (Phrase::from(Atom::Alert("Error")).and(place))
            .and(analysis.production(*id))
            .and("is left-recursive, and would be expanded for ever"),
        (_, found) => {
            let mut expected: Vec<_> = book_order(&trace.expected).map(name).collect();
            let last = expected.pop().unwrap_or_else(|| "nothing".into());
            let expected = if expected.is_empty() {
                last
            } else {
                Phrase::join(expected, comma()).and("or").and(last)
            };
            let found =
                found.map_or_else(|| token(trace, next).then(", which is no terminal"), name);
            (Phrase::from(Atom::Alert("Error")).and(place))
                .and("expected")
                .and(expected)
                .and("but found")
                .and(found)
        }
    }
}
