//! Builds a document line by line, and refuses a header such as `[a]` if `a` is already defined.

use std::mem;

use super::parser::Result;
use super::value::{Key, Origin, Pair, Table, Value, already_defined};

#[derive(Default)]
pub struct Document {
    root: Table,
    /// The table of the latest header, to which `key = value` lines add. It is moved out of `root`
    /// until the next header, so that each line need not walk down to it.
    current: Table,
    /// The place of `current` in `root`: `["a", "b"]` after the header `[a.b]`.
    path: Vec<String>,
}

impl Document {
    pub fn insert(&mut self, pair: Pair) -> Result<()> {
        self.current.insert(pair)
    }

    /// Starts a `[table]`.
    pub fn open_table(&mut self, key: Key) -> Result<()> {
        self.open(key, |parent, name| match parent.get_or_imply(name) {
            Value::Table(table) if table.origin == Origin::Implied => {
                table.origin = Origin::Header;
                Ok(())
            }
            _ => already_defined(name),
        })
    }

    /// Starts a `[[table]]`.
    pub fn open_array_table(&mut self, key: Key) -> Result<()> {
        self.open(key, |parent, name| {
            let table = Value::empty_table(Origin::Header);
            match parent.entries.get_mut(name) {
                None => {
                    parent.entries.insert(name.to_owned(), Value::Array(vec![table]));
                }
                Some(Value::Array(items)) if items.last().is_some_and(is_open) => items.push(table),
                Some(_) => return already_defined(name),
            }
            Ok(())
        })
    }

    pub fn finish(mut self) -> Table {
        self.swap_current();
        self.root
    }

    fn open(&mut self, key: Key, define: fn(&mut Table, &str) -> Result<()>) -> Result<()> {
        self.swap_current();
        define(descend(&mut self.root, &key.parents)?, &key.name)?;
        self.path = key.parents;
        self.path.push(key.name);
        self.swap_current();
        Ok(())
    }

    /// Swaps the entries of `current` with those of the table at `path`. One call moves them out of
    /// `root`, and the next moves them back.
    fn swap_current(&mut self) {
        let place = descend(&mut self.root, &self.path).expect("a header defined this path");
        mem::swap(&mut place.entries, &mut self.current.entries);
    }
}

/// The table that the parts of a header lead to. Missing tables are created, and a part that names
/// an array of tables leads to its last table.
fn descend<'a>(root: &'a mut Table, path: &[String]) -> Result<&'a mut Table> {
    path.iter().try_fold(root, |table, name| {
        let value = match table.get_or_imply(name) {
            Value::Array(items) => items.last_mut(),
            value => Some(value),
        };
        match value.filter(|value| is_open(value)) {
            Some(Value::Table(table)) => Ok(table),
            _ => already_defined(name),
        }
    })
}

/// Whether a header may add to `value`. It may add to any table but an inline one, `{ … }`.
fn is_open(value: &Value) -> bool {
    matches!(value, Value::Table(table) if table.origin != Origin::Inline)
}
