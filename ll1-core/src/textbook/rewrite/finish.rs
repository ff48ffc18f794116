//! Turns a draft into a grammar: drops what is out of use, and names what is new.

use std::collections::{HashMap, HashSet};

use super::draft::Draft;
use crate::grammar::nonterminals_in;
use crate::id::IdVec;
use crate::{Grammar, NonterminalId, Symbol, TerminalId};

pub(super) fn finish(draft: &Draft<'_>) -> Grammar {
    let written = draft.written;
    let mut kept = in_use(draft);
    kept.sort_unstable_by_key(|&rule| (draft.rules[rule].origin, rule));

    let mut builder = Grammar::builder();
    builder.end_marker(written.name(TerminalId::END));
    // Made in the same order, the terminals keep their ids.
    for terminal in written.terminals().skip(1) {
        builder.terminal(written.name(terminal));
    }
    let mut names = Names::new(written);
    let ids: HashMap<_, _> = (kept.iter())
        .map(|&rule| match draft.rules[rule].origin {
            origin if origin == rule => (rule, builder.nonterminal(written.name(rule))),
            origin => (rule, builder.nonterminal(&names.fresh(written.name(origin)))),
        })
        .collect();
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
    builder.build().expect("each nonterminal in use derives a sentence, so has a production")
}

/// What the start symbols lead to. Rules that were never in use are the user's to remove.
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

struct Names<'a> {
    taken: HashSet<String>,
    /// How many names were tried for each stem.
    tried: HashMap<&'a str, usize>,
}

impl<'a> Names<'a> {
    fn new(written: &Grammar) -> Self {
        let terminals = written.terminals().map(|id| written.name(id));
        let nonterminals = written.nonterminals().map(|id| written.name(id));
        Self {
            taken: terminals.chain(nonterminals).map(Into::into).collect(),
            tried: HashMap::new(),
        }
    }

    fn fresh(&mut self, origin: &'a str) -> String {
        let stem = origin.trim_end_matches('\'');
        let tried = self.tried.entry(stem).or_default();
        loop {
            *tried += 1;
            let name = match *tried {
                primes @ ..=3 => format!("{stem}{}", "'".repeat(primes)),
                number if stem.ends_with(char::is_numeric) => format!("{stem}_{number}"),
                number => format!("{stem}{number}"),
            };
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }
}
