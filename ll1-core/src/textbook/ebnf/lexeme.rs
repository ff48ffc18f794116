//! Cuts a right side into words and marks, and pairs its brackets. Whether a mark is an operator
//! or a terminal is decided later.

use std::collections::HashSet;
use std::ops::Range;

use super::sets::{self, CharacterSet};
use crate::textbook::notation::Page;
use crate::textbook::notation::alternatives::{Piece, Splitter};
use crate::textbook::notation::line::strip_bar;
use crate::textbook::notation::outline::{Rule, rule_names};
use crate::textbook::notation::unit::{
    Kind, Unit, hyphenated_words, shortened, split_while, strip_prefix, text_of, trim,
};

#[derive(Clone, Debug)]
pub(super) enum Form {
    /// A name, or several that are run together.
    Word(String),
    /// One symbol beyond doubt, such as a quotation or a name in angle brackets.
    Symbol(Piece),
    Set(CharacterSet),
    /// `...`, or the like.
    Dots(String),
    Mark(char),
    Bar,
}

#[derive(Clone, Debug)]
pub(super) struct Lexeme {
    pub form: Form,
    pub span: Range<usize>,
    pub follows_blank: bool,
}

impl Lexeme {
    /// The mark that it is, with a full-width one as its ASCII twin.
    pub fn mark(&self) -> Option<char> {
        let Form::Mark(mark) = self.form else { return None };
        let is_wide = ('！'..='～').contains(&mark);
        if is_wide { char::from_u32(u32::from(mark) - 0xFEE0) } else { Some(mark) }
    }

    pub fn is(&self, mark: char) -> bool {
        self.mark() == Some(mark)
    }

    pub fn is_bar(&self) -> bool {
        matches!(self.form, Form::Bar)
    }

    pub fn is_word(&self) -> bool {
        matches!(self.form, Form::Word(_))
    }

    /// Whether it is a symbol in any style.
    pub fn is_operand(&self) -> bool {
        matches!(self.form, Form::Word(_) | Form::Symbol(_) | Form::Set(_))
    }

    /// The word, or the name in angle brackets or in a font.
    pub fn name(&self) -> Option<&str> {
        match &self.form {
            Form::Word(name) | Form::Symbol(Piece::Bracketed(name) | Piece::Styled(name)) => {
                Some(name)
            }
            _ => None,
        }
    }

    /// Whether it is `? any text ?`.
    pub fn is_special_sequence(&self) -> bool {
        self.quoted().is_some_and(|it| it.starts_with("? ") && it.ends_with(" ?"))
    }

    pub fn quoted(&self) -> Option<&str> {
        if let Form::Symbol(Piece::Quoted(name)) = &self.form { Some(name) } else { None }
    }
}

/// Whether it is a number, like the one in ISO 14977's `3 * digit`.
pub(super) fn is_count(lexeme: Option<&Lexeme>) -> bool {
    let is_number = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit());
    matches!(lexeme, Some(Lexeme { form: Form::Word(word), .. }) if is_number(word))
}

/// Two brackets that belong together, by their indexes among the lexemes.
#[derive(Clone, Copy, Default)]
pub(super) struct Pair {
    pub open: usize,
    pub close: usize,
    /// Whether a bar is inside, and not inside an inner pair.
    pub has_bar: bool,
    /// Whether anything but bars is inside.
    pub has_content: bool,
    /// Whether a quotation is inside, at any depth.
    pub has_quotation: bool,
}

/// The right side of one rule.
pub(super) struct Body {
    pub lexemes: Vec<Lexeme>,
    /// For each lexeme, the pair of which it is either bracket.
    pub pairs: Vec<Option<Pair>>,
}

