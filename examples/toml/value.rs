//! TOML's values, and how a key puts one into a table.

use std::collections::BTreeMap;
use std::fmt;

use ll1::Spanned;

use super::datetime::Datetime;
use super::parser::Result;

/// A limit on nesting, so that dropping or printing a value cannot overflow the stack. The parser's
/// `max_depth` is not enough: the key `a.b.c` nests tables, but to the parser it is a flat list.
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

/// How a table was defined. That decides whether later lines may add to it.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Origin {
    /// Not defined yet, but only mentioned, like the `a` of `[a.b]`.
    #[default]
    Implied,
    /// By `[a]` or `[[a]]`.
    Header,
    /// As the `a` of `a.b = 1`.
    DottedKey,
    /// By `a = { b = 1 }`.
    Inline,
}

/// `a.b.c` is the name `c` with the parents `a` and `b`.
pub struct Key {
    pub parents: Vec<String>,
    pub name: String,
}

/// A key and its value. Together they nest no deeper than `MAX_DEPTH`.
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
    /// Builds `{ a = 1, b = 2 }`. If a key is given twice, the error points at the second pair, and
    /// not at the whole table.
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

// `origin` is left out, so that `[a]` equals `a = {}`.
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
