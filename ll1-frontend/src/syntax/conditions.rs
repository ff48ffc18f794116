//! Reads conditions. Each becomes an item of its own, in front of the item that it is written on.
//!
//! ```text
//! written                       items
//! !"end" NAME                   Next(IsNot, "end")   NAME
//! ">" #[adjacent] ">"           ">"   Gap(Adjacent)   ">"
//! #[when(|t| t != "x")] n:ID    When(…)   n:ID
//! #[new_line] ()                Gap(NewLine)
//! ```

use proc_macro2::{Delimiter, Group};

use super::attributes::Attribute;
use super::body::Scope;
use super::grammar::{Condition, GapCondition, Item, ItemKind, Mention, Polarity};
use super::reader::{Fallible, Reader};

impl Attribute {
    /// Whether it is a condition, and so belongs to an item.
    pub(super) fn is_condition(&self) -> bool {
        self.name.text == "when" || self.gap_condition().is_some()
    }

    fn gap_condition(&self) -> Option<GapCondition> {
        GapCondition::ALL.into_iter().find(|it| it.name() == self.name.text)
    }

    fn condition(&self) -> Fallible<Condition<Mention>> {
        if let Some(gap) = self.gap_condition() {
            return self.flag().map(|_| Condition::Gap(gap));
        }
        let closure = self.list()?;
        let mut block = Group::new(Delimiter::Brace, closure.stream());
        block.set_span(closure.span());
        if block.stream().is_empty() { Err(self.malformed()) } else { Ok(Condition::When(block)) }
    }
}

impl Reader<'_> {
    /// Takes the conditions out of an item's attributes, and gives an item for each. A `#[when]`
    /// comes last, so that it stands directly before its token.
    pub(super) fn conditions(&mut self, attributes: &mut Vec<Attribute>) -> Vec<Item<Mention>> {
        let (mut gaps, mut whens) = (Vec::new(), Vec::new());
        for attribute in attributes.extract_if(.., |it| it.is_condition()) {
            match attribute.condition() {
                Ok(Condition::When(_)) if !whens.is_empty() => {
                    let error = attribute.error("`when` is given twice");
                    self.report(error.help("join the two expressions with `&&`"));
                }
                Ok(condition) => {
                    let is_when = matches!(condition, Condition::When(_));
                    let list = if is_when { &mut whens } else { &mut gaps };
                    list.push(Item::new(ItemKind::Condition(condition), attribute.loc));
                }
                Err(error) => self.report(error),
            }
        }
        gaps.extend(whens);
        gaps
    }

    /// Reads `&t` or `!t`, if one comes next.
    pub(super) fn next_token_condition(&mut self, scope: Scope) -> Fallible<Option<Item<Mention>>> {
        let start = self.position;
        let polarity = match self.eat("&") {
            true => Polarity::Is,
            false if self.eat("!") => Polarity::IsNot,
            false => return Ok(None),
        };
        let scope = self.deeper(scope)?;
        let tokens = self.primary(scope)?;
        if ["?", "*", "+"].iter().any(|it| self.sees(it)) {
            let error = self.error("a condition cannot be optional or repeated");
            return Err(error.help("it looks at one token, and matches no input"));
        }
        let condition = Condition::Next(polarity, Box::new(tokens));
        Ok(Some(Item::new(ItemKind::Condition(condition), self.loc_since(start))))
    }
}
