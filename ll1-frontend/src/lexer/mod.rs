//! Builds the lexer's automaton from a grammar's tokens, and reports their faults.

mod extensions;
mod patterns;
mod rivals;

use std::collections::HashMap;

use ll1_core::internal::{IdVec, sort_by_number};
use ll1_core::lexing::{Dfa, PatternId};
pub use ll1_format::TokenExtension;
pub(crate) use patterns::Patterns;

use crate::definition::Definition;
use crate::diagnostic::{Code, Diagnostic};
use crate::kind::Kind;
use crate::location::Loc;
use crate::syntax::{Matcher, Syntax, TokenRole};

pub struct Lexer {
    /// Minimal, with only the matches that can win.
    pub dfa: Dfa,
    /// The same with every match, which the search for traps needs.
    pub full_dfa: Dfa,
    /// The kind of each pattern. Of those that tie, the earlier wins.
    pub kinds: IdVec<PatternId, Kind>,
    /// By the place of each token's declaration.
    pub extensions: HashMap<Loc, TokenExtension>,
}

pub fn build(
    syntax: &Syntax,
    definition: &Definition,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Lexer> {
    let mut patterns = Patterns::new(syntax, diagnostics);
    for fragment in syntax.tokens.iter().filter(|it| it.role == TokenRole::Fragment) {
        if let Matcher::Regex(regex) = &fragment.matcher {
            patterns.filled_in(regex);
        }
    }
    let mut ranked: Vec<_> = (definition.kinds())
        .filter_map(|(kind, token)| Some((kind, token, patterns.of(token)?)))
        .collect();
    // In a tie the contextual token wins, then the literal, then the earlier declaration.
    sort_by_number(&mut ranked, |(_, it, _)| it.declared.loc.index());
    sort_by_number(&mut ranked, |(_, it, _)| it.declared.literal.is_none().into());
    sort_by_number(&mut ranked, |(_, it, _)| (!it.contextual).into());
    let tokens: IdVec<PatternId, _> = ranked.iter().map(|it| it.1).collect();
    let mut dfa = match Dfa::new(&Vec::from_iter(ranked.iter().map(|it| &it.2))) {
        Ok(dfa) => dfa,
        Err(error) => {
            let diagnostic = Diagnostic::new(
                Code::Limit,
                tokens[error.culprit].declared.loc,
                format!("the tokens need more than {} {}", error.limit, error.what),
            );
            patterns.diagnostic(diagnostic.help(
                "simplify this pattern: counted repeats multiply, and `#[scan]` can check a \
                 length in Rust",
            ));
            return None;
        }
    };
    let extensions = extensions::extensions(definition, &mut patterns)?;
    diagnostics.extend(rivals::shadowed(&dfa, &tokens));
    let all_matches = dfa.matches.clone();
    // Beside a verbatim token any expected token may win. Elsewhere, none after an ordinary one.
    if !tokens.iter().any(|it| it.declared.attributes.verbatim) {
        for matches in dfa.matches.iter_mut() {
            matches.truncate(matches.iter().take_while(|&&it| tokens[it].contextual).count() + 1);
        }
    }
    let (minimal, full_dfa) = (dfa.minimized(), Dfa { matches: all_matches, ..dfa });
    Some(Lexer {
        dfa: minimal,
        full_dfa,
        kinds: ranked.iter().map(|it| it.0).collect(),
        extensions,
    })
}
