//! The kinds of grammar that are tested. A family and a seed name one grammar.

use super::{Alternative, Grammar, Item, Lookahead, Repeat, Rule, Shape, Token};
use crate::model::{Rng, one_in};

/// The text of the grammar of Python.
const PYTHON: &str = include_str!("../../../python/python.ll1");

/// How many random grammars a large one has copies of.
const DISTINCT_PARTS: usize = 2;

/// A kind of grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// Small, and LL(1) as written.
    Plain,
    /// Small, with left recursion and shared prefixes under `#![rewrite]`.
    Rewritten,
    /// With at least this many tokens.
    Large {
        /// How many.
        tokens: usize,
        /// Whether it is made of rewritten parts.
        rewrite: bool,
    },
    /// Small, with few tokens, with conditions, and as ambiguous as its look-ahead allows.
    Tangled(Lookahead),
    /// Python 3.8, with an action on each alternative.
    Python,
}

impl Family {
    /// The grammar for a seed, with its types and actions.
    pub fn grammar(self, seed: u64) -> Grammar {
        let rng = &mut Rng::with_seed(seed);
        let bare = match self {
            Self::Plain | Self::Rewritten => Shape::random(self == Self::Rewritten, rng).grow(rng),
            Self::Large { tokens, rewrite } => large(tokens, rewrite, rng),
            Self::Tangled(lookahead) => return lookahead.tangle(rng),
            Self::Python => return Grammar::read(PYTHON, python_token).fully_dressed(),
        };
        Grammar { contextual: one_in(rng, 4), ..bare }.dressed(rng)
    }
}

impl Shape {
    /// The shape of a small grammar. With fewer tokens, there is more to rewrite.
    pub fn random(rewrite: bool, rng: &mut Rng) -> Self {
        let rarity = if rewrite { 4 } else { 2 };
        Self {
            tokens: rng.usize(if rewrite { 4..10 } else { 6..14 }),
            steps: if rewrite { 20 } else { 30 },
            operators: one_in(rng, rarity),
            greedy: one_in(rng, rarity),
            rewrite,
        }
    }
}

/// A list of small grammars, each with its own tokens and between brackets.
fn large(tokens: usize, rewrite: bool, rng: &mut Rng) -> Grammar {
    let parts: Vec<_> =
        (0..DISTINCT_PARTS).map(|_| Shape::random(rewrite, rng).grow(rng)).collect();
    let mut whole = Grammar { tokens: vec![Token::numbered(0)], rewrite, ..Grammar::default() };
    let item = Item::Rule(1);
    let list = Repeat { item, may_be_empty: true, separator: None, trailing: false };
    let list = Alternative::from(vec![Item::Repeat(Box::new(list))]);
    whole.rules.push(Rule { public: true, ..Rule::numbered(0, vec![list]) });
    whole.rules.push(Rule::numbered(1, Vec::new()));

    for part in parts.iter().cycle() {
        let opener = whole.tokens.len();
        let first_rule = whole.rules.len();
        whole.tokens.extend((opener..=opener + part.tokens.len()).map(Token::numbered));
        let bracketed = vec![Item::Token(opener), Item::Rule(first_rule), Item::Token(0)];
        whole.rules[1].alternatives.push(bracketed.into());
        for mut rule in part.rules.iter().cloned() {
            for item in rule.alternatives.iter_mut().flat_map(|it| &mut it.items) {
                item.edit(&mut |item| match item {
                    Item::Token(token) => *token += opener + 1,
                    Item::Rule(rule) => *rule += first_rule,
                    _ => {}
                });
            }
            let renamed = Rule::numbered(whole.rules.len(), rule.alternatives);
            whole.rules.push(Rule { greedy: rule.greedy, ..renamed });
        }
        if whole.used_tokens().len() >= tokens {
            break;
        }
    }
    whole
}

fn python_token(name: &str) -> &str {
    match name {
        "NUMBER" => "1.5",
        "STRING" => "'s'",
        "TYPE_COMMENT" => "# type: int",
        "NEWLINE" => "¶",
        "INDENT" => "→",
        "DEDENT" => "←",
        _ => "name",
    }
}
