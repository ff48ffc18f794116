//! Looks again at the braces and square brackets of a text that does not quote them, now that the
//! operators inside them and the habits of the whole text are known.
//!
//! | Text | Reading |
//! |---|---|
//! | `{ stmt* }`, `{ { decl } { stmt } }` | The outer pair would be of no use, so it is terminals. |
//! | `id [ [ num ] ]` | The inner pair is terminals. |
//! | `{ x }` beside `y*`, `[ x ]` beside `y?` | They are operators. |
//! | `id [ expr ]`, `{ list }` where `list` may be empty | They are operators. |
//!
//! Each of these gets a doubt. Brackets become terminals only in a text that has other punctuation
//! among its terminals, since an exercise such as `S -> { [ a ] } b` means just what it says.

use std::collections::HashSet;

use super::lexeme::{Body, Lexeme, Pair};
use super::operators::{Operator, Style};
use crate::textbook::Options;
use crate::textbook::message::{Doubt, NoticeKind, Notices};
use crate::textbook::notation::Page;
use crate::textbook::notation::spelling::{is_epsilon, is_word_for_name, is_word_for_value};
use crate::textbook::reading::HelperKind;

/// A right side, and the operator that each of its lexemes is.
pub(super) struct Side<'a> {
    pub left: &'a str,
    pub body: Body,
    pub operators: Vec<Option<Operator>>,
}

pub(super) fn review(
    sides: &mut [Side<'_>],
    names: &HashSet<&str>,
    style: Style,
    page: &Page<'_>,
    options: &Options,
    notices: &mut Notices,
) {
    let habits = Habits::of(sides);
    let mut reviewer = Reviewer { names, habits, page, options, notices, settled: HashSet::new() };
    sides.iter_mut().for_each(|side| reviewer.find_groups(side));
    if style.quotes_terminals {
        return;
    }
    if sides.iter().any(Side::has_bare_punctuation) {
        sides.iter_mut().for_each(|side| reviewer.find_terminals(side));
    }
    let empty = sides.iter().filter(|side| side.may_be_empty(names)).map(|it| it.left).collect();
    let has_terminals = sides.iter().any(|side| side.has_likely_terminals(names, &empty));
    for side in sides {
        reviewer.doubt_operators(side, has_terminals, &empty);
        for pair in side.pairs() {
            if options.reversed_brackets.contains(&side.offset(pair)) {
                side.reverse(pair);
            }
        }
    }
}

/// A symbol or a pair of operators, with its suffix.
struct Part<'a> {
    /// How often it stands. A plain symbol stands once, so it has the kind of a group.
    kind: HelperKind,
    first: &'a Lexeme,
}

