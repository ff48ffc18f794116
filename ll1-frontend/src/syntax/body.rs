//! Reads the right side of a rule: its alternatives, and their items.
//!
//! Each line below is one method. Attributes are left out.
//!
//! ```text
//! alternatives = "|"? alternative ("|" alternative)*
//! alternative  = (condition | bound_item)+ action?      n:NUMBER "%" => { n }
//! action       = "=>" "?"? ("|" NAME "|")? BLOCK        =>? |span| { check(span) }
//! condition    = ("&" | "!") primary                    !"end"
//! bound_item   = ("mut"? NAME ":")? item                mut xs:x*
//! item         = "@" item | primary ("?" | repeat)?     @x?
//! repeat       = ("*" | "+") (("%" | "%%") primary)?    + % ","
//! primary      = LITERAL | NAME arguments? | "(" alternatives? ")"
//! arguments    = "<" alternatives ("," alternatives)* ","? ">"
//! ```
//!
//! The reader also recognises the notation of other generators, such as pest's `a ~ b` or peg's
//! `a / b`, so that the error can show how ll1 writes the same thing.

use std::collections::HashSet;

use proc_macro2::{Delimiter, TokenTree};

use super::attributes::{Attribute, Target};
use super::grammar::{Action, Attributes, Binding, ItemKind, Least, Mention, Repeat, Trailing};
use super::reader::{Fallible, Reader};
use super::rust_tokens::unraw;
use crate::diagnostic::{Code, Diagnostic};

type Alternative = super::grammar::Alternative<Mention>;
type Item = super::grammar::Item<Mention>;

/// Every pass over items recurses on their nesting, and relies on this limit.
const MAX_NESTING_DEPTH: usize = 32;

const EMPTY_HELP: &str = "the empty alternative is written `()`";

/// What directly holds a sequence of items.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Within {
    Rule,
    Group,
    Arguments,
}

#[derive(Clone, Copy)]
pub(super) struct Scope {
    within: Within,
    /// How many items are around the one being read.
    depth: usize,
}

