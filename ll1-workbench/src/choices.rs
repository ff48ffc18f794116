//! The choices at which the parser of a `.ll1` file looks ahead, for `check`, `report` and `parse`.
//!
//! ```text
//! Line │ Rule │ Choice           │ On     │ Reads
//! ─────┼──────┼──────────────────┼────────┼─────────────────
//! 4    │ stmt │ its alternatives │ ID     │ at most 2 tokens
//! 5    │ stmt │ ("else" stmt)?   │ "else" │ no bound found
//! ```

use std::collections::HashMap;

use ll1_core::lookahead::{Analysed, bound};
use ll1_core::{NonterminalId, TerminalSet};
use ll1_frontend::file::GrammarFile;
use serde_json::{Value, json};

use crate::analysis::{Analysis, book_order};
use crate::document::{Atom, Block, Phrase, Table};
use crate::json::set_members;

/// The steps for finding the bound of one conflict, and of all of them.
const CONFLICT_BUDGET: usize = 200_000;
const TOTAL_BUDGET: usize = 10_000_000;

/// A place in the grammar at which one token is not always enough.
pub struct Choice {
    rule: String,
    /// The group, option or repeat, or `None` for the rule's own alternatives.
    item: Option<String>,
    line: usize,
    column: usize,
    /// The rows of the table that stand for it.
    nonterminals: Vec<NonterminalId>,
}

impl Choice {
    /// The choices of a file, in written order. There are none if it has an error.
    pub fn all(file: &GrammarFile) -> Vec<Self> {
        let (checked, files) = (file.checked(), file.files(""));
        let choices = checked.lookahead.choices.iter().map(|choice| {
            let (line, column) = files.position(&file.range(choice.loc));
            let rule = checked.definition.rules[choice.rule].name.clone();
            Self {
                rule,
                item: choice.item.clone(),
                line,
                column,
                nonterminals: choice.nonterminals.clone(),
            }
        });
        choices.collect()
    }

    /// Its line, its rule and its text.
    pub fn cells(&self) -> [Phrase; 3] {
        let text = self.item.as_deref().unwrap_or("its alternatives");
        let text = Phrase::join(text.split(' ').map(str::to_owned), Atom::Space);
        [self.line.to_string().into(), self.rule.clone().into(), text]
    }

    /// An object with the fields that name it, and those of the object `more`.
    pub fn json(&self, mut more: Value) -> Value {
        let Self { rule, item, line, column, .. } = self;
        (more["rule"], more["item"]) = (json!(rule), json!(item));
        (more["line"], more["column"]) = (json!(line), json!(column));
        more
    }
}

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
            [line, rule, text, Phrase::join(book_order(&tokens), Atom::Space), reads.into()]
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
