//! Decides which marks of a right side are operators of EBNF. The others are terminals.
//!
//! Where terminals are quoted, a mark is an operator wherever it can be one. Where they are not, it
//! is an operator only where it is of some use as one:
//!
//! | Operators | Terminals |
//! |---|---|
//! | `{ x }`, `[ x ]` | `{ }`, `[ ]` |
//! | `( a \| b )`, `( a b )*` | `( exp )` |
//! | `x* y`, `x *` | `x * y`, `x++`, `x += y` |

use super::lexeme::{Body, Form, Lexeme, Pair, is_count};
use crate::textbook::message::{NoticeKind, Notices, ReadError};
use crate::textbook::notation::Page;
use crate::textbook::notation::alternatives::Piece;
use crate::textbook::reading::HelperKind;

/// The habits of a text, by which its marks are told apart.
#[derive(Clone, Copy)]
pub(crate) struct Style {
    /// Whether it quotes its punctuation, so that every unquoted mark is an operator if it can be.
    pub(super) quotes_terminals: bool,
    /// Whether it has a quoted `(`.
    pub(super) quotes_parentheses: bool,
    /// Whether it has `{ x }` or `[ x ]`, and so has less need of `x*` and `x?`.
    pub(super) has_brackets: bool,
    /// Whether commas stand between symbols, and names may have blanks, as in ISO 14977.
    pub(super) is_iso: bool,
    /// The `;` or `.` that ends most rules.
    pub(super) terminator: Option<char>,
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
#[derive(Clone, Copy, PartialEq, Eq)]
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

pub(super) fn suffix_place(body: &Body, at: usize) -> Option<SuffixPlace> {
    let lexeme = &body.lexemes[at];
    let mark = lexeme.mark().filter(|mark| "*+?".contains(*mark))?;
    let touching_next = body.after(at).filter(|next| !next.follows_blank);
    let is_longer_terminal = touching_next.is_some_and(|next| next.is(mark) || next.is('='));
    let follows_separator = mark == '?'
        && !lexeme.follows_blank
        && body.before(at).is_some_and(|before| before.is(',') || before.is(';'));
    if is_longer_terminal || !body.follows_operand(at) && !follows_separator {
        return None;
    }
    Some(match (lexeme.follows_blank, touching_next) {
        (true, _) if body.ends_alternative(at) => SuffixPlace::Last,
        (true, _) => SuffixPlace::Apart,
        (false, Some(_)) if body.precedes_operand(at) => SuffixPlace::TouchingBoth,
        (false, _) => SuffixPlace::Touching,
    })
}

/// The operator that each lexeme is, if it is one.
pub(super) fn find(
    body: &Body,
    style: Style,
    page: &Page<'_>,
    notices: &mut Notices,
) -> Result<Vec<Option<Operator>>, ReadError> {
    let mut finder = Finder { body, style, page, notices, found: vec![None; body.lexemes.len()] };
    for at in 0..body.lexemes.len() {
        finder.found[at] = finder.infix_or_suffix(at);
    }
    for (at, lexeme) in body.lexemes.iter().enumerate() {
        if let Some(pair) = body.opened_at(at) {
            if let Some(kind) = finder.bracket(pair) {
                finder.found[pair.open] = Some(Operator::Open(kind));
                finder.found[pair.close] = Some(Operator::Close);
            }
        } else if let Some(mark @ ('(' | '[' | '{' | ')' | ']' | '}')) = lexeme.mark()
            && body.pairs[at].is_none()
        {
            // `open -> ( | [` names brackets.
            let is_alone = body.before(at).is_none_or(Lexeme::is_bar) && body.ends_alternative(at);
            if !is_alone || style.quotes_terminals {
                return Err(ReadError::UnpairedBracket(page.numbers.at(lexeme.span.start), mark));
            }
        }
    }
    finder.note_unquoted_marks();
    Ok(finder.found)
}

/// Makes a notice about some text.
type NoticeAbout = fn(String) -> NoticeKind;

struct Finder<'a> {
    body: &'a Body,
    style: Style,
    page: &'a Page<'a>,
    notices: &'a mut Notices,
    found: Vec<Option<Operator>>,
}

