//! Looks over the productions for terminals that the author may not have meant as terminals.

use std::collections::HashSet;

use super::Options;
use super::message::{NoticeKind, Notices};
use super::outline::Outline;
use super::spelling::{is_name_char, is_short};
use super::symbols::Production;
use super::words::{Item, Role, Vocabulary};

const BRACKETS: [(&str, &str); 3] = [("(", ")"), ("[", "]"), ("{", "}")];

/// What stands for ε on a keyboard without it.
const KEYBOARD_EPSILONS: [&str; 5] = ["e", "#", "$", "@", "^"];

/// The same, but doubted only in a grammar with no ε. A legacy code page saves ε as `?`.
const RARER_EPSILONS: [&str; 16] = [
    "?", "∈", "€", "∊", "Λ", "∅", "Ø", "φ", "ϕ", "~", "EPS", "empty", "EMPTY", "null", "NULL",
    "lambda",
];

pub(super) fn raise(
    productions: &[Production<'_>],
    outline: &Outline<'_>,
    vocabulary: &Vocabulary<'_>,
    options: &Options,
    notices: &mut Notices,
) {
    let parts = || outline.rules.iter().flat_map(|rule| &rule.parts);
    let has_bar =
        parts().any(|it| it.body.arrow == "|" || it.body.units.iter().any(|it| it.is('|')));
    let doubts = Doubts {
        vocabulary,
        options,
        lowercase_names: vocabulary.nonterminals.iter().map(|name| name.to_lowercase()).collect(),
        has_capitals: vocabulary.nonterminals.iter().any(|it| it.starts_with(char::is_uppercase)),
        has_epsilon: productions.iter().any(|production| production.right.is_empty()),
        has_separator: has_bar || options.separator.is_some(),
        start: outline.start.as_deref().unwrap_or(productions[0].left),
    };
    for production in productions {
        for (at, item) in production.right.iter().enumerate() {
            if item.role == Role::Terminal
                && let Some(kind) = doubts.about_terminal(production, at)
            {
                notices.add(production.line, kind(item.name.to_owned()));
            }
        }
    }
    if let Some(notice) = wrapping(productions).or_else(|| ebnf(productions)) {
        notices.add(notice.0, notice.1);
    }
    if outline.start.is_none() && has_other_root(productions) {
        notices.add(productions[0].line, NoticeKind::Start(doubts.start.to_owned()));
    }
}

struct Doubts<'a> {
    vocabulary: &'a Vocabulary<'a>,
    options: &'a Options,
    lowercase_names: HashSet<String>,
    has_capitals: bool,
    has_epsilon: bool,
    has_separator: bool,
    start: &'a str,
}

impl Doubts<'_> {
    fn about_terminal(
        &self,
        production: &Production<'_>,
        at: usize,
    ) -> Option<fn(String) -> NoticeKind> {
        let name = production.right[at].name;
        let is_alone = production.right.len() == 1;
        let is_last = at + 1 == production.right.len();
        let is_empty_like = KEYBOARD_EPSILONS.contains(&name)
            || !self.has_epsilon && RARER_EPSILONS.contains(&name);
        let ends_start_rule = is_last && !is_alone && production.left == self.start;
        let is_comment = ["//", "/*", "#"].contains(&name) && at > 0 && !is_last;
        let has_punctuation = name.contains(|c| !is_name_char(c) && c != '-');
        let is_mixed =
            has_punctuation && name.contains(|c| is_name_char(c) || "()[]{},;|".contains(c));
        Some(match name {
            _ if is_alone && is_empty_like && self.options.epsilon.is_none() => {
                NoticeKind::MaybeEpsilon
            }
            "/" if !self.has_separator => NoticeKind::MaybeSeparator,
            "#" | "⊣" if ends_start_rule && self.options.end_marker.is_none() => {
                NoticeKind::MaybeEndMarker
            }
            "..." | "…" | "a-z" | "A-Z" | "0-9" => NoticeKind::MaybeRemark,
            _ if is_comment => NoticeKind::MaybeRemark,
            _ if self.vocabulary.nonterminals.contains(name) => NoticeKind::Unbracketed,
            _ if self.looks_like_nonterminal(name) => NoticeKind::NoRule,
            _ if is_mixed && name.chars().nth(1).is_some() => NoticeKind::Whole,
            _ => return None,
        })
    }

    fn looks_like_nonterminal(&self, name: &str) -> bool {
        // `NUMBER` beside `number` is a token, and `a` beside `A` a letter; `Expr` is a slip.
        let differs_in_case = !is_short(name)
            && name.contains(char::is_lowercase)
            && name.contains(char::is_uppercase)
            && self.lowercase_names.contains(&name.to_lowercase());
        name.starts_with(is_name_char) && name.ends_with('\'')
            || self.has_capitals && is_short(name) && name.starts_with(char::is_uppercase)
            || differs_in_case
    }
}

