//! Finds the alternatives that a run serves, so that generated code can show them.
//!
//! A run is only a list of markers, and equal runs are merged. So this works backwards. Markers
//! that stand side by side in a production form a *group*, and a run is a sequence of such groups.
//!
//! ```text
//! pair  = k:NAME ":" v:value     NAME {text} ":" value {call pair}
//! value = n:NUMBER               NUMBER {text} {call value}
//! ```
//!
//! The run `{text} {call value} {call pair}` starts with both `{text}` and `{text} {call value}`.
//! The longer group is the one that was meant, so the run serves `value` and then `pair`. The run
//! `{text}` serves `pair` alone.

use std::collections::HashMap;

use ll1_core::internal::Interner;
use ll1_core::marked::{Item, Marker, RuleId};
use ll1_frontend::definition::Definition;
use ll1_frontend::lower::{Effect, Lowered};

use crate::fuse::Operation;

ll1_core::define_id!(AlternativeId);

/// An alternative is cut short after this many characters.
const MAX_TEXT_LEN: usize = 80;

/// Where many alternatives have the same group, only this many are shown.
const MAX_SHARERS: usize = 3;

pub(super) struct Served {
    /// Each alternative's rule, and its text.
    alternatives: Interner<AlternativeId, (RuleId, String)>,
    groups: HashMap<Vec<Marker>, Vec<AlternativeId>>,
    max_group_len: usize,
}

impl Served {
    pub(super) fn new(definition: &Definition, lowered: &Lowered) -> Self {
        // The alternative around each location. A template's instances share their locations.
        let (mut alternatives, mut around) = (Interner::default(), HashMap::new());
        for (id, rule) in definition.rules.entries() {
            around.insert((id, rule.loc), alternatives.intern((id, shortened(&rule.name))));
            for alternative in &rule.alternatives {
                let text = format!("{} = {}", rule.name, definition.sequence(&alternative.items));
                let own = alternatives.intern((id, shortened(&text)));
                around.insert((id, alternative.loc), own);
                for item in &alternative.items {
                    item.visit(&mut |inner| _ = around.insert((id, inner.loc), own));
                }
            }
        }
        // In a large parser each call ends a piece of code, so it ends a group too.
        let ends_group = |item: &Item| match *item {
            Item::Marker(Marker::Effect(id)) => matches!(lowered.effects[id], Effect::Call(_)),
            Item::Marker(marker) => marker == Marker::SaveStart,
            Item::Use(_) => true,
        };
        let mut groups = HashMap::<_, Vec<_>>::new();
        for nonterminal in lowered.grammar.nonterminals.iter() {
            let at = |origin| around.get(&(nonterminal.owner, lowered.origins[origin].loc));
            for production in &nonterminal.productions {
                let alternative = at(production.origin).or(at(nonterminal.origin));
                for items in production.items.split_inclusive(ends_group) {
                    let markers = items.iter().filter_map(|item| match *item {
                        Item::Use(_) | Item::Marker(Marker::Exit(_)) => None,
                        Item::Marker(marker) => Some(marker),
                    });
                    let sharers = groups.entry(Vec::from_iter(markers)).or_default();
                    sharers.extend(alternative.filter(|&it| sharers.last() != Some(it)));
                }
            }
        }
        Self { alternatives, max_group_len: groups.keys().map(Vec::len).max().unwrap_or(0), groups }
    }

    /// The rule of the first alternative that a run serves, and a line of text for each.
    pub(super) fn by(&self, run: &[Operation]) -> (Option<RuleId>, Vec<String>) {
        let markers = Vec::from_iter(run.iter().filter_map(|operation| match *operation {
            Operation::Marker(marker) => Some(marker),
            Operation::Shift => None,
        }));
        let (mut rest, mut rule, mut lines) = (&markers[..], None, Vec::new());
        while !rest.is_empty() {
            let mut lengths = (1..=rest.len().min(self.max_group_len)).rev();
            let group = lengths.find_map(|len| Some((len, self.groups.get(&rest[..len])?)));
            // Removing left recursion adds markers that are in no group.
            let (len, sharers) = group.map_or((1, &[][..]), |(len, sharers)| (len, sharers));
            rest = &rest[len..];
            for (index, &id) in sharers.iter().take(MAX_SHARERS).enumerate() {
                let (owner, text) = &self.alternatives[id];
                rule = rule.or(Some(*owner));
                lines.push(if index == 0 { text.clone() } else { format!("  or {text}") });
            }
            lines.extend((sharers.len() > MAX_SHARERS).then(|| "  or others".to_owned()));
            lines.dedup();
        }
        (rule, lines)
    }
}

fn shortened(text: &str) -> String {
    text.char_indices()
        .nth(MAX_TEXT_LEN)
        .map_or(text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}
