//! Tells the titles, labels, counts and lists above a grammar from its first rule.

use std::collections::HashSet;

use super::line::{self, Body, Marks, Name, Shape, Shaped, not_a_rule};
use super::spelling::{is_colon, is_name_char, normal_name};
use super::unit::{Line, text_of, trim};
use crate::textbook::message::{NoticeKind, Notices, ReadError};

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

/// The same for the letters of `G = (V, T, P, S)` and its fellows.
const SET_NAMES: &[&str] = &["G", "V", "N", "T", "NT", "VN", "VT", "V_N", "V_T", "Σ"];

/// What courses call the start symbol, in several languages.
const START_WORDS: &[&str] =
    &["start", "axiom", "assioma", "initial", "inicial", "iniziale", "аксиома", "начальн", "开始"];

pub(crate) fn is_label(name: &str) -> bool {
    let name = name.to_lowercase();
    LABELS.iter().any(|label| name.contains(label))
}

fn names_a_set(name: &Name) -> bool {
    SET_NAMES.contains(&name.text.to_uppercase().as_str())
}

/// Whether what looks like a rule with `=` is a heading, such as `N = {S, A}` or `P = {`.
pub(crate) fn is_symbol_list(name: &Name, body: &Body<'_>) -> bool {
    let units = trim(body.units);
    let opens = units.first().is_some_and(|unit| unit.is('{') || unit.is('('));
    let is_bare = units.iter().all(|unit| unit.is_any(|c| c != '|'));
    let is_list = opens && is_bare && units.iter().any(|unit| unit.is(','));
    body.arrow == "="
        && (is_list && names_a_set(name)
            || opens && units.len() == 1 && (name.text == "P" || is_label(&name.text))
            || is_bare && name.text.to_lowercase().contains("terminals"))
}

/// Turns `P: S -> a` into `S -> a`, unless colons are the file's arrows. Says whether any rule
/// has a true arrow.
pub(crate) fn drop_labels(shapes: &mut [Shaped<'_>], notices: &mut Notices) -> bool {
    fn labelled<'a>(shape: &Shape<'a>) -> Option<(String, Shape<'a>)> {
        let Shape::Rule(label, body) = shape else { return None };
        let inner = Some(body)
            .filter(|it| is_colon(it.arrow))
            .map(|it| line::shape(it.units, Marks::default()));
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
pub(crate) fn starts_rules(shapes: &[Shaped<'_>], has_arrows: bool) -> bool {
    let is_label = |name: &Name| is_label(&name.text);
    match (&shapes[0].1, shapes.get(1).map(|(_, next)| next)) {
        (Shape::Rule(name, body), _) if !is_colon(body.arrow) => !is_symbol_list(name, body),
        (Shape::Rule(name, body), Some(Shape::Rule(..))) if body.units.is_empty() => {
            !has_arrows && !is_label(name) && name.text != "G"
        }
        (Shape::Rule(name, _), _) => !has_arrows || !is_label(name) && !names_a_set(name),
        (Shape::Name(_), Some(Shape::Arrow(body))) => !has_arrows || !is_colon(body.arrow),
        _ => false,
    }
}

/// The start symbol, if the line is like `Start symbol: S`.
pub(crate) fn named_start(line: &Line<'_>, names: &HashSet<&str>) -> Option<String> {
    let text = text_of(&line.units);
    let last_word = text.trim_end().rsplit([' ', ':', '：', '=']).next().map(normal_name);
    let lowercase = text.to_lowercase();
    let is_start = START_WORDS.iter().any(|word| lowercase.contains(word));
    last_word.filter(|word| is_start && names.contains(word.as_str()))
}

/// Checks that a line above the first rule is not a mistyped rule. Gives the start symbol, if it
/// is a line such as `Start symbol: S`.
pub(crate) fn pass_over(
    line: &Line<'_>,
    names: &HashSet<&str>,
    notices: &mut Notices,
) -> Result<Option<String>, ReadError> {
    let text = text_of(&line.units);
    let start = named_start(line, names);
    let is_mistyped = line::near_arrow(&line.units).is_some_and(|(name, _, right)| {
        let right = text_of(right);
        let mut words = right.split(|c| !is_name_char(c) && c != '\'');
        let mut letters = right.matches(char::is_uppercase);
        let is_list = right.starts_with('{')
            || right.contains(',')
            || name.text.to_lowercase().contains("terminal");
        !is_list
            && (right.contains('|')
                || words.any(|it| names.contains(it))
                || letters.any(|it| names.contains(it)))
    });
    // A list of terminals may hold an arrow too, but beside other punctuation.
    let is_operator = |word: &str| matches!(word, "+" | "*" | "(" | ";");
    let before_arrow = line::before_arrow(&line.units).map(text_of);
    let has_rule_arrow = before_arrow.is_some_and(|it| !it.split([' ', ',']).any(is_operator))
        || matches!(line::shape(&line.units, Marks::default()), Shape::Bar(_) if text.contains(is_name_char));
    if start.is_none() && (is_mistyped || has_rule_arrow) {
        return Err(not_a_rule(line));
    }
    if start.is_none() {
        notices.add(line.number, NoticeKind::PassedOver(line.excerpt()));
    }
    Ok(start)
}
