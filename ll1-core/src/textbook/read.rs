//! Chooses the dialect of a text, and takes the text through the stages for that dialect.
//!
//! A text that is not a yacc file is first divided into rules as if it were EBNF. It is read as
//! EBNF if the user asked for that, or if the evidence is certain. Otherwise it is read again from
//! the start as a plain grammar:
//!
//! ```text
//! list -> "x" { "," "x" }    EBNF, since the terminals are quoted and the braces are not
//! list -> x { , x }          a plain grammar, with a notice that `{` looks like EBNF
//! list -> x , list | x       a plain grammar
//! ```

use super::asides::Asides;
use super::rules::{self, Page};
use super::{Dialect, Input, NoticeKind, Options, ReadError, Reading, ebnf, symbols, yacc};
use crate::id::IdVec;

/// Reads a grammar in the textbook notation. Symbols with a rule are nonterminals.
///
/// The text may be a plain grammar, EBNF or a yacc file: see [`Dialect`].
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
/// Fails on a line that is neither a rule nor something that often stands around rules, such as a
/// title.
pub fn read(text: &str, options: &Options) -> Result<Reading, ReadError> {
    let [as_yacc, as_ebnf, as_plain] = std::array::from_fn(|_| Input::new(text, options));
    if let Some(outcome) = yacc::read(&as_yacc) {
        return outcome;
    }
    if options.dialect != Some(Dialect::Bnf) {
        let must_be_ebnf = options.dialect == Some(Dialect::Ebnf);
        let page = Page::new(&as_ebnf, Dialect::Ebnf);
        let outline = match page.as_ref().map_err(ReadError::clone).and_then(rules::outline) {
            Ok(outline) => outline,
            Err(error) if must_be_ebnf => return Err(error),
            // If both dialects fail, the one that got further is more likely the right one.
            Err(error) => {
                let later =
                    |other: ReadError| if error.line() > other.line() { error } else { other };
                return read_plain(&as_plain).map_err(later);
            }
        };
        let asides = Asides::find(&outline);
        let survey = ebnf::survey(&outline, &asides);
        if must_be_ebnf || survey.is_certain {
            return ebnf::read(outline, survey.style, &asides);
        }
        if let Some((line, mark)) = survey.first_sign {
            as_plain.add_notice(line, NoticeKind::MaybeEbnf(mark));
        }
    }
    read_plain(&as_plain)
}

fn read_plain(input: &Input<'_>) -> Result<Reading, ReadError> {
    let page = Page::new(input, Dialect::Bnf)?;
    let mut outline = rules::outline(&page)?;
    let asides = Asides::find(&outline);
    rules::drop_terminators(&mut outline);
    rules::check_arrows(&outline)?;
    let alternatives = symbols::split(&outline);
    let productions = symbols::productions(&outline, &alternatives, &asides);
    Ok(symbols::finish(&outline, productions, &IdVec::default(), &asides))
}
