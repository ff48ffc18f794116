//! A line of mixed words and grammar symbols. A symbol stays an id until a writer prints it, so that
//! each format can give it a font, a colour or a link.
//!
//! `Phrase::from("match").and(terminal)` has three atoms: a text, a space and a symbol.

use std::borrow::Cow;

use ll1_core::Symbol;

/// The smallest part of a phrase. A line never wraps inside one.
#[derive(Clone)]
pub enum Atom {
    Text(Cow<'static, str>),
    /// Text that must catch the eye, such as the mark on a conflicting cell.
    Alert(&'static str),
    Symbol(Symbol),
    Epsilon,
    Arrow,
    /// A blank, at which a line may wrap.
    Space,
    LineBreak,
}

#[derive(Clone, Default)]
#[must_use]
pub struct Phrase(Vec<Atom>);

impl Phrase {
    pub fn atoms(&self) -> &[Atom] {
        &self.0
    }

    /// Text that may wrap at its blanks, but not inside backticks.
    pub fn prose(text: &str) -> Self {
        let mut is_code = false;
        let words = text.split(|c| {
            is_code ^= c == '`';
            c == ' ' && !is_code
        });
        Self::join(words.map(str::to_owned), Atom::Space)
    }

    /// Appends something with no blank before it.
    pub fn then(mut self, next: impl Into<Self>) -> Self {
        self.0.extend(next.into().0);
        self
    }

    /// Appends something after a blank.
    pub fn and(self, next: impl Into<Self>) -> Self {
        self.then(Atom::Space).then(next)
    }

    pub fn join<T: Into<Self>>(
        items: impl IntoIterator<Item = T>,
        separator: impl Into<Self>,
    ) -> Self {
        let (mut joined, separator) = (Self::default(), separator.into());
        for (index, item) in items.into_iter().enumerate() {
            if index > 0 {
                joined.0.extend_from_slice(&separator.0);
            }
            joined = joined.then(item);
        }
        joined
    }
}

impl From<Atom> for Phrase {
    fn from(atom: Atom) -> Self {
        Self(vec![atom])
    }
}

/// The program's own words. A line may wrap at their blanks.
impl From<&'static str> for Phrase {
    fn from(text: &'static str) -> Self {
        let words = text.split(' ').map(|word| Atom::Text(word.into()));
        Self::join(words, Atom::Space)
    }
}

/// Text that stays on one line, even if it has blanks.
impl From<String> for Phrase {
    fn from(text: String) -> Self {
        Atom::Text(text.into()).into()
    }
}

impl From<Symbol> for Phrase {
    fn from(symbol: Symbol) -> Self {
        Atom::Symbol(symbol).into()
    }
}

impl From<ll1_core::TerminalId> for Phrase {
    fn from(terminal: ll1_core::TerminalId) -> Self {
        Symbol::from(terminal).into()
    }
}

impl From<ll1_core::NonterminalId> for Phrase {
    fn from(nonterminal: ll1_core::NonterminalId) -> Self {
        Symbol::from(nonterminal).into()
    }
}
