//! Which names are types. C cannot be read without knowing that: `a * b;` declares `b` if `a` is a
//! type, and multiplies if it is not.

use std::collections::HashMap;

/// What a name was declared as.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Meaning {
    Type,
    /// A variable, a function or a constant of an `enum`.
    #[default]
    Value,
}

/// The names that one block, or one list of parameters, declares.
pub type Names<'input> = Vec<(&'input str, Meaning)>;

#[derive(Debug, Default)]
struct Scope<'input> {
    names: Names<'input>,
    /// What the declaration that is being read makes of its names.
    declaring: Meaning,
}

/// The scopes that are open. A name in an inner scope hides the same name in an outer one.
#[derive(Debug)]
pub struct Scopes<'input> {
    /// The meanings of each name, with the innermost last.
    meanings: HashMap<&'input str, Vec<Meaning>>,
    innermost: Scope<'input>,
    outer: Vec<Scope<'input>>,
}

/// The types that gcc declares before it reads a file.
const BUILT_IN_TYPES: [&str; 7] = [
    "__builtin_va_list",
    "__builtin_ms_va_list",
    "__builtin_sysv_va_list",
    "__int128_t",
    "__uint128_t",
    "__float80",
    "__float128",
];

impl Default for Scopes<'_> {
    fn default() -> Self {
        let meanings = BUILT_IN_TYPES.map(|name| (name, vec![Meaning::Type])).into();
        Scopes { meanings, innermost: Scope::default(), outer: Vec::new() }
    }
}

impl<'input> Scopes<'input> {
    pub fn is_type(&self, name: &str) -> bool {
        self.meanings.get(name).and_then(|meanings| meanings.last()) == Some(&Meaning::Type)
    }

    /// Opens a scope that starts out with `names`.
    pub fn enter(&mut self, names: Names<'input>) {
        self.outer.push(std::mem::take(&mut self.innermost));
        for (name, meaning) in names {
            self.declare_as(name, meaning);
        }
    }

    /// Closes the innermost scope, and gives what it declared.
    pub fn leave(&mut self) -> Names<'input> {
        let closed = std::mem::replace(&mut self.innermost, self.outer.pop().unwrap_or_default());
        for (name, _) in &closed.names {
            self.meanings.get_mut(name).and_then(Vec::pop);
        }
        closed.names
    }

    /// Says what the next calls of [`Self::declare`] in this scope will declare.
    pub fn set_declaring(&mut self, meaning: Meaning) {
        self.innermost.declaring = meaning;
    }

    pub fn declare(&mut self, name: &'input str) {
        self.declare_as(name, self.innermost.declaring);
    }

    pub fn declare_as(&mut self, name: &'input str, meaning: Meaning) {
        self.meanings.entry(name).or_default().push(meaning);
        self.innermost.names.push((name, meaning));
    }
}
