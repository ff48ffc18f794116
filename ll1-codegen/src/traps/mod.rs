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
use ll1_core::internal::Company;

use crate::check::Analysis;
use crate::definition::Definition;
use crate::diagnostic::Report;
use crate::lexer::Lexer;
use crate::syntax::Source;

/// The warnings for a grammar that has no errors.
pub(crate) fn find(
    source: &Source,
    definition: &Definition,
    lexer: Option<&Lexer>,
    analysis: &Analysis,
) -> Vec<Report> {
    let lexicon = lexer.map(|lexer| Lexicon::new(definition, lexer));
    let mut reports = dropped_literal::find(source, definition, lexicon.as_ref());
    if let Some(lexicon) = &lexicon {
        let company = Company::new(&analysis.plain, &analysis.sets);
        reports.extend(openers::stolen(lexicon.with_new_budget()));
        reports.extend(openers::overlapping(lexicon.with_new_budget()));
        reports.extend(block_comment::find(lexicon.with_new_budget()));
        reports.extend(line_comment::find(lexicon.with_new_budget()));
        reports.extend(swallowed::find(lexicon.with_new_budget(), &company));
        reports.extend(split_word::find(source, lexicon.with_new_budget(), analysis, &company));
    }
    reports
}
