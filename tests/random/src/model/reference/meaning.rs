//! What a derivation means: its actions, its value and its tree.

use std::ops::Range;

use super::Derivation;
use crate::model::grammar::{Grammar, Item, RuleId, Sentence};

/// All that a user sees of a successful parse.
#[derive(Debug, Default, PartialEq)]
pub struct Meaning {
    /// The actions, in the order in which they run.
    pub calls: Vec<Call>,
    /// The entry rule's value, as `Debug` prints it.
    pub value: String,
    /// The tree, as `sexp` prints it.
    pub sexp: String,
    /// The spans of the nodes that have tokens, in pre-order and without the root.
    pub node_spans: Vec<Range<usize>>,
}

/// One run of an action.
#[derive(Debug, PartialEq)]
pub struct Call {
    /// What it writes to the log.
    pub line: String,
    /// The span of its error, if it can fail.
    pub failure: Option<Range<usize>>,
}

impl Meaning {
    /// The meaning of a derivation of an entry rule.
    pub fn of(grammar: &Grammar, rule: RuleId, sentence: &Sentence, way: &Derivation) -> Self {
        let mut walk = Walk { grammar, sentence, meaning: Self::default() };
        let entry = &grammar.rules[rule];
        // The root is a node even if its rule is flattened.
        let named = entry.alternatives[way.choice].node.as_ref().filter(|_| !entry.flatten);
        walk.meaning.sexp = format!("({}", named.unwrap_or(&entry.name));
        let value = if entry.flatten { walk.rule(rule, way) } else { walk.alternative(rule, way) };
        Self { value, sexp: walk.meaning.sexp + ")", ..walk.meaning }
    }
}

struct Walk<'a> {
    grammar: &'a Grammar,
    sentence: &'a Sentence,
    meaning: Meaning,
}

impl Walk<'_> {
    fn rule(&mut self, id: RuleId, way: &Derivation) -> String {
        let rule = &self.grammar.rules[id];
        let node = match &rule.alternatives[way.choice].node {
            Some(node) => node,
            None if rule.flatten => return self.alternative(id, way),
            None => &rule.name,
        };
        self.meaning.sexp += &format!(" ({node}");
        let span = self.sentence.span(&way.tokens);
        if !span.is_empty() {
            self.meaning.node_spans.push(span);
        }
        let value = self.alternative(id, way);
        self.meaning.sexp += ")";
        value
    }

    fn alternative(&mut self, rule: RuleId, way: &Derivation) -> String {
        let rule = &self.grammar.rules[rule];
        let alternative = &rule.alternatives[way.choice];
        let values = self.values(&alternative.items, way);
        let value = match &alternative.action {
            None => self.sequence(&alternative.items, &values),
            Some(action) => {
                let span = self.sentence.span(&way.tokens);
                let mut inputs = Vec::new();
                if action.spanned {
                    inputs.push(format!("{span:?}"));
                }
                inputs.extend(action.bound.iter().map(|&index| values[index].clone()));
                let line = format!("{}.{} [{}]", rule.name, way.choice, inputs.join(", "));
                self.meaning.calls.push(Call { line, failure: action.fallible.then_some(span) });
                format!("Value({})", self.meaning.calls.len() - 1)
            }
        };
        if rule.typed { value } else { "()".to_owned() }
    }

    fn values(&mut self, items: &[Item], way: &Derivation) -> Vec<String> {
        items.iter().zip(&way.parts).map(|(item, part)| self.item(item, part)).collect()
    }

    fn sequence(&self, items: &[Item], values: &[String]) -> String {
        let kept: Vec<_> = self.grammar.kept(items).iter().map(|&index| &*values[index]).collect();
        match kept[..] {
            [only] => only.to_owned(),
            _ => format!("({})", kept.join(", ")),
        }
    }

    fn item(&mut self, item: &Item, way: &Derivation) -> String {
        match item {
            Item::Token(_) => {
                let text = format!("{:?}", self.sentence.word(way.tokens.start));
                self.meaning.sexp += &format!(" {text}");
                text
            }
            Item::Rule(rule) => self.rule(*rule, way),
            Item::Group(sequences) => {
                let values = self.values(&sequences[way.choice], way);
                self.sequence(&sequences[way.choice], &values)
            }
            Item::Optional(inner) => match way.parts.first() {
                Some(part) => format!("Some({})", self.item(inner, part)),
                None => "None".to_owned(),
            },
            Item::Repeat(repeat) => {
                let mut values = Vec::new();
                for (index, part) in way.parts.iter().enumerate() {
                    match &repeat.separator {
                        Some(separator) if index % 2 == 1 => _ = self.item(separator, part),
                        _ => values.push(self.item(&repeat.item, part)),
                    }
                }
                format!("[{}]", values.join(", "))
            }
            Item::Spanned(inner) => {
                let value = self.item(inner, way);
                let span = self.sentence.span(&way.tokens);
                format!("Spanned {{ value: {value}, span: {span:?} }}")
            }
            Item::Greedy(inner) | Item::Guarded(_, inner) => self.item(inner, way),
            Item::Peek(_) => String::new(),
        }
    }
}