impl Side<'_> {
    /// The pairs of braces and of square brackets, each after those inside it.
    fn pairs(&self) -> Vec<Pair> {
        let closers = (0..self.operators.len()).filter(|&at| self.body.closes(at));
        closers.filter_map(|at| self.body.pairs[at]).filter(|&it| self.mark(it) != '(').collect()
    }

    fn mark(&self, pair: Pair) -> char {
        self.body.lexemes[pair.open].mark().unwrap_or('(')
    }

    fn offset(&self, pair: Pair) -> usize {
        self.body.lexemes[pair.open].span.start
    }

    fn suffix_after(&self, at: usize) -> Option<HelperKind> {
        if let Operator::Suffix(kind) = (*self.operators.get(at + 1)?)? { Some(kind) } else { None }
    }

    /// Whether the pair is an option or a repeat, with no suffix to prove that it is an operator.
    fn is_unproven(&self, pair: Pair) -> bool {
        let opener = self.operators[pair.open];
        matches!(opener, Some(Operator::Open(kind)) if kind.is_optional())
            && self.suffix_after(pair.close).is_none()
    }

    /// Whether some mark without quotes is a terminal.
    fn has_bare_punctuation(&self) -> bool {
        let mut lexemes = self.body.lexemes.iter().zip(&self.operators);
        lexemes.any(|(lexeme, operator)| lexeme.mark().is_some() && operator.is_none())
    }

    /// Whether some pair is terminals, or is braces that would repeat what may be empty.
    fn has_likely_terminals(&self, names: &HashSet<&str>, empty: &HashSet<&str>) -> bool {
        self.pairs().into_iter().any(|pair| {
            self.operators[pair.open].is_none()
                || self.mark(pair) == '{' && self.may_hold_nothing(pair, names, empty)
        })
    }

    /// Whether the pair holds only options, repeats and rules that are among the `empty`.
    fn may_hold_nothing(&self, pair: Pair, names: &HashSet<&str>, empty: &HashSet<&str>) -> bool {
        self.parts(pair.open + 1, pair.close, names).all(|part| {
            part.kind.is_optional() || part.first.name().is_some_and(|it| empty.contains(it))
        })
    }

    /// Makes terminals of operators, and operators of terminals.
    fn reverse(&mut self, pair: Pair) {
        let kind = if self.mark(pair) == '[' { HelperKind::Option } else { HelperKind::Repeat };
        let are_terminals = self.operators[pair.open].is_none();
        self.operators[pair.open] = are_terminals.then_some(Operator::Open(kind));
        self.operators[pair.close] = are_terminals.then_some(Operator::Close);
    }

    /// The parts from the lexeme `at` up to `end`.
    fn parts(
        &self,
        mut at: usize,
        end: usize,
        names: &HashSet<&str>,
    ) -> impl Iterator<Item = Part<'_>> {
        std::iter::from_fn(move || {
            let first = self.body.lexemes[..end].get(at)?;
            let (kind, last) = match (self.operators[at], self.body.opened_at(at)) {
                (Some(Operator::Open(kind)), Some(pair)) => (kind, pair.close),
                _ => (HelperKind::Group, at),
            };
            let suffix = self.suffix_after(last);
            at = last + 1 + usize::from(suffix.is_some());
            let kind = suffix.filter(|_| !may_be_run_together(first, names)).unwrap_or(kind);
            Some(Part { kind, first })
        })
    }

    /// Whether some alternative is empty, or has only options and repeats.
    fn may_be_empty(&self, names: &HashSet<&str>) -> bool {
        let parts: Vec<_> = self.parts(0, self.operators.len(), names).collect();
        let is_empty =
            |it: &Part<'_>| it.kind.is_optional() || it.first.name().is_some_and(is_epsilon);
        parts.split(|part| part.first.is_bar()).any(|parts| parts.iter().all(is_empty))
    }

    /// Whether the pair, as an operator, would add nothing to what is inside it.
    fn is_idle(&self, pair: Pair, names: &HashSet<&str>) -> bool {
        let parts = || self.parts(pair.open + 1, pair.close, names);
        let repeats_a_repeat =
            self.mark(pair) == '{' && parts().map(|part| part.kind).eq([HelperKind::OnceOrMore]);
        repeats_a_repeat || parts().all(|part| part.kind.is_optional())
    }

    /// The name between the brackets, if that is all that they hold.
    fn only_name(&self, pair: Pair) -> Option<&str> {
        self.body.lexemes[pair.open + 1].name().filter(|_| pair.close == pair.open + 2)
    }

    fn is_like_subscript(&self, pair: Pair) -> bool {
        let array = self.body.before(pair.open).and_then(Lexeme::name);
        array.is_some_and(|it| is_word_for_name(it) || is_word_for_value(it))
            && self.only_name(pair).is_some_and(is_word_for_value)
    }
}

/// Whether a suffix may take only the end of the word, as in `aS*`.
fn may_be_run_together(lexeme: &Lexeme, names: &HashSet<&str>) -> bool {
    let word = lexeme.name().filter(|it| lexeme.is_word() && !names.contains(it));
    word.is_some_and(|word| match word.chars().count() {
        1 => false,
        2 => !word.eq_ignore_ascii_case("id"),
        _ => word.chars().any(|letter| names.contains(letter.to_string().as_str())),
    })
}

/// How the text writes its options and repeats.
#[derive(Default)]
struct Habits {
    /// Whether it has `x*` or `( x )+`.
    repeats_by_suffix: bool,
    /// Whether it has `x?`.
    has_option_suffix: bool,
    /// Whether it has `{ x }+,`.
    has_braced_list: bool,
    /// The opening brackets that it quotes somewhere, and so would quote wherever they are terminals.
    quoted: HashSet<char>,
}

impl Habits {
    fn of(sides: &[Side<'_>]) -> Self {
        let mut habits = Self::default();
        for Side { body, operators, .. } in sides {
            for (at, lexeme) in body.lexemes.iter().enumerate() {
                habits.quoted.extend(lexeme.quoted().and_then(|it| it.parse::<char>().ok()));
                match operators[at] {
                    Some(Operator::Commas) => {
                        habits.has_braced_list |= body.lexemes[at - 2].is('}')
                    }
                    _ if body.before(at).is_some_and(|it| it.is('}') || it.is(']')) => {}
                    Some(Operator::Suffix(HelperKind::Option)) => habits.has_option_suffix = true,
                    Some(Operator::Suffix(_)) => habits.repeats_by_suffix = true,
                    _ => {}
                }
            }
        }
        habits
    }
}

struct Reviewer<'a> {
    names: &'a HashSet<&'a str>,
    habits: Habits,
    page: &'a Page<'a>,
    options: &'a Options,
    notices: &'a mut Notices,
    /// The offsets of the opening brackets that already have a doubt.
    settled: HashSet<usize>,
}

