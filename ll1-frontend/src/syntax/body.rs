//! Reads the right side of a rule: its alternatives, and their items.
//!
//! Each line below is one method. Attributes are left out.
//!
//! ```text
//! alternatives = "|"? alternative ("|" alternative)*
//! alternative  = bound_item+ action?                    n:NUMBER "%" => { n }
//! action       = "=>" "?"? ("|" NAME "|")? BLOCK        =>? |span| { check(span) }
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

use super::attributes::Attribute;
use super::cursor::Cursor;
use super::grammar::{Action, Binding, ItemKind, Least, Mention, Repeat, Trailing};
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
struct Scope {
    within: Within,
    /// How many items are around the one being read.
    depth: usize,
}

/// Whether a `|` comes next. An alternative's attributes and doc comments may stand on either side
/// of its bar, so this looks past them.
fn sees_bar(cursor: &Cursor) -> bool {
    cursor.sees_at(cursor.attributes_len(), "|")
}

impl Reader {
    pub(super) fn rule_body(&mut self, cursor: &mut Cursor) -> Fallible<Vec<Alternative>> {
        // pest writes `name = { … }`, and may put `_`, `@` or `$` before the brace.
        let is_modifier = cursor.sees_word("_") || cursor.sees("@") || cursor.sees("$");
        if cursor.group_at(is_modifier.into(), Delimiter::Brace).is_some() {
            let error = self.error(cursor, "a rule's alternatives are not in braces");
            return Err(error.help("write `rule name = a b | c;`"));
        }
        self.alternatives(cursor, Scope { within: Within::Rule, depth: 0 })
    }

