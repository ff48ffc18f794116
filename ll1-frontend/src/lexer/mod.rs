//! Builds the lexer from the tokens and skips of a definition, and reports what is wrong with them.
//!
//! 1. `patterns.rs` reads the pattern of each token. A token with an error is left out.
//! 2. The patterns are sorted by who wins a tie, which `ties.rs` decides.
//! 3. [`ll1_core::lexing`] makes one automaton of them.
//! 4. `extensions.rs` works out how `#[until]`, `#[nested]` and `#[scan]` tokens go on.
//! 5. Each state forgets the matches that cannot win, and the automaton is minimised.
//!
//! With `token NAME = r"[a-z]+"` and the literal `"if"`, the literal becomes pattern 0. The state
//! after `if` matches both patterns in [`Lexer::full_dfa`], and only the literal in [`Lexer::dfa`].

mod extensions;
mod patterns;
mod ties;

use std::collections::HashMap;

use ll1_core::internal::{IdVec, sort_by_number};
use ll1_core::lexing::{Dfa, PatternId};
pub use ll1_format::TokenExtension;
pub(crate) use patterns::Patterns;
pub(crate) use ties::{Tokens, contenders};

use crate::definition::Definition;
use crate::diagnostic::{Code, Diagnostic};
use crate::kind::Kind;
use crate::location::Loc;
use crate::syntax::{Matcher, Syntax, TokenRole};

pub struct Lexer {
    /// The minimal automaton. Each state lists only the patterns that can win there.
    pub dfa: Dfa,
    /// The automaton before that, which lists every match. The warnings need it.
    pub full_dfa: Dfa,
    /// The kind of each pattern. In a tie, the earlier pattern wins.
    pub kinds: IdVec<PatternId, Kind>,
    /// The extension of each token that has one, by the location of its declaration.
    pub extensions: HashMap<Loc, TokenExtension>,
}

/// Gives `None` if the automaton or the extensions pass a limit.
pub fn build(
    syntax: &Syntax,
    definition: &Definition,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Lexer> {
    let mut patterns = Patterns::new(syntax, diagnostics);
    // A fragment is checked even if nothing refers to it.
    for fragment in syntax.tokens.iter().filter(|it| it.role == TokenRole::Fragment) {
        if let Matcher::Regex(regex) = &fragment.matcher {
            patterns.filled_in(regex);
        }
    }
    let mut ranked = Vec::new();
    for (kind, token) in definition.kinds() {
        ranked.extend(patterns.of(token).map(|pattern| (kind, token, pattern)));
    }
    sort_by_number(&mut ranked, |(_, token, _)| token.declared.loc.index());
    sort_by_number(&mut ranked, |(_, token, _)| ties::rank(token));
    let tokens: Tokens<'_> = ranked.iter().map(|&(_, token, _)| token).collect();
    let full_dfa = match Dfa::new(&Vec::from_iter(ranked.iter().map(|(.., pattern)| pattern))) {
        Ok(dfa) => dfa,
        Err(error) => {
            let message = format!("the tokens need more than {} {}", error.limit, error.what);
            let diagnostic =
                Diagnostic::new(Code::Limit, tokens[error.culprit].declared.loc, message);
            return patterns.fail(diagnostic.help(
                "simplify this pattern: counted repeats multiply, and `#[scan]` can check a \
                 length in Rust",
            ));
        }
    };
    let extensions = extensions::extensions(definition, &mut patterns)?;
    ties::report_shadowed(&full_dfa, &tokens, diagnostics);
    let mut dfa = full_dfa.clone();
    // Where a verbatim token is expected, the lexer looks only for the expected tokens. Any match
    // may win there, so a grammar with such a token keeps them all.
    if !tokens.iter().any(|token| token.declared.attributes.verbatim) {
        for matches in dfa.matches.iter_mut() {
            matches.truncate(contenders(matches, &tokens));
        }
    }
    let kinds = ranked.iter().map(|&(kind, ..)| kind).collect();
    Some(Lexer { dfa: dfa.minimized(), full_dfa, kinds, extensions })
}