impl Finder<'_> {
    fn note(&mut self, kind: NoticeAbout, first: usize, last: usize) {
        let (line, text) = self.body.excerpt(first, last, self.page);
        self.notices.add(line, kind(text));
    }

    fn infix_or_suffix(&mut self, at: usize) -> Option<Operator> {
        let (body, style) = (self.body, self.style);
        let follows_operand = body.follows_operand(at)
            || matches!(self.found[..at].last(), Some(Some(Operator::Suffix(_))));
        let is_infix = follows_operand && body.precedes_operand(at);
        let kind = match body.lexemes[at].mark()? {
            ',' if style.is_iso => return Some(Operator::Then),
            ',' if self.ends_list(at) => {
                self.note(|_| NoticeKind::CommaList, at, at);
                return Some(Operator::Commas);
            }
            '-' if style.quotes_terminals && is_infix => return Some(Operator::Except),
            // ISO 14977 writes "once or more" as a repeat except the empty string.
            '-' if style.quotes_terminals && body.before(at)?.is('}') => HelperKind::OnceOrMore,
            '*' if style.quotes_terminals && is_infix && is_count(body.before(at)) => {
                return Some(Operator::Times);
            }
            '*' => HelperKind::Repeat,
            '+' => HelperKind::OnceOrMore,
            '?' => HelperKind::Option,
            _ => return None,
        };
        let is_suffix =
            if style.quotes_terminals { follows_operand } else { self.is_bare_suffix(at) };
        if is_suffix && body.lexemes[at].is('+') && body.lexemes[at - 1].is(']') {
            self.note(NoticeKind::OnceOrMore, at - 1, at);
        }
        is_suffix.then_some(Operator::Suffix(kind))
    }

    /// Whether a comma clings to a `+`, and has no likely use as a terminal there.
    fn ends_list(&self, at: usize) -> bool {
        let body = self.body;
        let clings = !body.lexemes[at].follows_blank
            && body.before(at).is_some_and(|it| it.is('+'))
            && self.found[at - 1].is_some();
        let ends_repeat = body.closes(at + 1)
            && (body.lexemes[at + 1].is('}') || body.after(at + 1).is_some_and(|it| it.is('*')));
        clings && (body.lexemes[at - 2].is('}') || !body.precedes_operand(at) && !ends_repeat)
    }

    /// Whether a `*`, `+` or `?` is a suffix, in a text that does not quote its terminals.
    fn is_bare_suffix(&mut self, at: usize) -> bool {
        let Some(place) = suffix_place(self.body, at) else { return false };
        let follows_bracket = self.body.closes(at - 1);
        let (is_suffix, doubt): (_, Option<NoticeAbout>) = match place {
            SuffixPlace::Touching => (true, None),
            SuffixPlace::Last | SuffixPlace::TouchingBoth if follows_bracket => (true, None),
            SuffixPlace::Last => (true, Some(NoticeKind::MaybeTerminal)),
            SuffixPlace::Apart
                if follows_bracket
                    && self.body.pairs[at - 1].is_some_and(|it| it.has_bar)
                    && !self.style.has_brackets =>
            {
                (true, Some(NoticeKind::MaybeTerminal))
            }
            SuffixPlace::Apart if self.style.has_brackets => (false, None),
            SuffixPlace::Apart => (false, Some(NoticeKind::StrayMark)),
            SuffixPlace::TouchingBoth if self.style.has_brackets => {
                (false, Some(NoticeKind::StrayMark))
            }
            SuffixPlace::TouchingBoth => (true, Some(NoticeKind::MaybeTerminal)),
        };
        if let Some(kind) = doubt {
            self.note(kind, at, at);
        }
        is_suffix
    }

    /// What a pair of brackets stands for, unless they are terminals.
    fn bracket(&mut self, pair: Pair) -> Option<HelperKind> {
        let style = self.style;
        let has_suffix = matches!(self.found.get(pair.close + 1), Some(Some(Operator::Suffix(_))));
        let kind = match self.body.lexemes[pair.open].mark()? {
            _ if self.found.get(pair.close + 2) == Some(&Some(Operator::Commas)) && has_suffix => {
                HelperKind::Group
            }
            '[' => HelperKind::Option,
            '{' => HelperKind::Repeat,
            _ => HelperKind::Group,
        };
        if has_suffix || pair.has_content && (pair.has_bar || kind != HelperKind::Group) {
            return Some(kind);
        }
        let would_be_quoted =
            style.quotes_terminals || style.quotes_parentheses && pair.has_content;
        if !would_be_quoted {
            if pair.has_content {
                self.note(NoticeKind::TerminalMark, pair.open, pair.open);
            }
            return None;
        }
        // The author may have forgotten the quotes in `factor = ( expr )`.
        if !pair.has_quotation && !style.quotes_parentheses && pair.close == pair.open + 2
            || !style.quotes_terminals
        {
            self.note(NoticeKind::MaybeTerminal, pair.open, pair.open);
        }
        Some(kind)
    }

    fn note_unquoted_marks(&mut self) {
        for (at, lexeme) in self.body.lexemes.iter().enumerate() {
            let is_mark = matches!(lexeme.form, Form::Mark(_) | Form::Symbol(Piece::Word(_)))
                && !lexeme.is('$');
            if self.style.quotes_terminals && is_mark && self.found[at].is_none() {
                self.note(NoticeKind::StrayMark, at, at);
            }
        }
    }
}
