//! Finds the tokens that lose all their text to others.

use ll1_core::internal::{IdVec, sorted_set};
use ll1_core::lexing::{Dfa, PatternId};

use crate::definition::Token;
use crate::diagnostic::{Code, Diagnostic, listed};
use crate::syntax::TokenRole;

type Tokens<'a> = IdVec<PatternId, &'a Token>;

/// An error for each token that can never win.
pub(super) fn shadowed(dfa: &Dfa, tokens: &Tokens<'_>) -> Vec<Diagnostic> {
    let mut wins = IdVec::<PatternId, _>::filled(false, tokens.len());
    let mut beaten_by = IdVec::<PatternId, _>::filled(Vec::new(), tokens.len());
    for matches in dfa.matches.iter() {
        let mut winner = None;
        for &pattern in matches {
            match winner {
                Some(winner) => beaten_by[pattern].push(winner),
                None => wins[pattern] = true,
            }
            // A contextual token beats others only where it is expected.
            if winner.is_none() && !tokens[pattern].contextual {
                winner = Some(pattern);
            }
        }
    }
    let losers = tokens.entries().filter(|&(pattern, _)| !wins[pattern]);
    let diagnostics = losers.filter_map(|(pattern, token)| {
        let rivals = sorted_set(std::mem::take(&mut beaten_by[pattern]), |it| it.index());
        let rivals: Vec<_> = rivals.iter().map(|&it| tokens[it]).collect();
        // Two declarations of one literal are already reported.
        let is_duplicate = rivals.iter().any(|rival| are_one_literal(token, rival));
        (!is_duplicate).then(|| never_matched(token, &rivals))
    });
    diagnostics.collect()
}

fn are_one_literal(a: &Token, b: &Token) -> bool {
    let (a, b) = (&a.declared, &b.declared);
    a.literal.is_some() && a.literal == b.literal && [a.role, b.role] == [TokenRole::Token; 2]
}

fn never_matched(token: &Token, rivals: &[&Token]) -> Diagnostic {
    let name = token.written();
    let message = format!("`{name}` can never be matched");
    let diagnostic = Diagnostic::new(Code::ShadowedToken, token.declared.loc, message);
    let Some(rival) = rivals.first() else { return diagnostic.here("its pattern matches no text") };
    let names: Vec<_> = rivals.iter().map(|it| format!("`{}`", it.written())).collect();
    let rival_is_skip = rival.declared.role == TokenRole::Skip;
    let help = match (&token.declared.literal, &rival.declared.literal) {
        // Winning the tie would not do: beside other blanks the skip is the longer match.
        _ if rival_is_skip && token.declared.role == TokenRole::Token => {
            format!("take what `{name}` matches out of the skip")
        }
        (None, None) => format!(
            "declare `{name}` first, or make it `#[contextual]` so that it wins where it is \
             expected"
        ),
        _ => format!(
            "remove one of them, or make `{name}` a `#[contextual]` token so that it wins where \
             it is expected"
        ),
    };
    let winner = if rival_is_skip { "this skip wins the tie" } else { "this wins the tie" };
    diagnostic
        .here(format!("all that it matches goes to {}", listed(&names, "or")))
        .and(rival.declared.loc, winner)
        .note(
            "of two matches of the same length a literal beats a pattern, and then the earlier \
             declaration wins",
        )
        .help(help)
}
