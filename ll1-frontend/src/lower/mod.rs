//! Lowers the rules of a definition to a [marked grammar](ll1_core::marked): productions of
//! symbols and markers, with no groups, options, repeats or operators.
//!
//! ```text
//! token N = r"[0-9]+";
//! pub rule sum -> i32 = sign:"-"? terms:N+ => |span| { add(sign, terms, span) };
//!
//! becomes
//!
//! sum → {SaveStart} h1 N {Text} {ListStart} h2 {ListEnd} {Call} {Exit}
//! h1 → "-" {Text} {Some}
//! h1 → {Empty}
//! h2 → N {Text} h2
//! h2 → ε
//! ```
//!
//! The option and the repeat became helpers, and the markers in braces build the values. An item
//! whose value is used leaves exactly one value on the stack of its type: `h1` leaves an `Option`
//! whichever production it takes. `{Call}` pops those values and the saved start, and runs the
//! action. [`Effect`] says what each of these markers does.
//!
//! Lowering guarantees three things:
//!
//! - The symbols are the same for every [`Purpose`], and only the markers differ. So types and
//!   bindings never change whether a grammar is accepted.
//! - In an alternative, no marker but `SaveStart` stands before the first item. Any other would
//!   keep the rewriter from removing left recursion.
//! - It records which uses and nonterminals are greedy, but never acts on that. What it means is
//!   decided in `ll1-core/src/analysis/greedy.rs`.
//!
//! | File | What it holds |
//! |---|---|
//! | `lowered.rs`, `effect.rs` | the result |
//! | `types.rs` | the Rust type of each value |
//! | `lowerer.rs` | the state, and the steps that add one nonterminal, production or marker |
//! | `items.rs` | the lowering of alternatives and their items |
//! | `operators.rs` | the lowering of a rule with operators |
//! | `conditions.rs`, `ceilings.rs` | the guards for conditions, and for operators that look ahead |

mod ceilings;
mod conditions;
mod effect;
mod items;
mod lowered;
mod lowerer;
mod operators;
mod types;

pub use effect::{Body, Call, CallId, Effect};
use items::Operands;
use ll1_core::internal::Id;
use ll1_core::marked::{Role, RuleId};
pub use lowered::{Lowered, Origin, OriginKind, When, nonterminal_of};
use lowerer::Lowerer;
pub use lowerer::Purpose;
pub use types::{TypeId, Types};

use crate::definition::{Definition, Token};
use crate::syntax::Syntax;

pub fn lower(syntax: &Syntax, definition: &Definition, purpose: Purpose<'_>) -> Lowered {
    let mut out = Lowered::default();
    out.grammar.terminals = definition.tokens.iter().map(Token::written).collect();
    out.grammar.starts = definition.entries.iter().copied().map(nonterminal_of).collect();
    let (rule, guards) = (RuleId::from_index(0), Default::default());
    let mut lowerer = Lowerer { syntax, definition, purpose, out, rule, guards };
    // The rules come before all helpers, so that rule `n` is nonterminal `n`.
    for (id, rule) in definition.rules.entries() {
        lowerer.rule = id;
        let nonterminal = lowerer.nonterminal(rule.name.clone(), OriginKind::Rule.at(rule.loc));
        lowerer.out.grammar.nonterminals[nonterminal].role = Role::Rule;
        lowerer.name_after_rule(nonterminal);
    }
    let mut pending = operators::Pending::default();
    for (id, rule) in definition.rules.entries() {
        lowerer.rule = id;
        if rule.alternatives.iter().any(|alternative| alternative.operator.is_some()) {
            lowerer.operator_rule(&mut pending);
        } else {
            let mut allowed = Default::default();
            for alternative in &rule.alternatives {
                let guard = lowerer.unless_allowed_earlier(alternative, &mut allowed);
                let mut production = lowerer.alternative(alternative, Operands::default());
                production.items.splice(..0, guard);
                lowerer.add(nonterminal_of(id), production);
            }
        }
    }
    pending.fill_in(&mut lowerer.out.grammar);
    lowerer.out.grammar.spread_names();
    lowerer.out
}
