//! Reads the plain EBNF part of the notation: patterns, rules, groups, `?`, `*` and `+`.

use std::iter::Peekable;
use std::vec::IntoIter;

use regex_automata::meta::Regex;

use super::{Alternative, Grammar, Item, Repeat, Rule, Token};

impl Grammar {
    /// The grammar of a text. `spell` gives a text that a named token matches.
    pub fn read(text: &str, spell: impl Fn(&str) -> &str) -> Self {
        let word = Regex::new(r#"//.*|r?"[^"]*"|\w+|\S"#).expect("the pattern is valid");
        let words: Vec<_> = word.find_iter(text).map(|it| &text[it.range()]).collect();
        let mut grammar = Self { rewrite: text.contains("#![rewrite]"), ..Self::default() };
        for window in words.windows(4) {
            match *window {
                ["token", name, "=", pattern] => grammar.tokens.push(Token {
                    text: spell(name).to_owned(),
                    declared: Some((name.to_owned(), pattern[1..].trim_matches('"').to_owned())),
                }),
                [before, "rule", name, "="] => grammar.rules.push(Rule {
                    name: name.to_owned(),
                    public: before == "pub",
                    ..Rule::default()
                }),
                _ => {}
            }
        }
        let mut reader = Reader { words: words.into_iter().peekable(), grammar };
        for rule in 0..reader.grammar.rules.len() {
            reader.words.find(|&word| word == "rule");
            reader.words.find(|&word| word == "=");
            reader.words.next_if_eq(&"|");
            let alternatives = reader.choice().into_iter().map(Alternative::from).collect();
            reader.grammar.rules[rule].alternatives = alternatives;
        }
        reader.grammar
    }
}

struct Reader<'a> {
    words: Peekable<IntoIter<&'a str>>,
    grammar: Grammar,
}

impl Reader<'_> {
    /// Reads through the `)` or the `;`.
    fn choice(&mut self) -> Vec<Vec<Item>> {
        let mut sequences = Vec::new();
        let mut items = Vec::new();
        while let Some(word) = self.words.next().filter(|word| !matches!(*word, ")" | ";")) {
            let mut last = || items.pop().expect("an item before the suffix");
            let item = match word {
                "|" => {
                    sequences.push(std::mem::take(&mut items));
                    continue;
                }
                "(" => Item::Group(self.choice()),
                "?" => Item::Optional(Box::new(last())),
                "*" | "+" => Item::Repeat(Box::new(Repeat {
                    item: last(),
                    may_be_empty: word == "*",
                    separator: None,
                    trailing: false,
                })),
                _ => self.leaf(word),
            };
            items.push(item);
        }
        sequences.push(items);
        sequences
    }

    fn leaf(&mut self, word: &str) -> Item {
        if let Some(rule) = self.grammar.rules.iter().position(|rule| rule.name == word) {
            return Item::Rule(rule);
        }
        let tokens = &mut self.grammar.tokens;
        let text = word.trim_matches('"');
        let known = tokens.iter().position(|token| match &token.declared {
            Some((name, _)) => name == word,
            None => token.text == text,
        });
        Item::Token(known.unwrap_or_else(|| {
            tokens.push(Token { text: text.to_owned(), declared: None });
            tokens.len() - 1
        }))
    }
}
