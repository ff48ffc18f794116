//! Warns of traps: grammars that compile, but silently give a wrong result for some input.
//!
//! Each trap is found from the lexer's automaton or from the rules' structure, so it does not
//! matter how a pattern is spelt. Each warning shows an input that goes wrong. A search has a
//! budget, and finds nothing more once that is spent.

mod block_comment;
mod dropped_literal;
mod dropped_separator;
mod lexicon;
mod line_comment;
mod openers;
mod samples;
mod split_word;
mod swallowed;

use lexicon::Lexicon;
use ll1_core::internal::Expectations;

use crate::check::Analysis;
use crate::definition::Definition;
use crate::diagnostic::Diagnostic;
use crate::lexer::Lexer;
use crate::syntax::Syntax;

/// The warnings for a grammar that has no errors.
pub(crate) fn find(
    syntax: &Syntax,
    definition: &Definition,
    lexer: Option<&Lexer>,
    analysis: &Analysis,
) -> Vec<Diagnostic> {
    let lexicon = lexer.map(|lexer| Lexicon::new(definition, lexer));
    let mut diagnostics = dropped_literal::find(syntax, definition, lexicon.as_ref());
    if let Some(lexicon) = &lexicon {
        let expectations = Expectations::new(&analysis.plain, &analysis.sets);
        diagnostics.extend(openers::stolen(lexicon.with_new_budget()));
        diagnostics.extend(openers::overlapping(lexicon.with_new_budget()));
        diagnostics.extend(block_comment::find(lexicon.with_new_budget()));
        diagnostics.extend(line_comment::find(lexicon.with_new_budget()));
        diagnostics.extend(swallowed::find(lexicon.with_new_budget(), &expectations));
        diagnostics.extend(split_word::find(
            syntax,
            lexicon.with_new_budget(),
            analysis,
            &expectations,
        ));
    }
    diagnostics
}
