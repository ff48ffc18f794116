//! Builds the lexer's automaton from a grammar's tokens, and reports those that can never win.

use ll1_core::internal::{IdVec, sort_by_number, sorted_set};
use ll1_core::lexing::{Dfa, PatternId};

use crate::definition::{Definition, Token};
use crate::diagnostic::{Code, Report, listed};
use crate::kind::Kind;
use crate::patterns::Patterns;
use crate::syntax::{Matcher, Source, TokenRole};

pub(crate) struct Lexer {
    /// Minimal, with only the matches that can win.
    pub(crate) dfa: Dfa,
    /// The kind of each pattern. Of those that tie, the earlier wins.
    pub(crate) kinds: IdVec<PatternId, Kind>,
}

pub(crate) fn build(
    source: &Source,
    definition: &Definition,
    reports: &mut Vec<Report>,
) -> Option<Lexer> {
    let mut patterns = Patterns::new(source, reports);
    for fragment in source.tokens.iter().filter(|it| it.role == TokenRole::Fragment) {
        if let Matcher::Regex(regex) = &fragment.matcher {
            patterns.filled_in(regex);
        }
    }
    let mut ranked: Vec<_> = (definition.kinds())
        .filter_map(|(kind, token)| Some((kind, token, patterns.of(token)?)))
        .collect();
    sort_by_number(&mut ranked, |(_, it, _)| it.declared.loc.index());
    sort_by_number(&mut ranked, |(_, it, _)| it.declared.literal.is_none().into());
    sort_by_number(&mut ranked, |(_, it, _)| (!it.contextual).into());
    let tokens: IdVec<PatternId, _> = ranked.iter().map(|it| it.1).collect();
    let mut dfa = match Dfa::new(&Vec::from_iter(ranked.iter().map(|it| &it.2))) {
        Ok(dfa) => dfa,
        Err(error) => {
            let report = Report::new(
                Code::Limit,
                tokens[error.culprit].declared.loc,
                format!("the tokens need more than {} {}", error.limit, error.what),
            );
            reports.push(report.help(
                "simplify this pattern: counted repeats multiply, and `#[scan]` can check a \
                 length in Rust",
            ));
            return None;
        }
    };
    report_shadowed(&dfa, &tokens, reports);
    // Beside a verbatim token any expected token may win. Elsewhere, none after an ordinary one.
    if !tokens.iter().any(|it| it.declared.attributes.verbatim) {
        for matches in dfa.matches.iter_mut() {
            matches.truncate(matches.iter().take_while(|&&it| tokens[it].contextual).count() + 1);
        }
    }
    Some(Lexer { dfa: dfa.minimized(), kinds: ranked.iter().map(|it| it.0).collect() })
}

fn report_shadowed(dfa: &Dfa, tokens: &IdVec<PatternId, &Token>, reports: &mut Vec<Report>) {
    let mut wins = IdVec::<PatternId, _>::filled(false, tokens.len());
    let mut beaten_by = IdVec::<PatternId, _>::filled(Vec::new(), tokens.len());
    for matches in dfa.matches.iter() {
        let mut winner = None;
        for &pattern in matches {
            match winner {
                Some(winner) => beaten_by[pattern].push(winner),
                None => wins[pattern] = true,
            }
            winner = winner.or((!tokens[pattern].contextual).then_some(pattern));
        }
    }
    for (pattern, token) in tokens.entries().filter(|&(pattern, _)| !wins[pattern]) {
        let rivals = sorted_set(std::mem::take(&mut beaten_by[pattern]), |it| it.index());
        let rivals: Vec<_> = rivals.iter().map(|&it| tokens[it]).collect();
        // Two declarations of one literal are already reported.
        let is_duplicate = |it: &&Token| {
            it.declared.literal == token.declared.literal && it.declared.role == token.declared.role
        };
        if token.declared.literal.is_some()
            && token.declared.role == TokenRole::Token
            && rivals.iter().any(is_duplicate)
        {
            continue;
        }
        let name = token.written();
        let report = Report::new(
            Code::ShadowedToken,
            token.declared.loc,
            format!("`{name}` can never be matched"),
        );
        let Some(rival) = rivals.first() else {
            reports.push(report.here("its pattern matches no text"));
            continue;
        };
        let names =
            listed(&Vec::from_iter(rivals.iter().map(|it| format!("`{}`", it.written()))), "or");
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
                "remove one of them, or make `{name}` a `#[contextual]` token so that it wins \
                 where it is expected"
            ),
        };
        reports.push(
            report
                .here(format!("all that it matches goes to {names}"))
                .and(
                    rival.declared.loc,
                    if rival_is_skip { "this skip wins the tie" } else { "this wins the tie" },
                )
                .note(
                    "of two matches of the same length a literal beats a pattern, and then the \
                     earlier declaration wins",
                )
                .help(help),
        );
    }
}
