//! Warns of grammars that compile, but silently give a wrong result for some input.
//!
//! It takes a grammar without errors. The warnings look at what the tokens match and at the
//! structure of the rules, so it does not matter how a pattern is spelt. Each shows an input that
//! goes wrong. A search has a budget, and finds nothing more once that is spent.
//!
//! | File | Example of what it finds |
//! |---|---|
//! | `dropped_literal.rs` | `("-" N \| N)` gives one value for `-1` and `1`. |
//! | `dropped_separator.rs` | `N+ % ("+" \| "-")` gives one value for `1+1` and `1-1`. |
//! | `openers.rs` | `skip r"--.*"` takes the `--[[` that should open a block comment. |
//! | `block_comment.rs` | `skip r"/\*.*\*/"` runs on to the last `*/` of the line. |
//! | `line_comment.rs` | `skip r"rem.*"` takes the name `remark`. |
//! | `swallowed.rs` | `skip r"\s+"` takes the token `"\n"` after a blank. |
//! | `split_word.rs` | `connection` is read as `connect` and `ion`. |
//!
//! All their questions about tokens go through `lexicon.rs`. `samples.rs` writes example inputs.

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
use ll1_core::lexing::{DfaState, PatternId};

use crate::check::Analysis;
use crate::definition::Definition;
use crate::diagnostic::Diagnostic;
use crate::lexer::Lexer;
use crate::syntax::Syntax;

/// The warnings for a grammar. There is no `lexer` if the user has their own.
pub(crate) fn find(
    syntax: &Syntax,
    definition: &Definition,
    lexer: Option<&Lexer>,
    analysis: &Analysis,
) -> Vec<Diagnostic> {
    let lexicon = lexer.map(|lexer| Lexicon::new(definition, lexer));
    let mut found = dropped_literal::find(syntax, definition, lexicon.as_ref());
    if let Some(lexicon) = &lexicon {
        found.extend(search(lexicon, openers::suspects, openers::stolen));
        found.extend(search(lexicon, openers::suspects, openers::overlapping));
        found.extend(search(lexicon, block_comment::suspects, block_comment::check));
        found.extend(search(lexicon, line_comment::suspects, line_comment::check));
        let expectations = Expectations::new(&analysis.plain, &analysis.sets);
        found.extend(swallowed::find(lexicon, &expectations));
        found.extend(split_word::find(syntax, lexicon, analysis, &expectations));
    }
    found
}

/// Goes through the states of the automaton, nearest first, and gives at most one warning for each
/// pattern. `suspects` picks the patterns that are worth a look in a state. `check` then gets each
/// of those, with a shortest text that leads to that state.
fn search(
    lexicon: &Lexicon<'_>,
    suspects: fn(&Lexicon<'_>, DfaState) -> Vec<PatternId>,
    check: fn(&Lexicon<'_>, PatternId, &str) -> Option<Diagnostic>,
) -> Vec<Diagnostic> {
    lexicon.renew_budget();
    let (mut found, mut reported) = (Vec::new(), Vec::new());
    for (path, state) in lexicon.all.paths() {
        for pattern in suspects(lexicon, state) {
            if !reported.contains(&pattern)
                && lexicon.spend(1)
                && let text = lexicon.all.text(path)
                && lexicon.spend(text.len())
                && let Some(diagnostic) = check(lexicon, pattern, &text)
            {
                reported.push(pattern);
                found.push(diagnostic);
            }
        }
    }
    found
}
