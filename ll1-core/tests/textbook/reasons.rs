//! Every member of a set has a chain of true reasons that ends.

use ll1_core::textbook::{Reason, Reasons};
use ll1_core::{Grammar, NonterminalId, Sets, Symbol, TerminalId};
use proptest::prelude::*;

use crate::support::{grammars, names, seeded};

/// Checks one reason, and gives the nonterminal from whose set of the same kind the member came.
fn check(
    grammar: &Grammar,
    sets: &Sets,
    owner: NonterminalId,
    terminal: TerminalId,
    reason: Reason,
) -> Option<NonterminalId> {
    match reason {
        Reason::Starts { production, position } => {
            let production = grammar.production(production);
            assert_eq!(production.left(), owner);
            assert!(sets.all_nullable(&production.right()[..position]));
            match production.right()[position] {
                Symbol::Nonterminal(inner) => return Some(inner),
                Symbol::Terminal(found) => assert_eq!(found, terminal),
            }
        }
        Reason::Precedes { production, position } => {
            let right = grammar.production(production).right();
            assert_eq!(right[position], owner.into());
            assert!(sets.first_of(&right[position + 1..]).contains(terminal));
        }
        Reason::Ends { production, position } => {
            let production = grammar.production(production);
            assert_eq!(production.right()[position], owner.into());
            assert!(sets.all_nullable(&production.right()[position + 1..]));
            return Some(production.left());
        }
        Reason::StartSymbol => assert_eq!((owner, terminal), (grammar.start(), TerminalId::END)),
    }
    None
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn reasons_are_true_and_well_founded(grammar in grammars(names("A B C D E"), names("a b c"))) {
        let sets = Sets::new(&grammar);
        let reasons = Reasons::new(&grammar, &sets);
        for owner in grammar.nonterminals() {
            let empty = reasons.nullable(owner).map(|id| grammar.production(id).right());
            prop_assert_eq!(empty.is_some_and(|it| sets.all_nullable(it)), sets.nullable(owner));

            let kinds = [Reasons::first, Reasons::follow];
            for (why, set) in kinds.into_iter().zip([sets.first(owner), sets.follow(owner)]) {
                for terminal in grammar.terminals() {
                    prop_assert_eq!(why(&reasons, owner, terminal).is_some(), set.contains(terminal));
                }
                for terminal in set.iter() {
                    let chain = std::iter::successors(Some(owner), |&at| {
                        check(&grammar, &sets, at, terminal, why(&reasons, at, terminal).unwrap())
                    });
                    prop_assert!(chain.take(100).count() <= grammar.nonterminals().len());
                }
            }
        }
    }
}
