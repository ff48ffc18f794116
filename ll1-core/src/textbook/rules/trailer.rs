//! Tells the last rule from what stands under it, such as test inputs or a closing brace.
//!
//! ```text
//! S -> a T | b
//! T -> c           the last rule
//! Input: a c       passed over
//! T - d            passed over with a doubt, since it may be a mistyped rule
//! T                names the start symbol
//! ```

use std::collections::HashSet;

use super::preamble::named_start;
use super::rule::{Outline, Rule};
use super::shape::{
    Name, Shape, ShapedLine, before_arrow, not_a_rule, skip_numbering, split_mistyped, split_name,
};
use crate::textbook::scan::{Unit, has_bar, hyphenated_words, text_of, trim, word_set};
use crate::textbook::spelling::{is_epsilon, is_short};
use crate::textbook::{NoticeKind, ReadError};

/// How many of the lines are above the trailer. The first line is known to be a rule.
pub(super) fn rules_len(shapes: &[ShapedLine<'_>], has_arrows: bool) -> usize {
    let used = word_set(shapes.iter().filter_map(|(_, shape)| Some(shape.body()?.units)));
    let names: HashSet<_> = shapes.iter().filter_map(|(_, shape)| shape.left()).collect();
    // Under rules with arrows, `Input: a b` is a label, since nothing uses `Input`.
    let is_heading = |name: &Name, right: &[Unit]| {
        let has_nonterminal = hyphenated_words(right).any(|word| names.contains(word.as_str()));
        let is_unused = !is_short(&name.text) && !name.bracketed && !used.contains(&name.text);
        has_arrows && is_unused && (name.is_label() || !has_nonterminal && !has_bar(right))
    };
    let is_of_rule = |(_, shape): &ShapedLine<'_>| match shape {
        Shape::Rule(name, body) => !body.has_colon() || !is_heading(name, body.units),
        Shape::Arrow(_) | Shape::Bar(_) => true,
        Shape::Terminator => !has_arrows,
        Shape::Name(_) | Shape::Other => false,
    };
    shapes.iter().rposition(is_of_rule).unwrap_or(0) + 1
}

/// Adds a notice for each line under the rules. Gives the start symbol, if a line names it.
pub(super) fn pass_over(
    outline: &Outline<'_>,
    trailer: &[ShapedLine<'_>],
) -> Result<Option<String>, ReadError> {
    let Outline { input, rules, names, .. } = outline;
    let Some(last) = rules.last().filter(|_| !trailer.is_empty()) else { return Ok(None) };
    let contents = Contents::of(outline);
    let is_unfinished = last.last_unit().is_none_or(|unit| unit.is('|'));
    let lone_name = |index: usize| match trailer.get(index) {
        Some((_, Shape::Name(name))) => names.get(&name.text),
        _ => None,
    };
    let (mut start, mut doubtful) = (None, Vec::new());
    for (index, (line, shape)) in trailer.iter().enumerate() {
        // Several lines with one nonterminal each are a list of them all, and name no start symbol.
        let is_listed = lone_name(index + 1).or(index.checked_sub(1).and_then(lone_name)).is_some();
        let named = match shape {
            Shape::Name(_) if is_listed || index > 0 && index + 1 < trailer.len() => None,
            Shape::Name(_) => lone_name(index).cloned(),
            _ => named_start(line, names),
        };
        if let Some(name) = named.filter(|_| start.is_none()) {
            start = Some((line.number, name));
            continue;
        }
        let is_label = matches!(shape, Shape::Rule(name, _) if name.is_label());
        if before_arrow(&line.units).is_some() && !is_label {
            return Err(not_a_rule(line));
        }
        let may_continue_rule = index == 0
            && line.number <= last.lines[last.lines.len() - 1].line.last_number + 1
            && (is_unfinished || line.indent() > last.first_line().indent())
            && line.units.iter().any(|unit| unit.char().is_none_or(char::is_alphabetic));
        if may_continue_rule || !is_label && contents.may_be_rule(&line.units) {
            doubtful.push(line);
            input.add_notice(line.number, NoticeKind::MaybeRule(line.excerpt()));
        } else {
            line.pass_over(input);
        }
    }
    // With more such lines than rules have, the text is in some notation that was not understood.
    if doubtful.len() > rules.iter().flat_map(Rule::bodies).count() {
        return Err(not_a_rule(doubtful[0]));
    }
    let Some((line, name)) = start else { return Ok(None) };
    // Under `S -> a |`, the name may as well be the last alternative.
    if is_unfinished && input.options.start.is_none() {
        input.add_notice(line, NoticeKind::Start(name.clone()));
    }
    Ok(Some(name))
}

/// What the rules are made of.
struct Contents<'a> {
    names: &'a HashSet<String>,
    /// The words in the right sides.
    words: HashSet<String>,
    /// The words with which some alternative starts.
    first_words: HashSet<String>,
    characters: HashSet<char>,
}

impl<'a> Contents<'a> {
    fn of(Outline { rules, names, .. }: &'a Outline<'_>) -> Self {
        let bodies = || rules.iter().flat_map(Rule::bodies);
        let alternatives = rules.iter().flat_map(Rule::alternatives);
        let starts = alternatives.filter_map(|units| trim(units).split(|unit| unit.is(' ')).next());
        let characters = bodies().map(text_of).collect::<String>().chars().collect();
        Self { names, words: word_set(bodies()), first_words: word_set(starts), characters }
    }

    /// Whether a line is more like a rule than like a test input, which has only terminals.
    fn may_be_rule(&self, line: &[Unit]) -> bool {
        let Some((name, rest)) = split_name(skip_numbering(line)) else { return has_bar(line) };
        // In `T-x` the name is `T`.
        let stem = name.text.split(['-', '.']).next().unwrap_or_default();
        let is_alone = rest.is_empty() && stem.len() == name.text.len();
        let is_capital = is_short(stem) && stem.starts_with(char::is_uppercase);
        let is_used =
            self.words.contains(stem) || stem.chars().all(|c| self.characters.contains(&c));
        let is_nonterminal = self.names.contains(&name.text)
            || self.names.contains(stem)
            || (name.bracketed || is_capital) && is_used;
        let later_words = word_set([rest]);
        let has_rule_symbol =
            later_words.iter().any(|it| is_epsilon(it) || self.names.contains(it));
        let has_mistyped_arrow = split_mistyped(line).is_some_and(|(_, arrow, right)| {
            let is_list = right.first().is_some_and(|unit| unit.is('{'));
            let is_new = |unit: &Unit| unit.is_any(|c| c != ' ' && !self.characters.contains(&c));
            !is_list && (is_capital || has_rule_symbol || arrow.iter().any(is_new))
        });
        // Under `list -> x rest`, the line `rest y` is no test input. No alternative starts with
        // `rest`, and the rules have no `y`.
        let defines_used_name = self.words.contains(&name.text)
            && (has_rule_symbol
                || !self.first_words.contains(&name.text) && !later_words.is_subset(&self.words));
        has_bar(line) || has_mistyped_arrow || is_nonterminal && !is_alone || defines_used_name
    }
}
