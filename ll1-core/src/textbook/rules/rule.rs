//! The result of this stage: rules whose right sides are still units.

use std::collections::HashSet;

use super::page::Page;
use super::shape::{Body, Name};
use crate::textbook::Input;
use crate::textbook::scan::{Line, Unit, split_bracketed, trim};
use crate::textbook::spelling::is_name_char;

/// The rules of a text.
pub(crate) struct Outline<'a> {
    pub input: &'a Input<'a>,
    pub page: &'a Page<'a>,
    /// There is at least one.
    pub rules: Vec<Rule<'a>>,
    /// The nonterminals that the rules define.
    pub names: HashSet<String>,
    /// Those that some rule defines in angle brackets.
    pub bracketed_names: HashSet<String>,
    /// The start symbol, if the text or the options name it.
    pub named_start: Option<String>,
}

impl Outline<'_> {
    pub fn start(&self) -> &str {
        self.named_start.as_deref().unwrap_or(&self.rules[0].left.text)
    }

    /// The arrow of the first rule.
    pub fn arrow(&self) -> &str {
        self.rules[0].arrow()
    }

    /// Splits off a name in angle brackets. One that has no rule must look like a name, since
    /// otherwise `a < b > c` and `x<y+z>w` would hold names.
    pub fn split_bracketed_name<'u>(&self, units: &'u [Unit]) -> Option<(String, &'u [Unit])> {
        let (inside, name, rest) = split_bracketed(units)?;
        let is_tight = trim(inside).len() == inside.len() || !units[0].is('<');
        let is_plain = name.chars().all(|c| is_name_char(c) || " -'".contains(c));
        (self.bracketed_names.contains(&name) || is_tight && is_plain).then_some((name, rest))
    }
}

pub(crate) struct Rule<'a> {
    pub left: Name,
    /// There is at least one. Each after the first starts with a bar or an arrow.
    pub lines: Vec<RuleLine<'a>>,
    /// Whether a line with only a `;` ends it.
    pub is_closed: bool,
}

impl<'a> Rule<'a> {
    pub fn arrow(&self) -> &'a str {
        self.lines[0].body.arrow
    }

    pub fn first_line(&self) -> &'a Line<'a> {
        self.lines[0].line
    }

    /// The last unit of the right side that is not a blank.
    pub fn last_unit(&self) -> Option<&'a Unit> {
        trim(self.lines.last()?.body.units).last()
    }

    pub fn ends_with(&self, mark: char) -> bool {
        self.last_unit().is_some_and(|unit| unit.is(mark))
    }

    /// Drops the mark from the end of the right side, if it stands there.
    pub fn drop_terminator(&mut self, mark: char) {
        if let Some(last) = self.lines.last_mut()
            && let [rest @ .., end] = trim(last.body.units)
            && end.is(mark)
        {
            last.body.units = rest;
        }
    }

    /// What follows the arrow or the bar in each line.
    pub fn bodies(&self) -> impl Iterator<Item = &'a [Unit]> {
        self.lines.iter().map(|line| line.body.units)
    }

    /// The bodies, split at every bar.
    pub fn alternatives(&self) -> impl Iterator<Item = &'a [Unit]> {
        self.bodies().flat_map(|units| units.split(|unit| unit.is('|')))
    }
}

/// One line of a rule.
pub(crate) struct RuleLine<'a> {
    pub line: &'a Line<'a>,
    pub body: Body<'a>,
}
