//! Gathers lines into rules, and finds the start symbol where a line above or below names it.

use std::collections::HashSet;

use super::endings::drop_trailing_numbers;
use super::line::{self, Body, Name, Shape, Shaped, not_a_rule};
use super::preamble::{drop_labels, pass_over, starts_rules};
use super::spelling::{MAX_NAME_LEN, is_colon, normal_name};
use super::unit::{Line, Unit, trim};
use super::{Page, odd_arrows, trailer};
use crate::textbook::Options;
use crate::textbook::message::{NoticeKind, Notices, ReadError};

/// One or more rules, and the start symbol if it is named.
pub(crate) struct Outline<'a> {
    pub rules: Vec<Rule<'a>>,
    pub start: Option<String>,
}

pub(crate) struct Rule<'a> {
    pub left: Name,
    /// Its lines; there is at least one.
    pub parts: Vec<Part<'a>>,
    /// Whether a line with only a `;` ends it.
    pub is_closed: bool,
}

pub(crate) struct Part<'a> {
    pub line: &'a Line<'a>,
    pub body: Body<'a>,
}

impl Part<'_> {
    /// What follows the arrow or the bar, without the `&` with which LaTeX aligns it.
    pub fn units(&self) -> impl Iterator<Item = &Unit> {
        self.body.units.iter().filter(|unit| !(self.body.aligned && unit.is('&')))
    }
}

/// The nonterminals that the rules define.
pub(crate) fn rule_names<'r>(rules: &'r [Rule<'_>]) -> HashSet<&'r str> {
    rules.iter().map(|rule| rule.left.text.as_str()).collect()
}

pub(crate) fn outline<'a>(
    page: &'a Page<'a>,
    options: &Options,
    notices: &mut Notices,
) -> Result<Outline<'a>, ReadError> {
    let lines = &page.lines;
    let (heading, mut shapes) = shapes(page);
    let has_arrows = drop_labels(&mut shapes, notices);
    let first_rule = (0..shapes.len()).find(|&at| starts_rules(&shapes[at..], has_arrows));
    let Some(first_rule) = first_rule else {
        let likeliest =
            lines.iter().find(|it| line::before_arrow(&it.units).is_some()).or(lines.first());
        return Err(likeliest.map_or(ReadError::NoRules, not_a_rule));
    };
    let end = first_rule + trailer::rules_len(&shapes[first_rule..], has_arrows);
    let mut rules = gather(&shapes[first_rule..end])?;
    odd_arrows::note(&rules, has_arrows, notices);
    let names = rule_names(&rules);

    let mut start = heading.map(|name| name.text);
    for (line, _) in &shapes[..first_rule] {
        start = start.or(pass_over(line, &names, notices)?);
    }
    if let Some((line, name)) = trailer::pass_over(&shapes[end..], &rules, &names, notices)? {
        // Under `S -> a |` the name may as well be the last alternative.
        let last = rules.last().and_then(|rule| trim(rule.parts.last()?.body.units).last());
        if last.is_none_or(|unit| unit.is('|')) && options.start.is_none() {
            notices.add(line, NoticeKind::Start(name.clone()));
        }
        start = Some(name);
    }
    let start = options.start.as_deref().map(normal_name).or(start);
    if let Some(unknown) = start.as_ref().filter(|name| !names.contains(name.as_str())) {
        return Err(ReadError::UnknownStart(unknown.clone()));
    }
    drop_trailing_numbers(&mut rules);
    Ok(Outline { rules, start })
}

/// The name in a `G[S]:` heading, and the shape of each line without it.
fn shapes<'a>(page: &'a Page<'a>) -> (Option<Name>, Vec<Shaped<'a>>) {
    let (mut heading, mut shapes) = (None, Vec::new());
    for line in &page.lines {
        let mut units = trim(&line.units);
        if heading.is_none()
            && let Some((name, rest)) = line::split_heading(units)
        {
            (heading, units) = (Some(name), rest);
        }
        if !units.is_empty() {
            shapes.push((line, line::shape(units, page.marks)));
        }
    }
    (heading, shapes)
}

/// Fails on a line between the rules that is not a part of one.
fn gather<'a>(shapes: &[Shaped<'a>]) -> Result<Vec<Rule<'a>>, ReadError> {
    let (mut rules, mut lone) = (Vec::<Rule<'a>>::new(), None);
    for &(line, ref shape) in shapes {
        match (lone.take(), shape, rules.last_mut()) {
            (Some((_, left)), Shape::Arrow(body), _) | (None, Shape::Rule(left, body), _) => {
                if left.text.chars().count() > MAX_NAME_LEN {
                    return Err(ReadError::LongName(line.number));
                }
                let parts = vec![Part { line, body: *body }];
                rules.push(Rule { left: left.clone(), parts, is_closed: false });
            }
            (Some((above, _)), _, _) => return Err(not_a_rule(above)),
            (None, Shape::Name(name), _) => lone = Some((line, name)),
            (None, &(Shape::Arrow(body) | Shape::Bar(body)), Some(rule)) => {
                rule.parts.push(Part { line, body });
            }
            (None, Shape::Terminator, Some(rule)) if is_colon(rule.parts[0].body.arrow) => {
                rule.is_closed = true;
            }
            (None, _, _) => return Err(not_a_rule(line)),
        }
    }
    Ok(rules)
}
