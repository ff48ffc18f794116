//! Random inputs for a grammar: its sentences, and their mutations.

use std::ops::Range;

use super::{Gap, Grammar, Item, RuleId, TokenId};
use crate::model::{Rng, one_in, pick};

/// A longer input for a very ambiguous grammar may rightly be `TooComplex`.
const MAX_VARIED_TOKENS: usize = 12;

/// Some tokens, written out with blanks around them.
pub struct Sentence {
    /// The tokens.
    pub tokens: Vec<TokenId>,
    /// The bytes of each.
    pub spans: Vec<Range<usize>>,
    /// The input.
    pub text: String,
}

impl Sentence {
    /// The text of a token.
    pub fn word(&self, index: usize) -> &str {
        &self.text[self.spans[index].clone()]
    }

    /// What is skipped before a token, or before the end of input.
    pub fn gap_before(&self, index: usize) -> Gap {
        let start = self.span(&(index..index)).end;
        let end = self.spans.get(index).map_or(self.text.len(), |span| span.start);
        Gap::of(&self.text[start..end])
    }

    /// The bytes of some tokens. Without tokens, it is empty and at the end of the one before.
    pub fn span(&self, tokens: &Range<usize>) -> Range<usize> {
        let end = self.spans[..tokens.end].last().map_or(0, |span| span.end);
        self.spans[tokens.clone()].first().map_or(end, |span| span.start)..end
    }
}

/// Draws inputs for one grammar.
pub struct Sampler<'a> {
    grammar: &'a Grammar,
    used_tokens: Vec<TokenId>,
    /// The height of each rule's lowest derivation.
    heights: Vec<usize>,
}

impl<'a> Sampler<'a> {
    /// Every rule must match some input.
    pub fn new(grammar: &'a Grammar) -> Self {
        let heights = vec![usize::MAX; grammar.rules.len()];
        let mut this = Self { grammar, used_tokens: grammar.used_tokens(), heights };
        loop {
            let heights = grammar.rules.iter().map(|rule| {
                let lowest = rule.alternatives.iter().map(|it| this.height(&it.items)).min();
                lowest.unwrap_or(usize::MAX).saturating_add(1)
            });
            let heights = heights.collect();
            if this.heights == heights {
                return this;
            }
            this.heights = heights;
        }
    }

    /// What a rule derives with about `choices` free choices. Half of the inputs are then mutated.
    pub fn input(&self, rule: RuleId, choices: usize, rng: &mut Rng) -> Sentence {
        self.spell(self.tokens(rule, choices, rng), rng)
    }

    /// The same for a tangled grammar, with all that its conditions can tell apart: each kind of
    /// gap, and named tokens in both cases. Where keywords are contextual, some stand for names.
    pub fn varied_input(&self, rule: RuleId, choices: usize, rng: &mut Rng) -> Sentence {
        let gap = |rng: &mut Rng| *pick(rng, &["", "", "", " ", " \t", "\n", " \n "]);
        let is_named = |token: TokenId| self.grammar.tokens[token].declared.is_some();
        let mut tokens = self.tokens(rule, choices, rng);
        tokens.truncate(MAX_VARIED_TOKENS);
        let mut text = gap(rng).to_owned();
        let mut spans = Vec::new();
        for token in &mut tokens {
            if self.grammar.contextual && is_named(*token) && one_in(rng, 3) {
                *token = *pick(rng, &self.used_tokens);
            }
            let word = &self.grammar.tokens[*token].text;
            spans.push(text.len()..text.len() + word.len());
            text +=
                &if is_named(*token) && rng.bool() { word.to_uppercase() } else { word.clone() };
            text += gap(rng);
        }
        Sentence { tokens, spans, text }
    }

    fn tokens(&self, rule: RuleId, choices: usize, rng: &mut Rng) -> Vec<TokenId> {
        let mut tokens = Vec::new();
        let mut choices = rng.usize(..=choices);
        self.derive(&Item::Rule(rule), &mut choices, rng, &mut tokens);
        while rng.bool() {
            let start = rng.usize(..=tokens.len());
            let end = tokens.len().min(start + *pick(rng, &[0, 1, 1, 1000]));
            tokens.splice(start..end, rng.bool().then(|| *pick(rng, &self.used_tokens)));
        }
        tokens
    }

    fn spell(&self, tokens: Vec<TokenId>, rng: &mut Rng) -> Sentence {
        let mut text = " ".repeat(rng.usize(..2));
        let mut spans = Vec::new();
        for &token in &tokens {
            let start = text.len();
            text += &self.grammar.tokens[token].text;
            spans.push(start..text.len());
            text += *pick(rng, &[" ", " ", "\n", " \u{2003}"]);
        }
        if rng.bool() {
            text.truncate(text.trim_end().len());
        }
        Sentence { tokens, spans, text }
    }

    fn height(&self, items: &[Item]) -> usize {
        let heights = items.iter().map(|item| match item {
            Item::Token(_) | Item::Optional(_) | Item::Peek(_) => 0,
            Item::Repeat(repeat) if repeat.may_be_empty => 0,
            Item::Repeat(repeat) => self.height(std::slice::from_ref(&repeat.item)),
            Item::Rule(rule) => self.heights[*rule],
            Item::Group(sequences) => sequences.iter().map(|it| self.height(it)).min().unwrap_or(0),
            Item::Spanned(inner) | Item::Greedy(inner) | Item::Guarded(_, inner) => {
                self.height(std::slice::from_ref(inner))
            }
        });
        heights.max().unwrap_or(0)
    }

    fn derive(&self, item: &Item, choices: &mut usize, rng: &mut Rng, out: &mut Vec<TokenId>) {
        let sequences: Vec<_> = match item {
            Item::Token(token) => return out.push(*token),
            Item::Peek(_) => return,
            Item::Spanned(inner) | Item::Greedy(inner) | Item::Guarded(_, inner) => {
                return self.derive(inner, choices, rng, out);
            }
            Item::Optional(inner) => {
                if spend(choices, rng) {
                    self.derive(inner, choices, rng, out);
                }
                return;
            }
            Item::Repeat(repeat) => {
                let mut goes_on = !repeat.may_be_empty || spend(choices, rng);
                while goes_on {
                    self.derive(&repeat.item, choices, rng, out);
                    goes_on = spend(choices, rng);
                    if let Some(separator) = &repeat.separator
                        && (goes_on || (repeat.trailing && spend(choices, rng)))
                    {
                        self.derive(separator, choices, rng, out);
                    }
                }
                return;
            }
            Item::Rule(rule) => {
                self.grammar.rules[*rule].alternatives.iter().map(|it| &it.items).collect()
            }
            Item::Group(sequences) => sequences.iter().collect(),
        };
        let lowest = sequences.iter().min_by_key(|items| self.height(items));
        let is_free = sequences.len() > 1 && (spend(choices, rng) || spend(choices, rng));
        let items = if is_free { pick(rng, &sequences) } else { lowest.expect("an alternative") };
        items.iter().for_each(|item| self.derive(item, choices, rng, out));
    }
}

/// Tosses a coin, as long as there are choices left.
fn spend(choices: &mut usize, rng: &mut Rng) -> bool {
    let spends = *choices > 0 && one_in(rng, 2);
    *choices -= usize::from(spends);
    spends
}
