//! Splits each right side into its operators and the *fragments* of symbols between them.
//!
//! ```text
//! rule         S -> a b [ c | d ] e*
//! events       Fragment  Open  Fragment  Bar  Fragment  Close  Fragment  Suffix
//! fragments    a b             c              d                e
//! ```
//!
//! Each fragment is an [`Alternative`] for `symbols/`. So names, ε and glued symbols are read in
//! EBNF just as they are in a plain grammar.

use std::ops::Range;

use super::character_set::CharacterSet;
use super::lexeme::{Form, Lexeme};
use super::right_side::{Operator, RightSide};
use super::survey::Style;
use crate::textbook::rules::{Name, Outline};
use crate::textbook::symbols::{Alternative, Piece};
use crate::textbook::{HelperKind, NoticeKind, ReadError};

/// The largest number in `3 * digit`.
const MAX_TIMES: usize = 100;

/// How many characters are spelt out for all the sets of a text. Five bytes can ask for 128.
const MAX_SPELT_OUT: usize = 20_000;

pub(super) enum Event {
    /// The next of the fragments stands here.
    Fragment,
    /// A bracket opens. One that stands for a set of characters comes with its name.
    Open(HelperKind, Option<String>),
    Bar,
    Close,
    Suffix(HelperKind),
    /// The next symbol or bracket stands this many times.
    Times(usize),
    /// The last symbol or bracket may come again and again, each time after a comma.
    Commas,
}

/// The events of one rule, each with its bytes in the text. Every bracket that opens is closed.
pub(super) type Events = Vec<(Event, Range<usize>)>;

/// Gives the fragments of all the rules, and the events of each.
pub(super) fn split<'a>(
    outline: &'a Outline<'a>,
    sides: &[RightSide<'a>],
    style: Style,
) -> Result<(Vec<Alternative<'a>>, Vec<Events>), ReadError> {
    let has_spaced_names = outline.names.iter().any(|name| name.contains(' '));
    let (spelt_out, fragments, events) = Default::default();
    let mut splitter = Splitter { outline, style, has_spaced_names, spelt_out, fragments, events };
    let events = sides.iter().map(|side| splitter.rule(side)).collect::<Result<_, _>>()?;
    Ok((splitter.fragments, events))
}

struct Splitter<'a> {
    outline: &'a Outline<'a>,
    style: Style,
    has_spaced_names: bool,
    spelt_out: usize,
    fragments: Vec<Alternative<'a>>,
    /// Those of the current rule.
    events: Events,
}

impl<'a> Splitter<'a> {
    fn rule(&mut self, side: &RightSide<'a>) -> Result<Events, ReadError> {
        let mut at = 0;
        while let Some(lexeme) = side.lexemes.get(at) {
            let (span, mut next) = (lexeme.span.clone(), at + 1);
            match (side.operators[at], &lexeme.form) {
                (Some(Operator::Open(kind)), _) => {
                    self.events.push((Event::Open(kind, None), span))
                }
                (Some(Operator::Close), _) => self.events.push((Event::Close, span)),
                (Some(Operator::Suffix(_)), _) if side.operator(next) == Some(Operator::Commas) => {
                }
                (Some(Operator::Commas), _) => self.events.push((Event::Commas, span)),
                (Some(Operator::Suffix(kind)), _) => self.events.push((Event::Suffix(kind), span)),
                (Some(Operator::Then | Operator::Times), _) => {}
                (Some(Operator::Except), _) => {
                    next = self.operand_end(side, at + 1);
                    side.add_notice(NoticeKind::Exception, at, next - 1);
                }
                (None, Form::Bar) => self.events.push((Event::Bar, span)),
                (None, Form::Set(set)) => self.set(&side.rule.left, set, span),
                (None, Form::Word(digits)) if side.operator(next) == Some(Operator::Times) => {
                    let Ok(times @ 1..=MAX_TIMES) = digits.parse() else {
                        let message = format!("has a count that is not from 1 to {MAX_TIMES}");
                        return Err(ReadError::Malformed(
                            self.outline.input.line_at(span.start),
                            message,
                        ));
                    };
                    self.events.push((Event::Times(times), span));
                }
                (None, _) => next = self.fragment(side, at),
            }
            at = next;
        }
        Ok(std::mem::take(&mut self.events))
    }

    /// The index after the symbol or the brackets that start at `first`, and after their suffixes.
    fn operand_end(&self, side: &RightSide<'_>, first: usize) -> usize {
        let last = side.opened_at(first).map_or(first, |pair| pair.close);
        let continues = |&at: &usize| {
            let joins_words = side.lexemes[at - 1].is_word() && side.lexemes[at].is_word();
            self.style.is_iso && joins_words || side.suffix(at).is_some()
        };
        last + 1 + (last + 1..side.lexemes.len()).take_while(continues).count()
    }

