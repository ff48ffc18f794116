//! The diagnostics of a textbook grammar, each with a fix that fits its cause.
//!
//! The front end finds the errors, but its own fixes are written in the Rust notation. So this module
//! adds fixes in a textbook's terms. For `S -> a b | a c` it says: "alternatives start with `a`, so
//! use left factoring: `ll1 rewrite` does that, and gives an LL(1) grammar for the same language".

use std::collections::HashSet;

use ll1_core::textbook::{self, Reading};
use ll1_core::{Grammar, Symbol};
use ll1_frontend::{Code, Diagnostic, FileDiagnostic, FileId, FileRange, PlainHelper, PlainPlace};

use crate::analysis::Analysis;
use crate::notes::Status;

/// Only a grammar with no more productions than this is rewritten on trial, to offer that as a fix.
const MAX_REWRITTEN_ON_TRIAL: usize = 2000;

pub(super) fn diagnostics(analysis: &Analysis, reading: &Reading) -> Vec<FileDiagnostic> {
    let Analysis { grammar, helpers, .. } = analysis;
    let helper = |id| {
        helpers.get(id).map(|helper| PlainHelper {
            owner: helper.owner,
            is_optional: helper.kind.is_optional(),
            repeats: helper.kind.repeats(),
        })
    };
    let name_span = |id| reading.left_span(grammar.productions_of(id)[0]);
    let span = |place| match place {
        PlainPlace::Nonterminal(id) => name_span(id),
        PlainPlace::Production(id) => reading.right_span(id),
        PlainPlace::Symbol(id, position) => match grammar.production(id).right()[position] {
            Symbol::Nonterminal(used) if helpers.get(used).is_some() => name_span(used),
            _ => reading.right_span(id),
        },
    };
    let rewrite_suffices = !analysis.is_ll1() && is_ll1_when_rewritten(grammar);
    // `( a | b )+` has two helpers, and a conflict between `a` and `b` shows in both. The user
    // should see it once.
    let mut seen = HashSet::new();
    let mut diagnostics = Vec::new();
    for diagnostic in ll1_frontend::diagnose(grammar, &analysis.sets, &helper) {
        let fix = fix_for(analysis, &diagnostic, rewrite_suffices);
        let mut diagnostic =
            diagnostic.map(|place| FileRange { file: FileId::ROOT, bytes: span(place) });
        diagnostic.fixes.extend(fix.map(ll1_frontend::Fix::advice));
        let places: Vec<_> = diagnostic.labels.iter().map(|it| it.place.clone()).collect();
        if helpers.is_empty() || seen.insert((diagnostic.code, places)) {
            diagnostics.push(diagnostic);
        }
    }
    diagnostics
}

fn is_ll1_when_rewritten(grammar: &Grammar) -> bool {
    grammar.productions().len() <= MAX_REWRITTEN_ON_TRIAL
        && textbook::rewrite(grammar).is_ok_and(|it| Status::of(&it) != Status::Conflicts)
}

/// `rewrite_suffices` says whether `ll1 rewrite` was tried, and gave an LL(1) grammar.
fn fix_for(
    analysis: &Analysis,
    diagnostic: &Diagnostic<PlainPlace>,
    rewrite_suffices: bool,
) -> Option<String> {
    if diagnostic.code == Code::FirstFirst
        && let Some(prefix) = common_prefix(analysis, diagnostic)
    {
        let outcome = if rewrite_suffices {
            "and gives an LL(1) grammar for the same language"
        } else {
            "though other conflicts may remain"
        };
        return Some(format!(
            "alternatives start with `{prefix}`, so use left factoring: `ll1 rewrite` does that, {outcome}"
        ));
    }
    let is_in_bracket = matches!(
        diagnostic.labels[0].place,
        PlainPlace::Nonterminal(id) if analysis.helpers.get(id).is_some()
    );
    let fix = match diagnostic.code {
        Code::LeftRecursion | Code::FirstFirst | Code::FirstFollow | Code::EmptyEmpty
            if rewrite_suffices =>
        {
            "`ll1 rewrite` gives an LL(1) grammar for the same language"
        }
        Code::LeftRecursion => {
            "`ll1 rewrite` removes left recursion, though other conflicts may remain"
        }
        Code::FirstFirst => {
            "expand the nonterminals that these start with, and then use left factoring, \
             which `ll1 rewrite` does"
        }
        Code::FirstFollow if is_in_bracket => {
            "if both readings fit one input, as with a dangling `else`, the grammar is ambiguous; \
             otherwise write what they share only once, as `x { x }` does for `{ x } x`"
        }
        Code::FirstFollow => {
            "if both readings fit one input, as with a dangling `else`, the grammar is ambiguous; \
             otherwise move what follows into this rule's alternatives, and factor them"
        }
        Code::EmptyEmpty => "leave just one alternative that can be empty",
        Code::EmptyRepeat => "make what is inside match at least one token",
        Code::EndlessRule => "add an alternative that does not lead back to the rule",
        _ => return None,
    };
    Some(fix.to_owned())
}

/// The longest prefix that two of the conflicting alternatives share, as they are written.
fn common_prefix(analysis: &Analysis, diagnostic: &Diagnostic<PlainPlace>) -> Option<String> {
    const MAX_QUOTED_LEN: usize = 8;
    let rights = diagnostic.labels.iter().filter_map(|label| match label.place {
        PlainPlace::Production(id) => Some(analysis.grammar.production(id).right()),
        _ => None,
    });
    let mut rights: Vec<_> = rights.collect();
    rights.sort_unstable();
    let shared = rights.windows(2).map(|pair| {
        &pair[0][..pair[0].iter().zip(pair[1]).take_while(|(one, other)| one == other).count()]
    });
    let prefix = shared.max_by_key(|prefix| prefix.len()).filter(|prefix| !prefix.is_empty())?;
    let words = prefix.iter().take(MAX_QUOTED_LEN).map(|&symbol| analysis.names.of(symbol));
    let words: Vec<_> = words.chain((prefix.len() > MAX_QUOTED_LEN).then_some("…")).collect();
    Some(words.join(" "))
}
