//! Decides which token wins a *tie*, where several match the same longest text.
//!
//! A contextual token beats an ordinary one, then a literal beats a pattern, and then the earlier
//! declaration wins. A contextual token takes part only where the parser expects it.
//!
//! ```text
//! token NAME = r"[a-z]+";
//! token HEX = r"[a-f]+";
//! token IF = "if";
//! #[contextual] token UNIT = r"[a-z][a-z]";
//! ```
//!
//! The text `if` matches `UNIT`, `IF` and `NAME`, in that order of rank. The first two are its
//! *contenders*: `UNIT` wins where it is expected, and `IF` wins everywhere else. `HEX` is not a
//! contender for any text, because `NAME` always beats it. It is *shadowed*, which is an error.

use ll1_core::internal::{IdVec, sorted_set};
use ll1_core::lexing::{Dfa, PatternId};

use crate::definition::Token;
use crate::diagnostic::{Code, Diagnostic, listed};
use crate::syntax::TokenRole;

/// The token of each pattern.
pub(crate) type Tokens<'a> = IdVec<PatternId, &'a Token>;

/// Of two tokens that tie, the one with the lower rank wins. If those are equal, the earlier does.
pub(super) fn rank(token: &Token) -> usize {
    2 * usize::from(!token.contextual) + usize::from(token.declared.literal.is_none())
}

/// How many of the patterns that match a text can win it: all up to the first ordinary one.
pub(crate) fn contenders(matches: &[PatternId], tokens: &Tokens<'_>) -> usize {
    let first_ordinary = matches.iter().position(|&pattern| !tokens[pattern].contextual);
    first_ordinary.map_or(matches.len(), |index| index + 1)
}

/// Adds an error for each token that can never win.
pub(super) fn report_shadowed(dfa: &Dfa, tokens: &Tokens<'_>, diagnostics: &mut Vec<Diagnostic>) {
    let mut can_win = IdVec::<PatternId, _>::filled(false, tokens.len());
    let mut beaten_by = IdVec::<PatternId, Vec<PatternId>>::filled(Vec::new(), tokens.len());
    for matches in dfa.matches.iter() {
        let (winners, losers) = matches.split_at(contenders(matches, tokens));
        winners.iter().for_each(|&winner| can_win[winner] = true);
        losers.iter().for_each(|&loser| beaten_by[loser].extend(winners.last()));
    }
    for (pattern, token) in tokens.entries().filter(|&(pattern, _)| !can_win[pattern]) {
        let rivals = sorted_set(std::mem::take(&mut beaten_by[pattern]), |rival| rival.index());
        let rivals: Vec<_> = rivals.iter().map(|&rival| tokens[rival]).collect();
        // Two declarations of one literal are already reported.
        if !rivals.iter().any(|rival| are_one_literal(token, rival)) {
            diagnostics.push(never_matched(token, &rivals));
        }
    }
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
        // It would not help to win the tie. With a blank beside it, the skip is the longer match.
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
