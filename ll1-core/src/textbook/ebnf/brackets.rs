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

use super::lexeme::Lexeme;
use super::right_side::{Operator, Pair, RightSide};
use super::survey::Style;
use crate::textbook::spelling::{is_epsilon, is_word_for_name, is_word_for_value};
use crate::textbook::{Doubt, HelperKind, NoticeKind};

pub(super) fn review(sides: &mut [RightSide<'_>], style: Style) {
    let mut habits = Habits::default();
    sides.iter().for_each(|side| habits.observe(side));
    if habits.has_braced_list {
        sides.iter_mut().for_each(find_groups);
    }
    if style.quotes_terminals {
        return;
    }
    if habits.has_bare_marks {
        sides.iter_mut().for_each(|side| habits.find_terminals(side));
    }
    let nullable = sides.iter().filter(|side| has_empty_alternative(side));
    habits.nullable = nullable.map(|side| side.rule.left.text.as_str()).collect();
    habits.has_terminal_brackets = sides.iter().any(|side| {
        pairs(side).into_iter().any(|pair| {
            side.operators[pair.open].is_none()
                || pair.mark == '{' && habits.may_hold_nothing(side, pair)
        })
    });
    for side in sides {
        for pair in pairs(side).into_iter().filter(|&pair| habits.may_be_terminals(side, pair)) {
            let kind = NoticeKind::MaybeTerminal(pair.mark.to_string());
            doubt(side, pair, kind, vec![side.offset(pair.open)]);
        }
        // This is how a doubt of this module gives its other reading.
        for pair in pairs(side) {
            if side.outline.input.options.reversed_brackets.contains(&side.offset(pair.open)) {
                reverse(side, pair);
            }
        }
    }
}

/// How the text writes its options and repeats.
#[derive(Default)]
struct Habits<'a> {
    /// Whether it has `x*` or `( x )+`.
    repeats_by_suffix: bool,
    /// Whether it has `x?`.
    has_option_suffix: bool,
    /// Whether it has `{ x }+,`.
    has_braced_list: bool,
    /// Whether some mark without quotes is a terminal.
    has_bare_marks: bool,
    /// The marks that it quotes somewhere, and so would quote wherever they are terminals.
    quoted: HashSet<char>,
    /// The offsets of the opening brackets that `find_terminals` has doubted.
    doubted: HashSet<usize>,
    /// The rules that have an empty alternative. This and the next are set after `find_terminals`.
    nullable: HashSet<&'a str>,
    /// Whether some pair is terminals, or is braces that would repeat what may be empty.
    has_terminal_brackets: bool,
}

impl Habits<'_> {
    fn observe(&mut self, side: &RightSide<'_>) {
        for (at, lexeme) in side.lexemes.iter().enumerate() {
            self.quoted.extend(lexeme.quoted().and_then(|name| name.parse::<char>().ok()));
            match side.operators[at] {
                None => self.has_bare_marks |= lexeme.mark().is_some(),
                Some(Operator::Commas) => self.has_braced_list |= side.follows(at - 1, "}"),
                _ if side.follows(at, "}]") => {}
                Some(Operator::Suffix(HelperKind::Option)) => self.has_option_suffix = true,
                Some(Operator::Suffix(_)) => self.repeats_by_suffix = true,
                _ => {}
            }
        }
    }

    /// Whether the pair is operators, but nothing rules out that it is terminals.
    fn is_in_question(&self, side: &RightSide<'_>, pair: Pair) -> bool {
        is_unproven(side, pair)
            && !pair.has_bar
            && !self.quoted.contains(&pair.mark)
            && !self.doubted.contains(&side.offset(pair.open))
    }

    /// Makes terminals of the pairs that would be needless as operators.
    fn find_terminals(&mut self, side: &mut RightSide<'_>) {
        for pair in pairs(side) {
            let inner = side.opened_at(pair.open + 1).filter(|_| pair.mark == '[');
            // Some authors do put a needless option around a repeat, as in `[ { , x } ]`.
            let is_around_repeat = inner.is_some_and(|inner| inner.mark == '{');
            if is_around_repeat || !self.is_in_question(side, pair) || !is_needless(side, pair) {
                continue;
            }
            let twin = inner.filter(|&inner| {
                inner.mark == '['
                    && inner.close + 1 == pair.close
                    && self.is_in_question(side, inner)
            });
            // `id [ [ num ] ]` has an optional subscript, but `[ [ items ] ]` may be an empty list.
            let subscript =
                twin.filter(|&it| side.follows_operand(pair.open) && only_name(side, it).is_some());
            let terminals = subscript.unwrap_or(pair);
            let offsets: Vec<_> =
                twin.iter().chain([&pair]).map(|it| side.offset(it.open)).collect();
            self.doubted.extend(&offsets);
            let text = side.excerpt(terminals.open, terminals.close);
            doubt(side, terminals, NoticeKind::TerminalBrackets(text), offsets);
            reverse(side, terminals);
        }
    }

    /// Whether a pair that stays operators deserves a doubt.
    fn may_be_terminals(&self, side: &RightSide<'_>, pair: Pair) -> bool {
        let has_other_spelling = match pair.mark {
            '{' => self.repeats_by_suffix,
            _ => self.has_option_suffix || self.repeats_by_suffix && self.has_terminal_brackets,
        };
        // `{ , x }` and `[ + x ]` start with a mark, which no block or subscript does.
        let starts_with_symbol = side.lexemes[pair.open + 1].is_operand();
        let array = side.before(pair.open).and_then(Lexeme::name);
        let has_array = array.is_some_and(|name| is_word_for_name(name) || is_word_for_value(name));
        // Left factoring leaves a subscript without its array, as in `tail -> [ expr ]`.
        let has_lost_array = self.has_terminal_brackets && !side.follows_operand(pair.open);
        let holds_index = pair.mark == '[' && only_name(side, pair).is_some_and(is_word_for_value);
        self.is_in_question(side, pair)
            && (has_other_spelling && starts_with_symbol
                || holds_index && (has_array || has_lost_array)
                || self.may_hold_nothing(side, pair)
                || is_needless(side, pair))
    }

    /// Whether the pair holds only options, repeats and nullable rules.
    fn may_hold_nothing(&self, side: &RightSide<'_>, pair: Pair) -> bool {
        items(side, pair.open + 1, pair.close).all(|(kind, first)| {
            kind.is_optional() || first.name().is_some_and(|name| self.nullable.contains(name))
        })
    }
}

