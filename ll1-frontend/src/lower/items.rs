//! Lowers alternatives and their items. Each `h` here is a new helper.
//!
//! | Item | Its symbols | Its helpers |
//! |---|---|---|
//! | `(a b)` | `a b` | |
//! | `(a \| b)` | `h` | `h → a \| b` |
//! | `#[greedy] (a b)` | `h`, a greedy use | `h → a b` |
//! | `x?` | `h` | `h → x \| ε` |
//! | `x+` | `x more` | `more → x more \| ε` |
//! | `x+ % s` | `x more` | `more → s x more \| ε` |
//! | `x+ %% s` | `x more` | `more → s again \| ε` and `again → x more \| ε` |
//! | `x*`, `x* % s` | `list` | `list → x more \| ε`, with `more` as for `+` |
//!
//! An `x*` with no separator and no value is just `more`, which has the same productions as `list`.
//!
//! Many functions here take a `ty`. If it is a type, the markers must push one value of that type.
//! If it is `None`, the value is not used, and they must leave the stacks as they found them.

use ll1_core::NonterminalId;
use ll1_core::marked::{Item as Marked, Marker, Production, Use, symbols};

use super::lowered::NonEmptyBody;
use super::lowerer::{Lowerer, Purpose};
use super::{Body, Call, Effect, OriginKind, TypeId, nonterminal_of};
use crate::definition::{Alternative, Definition, Item, Leaf};
use crate::location::Loc;
use crate::syntax::{ItemKind, Least, Repeat, Trailing};

/// The operands of an operator's alternative, such as the two `e`s of `e "+" e`. Any other
/// alternative has the default, which is none.
#[derive(Clone, Copy, Default)]
pub(super) struct Operands {
    /// Whether the first item is an operand.
    pub(super) has_left: bool,
    /// If the last item is an operand, the nonterminal that parses it.
    pub(super) right: Option<NonterminalId>,
}

/// Whether an item is an operand.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    Ordinary,
    /// It is parsed already, so it has no symbols. Its start is the latest saved start.
    LeftOperand,
    RightOperand(NonterminalId),
}

impl Lowerer<'_, '_> {
    /// The production for an alternative of the current rule.
    pub(super) fn alternative(&mut self, written: &Alternative, operands: Operands) -> Production {
        let (rule, action) = (self.rule, written.action.as_ref());
        let (mut items, effect, needs_start) = match &self.purpose {
            Purpose::Values(types) => {
                let (output, keeps) =
                    (types.of_rule(rule), action.is_some() || types.has_value(rule));
                let (items, inputs) = self.sequence(written, keeps, operands);
                let needs_start =
                    action.is_some_and(|action| action.fallible || action.span.is_some());
                (items, self.call(written, inputs, output), needs_start)
            }
            Purpose::Tree(kinds) => {
                let node = kinds.of(self.syntax, &self.definition.rules[rule], written);
                (self.sequence(written, false, operands).0, node.map(Effect::Node), node.is_some())
            }
            Purpose::Check => (self.sequence(written, false, operands).0, None, false),
        };
        if needs_start && operands.has_left {
            items.push(Marked::Marker(Marker::CopyStart));
        } else if needs_start {
            items.insert(0, Marked::Marker(Marker::SaveStart));
        }
        items.extend(self.marker(effect));
        items.push(Marked::Marker(Marker::Exit(rule)));
        Production::new(items, self.out.origins.push(OriginKind::Alternative.at(written.loc)))
    }

    /// Lowers the items of an alternative. If it `keeps` values, those of its kept items stay on
    /// their stacks, and their types are the second result.
    fn sequence(
        &mut self,
        written: &Alternative,
        keeps: bool,
        operands: Operands,
    ) -> (Vec<Marked>, Vec<TypeId>) {
        let (mut items, mut kept) = (Vec::new(), Vec::new());
        for (index, item) in written.items.iter().enumerate() {
            if item.is_condition() {
                items.extend(self.condition(item, written.items.get(index + 1)));
                continue;
            }
            let position = match operands.right {
                _ if index == 0 && operands.has_left => Position::LeftOperand,
                Some(right) if index + 1 == written.items.len() => Position::RightOperand(right),
                _ => Position::Ordinary,
            };
            let ty = match &mut self.purpose {
                Purpose::Values(types) if keeps && types.is_kept(written, item) => {
                    Some(types.of_item(item))
                }
                _ => None,
            };
            kept.extend(ty);
            items.extend(self.item(item, ty, position));
        }
        (items, kept)
    }

