//! What a caller can tell the reader.

use std::collections::BTreeSet;

/// Settles what a text leaves open for [`read`](super::read()). With the default, the reader infers
/// everything from the text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Whether blanks separate the symbols.
    pub spacing: Option<Spacing>,
    /// A separator of alternatives besides the bar, such as `/`.
    pub separator: Option<String>,
    /// A spelling of the empty alternative besides `ε`, such as `e`.
    pub epsilon: Option<String>,
    /// The end of input's name, in place of `$`.
    pub end_marker: Option<String>,
    /// The start symbol, whatever the text says.
    pub start: Option<String>,
    /// Terminals that stay whole under [`Spacing::Glued`], as `id` and `num` always do.
    pub terminals: Vec<String>,
    /// The notation of the rules. Without it, a text is EBNF only if it can hardly be anything
    /// else, and a yacc file only if it has a `%%` line.
    pub dialect: Option<Dialect>,
    /// An arrow besides the usual ones. A blank means that a line's first word is its left side.
    pub arrow: Option<String>,
    /// The prefixes of action symbols, which are left out: `#` leaves out `#push`.
    pub ignored: Vec<String>,
    /// The offsets of opening brackets to read the other way: operators of EBNF as terminals, and
    /// terminals as operators. Only `Doubt::apply` sets this.
    pub(crate) reversed_brackets: BTreeSet<usize>,
}

/// How the symbols of a right side are told apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Spacing {
    /// `if E then S`: a word is one symbol, but punctuation is split from a nonterminal.
    Spaced,
    /// `aSb`: nonterminals match longest first, and each other character is a terminal.
    Glued,
}

/// A notation for rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// A plain grammar, in which brackets, `*`, `+` and `?` are terminals.
    Bnf,
    /// Rules with `{ x }`, `[ x ]`, `( a | b )`, `x*`, `x+` and `x?`. Each of those becomes a
    /// nonterminal that is named by its text.
    Ebnf,
    /// The rules of a yacc or Bison file, without their actions.
    Yacc,
}

/// One value for one of the [`Options`]. The `ll1` command has a flag for each.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Setting {
    Dialect(Dialect),
    Arrow(String),
    Spacing(Spacing),
    Separator(String),
    Epsilon(String),
    EndMarker(String),
    Start(String),
    Terminal(String),
    Ignored(String),
}

impl Setting {
    /// Puts the value into the options.
    pub fn apply(&self, options: &mut Options) {
        match self.clone() {
            Self::Dialect(dialect) => options.dialect = Some(dialect),
            Self::Arrow(mark) => options.arrow = Some(mark),
            Self::Spacing(spacing) => options.spacing = Some(spacing),
            Self::Separator(mark) => options.separator = Some(mark),
            Self::Epsilon(mark) => options.epsilon = Some(mark),
            Self::EndMarker(mark) => options.end_marker = Some(mark),
            Self::Start(name) => options.start = Some(name),
            Self::Terminal(name) => options.terminals.push(name),
            Self::Ignored(prefix) => options.ignored.push(prefix),
        }
    }
}
