//! Reads the right side of a rule, and recognises what people bring from other generators.

use std::collections::HashSet;

use proc_macro2::{Delimiter, TokenTree};

use super::attributes::Attribute;
use super::cursor::{Cursor, Fallible, Reader, unraw};
use super::declarations::starts_here;
use super::{Action, Alternative, Binding, Item, ItemKind, Least, Mention, Repeat, Trailing};
use crate::diagnostic::{Code, Diagnostic};

/// Bounds the recursion of every pass over items.
const MAX_NESTING_DEPTH: usize = 32;

/// What a sequence stands in.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Within {
    Rule,
    Group,
    Arguments,
}

#[derive(Clone, Copy)]
struct Scope {
    within: Within,
    depth: usize,
}

/// An alternative's attributes and doc comments may stand on either side of its bar.
fn sees_bar(cursor: &Cursor) -> bool {
    cursor.sees_at(cursor.attributes_len(), "|")
}

impl Reader {
    pub(super) fn rule_body(&mut self, cursor: &mut Cursor) -> Fallible<Vec<Alternative<Mention>>> {
        let is_modifier = cursor.sees_word("_") || cursor.sees("@") || cursor.sees("$");
        if cursor.group_at(is_modifier.into(), Delimiter::Brace).is_some() {
            let diagnostic = self.error(cursor, "a rule's alternatives are not in braces");
            return Err(diagnostic.help("write `rule name = a b | c;`").into());
        }
        self.alternatives(cursor, Scope { within: Within::Rule, depth: 0 })
    }

    fn alternatives(
        &mut self,
        cursor: &mut Cursor,
        scope: Scope,
    ) -> Fallible<Vec<Alternative<Mention>>> {
        let mut alternatives = Vec::new();
        loop {
            let mut attributes = Vec::new();
            if sees_bar(cursor) {
                attributes = self.attributes(cursor, "#")?;
                cursor.advance();
            } else if alternatives.is_empty() {
                // The first needs no bar.
            } else if cursor.sees("/") {
                let diagnostic = self.error(cursor, "alternatives are separated by `|`, not `/`");
                self.diagnostics
                    .push(diagnostic.note("their order does not matter: the next token chooses"));
                cursor.advance();
            } else {
                return Ok(alternatives);
            }
            attributes.extend(self.attributes(cursor, "#")?);
            alternatives.push(self.alternative(cursor, attributes, scope)?);
        }
    }

    fn alternative(
        &mut self,
        cursor: &mut Cursor,
        attributes: Vec<Attribute>,
        scope: Scope,
    ) -> Fallible<Alternative<Mention>> {
        let (mut of_item, own): (Vec<_>, Vec<_>) =
            attributes.into_iter().partition(|it| it.name == "greedy");
        let (operator, node) = if scope.within == Within::Rule {
            self.alternative_attributes(&own)
        } else {
            self.refuse(&own, "an alternative inside parentheses");
            (None, None)
        };
        let start = cursor.position;
        let mut items = Vec::<Item<Mention>>::new();
        let mut bound = HashSet::new();
        while !self.ends_sequence(cursor, scope) {
            of_item.extend(self.attributes(cursor, "#")?);
            let item = self.bound_item(cursor, std::mem::take(&mut of_item), scope)?;
            if let Some(Binding { name, .. }) = &item.binding
                && !bound.insert(unraw(name))
            {
                let message = format!("`{name}` is bound twice");
                self.diagnostics.push(Diagnostic::new(Code::Duplicate, item.loc, message));
            }
            items.push(item);
        }
        if items.is_empty() {
            return Err(self
                .expected(cursor, "an item")
                .help("the empty alternative is written `()`")
                .into());
        }
        let loc = self.since(cursor, start);
        if let [Item { kind: ItemKind::Group(group), binding: None, .. }] = &items[..]
            && matches!(&group[..], [only] if only.items.is_empty())
        {
            items.clear();
        }
        Ok(Alternative { items, loc, operator, node, action: self.action(cursor, scope)? })
    }

    fn ends_sequence(&mut self, cursor: &mut Cursor, scope: Scope) -> bool {
        if cursor.sees("~") {
            let diagnostic = self.error(cursor, "a sequence needs no `~`");
            self.diagnostics.push(diagnostic.help("write the items one after another"));
            cursor.advance();
        }
        cursor.is_done()
            || sees_bar(cursor)
            || [";", "/", "=>"].iter().any(|it| cursor.sees(it))
            || (scope.within == Within::Arguments && (cursor.sees(",") || cursor.sees(">")))
            || (scope.within == Within::Rule && starts_here(cursor))
    }

