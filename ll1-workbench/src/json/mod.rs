//! The JSON format. It is written as it is worked out, since a table can have millions of cells.

pub mod grammar;
pub mod trace;

use std::io::{self, Write};
use std::ops::Range;

use serde::{Serialize, Serializer};

use crate::output;

/// Prints an object, one key to a line.
pub fn print(fields: impl FnOnce(&mut Object<'_>) -> io::Result<()>) -> anyhow::Result<()> {
    output::stream(|out| {
        out.write_all(b"{")?;
        let mut object = Object { out, separator: "" };
        fields(&mut object)?;
        object.out.write_all(b"\n}\n")
    })
}

pub struct Object<'a> {
    out: &'a mut dyn Write,
    separator: &'static str,
}

impl Object<'_> {
    pub fn field(&mut self, key: &'static str, value: impl Serialize) -> io::Result<()> {
        self.key(key)?;
        Ok(serde_json::to_writer(&mut *self.out, &value)?)
    }

    /// Writes nodes, given in pre-order with their depths, as nested objects. serde would recurse.
    pub fn tree<'n>(
        &mut self,
        key: &'static str,
        nodes: impl Iterator<Item = (usize, Node<'n>)>,
    ) -> io::Result<()> {
        self.key(key)?;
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

    fn key(&mut self, key: &'static str) -> io::Result<()> {
        write!(self.out, "{}\n  \"{key}\": ", std::mem::replace(&mut self.separator, ","))
    }
}

/// A node of a tree, without its children.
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

/// An array of what a function yields.
struct Array<F>(F);

impl<F: Fn() -> I, I: IntoIterator<Item: Serialize>> Serialize for Array<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

/// An object of the pairs that a function yields, in that order.
struct Map<F>(F);

impl<'k, F: Fn() -> I, I: IntoIterator<Item = (&'k str, V)>, V: Serialize> Serialize for Map<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0())
    }
}