/// In the notation that has `{ x }+,`, braces around a choice only group it.
fn find_groups(side: &mut RightSide<'_>) {
    for pair in pairs(side) {
        if pair.mark == '{' && is_unproven(side, pair) && pair.has_bar {
            side.set_kind(pair, Some(HelperKind::Group));
            side.add_notice(|_| NoticeKind::GroupingBraces, pair.open, pair.open);
        }
    }
}

/// Adds the doubt that the brackets at these offsets should be reversed, unless they already are.
fn doubt(side: &RightSide<'_>, pair: Pair, kind: NoticeKind, offsets: Vec<usize>) {
    let input = side.outline.input;
    if !offsets.iter().any(|offset| input.options.reversed_brackets.contains(offset)) {
        input.add_doubt(input.line_at(side.offset(pair.open)), kind, Doubt::Brackets(offsets));
    }
}

/// Makes terminals of operators, and operators of terminals.
fn reverse(side: &mut RightSide<'_>, pair: Pair) {
    let kind = if pair.mark == '[' { HelperKind::Option } else { HelperKind::Repeat };
    side.set_kind(pair, side.operators[pair.open].is_none().then_some(kind));
}

/// The pairs of braces and of square brackets, each after those inside it.
fn pairs(side: &RightSide<'_>) -> Vec<Pair> {
    let all = (0..side.lexemes.len()).filter_map(|at| side.closed_at(at));
    all.filter(|pair| pair.mark != '(').collect()
}

/// Whether the pair is an option or a repeat, with no suffix to prove that it is operators.
fn is_unproven(side: &RightSide<'_>, pair: Pair) -> bool {
    matches!(side.operators[pair.open], Some(Operator::Open(kind)) if kind.is_optional())
        && side.suffix(pair.close + 1).is_none()
}

/// Whether the pair, as operators, would add nothing to what is inside it.
fn is_needless(side: &RightSide<'_>, pair: Pair) -> bool {
    let kinds = || items(side, pair.open + 1, pair.close).map(|(kind, _)| kind);
    kinds().all(HelperKind::is_optional) || pair.mark == '{' && kinds().eq([HelperKind::OnceOrMore])
}

/// Whether some alternative is ε, or has only options and repeats.
fn has_empty_alternative(side: &RightSide<'_>) -> bool {
    let items: Vec<_> = items(side, 0, side.lexemes.len()).collect();
    items.split(|(_, first)| first.is_bar()).any(|items| {
        items.iter().all(|(kind, first)| kind.is_optional() || first.name().is_some_and(is_epsilon))
    })
}

/// The name between the brackets, if that is all that they hold.
fn only_name<'a>(side: &'a RightSide<'_>, pair: Pair) -> Option<&'a str> {
    side.name(pair.open + 1).filter(|_| pair.close == pair.open + 2)
}

/// The kind and the first lexeme of each item from `at` up to `end`. An item is one lexeme or a
/// pair of operators, with its suffix. A lexeme without a suffix counts as a group.
fn items<'a>(
    side: &'a RightSide<'_>,
    mut at: usize,
    end: usize,
) -> impl Iterator<Item = (HelperKind, &'a Lexeme)> {
    std::iter::from_fn(move || {
        let first = side.lexemes[..end].get(at)?;
        let (kind, last) = match (side.operators[at], side.opened_at(at)) {
            (Some(Operator::Open(kind)), Some(pair)) => (kind, pair.close),
            _ => (HelperKind::Group, at),
        };
        let suffix = side.suffix(last + 1);
        at = last + 1 + usize::from(suffix.is_some());
        Some((suffix.filter(|_| !may_be_glued(first, &side.outline.names)).unwrap_or(kind), first))
    })
}

/// Whether a word may be several symbols, so that a suffix takes only the last, as in `aS*`.
fn may_be_glued(lexeme: &Lexeme, names: &HashSet<String>) -> bool {
    let word = lexeme.name().filter(|&word| lexeme.is_word() && !names.contains(word));
    word.is_some_and(|word| match word.chars().count() {
        1 => false,
        2 => !word.eq_ignore_ascii_case("id"),
        _ => word.chars().any(|letter| names.contains(&letter.to_string())),
    })
}
