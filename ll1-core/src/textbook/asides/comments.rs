//! Finds the likely comments in right sides.
//!
//! Every mark that starts a comment in some language is a terminal in another. So the words after
//! it decide: those of a comment are mostly *new*, which means that the grammar has no other use
//! for them.
//!
//! ```text
//! A -> a -- the rest      a comment          E -> E -- id | id     an operator
//! A -> ε # empty          a comment          S -> # S #            terminals
//! ```

use std::collections::HashSet;
use std::ops::Range;

use crate::textbook::NoticeKind;
use crate::textbook::rules::Outline;
use crate::textbook::scan::{
    self, Unit, UnitKind, lookahead, span_of, strip_prefix, text_of, trim, up_to_bar, words,
};
use crate::textbook::spelling::{
    is_epsilon, is_name_char, is_word_for_empty, is_word_for_name, is_word_for_value, is_wordlike,
    is_yacc_word_for_empty,
};

/// What may open a comment that goes on to the end of the line.
const LINE_MARKS: [&str; 4] = ["#", "--", "%", ";"];

/// What may open another comment, and what closes that.
const DELIMITERS: [(&str, &str); 3] = [("(*", "*)"), ("/*", "*/"), ("(", ")")];

/// The most units in a spelling of ε, with a blank on each side.
const MAX_EPSILON_LEN: usize = 9;

/// What the alternative has before a mark.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Before {
    Nothing,
    Epsilon,
    Symbols,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Evidence {
    /// It counts as a comment only if the same mark starts a `Strong` one somewhere in the text.
    Weak,
    /// It looks like a comment by itself, as `# the empty string` does.
    Strong,
}

struct Comment {
    mark: String,
    span: Range<usize>,
    evidence: Evidence,
}

/// Gives the bytes of each likely comment. Those with the same mark share one doubt.
pub(super) fn find(
    Outline { input, names, .. }: &Outline<'_>,
    lines: &[&[Unit]],
) -> Vec<Range<usize>> {
    let used = lines.iter().flat_map(|units| words(before_marks(units))).collect();
    let finder = Finder { names, used };
    let comments: Vec<_> = lines.iter().flat_map(|units| finder.comments(units)).collect();
    let strong = comments.iter().filter(|comment| comment.evidence == Evidence::Strong);
    let marks: HashSet<_> = strong.map(|comment| &comment.mark).collect();
    let mut found = Vec::<Range<usize>>::new();
    for Comment { mark, span, .. } in &comments {
        if marks.contains(mark) && found.last().is_none_or(|last| last.end <= span.start) {
            let kind = NoticeKind::MaybeComment(mark.clone());
            input.add_surplus(input.line_at(span.start), kind, span.clone());
            found.push(span.clone());
        }
    }
    found
}

/// The mark with which the units start, and the one that closes it.
fn mark_at(units: &[Unit]) -> Option<(&'static str, Option<&'static str>)> {
    let delimiters = DELIMITERS.into_iter().map(|(opener, closer)| (opener, Some(closer)));
    let mut marks = LINE_MARKS.into_iter().map(|mark| (mark, None)).chain(delimiters);
    marks.find(|(mark, _)| strip_prefix(units, mark).is_some())
}

/// The part of a line before any mark but `(`. It cannot be in a comment.
fn before_marks(units: &[Unit]) -> &[Unit] {
    let may_open = |&at: &usize| mark_at(&units[at..]).is_some_and(|(mark, _)| mark != "(");
    &units[..(0..units.len()).find(may_open).unwrap_or(units.len())]
}

impl Before {
    fn of(units: &[Unit]) -> Self {
        match trim(units) {
            [] => Self::Nothing,
            _ if units.len() > MAX_EPSILON_LEN => Self::Symbols,
            [Unit { kind: UnitKind::Quoted(name), .. }] if !name.is_empty() => Self::Symbols,
            units => match text_of(units).as_str() {
                // `λ` also starts a function, so symbols may well follow it.
                word if word.is_empty() || is_epsilon(word) && word != "λ" => Self::Epsilon,
                _ => Self::Symbols,
            },
        }
    }
}

struct Finder<'a> {
    names: &'a HashSet<String>,
    /// The words that stand outside every possible comment somewhere.
    used: HashSet<String>,
}