    /// Adds the fragment that starts at `first`, and gives the index after it.
    fn fragment(&mut self, side: &RightSide<'a>, first: usize) -> usize {
        let continues = |&at: &usize| {
            side.operators[at].is_none()
                && side.operator(at + 1) != Some(Operator::Times)
                && !matches!(side.lexemes[at].form, Form::Bar | Form::Set(_))
        };
        let mut last = first + (first + 1..side.lexemes.len()).take_while(continues).count();
        // The operand of a suffix becomes a fragment of its own, so that it has its own span.
        let operand = &side.lexemes[last];
        let starts_symbol = !operand.is_word() || operand.follows_blank && !self.style.is_iso;
        if side.suffix(last + 1).is_some() && last > first && starts_symbol {
            last -= 1;
        }
        let lexemes = &side.lexemes[first..=last];
        let mut pieces = pieces(lexemes);
        if self.style.is_iso && lexemes.iter().all(Lexeme::is_word) {
            pieces = self.iso_name(pieces);
        }
        let follows_symbol = side.before(first).is_some_and(|before| !before.is_bar());
        let has_blanks = self.style.quotes_terminals
            || lexemes.iter().skip(usize::from(!follows_symbol)).any(|lexeme| lexeme.follows_blank);
        self.push(
            &side.rule.left,
            pieces,
            has_blanks,
            side.offset(first)..side.lexemes[last].span.end,
        );
        last + 1
    }

    /// In ISO 14977, words with no comma between them are one name. But the comma may also have
    /// been forgotten, which shows when the words have rules of their own.
    fn iso_name(&self, pieces: Vec<Piece>) -> Vec<Piece> {
        let words: Vec<_> = pieces.iter().filter_map(Piece::word).collect();
        let (name, names) = (words.join(" "), &self.outline.names);
        let with_rules = words.iter().filter(|word| names.contains(**word)).count();
        if names.contains(&name) || words.len() == 1 {
            vec![Piece::Whole(name)]
        } else if with_rules == words.len() || with_rules > 0 && !self.has_spaced_names {
            pieces
        } else {
            vec![Piece::Quoted(name)]
        }
    }

    fn push(&mut self, left: &'a Name, pieces: Vec<Piece>, has_blanks: bool, span: Range<usize>) {
        self.events.push((Event::Fragment, span.clone()));
        self.fragments.push(Alternative { left, pieces, has_blanks, span });
    }

    /// A set becomes a group with an alternative for each character.
    fn set(&mut self, left: &'a Name, set: &CharacterSet, span: Range<usize>) {
        let members = set.members().filter(|it| it.len() == 1 || self.spelt_out < MAX_SPELT_OUT);
        let Some(members) = members else {
            self.outline
                .input
                .add_notice_at(span.start, NoticeKind::CharacterSet(set.text.clone()));
            return self.push(left, vec![Piece::Quoted(set.text.clone())], false, span);
        };
        let is_group = members.len() > 1;
        if is_group {
            self.spelt_out += members.len();
            self.events
                .push((Event::Open(HelperKind::Group, Some(set.text.clone())), span.clone()));
        }
        for (index, member) in members.into_iter().enumerate() {
            self.events.extend((index > 0).then(|| (Event::Bar, span.clone())));
            self.push(left, vec![Piece::Quoted(member.to_string())], false, span.clone());
        }
        self.events.extend(is_group.then_some((Event::Close, span)));
    }
}

/// Names and marks that touch become one word, which the vocabulary splits if it can. A bracket, a
/// comma or a semicolon stays by itself.
fn pieces(lexemes: &[Lexeme]) -> Vec<Piece> {
    let (mut pieces, mut follows_loner) = (Vec::new(), false);
    for lexeme in lexemes {
        let is_loner = lexeme.is_in("()[]{},;");
        let touches =
            !std::mem::replace(&mut follows_loner, is_loner) && !is_loner && !lexeme.follows_blank;
        match (&lexeme.form, pieces.last_mut()) {
            (Form::Word(text) | Form::Dots(text), Some(Piece::Word(word))) if touches => {
                *word += text
            }
            (Form::Mark(mark), Some(Piece::Word(word))) if touches => word.push(*mark),
            (Form::Word(text) | Form::Dots(text), _) => pieces.push(Piece::Word(text.clone())),
            (Form::Mark(mark), _) => pieces.push(Piece::Word(mark.to_string())),
            (Form::Symbol(piece), _) => pieces.push(piece.clone()),
            (Form::Set(_) | Form::Bar, _) => {}
        }
    }
    pieces
}
