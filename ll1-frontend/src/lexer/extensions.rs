//! Works out how tokens go on after their patterns.

use std::collections::HashMap;

use ll1_core::lexing::{Case, Dfa, Pattern};
use ll1_format::TokenExtension;

use super::Patterns;
use crate::definition::{Definition, Token};
use crate::diagnostic::{Code, Diagnostic};
use crate::location::Loc;
use crate::syntax::{Extension, Matcher};

/// The lexer compares each opener with each byte of a nested token.
const MAX_OPENERS: usize = 64;

/// The extension of each token that has one, by the place of its declaration. `None` past a limit.
pub(super) fn extensions(
    definition: &Definition,
    patterns: &mut Patterns<'_>,
) -> Option<HashMap<Loc, TokenExtension>> {
    let tokens = || {
        let tokens = definition.kinds().map(|(_, token)| token);
        tokens.filter_map(|token| Some((token, token.declared.attributes.extension.as_ref()?)))
    };
    // Tokens with one closer nest in each other, as a comment does in a doc comment.
    let mut families = HashMap::<_, Vec<String>>::new();
    for (token, extension) in tokens() {
        let Extension::Nested(closer) = extension else { continue };
        let family = families.entry((closer, token.case)).or_default();
        match openers(token, patterns) {
            Some(openers) if family.len() + openers.len() <= MAX_OPENERS => family.extend(openers),
            _ => {
                patterns.diagnostic(too_many_openers(token));
                return None;
            }
        }
    }
    let resolved = tokens().map(|(token, extension)| {
        let closed = |closer: &String, openers| TokenExtension::Closed {
            closer: closer.clone(),
            openers,
            ignores_case: token.case == Case::Ignored,
        };
        let extension = match extension {
            Extension::Until(closer) => closed(closer, Vec::new()),
            Extension::Nested(closer) => closed(closer, shortest(&families[&(closer, token.case)])),
            Extension::Scan(_) => TokenExtension::Scan,
        };
        (token.declared.loc, extension)
    });
    Some(resolved.collect())
}

/// `None` if they are too many. A faulty pattern, which is reported elsewhere, has none.
fn openers(token: &Token, patterns: &mut Patterns<'_>) -> Option<Vec<String>> {
    let Matcher::Regex(regex) = &token.declared.matcher else {
        return Some(token.declared.literal.iter().cloned().collect());
    };
    match patterns.filled_in(regex).map(|text| Pattern::regex(&text, Case::Exact)) {
        Some(Ok(pattern)) if !pattern.matches_empty() => {
            Dfa::new(&[&pattern]).ok()?.minimized().shortest_matches(MAX_OPENERS)
        }
        _ => Some(Vec::new()),
    }
}

/// Those that start with no other. A longer one could take a part of the closer, as in `/**/`.
fn shortest(openers: &[String]) -> Vec<String> {
    let is_shortest =
        |text: &&String| openers.iter().all(|it| it == *text || !text.starts_with(it));
    openers.iter().filter(is_shortest).cloned().collect()
}

fn too_many_openers(token: &Token) -> Diagnostic {
    let message = format!("`{}` has more than {MAX_OPENERS} ways to open a level", token.written());
    Diagnostic::new(Code::Limit, token.declared.loc, message)
        .help("give `#[nested]` a simpler opener, or find the token's end with `#[scan]`")
}
