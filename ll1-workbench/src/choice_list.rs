//! Lists the choices that look ahead, and how far, for `check` and `report`.
//!
//! ```text
//! Line │ Rule │ Choice           │ On     │ Reads
//! ─────┼──────┼──────────────────┼────────┼─────────────────
//! 4    │ stmt │ its alternatives │ ID     │ at most 2 tokens
//! 5    │ stmt │ ("else" stmt)?   │ "else" │ no bound found
//! ```

use std::collections::HashMap;

use ll1_core::TerminalSet;
use ll1_core::lookahead::{Analysed, bound};
use serde_json::{Value, json};

use crate::analysis::{Analysis, book_order};
use crate::choices::Choice;
use crate::document::{Atom, Block, Phrase, Table};
use crate::json::set_members;

/// The steps for finding the bound of one conflict, and of all of them.
const CONFLICT_BUDGET: usize = 200_000;
const TOTAL_BUDGET: usize = 10_000_000;

/// A choice between statements can be open on dozens of tokens. Only JSON lists them all.
const MAX_TOKENS_SHOWN: usize = 4;

impl Analysis {
    pub fn analysed(&self) -> Analysed<'_> {
        Analysed { grammar: &self.grammar, sets: &self.sets, table: &self.table }
    }

    /// The table of choices.
    pub fn choices_block(&self) -> Block {
        let rows = self.measured_choices().map(|(choice, tokens, bound)| {
            let [line, rule, text] = choice.cells();
            let reads =
                bound.map_or("no bound found".to_owned(), |it| format!("at most {it} tokens"));
            let mut on = Phrase::join(book_order(&tokens).take(MAX_TOKENS_SHOWN), Atom::Space);
            if let more @ 1.. = tokens.iter().count().saturating_sub(MAX_TOKENS_SHOWN) {
                on = on.and(Atom::Space).and(format!("and {more} more"));
            }
            [line, rule, text, on, reads.into()]
        });
        Block::Table(Table::list(["Line", "Rule", "Choice", "On", "Reads"], rows))
    }

    pub fn choices_json(&self) -> impl Iterator<Item = Value> {
        self.measured_choices().map(|(choice, tokens, bound)| {
            choice.json(json!({ "tokens": set_members(&self.grammar, &tokens), "bound": bound }))
        })
    }

    /// Each choice, with the tokens on which it looks ahead and the most tokens that it reads.
    fn measured_choices(&self) -> impl Iterator<Item = (&Choice, TerminalSet, Option<usize>)> {
        let mut conflicts = HashMap::<_, Vec<_>>::new();
        for conflict in self.table.conflicts() {
            conflicts.entry(conflict.nonterminal).or_default().push(conflict);
        }
        let mut total = TOTAL_BUDGET;
        self.choices.iter().map(move |choice| {
            let (mut tokens, mut most) = (TerminalSet::new(), Some(1));
            for conflict in choice.nonterminals.iter().filter_map(|id| conflicts.get(id)).flatten()
            {
                tokens.insert_all(&conflict.terminals);
                let mut budget = total.min(CONFLICT_BUDGET);
                total -= budget;
                most = most.and_then(|most| {
                    Some(most.max(bound(self.analysed(), conflict, &mut budget)?))
                });
                total += budget;
            }
            (choice, tokens, most)
        })
    }
}
