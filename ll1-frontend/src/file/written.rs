//! The rules of a file as they are written: before rewriting, and with their operators in place.
//!
//! The command's report draws its diagrams from these. Each group, option and repeat becomes a
//! helper, which is named by its text:
//!
//! ```text
//! rule list = "[" x+ % "," "]";
//!
//! Rule     list                "["  ‹x+ % ","›  "]"
//! Group    x+ % ","            x  ‹more of x+ % ","›
//! Repeat   more of x+ % ","    ","  x
//! ```

use std::collections::HashMap;

use ll1_core::internal::{Id, IdVec};
use ll1_core::{NonterminalId, Symbol};

use super::grammar_file::GrammarFile;
use crate::definition::{Alternative, Definition, Item, Leaf};
use crate::syntax::{ItemKind, Least, Repeat, Trailing};

/// A rule, or a helper.
#[derive(Clone, Debug)]
pub struct WrittenRule {
    /// A rule's name, or a helper's text. No two are the same.
    pub name: String,
    pub kind: WrittenKind,
    /// For a rule, the rule itself. For a helper, the first rule that holds it.
    pub owner: NonterminalId,
    /// Empty for a rule that no entry rule reaches. The terminals are those of
    /// [`GrammarFile::grammar`].
    pub alternatives: Vec<Vec<Symbol>>,
}

/// What a [`WrittenRule`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WrittenKind {
    /// A rule, or a template with its arguments.
    Rule,
    /// It matches one of its alternatives.
    Group,
    /// It matches one of its alternatives, or nothing.
    Option,
    /// It matches its alternatives any number of times.
    Repeat,
    /// It matches nothing, and its name says what must hold.
    Condition,
}

impl GrammarFile {
    /// The rules, and then their helpers. The ids are not those of [`grammar`](Self::grammar).
    pub fn written_rules(&self) -> IdVec<NonterminalId, WrittenRule> {
        let definition = &self.checked().definition;
        let rules = definition.rules.entries().map(|(id, rule)| WrittenRule {
            name: rule.name.clone(),
            kind: WrittenKind::Rule,
            owner: NonterminalId::from_index(id.index()),
            alternatives: Vec::new(),
        });
        let (rules, owner) = (rules.collect(), NonterminalId::from_index(0));
        let mut writer = Writer { definition, rules, helpers: HashMap::new(), owner };
        for (owner, rule) in writer.rules.ids().zip(definition.rules.iter()) {
            writer.owner = owner;
            writer.rules[owner].alternatives = writer.alternatives(&rule.alternatives);
        }
        writer.rules
    }
}

/// Turns items into symbols. It recurses on the nesting of items, which the reader limits.
struct Writer<'a> {
    definition: &'a Definition,
    rules: IdVec<NonterminalId, WrittenRule>,
    /// Each helper by its name.
    helpers: HashMap<String, NonterminalId>,
    /// The rule that is being written.
    owner: NonterminalId,
}

impl Writer<'_> {
    fn alternatives(&mut self, alternatives: &[Alternative]) -> Vec<Vec<Symbol>> {
        let symbols = |it: &Alternative| it.items.iter().map(|item| self.symbol(item)).collect();
        alternatives.iter().map(symbols).collect()
    }

    fn symbol(&mut self, item: &Item) -> Symbol {
        let (kind, alternatives) = match &item.kind {
            ItemKind::Leaf(Leaf::Literal(token) | Leaf::Token(token)) => return (*token).into(),
            ItemKind::Leaf(Leaf::Rule(rule)) => {
                return NonterminalId::from_index(rule.index()).into();
            }
            ItemKind::Spanned(inner) | ItemKind::Greedy(inner) | ItemKind::Argument(inner) => {
                return self.symbol(inner);
            }
            ItemKind::Group(alternatives) => (WrittenKind::Group, self.alternatives(alternatives)),
            ItemKind::Optional(inner) => (WrittenKind::Option, vec![vec![self.symbol(inner)]]),
            ItemKind::Repeat(repeat) => self.repeat(item, repeat),
            ItemKind::Condition(_) => (WrittenKind::Condition, vec![Vec::new()]),
        };
        self.helper(self.definition.item(item), kind, alternatives)
    }

    /// `x+` is `x x*`, and `x+ %% s` is `x (s x)* s?`.
    fn repeat(&mut self, item: &Item, repeat: &Repeat<Leaf>) -> (WrittenKind, Vec<Vec<Symbol>>) {
        let element = self.symbol(&repeat.item);
        if repeat.least == Least::Zero && repeat.separator.is_none() {
            return (WrittenKind::Repeat, vec![vec![element]]);
        }
        let text = self.definition.item(item);
        let separator = repeat.separator.as_ref().map(|(separator, _)| self.symbol(separator));
        let more = separator.into_iter().chain([element]).collect();
        let mut list =
            vec![element, self.helper(format!("more of {text}"), WrittenKind::Repeat, vec![more])];
        if let Some((_, Trailing::Allowed)) = repeat.separator {
            let last = vec![Vec::from_iter(separator)];
            list.push(self.helper(format!("the end of {text}"), WrittenKind::Option, last));
        }
        let may_be_empty = repeat.least == Least::Zero;
        (if may_be_empty { WrittenKind::Option } else { WrittenKind::Group }, vec![list])
    }

    /// Adds a helper, unless there is one with this name. Equal text matches equal input.
    fn helper(
        &mut self,
        name: String,
        kind: WrittenKind,
        alternatives: Vec<Vec<Symbol>>,
    ) -> Symbol {
        let rule = WrittenRule { name: name.clone(), kind, owner: self.owner, alternatives };
        (*self.helpers.entry(name).or_insert_with(|| self.rules.push(rule))).into()
    }
}
