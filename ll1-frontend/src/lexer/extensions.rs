//! Works out the *extension* of each `#[until]`, `#[nested]` or `#[scan]` token: how it goes on
//! after its pattern has matched. That pattern matches only the token's *opener*.
//!
//! ```text
//! #[nested("*/")] skip "/*";                  closer `*/`, openers `/*`
//! #[nested("*/")] token DOC = r"/\*[*!]";     closer `*/`, openers `/*`
//! #[until("]]")] skip "[[";                   closer `]]`, no openers
//! ```
//!
//! Inside a nested token the lexer looks for plain texts that open another level. Tokens with the
//! same closer nest in each other, so they share one list. `/**` and `/*!` are left out of it,
//! because `/*` already covers them.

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

/// The extension of each token that has one, by the location of its declaration. `None` if a limit
/// is passed.
pub(super) fn extensions(
    definition: &Definition,
    patterns: &mut Patterns<'_>,
) -> Option<HashMap<Loc, TokenExtension>> {
    // The openers of all the nested tokens that have the same closer and case.
    let mut families = HashMap::<_, Vec<String>>::new();
    for (_, token) in definition.kinds() {
        let Some(Extension::Nested(closer)) = &token.declared.attributes.extension else {
            continue;
        };
        let family = families.entry((closer, token.case)).or_default();
        match openers(token, patterns) {
            Some(openers) if family.len() + openers.len() <= MAX_OPENERS => family.extend(openers),
            _ => return patterns.fail(too_many_openers(token)),
        }
    }
    let mut extensions = HashMap::new();
    for (_, token) in definition.kinds() {
        let ignores_case = token.case == Case::Ignored;
        let closed = |closer: &str, openers| TokenExtension::Closed {
            closer: closer.to_owned(),
            openers,
            ignores_case,
        };
        let extension = match &token.declared.attributes.extension {
            Some(Extension::Until(closer)) => closed(closer, Vec::new()),
            Some(Extension::Nested(closer)) => {
                closed(closer, shortest(&families[&(closer, token.case)]))
            }
            Some(Extension::Scan(_)) => TokenExtension::Scan,
            None => continue,
        };
        extensions.insert(token.declared.loc, extension);
    }
    Some(extensions)
}

/// The texts that open a nested token, or `None` if they are too many. A pattern with an error has
/// none, and is reported elsewhere.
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

/// The openers that do not start with another. In `/**/`, the longer opener `/**` would take a part
/// of the closer.
fn shortest(openers: &[String]) -> Vec<String> {
    let is_shortest =
        |text: &&String| openers.iter().all(|other| other == *text || !text.starts_with(other));
    openers.iter().filter(is_shortest).cloned().collect()
}

fn too_many_openers(token: &Token) -> Diagnostic {
    let message = format!("`{}` has more than {MAX_OPENERS} ways to open a level", token.written());
    Diagnostic::new(Code::Limit, token.declared.loc, message)
        .help("give `#[nested]` a simpler opener, or find the token's end with `#[scan]`")
}
