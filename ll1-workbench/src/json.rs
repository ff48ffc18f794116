//! Writes the one JSON object that a subcommand prints, a field at a time.
//!
//! A table can have millions of cells, so each field is written while it is computed. The fields that
//! several subcommands share are methods here. For `S -> a S | ε`, [`Object::table`] writes the
//! following, in which a production is its index:
//!
//! ```text
//! "table": {"S":{"a":[0],"$":[1]}}
//! ```

use std::io::{self, Write};
use std::ops::Range;

use ll1_core::{Grammar, NonterminalId, ProductionId, TerminalSet};
use serde::{Serialize, Serializer};
use serde_json::json;

use crate::analysis::{Analysis, book_order};
use crate::document::Phrase;
use crate::notes::Note;

/// Writes an object with one key on each line: those that `fields` adds, and then `"notes"`.
pub fn write(
    out: &mut dyn Write,
    notes: &[Note],
    fields: impl FnOnce(&mut Object<'_>) -> io::Result<()>,
) -> io::Result<()> {
    out.write_all(b"{")?;
    let mut object = Object { out, separator: "" };
    fields(&mut object)?;
    object.field("notes", notes)?;
    object.out.write_all(b"\n}\n")
}

/// A JSON object that is being written.
pub struct Object<'a> {
    out: &'a mut dyn Write,
    /// What goes before the next key: nothing at first, and then a comma.
    separator: &'static str,
}

impl Object<'_> {
    pub fn field(&mut self, key: &'static str, value: impl Serialize) -> io::Result<()> {
        self.key(key)?;
        Ok(serde_json::to_writer(&mut *self.out, &value)?)
    }

    /// Writes an array without collecting its items first.
    pub fn array(
        &mut self,
        key: &'static str,
        items: impl Iterator<Item: Serialize>,
    ) -> io::Result<()> {
        self.key(key)?;
        Ok(serde_json::Serializer::new(&mut *self.out).collect_seq(items)?)
    }

    /// Writes a tree as nested objects. It takes the nodes in pre-order, each with its depth, because
    /// serde would recurse on a nested value, and a deep tree would overflow the stack.
    ///
    /// ```text
    /// (0, S) (1, a) (1, B)   →   {"rule":"S","children":[{"token":"a",…},{"rule":"B","children":[]}]}
    /// ```
    pub fn tree<'n>(
        &mut self,
        key: &'static str,
        nodes: impl Iterator<Item = (usize, Node<'n>)>,
    ) -> io::Result<()> {
        self.key(key)?;
        // `open` counts the lists of children that are not yet closed.
        let (mut open, mut is_first_child) = (0, true);
        for (depth, node) in nodes {
            (depth..open).try_for_each(|_| self.out.write_all(b"]}"))?;
            if !is_first_child || depth < open {
                self.out.write_all(b",")?;
            }
            let text = serde_json::to_string(&node)?;
            is_first_child = matches!(node, Node::Rule { .. });
            match text.strip_suffix('}').filter(|_| is_first_child) {
                Some(unclosed) => write!(self.out, "{unclosed},\"children\":[")?,
                None => self.out.write_all(text.as_bytes())?,
            }
            open = depth + usize::from(is_first_child);
        }
        (0..open).try_for_each(|_| self.out.write_all(b"]}"))
    }

    /// Writes `"ll1"`. If the verdict rests on a doubtful reading, `"caveat"` has its whole text.
    pub fn verdict(&mut self, analysis: &Analysis, verdict: &Phrase) -> io::Result<()> {
        self.field("ll1", analysis.is_ll1())?;
        if analysis.caveat.is_some() {
            self.field("caveat", analysis.names.text(verdict.atoms()))?;
        }
        Ok(())
    }

    /// Writes the symbols and the productions, and for EBNF the rule that each helper is from.
    pub fn grammar(&mut self, Analysis { grammar, helpers, .. }: &Analysis) -> io::Result<()> {
        let productions = grammar.productions().map(|id| {
            let production = grammar.production(id);
            let right: Vec<_> = production.right().iter().map(|&it| grammar.name(it)).collect();
            json!({ "left": grammar.name(production.left()), "right": right })
        });
        self.field("start", grammar.name(grammar.start()))?;
        self.array("starts", grammar.starts().iter().map(|&id| grammar.name(id)))?;
        self.array("nonterminals", grammar.nonterminals().map(|id| grammar.name(id)))?;
        self.array("terminals", grammar.terminals().skip(1).map(|id| grammar.name(id)))?;
        self.array("productions", productions)?;
        if helpers.is_empty() {
            return Ok(());
        }
        let owner = |id| Some((grammar.name(id), grammar.name(helpers.get(id)?.owner)));
        self.field("helpers", Map(|| grammar.nonterminals().filter_map(owner)))
    }

    /// Writes nullable, FIRST and FOLLOW.
    pub fn sets(&mut self, Analysis { grammar, sets, .. }: &Analysis) -> io::Result<()> {
        let nullable = grammar.nonterminals().filter(|&id| sets.nullable(id));
        self.array("nullable", nullable.map(|id| grammar.name(id)))?;
        self.field("first", by_nonterminal(grammar, |id| set_members(grammar, sets.first(id))))?;
        self.field("follow", by_nonterminal(grammar, |id| set_members(grammar, sets.follow(id))))
    }

    /// Writes the cells of the table that are not empty.
    pub fn table(&mut self, analysis @ Analysis { grammar, .. }: &Analysis) -> io::Result<()> {
        let cell = |(terminal, cell): (_, Vec<_>)| (grammar.name(terminal), indexes(&cell));
        let row = |id| Map(move || analysis.row(id).into_iter().map(cell));
        self.field("table", by_nonterminal(grammar, row))
    }

    fn key(&mut self, key: &'static str) -> io::Result<()> {
        write!(self.out, "{}\n  \"{key}\": ", std::mem::replace(&mut self.separator, ","))
    }
}

/// A node of a tree, without its children. The field names are the keys in JSON.
#[derive(Serialize)]
#[serde(untagged)]
pub enum Node<'a> {
    Rule {
        rule: &'a str,
        #[serde(skip_serializing_if = "Option::is_none")]
        span: Option<Range<usize>>,
    },
    Token {
        token: &'a str,
        text: &'a str,
        span: Range<usize>,
        #[serde(skip_serializing_if = "std::ops::Not::not")]
        skipped: bool,
    },
}

/// The names of a set's members.
pub fn set_members<'a>(grammar: &'a Grammar, set: &TerminalSet) -> Vec<&'a str> {
    book_order(set).map(|id| grammar.name(id)).collect()
}

pub fn indexes(productions: &[ProductionId]) -> Vec<usize> {
    productions.iter().map(|id| id.index()).collect()
}

/// An object with the name of each nonterminal as a key.
fn by_nonterminal<V: Serialize>(
    grammar: &Grammar,
    value: impl Fn(NonterminalId) -> V + Copy,
) -> impl Serialize {
    Map(move || grammar.nonterminals().map(move |id| (grammar.name(id), value(id))))
}

/// Serialises the pairs that a function yields as an object, with the keys in that order.
struct Map<F>(F);

impl<'k, F: Fn() -> I, I: IntoIterator<Item = (&'k str, V)>, V: Serialize> Serialize for Map<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0())
    }
}
