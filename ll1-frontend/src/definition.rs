//! The definition: a grammar with its names resolved to ids, and its templates expanded.
//!
//! Its alternatives and items have the same types as those of the syntax, with other leaves. It
//! can also write its items in the notation again, for messages and for the names of helpers.

use ll1_core::internal::IdVec;
use ll1_core::lexing::Case;
use ll1_core::marked::RuleId;
use ll1_core::{TerminalId, TerminalSet};

use crate::location::Loc;
use crate::syntax::{
    self, Condition, DeclarationId, ItemKind, Least, Matcher, Polarity, TokenDeclaration, Trailing,
};

pub type Item = syntax::Item<Leaf>;
pub type Alternative = syntax::Alternative<Leaf>;

/// An item that holds no other items.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Leaf {
    /// A token, written in quotes.
    Literal(TerminalId),
    /// A token, written by its name.
    Token(TerminalId),
    Rule(RuleId),
}

#[derive(Clone, Default)]
pub struct Definition {
    /// The end of input, then the declared tokens, then the literals that only rules mention.
    pub tokens: IdVec<TerminalId, Token>,
    pub skips: Vec<Token>,
    /// A rule that no entry rule reaches is here too, but it has no alternatives.
    pub rules: IdVec<RuleId, Rule>,
    /// The `pub` rules. If there is none, the first rule is here, so that it can still be checked.
    pub entries: Vec<RuleId>,
}

/// A token or a skip, with the grammar's defaults applied.
#[derive(Clone)]
pub struct Token {
    pub declared: TokenDeclaration,
    pub case: Case,
    /// Whether the token is only recognised where the parser expects it.
    pub contextual: bool,
}

/// A rule, or an *instance*: a template together with one set of arguments.
#[derive(Clone)]
pub struct Rule {
    pub declaration: DeclarationId,
    /// The name of an instance includes its arguments, as in `list<value>`.
    pub name: String,
    /// What `#[name]` tells the parser's errors to call the rule.
    pub display: Option<String>,
    /// Where its name is declared.
    pub loc: Loc,
    pub arguments: Vec<Item>,
    pub alternatives: Vec<Alternative>,
    pub greedy: bool,
    /// Whether it may be rewritten. `lookahead` implies that.
    pub rewrite: bool,
    pub lookahead: bool,
}

impl Item {
    /// The token, if the item is just one.
    pub(crate) fn token(&self) -> Option<TerminalId> {
        match self.core().kind {
            ItemKind::Leaf(Leaf::Literal(token) | Leaf::Token(token)) => Some(token),
            _ => None,
        }
    }

    /// The tokens, if the item is one token or a group of alternative tokens.
    pub(crate) fn tokens(&self) -> Option<TerminalSet> {
        let ItemKind::Group(group) = &self.core().kind else {
            return Some(TerminalSet::from_iter([self.token()?]));
        };
        let mut tokens = TerminalSet::new();
        for alternative in group {
            let [only] = &alternative.items[..] else { return None };
            tokens.insert_all(&only.tokens()?);
        }
        Some(tokens)
    }
}

impl Rule {
    /// How many items the rule has, at any depth.
    pub fn size(&self) -> usize {
        let mut size = 0;
        for item in self.alternatives.iter().flat_map(|it| &it.items) {
            item.visit(&mut |_| size += 1);
        }
        size
    }
}

impl Token {
    /// How a rule would write the token: by its name, or else in quotes.
    pub fn written(&self) -> String {
        match (&self.declared.name, &self.declared.literal, &self.declared.matcher) {
            (Some(name), ..) => name.text.clone(),
            (_, Some(literal), _) => format!("{literal:?}"),
            (_, _, Matcher::Regex(regex)) => format!("r\"{}\"", regex.text),
            _ => self.declared.attributes.display.clone().unwrap_or_default(),
        }
    }

    /// How the parser's errors name the token.
    pub fn display_name(&self) -> String {
        match (&self.declared.attributes.display, &self.declared.literal) {
            (Some(display), _) => display.clone(),
            (_, Some(literal)) => format!("`{}`", visible(literal)),
            _ => self.written(),
        }
    }
}