    fn alternatives(&mut self, cursor: &mut Cursor, scope: Scope) -> Fallible<Vec<Alternative>> {
        let mut alternatives = Vec::new();
        loop {
            let mut attributes = Vec::new();
            if sees_bar(cursor) {
                attributes = self.attributes(cursor, "#")?;
                cursor.advance();
            } else if alternatives.is_empty() {
                // The first alternative needs no bar.
            } else if cursor.sees("/") {
                let error = self.error(cursor, "alternatives are separated by `|`, not `/`");
                let note = "their order does not matter: the next token chooses";
                self.diagnostics.push(error.note(note));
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
    ) -> Fallible<Alternative> {
        // In `#[left(1)] #[greedy] a? b`, `greedy` belongs to the item `a?`.
        let (mut of_item, own): (Vec<_>, Vec<_>) =
            attributes.into_iter().partition(|it| it.name == "greedy");
        let (operator, node) = if scope.within == Within::Rule {
            self.alternative_attributes(&own)
        } else {
            self.allow_only_docs(&own, "an alternative inside parentheses");
            (None, None)
        };
        let start = cursor.position;
        let mut items = Vec::new();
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
            return Err(self.expected(cursor, "an item").help(EMPTY_HELP));
        }
        let loc = self.since(cursor, start);
        // An alternative that is just `()` has no items, rather than one empty group.
        if let [Item { kind: ItemKind::Group(group), binding: None, .. }] = &items[..]
            && matches!(&group[..], [only] if only.items.is_empty())
        {
            items.clear();
        }
        Ok(Alternative { items, loc, operator, node, action: self.action(cursor, scope)? })
    }

    /// Whether no more items follow. It first reports and skips a `~`, which pest writes between
    /// items.
    fn ends_sequence(&mut self, cursor: &mut Cursor, scope: Scope) -> bool {
        if cursor.sees("~") {
            let error = self.error(cursor, "a sequence needs no `~`");
            self.diagnostics.push(error.help("write the items one after another"));
            cursor.advance();
        }
        cursor.is_done()
            || sees_bar(cursor)
            || [";", "/", "=>"].iter().any(|it| cursor.sees(it))
            || (scope.within == Within::Arguments && (cursor.sees(",") || cursor.sees(">")))
            || (scope.within == Within::Rule && cursor.sees_declaration())
    }

    fn action(&mut self, cursor: &mut Cursor, scope: Scope) -> Fallible<Option<Action>> {
        if scope.within != Within::Rule && cursor.sees("=>") {
            let error = self.error(cursor, "an action cannot stand inside parentheses");
            return Err(error.help("move this part into a rule of its own"));
        }
        if !cursor.eat("=>") {
            return Ok(None);
        }
        let (fallible, mut span) = (cursor.eat("?"), None);
        if cursor.eat("|") {
            let name = self.name(cursor, "a name for the span")?.ident;
            span = Some(if name == "_" { name } else { self.identifier(&name)? });
            if !cursor.eat("|") {
                return Err(self.expected(cursor, "`|`"));
            }
        }
        let Some(body) = cursor.eat_group(Delimiter::Brace) else {
            return Err(self.expected(cursor, "`{`").help("an action is a block: `=> { … }`"));
        };
        if cursor.sees(",") {
            return Err(self.error(cursor, "alternatives are separated by `|`, not `,`"));
        }
        Ok(Some(Action { fallible, span, body }))
    }

    /// Reads an item with its binding. `attributes` are those that came before it.
    fn bound_item(
        &mut self,
        cursor: &mut Cursor,
        mut attributes: Vec<Attribute>,
        scope: Scope,
    ) -> Fallible<Item> {
        let (start, mut binding) = (cursor.position, None);
        if cursor.group_at(0, Delimiter::Parenthesis).is_some() && cursor.sees_at(1, ":") {
            let error = self.error(cursor, "a binding is one name, not a pattern");
            return Err(error.help("take the value apart in the action, with `let`"));
        }
        let is_mutable = cursor.sees_word("mut") && cursor.sees_at(2, ":");
        let mutable = if is_mutable { cursor.eat_ident() } else { None };
        if cursor.sees_at(1, ":")
            && let Some(name) = cursor.eat_ident()
        {
            cursor.advance();
            let loc = self.since(cursor, start);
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
            attributes.extend(self.attributes(cursor, "#")?);
        }
        let greedy = self.item_attributes(&attributes);
        let start = cursor.position;
        let mut item = self.item(cursor, scope)?;
        if greedy {
            item = Item::new(ItemKind::Greedy(Box::new(item)), self.since(cursor, start));
        }
        Ok(Item { binding, ..item })
    }

    fn item(&mut self, cursor: &mut Cursor, mut scope: Scope) -> Fallible<Item> {
        let start = cursor.position;
        scope.depth += 1;
        if scope.depth > MAX_NESTING_DEPTH {
            let message = format!("items nest more than {MAX_NESTING_DEPTH} deep");
            let error = Diagnostic::new(Code::Limit, self.here(cursor), message);
            return Err(error.help("move the inner part into a rule of its own"));
        }
        if cursor.eat("@") {
            let inner = self.item(cursor, scope)?;
            return Ok(Item::new(ItemKind::Spanned(Box::new(inner)), self.since(cursor, start)));
        }
        let item = self.primary(cursor, scope)?;
        // peg writes a list with separators as `item ** ","`.
        if let Some(mark) = ["**", "++"].into_iter().find(|it| cursor.sees(it)) {
            let message = format!("a list with separators is not written with `{mark}`");
            let help = format!("write `item{} % \",\"`", &mark[1..]);
            return Err(self.error(cursor, &message).help(help));
        }
        let kind = if cursor.eat("?") {
            ItemKind::Optional(Box::new(item))
        } else if cursor.sees("*") || cursor.sees("+") {
            ItemKind::Repeat(Box::new(self.repeat(cursor, item, scope)?))
        } else {
            return Ok(item);
        };
        if ["?", "*", "+"].iter().any(|it| cursor.sees(it)) {
            let error = self.error(cursor, "an item takes only one of `?`, `*` and `+`");
            return Err(error.help("add parentheses, as in `(x+)?` or `x+ % (\",\"?)`"));
        }
        Ok(Item::new(kind, self.since(cursor, start)))
    }

    /// Reads the `*` or `+` after `item`, and the separator if there is one.
    fn repeat(
        &mut self,
        cursor: &mut Cursor,
        item: Item,
        scope: Scope,
    ) -> Fallible<Repeat<Mention>> {
        let least = if cursor.sees("*") { Least::Zero } else { Least::One };
        cursor.advance();
        let separator = if cursor.eat("%%") {
            Some((self.primary(cursor, scope)?, Trailing::Allowed))
        } else if cursor.eat("%") {
            Some((self.primary(cursor, scope)?, Trailing::Forbidden))
        } else {
            None
        };
        Ok(Repeat { item, least, separator })
    }

    fn primary(&mut self, cursor: &mut Cursor, scope: Scope) -> Fallible<Item> {
        let start = cursor.position;
        let kind = if let Some(quoted) = cursor.eat_quoted() {
            if quoted.raw_opening.is_some() {
                return Err(self.error_since(cursor, start, "a pattern cannot stand in a rule").help(
                    "declare it as `token NAME = r\"…\";` and use its name; a literal is a plain \
                     string",
                ));
            } else if quoted.text.is_empty() {
                let error = self.error_since(cursor, start, "a literal cannot be empty");
                return Err(error.help(EMPTY_HELP));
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
                return Err(self.expected(&inner, "`|` or `)`"));
            }
            ItemKind::Group(alternatives)
        } else {
            return Err(self.expected(cursor, "an item").help(help_for_missing_item(cursor)));
        };
        Ok(Item::new(kind, self.since(cursor, start)))
    }

    /// Reads the arguments of a template, if a `<` comes next. An argument with several items or
    /// alternatives becomes a group, so `list<a b>` is `list<(a b)>`.
    fn arguments(&mut self, cursor: &mut Cursor, scope: Scope) -> Fallible<Vec<Item>> {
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
            self.comma(cursor)?;
        }
        Ok(arguments)
    }
}

/// The next token cannot start an item. This guesses what the user meant by it, mostly from its
/// meaning in other notations.
fn help_for_missing_item(cursor: &Cursor) -> &'static str {
    match cursor.peek(0) {
        Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace => {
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
    }
}
