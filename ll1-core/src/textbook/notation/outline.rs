//! Gathers lines into rules, and deals with what stands around them: titles, counts and lists
//! above, the start symbol below, and the marks that end each rule.

use std::collections::HashSet;

use super::Options;
use super::line::{self, Body, Name, Shape};
use super::message::{NoticeKind, Notices, ReadError};
use super::spelling::{is_colon, is_name_char, primes};
use super::unit::{Line, Unit, text_of, trim};

/// Words that make a label of a line such as `Terminals: a b`, in a file whose rules have arrows.
const LABELS: &[&str] = &[
    "terminal",
    "grammar",
    "production",
    "rule",
    "start",
    "token",
    "symbol",
    "variable",
    "example",
    "question",
    "exercise",
    "input",
    "文法",
    "终结符",
    "产生式",
    "开始",
];

/// One or more rules, and the start symbol if it is named.
pub(super) struct Outline<'a> {
    pub rules: Vec<Rule<'a>>,
    pub start: Option<String>,
}

pub(super) struct Rule<'a> {
    pub left: Name,
    /// Its lines; there is at least one.
    pub parts: Vec<Part<'a>>,
}

pub(super) struct Part<'a> {
    pub line: &'a Line<'a>,
    pub body: Body<'a>,
}

pub(super) fn outline<'a>(
    lines: &'a [Line<'a>],
    options: &Options,
    notices: &mut Notices,
) -> Result<Outline<'a>, ReadError> {
    let (heading, mut shapes) = shapes(lines, options);
    let has_arrows = drop_labels(&mut shapes, notices);
    let first_rule = (0..shapes.len()).find(|&at| starts_rules(&shapes[at..], has_arrows));
    let Some(first_rule) = first_rule else {
        let likeliest =
            lines.iter().find(|it| line::before_arrow(&it.units).is_some()).or(lines.first());
        return Err(likeliest.map_or(ReadError::NoRules, not_a_rule));
    };
    let (mut rules, below) = gather(&shapes[first_rule..], has_arrows, notices)?;
    let names: HashSet<_> = rules.iter().map(|rule| rule.left.text.as_str()).collect();

    let mut start = heading.map(|name| name.text);
    for (line, _) in &shapes[..first_rule] {
        start = start.or(pass_over(line, &names, notices)?);
    }
    if let Some((line, name)) = below {
        if !names.contains(name.text.as_str()) {
            return Err(not_a_rule(line));
        }
        // Under `S -> a |` the name may as well be the last alternative.
        let last = rules.last().and_then(|rule| trim(rule.parts.last()?.body.units).last());
        if last.is_none_or(|unit| unit.is('|')) && options.start.is_none() {
            notices.add(line.number, NoticeKind::Start(name.text.clone()));
        }
        start = Some(name.text.clone());
    }
    let start = options.start.as_deref().map(normal_name).or(start);
    if let Some(unknown) = start.as_ref().filter(|name| !names.contains(name.as_str())) {
        return Err(ReadError::UnknownStart(unknown.clone()));
    }
    drop_trailing_numbers(&mut rules);
    drop_terminators(&mut rules, notices);
    Ok(Outline { rules, start })
}

type Shaped<'a> = (&'a Line<'a>, Shape<'a>);

/// The name in a `G[S]:` heading, and the shape of each line without it.
fn shapes<'a>(lines: &'a [Line<'a>], options: &Options) -> (Option<Name>, Vec<Shaped<'a>>) {
    let (mut heading, mut shapes) = (None, Vec::new());
    for line in lines {
        let mut units = trim(&line.units);
        if heading.is_none()
            && let Some((name, rest)) = line::split_heading(units)
        {
            (heading, units) = (Some(name), rest);
        }
        if !units.is_empty() {
            shapes.push((line, line::shape(units, options.separator.as_deref())));
        }
    }
    (heading, shapes)
}