/// Text with its control characters written as escapes.
pub fn visible(text: &str) -> String {
    let escaped = |char: char| match char {
        '\u{2028}' | '\u{2029}' => char.escape_unicode().to_string(),
        _ if char.is_control() => char.escape_debug().to_string(),
        _ => char.to_string(),
    };
    text.chars().map(escaped).collect()
}

/// An example input for a message: in backticks, with its control characters as escapes, and cut
/// short if it is long.
pub fn shown(input: &str) -> String {
    const MAX_LEN: usize = 80;
    match input.char_indices().nth(MAX_LEN) {
        Some((end, _)) => format!("`{}…`", visible(&input[..end])),
        None => format!("`{}`", visible(input)),
    }
}

impl Definition {
    /// Writes an item in the notation, without bindings.
    pub fn item(&self, item: &Item) -> String {
        match &item.kind {
            ItemKind::Leaf(Leaf::Literal(id)) => {
                format!("{:?}", self.tokens[*id].declared.literal.as_deref().unwrap_or_default())
            }
            ItemKind::Leaf(Leaf::Token(id)) => self.tokens[*id].written(),
            ItemKind::Leaf(Leaf::Rule(id)) => self.rules[*id].name.clone(),
            ItemKind::Group(alternatives) => match &alternatives[..] {
                [only] if only.items.is_empty() => "()".to_owned(),
                _ => format!("({})", self.choice(alternatives)),
            },
            ItemKind::Optional(inner) => format!("{}?", self.operand(inner)),
            ItemKind::Repeat(repeat) => {
                let mark = if repeat.least == Least::Zero { "*" } else { "+" };
                let separator = match &repeat.separator {
                    Some((it, Trailing::Forbidden)) => format!(" % {}", self.operand(it)),
                    Some((it, Trailing::Allowed)) => format!(" %% {}", self.operand(it)),
                    None => String::new(),
                };
                format!("{}{mark}{separator}", self.operand(&repeat.item))
            }
            ItemKind::Spanned(inner) => format!("@{}", self.item(inner)),
            ItemKind::Greedy(inner) => format!("#[greedy] {}", self.item(inner)),
            ItemKind::Argument(inner) => self.item(inner),
            ItemKind::Condition(Condition::Next(polarity, tested)) => {
                let sign = if *polarity == Polarity::Is { '&' } else { '!' };
                format!("{sign}{}", self.operand(tested))
            }
            ItemKind::Condition(Condition::Gap(gap)) => format!("#[{}]", gap.name()),
            ItemKind::Condition(Condition::When(_)) => "#[when(…)]".to_owned(),
        }
    }

    /// Writes an item so that a `?`, `*` or `+` can follow it: `x` stays `x`, and `x+` is `(x+)`.
    pub fn operand(&self, item: &Item) -> String {
        let is_simple = matches!(item.core().kind, ItemKind::Leaf(_) | ItemKind::Group(_));
        if is_simple && !matches!(item.kind, ItemKind::Spanned(_)) {
            self.item(item)
        } else {
            format!("({})", self.item(item))
        }
    }

    /// Writes a sequence in the notation, without bindings.
    pub fn sequence(&self, items: &[Item]) -> String {
        let mut texts = Vec::from_iter(items.iter().map(|item| self.item(item)));
        if let None | Some(ItemKind::Condition(Condition::Gap(_))) = items.last().map(|it| &it.kind)
        {
            texts.push("()".to_owned());
        }
        texts.join(" ")
    }

    /// Writes alternatives in the notation, without bindings, attributes or actions.
    pub fn choice(&self, alternatives: &[Alternative]) -> String {
        Vec::from_iter(alternatives.iter().map(|it| self.sequence(&it.items))).join(" | ")
    }
}

/// Whether an alternative of `rule` starts with that rule, and whether it ends with it. For the
/// rule `e`, the alternative `"-" e` gives `(false, true)`. A lone `e` counts as neither.
pub(crate) fn recursive_ends(rule: RuleId, alternative: &Alternative) -> (bool, bool) {
    let is_own =
        |item: &Item| matches!(item.core().kind, ItemKind::Leaf(Leaf::Rule(it)) if it == rule);
    match &alternative.items[..] {
        [first, .., last] => (is_own(first), is_own(last)),
        _ => (false, false),
    }
}
