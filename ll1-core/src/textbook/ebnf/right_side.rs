//! The right side of a rule as the later steps see it: three lists with an entry for each lexeme.
//!
//! ```text
//! lexemes      (     a    )      {               b    }
//! pairs        0,2   -    0,2    3,5             -    3,5
//! operators    -     -    -      Open(Repeat)    -    Close
//! ```

use super::lexeme::Lexeme;
use super::{lexer, sets};
use crate::textbook::rules::{Outline, Rule};
use crate::textbook::scan::shortened;
use crate::textbook::{HelperKind, NoticeKind};

pub(super) struct RightSide<'a> {
    pub outline: &'a Outline<'a>,
    pub rule: &'a Rule<'a>,
    pub lexemes: Vec<Lexeme>,
    /// For each bracket that has a partner, the pair of them.
    pub pairs: Vec<Option<Pair>>,
    /// For each mark that is not a terminal, what it is. All are `None` until `operators` has run.
    pub operators: Vec<Option<Operator>>,
}

/// Two brackets that belong together, by their indexes among the lexemes.
#[derive(Clone, Copy, Default)]
pub(super) struct Pair {
    /// The opening bracket: `(`, `[` or `{`.
    pub mark: char,
    pub open: usize,
    pub close: usize,
    /// Whether a bar is inside, and not inside an inner pair.
    pub has_bar: bool,
    /// Whether anything but bars is inside.
    pub has_content: bool,
    /// Whether a quotation is inside, at any depth.
    pub has_quotation: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operator {
    Open(HelperKind),
    Close,
    Suffix(HelperKind),
    /// The comma between the symbols of ISO 14977.
    Then,
    /// The `-` of `letter - "x"`.
    Except,
    /// The `*` of `3 * digit`.
    Times,
    /// The comma of `x+,`, which is a list with commas between its items.
    Commas,
}

/// Where a `*`, `+` or `?` stands, after something that it could repeat.
#[derive(Clone, Copy)]
pub(super) enum SuffixPlace {
    /// `x* y`.
    Touching,
    /// `x *` at the end of an alternative.
    Last,
    /// `x*y`.
    TouchingBoth,
    /// `x * y`.
    Apart,
}

pub(super) fn right_sides<'a>(outline: &'a Outline<'a>) -> Vec<RightSide<'a>> {
    let mut sides: Vec<_> = outline.rules.iter().map(|rule| lexer::lex(outline, rule)).collect();
    sets::merge(outline, &mut sides);
    let sides = outline.rules.iter().zip(sides).map(|(rule, lexemes)| {
        let (pairs, operators) = (pair_brackets(&lexemes), vec![None; lexemes.len()]);
        RightSide { outline, rule, lexemes, pairs, operators }
    });
    sides.collect()
}

fn pair_brackets(lexemes: &[Lexeme]) -> Vec<Option<Pair>> {
    let (mut pairs, mut unclosed) = (vec![None; lexemes.len()], Vec::<Pair>::new());
    for (at, lexeme) in lexemes.iter().enumerate() {
        let closed = unclosed.pop_if(|pair| {
            matches!(
                (pair.mark, lexeme.mark()),
                ('(', Some(')')) | ('[', Some(']')) | ('{', Some('}'))
            )
        });
        if let Some(pair) = closed.map(|pair| Pair { close: at, ..pair }) {
            (pairs[pair.open], pairs[at]) = (Some(pair), Some(pair));
        }
        if let Some(outer) = unclosed.last_mut() {
            outer.has_bar |= lexeme.is_bar();
            outer.has_content |= !lexeme.is_bar();
            outer.has_quotation |=
                lexeme.quoted().is_some() || closed.is_some_and(|inner| inner.has_quotation);
        }
        if let Some(mark @ ('(' | '[' | '{')) = lexeme.mark() {
            unclosed.push(Pair { mark, open: at, ..Pair::default() });
        }
    }
    pairs
}

/// In these methods, `at` is the index of a lexeme.
impl RightSide<'_> {
    pub fn before(&self, at: usize) -> Option<&Lexeme> {
        self.lexemes[..at].last()
    }

