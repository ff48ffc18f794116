//! Lowers one item.

use ll1_core::marked::{Item as Marked, Marker, Use};
use ll1_core::{NonterminalId, Symbol};

use super::{Effect, Lowerer, NonEmptyBody, OriginKind, Position, Purpose, TypeId, nonterminal_of};
use crate::definition::{Alternative, Definition, Item, Leaf};
use crate::syntax::{ItemKind, Least, Repeat, Trailing};

impl Lowerer<'_, '_> {
    /// Appends the symbols and markers of an item. If its value is `wanted`, they push it.
    pub(super) fn item(
        &mut self,
        item: &Item,
        wanted: bool,
        position: Position,
        out: &mut Vec<Marked>,
    ) {
        let ty = self.type_if(wanted, item);
        match &item.kind {
            ItemKind::Leaf(leaf) => self.leaf(item, *leaf, ty, position, out),
            ItemKind::Argument(inner) => self.item(inner, wanted, position, out),
            ItemKind::Spanned(inner) => {
                let note = if position == Position::LeftOperand {
                    Marker::CopyStart
                } else {
                    Marker::SaveStart
                };
                if wanted {
                    out.push(Marked::Marker(note));
                }
                self.item(inner, wanted, position, out);
                let types = self.type_if(wanted, inner).zip(ty);
                out.extend(
                    types.map(|(inner, spanned)| self.effect(Effect::Spanned { inner, spanned })),
                );
            }
            ItemKind::Greedy(inner) => {
                let mut items = self.lowered(inner, wanted, position);
                if symbols(&items).len() > 1 {
                    let helper = self.helper(inner);
                    self.define(helper, items, inner, OriginKind::Alternative);
                    items = vec![self.use_of(helper)];
                }
                out.extend(items.into_iter().map(|it| match it {
                    Marked::Use(used) => Marked::Use(Use { greedy: true, ..used }),
                    marker => marker,
                }));
            }
            ItemKind::Group(alternatives) if alternatives.len() == 1 => {
                self.sequence(&alternatives[0], ty, out);
            }
            ItemKind::Group(alternatives) => {
                let helper = self.helper(item);
                for alternative in alternatives {
                    let mut items = Vec::new();
                    self.sequence(alternative, ty, &mut items);
                    let production =
                        self.production(items, alternative.loc, OriginKind::Alternative);
                    self.add(helper, production);
                }
                out.push(self.use_of(helper));
            }
            ItemKind::Optional(inner) => {
                let helper = self.helper(item);
                let mut present = self.lowered(inner, wanted, Position::NoOperand);
                let body = NonEmptyBody {
                    loc: item.loc,
                    symbols: symbols(&present),
                    helpers: vec![helper],
                    is_option: true,
                };
                self.out.non_empty_bodies.push(body);
                let types = self.type_if(wanted, inner).zip(ty);
                present.extend(
                    types.map(|(inner, option)| self.effect(Effect::Some { inner, option })),
                );
                self.define_choice(helper, present, ty, item);
                out.push(self.use_of(helper));
            }
            ItemKind::Repeat(repeat) => self.repeat(item, repeat, ty, out),
        }
    }

    fn lowered(&mut self, item: &Item, wanted: bool, position: Position) -> Vec<Marked> {
        let mut items = Vec::new();
        self.item(item, wanted, position, &mut items);
        items
    }

    fn type_if(&mut self, wanted: bool, item: &Item) -> Option<TypeId> {
        match &mut self.purpose {
            Purpose::Values(types) if wanted => Some(types.of_item(item)),
            _ => None,
        }
    }

    fn helper(&mut self, item: &Item) -> NonterminalId {
        self.named_helper(item, &|definition| definition.item(item))
    }

    /// A helper is named by what it matches. Only the `ll1` command shows that name.
    fn named_helper(&mut self, item: &Item, name: &dyn Fn(&Definition) -> String) -> NonterminalId {
        let name =
            if let Purpose::Check = self.purpose { name(self.definition) } else { String::new() };
        self.nonterminal(name, item.loc, OriginKind::Item)
    }

    fn define(&mut self, helper: NonterminalId, items: Vec<Marked>, item: &Item, kind: OriginKind) {
        let production = self.production(items, item.loc, kind);
        self.add(helper, production);
    }

    /// `helper → entered | ε`, where ε gives an empty value of `ty`.
    fn define_choice(
        &mut self,
        helper: NonterminalId,
        entered: Vec<Marked>,
        ty: Option<TypeId>,
        item: &Item,
    ) {
        self.define(helper, entered, item, OriginKind::Enter);
        let left = Vec::from_iter(ty.map(|ty| self.effect(Effect::Empty(ty))));
        self.define(helper, left, item, OriginKind::Leave);
    }