    /// The effect that makes the value of an alternative from the `inputs` that its items left.
    ///
    /// Without an action, none is needed if the only input has the type `ty`. If it is spelled in
    /// another way, only rustc can tell whether it is the same type, so a call converts it.
    fn call(
        &mut self,
        written: &Alternative,
        inputs: Vec<TypeId>,
        ty: Option<TypeId>,
    ) -> Option<Effect> {
        let body = match &written.action {
            Some(action) => {
                let bindings = written.items.iter().filter_map(|item| item.binding.clone());
                Body::Action(action.clone(), bindings.collect())
            }
            None if inputs == [ty?] => return None,
            None => Body::Sequence(written.loc),
        };
        Some(Effect::Call(self.out.calls.push(Call { rule: self.rule, inputs, output: ty, body })))
    }

    /// The symbols and markers of an item.
    fn item(&mut self, item: &Item, ty: Option<TypeId>, position: Position) -> Vec<Marked> {
        match &item.kind {
            ItemKind::Leaf(leaf) => self.leaf(*leaf, item.loc, ty, position),
            ItemKind::Argument(inner) => self.item(inner, ty, position),
            ItemKind::Condition(_) => Vec::from_iter(self.condition(item, None)),
            ItemKind::Spanned(inner) => {
                let (mut items, types) = self.wrapped(inner, ty, position);
                if let Some((inner, spanned)) = types {
                    let is_parsed = position == Position::LeftOperand;
                    let start = if is_parsed { Marker::CopyStart } else { Marker::SaveStart };
                    items.insert(0, Marked::Marker(start));
                    items.extend(self.marker(Some(Effect::Spanned { inner, spanned })));
                }
                items
            }
            ItemKind::Greedy(inner) => {
                let mut items = self.item(inner, ty, position);
                // `#[greedy]` applies where the whole item ends, so the item must be one symbol.
                if symbols(&items).len() > 1 {
                    let helper = self.helper(inner);
                    self.define(helper, items, OriginKind::Alternative.at(inner.loc));
                    items = vec![self.use_of(helper)];
                }
                for item in &mut items {
                    if let Marked::Use(used) = item {
                        used.greedy = true;
                    }
                }
                items
            }
            ItemKind::Group(group) if group.len() == 1 => self.group_alternative(&group[0], ty),
            ItemKind::Group(group) => {
                let (helper, mut allowed) = (self.helper(item), Default::default());
                for alternative in group {
                    let mut items =
                        Vec::from_iter(self.unless_allowed_earlier(alternative, &mut allowed));
                    items.extend(self.group_alternative(alternative, ty));
                    self.define(helper, items, OriginKind::Alternative.at(alternative.loc));
                }
                vec![self.use_of(helper)]
            }
            ItemKind::Optional(inner) => {
                let (helper, loc) = (self.helper(item), item.loc);
                let (mut body, types) = self.wrapped(inner, ty, Position::Ordinary);
                let (symbols, helpers) = (symbols(&body), vec![helper]);
                self.out.non_empty_bodies.push(NonEmptyBody {
                    loc,
                    symbols,
                    helpers,
                    is_option: true,
                });
                body.extend(
                    self.marker(types.map(|(inner, option)| Effect::Some { inner, option })),
                );
                self.option(helper, body, ty, loc)
            }
            ItemKind::Repeat(repeat) => self.repeat(item, repeat, ty),
        }
    }

    /// Lowers the `x` of `@x`, `x?` or `x*`, where `ty` is the type of that whole item. If there is
    /// one, it also gives the pair of the type of `x` and `ty`.
    fn wrapped(
        &mut self,
        inner: &Item,
        ty: Option<TypeId>,
        position: Position,
    ) -> (Vec<Marked>, Option<(TypeId, TypeId)>) {
        let inner_ty = match &mut self.purpose {
            Purpose::Values(types) if ty.is_some() => Some(types.of_item(inner)),
            _ => None,
        };
        (self.item(inner, inner_ty, position), inner_ty.zip(ty))
    }

    fn group_alternative(&mut self, written: &Alternative, ty: Option<TypeId>) -> Vec<Marked> {
        let (mut items, inputs) = self.sequence(written, ty.is_some(), Operands::default());
        let effect = self.call(written, inputs, ty);
        items.extend(self.marker(effect));
        items
    }

