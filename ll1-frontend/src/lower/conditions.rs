//! Lowers each condition to a [guard](ll1_core::guard). Equal conditions share one guard, so that
//! factoring can treat them as a common prefix.
//!
//! | Condition | Its guard bans |
//! |---|---|
//! | `&t`, `!t` | all tokens but `t`, or only `t`, after any gap |
//! | `#[adjacent]` | every token after a gap that is not empty |
//! | `#[same_line]` | every token after a line feed, and the end of input after any gap |
//! | `#[new_line]` | exactly what `#[same_line]` allows |

use ll1_core::guard::{ByGap, Gap, Guard};
use ll1_core::marked::{Item as Marked, Nonterminal, Role, Use};
use ll1_core::{NonterminalId, TerminalId, TerminalSet};

use super::lowered::When;
use super::lowerer::{Lowerer, Purpose};
use super::{Origin, OriginKind};
use crate::definition::{Alternative, Item, Leaf};
use crate::syntax::{Condition, GapCondition, ItemKind, Polarity};

impl Lowerer<'_, '_> {
    /// The use of a guard for the condition `item`, which stands before `next`. An invalid
    /// condition has none.
    pub(super) fn condition(&mut self, item: &Item, next: Option<&Item>) -> Option<Marked> {
        let ItemKind::Condition(condition) = &item.kind else { return None };
        let guard = match condition {
            Condition::When(closure) => {
                let token = next?.token()?;
                if let Purpose::Tree(_) = self.purpose {
                    // Trees run no Rust. An idle guard keeps the symbols the same for each purpose.
                    let (name, origin) = (String::new(), OriginKind::Item.at(item.loc));
                    let idle = self.new_guard(name, None, origin);
                    return Some(self.use_of(idle));
                }
                let when = When { closure: closure.clone(), rule: self.rule, token };
                Guard::When(self.out.whens.push(when), token)
            }
            Condition::Next(Polarity::IsNot, tested) => {
                Guard::Next { banned: self.banned_by(condition)?, unwanted: tested.tokens()? }
            }
            _ => Guard::Next { banned: self.banned_by(condition)?, unwanted: TerminalSet::new() },
        };
        let name = self.definition.item(item);
        Some(self.shared_guard(name, guard, OriginKind::Item.at(item.loc)))
    }

    /// Keeps alternatives that are only conditions from conflicting with each other.
    ///
    /// In `";" | &"}" | #[new_line] ()`, both conditions hold before a `}` on a new line. But both
    /// alternatives then do the same: nothing. So the later one gets a guard that bans what the
    /// earlier ones allow. `allowed` collects that, from one alternative to the next.
    pub(super) fn unless_allowed_earlier(
        &mut self,
        alternative: &Alternative,
        allowed: &mut ByGap<TerminalSet>,
    ) -> Option<Marked> {
        let Alternative { items, action: None, node: None, .. } = alternative else { return None };
        items.first().filter(|item| item.is_condition())?;
        let mut own = Gap::ALL.map(|_| self.all_tokens());
        for item in items {
            let ItemKind::Condition(condition) = &item.kind else { return None };
            let banned = self.banned_by(condition)?;
            own = Gap::ALL.map(|gap| own[gap as usize].difference(&banned[gap as usize]));
        }
        let banned = Gap::ALL.map(|gap| own[gap as usize].intersection(&allowed[gap as usize]));
        allowed.iter_mut().zip(&own).for_each(|(allowed, own)| allowed.insert_all(own));
        banned.iter().any(|tokens| !tokens.is_empty()).then(|| {
            let guard = Guard::Next { banned, unwanted: TerminalSet::new() };
            self.shared_guard("otherwise".to_owned(), guard, OriginKind::Item.at(alternative.loc))
        })
    }

    /// Adds a nonterminal that matches nothing, and has none of its rule's attributes.
    pub(super) fn new_guard(
        &mut self,
        name: String,
        guard: Option<Guard>,
        origin: Origin,
    ) -> NonterminalId {
        let blank = Nonterminal::new(name, self.rule, Role::Helper, self.out.origins.push(origin));
        let id = self.out.grammar.nonterminals.push(Nonterminal { guard, ..blank });
        self.define(id, Vec::new(), origin);
        id
    }

    fn shared_guard(&mut self, name: String, guard: Guard, origin: Origin) -> Marked {
        let id = self.guards.get(&guard).copied().unwrap_or_else(|| {
            let id = self.new_guard(name, Some(guard.clone()), origin);
            self.guards.insert(guard, id);
            id
        });
        Marked::Use(Use { symbol: id.into(), greedy: false, origin: self.out.origins.push(origin) })
    }

    fn all_tokens(&self) -> TerminalSet {
        self.definition.tokens.ids().collect()
    }

    /// The tokens before which a condition fails. `None` for a `#[when]`, or an invalid condition.
    fn banned_by(&self, condition: &Condition<Leaf>) -> Option<ByGap<TerminalSet>> {
        let (all, none) = (self.all_tokens(), TerminalSet::new());
        let end = TerminalSet::from_iter([TerminalId::END]);
        let everywhere = |tokens: TerminalSet| Gap::ALL.map(|_| tokens.clone());
        Some(match condition {
            Condition::Next(Polarity::Is, tested) => everywhere(all.difference(&tested.tokens()?)),
            Condition::Next(Polarity::IsNot, tested) => everywhere(tested.tokens()?),
            Condition::Gap(GapCondition::Adjacent) => [none, all.clone(), all],
            Condition::Gap(GapCondition::SameLine) => [end.clone(), end, all],
            Condition::Gap(GapCondition::NewLine) => {
                [all.difference(&end), all.difference(&end), none]
            }
            Condition::When(_) => return None,
        })
    }
}
