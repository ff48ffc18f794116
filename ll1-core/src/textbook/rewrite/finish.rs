//! Turns a draft into a grammar: drops the nonterminals that are no longer used, and names the new
//! ones. Those that were made from `E` are `E'`, `E''`, `E'''`, `E4` and so on.

use std::collections::HashMap;

use super::draft::Draft;
use crate::grammar::nonterminals_in;
use crate::id::IdVec;
use crate::textbook::FreshNames;
use crate::{Grammar, NonterminalId, Symbol, TerminalId};

pub(super) fn finish(draft: &Draft<'_>) -> Grammar {
    let written = draft.written;
    let mut kept = in_use(draft);
    kept.sort_unstable_by_key(|&rule| (draft.rules[rule].origin, rule));

    let mut builder = Grammar::builder();
    builder.end_marker(written.name(TerminalId::END));
    // Adding the terminals in their old order keeps their ids.
    for terminal in written.terminals().skip(1) {
        builder.terminal(written.name(terminal));
    }
    let (mut names, mut ids) = (FreshNames::beside(written), HashMap::new());
    for &rule in &kept {
        let origin = draft.rules[rule].origin;
        let name = written.name(origin);
        let name = if origin == rule { name } else { &primed(name, &mut names) };
        ids.insert(rule, builder.nonterminal(name));
    }
    for rule in kept {
        for right in &draft.rules[rule].rights {
            let right = right.iter().map(|&symbol| match symbol {
                Symbol::Terminal(_) => symbol,
                Symbol::Nonterminal(inner) => ids[&inner].into(),
            });
            builder.production(ids[&rule], right);
        }
    }
    for start in written.starts() {
        builder.start(ids[start]);
    }
    builder.build().expect("a bug in ll1: a nonterminal in use has lost all its productions")
}

/// The nonterminals to keep. They are those that a start symbol reaches, and those that were
/// already unreachable as written, since removing these is the user's decision.
fn in_use(draft: &Draft<'_>) -> Vec<NonterminalId> {
    let mut work = draft.written.unreachable();
    work.retain(|&rule| !draft.rules[rule].rights.is_empty());
    work.extend(draft.written.starts());
    let mut reached = IdVec::<NonterminalId, _>::filled(false, draft.rules.len());
    while let Some(rule) = work.pop() {
        if !std::mem::replace(&mut reached[rule], true) {
            work.extend(draft.rules[rule].rights.iter().flat_map(|right| nonterminals_in(right)));
        }
    }
    reached.ids().filter(|&rule| reached[rule]).collect()
}

fn primed(origin: &str, names: &mut FreshNames) -> String {
    let stem = origin.trim_end_matches('\'');
    names.next(stem, |number| match number {
        ..=3 => format!("{stem}{}", "'".repeat(number)),
        _ if stem.ends_with(char::is_numeric) => format!("{stem}_{number}"),
        _ => format!("{stem}{number}"),
    })
}
