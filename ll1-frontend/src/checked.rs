//! The stages, in order.

use ll1_core::internal::sort_by_number;
use proc_macro2::{Span, TokenStream};

use crate::check::check;
use crate::definition::Definition;
use crate::diagnostic::{Code, Diagnostic, Fix, Severity, has_errors};
use crate::lexer::{self, Lexer};
use crate::location::{FileId, Loc, Locations};
use crate::resolve::resolve;
use crate::syntax::{Medium, Syntax, read};
use crate::tree_kinds::{NodeKinds, TokenKinds};
use crate::warnings;

const MAX_TOKENS: usize = 10_000;

/// A grammar with all that is wrong with it.
pub struct CheckedGrammar {
    pub syntax: Syntax,
    pub locations: Locations,
    pub definition: Definition,
    /// Absent if the tokens come from the user's lexer, or are faulty.
    pub lexer: Option<Lexer>,
    /// Present with `#![tree]`.
    pub kinds: Option<(NodeKinds, TokenKinds)>,
    pub diagnostics: Vec<Diagnostic>,
    /// Where to report what has no place of its own.
    pub whole: Loc,
}

impl CheckedGrammar {
    pub fn new(tokens: TokenStream, medium: Medium) -> Self {
        let (syntax, mut locations, mut diagnostics) = read(tokens, medium);
        let whole = locations.add(FileId::ROOT, Span::call_site(), Span::call_site());
        let definition = resolve(&syntax, whole, &mut diagnostics);
        if let Some(excess) = definition.kinds().nth(MAX_TOKENS) {
            diagnostics.push(Diagnostic::new(
                Code::Limit,
                excess.1.declared.loc,
                format!("the grammar has more than {MAX_TOKENS} tokens"),
            ));
        }
        let within_limits = diagnostics.iter().all(|it| it.code != Code::Limit);
        let lexer = (within_limits && syntax.external.is_none())
            .then(|| lexer::build(&syntax, &definition, &mut diagnostics))
            .flatten();
        if within_limits && !definition.entries.is_empty() {
            let analysis = check(&syntax, &definition, &mut diagnostics);
            if !has_errors(&diagnostics) {
                diagnostics.extend(warnings::find(&syntax, &definition, lexer.as_ref(), &analysis));
            }
        }
        apply_allows(&syntax, &mut diagnostics);
        let kinds = syntax.options.tree.is_some().then(|| {
            (
                NodeKinds::new(&syntax, &mut diagnostics),
                TokenKinds::new(&definition, &mut diagnostics),
            )
        });
        sort_by_number(&mut diagnostics, |diagnostic| diagnostic.labels[0].place.loc.index());
        sort_by_number(&mut diagnostics, |diagnostic| diagnostic.severity() as usize);
        Self { syntax, locations, definition, lexer, kinds, diagnostics, whole }
    }
}

/// Removes the warnings that the grammar silences, and tells how to silence the others.
fn apply_allows(syntax: &Syntax, diagnostics: &mut Vec<Diagnostic>) {
    diagnostics.retain(|it| !it.labels.iter().any(|label| syntax.allows(it.code, label.place.loc)));
    // The warnings about unused names have this among their own remedies.
    let is_unused = |code| matches!(code, Code::UnusedRule | Code::UnusedToken);
    for it in diagnostics
        .iter_mut()
        .filter(|it| it.severity() == Severity::Warning && !is_unused(it.code))
    {
        let attribute = format!("#[allow({})]", it.code.lint());
        let message = format!("if this is meant, add `{attribute}` to the declaration");
        let edits = Vec::from_iter(syntax.add_attribute(it.labels[0].place.loc, &attribute));
        it.fixes.push(Fix { message, edits });
    }
}
