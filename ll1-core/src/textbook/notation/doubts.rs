//! Looks over the productions for terminals that the author may not have meant as terminals.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::asides::Asides;
use super::outline::{Outline, Rule};
use super::spelling::{is_name_char, is_short, is_word_for_empty};
use super::symbols::Production;
use super::words::{Item, Role, Vocabulary};
use crate::textbook::message::{Doubt, NoticeKind, Notices};
use crate::textbook::options::Setting;
use crate::textbook::reading::BracketId;
use crate::textbook::{Options, Spacing};

const BRACKETS: [(&str, &str); 3] = [("(", ")"), ("[", "]"), ("{", "}")];

/// What stands for ε on a keyboard without it.
const KEYBOARD_EPSILONS: [&str; 5] = ["e", "#", "$", "@", "^"];

/// The same, but doubted only in a grammar with no ε. A legacy code page saves ε as `?`.
const RARER_EPSILONS: [&str; 10] = ["?", "∈", "€", "∊", "Λ", "∅", "Ø", "φ", "ϕ", "~"];

/// With what action symbols start, as in `#push` and `@emit`.
const ACTION_PREFIXES: [char; 2] = ['#', '@'];

pub(crate) fn raise(
    text: &str,
    productions: &[Production<'_>],
    outline: &Outline<'_>,
    vocabulary: &Vocabulary<'_>,
    asides: &Asides,
    options: &Options,
    notices: &mut Notices,
) {
    let doubts = Doubts::new(productions, outline, vocabulary, options);
    let may_be_ebnf = notices.has(|kind| matches!(kind, NoticeKind::MaybeEbnf(_)));
    for production in productions {
        let mut has_remark = false;
        for (at, item) in production.right.iter().enumerate() {
            if item.role != Role::Terminal {
                continue;
            }
            let Some(kind) = doubts.about_terminal(production, at) else { continue };
            let kind = kind(item.name.to_owned());
            // Words such as `[else` and `id+` are one doubt, which has its notice already.
            if may_be_ebnf
                && matches!(kind, NoticeKind::Whole(_))
                && item.name.contains(|c| "()[]{}*+?".contains(c))
            {
                continue;
            }
            let is_about_aside = matches!(kind, NoticeKind::Whole(_)) || is_comment_mark(item.name);
            if is_about_aside && asides.overlap(&production.span) {
                continue;
            }
            match doubts.unusual_doubt(&kind) {
                Some(doubt) => notices.add_with(production.line, kind, doubt),
                None if !matches!(kind, NoticeKind::MaybeComment(_)) => {
                    notices.add(production.line, kind);
                }
                None if has_remark => {}
                None => {
                    has_remark = true;
                    let remark = remark(text, production.span.clone(), item.name);
                    notices.add_surplus(production.line, kind, remark);
                }
            }
        }
    }
    note_wrapping(text, productions, notices);
    note_longer_arrow(&outline.rules, notices);
    if let Some(other) = other_root(productions).filter(|_| outline.start.is_none()) {
        let doubt = Doubt::Setting(Setting::Start(other.to_owned()));
        notices.add_with(productions[0].line, NoticeKind::Start(doubts.start.to_owned()), doubt);
    }
}

fn is_comment_mark(name: &str) -> bool {
    matches!(name, "//" | "/*" | "#")
}

/// The bytes of a right side from the mark that may start a comment.
fn remark(text: &str, right: Range<usize>, mark: &str) -> Range<usize> {
    let start = right.start + text[right.clone()].find(mark).unwrap_or(0);
    let closed = text[start..right.end].find("*/").filter(|_| mark == "/*");
    start..closed.map_or(right.end, |at| start + at + 2)
}

/// A rule, or a bracket in it.
type Choice<'a> = (&'a str, Option<BracketId>);

struct Doubts<'a> {
    vocabulary: &'a Vocabulary<'a>,
    options: &'a Options,
    lowercase_names: HashSet<String>,
    /// The terminals that stand beside another symbol somewhere.
    accompanied: HashSet<&'a str>,
    /// The choices that have a name or several symbols in some alternative, unlike `op -> + | !`.
    more_than_operators: HashSet<Choice<'a>>,
    /// How many alternatives of each choice are one common operator.
    operator_counts: HashMap<Choice<'a>, usize>,
    /// The brackets that may be empty as they are, and so have no need of a sign for ε.
    optional_brackets: HashSet<BracketId>,
    has_capitals: bool,
    has_short_names: bool,
    has_epsilon: bool,
    has_separator: bool,
    /// Whether a nonterminal has several rules, and `*` is a terminal: `/` then divides.
    has_arithmetic_by_line: bool,
    start: &'a str,
}