    fn leaf(
        &mut self,
        item: &Item,
        leaf: Leaf,
        ty: Option<TypeId>,
        position: Position,
        out: &mut Vec<Marked>,
    ) {
        let symbol = match (leaf, position) {
            (Leaf::Literal(token) | Leaf::Token(token), _) => Some(token.into()),
            (Leaf::Rule(rule), Position::NoOperand) => Some(nonterminal_of(rule).into()),
            (Leaf::Rule(_), Position::RightOperand(operand)) => Some(operand.into()),
            (Leaf::Rule(_), Position::LeftOperand) => None,
        };
        if let Some(symbol) = symbol {
            // An operand takes every operator that is tight enough.
            let greedy = position != Position::NoOperand;
            out.push(Marked::Use(Use {
                symbol,
                greedy,
                origin: self.origin(item.loc, OriginKind::Item),
            }));
        }
        let Purpose::Values(types) = &self.purpose else { return };
        let effect = match leaf {
            Leaf::Literal(token) | Leaf::Token(token) if types.of_payload(token).is_some() => {
                Some(Effect::Payload(token, ty))
            }
            Leaf::Literal(_) | Leaf::Token(_) => ty.map(Effect::Text),
            Leaf::Rule(rule) => match (types.of_rule(rule), ty) {
                (Some(own), None) => Some(Effect::Discard(own)),
                (None, Some(unit)) => Some(Effect::Empty(unit)),
                _ => None,
            },
        };
        out.extend(effect.map(|effect| self.effect(effect)));
    }

    /// An alternative of a group, which gives a value of `ty` if there is one.
    fn sequence(&mut self, sequence: &Alternative, ty: Option<TypeId>, out: &mut Vec<Marked>) {
        let (kept, inputs) = match &mut self.purpose {
            Purpose::Values(types) if ty.is_some() => {
                (types.kept(&sequence.items), types.kept_types(&sequence.items))
            }
            _ => (vec![false; sequence.items.len()], Vec::new()),
        };
        sequence
            .items
            .iter()
            .zip(kept)
            .for_each(|(item, kept)| self.item(item, kept, Position::NoOperand, out));
        let effect = ty.and_then(|ty| self.conversion(inputs, ty, sequence.loc));
        out.extend(effect.map(|effect| self.effect(effect)));
    }

    /// ```text
    /// x+       x more            more → x more | ε
    /// x+ % s   x more            more → s x more | ε
    /// x+ %% s  x more            more → s again | ε      again → x more | ε
    /// x*       list → x+ | ε
    /// ```
    fn repeat(
        &mut self,
        item: &Item,
        repeat: &Repeat<Leaf>,
        ty: Option<TypeId>,
        out: &mut Vec<Marked>,
    ) {
        let element = self.lowered(&repeat.item, ty.is_some(), Position::NoOperand);
        let is_bare = repeat.least == Least::Zero && repeat.separator.is_none() && ty.is_none();
        let list = (repeat.least == Least::Zero && !is_bare).then(|| self.helper(item));
        let more = self.named_helper(item, &|definition| name_of_more(definition, repeat));
        let mut body = NonEmptyBody {
            loc: item.loc,
            symbols: symbols(&element),
            helpers: vec![more],
            is_option: false,
        };
        body.helpers.extend(list);

        let mut turn = [&element[..], &[self.use_of(more)]].concat();
        if let Some((written, trailing)) = &repeat.separator {
            let separator = self.lowered(written, false, Position::NoOperand);
            if *trailing == Trailing::Allowed {
                let again = self.named_helper(item, &|definition| {
                    format!(
                        "{}* %% {}",
                        definition.operand(&repeat.item),
                        definition.operand(written)
                    )
                });
                self.define_choice(again, turn, None, item);
                turn = vec![self.use_of(again)];
                body.helpers.push(again);
            } else if repeat.least == Least::One {
                // Separators count the items here, so these may be empty, as the fields of CSV are.
                body.symbols.extend(symbols(&separator));
            }
            turn = [separator, turn].concat();
        }
        self.define_choice(more, turn, None, item);
        self.out.non_empty_bodies.push(body);

        let types = self.type_if(ty.is_some(), &repeat.item).zip(ty);
        let mut whole = if is_bare { Vec::new() } else { element };
        whole.extend(types.map(|(item, _)| self.effect(Effect::ListStart(item))));
        whole.push(self.use_of(more));
        whole.extend(types.map(|(item, list)| self.effect(Effect::ListEnd { item, list })));
        match list {
            Some(list) => {
                self.define_choice(list, whole, ty, item);
                out.push(self.use_of(list));
            }
            None => out.extend(whole),
        }
    }
}

/// What is left of a repeat after its first item, in the notation.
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

fn symbols(items: &[Marked]) -> Vec<Symbol> {
    items
        .iter()
        .filter_map(|it| if let Marked::Use(used) = it { Some(used.symbol) } else { None })
        .collect()
}
