//! Finds the arrow of a text that uses none of the usual ones.
//!
//! `=`, `>` and `-` are common terminals, and also stand in headings such as `N = {S, A}`. So one
//! of them is the arrow only in a text that has no better candidate.

use std::collections::{BTreeMap, HashSet};

use super::line::{self, Marks, Shape};
use super::preamble::{is_label, is_symbol_list};
use super::scan::scan;
use super::spelling::{is_colon, is_name_char, opens_name};
use super::unit::{Line, split_while, text_of, trim};
use crate::textbook::message::{NoticeKind, Notices};
use crate::textbook::{Dialect, Options};

/// The arrow of rules whose first word is their left side.
pub(crate) const BLANK: &str = " ";

/// The most lines of lists, counts and start symbols above rules that have no arrow.
const MAX_LIST_LINES: usize = 5;

pub(crate) fn choose<'a>(lines: &[Line<'_>], dialect: Dialect, options: &'a Options) -> Marks<'a> {
    let ends_with_semicolon =
        |line: &Line<'_>| trim(&line.units).last().is_some_and(|unit| unit.is(';'));
    let mut marks = Marks {
        arrow: None,
        separator: options.separator.as_deref(),
        has_spaced_names: dialect == Dialect::Ebnf && lines.iter().any(ends_with_semicolon),
    };
    marks.arrow = match options.arrow.as_deref().map(str::trim) {
        Some("") => Some(BLANK),
        Some(arrow) => Some(arrow),
        None => unusual_arrow(lines, marks),
    };
    marks
}

fn unusual_arrow(lines: &[Line<'_>], marks: Marks<'_>) -> Option<&'static str> {
    let mut colon_rules = 0;
    for line in lines {
        match line::shape(&line.units, marks) {
            Shape::Rule(_, body) | Shape::Arrow(body) if !is_colon(body.arrow) => return None,
            Shape::Rule(name, _) if is_label(&name.text) => {}
            Shape::Rule(..) | Shape::Arrow(_) => colon_rules += 1,
            _ => {}
        }
    }
    // If two marks give as many rules, the later one in this list is the arrow.
    let counts = ["-", ">", "＝", "="]
        .map(|arrow| (count_rules(lines, Marks { arrow: Some(arrow), ..marks }), arrow));
    let (rules, arrow) = counts.into_iter().max_by_key(|&(rules, _)| rules)?;
    (rules > colon_rules).then_some(arrow)
}

/// How many lines are rules with the arrow in `marks`. It is none if that is plainly no arrow.
fn count_rules(lines: &[Line<'_>], marks: Marks<'_>) -> usize {
    let (mut rules, mut with_longer_arrow) = (0, 0);
    let (mut lefts, mut other_first_words) = (HashSet::new(), Vec::new());
    for line in lines {
        let body = match line::shape(&line.units, marks) {
            Shape::Rule(name, body) if !is_symbol_list(&name, &body) => {
                lefts.insert(name.text);
                body
            }
            Shape::Arrow(body) => body,
            Shape::Other if line.indent() == 0 => {
                other_first_words.extend(line::name(trim(&line.units)).map(|(name, _)| name.text));
                continue;
            }
            _ => continue,
        };
        if Some(body.arrow) == marks.arrow {
            rules += 1;
            // `S == a` and `S - > a` have other arrows.
            let goes_on = trim(body.units).first().is_some_and(|it| it.is('>'))
                || body.units.first().is_some_and(|it| it.is('=') || it.is('-'));
            with_longer_arrow += usize::from(goes_on);
        }
    }
    // Among `E T X`, `X + T X` and `X - T X`, the `-` is a terminal.
    let is_terminal =
        other_first_words.len() >= rules && other_first_words.iter().any(|it| lefts.contains(it));
    if is_terminal || with_longer_arrow == rules { 0 } else { rules }
}

/// What may be the arrow of a text in which the reader found no rule: the punctuation that follows
/// the first name in most lines, or else a blank.
pub fn guess_arrow(text: &str) -> Option<String> {
    let lines = scan(text, Dialect::Bnf).ok()?.lines;
    let mut counts = BTreeMap::<String, usize>::new();
    let mut candidates = 0;
    for line in &lines {
        if matches!(line::shape(&line.units, Marks::default()), Shape::Rule(_, body) if !is_colon(body.arrow))
        {
            return None;
        }
        let Some((_, rest @ [_, ..])) = line::name(trim(&line.units)) else { continue };
        let after = trim(rest);
        let is_mark = |c: char| c != ' ' && !is_name_char(c) && !"()[]{}|".contains(c);
        let mut mark = text_of(split_while(after, is_mark).0);
        if after.get(mark.chars().count()).is_some_and(|next| next.continues_name()) {
            mark.truncate(mark.trim_end_matches(opens_name).len());
        }
        candidates += 1;
        *counts.entry(mark).or_default() += 1;
    }
    let (mark, count) = counts.into_iter().max_by_key(|&(_, count)| count)?;
    Some(if mark.is_empty() || 2 * count <= candidates { BLANK.to_owned() } else { mark })
}

/// Drops the lists of symbols above rules that have no arrow, where they look just like rules:
///
/// ```text
/// S T       the nonterminals: exactly the first words of the rules
/// x y z     the terminals: none of them
/// S xT
/// T yT|z
/// ```
pub(crate) fn drop_symbol_lists(lines: &mut Vec<Line<'_>>, notices: &mut Notices) {
    fn words<'a>(line: &Line<'a>) -> impl Iterator<Item = &'a str> {
        line.text.split(|c: char| c.is_whitespace() || c == ',').filter(|word| !word.is_empty())
    }
    let are_lists = |&count: &usize| {
        let (above, rules) = lines.split_at(count);
        let lefts: HashSet<_> = rules.iter().filter_map(|line| words(line).next()).collect();
        let lists: Vec<HashSet<_>> = above.iter().map(|line| words(line).collect()).collect();
        let is_of_terminals = |list: &HashSet<_>| list.is_disjoint(&lefts);
        lists.contains(&lefts)
            && lists.iter().any(is_of_terminals)
            && lists.iter().all(|list| *list == lefts || list.len() == 1 || is_of_terminals(list))
    };
    let count = (2..lines.len().min(MAX_LIST_LINES + 1)).find(are_lists).unwrap_or(0);
    for line in lines.drain(..count) {
        notices.add(line.number, NoticeKind::PassedOver(line.excerpt()));
    }
}