impl<'a> Doubts<'a> {
    fn new(
        productions: &[Production<'a>],
        outline: &'a Outline<'_>,
        vocabulary: &'a Vocabulary<'a>,
        options: &'a Options,
    ) -> Self {
        let mut parts = outline.rules.iter().flat_map(|rule| &rule.parts);
        let has_bar =
            parts.any(|it| it.body.arrow == "|" || it.body.units.iter().any(|it| it.is('|')));
        let names = || vocabulary.nonterminals.iter();
        let longer = || productions.iter().filter(|it| it.right.len() > 1);
        let is_operator =
            |it: &&Production<'_>| matches!(it.right[..], [only] if is_punctuation(only.name));
        let accompanied: HashSet<_> = longer().flat_map(|it| &it.right).map(|it| it.name).collect();
        let mut operator_counts = HashMap::new();
        for it in productions.iter().filter(is_operator) {
            *operator_counts.entry((it.left, it.bracket)).or_default() +=
                usize::from(it.right[0].name.contains(is_common_terminal));
        }
        Self {
            operator_counts,
            vocabulary,
            options,
            lowercase_names: names().map(|name| name.to_lowercase()).collect(),
            more_than_operators: productions
                .iter()
                .filter(|it| !is_operator(it))
                .map(|it| (it.left, it.bracket))
                .collect(),
            optional_brackets: productions
                .iter()
                .filter(|it| it.right.is_empty())
                .filter_map(|it| it.bracket)
                .collect(),
            has_capitals: names().any(|name| name.starts_with(char::is_uppercase)),
            has_short_names: names().all(|name| is_short(name)),
            has_epsilon: productions.iter().any(|it| it.right.is_empty() && it.bracket.is_none()),
            has_separator: has_bar || options.separator.is_some(),
            has_arithmetic_by_line: outline.rules.len() > names().len()
                && accompanied.contains("*"),
            accompanied,
            start: outline.start.as_deref().unwrap_or(productions[0].left),
        }
    }

    fn about_terminal(
        &self,
        production: &Production<'_>,
        at: usize,
    ) -> Option<fn(String) -> NoticeKind> {
        let name = production.right[at].name;
        let is_alone = production.right.len() == 1;
        let is_last = at + 1 == production.right.len();
        let ends_start_rule = is_last && !is_alone && production.left == self.start;
        let is_comment = is_comment_mark(name) && at > 0 && !is_last;
        let has_punctuation = name.contains(|c| !is_name_char(c) && c != '-');
        let is_mixed =
            has_punctuation && name.contains(|c| is_name_char(c) || "()[]{},;|".contains(c));
        let is_action =
            name.strip_prefix(ACTION_PREFIXES).is_some_and(|it| it.starts_with(is_name_char));
        Some(match name {
            _ if is_alone && self.may_be_epsilon(name, production) => NoticeKind::MaybeEpsilon,
            "/" if !self.has_separator => NoticeKind::MaybeSeparator,
            "#" | "⊣" if ends_start_rule && self.options.end_marker.is_none() => {
                NoticeKind::MaybeEndMarker
            }
            "..." | "…" | "a-z" | "A-Z" | "0-9" => NoticeKind::MaybeRange,
            _ if is_comment => NoticeKind::MaybeComment,
            _ if is_action => NoticeKind::MaybeAction,
            _ if self.vocabulary.nonterminals.contains(name) => NoticeKind::Unbracketed,
            _ if self.looks_like_nonterminal(name) => NoticeKind::NoRule,
            _ if is_mixed && name.chars().nth(1).is_some() => NoticeKind::Whole,
            _ => return None,
        })
    }

    /// Whether a terminal that is a whole alternative may stand for ε.
    fn may_be_epsilon(&self, name: &str, production: &Production<'_>) -> bool {
        let choice = (production.left, production.bracket);
        // People take any sign that their grammar has no other use for.
        let is_spare_sign = is_punctuation(name)
            && name.chars().count() == 1
            && !name.contains(is_common_terminal)
            && !self.accompanied.contains(name)
            && self.more_than_operators.contains(&choice)
            && self.operator_counts.get(&choice).is_none_or(|&count| count < 3);
        let is_rare = RARER_EPSILONS.contains(&name) || is_word_for_empty(name) || is_spare_sign;
        self.options.epsilon.is_none()
            && !production.bracket.is_some_and(|it| self.optional_brackets.contains(&it))
            && (KEYBOARD_EPSILONS.contains(&name) || is_rare && !self.has_epsilon)
    }

    /// The doubt, where the rest of the grammar makes it differ from the usual one for its kind.
    fn unusual_doubt(&self, kind: &NoticeKind) -> Option<Doubt> {
        Some(match kind {
            NoticeKind::MaybeEpsilon(name) if name == "e" && self.has_epsilon => Doubt::None,
            NoticeKind::MaybeSeparator(_)
                if self.has_arithmetic_by_line || !self.accompanied.contains("/") =>
            {
                Doubt::None
            }
            NoticeKind::Whole(name)
                if self.has_short_names && self.options.spacing.is_none() && name != "||" =>
            {
                Doubt::Setting(Setting::Spacing(Spacing::Glued))
            }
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

/// Whether it is an operator or a mark that most languages have, in any of its widths.
fn is_common_terminal(c: char) -> bool {
    "+-*/=<>()[]{},;.:＋－＊／＝＜＞（）［］｛｝，；．：−×÷≤≥≠".contains(c)
}

fn is_punctuation(name: &str) -> bool {
    !name.is_empty() && !name.contains(char::is_alphanumeric)
}

/// Brackets around every right side, as in the listings of some programs: `S -> [a A]`.
fn note_wrapping(text: &str, productions: &[Production<'_>], notices: &mut Notices) {
    let lines =
        || productions.chunk_by(|a, b| a.line == b.line).map(|it| (&it[0], &it[it.len() - 1]));
    let is_bare = |item: &&Item<'_>| item.role == Role::Terminal;
    let Some((open, close)) = BRACKETS.into_iter().find(|&(open, close)| {
        lines().all(|(first, last)| {
            first.right.first().filter(is_bare).is_some_and(|it| it.name.starts_with(open))
                && last.right.last().filter(is_bare).is_some_and(|it| it.name.ends_with(close))
        })
    }) else {
        return;
    };
    let places = lines().flat_map(|(first, last)| {
        let opener = text[first.span.clone()].find(open).map(|at| first.span.start + at);
        let closer = text[last.span.clone()].rfind(close).map(|at| last.span.start + at);
        opener.into_iter().chain(closer).map(|at| at..at + 1)
    });
    let doubt = Doubt::Surplus(places.collect());
    notices.add_with(productions[0].line, NoticeKind::Wrapped(open.to_owned()), doubt);
}

/// A mark that clings to every arrow, as in `S :- a` and `S ->> a`.
fn note_longer_arrow(rules: &[Rule<'_>], notices: &mut Notices) {
    let clinging = |rule: &Rule<'_>| rule.parts[0].body.units.first()?.char();
    let first = &rules[0].parts[0];
    if let Some(mark @ (':' | '-' | '=' | '>')) = clinging(&rules[0])
        && rules.len() > 1
        && rules.iter().all(|rule| clinging(rule) == Some(mark))
    {
        let doubt = Doubt::Setting(Setting::Arrow(format!("{}{mark}", first.body.arrow)));
        notices.add_with(first.line.number, NoticeKind::MaybeArrow(mark.to_string()), doubt);
    }
}

/// A nonterminal other than the first that nothing else uses, and so could be the start symbol.
fn other_root<'a>(productions: &[Production<'a>]) -> Option<&'a str> {
    let used: HashSet<_> = (productions.iter())
        .flat_map(|it| it.right.iter().filter(|item| item.name != it.left))
        .filter(|item| item.role == Role::Nonterminal)
        .map(|item| item.name)
        .collect();
    productions.iter().map(|it| it.left).find(|&it| it != productions[0].left && !used.contains(it))
}