/// Brackets around every right side, as in the listings of some programs: `S -> [a A]`.
fn wrapping(productions: &[Production<'_>]) -> Option<(usize, NoticeKind)> {
    let (open, _) = BRACKETS.into_iter().find(|&(open, close)| {
        productions.chunk_by(|a, b| a.line == b.line).all(|line| {
            let first = line[0].right.first();
            let last = line[line.len() - 1].right.last();
            first.is_some_and(|it| it.role == Role::Terminal && it.name.starts_with(open))
                && last.is_some_and(|it| it.role == Role::Terminal && it.name.ends_with(close))
        })
    })?;
    Some((productions[0].line, NoticeKind::Wrapped(open.to_owned())))
}

/// The first sign of EBNF: `{ + T }`, `[ else S ]`, `( a | b )`, `( , x )*` or `stmt*`.
fn ebnf(productions: &[Production<'_>]) -> Option<(usize, NoticeKind)> {
    let has = |items: &[Item<'_>], name| items.iter().any(|item| item.is(name));
    productions.iter().enumerate().find_map(|(index, production)| {
        let right = &production.right[..];
        let next = productions.get(index + 1).filter(|it| it.line == production.line);
        let bracket = BRACKETS.into_iter().find_map(|(open, close)| {
            let at = right.iter().position(|item| item.is(open))?;
            let inside = &right[at + 1..];
            let is_ebnf = match inside.iter().position(|item| item.is(close)) {
                None => {
                    !inside.is_empty()
                        && next.is_some_and(|it| has(&it.right, close) && !has(&it.right, open))
                }
                // `S -> [ S ] S` is a grammar of brackets.
                Some(len) => {
                    open != "(" && len > 0 && (at > 0 || inside[0].name != production.left)
                }
            };
            is_ebnf.then_some(open)
        });
        let is_repeat = |item: &Item<'_>| ["*", "+", "?"].iter().any(|it| item.is(it));
        let repeat = || match right {
            // `E -> E E +` is postfix notation, and `R -> R *` a regular expression.
            [first, ..] if first.name == production.left => None,
            [.., operand, last]
                if is_repeat(last) && (operand.is(")") || operand.role != Role::Terminal) =>
            {
                Some(last.name)
            }
            _ => right
                .windows(2)
                .find(|pair| pair[0].is(")") && is_repeat(&pair[1]))
                .map(|pair| pair[1].name),
        };
        Some((production.line, NoticeKind::MaybeEbnf(bracket.or_else(repeat)?.to_owned())))
    })
}

/// Whether another nonterminal that nothing uses, itself aside, could be the start symbol.
fn has_other_root(productions: &[Production<'_>]) -> bool {
    let used: HashSet<_> = (productions.iter())
        .flat_map(|it| it.right.iter().filter(|item| item.name != it.left))
        .filter(|item| item.role == Role::Nonterminal)
        .map(|item| item.name)
        .collect();
    productions.iter().any(|it| it.left != productions[0].left && !used.contains(it.left))
}
