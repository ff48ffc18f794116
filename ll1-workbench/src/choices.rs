//! The choices at which the parser of a `.ll1` file looks ahead, and how the command names them.

use ll1_core::NonterminalId;
use ll1_frontend::file::GrammarFile;
use serde_json::{Value, json};

use crate::document::{Atom, Phrase};

/// A place in the grammar at which one token is not always enough.
pub struct Choice {
    rule: String,
    /// The group, option or repeat, or `None` for the rule's own alternatives.
    item: Option<String>,
    line: usize,
    column: usize,
    /// The rows of the table that stand for it.
    pub nonterminals: Vec<NonterminalId>,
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
