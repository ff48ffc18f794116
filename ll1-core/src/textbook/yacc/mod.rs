//! Reads the rules and the start symbol of a yacc or Bison file, and passes over all its code.
//!
//! ```text
//! %token NUM PLUS "+"
//! %%
//! sum : NUM { $$ = $1; } | sum "+" NUM | sum PLUS sum ;
//! ```
//!
//! This gives `sum -> NUM | sum + NUM | sum + sum`. The stages are `lexer`, `parser` and
//! `productions`. This file decides whether a text is a yacc file at all.

mod lexer;
mod parser;
mod productions;

use lexer::{Token, TokenKind};

use super::{Dialect, Input, ReadError, Reading};

/// Gives `None` for a text that is not a yacc file.
pub(crate) fn read(input: &Input<'_>) -> Option<Result<Reading, ReadError>> {
    let Input { text, options, .. } = *input;
    let must_be_yacc = options.dialect == Some(Dialect::Yacc);
    let has_section = text.split(['\n', '\r']).any(|line| line.trim_start().starts_with("%%"));
    if !must_be_yacc && (!has_section || options.dialect == Some(Dialect::Ebnf)) {
        return None;
    }
    // `%%` also starts a comment in LaTeX, and some people put textbook rules under it or in a `.y`
    // file. So an error is reported only with more evidence of yacc. Without that, the other
    // dialects get their turn.
    let has_yacc_marks =
        ["%{", "%token", "%union", "%left", "$$ =", "$$="].iter().any(|it| text.contains(it));
    let tokens = match lexer::tokens(input) {
        Ok(tokens) => tokens,
        Err(error) => return (has_yacc_marks || must_be_yacc).then_some(Err(error)),
    };
    let rules = &tokens[parser::first_rule_token(&tokens)..];
    let first_colon_rule = (0..rules.len()).find_map(|at| parser::head(&rules[at..]));
    // The first colon may be the start of `::=` or `:=`.
    let is_textbook_arrow = |it: &Token<'_>| matches!(it.kind, TokenKind::Mark(':' | '='));
    if first_colon_rule.is_none_or(|(_, after)| after.first().is_some_and(is_textbook_arrow)) {
        return None;
    }
    let has_action = rules.iter().any(|token| text[token.span.clone()].starts_with('{'));
    match parser::parse(input, &tokens) {
        Ok(file) => Some(productions::read(input, &file)),
        Err(error) => (has_yacc_marks || has_action && !text.contains('\\')).then_some(Err(error)),
    }
}