    fn action(&mut self, cursor: &mut Cursor, scope: Scope) -> Fallible<Option<Action>> {
        if scope.within != Within::Rule && cursor.sees("=>") {
            let diagnostic = self.error(cursor, "an action cannot stand inside parentheses");
            return Err(diagnostic.help("move this part into a rule of its own").into());
        }
        if !cursor.eat("=>") {
            return Ok(None);
        }
        let (fallible, mut span) = (cursor.eat("?"), None);
        if cursor.eat("|") {
            let name = self.name(cursor, "a name for the span")?.ident;
            span = Some(if name == "_" { name } else { self.identifier(&name)? });
            if !cursor.eat("|") {
                return Err(self.expected(cursor, "`|`").into());
            }
        }
        let Some(body) = cursor.eat_group(Delimiter::Brace) else {
            return Err(self
                .expected(cursor, "`{`")
                .help("an action is a block: `=> { … }`")
                .into());
        };
        if cursor.sees(",") {
            return Err(self.error(cursor, "alternatives are separated by `|`, not `,`").into());
        }
        Ok(Some(Action { fallible, span, body }))
    }

    fn bound_item(
        &mut self,
        cursor: &mut Cursor,
        mut attributes: Vec<Attribute>,
        scope: Scope,
    ) -> Fallible<Item<Mention>> {
        let (start, mut binding) = (cursor.position, None);
        if cursor.group_at(0, Delimiter::Parenthesis).is_some() && cursor.sees_at(1, ":") {
            let diagnostic = self.error(cursor, "a binding is one name, not a pattern");
            return Err(diagnostic.help("take the value apart in the action, with `let`").into());
        }
        let mutable = if cursor.sees_word("mut") && cursor.sees_at(2, ":") {
            cursor.eat_ident()
        } else {
            None
        };
        if cursor.sees_at(1, ":")
            && let Some(name) = cursor.eat_ident()
        {
            cursor.advance();
            if scope.within != Within::Rule {
                let diagnostic = Diagnostic::new(
                    Code::Syntax,
                    self.since(cursor, start),
                    "a binding cannot stand inside parentheses",
                );
                return Err(diagnostic
                    .help(
                        "bind the whole group, as in `pairs:(KEY \"=\" value)*`, or give this \
                         part a rule of its own",
                    )
                    .into());
            }
            if name != "_" {
                let loc = self.since(cursor, start);
                binding = Some(Binding { mutable, name: self.identifier(&name)?, loc });
            }
            attributes.extend(self.attributes(cursor, "#")?);
        }
        let mut greedy = false;
        self.apply(&attributes, |_, it| {
            match it.name.as_str() {
                "greedy" => greedy = it.flag()?,
                "doc" => {}
                _ => return Err(it.misplaced("an item")),
            }
            Ok(())
        });
        let start = cursor.position;
        let mut item = self.item(cursor, scope)?;
        if greedy {
            item = Item::new(ItemKind::Greedy(Box::new(item)), self.since(cursor, start));
        }
        Ok(Item { binding, ..item })
    }

    fn item(&mut self, cursor: &mut Cursor, mut scope: Scope) -> Fallible<Item<Mention>> {
        let start = cursor.position;
        scope.depth += 1;
        if scope.depth > MAX_NESTING_DEPTH {
            let diagnostic = Diagnostic::new(
                Code::Limit,
                self.here(cursor),
                format!("items nest more than {MAX_NESTING_DEPTH} deep"),
            );
            return Err(diagnostic.help("move the inner part into a rule of its own").into());
        }
        if cursor.eat("@") {
            let inner = self.item(cursor, scope)?;
            return Ok(Item::new(ItemKind::Spanned(Box::new(inner)), self.since(cursor, start)));
        }
        let item = self.primary(cursor, scope)?;
        if let Some((slip, list)) =
            [("**", "*"), ("++", "+")].into_iter().find(|it| cursor.sees(it.0))
        {
            let diagnostic =
                self.error(cursor, format!("a list with separators is not written with `{slip}`"));
            return Err(diagnostic.help(format!("write `item{list} % \",\"`")).into());
        }
        let kind = if cursor.eat("?") {
            ItemKind::Optional(Box::new(item))
        } else if cursor.eat("*") {
            self.repeat(cursor, item, Least::Zero, scope)?
        } else if cursor.eat("+") {
            self.repeat(cursor, item, Least::One, scope)?
        } else {
            return Ok(item);
        };
        if ["?", "*", "+"].iter().any(|it| cursor.sees(it)) {
            let diagnostic = self.error(cursor, "an item takes only one of `?`, `*` and `+`");
            return Err(diagnostic
                .help("add parentheses, as in `(x+)?` or `x+ % (\",\"?)`")
                .into());
        }
        Ok(Item::new(kind, self.since(cursor, start)))
    }