/// The right side of each rule.
pub(super) fn bodies(rules: &[Rule<'_>], page: &Page<'_>) -> Vec<Body> {
    let splitter = Splitter::new(rules, page);
    let names = rule_names(rules);
    let mut lexemes: Vec<_> = rules.iter().map(|rule| lex(rule, &splitter, &names, page)).collect();
    sets::gather(&mut lexemes, rules, page);
    lexemes.into_iter().map(|lexemes| Body { pairs: pair_brackets(&lexemes), lexemes }).collect()
}

fn lex(
    rule: &Rule<'_>,
    splitter: &Splitter<'_>,
    names: &HashSet<&str>,
    page: &Page<'_>,
) -> Vec<Lexeme> {
    let is_iso_arrow = rule.parts[0].body.arrow == "=";
    let mut lexemes = Vec::<Lexeme>::new();
    for (index, part) in rule.parts.iter().enumerate() {
        if index > 0 {
            let span = part.body.offset..part.body.offset;
            lexemes.push(Lexeme { form: Form::Bar, span, follows_blank: true });
        }
        let units: Vec<_> = part.units().cloned().collect();
        // Without quotations around, `(/|*)` is more likely a group of two terminals.
        let has_iso_brackets = is_iso_arrow && page.has_quotations;
        let (mut rest, mut follows_blank) = (&units[..], true);
        while let Some((first, after_first)) = rest.split_first() {
            if first.is(' ') {
                (rest, follows_blank) = (after_first, true);
                continue;
            }
            let starts_item = lexemes.last().is_none_or(|last| {
                last.is_bar()
                    || last.mark().is_some_and(|mark| ",([{-".contains(mark))
                    || last.is('*') && is_count(lexemes.iter().nth_back(1))
            });
            // In ISO 14977, a `?` that starts an item opens `? any text ?`. In other notations it
            // may be a terminal or a suffix, so the text up to the next `?` must look like prose.
            let clings =
                !follows_blank && lexemes.last().is_some_and(|it| it.is(',') || it.is('-'));
            let special = special_sequence(rest, |inside| match count_free_words(inside, names) {
                _ if is_iso_arrow && starts_item => true,
                free if starts_item && !clings => free > 0,
                free => follows_blank && free > 1 && inside.iter().all(is_in_prose),
            });
            let (form, after) = special
                .or_else(|| iso_bracket(rest).filter(|_| has_iso_brackets))
                .unwrap_or_else(|| next_form(rest, splitter, page));
            let span = first.span.start..rest[rest.len() - after.len() - 1].span.end;
            lexemes.push(Lexeme { form, span, follows_blank });
            (rest, follows_blank) = (after, false);
        }
    }
    lexemes
}

/// What the units start with, and what is left after it. There is at least one unit.
fn next_form<'u>(
    units: &'u [Unit],
    splitter: &Splitter<'_>,
    page: &Page<'_>,
) -> (Form, &'u [Unit]) {
    if let Some((name, rest)) = splitter.bracketed_name(units) {
        return (Form::Symbol(Piece::Bracketed(name)), rest);
    }
    // Two bars that touch are more likely C's "or" than an empty alternative, but not in `"a"||"b"`.
    if let Some(rest) = strip_prefix(units, "||")
        && rest.first().is_none_or(|next| next.is(' ') || !page.has_quotations && !next.is('|'))
    {
        return (Form::Symbol(Piece::Word("||".to_owned())), rest);
    }
    // A quote may have lost its partner, as in `'if' '( Cond ')'`.
    if let [quote, bracket, blank, ..] = units
        && quote.is('\'')
        && bracket.is_any(|c| "([{".contains(c))
        && blank.is(' ')
    {
        return (Form::Symbol(Piece::Word(text_of(&units[1..2]))), &units[2..]);
    }
    if let Some(rest) = strip_bar(units, page.marks.separator) {
        return (Form::Bar, rest);
    }
    if let Some((set, rest)) = sets::code_point(units) {
        return (Form::Set(set), rest);
    }
    let form = match &units[0].kind {
        Kind::Quoted(name) => Form::Symbol(Piece::Quoted(name.clone())),
        Kind::Styled(name) => Form::Symbol(Piece::Styled(name.clone())),
        Kind::CharacterSet(text) => Form::Set(CharacterSet::from_brackets(text)),
        Kind::Char(c) => {
            let (dots, rest) = split_while(units, |c| ".…⋯．".contains(c));
            if dots.len() > 1 || matches!(c, '…' | '⋯') {
                return (Form::Dots(text_of(dots)), rest);
            }
            let (word, rest) = units.split_at(word_len(units));
            if !word.is_empty() {
                return (Form::Word(text_of(word)), rest);
            }
            Form::Mark(*c)
        }
    };
    (form, &units[1..])
}

/// A hyphen or a full stop between two letters is a part of the word.
fn word_len(units: &[Unit]) -> usize {
    let is_letter = |unit: &Unit| unit.char().is_some() && unit.continues_name();
    let in_word = |&at: &usize| {
        let joins = at > 0 && units.get(at + 1).is_some_and(is_letter);
        is_letter(&units[at]) || joins && units[at].is_any(|c| c == '-' || c == '.')
    };
    if units[0].is('\'') { 0 } else { (0..units.len()).take_while(in_word).count() }
}

