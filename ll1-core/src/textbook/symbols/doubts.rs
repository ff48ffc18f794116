//! Looks over the finished productions for terminals that the author may have meant as something
//! else.
//!
//! ```text
//! S -> a S / b       `/` may separate alternatives
//! S -> a S | @       `@` may be ε
//! S -> a B           `B` may be a nonterminal whose rule is missing
//! S -> [a S b]       the brackets may be no part of the language
//! ```

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use crate::textbook::asides::Asides;
use crate::textbook::rules::{Outline, Rule};
use crate::textbook::scan::has_bar;
use crate::textbook::spelling::{is_name_char, is_short, is_word_for_empty};
use crate::textbook::{
    BracketId, Doubt, Input, Item, NoticeKind, Production, Role, Setting, Spacing,
};

const BRACKETS: [(char, char); 3] = [('(', ')'), ('[', ']'), ('{', '}')];

/// What people type for ε on a keyboard without it.
const KEYBOARD_EPSILONS: [&str; 5] = ["e", "#", "$", "@", "^"];

/// Rarer substitutes, which are doubted only in a grammar with no ε. A legacy code page saves ε as
/// `?`.
const RARER_EPSILONS: [&str; 10] = ["?", "∈", "€", "∊", "Λ", "∅", "Ø", "φ", "ϕ", "~"];

/// The operators and other marks that most languages have, in both widths.
const COMMON_MARKS: &str = "+-*/=<>()[]{},;.:＋－＊／＝＜＞（）［］｛｝，；．：−×÷≤≥≠";

pub(super) fn raise(outline: &Outline<'_>, productions: &[Production<'_>], asides: &Asides<'_>) {
    let facts = Facts::gather(outline, productions);
    for production in productions {
        facts.doubt_terminals(production, asides.overlap(&production.span));
    }
    doubt_wrapping(outline.input, productions);
    doubt_arrow(outline);
    if let Some(other) = other_root(productions).filter(|_| outline.named_start.is_none()) {
        let line = outline.input.line_at(productions[0].span.start);
        let doubt = Doubt::Setting(Setting::Start(other.to_owned()));
        outline.input.add_doubt(line, NoticeKind::Start(outline.start().to_owned()), doubt);
    }
}

/// What the productions of one rule, or of one bracket in it, are like.
#[derive(Default)]
struct Choice {
    /// Whether some production is more than one mark, unlike all those of `op -> + | !`.
    has_more_than_marks: bool,
    /// How many productions are one of the [`COMMON_MARKS`].
    common_marks: usize,
    has_empty: bool,
}

/// What the whole grammar shows.
struct Facts<'a> {
    outline: &'a Outline<'a>,
    choices: HashMap<(&'a str, Option<BracketId>), Choice>,
    lowercase_names: HashSet<String>,
    /// The symbols that stand beside another symbol somewhere.
    accompanied: HashSet<&'a str>,
    has_capitals: bool,
    has_short_names: bool,
    has_epsilon: bool,
    has_separator: bool,
    /// Whether the text already has the doubt that it may be EBNF.
    may_be_ebnf: bool,
}

