//! What `parse --profile` adds: how often each choice looked ahead in the input, and how far.
//!
//! ```text
//! Line │ Rule │ Choice           │ Times │ Tokens read │ Furthest │ From
//! ─────┼──────┼──────────────────┼───────┼─────────────┼──────────┼─────
//! 4    │ expr │ its alternatives │ 3     │ 13          │ 7        │ 1:1
//! ```

use ll1::__private::{ChoiceProfile, InterpretedTree};
use ll1_frontend::{FileId, FileRange};
use serde_json::{Value, json};

use crate::choices::Choice;
use crate::console::Console;
use crate::document::{Block, Table};
use crate::interpreter::Interpreter;
use crate::named_text::NamedText;

/// Every choice of the grammar, the one that read the most tokens first.
pub struct Profile<'a>(Vec<Row<'a>>);

struct Row<'a> {
    choice: &'a Choice,
    cost: ChoiceProfile,
    /// The line and the column from which it read furthest, if it was met at all.
    from: Option<(usize, usize)>,
}

impl<'a> Profile<'a> {
    /// Measures the `choices` on an input, whose tree is `tree`.
    pub fn new(
        choices: &'a [Choice],
        interpreter: &Interpreter,
        tree: &InterpretedTree<'_>,
        input: &NamedText,
        console: &mut Console<'_>,
    ) -> Self {
        let Some((profile, listed_as)) = interpreter.profile(tree) else { return Self(Vec::new()) };
        // The parser has several cells for one choice of the grammar, such as one for each token.
        let mut costs = vec![ChoiceProfile::default(); choices.len()];
        for (part, index) in profile.choices.iter().zip(listed_as) {
            let Some(whole) = index.and_then(|index| costs.get_mut(index)) else { continue };
            let furthest = if part.furthest > whole.furthest { *part } else { *whole };
            *whole = ChoiceProfile {
                times: whole.times + part.times,
                tokens: whole.tokens + part.tokens,
                ..furthest
            };
        }
        let starts =
            Vec::from_iter(tree.tokens().filter(|it| !it.is_skipped()).map(|it| it.span().start));
        let files = input.files();
        let position = |token: usize| {
            let offset = starts.get(token).copied().unwrap_or(input.text.len());
            files.position(&FileRange { file: FileId::ROOT, bytes: offset..offset })
        };
        if let Some((line, column)) = profile.stopped_at.map(position) {
            let cause = if tree.errors().is_empty() {
                "measuring took too long"
            } else {
                "the input has an error"
            };
            console.note(format!("the profile ends at {line}:{column}, since {cause}"));
        }
        let rows = choices.iter().zip(costs).map(|(choice, cost)| Row {
            choice,
            cost,
            from: (cost.times > 0).then(|| position(cost.furthest_from)),
        });
        let mut rows = Vec::from_iter(rows);
        rows.sort_by_key(|row| std::cmp::Reverse(row.cost.tokens));
        Self(rows)
    }

    pub fn block(&self) -> Block {
        if self.0.is_empty() {
            return Block::Paragraph("No choice of the grammar looks ahead.".into());
        }
        let rows = self.0.iter().map(|Row { choice, cost, from }| {
            let [line, rule, text] = choice.cells();
            let [times, tokens, furthest] =
                [cost.times, cost.tokens, cost.furthest].map(|it| it.to_string().into());
            let from = from.map_or(String::new(), |(line, column)| format!("{line}:{column}"));
            [line, rule, text, times, tokens, furthest, from.into()]
        });
        Block::Table(Table::list(
            ["Line", "Rule", "Choice", "Times", "Tokens read", "Furthest", "From"],
            rows,
        ))
    }

    pub fn json(&self) -> impl Iterator<Item = Value> {
        self.0.iter().map(|Row { choice, cost, from }| {
            let from = from.map(|(line, column)| json!({ "line": line, "column": column }));
            choice.json(json!({ "times": cost.times, "tokens_read": cost.tokens, "furthest": cost.furthest, "from": from }))
        })
    }
}