impl Reviewer<'_> {
    /// Whether the pair is an operator that may as well be terminals.
    fn is_in_question(&self, side: &Side<'_>, pair: Pair) -> bool {
        side.is_unproven(pair)
            && !pair.has_bar
            && !self.habits.quoted.contains(&side.mark(pair))
            && !self.settled.contains(&side.offset(pair))
    }

    /// In the notation that has `{ x }+,`, braces around a choice only group it.
    fn find_groups(&mut self, side: &mut Side<'_>) {
        if !self.habits.has_braced_list {
            return;
        }
        for pair in side.pairs() {
            if side.mark(pair) == '{' && side.is_unproven(pair) && pair.has_bar {
                side.operators[pair.open] = Some(Operator::Open(HelperKind::Group));
                let line = self.page.numbers.at(side.offset(pair));
                self.notices.add(line, NoticeKind::GroupingBraces);
            }
        }
    }

    fn find_terminals(&mut self, side: &mut Side<'_>) {
        for pair in side.pairs() {
            if !self.is_in_question(side, pair) || !side.is_idle(pair, self.names) {
                continue;
            }
            let mark = side.mark(pair);
            let inner = side.body.opened_at(pair.open + 1);
            // Some authors do put a needless option around a repeat, as in `[ { , x } ]`.
            if mark == '[' && inner.is_some_and(|it| side.mark(it) == '{') {
                continue;
            }
            let twin = inner.filter(|&it| {
                let is_doubled = it.close + 1 == pair.close && [mark, side.mark(it)] == ['['; 2];
                is_doubled && self.is_in_question(side, it)
            });
            // `id [ [ num ] ]` has an optional subscript, but `[ [ items ] ]` may be an empty list.
            let is_subscript =
                |&it: &Pair| side.body.follows_operand(pair.open) && side.only_name(it).is_some();
            let terminals = twin.filter(is_subscript).unwrap_or(pair);
            let (line, text) = side.body.excerpt(terminals.open, terminals.close, self.page);
            let offsets: Vec<_> =
                twin.into_iter().chain([pair]).map(|it| side.offset(it)).collect();
            self.settled.extend(&offsets);
            self.doubt(line, NoticeKind::TerminalBrackets(text), offsets);
            side.reverse(terminals);
        }
    }

    /// `has_terminals` says whether other such brackets are likely terminals, and `empty` holds the rules
    /// that plainly may be empty.
    fn doubt_operators(&mut self, side: &Side<'_>, has_terminals: bool, empty: &HashSet<&str>) {
        for pair in side.pairs() {
            if !self.is_in_question(side, pair) {
                continue;
            }
            let Habits { repeats_by_suffix, has_option_suffix, .. } = self.habits;
            let mark = side.mark(pair);
            let has_other_spelling = match mark {
                '{' => repeats_by_suffix,
                _ => has_option_suffix || repeats_by_suffix && has_terminals,
            };
            // `{ , x }` and `[ + x ]` start with a mark, which no block or subscript does.
            let starts_with_symbol = side.body.lexemes[pair.open + 1].is_operand();
            // Left factoring leaves a subscript without its array, as in `tail -> [ expr ]`.
            let is_subscript = side.is_like_subscript(pair)
                || has_terminals
                    && !side.body.follows_operand(pair.open)
                    && side.only_name(pair).is_some_and(is_word_for_value);
            if has_other_spelling && starts_with_symbol
                || side.may_hold_nothing(pair, self.names, empty)
                || side.is_idle(pair, self.names)
                || mark == '[' && is_subscript
            {
                let line = self.page.numbers.at(side.offset(pair));
                let kind = NoticeKind::MaybeTerminal(mark.to_string());
                self.doubt(line, kind, vec![side.offset(pair)]);
            }
        }
    }

    fn doubt(&mut self, line: usize, kind: NoticeKind, offsets: Vec<usize>) {
        if !offsets.iter().any(|offset| self.options.reversed_brackets.contains(offset)) {
            self.notices.add_with(line, kind, Doubt::Brackets(offsets));
        }
    }
}
