//! Tells the titles, labels and lists above a grammar from its first rule.
//!
//! ```text
//! Terminals: a b       passed over, since the rules have arrows and this is a label
//! Start symbol: T      names the start symbol
//! P: S -> a            the first rule, without its label
//! T -> S b
//! ```
//!
//! A line such as `S - > a | T` is an error there, since it is likely a mistyped rule.

use std::collections::HashSet;

use super::labels::is_symbol_list;
use super::rule::Outline;
use super::shape::{
    Marks, Shape, ShapedLine, before_arrow, not_a_rule, split_mistyped, split_name,
};
use crate::textbook::scan::{Line, Unit, split_while, strip_prefix, text_of, trim};
use crate::textbook::spelling::{is_name_char, normal_name};
use crate::textbook::{Input, NoticeKind, ReadError};

/// What courses call the start symbol, in several languages.
const START_WORDS: &[&str] =
    &["start", "axiom", "assioma", "initial", "inicial", "iniziale", "аксиома", "начальн", "开始"];

/// The name in the first heading such as `G[S]:`, and the shape of each line without that heading.
pub(super) fn shapes_without_heading<'a>(
    lines: &'a [Line<'a>],
    marks: Marks<'a>,
) -> (Option<String>, Vec<ShapedLine<'a>>) {
    let (mut heading, mut shapes) = (None, Vec::new());
    for line in lines {
        let mut units = trim(&line.units);
        if let Some((name, rest)) = split_heading(units).filter(|_| heading.is_none()) {
            (heading, units) = (Some(name), rest);
        }
        if !units.is_empty() {
            shapes.push((line, marks.shape(units)));
        }
    }
    (heading, shapes)
}

fn split_heading(units: &[Unit]) -> Option<(String, &[Unit])> {
    let (title, rest) = split_while(units, |c| is_name_char(c) || c == ' ' || c == '\'');
    let (open, rest) = rest.split_first()?;
    let (start, rest) = split_name(trim(rest))?;
    let rest = trim(strip_prefix(trim(rest), if open.is('[') { "]" } else { ")" })?);
    let ends_heading = rest.first().is_none_or(|colon| colon.is_in(":："));
    let is_heading = title.iter().any(|unit| unit.is('G')) && open.is_in("[(") && ends_heading;
    is_heading.then(|| (start.text, rest.get(1..).unwrap_or_default()))
}

/// Turns `P: S -> a` into `S -> a`, unless colons are the text's arrows.
pub(super) fn drop_labels(input: &Input<'_>, shapes: &mut [ShapedLine<'_>]) {
    fn split_label<'a>(shape: &Shape<'a>) -> Option<(String, Shape<'a>)> {
        let (label, body) = (shape.left()?, shape.body().filter(|body| body.has_colon())?);
        let rule = Marks::default().shape(body.units);
        rule.is_arrow_rule().then(|| (format!("{label}{}", body.arrow), rule))
    }
    let rules = || shapes.iter().map(|(_, shape)| shape).filter(|shape| shape.left().is_some());
    if rules().any(Shape::is_arrow_rule) || rules().all(|shape| split_label(shape).is_some()) {
        for (line, shape) in shapes {
            if let Some((label, rule)) = split_label(shape) {
                input.add_notice(line.number, NoticeKind::PassedOver(label));
                *shape = rule;
            }
        }
    }
}

/// Whether the first of these lines is a rule, and not a title such as `Grammar:`.
pub(super) fn starts_rules(shapes: &[ShapedLine<'_>], has_arrows: bool) -> bool {
    match (&shapes[0].1, shapes.get(1).map(|(_, next)| next)) {
        (Shape::Rule(name, body), _) if !body.has_colon() => !is_symbol_list(name, body),
        (Shape::Rule(name, body), Some(Shape::Rule(..))) if body.units.is_empty() => {
            !has_arrows && !name.is_label() && name.text != "G"
        }
        (Shape::Rule(name, _), _) => !has_arrows || !name.is_label() && !name.names_a_set(),
        (Shape::Name(_), Some(Shape::Arrow(body))) => !has_arrows || !body.has_colon(),
        _ => false,
    }
}

/// The start symbol, if the line is like `Start symbol: S`.
pub(super) fn named_start(line: &Line<'_>, names: &HashSet<String>) -> Option<String> {
    let text = text_of(&line.units);
    let last_word = text.trim_end().rsplit([' ', ':', '：', '=']).next().map(normal_name);
    let lowercase = text.to_lowercase();
    let is_start = START_WORDS.iter().any(|word| lowercase.contains(word));
    last_word.filter(|word| is_start && names.contains(word))
}

/// Adds a notice for each line above the rules, and fails if one is a mistyped rule. Gives the
/// start symbol, if a line names it.
pub(super) fn pass_over(
    outline: &Outline<'_>,
    preamble: &[ShapedLine<'_>],
) -> Result<Option<String>, ReadError> {
    let mut start = None;
    for (line, _) in preamble {
        match named_start(line, &outline.names) {
            Some(name) => start = start.or(Some(name)),
            None if is_mistyped_rule(&line.units, &outline.names) => return Err(not_a_rule(line)),
            None => line.pass_over(outline.input),
        }
    }
    Ok(start)
}

fn is_mistyped_rule(units: &[Unit], names: &HashSet<String>) -> bool {
    let has_wrong_arrow = split_mistyped(units).is_some_and(|(name, _, right)| {
        let right = text_of(right);
        let words = right.split(|c| !is_name_char(c) && c != '\'');
        let mut symbols = words.chain(right.matches(char::is_uppercase));
        let is_list = right.starts_with('{')
            || right.contains(',')
            || name.text.to_lowercase().contains("terminal");
        !is_list && (right.contains('|') || symbols.any(|symbol| names.contains(symbol)))
    });
    // A list of terminals may hold an arrow too, but after other punctuation: `+ * ->`.
    let is_operator = |word: &str| matches!(word, "+" | "*" | "(" | ";");
    let left = before_arrow(units).map(text_of);
    let has_wrong_left = left.is_some_and(|left| !left.split([' ', ',']).any(is_operator));
    let starts_with_bar = matches!(Marks::default().shape(units), Shape::Bar(_));
    has_wrong_arrow || has_wrong_left || starts_with_bar && text_of(units).contains(is_name_char)
}