/// Turns `P: S -> a` into `S -> a`, unless colons are the file's arrows. Says whether any rule
/// has a true arrow.
fn drop_labels(shapes: &mut [Shaped<'_>], notices: &mut Notices) -> bool {
    fn labelled<'a>(shape: &Shape<'a>) -> Option<(String, Shape<'a>)> {
        let Shape::Rule(label, body) = shape else { return None };
        let inner =
            Some(body).filter(|it| is_colon(it.arrow)).map(|it| line::shape(it.units, None));
        Some((format!("{}{}", label.text, body.arrow), inner.filter(has_true_arrow)?))
    }
    fn has_true_arrow(shape: &Shape<'_>) -> bool {
        matches!(shape, Shape::Rule(_, body) if !is_colon(body.arrow))
    }
    let has_arrows = shapes.iter().any(|(_, shape)| has_true_arrow(shape));
    let mut rules = shapes.iter().filter(|(_, shape)| matches!(shape, Shape::Rule(..)));
    if !has_arrows && !rules.all(|(_, shape)| labelled(shape).is_some()) {
        return false;
    }
    for (line, shape) in shapes.iter_mut() {
        if let Some((label, rule)) = labelled(shape) {
            notices.add(line.number, NoticeKind::PassedOver(label));
            *shape = rule;
        }
    }
    shapes.iter().any(|(_, shape)| has_true_arrow(shape))
}