impl Reader<'_> {
    pub(super) fn rule_body(&mut self) -> Fallible<Vec<Alternative>> {
        // pest writes `name = { … }`, and may put `_`, `@` or `$` before the brace.
        let is_modifier = self.sees_word("_") || self.sees("@") || self.sees("$");
        if self.group_at(is_modifier.into(), Delimiter::Brace).is_some() {
            let error = self.error("a rule's alternatives are not in braces");
            return Err(error.help("write `rule name = a b | c;`"));
        }
        self.alternatives(Scope { within: Within::Rule, depth: 0 })
    }

    fn alternatives(&mut self, scope: Scope) -> Fallible<Vec<Alternative>> {
        let mut alternatives = Vec::new();
        loop {
            let mut attributes = Vec::new();
            if self.sees_bar() {
                attributes = self.attributes("#")?;
                self.advance();
            } else if alternatives.is_empty() {
                // The first alternative needs no bar.
            } else if self.sees("/") {
                let error = self.error("alternatives are separated by `|`, not `/`");
                let note = "the next token chooses among them, unless the rule has `#[lookahead]`";
                self.report(error.note(note));
                self.advance();
            } else {
                return Ok(alternatives);
            }
            attributes.extend(self.attributes("#")?);
            alternatives.push(self.alternative(attributes, scope)?);
        }
    }

    fn alternative(&mut self, attributes: Vec<Attribute>, scope: Scope) -> Fallible<Alternative> {
        // In `#[left(1)] #[greedy] a? b`, `greedy` belongs to the item `a?`.
        let (mut of_item, own): (Vec<_>, Vec<_>) =
            attributes.into_iter().partition(|it| it.name.text == "greedy" || it.is_condition());
        let is_inner = scope.within != Within::Rule;
        let target = if is_inner { Target::InnerAlternative } else { Target::Alternative };
        let Attributes { operator, node, .. } = self.interpret(&own, target);
        let start = self.position;
        let mut items = Vec::new();
        let mut bound = HashSet::new();
        while !self.ends_sequence(scope) {
            of_item.extend(self.attributes("#")?);
            let mut attributes = std::mem::take(&mut of_item);
            if let Some(condition) = self.next_token_condition(scope)? {
                items.extend(self.conditions(&mut attributes));
                self.interpret(&attributes, Target::Condition);
                items.push(condition);
                continue;
            }
            let (conditions, item) = self.bound_item(attributes, scope)?;
            // In `#[new_line] ()`, the `()` is only there to carry the attribute.
            let is_carrier = !conditions.is_empty() && is_unbound_unit(&item);
            items.extend(conditions);
            if is_carrier {
                continue;
            }
            if let Some(Binding { name, .. }) = &item.binding
                && !bound.insert(unraw(name))
            {
                let message = format!("`{name}` is bound twice");
                self.report(Diagnostic::new(Code::Duplicate, item.loc, message));
            }
            items.push(item);
        }
        if items.is_empty() {
            return Err(self.expected("an item").help(EMPTY_HELP));
        }
        let loc = self.loc_since(start);
        // An alternative that is just `()` has no items, rather than one empty group.
        if matches!(&items[..], [only] if is_unbound_unit(only)) {
            items.clear();
        }
        Ok(Alternative { items, loc, operator, node, action: self.action(scope)? })
    }

    /// Whether no more items follow. It first reports and skips a `~`, which pest writes between
    /// items.
    fn ends_sequence(&mut self, scope: Scope) -> bool {
        if self.sees("~") {
            let error = self.error("a sequence needs no `~`");
            self.report(error.replacement("write the items one after another", " "));
            self.advance();
        }
        self.is_done()
            || self.sees_bar()
            || [";", "/", "=>"].iter().any(|it| self.sees(it))
            || (scope.within == Within::Arguments && (self.sees(",") || self.sees(">")))
            || (scope.within == Within::Rule && self.sees_declaration())
    }

    fn action(&mut self, scope: Scope) -> Fallible<Option<Action>> {
        if scope.within != Within::Rule && self.sees("=>") {
            let error = self.error("an action cannot stand inside parentheses");
            return Err(error.help("move this part into a rule of its own"));
        }
        if !self.eat("=>") {
            return Ok(None);
        }
        let (fallible, mut span) = (self.eat("?"), None);
        if self.eat("|") {
            let name = self.name("a name for the span")?.ident;
            span = Some(if name == "_" { name } else { self.identifier(&name)? });
            if !self.eat("|") {
                return Err(self.expected("`|`"));
            }
        }
        let Some(body) = self.eat_group(Delimiter::Brace) else {
            return Err(self.expected("`{`").help("an action is a block: `=> { … }`"));
        };
        if self.sees(",") {
            return Err(self.error("alternatives are separated by `|`, not `,`"));
        }
        Ok(Some(Action { fallible, span, body }))
    }

    /// Reads an item with its binding. `attributes` are those that came before it, and the first
    /// result holds the conditions among them.
    fn bound_item(
        &mut self,
        mut attributes: Vec<Attribute>,
        scope: Scope,
    ) -> Fallible<(Vec<Item>, Item)> {
        let (start, mut binding) = (self.position, None);
        if self.group_at(0, Delimiter::Parenthesis).is_some() && self.sees_at(1, ":") {
            let error = self.error("a binding is one name, not a pattern");
            return Err(error.help("take the value apart in the action, with `let`"));
        }
        let is_mutable = self.sees_word("mut") && self.sees_at(2, ":");
        let mutable = if is_mutable { self.eat_ident() } else { None };
        if self.sees_at(1, ":")
            && let Some(name) = self.eat_ident()
        {
            self.advance();
            let loc = self.loc_since(start);
            if scope.within != Within::Rule {
                let message = "a binding cannot stand inside parentheses";
                return Err(Diagnostic::new(Code::Syntax, loc, message).help(
                    "bind the whole group, as in `pairs:(KEY \"=\" value)*`, or give this part a \
                     rule of its own",
                ));
            }
            if name != "_" {
                binding = Some(Binding { mutable, name: self.identifier(&name)?, loc });
            }
            attributes.extend(self.attributes("#")?);
        }
        let conditions = self.conditions(&mut attributes);
        let greedy = self.interpret(&attributes, Target::Item).greedy;
        let start = self.position;
        let mut item = self.item(scope)?;
        if greedy {
            item = Item::new(ItemKind::Greedy(Box::new(item)), self.loc_since(start));
        }
        Ok((conditions, Item { binding, ..item }))
    }

    /// The scope inside the item that comes next.
    pub(super) fn deeper(&mut self, scope: Scope) -> Fallible<Scope> {
        if scope.depth >= MAX_NESTING_DEPTH {
            let message = format!("items nest more than {MAX_NESTING_DEPTH} deep");
            let error = Diagnostic::new(Code::Limit, self.loc_since(self.position), message);
            return Err(error.help("move the inner part into a rule of its own"));
        }
        Ok(Scope { depth: scope.depth + 1, ..scope })
    }

    fn item(&mut self, scope: Scope) -> Fallible<Item> {
        let (start, scope) = (self.position, self.deeper(scope)?);
        if self.eat("@") {
            let inner = self.item(scope)?;
            return Ok(Item::new(ItemKind::Spanned(Box::new(inner)), self.loc_since(start)));
        }
        let item = self.primary(scope)?;
        // peg writes a list with separators as `item ** ","`.
        if let Some(mark) = ["**", "++"].into_iter().find(|it| self.sees(it)) {
            let message = format!("a list with separators is not written with `{mark}`");
            let help = format!("write `item{} % \",\"`", &mark[1..]);
            return Err(self.error(&message).help(help));
        }
        let kind = if self.eat("?") {
            ItemKind::Optional(Box::new(item))
        } else if self.sees("*") || self.sees("+") {
            ItemKind::Repeat(Box::new(self.repeat(item, scope)?))
        } else {
            return Ok(item);
        };
        if ["?", "*", "+"].iter().any(|it| self.sees(it)) {
            let error = self.error("an item takes only one of `?`, `*` and `+`");
            return Err(error.help("add parentheses, as in `(x+)?` or `x+ % (\",\"?)`"));
        }
        Ok(Item::new(kind, self.loc_since(start)))
    }

    /// Reads the `*` or `+` after `item`, and the separator if there is one.
    fn repeat(&mut self, item: Item, scope: Scope) -> Fallible<Repeat<Mention>> {
        let least = if self.sees("*") { Least::Zero } else { Least::One };
        self.advance();
        let separator = if self.eat("%%") {
            Some((self.primary(scope)?, Trailing::Allowed))
        } else if self.eat("%") {
            Some((self.primary(scope)?, Trailing::Forbidden))
        } else {
            None
        };
        Ok(Repeat { item, least, separator })
    }

    pub(super) fn primary(&mut self, scope: Scope) -> Fallible<Item> {
        let start = self.position;
        let is_raw = self.raw_opening_at(0).is_some();
        let kind = if let Some(text) = self.eat_quoted() {
            if is_raw {
                return Err(self.error_since(start, "a pattern cannot stand in a rule").help(
                    "declare it as `token NAME = r\"…\";` and use its name; a literal is a plain \
                     string",
                ));
            } else if text.is_empty() {
                let error = self.error_since(start, "a literal cannot be empty");
                return Err(error.help(EMPTY_HELP));
            }
            ItemKind::Leaf(Mention::Literal(text))
        } else if let Some(name) = self.eat_ident() {
            ItemKind::Leaf(Mention::Name(unraw(&name), self.arguments(scope)?))
        } else if let Some(group) = self.eat_group(Delimiter::Parenthesis) {
            let mut inner = self.inside(&group);
            if inner.is_done() {
                ItemKind::Group(vec![Alternative::bare(Vec::new(), self.loc_since(start))])
            } else {
                let alternatives = inner.alternatives(Scope { within: Within::Group, ..scope })?;
                if !inner.is_done() {
                    return Err(inner.expected("`|` or `)`"));
                }
                ItemKind::Group(alternatives)
            }
        } else {
            return Err(self.expected("an item").help(self.help_for_missing_item()));
        };
        Ok(Item::new(kind, self.loc_since(start)))
    }

    /// Reads the arguments of a template, if a `<` comes next. An argument with several items or
    /// alternatives becomes a group, so `list<a b>` is `list<(a b)>`.
    fn arguments(&mut self, scope: Scope) -> Fallible<Vec<Item>> {
        let mut arguments = Vec::new();
        if !self.eat("<") {
            return Ok(arguments);
        }
        while arguments.is_empty() || !self.eat(">") {
            let start = self.position;
            let alternatives = self.alternatives(Scope { within: Within::Arguments, ..scope })?;
            arguments.push(Item::grouped(alternatives, self.loc_since(start)));
            self.comma()?;
        }
        Ok(arguments)
    }

    /// The next token cannot start an item. This guesses what the user meant by it, mostly from
    /// its meaning in other notations.
    fn help_for_missing_item(&self) -> &'static str {
        match self.peek(0) {
            Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace => {
                "an action follows `=>`, and a repeat is written `(a b)*`"
            }
            Some(TokenTree::Group(_)) => {
                "an option is written `(a b)?`, and a class of characters goes in a `token`"
            }
            _ if self.sees("<") => "a binding is written `name:item`",
            _ if self.sees("$") => {
                "a token's value is already its text, and `@item` gives any item's span"
            }
            _ if self.sees("!") || self.sees("&") => {
                "a condition has no value, and stands by itself in a sequence: `!\"end\" n:NAME`"
            }
            _ if self.sees("%") => {
                "`%` follows `*` or `+`, as in `item* % \",\"`; precedence is written `#[left(1)]`"
            }
            _ if self.sees(",") => {
                "items need no commas between them, and alternatives are separated by `|`"
            }
            _ if self.sees("..") => {
                "a range of characters goes in a token: `token DIGIT = r\"[0-9]\";`"
            }
            _ if self.sees("=") || self.sees(":") => {
                "if a new declaration starts here, end the one before it with `;`"
            }
            _ => "an item is a name, a quoted literal, or a group in parentheses",
        }
    }
}

/// Whether an item is `()` without a binding.
fn is_unbound_unit(item: &Item) -> bool {
    matches!(item, Item { kind: ItemKind::Group(group), binding: None, .. }
        if matches!(&group[..], [only] if only.items.is_empty()))
}
