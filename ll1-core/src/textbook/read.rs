//! Reads a grammar as it is pasted from a book, a slide or a lab report.
//!
//! A yacc file has a reader of its own. Any other text is first read as EBNF. That reading is kept
//! if the user asked for it, or if the text leaves no doubt. Otherwise the text is read again as
//! plain rules, and whatever looked like EBNF gets a notice.

use super::ebnf::{self, Evidence};
use super::message::{NoticeKind, Notices, ReadError};
use super::notation::alternatives::{self, Alternative};
use super::notation::asides::Asides;
use super::notation::outline::{self, Outline};
use super::notation::symbols::{self, Production};
use super::notation::words::Vocabulary;
use super::notation::{self, doubts, endings, spacing};
use super::reading::{self, Bracket, BracketId};
use super::{Dialect, Options, Reading, yacc};
use crate::id::IdVec;

/// Reads a grammar in the textbook notation. Symbols with a rule are nonterminals.
///
/// The rules may be plain, in EBNF, or in a yacc file: see [`Dialect`].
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
    if let Some(outcome) = yacc::read(text, options) {
        return outcome;
    }
    if options.dialect == Some(Dialect::Bnf) {
        return read_plain(text, options, Notices::default());
    }
    let mut notices = Notices::default();
    match read_ebnf(text, options) {
        Ok(Attempt::Read(outcome)) => return *outcome,
        Ok(Attempt::Doubtful { line, mark }) => notices.add(line, NoticeKind::MaybeEbnf(mark)),
        Ok(Attempt::NotEbnf) => {}
        Err(error) if options.dialect == Some(Dialect::Ebnf) => return Err(error),
        // If both readings fail, the one that got further is more likely the right one.
        Err(as_ebnf) => {
            return read_plain(text, options, notices)
                .map_err(|plain| if as_ebnf.line() > plain.line() { as_ebnf } else { plain });
        }
    }
    read_plain(text, options, notices)
}

/// What came of trying a text as EBNF.
enum Attempt {
    /// It is EBNF, and this is its reading or its mistake.
    Read(Box<Result<Reading, ReadError>>),
    /// This mark may be EBNF's, or a terminal.
    Doubtful {
        line: usize,
        mark: String,
    },
    NotEbnf,
}

/// Fails if the text cannot even be divided into rules.
fn read_ebnf(text: &str, options: &Options) -> Result<Attempt, ReadError> {
    let mut notices = Notices::default();
    let page = notation::page(text, Dialect::Ebnf, options, &mut notices)?;
    let mut outline = outline::outline(&page, options, &mut notices)?;
    let asides = Asides::find(&outline.rules, &page, &mut notices);
    let survey = ebnf::survey(&outline.rules, &page, &asides);
    match survey.evidence {
        _ if options.dialect == Some(Dialect::Ebnf) => {}
        Evidence::Certain => {}
        Evidence::Some { line, mark } => return Ok(Attempt::Doubtful { line, mark }),
        Evidence::None => return Ok(Attempt::NotEbnf),
    }
    ebnf::drop_terminators(&mut outline.rules, survey.style, &mut notices);
    let runs = ebnf::split(&outline, &page, survey.style, options, &mut notices);
    let reading = runs.map(|(runs, structure)| {
        finish(text, &outline, &runs, &asides, options, notices, |runs| structure.assemble(runs))
    });
    Ok(Attempt::Read(reading.into()))
}

fn read_plain(text: &str, options: &Options, mut notices: Notices) -> Result<Reading, ReadError> {
    let page = notation::page(text, Dialect::Bnf, options, &mut notices)?;
    let mut outline = outline::outline(&page, options, &mut notices)?;
    let asides = Asides::find(&outline.rules, &page, &mut notices);
    endings::drop_terminators(&mut outline.rules, &mut notices);
    let alternatives = alternatives::split(&outline.rules, &page, &mut notices)?;
    let no_brackets = |productions| (productions, IdVec::default());
    Ok(finish(text, &outline, &alternatives, &asides, options, notices, no_brackets))
}

/// The stages that plain rules and EBNF share. `assemble` gets the symbols of each of the
/// `alternatives`, and gives the grammar's productions.
fn finish<'a>(
    text: &str,
    outline: &Outline<'_>,
    alternatives: &'a [Alternative<'a>],
    asides: &Asides,
    options: &Options,
    mut notices: Notices,
    assemble: impl FnOnce(Vec<Production<'a>>) -> (Vec<Production<'a>>, IdVec<BracketId, Bracket>),
) -> Reading {
    let vocabulary = Vocabulary::new(&outline.rules, alternatives, options);
    let mode = spacing::choose(alternatives, &vocabulary, options.spacing, &mut notices);
    let resolved = symbols::resolve(alternatives, &vocabulary, mode, asides, options, &mut notices);
    let (mut productions, brackets) = assemble(resolved);

    let start = outline.start.as_deref().unwrap_or(&outline.rules[0].left.text);
    let end_marker = symbols::take_end_marker(&mut productions, start, options, &mut notices);
    doubts::raise(text, &productions, outline, &vocabulary, asides, options, &mut notices);
    reading::build(&productions, &brackets, start, &end_marker, notices)
}
