//! What messages call the rules, tokens and items of a grammar.
//!
//! The analysis works on helpers and productions, which the user never wrote. Messages show the
//! written text that those came from instead.

use std::collections::HashMap;

use ll1_core::internal::IdVec;
use ll1_core::marked::RuleId;
use ll1_core::{TerminalId, TerminalSet};

use super::analysis::Analysis;
use crate::definition::{Alternative, Definition, Token};
use crate::diagnostic::listed;
use crate::location::Loc;
use crate::syntax::ItemKind;

/// A longer item or alternative is cut short when a message quotes it.
const MAX_QUOTED_CHARS: usize = 56;

pub(super) struct Names<'a> {
    pub(super) analysis: &'a Analysis,
    pub(super) rules: IdVec<RuleId, String>,
    /// How each token appears in an example input.
    pub(super) samples: IdVec<TerminalId, String>,
    /// The name of each rule, and the text of each item and alternative without its bindings. In a
    /// template, the text is that of the first instance.
    pub(super) texts: HashMap<Loc, String>,
}

impl<'a> Names<'a> {
    pub(super) fn new(definition: &Definition, analysis: &'a Analysis) -> Self {
        let mut texts = HashMap::new();
        for rule in definition.rules.iter() {
            texts.entry(rule.loc).or_insert_with(|| rule.name.clone());
            let mut alternatives = Vec::from_iter(&rule.alternatives);
            for outermost in rule.alternatives.iter().flat_map(|alternative| &alternative.items) {
                outermost.visit(&mut |item| {
                    texts.entry(item.loc).or_insert_with(|| definition.item(item));
                    if let ItemKind::Group(group) = &item.kind {
                        alternatives.extend(group);
                    }
                });
            }
            for Alternative { loc, items, .. } in alternatives {
                texts.entry(*loc).or_insert_with(|| definition.sequence(items));
            }
        }
        let rules = definition.rules.iter().map(|rule| rule.name.clone()).collect();
        Self { analysis, rules, samples: definition.tokens.iter().map(sample).collect(), texts }
    }

    /// The text at a location, in backticks.
    pub(super) fn quoted(&self, loc: Loc) -> String {
        format!("`{}`", self.shortened_text(loc))
    }

    /// The text at a location, cut short if it is long.
    pub(super) fn shortened_text(&self, loc: Loc) -> String {
        let text = self.texts.get(&loc).map_or("…", String::as_str);
        let Some((end, _)) = text.char_indices().nth(MAX_QUOTED_CHARS) else {
            return text.to_owned();
        };
        format!("{} …", &text[..text[..end].rfind(' ').unwrap_or(end)])
    }

    /// The name of a rule, in backticks.
    pub(super) fn rule(&self, rule: RuleId) -> String {
        format!("`{}`", self.rules[rule])
    }

    /// A token as a rule would write it, in backticks.
    pub(super) fn token(&self, terminal: TerminalId) -> String {
        match terminal {
            TerminalId::END => "the end of input".to_owned(),
            _ => format!("`{}`", self.analysis.grammar.terminals[terminal]),
        }
    }

    /// How the tokens of an example input appear. Placeholders are left out.
    pub(super) fn samples_of(&self, tokens: &[TerminalId]) -> Vec<&str> {
        let real = tokens.iter().filter(|token| token.index() < self.analysis.first_placeholder);
        real.map(|&token| self.samples[token].as_str()).collect()
    }

    /// A whole example input, in backticks.
    pub(super) fn input(&self, tokens: &[TerminalId]) -> String {
        match self.samples_of(tokens).join(" ") {
            text if text.is_empty() => "the empty input".to_owned(),
            text => format!("`{text}`"),
        }
    }

    /// Some tokens joined by "or", with the end of input last.
    pub(super) fn tokens(&self, terminals: &TerminalSet) -> String {
        let mut names: Vec<_> = terminals.iter().map(|terminal| self.token(terminal)).collect();
        if terminals.contains(TerminalId::END) {
            let end = names.remove(0);
            names.push(end);
        }
        listed(&names, "or")
    }
}

/// In an example input, a literal appears without its quotes unless it holds a blank or a control
/// character. Any other token appears as a rule would write it.
fn sample(token: &Token) -> String {
    let is_visible =
        |text: &String| !text.contains(|it: char| it.is_whitespace() || it.is_control());
    token.declared.literal.clone().filter(is_visible).unwrap_or_else(|| token.written())
}

/// Replaces the middle of a long chain of rules by `…`.
pub(super) fn shortened(mut chain: Vec<String>) -> Vec<String> {
    if chain.len() > 20 {
        chain.drain(11..chain.len() - 9);
        chain[10] = "…".to_owned();
    }
    chain
}