impl<'a> Facts<'a> {
    fn gather(outline: &'a Outline<'a>, productions: &[Production<'a>]) -> Self {
        let Outline { input, rules, names, .. } = outline;
        let (mut choices, mut accompanied) = (HashMap::<_, Choice>::new(), HashSet::new());
        for Production { left, bracket, right, .. } in productions {
            let choice = choices.entry((*left, *bracket)).or_default();
            choice.has_empty |= right.is_empty();
            match right[..] {
                [only] if is_mark(only.name) => {
                    choice.common_marks += usize::from(is_common(only.name))
                }
                _ => choice.has_more_than_marks = true,
            }
            accompanied.extend(right.iter().filter(|_| right.len() > 1).map(|item| item.name));
        }
        let mut lines = rules.iter().flat_map(|rule| &rule.lines);
        let has_bars = lines.any(|line| line.body.arrow == "|" || has_bar(line.body.units));
        Self {
            outline,
            choices,
            lowercase_names: names.iter().map(|name| name.to_lowercase()).collect(),
            accompanied,
            has_capitals: names.iter().any(|name| name.starts_with(char::is_uppercase)),
            has_short_names: names.iter().all(|name| is_short(name)),
            has_epsilon: productions.iter().any(|it| it.right.is_empty() && it.bracket.is_none()),
            has_separator: has_bars || input.options.separator.is_some(),
            may_be_ebnf: input
                .notices()
                .iter()
                .any(|it| matches!(it.kind, NoticeKind::MaybeEbnf(_))),
        }
    }

    fn doubt_terminals(&self, production: &Production<'_>, has_aside: bool) {
        use NoticeKind::*;
        let Outline { input, rules, names, .. } = self.outline;
        // With `*` as a terminal and several rules for one name, `/` more likely divides.
        let is_arithmetic = rules.len() > names.len() && self.accompanied.contains("*");
        let mut has_comment = false;
        for (at, &Item { name, .. }) in production.right.iter().enumerate() {
            let Some(kind) = self.suspicion(production, at) else { continue };
            let doubt = match kind {
                // The doubt about EBNF covers words such as `[else` and `id+`.
                Whole(_) if self.may_be_ebnf && name.contains(|c| "()[]{}*+?".contains(c)) => {
                    continue;
                }
                _ if has_aside && (matches!(kind, Whole(_)) || is_comment_mark(name)) => continue,
                MaybeComment(_) if std::mem::replace(&mut has_comment, true) => continue,
                MaybeComment(_) => {
                    Doubt::Surplus(vec![comment(input.text, &production.span, name)])
                }
                MaybeEpsilon(_) if name == "e" && self.has_epsilon => Doubt::None,
                MaybeSeparator(_) if is_arithmetic || !self.accompanied.contains("/") => {
                    Doubt::None
                }
                Whole(_)
                    if self.has_short_names && input.options.spacing.is_none() && name != "||" =>
                {
                    Doubt::Setting(Setting::Spacing(Spacing::Glued))
                }
                _ => kind.default_doubt(),
            };
            input.add_doubt(input.line_at(production.span.start), kind, doubt);
        }
    }

    /// What else the symbol at an index may be, if it is a terminal only for want of a rule.
    fn suspicion(&self, production: &Production<'_>, at: usize) -> Option<NoticeKind> {
        let Item { name, role: Role::Terminal } = production.right[at] else { return None };
        let (is_first, is_last) = (at == 0, at + 1 == production.right.len());
        let ends_start_rule = is_last && !is_first && production.left == self.outline.start();
        let is_mixed = name.contains(|c| !is_name_char(c) && c != '-')
            && name.contains(|c| is_name_char(c) || "()[]{},;|".contains(c));
        // Action symbols look like `#push` or `@emit`.
        let is_action =
            name.strip_prefix(['#', '@']).is_some_and(|it| it.starts_with(is_name_char));
        let has_end_marker = self.outline.input.options.end_marker.is_some();
        let kind = match name {
            _ if is_first && is_last && self.may_be_epsilon(name, production) => {
                NoticeKind::MaybeEpsilon
            }
            "/" if !self.has_separator => NoticeKind::MaybeSeparator,
            "#" | "⊣" if ends_start_rule && !has_end_marker => NoticeKind::MaybeEndMarker,
            "..." | "…" | "a-z" | "A-Z" | "0-9" => NoticeKind::MaybeRange,
            _ if is_comment_mark(name) && !is_first && !is_last => NoticeKind::MaybeComment,
            _ if is_action => NoticeKind::MaybeAction,
            _ if self.outline.names.contains(name) => NoticeKind::Unbracketed,
            _ if self.looks_like_nonterminal(name) => NoticeKind::NoRule,
            _ if is_mixed && name.chars().nth(1).is_some() => NoticeKind::Whole,
            _ => return None,
        };
        Some(kind(name.to_owned()))
    }

    /// Whether a terminal that is a whole alternative may stand for ε.
    fn may_be_epsilon(&self, name: &str, production: &Production<'_>) -> bool {
        let choice = &self.choices[&(production.left, production.bracket)];
        // People take any sign that their grammar has no other use for, but not one in a list of
        // operators.
        let is_spare_sign = is_mark(name)
            && name.chars().count() == 1
            && !is_common(name)
            && !self.accompanied.contains(name)
            && choice.has_more_than_marks
            && choice.common_marks < 3;
        let is_rare = RARER_EPSILONS.contains(&name) || is_word_for_empty(name) || is_spare_sign;
        // An option or a repeat needs no sign for ε.
        let is_optional = production.bracket.is_some() && choice.has_empty;
        let is_substitute = KEYBOARD_EPSILONS.contains(&name) || is_rare && !self.has_epsilon;
        is_substitute && !is_optional && self.outline.input.options.epsilon.is_none()
    }

    fn looks_like_nonterminal(&self, name: &str) -> bool {
        // `NUMBER` beside `number` is a token, and `a` beside `A` a letter. `Expr` beside `expr` is
        // a typo.
        let differs_in_case = !is_short(name)
            && name.contains(char::is_lowercase)
            && name.contains(char::is_uppercase)
            && self.lowercase_names.contains(&name.to_lowercase());
        name.starts_with(is_name_char) && name.ends_with('\'')
            || self.has_capitals && is_short(name) && name.starts_with(char::is_uppercase)
            || differs_in_case
    }
}

fn is_mark(name: &str) -> bool {
    !name.is_empty() && !name.contains(char::is_alphanumeric)
}

fn is_common(mark: &str) -> bool {
    mark.contains(|c| COMMON_MARKS.contains(c))
}

fn is_comment_mark(name: &str) -> bool {
    matches!(name, "//" | "/*" | "#")
}

/// The bytes of the comment that `mark` would start in a right side.
fn comment(text: &str, right: &Range<usize>, mark: &str) -> Range<usize> {
    let start = right.start + text[right.clone()].find(mark).unwrap_or(0);
    let closer = text[start..right.end].find("*/").filter(|_| mark == "/*");
    start..closer.map_or(right.end, |at| start + at + 2)
}

/// Doubts brackets that enclose the right side in every line, as some programs print them:
/// `S -> [a A]`.
fn doubt_wrapping(input: &Input<'_>, productions: &[Production<'_>]) {
    let line_of = |production: &Production<'_>| input.line_at(production.span.start);
    let is_bare = |item: &&Item<'_>| item.role == Role::Terminal;
    let first = productions[0].right.first().and_then(|item| item.name.chars().next());
    let Some((open, close)) = BRACKETS.into_iter().find(|&(open, _)| Some(open) == first) else {
        return;
    };
    let mut offsets = Vec::new();
    for line in productions.chunk_by(|a, b| line_of(a) == line_of(b)) {
        let (first, last) = (&line[0], &line[line.len() - 1]);
        let ends = first.right.first().filter(is_bare).zip(last.right.last().filter(is_bare));
        if !ends
            .is_some_and(|(start, end)| start.name.starts_with(open) && end.name.ends_with(close))
        {
            return;
        }
        offsets.extend(input.text[first.span.clone()].find(open).map(|at| first.span.start + at));
        offsets.extend(input.text[last.span.clone()].rfind(close).map(|at| last.span.start + at));
    }
    let doubt = Doubt::Surplus(offsets.into_iter().map(|at| at..at + 1).collect());
    input.add_doubt(line_of(&productions[0]), NoticeKind::Wrapped(open.to_string()), doubt);
}

/// Doubts a mark that touches every arrow, and so may be a part of it, as in `S :- a` and
/// `S ->> a`.
fn doubt_arrow(outline @ Outline { input, rules, .. }: &Outline<'_>) {
    let touching = |rule: &Rule<'_>| rule.lines[0].body.units.first()?.char();
    if let Some(mark @ (':' | '-' | '=' | '>')) = touching(&rules[0])
        && rules.len() > 1
        && rules.iter().all(|rule| touching(rule) == Some(mark))
    {
        let doubt = Doubt::Setting(Setting::Arrow(format!("{}{mark}", outline.arrow())));
        input.add_doubt(rules[0].first_line().number, NoticeKind::MaybeArrow(mark.into()), doubt);
    }
}

/// A nonterminal other than the first that no other rule uses, and so could be the start symbol.
fn other_root<'a>(productions: &[Production<'a>]) -> Option<&'a str> {
    let mut used = HashSet::from([productions[0].left]);
    for Production { left, right, .. } in productions {
        let others =
            right.iter().filter(|item| item.role == Role::Nonterminal && item.name != *left);
        used.extend(others.map(|item| item.name));
    }
    productions.iter().map(|production| production.left).find(|left| !used.contains(left))
}