    fn leaf(
        &mut self,
        leaf: Leaf,
        loc: Loc,
        ty: Option<TypeId>,
        position: Position,
    ) -> Vec<Marked> {
        let symbol = match (leaf, position) {
            (Leaf::Literal(token) | Leaf::Token(token), _) => Some(token.into()),
            (Leaf::Rule(rule), Position::Ordinary) => Some(nonterminal_of(rule).into()),
            (Leaf::Rule(_), Position::RightOperand(operand)) => Some(operand.into()),
            (Leaf::Rule(_), Position::LeftOperand) => None,
        };
        let mut items = Vec::new();
        if let Some(symbol) = symbol {
            // In `1 + 2 * 3`, the right operand of `+` must take the `*`, and not end after `2`.
            // A rule that looks ahead has guards for that.
            let greedy =
                position != Position::Ordinary && !self.definition.rules[self.rule].lookahead;
            let origin = self.out.origins.push(OriginKind::Item.at(loc));
            items.push(Marked::Use(Use { symbol, greedy, origin }));
        }
        let Purpose::Values(types) = &self.purpose else { return items };
        let effect = match leaf {
            Leaf::Literal(token) | Leaf::Token(token) => match types.of_payload(token) {
                Some(_) => Some(Effect::Payload(token, ty)),
                None => ty.map(Effect::Text),
            },
            // A rule pushes a value exactly if it has a type, whether or not this use wants one.
            Leaf::Rule(rule) => match (types.of_rule(rule), ty) {
                (Some(unused), None) => Some(Effect::Discard(unused)),
                (None, Some(unit)) => Some(Effect::Empty(unit)),
                _ => None,
            },
        };
        items.extend(self.marker(effect));
        items
    }

    /// The module's table shows the helpers `list`, `more` and `again`.
    fn repeat(&mut self, item: &Item, repeat: &Repeat<Leaf>, ty: Option<TypeId>) -> Vec<Marked> {
        let (element, types) = self.wrapped(&repeat.item, ty, Position::Ordinary);
        let is_just_more =
            repeat.least == Least::Zero && repeat.separator.is_none() && ty.is_none();
        let list = (repeat.least == Least::Zero && !is_just_more).then(|| self.helper(item));
        let loc = item.loc;
        let more = self.named_helper(loc, &|definition| name_of_more(definition, repeat));
        let (mut body, mut helpers) = (symbols(&element), vec![more]);
        helpers.extend(list);

        let mut turn = [&element[..], &[self.use_of(more)]].concat();
        if let Some((written, trailing)) = &repeat.separator {
            let separator = self.item(written, None, Position::Ordinary);
            if *trailing == Trailing::Allowed {
                let again = self.named_helper(loc, &|definition| {
                    let element = definition.operand(&repeat.item);
                    format!("{element}* %% {}", definition.operand(written))
                });
                turn = self.option(again, turn, None, loc);
                helpers.push(again);
            } else if repeat.least == Least::One {
                // The separators show how many elements there are. So an element may be empty, as a
                // field of CSV may, and only both together must not be.
                body.extend(symbols(&separator));
            }
            turn = [separator, turn].concat();
        }
        let rest = self.option(more, turn, None, loc);
        self.out.non_empty_bodies.push(NonEmptyBody {
            loc,
            symbols: body,
            helpers,
            is_option: false,
        });

        let mut items = if is_just_more { Vec::new() } else { element };
        items.extend(self.marker(types.map(|(item, _)| Effect::ListStart(item))));
        items.extend(rest);
        items.extend(self.marker(types.map(|(item, list)| Effect::ListEnd { item, list })));
        match list {
            Some(list) => self.option(list, items, ty, loc),
            None => items,
        }
    }

    /// Defines `left → body | ε`, where ε gives an empty value of `ty`. Gives a use of `left`.
    fn option(
        &mut self,
        left: NonterminalId,
        body: Vec<Marked>,
        ty: Option<TypeId>,
        loc: Loc,
    ) -> Vec<Marked> {
        self.define(left, body, OriginKind::Enter.at(loc));
        let empty = Vec::from_iter(self.marker(ty.map(Effect::Empty)));
        self.define(left, empty, OriginKind::Leave.at(loc));
        vec![self.use_of(left)]
    }

    fn helper(&mut self, item: &Item) -> NonterminalId {
        self.named_helper(item.loc, &|definition| definition.item(item))
    }

    /// A helper is named by what it matches. Only the checked grammar is ever shown, so the name is
    /// not worked out for any other.
    fn named_helper(&mut self, loc: Loc, name: &dyn Fn(&Definition) -> String) -> NonterminalId {
        let name =
            if let Purpose::Check = self.purpose { name(self.definition) } else { String::new() };
        self.nonterminal(name, OriginKind::Item.at(loc))
    }
}

/// What is left of a repeat after its first element, in the notation: `("," x)*` for `x+ % ","`.
fn name_of_more(definition: &Definition, repeat: &Repeat<Leaf>) -> String {
    let Some((separator, trailing)) = &repeat.separator else {
        return format!("{}*", definition.operand(&repeat.item));
    };
    let turns = format!("({} {})*", definition.item(separator), definition.item(&repeat.item));
    match trailing {
        Trailing::Forbidden => turns,
        Trailing::Allowed => format!("({turns} {}?)", definition.operand(separator)),
    }
}