/// ISO 14977's `? any text ?`, which describes a terminal in words.
fn special_sequence(
    units: &[Unit],
    is_likely: impl Fn(&[Unit]) -> bool,
) -> Option<(Form, &[Unit])> {
    let after = strip_prefix(units, "?")?;
    let len = after.iter().position(|unit| unit.is('?') || unit.is('|'))?;
    let text = text_of(trim(&after[..len]));
    let form = Form::Symbol(Piece::Quoted(format!("? {text} ?")));
    (after[len].is('?') && !text.is_empty() && is_likely(&after[..len]))
        .then(|| (form, &after[len + 1..]))
}

/// How many words have no rule, and so may be prose. With a colon among them the answer is 0, since
/// `? a : b ?` is more likely a conditional operator.
fn count_free_words(units: &[Unit], names: &HashSet<&str>) -> usize {
    let words = hyphenated_words(units);
    let is_free = |word: &String| word.chars().nth(1).is_some() && !names.contains(word.as_str());
    if units.iter().any(|unit| unit.is(':')) { 0 } else { words.filter(is_free).count() }
}

fn is_in_prose(unit: &Unit) -> bool {
    unit.continues_name() || unit.is(' ') || unit.is('-')
}

/// ISO 14977's spellings for keyboards without square brackets and braces.
fn iso_bracket(units: &[Unit]) -> Option<(Form, &[Unit])> {
    let spellings = [("(/", '['), ("/)", ']'), ("(:", '{'), (":)", '}')];
    let (mark, rest) = spellings
        .into_iter()
        .find_map(|(spelling, mark)| Some((mark, strip_prefix(units, spelling)?)))?;
    Some((Form::Mark(mark), rest))
}

fn pair_brackets(lexemes: &[Lexeme]) -> Vec<Option<Pair>> {
    let mut pairs = vec![None; lexemes.len()];
    let mut unclosed = Vec::<Pair>::new();
    for (at, lexeme) in lexemes.iter().enumerate() {
        let opener = lexeme.mark().and_then(|mark| match mark {
            ')' => Some('('),
            ']' => Some('['),
            '}' => Some('{'),
            _ => None,
        });
        let closed = unclosed.pop_if(|pair| opener.is_some_and(|it| lexemes[pair.open].is(it)));
        if let Some(pair) = closed.map(|pair| Pair { close: at, ..pair }) {
            (pairs[pair.open], pairs[at]) = (Some(pair), Some(pair));
        }
        if let Some(outer) = unclosed.last_mut() {
            outer.has_bar |= lexeme.is_bar();
            outer.has_content |= !lexeme.is_bar();
            outer.has_quotation |=
                lexeme.quoted().is_some() || closed.is_some_and(|inner| inner.has_quotation);
        }
        if matches!(lexeme.mark(), Some('(' | '[' | '{')) {
            unclosed.push(Pair { open: at, ..Pair::default() });
        }
    }
    pairs
}

impl Body {
    pub fn before(&self, at: usize) -> Option<&Lexeme> {
        self.lexemes[..at].last()
    }

    pub fn after(&self, at: usize) -> Option<&Lexeme> {
        self.lexemes.get(at + 1)
    }

    /// The line on which the lexemes from `first` to `last` start, and their text for a message.
    pub fn excerpt(&self, first: usize, last: usize, page: &Page<'_>) -> (usize, String) {
        let start = self.lexemes[first].span.start;
        (page.numbers.at(start), shortened(&page.text[start..self.lexemes[last].span.end]))
    }

    /// The pair that the lexeme opens.
    pub fn opened_at(&self, at: usize) -> Option<Pair> {
        self.pairs.get(at)?.filter(|pair| pair.open == at)
    }

    /// Whether the lexeme closes a pair.
    pub fn closes(&self, at: usize) -> bool {
        self.pairs.get(at).is_some_and(|pair| pair.is_some_and(|pair| pair.close == at))
    }

    /// Whether a symbol or a pair of brackets ends just before the lexeme.
    pub fn follows_operand(&self, at: usize) -> bool {
        self.before(at).is_some_and(|before| before.is_operand() || self.closes(at - 1))
    }

    /// Whether a symbol or a pair of brackets starts just after the lexeme.
    pub fn precedes_operand(&self, at: usize) -> bool {
        self.after(at).is_some_and(Lexeme::is_operand) || self.opened_at(at + 1).is_some()
    }

    /// Whether an alternative ends just after the lexeme.
    pub fn ends_alternative(&self, at: usize) -> bool {
        self.after(at).is_none_or(Lexeme::is_bar) || self.closes(at + 1)
    }
}
