//! Finds the arrow of a text that uses none of the usual ones.
//!
//! `=`, `>` and `-` are common terminals, and also stand in headings. So one of them is the arrow
//! only if no line has a usual arrow, and it gives more rules than a colon does.
//!
//! ```text
//! N = {S, T}        a heading, which does not count
//! S > a T           two rules with `>`, so that is the arrow
//! T > b = c
//! ```

use std::collections::{BTreeMap, HashSet};

use super::labels::is_symbol_list;
use super::shape::{BLANK_ARROW, Marks, Shape, split_name};
use crate::textbook::scan::{Line, last_char, scan, split_while, text_of, trim};
use crate::textbook::spelling::{is_name_char, opens_name};
use crate::textbook::{Dialect, Input, Options};

/// The most lines of lists, counts and start symbols above rules that have no arrow.
const MAX_LIST_LINES: usize = 5;

pub(super) fn choose<'a>(lines: &[Line<'_>], dialect: Dialect, options: &'a Options) -> Marks<'a> {
    let has_semicolons = lines.iter().any(|line| last_char(&line.units) == Some(';'));
    let has_spaced_names = dialect == Dialect::Ebnf && has_semicolons;
    let marks = Marks { arrow: None, separator: options.separator.as_deref(), has_spaced_names };
    let arrow = match options.arrow.as_deref().map(str::trim) {
        Some("") => Some(BLANK_ARROW),
        chosen => chosen.or_else(|| unusual_arrow(lines, marks)),
    };
    Marks { arrow, ..marks }
}

fn unusual_arrow(lines: &[Line<'_>], marks: Marks<'_>) -> Option<&'static str> {
    let mut colon_rules = 0;
    for line in lines {
        match marks.shape(&line.units) {
            Shape::Rule(_, body) | Shape::Arrow(body) if !body.has_colon() => return None,
            Shape::Rule(name, _) if name.is_label() => {}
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

/// How many lines are rules with the arrow in `marks`. Gives 0 if that mark is clearly no arrow.
fn count_rules(lines: &[Line<'_>], marks: Marks<'_>) -> usize {
    let (mut rules, mut with_longer_arrow) = (0, 0);
    let (mut lefts, mut other_first_words) = (HashSet::new(), Vec::new());
    for line in lines {
        let body = match marks.shape(&line.units) {
            Shape::Rule(name, body) if !is_symbol_list(&name, &body) => {
                lefts.insert(name.text);
                body
            }
            Shape::Arrow(body) => body,
            Shape::Other if line.indent() == 0 => {
                other_first_words.extend(split_name(trim(&line.units)).map(|(name, _)| name.text));
                continue;
            }
            _ => continue,
        };
        if Some(body.arrow) == marks.arrow {
            rules += 1;
            // In `S == a` and `S - > a`, the mark is only the start of the arrow.
            let is_longer = trim(body.units).first().is_some_and(|unit| unit.is('>'))
                || body.units.first().is_some_and(|unit| unit.is_in("=-"));
            with_longer_arrow += usize::from(is_longer);
        }
    }
    // The lines `E T X`, `X + T X` and `X - T X` have no arrows, and their `-` is a terminal.
    let is_terminal =
        other_first_words.len() >= rules && other_first_words.iter().any(|it| lefts.contains(it));
    if is_terminal || with_longer_arrow == rules { 0 } else { rules }
}

/// What may be the arrow of a text in which the reader found no rule: the punctuation that follows
/// the first name in most lines, or else a blank.
pub fn guess_arrow(text: &str) -> Option<String> {
    let options = Options::default();
    let (lines, _) = scan(&Input::new(text, &options), Dialect::Bnf).ok()?;
    if Marks::default().shapes(&lines).iter().any(Shape::is_arrow_rule) {
        return None;
    }
    let mut counts = BTreeMap::<String, usize>::new();
    for line in &lines {
        let Some((_, rest @ [_, ..])) = split_name(trim(&line.units)) else { continue };
        let is_mark = |c: char| !is_name_char(c) && !" ()[]{}|".contains(c);
        let (mark, after) = split_while(trim(rest), is_mark);
        let mut mark = text_of(mark);
        if after.first().is_some_and(|next| next.continues_name()) {
            mark.truncate(mark.trim_end_matches(opens_name).len());
        }
        *counts.entry(mark).or_default() += 1;
    }
    let total: usize = counts.values().sum();
    let (mark, count) = counts.into_iter().max_by_key(|&(_, count)| count)?;
    Some(if mark.is_empty() || 2 * count <= total { BLANK_ARROW.to_owned() } else { mark })
}

/// Drops the lists of symbols above rules that have no arrow, where they look just like rules:
///
/// ```text
/// S T       the nonterminals: exactly the first words of the rules
/// x y z     the terminals: none of those words
/// S xT
/// T yT|z
/// ```
pub(super) fn drop_symbol_lists(input: &Input<'_>, lines: &mut Vec<Line<'_>>) {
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
    lines.drain(..count).for_each(|line| line.pass_over(input));
}