    fn repeat(
        &mut self,
        cursor: &mut Cursor,
        item: Item<Mention>,
        least: Least,
        scope: Scope,
    ) -> Fallible<ItemKind<Mention>> {
        let separator = if cursor.eat("%%") {
            Some((self.primary(cursor, scope)?, Trailing::Allowed))
        } else if cursor.eat("%") {
            Some((self.primary(cursor, scope)?, Trailing::Forbidden))
        } else {
            None
        };
        Ok(ItemKind::Repeat(Box::new(Repeat { item, least, separator })))
    }

    fn primary(&mut self, cursor: &mut Cursor, scope: Scope) -> Fallible<Item<Mention>> {
        let start = cursor.position;
        let kind = if let Some(quoted) = cursor.eat_quoted() {
            let error = |this: &mut Self, message| {
                Diagnostic::new(Code::Syntax, this.since(cursor, start), message)
            };
            if quoted.raw_opening.is_some() {
                let diagnostic = error(self, "a pattern cannot stand in a rule");
                return Err(diagnostic
                    .help(
                        "declare it as `token NAME = r\"…\";` and use its name; a literal is a \
                         plain string",
                    )
                    .into());
            } else if quoted.text.is_empty() {
                return Err(error(self, "a literal cannot be empty")
                    .help("the empty alternative is written `()`")
                    .into());
            }
            ItemKind::Leaf(Mention::Literal(quoted.text))
        } else if let Some(name) = cursor.eat_ident() {
            ItemKind::Leaf(Mention::Name(unraw(&name), self.arguments(cursor, scope)?))
        } else if let Some(group) = cursor.eat_group(Delimiter::Parenthesis) {
            let mut inner = Cursor::inside(&group);
            let alternatives = if inner.is_done() {
                vec![Alternative::bare(Vec::new(), self.since(cursor, start))]
            } else {
                self.alternatives(&mut inner, Scope { within: Within::Group, ..scope })?
            };
            if !inner.is_done() {
                return Err(self.expected(&inner, "`|` or `)`").into());
            }
            ItemKind::Group(alternatives)
        } else {
            return Err(self.foreign_item(cursor).into());
        };
        Ok(Item::new(kind, self.since(cursor, start)))
    }

    fn arguments(&mut self, cursor: &mut Cursor, scope: Scope) -> Fallible<Vec<Item<Mention>>> {
        let mut arguments = Vec::new();
        if !cursor.eat("<") {
            return Ok(arguments);
        }
        while arguments.is_empty() || !cursor.eat(">") {
            let start = cursor.position;
            let mut alternatives =
                self.alternatives(cursor, Scope { within: Within::Arguments, ..scope })?;
            arguments.push(match &mut alternatives[..] {
                [only] if only.items.len() == 1 => only.items.remove(0),
                _ => Item::new(ItemKind::Group(alternatives), self.since(cursor, start)),
            });
            if !cursor.eat(",") && !cursor.sees(">") {
                return Err(self.expected(cursor, "`,` or `>`").into());
            }
        }
        Ok(arguments)
    }

    fn foreign_item(&mut self, cursor: &Cursor) -> Diagnostic {
        let help = match cursor.peek(0) {
            Some(TokenTree::Group(it)) if it.delimiter() == Delimiter::Brace => {
                "an action follows `=>`, and a repeat is written `(a b)*`"
            }
            Some(TokenTree::Group(_)) => {
                "an option is written `(a b)?`, and a class of characters goes in a `token`"
            }
            _ if cursor.sees("<") => "a binding is written `name:item`",
            _ if cursor.sees("$") => {
                "a token's value is already its text, and `@item` gives any item's span"
            }
            _ if cursor.sees("!") || cursor.sees("&") => {
                "there is no look-ahead: the next token alone chooses"
            }
            _ if cursor.sees("%") => {
                "`%` follows `*` or `+`, as in `item* % \",\"`; precedence is written `#[left(1)]`"
            }
            _ if cursor.sees(",") => {
                "items need no commas between them, and alternatives are separated by `|`"
            }
            _ if cursor.sees("..") => {
                "a range of characters goes in a token: `token DIGIT = r\"[0-9]\";`"
            }
            _ if cursor.sees("=") || cursor.sees(":") => {
                "if a new declaration starts here, end the one before it with `;`"
            }
            _ => "an item is a name, a quoted literal, or a group in parentheses",
        };
        self.expected(cursor, "an item").help(help)
    }
}
