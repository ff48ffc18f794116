//! Reads a grammar as it is pasted from a book, a slide or a lab report.
//!
//! Where the text could mean two things, one reading is taken and a [`Notice`] says which.
//! [`read`] is the pipeline, and each of its stages has a file.

mod alternatives;
mod doubts;
mod endings;
mod latex;
mod line;
mod message;
mod outline;
mod preamble;
mod scan;
mod spacing;
mod spelling;
mod symbols;
mod unit;
mod words;
mod write;

use std::ops::Range;

pub use latex::LATEX_SYMBOLS;
pub use message::{Notice, NoticeKind, ReadError};
pub use write::write;

use crate::id::IdVec;
use crate::{Grammar, ProductionId, Symbol};
use message::Notices;
use symbols::Production;
use words::{Role, Vocabulary};

/// Choices for [`read`] that a text may leave open. The default leaves them all to the text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// How symbols are told apart.
    pub spacing: Option<Spacing>,
    /// A separator of alternatives besides the bar, such as `/`.
    pub separator: Option<String>,
    /// A spelling of the empty alternative besides `ε`, such as `e`.
    pub epsilon: Option<String>,
    /// The end of input's name, in place of `$`.
    pub end_marker: Option<String>,
    /// The start symbol, whatever the text says.
    pub start: Option<String>,
    /// Terminals that stay whole where symbols are run together, besides `id` and `num`.
    pub terminals: Vec<String>,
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

/// What [`read`] made of a text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The grammar. Nonterminals are in order of their first rules, terminals of their first use.
    pub grammar: Grammar,
    /// The choices that were made where the text could mean two things, in order of line.
    pub notices: Vec<Notice>,
    spans: IdVec<ProductionId, Spans>,
}

#[derive(Clone, Debug)]
struct Spans {
    left: Range<usize>,
    right: Range<usize>,
}

impl Reading {
    /// The bytes of the text that name a production's nonterminal.
    pub fn left_span(&self, production: ProductionId) -> Range<usize> {
        self.spans[production].left.clone()
    }

    /// The bytes of the text that hold a production's right side.
    pub fn right_span(&self, production: ProductionId) -> Range<usize> {
        self.spans[production].right.clone()
    }
}

/// Reads a grammar in the textbook notation. Symbols with a rule are nonterminals.
///
/// ```
/// use ll1_core::textbook::{self, Options};
///
/// let text = "S→aSb|e";
/// let reading = textbook::read(text, &Options::default())?;
/// assert_eq!(
///     reading.notices[0].to_string(),
///     "line 1: read `e` as a terminal, not as the empty string ε",
/// );
///
/// let mut options = Options::default();
/// options.epsilon = Some("e".into());
/// let reading = textbook::read(text, &options)?;
/// assert_eq!(textbook::write(&reading.grammar), "S -> a S b | ε\n");
///
/// let first = reading.grammar.productions().next().unwrap();
/// assert_eq!(&text[reading.right_span(first)], "aSb");
/// # Ok::<(), textbook::ReadError>(())
/// ```
///
/// # Errors
///
/// Fails on a line that is neither a rule nor something known to stand beside rules.
pub fn read(text: &str, options: &Options) -> Result<Reading, ReadError> {
    let mut notices = Notices::default();
    let lines = scan::scan(text)?;
    let outline = outline::outline(&lines, options, &mut notices)?;
    let alternatives = alternatives::split(&outline.rules, options, &mut notices)?;
    let vocabulary = Vocabulary::new(&outline.rules, &alternatives, options);
    let mode = spacing::choose(&alternatives, &vocabulary, options.spacing, &mut notices);
    let mut productions = symbols::resolve(&alternatives, &vocabulary, mode, options, &mut notices);

    let start = outline.start.as_deref().unwrap_or(&outline.rules[0].left.text);
    let end_marker = symbols::take_end_marker(&mut productions, start, options, &mut notices);
    doubts::raise(&productions, &outline, &vocabulary, options, &mut notices);

    let grammar = build(&productions, start, &end_marker);
    let spans = (alternatives.iter())
        .map(|it| Spans { left: it.left.span.clone(), right: it.span.clone() })
        .collect();
    Ok(Reading { grammar, notices: notices.finish(), spans })
}

fn build(productions: &[Production<'_>], start: &str, end_marker: &str) -> Grammar {
    let mut builder = Grammar::builder();
    let lefts: Vec<_> = productions.iter().map(|it| builder.nonterminal(it.left)).collect();
    for (production, left) in productions.iter().zip(lefts) {
        let right = production.right.iter().map(|item| match item.role {
            Role::Nonterminal => builder.nonterminal(item.name).into(),
            Role::Terminal | Role::Literal => builder.terminal(item.name).into(),
        });
        let right: Vec<Symbol> = right.collect();
        builder.production(left, right);
    }
    let start = builder.nonterminal(start);
    builder.start(start);
    builder.end_marker(end_marker);
    builder.build().expect("there is a rule, and only a name with one is a nonterminal")
}