/// Whether the first of these lines is a rule, and not a title such as `Grammar:`.
fn starts_rules(shapes: &[Shaped<'_>], has_arrows: bool) -> bool {
    let is_label = |name: &Name| LABELS.iter().any(|it| name.text.to_lowercase().contains(it));
    match (&shapes[0].1, shapes.get(1).map(|(_, next)| next)) {
        (Shape::Rule(_, body), _) if !is_colon(body.arrow) => true,
        (Shape::Rule(name, body), Some(Shape::Rule(..))) if body.units.is_empty() => {
            !has_arrows && !is_label(name) && name.text != "G"
        }
        (Shape::Rule(name, _), _) => !has_arrows || !is_label(name),
        (Shape::Name(_), Some(Shape::Arrow(body))) => !has_arrows || !is_colon(body.arrow),
        _ => false,
    }
}

/// A line with nothing but a name.
type LoneName<'a, 's> = (&'a Line<'a>, &'s Name);

/// The rules, and the name on the last line if it stands alone.
fn gather<'a, 's>(
    shapes: &'s [Shaped<'a>],
    has_arrows: bool,
    notices: &mut Notices,
) -> Result<(Vec<Rule<'a>>, Option<LoneName<'a, 's>>), ReadError> {
    let (mut rules, mut lone) = (Vec::<Rule<'a>>::new(), None);
    for &(line, ref shape) in shapes {
        match (lone.take(), shape, rules.last_mut()) {
            (Some((_, left)), Shape::Arrow(body), _) | (None, Shape::Rule(left, body), _) => {
                if has_arrows && is_colon(body.arrow) {
                    notices.add(line.number, NoticeKind::ColonRule(left.text.clone()));
                }
                rules.push(Rule { left: left.clone(), parts: vec![Part { line, body: *body }] });
            }
            (Some((above, _)), _, _) => return Err(not_a_rule(above)),
            (None, Shape::Name(name), _) => lone = Some((line, name)),
            (None, &(Shape::Arrow(body) | Shape::Bar(body)), Some(rule)) => {
                rule.parts.push(Part { line, body });
            }
            (None, Shape::Terminator, Some(rule)) if is_colon(rule.parts[0].body.arrow) => {}
            (None, _, _) => return Err(not_a_rule(line)),
        }
    }
    Ok((rules, lone))
}

/// Checks that a line above the first rule is not a mistyped rule. Gives the start symbol, if it
/// is a line such as `Start symbol: S`.
fn pass_over(
    line: &Line<'_>,
    names: &HashSet<&str>,
    notices: &mut Notices,
) -> Result<Option<String>, ReadError> {
    let text = text_of(&line.units);
    let last_word = text.trim_end().rsplit([' ', ':', '：', '=']).next().map(normal_name);
    let is_start = text.to_lowercase().contains("start") || text.contains("开始");
    let start = last_word.filter(|word| is_start && names.contains(word.as_str()));

    let is_mistyped = line::after_near_arrow(&line.units).map(text_of).is_some_and(|right| {
        let mut words = right.split(|c| !is_name_char(c) && c != '\'');
        let mut letters = right.matches(char::is_uppercase);
        let is_list = right.starts_with('{') || right.contains(',');
        !is_list
            && (right.contains('|')
                || words.any(|it| names.contains(it))
                || letters.any(|it| names.contains(it)))
    });
    // A list of terminals may hold an arrow too, but beside other punctuation.
    let before_arrow = line::before_arrow(&line.units).map(text_of);
    let has_rule_arrow = before_arrow.is_some_and(|it| !it.contains(['+', '*', ';']))
        || matches!(line::shape(&line.units, None), Shape::Bar(_) if text.contains(is_name_char));
    if start.is_none() && (is_mistyped || has_rule_arrow) {
        return Err(not_a_rule(line));
    }
    if start.is_none() {
        notices.add(line.number, NoticeKind::PassedOver(line.excerpt()));
    }
    Ok(start)
}

fn not_a_rule(line: &Line<'_>) -> ReadError {
    if line::before_arrow(&line.units).is_some() {
        ReadError::BadLeftSide(line.number, line.excerpt())
    } else {
        ReadError::NoArrow(line.number, line.excerpt())
    }
}

/// A name as the grammar has it: without angle brackets, and with plain primes.
fn normal_name(typed: &str) -> String {
    let bare = typed.strip_prefix('<').and_then(|it| it.strip_suffix('>')).unwrap_or(typed);
    bare.chars().map(|c| if primes(c) == 1 { '\'' } else { c }).collect()
}

/// Drops `(1)`, `(2)` … from the ends of the lines, if all have them, and in that order.
fn drop_trailing_numbers(rules: &mut [Rule<'_>]) {
    let bodies: Vec<_> =
        rules.iter_mut().flat_map(|it| &mut it.parts).map(|it| &mut it.body).collect();
    let split: Option<Vec<_>> =
        bodies.iter().map(|it| line::split_trailing_number(it.units)).collect();
    if let Some(split) = split
        && split.len() > 1
        && split.windows(2).all(|pair| pair[0].1.checked_add(1) == Some(pair[1].1))
    {
        bodies.into_iter().zip(split).for_each(|(body, (units, _))| body.units = units);
    }
}

/// Drops a `;`, `.` or `,` that ends every rule, and no other alternative.
fn drop_terminators(rules: &mut [Rule<'_>], notices: &mut Notices) {
    let last_char = |units: &[Unit]| trim(units).last()?.char();
    let ending = |rule: &Rule<'_>| last_char(rule.parts.last()?.body.units);
    let Some(mark @ (';' | '.' | ',' | '；' | '。')) = ending(&rules[0]) else { return };
    let alternatives = rules.iter().flat_map(|rule| &rule.parts);
    let alternatives = alternatives.flat_map(|part| part.body.units.split(|unit| unit.is('|')));
    let marked = alternatives.filter(|units| last_char(units) == Some(mark)).count();
    let several = rules.iter().any(|rule| rule.left.text != rules[0].left.text);
    if several && marked == rules.len() && rules.iter().all(|rule| ending(rule) == Some(mark)) {
        notices.add(rules[0].parts[0].line.number, NoticeKind::Terminator(mark));
        for part in rules.iter_mut().filter_map(|rule| rule.parts.last_mut()) {
            let units = trim(part.body.units);
            part.body.units = &units[..units.len() - 1];
        }
    }
}
