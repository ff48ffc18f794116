//! A grammar with its names resolved and its templates expanded.

use std::fmt::{self, Display};

use ll1_core::TerminalId;
use ll1_core::internal::IdVec;
use ll1_core::lexing::Case;
use ll1_core::marked::RuleId;

use crate::location::Loc;
use crate::syntax::{self, DeclarationId, ItemKind, Least, Matcher, TokenDeclaration, Trailing};

pub(crate) type Item = syntax::Item<Leaf>;
pub(crate) type Alternative = syntax::Alternative<Leaf>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Leaf {
    /// A token, written in quotes.
    Literal(TerminalId),
    /// A token, written by its name.
    Token(TerminalId),
    Rule(RuleId),
}

#[derive(Clone)]
pub(crate) struct Definition {
    /// The first is the end of input.
    pub(crate) tokens: IdVec<TerminalId, Token>,
    pub(crate) skips: Vec<Token>,
    /// A rule that no entry reaches has no alternatives.
    pub(crate) rules: IdVec<RuleId, Rule>,
    pub(crate) entries: Vec<RuleId>,
}

/// A token or a skip, with the grammar's defaults applied.
#[derive(Clone)]
pub(crate) struct Token {
    pub(crate) declared: TokenDeclaration,
    pub(crate) case: Case,
    pub(crate) contextual: bool,
}

/// A rule, or a template with its arguments.
#[derive(Clone)]
pub(crate) struct Rule {
    pub(crate) declaration: DeclarationId,
    pub(crate) name: String,
    /// Where its name is declared.
    pub(crate) loc: Loc,
    pub(crate) arguments: Vec<Item>,
    pub(crate) alternatives: Vec<Alternative>,
    pub(crate) greedy: bool,
    pub(crate) rewrite: bool,
}

impl Token {
    /// How a rule would write it.
    pub(crate) fn written(&self) -> String {
        match (&self.declared.name, &self.declared.literal, &self.declared.matcher) {
            (Some(name), ..) => name.text.clone(),
            (_, Some(literal), _) => format!("{literal:?}"),
            (_, _, Matcher::Regex(regex)) => format!("r\"{}\"", regex.text),
            _ => self.declared.attributes.display.clone().unwrap_or_default(),
        }
    }

    /// How the parser's errors name it.
    pub(crate) fn display_name(&self) -> String {
        match (&self.declared.attributes.display, &self.declared.literal) {
            (Some(display), _) => display.clone(),
            (_, Some(literal)) => format!("`{}`", visible(literal)),
            _ => self.written(),
        }
    }
}

/// Text with its control characters written as escapes.
pub(crate) fn visible(text: &str) -> String {
    text.chars()
        .map(|it| if it.is_control() { it.escape_debug().to_string() } else { it.to_string() })
        .collect()
}

impl Definition {
    /// An item in the notation, without bindings.
    pub(crate) fn item(&self, item: &Item) -> impl Display {
        fmt::from_fn(move |f| self.write_item(item, f))
    }

    /// A sequence in the notation, without bindings.
    pub(crate) fn sequence(&self, items: &[Item]) -> impl Display {
        fmt::from_fn(move |f| match items.split_first() {
            None => f.write_str("()"),
            Some((first, rest)) => {
                self.write_item(first, f)?;
                rest.iter().try_for_each(|item| write!(f, " {}", self.item(item)))
            }
        })
    }

    /// Alternatives in the notation, without bindings, attributes or actions.
    pub(crate) fn choice(&self, alternatives: &[Alternative]) -> String {
        Vec::from_iter(alternatives.iter().map(|it| self.sequence(&it.items).to_string()))
            .join(" | ")
    }

    fn write_item(&self, item: &Item, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let operand = |item: &Item| match item.core().kind {
            ItemKind::Leaf(_) | ItemKind::Group(_)
                if !matches!(item.kind, ItemKind::Spanned(_)) =>
            {
                self.item(item).to_string()
            }
            _ => format!("({})", self.item(item)),
        };
        match &item.kind {
            ItemKind::Leaf(Leaf::Literal(id)) => {
                write!(f, "{:?}", self.tokens[*id].declared.literal.as_deref().unwrap_or_default())
            }
            ItemKind::Leaf(Leaf::Token(id)) => f.write_str(&self.tokens[*id].written()),
            ItemKind::Leaf(Leaf::Rule(id)) => f.write_str(&self.rules[*id].name),
            ItemKind::Group(alternatives)
                if alternatives.len() == 1 && alternatives[0].items.is_empty() =>
            {
                f.write_str("()")
            }
            ItemKind::Group(alternatives) => write!(f, "({})", self.choice(alternatives)),
            ItemKind::Optional(inner) => write!(f, "{}?", operand(inner)),
            ItemKind::Repeat(repeat) => {
                write!(
                    f,
                    "{}{}",
                    operand(&repeat.item),
                    if repeat.least == Least::Zero { "*" } else { "+" }
                )?;
                match &repeat.separator {
                    Some((separator, Trailing::Forbidden)) => {
                        write!(f, " % {}", operand(separator))
                    }
                    Some((separator, Trailing::Allowed)) => write!(f, " %% {}", operand(separator)),
                    None => Ok(()),
                }
            }
            ItemKind::Spanned(inner) => write!(f, "@{}", self.item(inner)),
            ItemKind::Greedy(inner) => write!(f, "#[greedy] {}", self.item(inner)),
            ItemKind::Argument(inner) => self.write_item(inner, f),
        }
    }
}

/// Whether an alternative of `rule` starts with that rule, and whether it ends with another use.
pub(crate) fn recursive_ends(rule: RuleId, alternative: &Alternative) -> (bool, bool) {
    let is_own =
        |item: &Item| matches!(item.core().kind, ItemKind::Leaf(Leaf::Rule(it)) if it == rule);
    match &alternative.items[..] {
        [first, .., last] => (is_own(first), is_own(last)),
        _ => (false, false),
    }
}
