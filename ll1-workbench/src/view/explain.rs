//! The working behind the sets: for each member, the production and the rule that put it there.

use anyhow::{Result, ensure};
use ll1_core::textbook::{Reason, Reasons};
use ll1_core::{NonterminalId, ProductionId, Symbol, TerminalId};

use super::phrases::{self, call};
use crate::analysis::{Analysis, book_order};
use crate::document::{Atom, Block, Phrase, Table};

/// The sets can have millions of members, and a row for each would fill the memory.
const MAX_MEMBERS: usize = 200_000;

/// A longer sequence is cut short, since it may be quoted once for each of its symbols.
const MAX_QUOTED_LEN: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SetKind {
    First,
    Follow,
}

impl SetKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::First => "FIRST",
            Self::Follow => "FOLLOW",
        }
    }
}

/// Why one member is in one set.
pub struct Entry {
    pub set: SetKind,
    pub owner: NonterminalId,
    /// `None` is ε.
    pub member: Option<TerminalId>,
    pub production: Option<ProductionId>,
    pub rule: Phrase,
}

pub fn document(analysis: &Analysis, entries: &[Entry]) -> Block {
    let quoted = |id| {
        let production = analysis.grammar.production(id);
        Phrase::from(production.left()).and(Atom::Arrow).and(sequence(production.right()))
    };
    let rows = entries.iter().map(|entry| {
        let member = entry.member.map_or(Atom::Epsilon.into(), Phrase::from);
        let production = entry.production.map(quoted).unwrap_or_default();
        [call(entry.set.name(), entry.owner), member, production, entry.rule.clone()]
    });
    Block::Table(Table::list(["Set", "Member", "Production", "Why"], rows))
}

/// Every FIRST set, and then every FOLLOW set.
pub fn entries(analysis: &Analysis) -> Result<Vec<Entry>> {
    let Analysis { grammar, sets, .. } = analysis;
    let members: usize =
        grammar.nonterminals().map(|id| sets.first(id).len() + sets.follow(id).len()).sum();
    ensure!(
        members <= MAX_MEMBERS,
        "the sets have {members} members, which passes the limit of {MAX_MEMBERS} for `--explain`"
    );
    let reasons = Reasons::new(grammar, sets);
    let entry = |set, owner, member, reason| {
        let (production, rule) = word(analysis, owner, reason);
        Entry { set, owner, member: Some(member), production, rule }
    };
    let mut entries = Vec::new();
    for owner in grammar.nonterminals() {
        entries.extend(book_order(sets.first(owner)).filter_map(|terminal| {
            Some(entry(SetKind::First, owner, terminal, reasons.first(owner, terminal)?))
        }));
        entries.extend(reasons.nullable(owner).map(|id| {
            let rule = match grammar.production(id).right() {
                [] => "the right side is empty".into(),
                right => sequence(right).and("can be empty"),
            };
            Entry { set: SetKind::First, owner, member: None, production: Some(id), rule }
        }));
    }
    for owner in grammar.nonterminals() {
        entries.extend(book_order(sets.follow(owner)).filter_map(|terminal| {
            Some(entry(SetKind::Follow, owner, terminal, reasons.follow(owner, terminal)?))
        }));
    }
    Ok(entries)
}

fn sequence(symbols: &[Symbol]) -> Phrase {
    match symbols.split_at_checked(MAX_QUOTED_LEN) {
        Some((start, [_, ..])) => phrases::sequence(start).and("…"),
        _ => phrases::sequence(symbols),
    }
}

fn word(
    analysis: &Analysis,
    owner: NonterminalId,
    reason: Reason,
) -> (Option<ProductionId>, Phrase) {
    let right = |id| analysis.grammar.production(id).right();
    let so_holds =
        |set, subset| Phrase::from(", so").and(call(set, owner)).and("includes").and(subset);
    match reason {
        Reason::Starts { production, position } => {
            let before = &right(production)[..position];
            let symbol = right(production)[position];
            let rule = match before {
                [] => Phrase::from("it starts with").and(symbol),
                _ => sequence(before).and("can be empty, and").and(symbol).and("is next"),
            };
            match symbol {
                Symbol::Terminal(_) => (Some(production), rule),
                Symbol::Nonterminal(_) => {
                    (Some(production), rule.then(so_holds("FIRST", call("FIRST", symbol))))
                }
            }
        }
        Reason::Precedes { production, position } => {
            let rule = Phrase::from(owner).and("is followed by");
            match &right(production)[position + 1..] {
                &[Symbol::Terminal(next), ..] => (Some(production), rule.and(next)),
                after => {
                    let first = call("FIRST", sequence(after));
                    let first = if analysis.sets.all_nullable(after) {
                        first.and("without").and(Atom::Epsilon)
                    } else {
                        first
                    };
                    (Some(production), rule.and(sequence(after)).then(so_holds("FOLLOW", first)))
                }
            }
        }
        Reason::Ends { production, position } => {
            let rule = match &right(production)[position + 1..] {
                [] => Phrase::from(owner).and("comes last"),
                after => sequence(after).and("can be empty after").and(owner),
            };
            let left = analysis.grammar.production(production).left();
            (Some(production), rule.then(so_holds("FOLLOW", call("FOLLOW", left))))
        }
        Reason::StartSymbol => (None, "the end of input follows the start symbol".into()),
    }
}
