//! Writes a short input for some items of a rule, to show in a warning.
//!
//! With `token N = r"[0-9]+"` and `rule pair = N "," N`, the items `"(" pair? ")"` give `( 1 , 1 )`.
//! A token is shown by its shortest text, and a rule by its shortest sentence.

use ll1_core::internal::{IdVec, Shortest};
use ll1_core::{Grammar, TerminalId};

use super::lexicon::Lexicon;
use crate::definition::{Definition, Item, Leaf};
use crate::lower::{Purpose, lower, nonterminal_of};
use crate::syntax::{ItemKind, Syntax};

/// A rule whose shortest input has more tokens than this is shown by its name.
const MAX_SAMPLE_LEN: usize = 12;

pub(super) struct Samples<'a> {
    pub(super) definition: &'a Definition,
    grammar: Grammar,
    shortest: Shortest,
    /// A text for each token.
    tokens: IdVec<TerminalId, String>,
}

impl<'a> Samples<'a> {
    /// With the user's own lexer there is no `lexicon`, and a token is shown by its name.
    pub(super) fn new(
        syntax: &Syntax,
        definition: &'a Definition,
        lexicon: Option<&Lexicon<'_>>,
    ) -> Self {
        let grammar = lower(syntax, definition, Purpose::Check).grammar.plain();
        let mut tokens: IdVec<TerminalId, _> = (definition.tokens.iter())
            .map(|it| it.declared.literal.clone().unwrap_or_else(|| it.written()))
            .collect();
        if let Some(lexicon) = lexicon {
            for pattern in lexicon.tokens.ids().filter(|&it| lexicon.literal(it).is_none()) {
                if let Some(terminal) = lexicon.terminal(pattern)
                    && let Some(text) = lexicon.shortest_text(pattern)
                {
                    tokens[terminal] = text + lexicon.closer(pattern).unwrap_or_default();
                }
            }
        }
        Self { definition, shortest: Shortest::new(&grammar), grammar, tokens }
    }

    /// An input for some items. Each option and repeat is written once.
    pub(super) fn of(&self, items: &[&Item]) -> String {
        let mut words = Vec::new();
        items.iter().for_each(|item| self.write(item, &mut words));
        self.joined(&words)
    }

    /// Joins texts, with a blank between them if the grammar skips anything.
    pub(super) fn joined(&self, words: &[&str]) -> String {
        words.join(if self.definition.skips.is_empty() { "" } else { " " })
    }

    fn write<'s>(&'s self, item: &Item, words: &mut Vec<&'s str>) {
        match &item.kind {
            ItemKind::Leaf(Leaf::Literal(token) | Leaf::Token(token)) => {
                words.push(&self.tokens[*token])
            }
            ItemKind::Leaf(Leaf::Rule(rule)) => {
                let symbol = nonterminal_of(*rule).into();
                if self.shortest.len(symbol).is_none_or(|len| len > MAX_SAMPLE_LEN) {
                    return words.push(&self.definition.rules[*rule].name);
                }
                let mut sentence = Vec::new();
                self.shortest.write(&self.grammar, &[symbol], &mut sentence);
                words.extend(sentence.into_iter().map(|token| self.tokens[token].as_str()));
            }
            ItemKind::Group(alternatives) => {
                alternatives[0].items.iter().for_each(|item| self.write(item, words));
            }
            ItemKind::Condition(_) => {}
            ItemKind::Repeat(repeat) => self.write(&repeat.item, words),
            ItemKind::Optional(inner)
            | ItemKind::Spanned(inner)
            | ItemKind::Greedy(inner)
            | ItemKind::Argument(inner) => self.write(inner, words),
        }
    }
}
