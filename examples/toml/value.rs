//! TOML's values, and how a key puts one into a table.

use std::collections::BTreeMap;
use std::fmt;

use ll1::Spanned;

use super::datetime::Datetime;
use super::parser::Result;

/// Dots nest tables without nesting rules, so the parser's `max_depth` does not bound them.
const MAX_DEPTH: usize = 128;

#[derive(Debug, PartialEq)]
pub enum Value {
    String(String),
    Integer(i64),
    Float(f64),
    Boolean(bool),
    Datetime(Datetime),
    Array(Vec<Value>),
    Table(Table),
}

#[derive(Default)]
pub struct Table {
    pub entries: BTreeMap<String, Value>,
    pub origin: Origin,
}

/// What defined a table, which decides what may still add to it.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Origin {
    /// Nothing yet: it is the `a` of `[a.b]`.
    #[default]
    Implied,
    Header,
    DottedKey,
    Inline,
}

/// `a.b.c` is the name `c` with the parents `a` and `b`.
pub struct Key {
    pub parents: Vec<String>,
    pub name: String,
}

/// A key and its value, which together are not too deep to drop or print.
pub struct Pair(Key, Value);

impl Key {
    pub fn new(mut parts: Vec<String>) -> Result<Self> {
        check_depth(parts.len())?;
        let name = parts.pop().ok_or("a key cannot be empty")?;
        Ok(Self { parents: parts, name })
    }
}

impl Pair {
    pub fn new(key: Key, value: Value) -> Result<Self> {
        check_depth(key.parents.len() + value.depth())?;
        Ok(Self(key, value))
    }
}

fn check_depth(depth: usize) -> Result<()> {
    if depth > MAX_DEPTH {
        return Err(format!("this is nested more than {MAX_DEPTH} levels deep").into());
    }
    Ok(())
}

pub fn already_defined<T>(name: &str) -> Result<T> {
    Err(format!("`{}` is already defined", name.escape_debug()).into())
}

impl Value {
    pub fn empty_table(origin: Origin) -> Self {
        Self::Table(Table { entries: BTreeMap::new(), origin })
    }

    fn depth(&self) -> usize {
        let deepest = match self {
            Self::Array(items) => items.iter().map(Self::depth).max(),
            Self::Table(table) => table.entries.values().map(Self::depth).max(),
            _ => None,
        };
        1 + deepest.unwrap_or(0)
    }
}

impl Table {
    /// A key that is given twice is reported at its own pair, and not at the whole table.
    pub fn inline(pairs: Vec<Spanned<Pair>>) -> Result<Self> {
        let mut table = Self { entries: BTreeMap::new(), origin: Origin::Inline };
        for Spanned { value: pair, span } in pairs {
            table.insert(pair).map_err(|error| ll1::error_at(span, error))?;
        }
        Ok(table)
    }

    pub fn insert(&mut self, Pair(key, value): Pair) -> Result<()> {
        let mut table = self;
        for name in &key.parents {
            table = match table.get_or_imply(name) {
                Value::Table(inner @ Self { origin: Origin::Implied | Origin::DottedKey, .. }) => {
                    inner
                }
                _ => return already_defined(name),
            };
            table.origin = Origin::DottedKey;
        }
        if table.entries.contains_key(&key.name) {
            return already_defined(&key.name);
        }
        table.entries.insert(key.name, value);
        Ok(())
    }

    pub fn get_or_imply(&mut self, name: &str) -> &mut Value {
        self.entries.entry(name.to_owned()).or_insert(Value::empty_table(Origin::Implied))
    }
}

// How a table was written is no part of its value.
impl PartialEq for Table {
    fn eq(&self, other: &Self) -> bool {
        self.entries == other.entries
    }
}

impl fmt::Debug for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.entries.fmt(f)
    }
}
