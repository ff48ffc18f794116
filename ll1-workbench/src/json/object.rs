//! Writes one JSON object, a field at a time.

use std::io::{self, Write};

use serde::{Serialize, Serializer};

use crate::notes::Note;
use crate::view::tree::Node;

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

/// A JSON object that is being written. The other files of this folder add a method for each part.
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

    fn key(&mut self, key: &'static str) -> io::Result<()> {
        write!(self.out, "{}\n  \"{key}\": ", std::mem::replace(&mut self.separator, ","))
    }
}

/// Serialises what a function yields as an array, without collecting it first.
pub(super) struct Array<F>(pub F);

impl<F: Fn() -> I, I: IntoIterator<Item: Serialize>> Serialize for Array<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

/// Serialises the pairs that a function yields as an object, with the keys in that order.
pub(super) struct Map<F>(pub F);

impl<'k, F: Fn() -> I, I: IntoIterator<Item = (&'k str, V)>, V: Serialize> Serialize for Map<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0())
    }
}