    pub fn after(&self, at: usize) -> Option<&Lexeme> {
        self.lexemes.get(at + 1)
    }

    /// Whether one of the `marks` is just before the lexeme.
    pub fn follows(&self, at: usize, marks: &str) -> bool {
        self.before(at).is_some_and(|before| before.is_in(marks))
    }

    pub fn name(&self, at: usize) -> Option<&str> {
        self.lexemes.get(at)?.name()
    }

    pub fn operator(&self, at: usize) -> Option<Operator> {
        *self.operators.get(at)?
    }

    pub fn suffix(&self, at: usize) -> Option<HelperKind> {
        if let Operator::Suffix(kind) = self.operator(at)? { Some(kind) } else { None }
    }

    /// Makes a pair the operators of this kind, or else terminals.
    pub fn set_kind(&mut self, pair: Pair, kind: Option<HelperKind>) {
        self.operators[pair.open] = kind.map(Operator::Open);
        self.operators[pair.close] = kind.map(|_| Operator::Close);
    }

    /// The pair that the lexeme opens.
    pub fn opened_at(&self, at: usize) -> Option<Pair> {
        self.pairs.get(at)?.filter(|pair| pair.open == at)
    }

    /// The pair that the lexeme closes.
    pub fn closed_at(&self, at: usize) -> Option<Pair> {
        self.pairs.get(at)?.filter(|pair| pair.close == at)
    }

    /// Whether a symbol or a pair of brackets ends just before the lexeme.
    pub fn follows_operand(&self, at: usize) -> bool {
        self.before(at)
            .is_some_and(|before| before.is_operand() || self.closed_at(at - 1).is_some())
    }

    /// Whether a symbol or a pair of brackets starts just after the lexeme.
    pub fn precedes_operand(&self, at: usize) -> bool {
        self.after(at).is_some_and(Lexeme::is_operand) || self.opened_at(at + 1).is_some()
    }

    /// Whether an alternative ends just after the lexeme.
    pub fn ends_alternative(&self, at: usize) -> bool {
        self.after(at).is_none_or(Lexeme::is_bar) || self.closed_at(at + 1).is_some()
    }

    /// `None` if the lexeme cannot be a suffix, as the `+` of `x++` and of `x += y` cannot.
    pub fn suffix_place(&self, at: usize) -> Option<SuffixPlace> {
        let lexeme = &self.lexemes[at];
        let mark = lexeme.mark().filter(|_| lexeme.is_in("*+?"))?;
        let touching_next = self.after(at).filter(|next| !next.follows_blank);
        let is_longer_terminal = touching_next.is_some_and(|next| next.is(mark) || next.is('='));
        let is_optional_separator = mark == '?' && !lexeme.follows_blank && self.follows(at, ",;");
        if is_longer_terminal || !self.follows_operand(at) && !is_optional_separator {
            return None;
        }
        Some(match (lexeme.follows_blank, touching_next) {
            (true, _) if self.ends_alternative(at) => SuffixPlace::Last,
            (true, _) => SuffixPlace::Apart,
            (false, Some(_)) if self.precedes_operand(at) => SuffixPlace::TouchingBoth,
            (false, _) => SuffixPlace::Touching,
        })
    }

    /// Where the lexeme starts in the text.
    pub fn offset(&self, at: usize) -> usize {
        self.lexemes[at].span.start
    }

    /// The text from one lexeme to another, for a message.
    pub fn excerpt(&self, first: usize, last: usize) -> String {
        shortened(&self.outline.input.text[self.offset(first)..self.lexemes[last].span.end])
    }

    /// Adds a notice about the text from one lexeme to another.
    pub fn add_notice(&self, kind: fn(String) -> NoticeKind, first: usize, last: usize) {
        self.outline.input.add_notice_at(self.offset(first), kind(self.excerpt(first, last)));
    }
}
