//! `sets --explain`: for each member of FIRST and FOLLOW, the production that put it there, and why.
//!
//! `ll1-core` finds the reasons, and this module words them. For `S -> A b` and `A -> a | ε`, these
//! are three of the rows:
//!
//! ```text
//! FIRST(S)  │ b │ S -> A b │ A can be empty, and b is next
//! FIRST(A)  │ ε │ A -> ε   │ the right side is empty
//! FOLLOW(A) │ b │ S -> A b │ A is followed by b
//! ```

use anyhow::{Result, ensure};
use ll1_core::textbook::{Reason, Reasons};
use ll1_core::{NonterminalId, ProductionId, Symbol, TerminalId};
use serde_json::{Value, json};

use crate::analysis::{Analysis, book_order};
use crate::document::{Atom, Block, Phrase, Table};
use crate::phrases;

/// The sets can have millions of members, and a row for each would fill the memory.
const MAX_MEMBERS: usize = 200_000;

/// A longer sequence is cut short, since it may be quoted once for each of its symbols.
const MAX_QUOTED_LEN: usize = 20;

const FIRST: &str = "FIRST";
const FOLLOW: &str = "FOLLOW";

/// One member of one set, and why it is there.
pub struct Member {
    /// The name of the set: [`FIRST`] or [`FOLLOW`].
    set: &'static str,
    nonterminal: NonterminalId,
    /// `None` is ε.
    terminal: Option<TerminalId>,
    /// `None` for the end of input after the start symbol, which needs no production.
    production: Option<ProductionId>,
    why: Phrase,
}

impl Member {
    pub fn to_json(&self, Analysis { grammar, names, .. }: &Analysis) -> Value {
        json!({
            "set": self.set,
            "nonterminal": grammar.name(self.nonterminal),
            "member": self.terminal.map(|id| grammar.name(id)),
            "production": self.production.map(ProductionId::index),
            "why": names.text(self.why.atoms()),
        })
    }
}

pub fn document(analysis: &Analysis, members: &[Member]) -> Block {
    let quoted = |id| {
        let production = analysis.grammar.production(id);
        Phrase::from(production.left()).and(Atom::Arrow).and(sequence(production.right()))
    };
    let rows = members.iter().map(|member| {
        let terminal = member.terminal.map_or(Atom::Epsilon.into(), Phrase::from);
        let production = member.production.map(quoted).unwrap_or_default();
        [set_of(member.set, member.nonterminal), terminal, production, member.why.clone()]
    });
    Block::Table(Table::list(["Set", "Member", "Production", "Why"], rows))
}

/// The members of every FIRST set, and then those of every FOLLOW set.
pub fn members(analysis @ Analysis { grammar, sets, .. }: &Analysis) -> Result<Vec<Member>> {
    let count: usize =
        grammar.nonterminals().map(|id| sets.first(id).len() + sets.follow(id).len()).sum();
    ensure!(
        count <= MAX_MEMBERS,
        "the sets have {count} members, which passes the limit of {MAX_MEMBERS} for `--explain`"
    );
    let reasons = Reasons::new(grammar, sets);
    let (mut first, mut follow) = (Vec::new(), Vec::new());
    for nonterminal in grammar.nonterminals() {
        let member = |set, terminal, reason: Option<Reason>| {
            let (production, why) = describe(analysis, nonterminal, reason?);
            Some(Member { set, nonterminal, terminal: Some(terminal), production, why })
        };
        for terminal in book_order(sets.first(nonterminal)) {
            first.extend(member(FIRST, terminal, reasons.first(nonterminal, terminal)));
        }
        if let production @ Some(id) = reasons.nullable(nonterminal) {
            let why = match grammar.production(id).right() {
                [] => "the right side is empty".into(),
                right => sequence(right).and("can be empty"),
            };
            first.push(Member { set: FIRST, nonterminal, terminal: None, production, why });
        }
        for terminal in book_order(sets.follow(nonterminal)) {
            follow.extend(member(FOLLOW, terminal, reasons.follow(nonterminal, terminal)));
        }
    }
    Ok(first.into_iter().chain(follow).collect())
}

/// `FIRST(A b)` and the like.
fn set_of(set: &'static str, symbols: impl Into<Phrase>) -> Phrase {
    Phrase::from(set).then("(").then(symbols).then(")")
}

fn sequence(symbols: &[Symbol]) -> Phrase {
    match symbols.split_at_checked(MAX_QUOTED_LEN) {
        Some((start, [_, ..])) => phrases::sequence(start).and("…"),
        _ => phrases::sequence(symbols),
    }
}

/// The production and the words for a reason that a terminal is in a set of `owner`.
fn describe(
    Analysis { grammar, sets, .. }: &Analysis,
    owner: NonterminalId,
    reason: Reason,
) -> (Option<ProductionId>, Phrase) {
    let right = |id| grammar.production(id).right();
    let so_includes =
        |set, subset| Phrase::from(", so").and(set_of(set, owner)).and("includes").and(subset);
    match reason {
        Reason::Starts { production, position } => {
            let symbol = right(production)[position];
            let mut why = match &right(production)[..position] {
                [] => Phrase::from("it starts with").and(symbol),
                before => sequence(before).and("can be empty, and").and(symbol).and("is next"),
            };
            if let Symbol::Nonterminal(_) = symbol {
                why = why.then(so_includes(FIRST, set_of(FIRST, symbol)));
            }
            (Some(production), why)
        }
        Reason::Precedes { production, position } => {
            let why = Phrase::from(owner).and("is followed by");
            let after = &right(production)[position + 1..];
            if let &[Symbol::Terminal(next), ..] = after {
                return (Some(production), why.and(next));
            }
            let mut first = set_of(FIRST, sequence(after));
            if sets.all_nullable(after) {
                first = first.and("without").and(Atom::Epsilon);
            }
            (Some(production), why.and(sequence(after)).then(so_includes(FOLLOW, first)))
        }
        Reason::Ends { production, position } => {
            let why = match &right(production)[position + 1..] {
                [] => Phrase::from(owner).and("comes last"),
                after => sequence(after).and("can be empty after").and(owner),
            };
            let left = grammar.production(production).left();
            (Some(production), why.then(so_includes(FOLLOW, set_of(FOLLOW, left))))
        }
        Reason::StartSymbol => (None, "the end of input follows the start symbol".into()),
    }
}
