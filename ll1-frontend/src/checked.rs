//! Runs the passes of the front end in order, and keeps what they give.
//!
//! Every pass adds to one list of diagnostics. An error does not stop the later passes: the pass
//! that finds it puts something harmless in place of the invalid part. So one build reports all
//! the errors that do not depend on each other.
//!
//! | | Pass | What holds after it |
//! |---|---|---|
//! | 1 | `syntax::read` | The grammar is a tree of declarations. Items nest to a bounded depth, and each attribute is in a place where it means something. |
//! | 2 | `resolve` | Every name is an id, and no template is left. Each operator has the shape that its attribute says. |
//! | 3 | `check_token_count` | The number of tokens is within its limit. After any error about a limit, passes 4 to 7 are skipped, since their time would have no bound. |
//! | 4 | `lexer::build` | The patterns are valid and form one automaton. Skipped with `extern`. |
//! | 5 | `lower`, which `check` calls | The rules are productions, with helpers in place of groups, repeats and operators. |
//! | 6 | `check` | The rules that ask for it are rewritten. Each conflict, left recursion and endless rule has an error, with fixes that were tried. A conflict in a rule that may look ahead is listed instead. |
//! | 7 | `warnings::find` | Each likely mistake has a warning. Skipped after an error. |
//! | 8 | `apply_allows` | No warning is left that an `#[allow(…)]` silences. |
//! | 9 | `NodeKinds`, `TokenKinds` | With `#![tree]`, each kind of node and of token has a variant with a name of its own. |
//! | 10 | sorting | Errors come before warnings, each in the order of the text. |
//!
//! If no pass gave an error, the back end can compile it.

use ll1_core::internal::sort_by_number;
use ll1_core::marked::MarkedGrammar;
use proc_macro2::{Span, TokenStream};

use crate::check::{Lookahead, check};
use crate::definition::Definition;
use crate::diagnostic::{Code, Diagnostic, Fix, Severity, has_errors};
use crate::lexer::{self, Lexer};
use crate::location::{FileId, Loc, Locations};
use crate::resolve::resolve;
use crate::syntax::{Parsed, Syntax, read};
use crate::tree_kinds::{NodeKinds, TokenKinds};
use crate::warnings;

const MAX_TOKENS: usize = 10_000;

/// A grammar with what each pass gave, and with all its diagnostics.
pub struct CheckedGrammar {
    pub syntax: Syntax,
    pub locations: Locations,
    pub definition: Definition,
    /// `None` if the tokens come from the user's own lexer, or if one of them is invalid.
    pub lexer: Option<Lexer>,
    /// The lowered and rewritten grammar that the check analysed. `None` if the check was skipped,
    /// or had to change the grammar to get past an error such as left recursion.
    pub rewritten: Option<MarkedGrammar>,
    /// The choices of `rewritten` at which the parser looks ahead.
    pub lookahead: Lookahead,
    /// Present with `#![tree]`.
    pub kinds: Option<(NodeKinds, TokenKinds)>,
    pub diagnostics: Vec<Diagnostic>,
    /// The location for a diagnostic about the grammar as a whole.
    pub whole: Loc,
}

impl CheckedGrammar {
    /// Runs all the passes on the tokens of a macro.
    pub fn new(tokens: TokenStream) -> Self {
        let mut parsed = Parsed::default();
        read(tokens, FileId::ROOT, &mut parsed);
        Self::from_parsed(parsed)
    }

    /// Runs the passes after the first.
    pub(crate) fn from_parsed(parsed: Parsed) -> Self {
        let Parsed { syntax, mut locations, mut diagnostics, .. } = parsed;
        let whole = locations.add(FileId::ROOT, Span::call_site(), Span::call_site());
        let definition = resolve(&syntax, whole, &mut diagnostics);
        diagnostics.extend(check_token_count(&definition));

        let within_limits = diagnostics.iter().all(|it| it.code != Code::Limit);
        let (mut lexer, mut rewritten, mut lookahead) = (None, None, Lookahead::default());
        if within_limits && syntax.external.is_none() {
            lexer = lexer::build(&syntax, &definition, &mut diagnostics);
        }
        if within_limits && !definition.entries.is_empty() {
            let analysis;
            (analysis, lookahead) = check(&syntax, &definition, &mut diagnostics);
            if !has_errors(&diagnostics) {
                diagnostics.extend(warnings::find(&syntax, &definition, lexer.as_ref(), &analysis));
            }
            rewritten = (!analysis.has_placeholders()).then_some(analysis.grammar);
        }
        apply_allows(&syntax, &mut diagnostics);

        let kinds = syntax.options.tree.is_some().then(|| {
            let nodes = NodeKinds::new(&syntax, &mut diagnostics);
            (nodes, TokenKinds::new(&definition, &mut diagnostics))
        });
        sort_by_number(&mut diagnostics, |diagnostic| diagnostic.labels[0].place.loc.index());
        sort_by_number(&mut diagnostics, |diagnostic| diagnostic.severity() as usize);
        Self {
            syntax,
            locations,
            definition,
            lexer,
            rewritten,
            lookahead,
            kinds,
            diagnostics,
            whole,
        }
    }
}

fn check_token_count(definition: &Definition) -> Option<Diagnostic> {
    let (_, excess) = definition.kinds().nth(MAX_TOKENS)?;
    let message = format!("the grammar has more than {MAX_TOKENS} tokens");
    Some(Diagnostic::new(Code::Limit, excess.declared.loc, message))
}

/// Removes the warnings that the grammar silences, and tells how to silence the others.
fn apply_allows(syntax: &Syntax, diagnostics: &mut Vec<Diagnostic>) {
    diagnostics.retain(|it| !it.labels.iter().any(|label| syntax.allows(it.code, label.place.loc)));
    // The warnings about unused names already suggest `#[allow(unused)]`.
    let is_about_unused = |code| matches!(code, Code::UnusedRule | Code::UnusedToken);
    for it in diagnostics {
        if it.severity() == Severity::Warning && !is_about_unused(it.code) {
            let attribute = format!("#[allow({})]", it.code.lint());
            let message = format!("if this is meant, add `{attribute}` to the declaration");
            let edit = syntax.prefix_declaration(it.labels[0].place.loc, &(attribute + "\n"));
            it.fixes.push(Fix { message, edits: Vec::from_iter(edit) });
        }
    }
}