impl Finder<'_> {
    fn comments(&self, line: &[Unit]) -> Vec<Comment> {
        let (mut found, mut alternative) = (Vec::new(), 0);
        for (at, unit) in line.iter().enumerate() {
            if unit.is('|') {
                alternative = at + 1;
            } else if !unit.is(' ') {
                let before = Before::of(&line[alternative..at]);
                let is_apart = at == alternative || line[at - 1].is(' ');
                if is_apart || before == Before::Epsilon && mark_at(&line[at..]).is_some() {
                    found.extend(self.comment(&line[at..], before));
                }
            }
        }
        found
    }

    /// The comment with which the rest of a line may start.
    fn comment(&self, rest: &[Unit], before: Before) -> Option<Comment> {
        let near = lookahead(rest);
        let Some((mark, closer)) = mark_at(near) else {
            // No symbol follows ε, so words there are a comment even without a mark: `ε the end`.
            let prose = (before == Before::Epsilon).then(|| up_to_bar(near));
            let span = span_of(trim(prose.filter(|units| self.is_prose(units))?))?;
            let mark = text_of(near.split(|unit| unit.is(' ')).next()?);
            return Some(Comment { mark, span, evidence: Evidence::Strong });
        };
        let after = &near[mark.len()..];
        let (inside, whole) = match closer {
            Some(closer) => {
                let len = scan::find(after, closer)?;
                (&after[..len], &near[..mark.len() + len + closer.len()])
            }
            None => (up_to_bar(after), trim(rest)),
        };
        let evidence = self.evidence(mark, inside, before)?;
        Some(Comment { mark: mark.to_owned(), span: span_of(whole)?, evidence })
    }

    /// Whether the units have a word of some human language that is not a nonterminal.
    fn is_prose(&self, units: &[Unit]) -> bool {
        words(units).any(|word| is_wordlike(&word) && !self.names.contains(&word))
    }

    /// How much the units after a mark look like the inside of a comment.
    fn evidence(&self, mark: &str, inside: &[Unit], before: Before) -> Option<Evidence> {
        let words: Vec<_> = words(inside).collect();
        let first = words.first()?;
        let is_apart = inside[0].is(' ');
        let terminals = || words.iter().filter(|word| !self.names.contains(*word));
        let is_only_words = terminals().count() == words.len()
            && inside.iter().all(|unit| unit.is_any(is_name_char) || unit.is_in(" ,"));
        let new = || terminals().filter(|word| !self.used.contains(*word));
        let is_mostly_new = 2 * new().count() >= words.len() && new().any(|word| is_wordlike(word));
        let for_empty = || terminals().filter(|word| is_word_for_empty(word) || *word == "none");
        // These stand for ε in a comment, but are keywords after a bracket or a semicolon.
        let is_keyword = |word: &str| ["lambda", "null", "nil"].contains(&&*word.to_lowercase());
        let says_empty = is_only_words && for_empty().any(|word| !is_keyword(word));
        let is_strong = match (mark, &words[..]) {
            // `%empty` and `/* empty */` are read as ε, and `#push` may be an action symbol.
            ("%", _) if !is_apart && first == "empty" => return None,
            ("#", _) if !is_apart => return None,
            ("/*", [only]) if before == Before::Nothing && is_yacc_word_for_empty(only) => {
                return None;
            }
            ("(", _) => {
                let is_remark = says_empty || before == Before::Epsilon && self.is_prose(inside);
                return is_remark.then_some(Evidence::Strong);
            }
            _ if before == Before::Epsilon => true,
            (";", _) => {
                let is_sentence = new().filter(|it| it.contains(char::is_lowercase)).count() > 2;
                says_empty || is_only_words && is_sentence
            }
            _ if for_empty().next().is_some() => true,
            // One word may as well be an operand, as in `E % number` and `-- text`.
            (_, [only]) => {
                let is_operand = is_word_for_name(only) || is_word_for_value(only);
                is_apart && is_mostly_new && before == Before::Symbols && !is_operand
            }
            _ => is_apart && is_mostly_new,
        };
        let is_weak = if mark == ";" { is_only_words && is_mostly_new } else { new().count() > 0 };
        is_strong.then_some(Evidence::Strong).or(is_weak.then_some(Evidence::Weak))
    }
}
