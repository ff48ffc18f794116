//! Tells the last rule from what stands under it: equation numbers, test inputs, a closing brace.

use std::collections::HashSet;

use super::line::{self, Name, Shape, Shaped, not_a_rule};
use super::outline::Rule;
use super::preamble::{is_label, named_start};
use super::spelling::{is_colon, is_epsilon, is_short};
use super::unit::{Line, Unit, hyphenated_words, text_of, trim};
use crate::textbook::message::{NoticeKind, Notices, ReadError};

/// How many of the lines are rules. The first one is.
pub(crate) fn rules_len(shapes: &[Shaped<'_>], has_arrows: bool) -> usize {
    let used = words_in(shapes.iter().filter_map(|(_, shape)| match shape {
        Shape::Rule(_, body) | Shape::Arrow(body) | Shape::Bar(body) => Some(body.units),
        _ => None,
    }));
    let names = shapes.iter().filter_map(|(_, shape)| match shape {
        Shape::Rule(name, _) => Some(name.text.as_str()),
        _ => None,
    });
    let names: HashSet<_> = names.collect();
    // Under rules with arrows, `Input: a b` is a label, since nothing uses `Input`.
    let is_heading = |name: &Name, right: &[Unit]| {
        let has_only_terminals = !right.iter().any(|unit| unit.is('|'))
            && words_in([right]).iter().all(|word| !names.contains(word.as_str()));
        let is_unused = !is_short(&name.text) && !name.bracketed && !used.contains(&name.text);
        has_arrows && is_unused && (is_label(&name.text) || has_only_terminals)
    };
    let is_rule = |&at: &usize| match &shapes[at].1 {
        Shape::Rule(name, body) => !is_colon(body.arrow) || !is_heading(name, body.units),
        Shape::Arrow(_) | Shape::Bar(_) => true,
        Shape::Terminator => !has_arrows,
        Shape::Name(_) | Shape::Other => false,
    };
    (1..shapes.len()).rfind(is_rule).unwrap_or(0) + 1
}

pub(super) fn words_in<'a>(bodies: impl IntoIterator<Item = &'a [Unit]>) -> HashSet<String> {
    bodies.into_iter().flat_map(hyphenated_words).collect()
}

/// Notes each line under the rules. Gives the start symbol, and its line, if one names it.
pub(crate) fn pass_over(
    shapes: &[Shaped<'_>],
    rules: &[Rule<'_>],
    names: &HashSet<&str>,
    notices: &mut Notices,
) -> Result<Option<(usize, String)>, ReadError> {
    let parts = || rules.iter().flat_map(|rule| &rule.parts);
    let (Some(last), false) = (parts().next_back(), shapes.is_empty()) else { return Ok(None) };
    let alternatives = parts().flat_map(|part| part.body.units.split(|unit| unit.is('|')));
    let grammar = Symbols {
        names,
        words: words_in(parts().map(|part| part.body.units)),
        first_words: words_in(
            alternatives.filter_map(|it| trim(it).split(|unit| unit.is(' ')).next()),
        ),
        characters: parts().flat_map(|part| part.body.units).flat_map(characters).collect(),
    };
    let is_unfinished = trim(last.body.units).last().is_none_or(|unit| unit.is('|'));
    let lone_name = |index: usize| match shapes.get(index) {
        Some((_, Shape::Name(name))) if names.contains(name.text.as_str()) => Some(&name.text),
        _ => None,
    };
    let (mut start, mut doubtful) = (None, Vec::new());
    for (index, (line, shape)) in shapes.iter().enumerate() {
        // Several lines of one nonterminal each are a list of them all.
        let is_listed = lone_name(index + 1).or(index.checked_sub(1).and_then(lone_name)).is_some();
        let named = match shape {
            Shape::Name(_) if is_listed || index > 0 && index + 1 < shapes.len() => None,
            Shape::Name(_) => lone_name(index).cloned(),
            _ => named_start(line, names),
        };
        if let Some(name) = named.filter(|_| start.is_none()) {
            start = Some((line.number, name));
            continue;
        }
        let is_label = matches!(shape, Shape::Rule(name, _) if is_label(&name.text));
        if line::before_arrow(&line.units).is_some() && !is_label {
            return Err(not_a_rule(line));
        }
        let is_attached = index == 0 && line.number <= last.line.last_number + 1;
        let goes_on = is_attached
            && (is_unfinished || line.indent() > rules[rules.len() - 1].parts[0].line.indent())
            && line.units.iter().any(|unit| unit.char().is_none_or(char::is_alphabetic));
        let kind = if goes_on || !is_label && grammar.may_be_rule(line) {
            doubtful.push(line);
            NoticeKind::MaybeRule
        } else {
            NoticeKind::PassedOver
        };
        notices.add(line.number, kind(line.excerpt()));
    }
    // With more such lines than rules, the text is in some notation that was not understood.
    if doubtful.len() > parts().count() {
        return Err(not_a_rule(doubtful[0]));
    }
    Ok(start)
}

fn characters(unit: &Unit) -> Vec<char> {
    text_of(std::slice::from_ref(unit)).chars().collect()
}

/// What the rules are made of.
struct Symbols<'a> {
    names: &'a HashSet<&'a str>,
    words: HashSet<String>,
    /// The words with which some alternative starts.
    first_words: HashSet<String>,
    characters: HashSet<char>,
}

impl Symbols<'_> {
    /// Whether a line is more like a rule than like a test input, which has only terminals.
    fn may_be_rule(&self, line: &Line<'_>) -> bool {
        let has_bar = line.units.iter().any(|unit| unit.is('|'));
        let Some((name, rest)) = line::first_name(&line.units) else { return has_bar };
        // In `T-x` the name is `T`.
        let stem = name.text.split(['-', '.']).next().unwrap_or_default();
        let is_alone = rest.is_empty() && stem.len() == name.text.len();
        let is_capital = is_short(stem) && stem.starts_with(char::is_uppercase);
        let is_used =
            |it: &str| self.words.contains(it) || it.chars().all(|c| self.characters.contains(&c));
        let is_nonterminal = self.names.contains(name.text.as_str())
            || self.names.contains(stem)
            || (name.bracketed || is_capital) && is_used(stem);
        let later_words = words_in([rest]);
        let has_rule_symbol =
            later_words.iter().any(|word| is_epsilon(word) || self.names.contains(word.as_str()));
        let has_near_arrow = line::near_arrow(&line.units).is_some_and(|(_, arrow, right)| {
            let is_list = right.first().is_some_and(|unit| unit.is('{'));
            let is_new = |unit: &Unit| unit.is_any(|c| c != ' ' && !self.characters.contains(&c));
            !is_list && (is_capital || has_rule_symbol || arrow.iter().any(is_new))
        });
        // Under `list -> x rest`, no sentence starts with `rest`, and `rest y` has a new word.
        let defines_used_name = self.words.contains(&name.text)
            && (has_rule_symbol
                || !self.first_words.contains(&name.text) && !later_words.is_subset(&self.words));
        has_bar || has_near_arrow || is_nonterminal && !is_alone || defines_used_name
    }
}
