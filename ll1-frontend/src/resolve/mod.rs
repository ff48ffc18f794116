//! Resolves names and expands templates. Whatever is faulty is reported and replaced by a token of
//! its own, so that later stages still find the faults that do not depend on it.

mod expand;
mod names;
mod operators;

use expand::Expander;
use names::Names;

use crate::definition::Definition;
use crate::diagnostic::{Code, Diagnostic, has_errors};
use crate::location::Loc;
use crate::syntax::{Matcher, Syntax};

/// `whole` is where to report what has no place of its own.
pub(crate) fn resolve(
    syntax: &Syntax,
    whole: Loc,
    diagnostics: &mut Vec<Diagnostic>,
) -> Definition {
    let was_readable = !has_errors(diagnostics);
    let names = Names::new(syntax, diagnostics);
    names.check_mentions(diagnostics);
    check_lexer_kind(syntax, diagnostics);

    let mut expander = Expander::new(syntax, &names, whole, diagnostics);
    let has_entry = expander.expand_entries();
    let (mut definition, unused) = expander.finish();
    operators::check(&mut definition, diagnostics);

    if !has_entry && was_readable {
        diagnostics.push(no_entry(syntax, whole));
    }
    // After an error, something may only seem unused.
    if !has_errors(diagnostics) {
        diagnostics.extend(unused);
    }
    definition
}

fn no_entry(syntax: &Syntax, whole: Loc) -> Diagnostic {
    let Some(first) = syntax.rules.iter().next() else {
        return Diagnostic::new(Code::NoEntry, whole, "the grammar has no rules")
            .help("add one, such as `pub rule greeting = \"hello\";`");
    };
    let name = &first.name.ident;
    Diagnostic::new(Code::NoEntry, first.name.loc, "the grammar has no entry rule")
        .help(format!("write `pub rule {name}`: each `pub` rule becomes a function"))
}

/// Tokens come either from patterns or from the user's own lexer.
fn check_lexer_kind(syntax: &Syntax, diagnostics: &mut Vec<Diagnostic>) {
    for token in syntax.tokens.iter() {
        let attributes = &token.attributes;
        let shapes_lexing = attributes.ignore_case.is_some()
            || attributes.contextual.is_some()
            || attributes.verbatim
            || attributes.extension.is_some();
        let error = |message| Diagnostic::new(Code::Misuse, token.loc, message);
        match (&token.matcher, &syntax.external) {
            (Matcher::External(_), None) => diagnostics.push(
                error("expected a string for this token")
                    .help("a raw string `r\"…\"` is a pattern, and a plain string is a literal")
                    .help(
                        "to match tokens of your own lexer, name their type with `extern Token;`",
                    ),
            ),
            (Matcher::Literal(_) | Matcher::Regex(_), Some(_)) => diagnostics.push(
                error("with `extern`, a token is a Rust pattern and not a string")
                    .help("write `token \"+\" = Token::Plus;` or `token NAME = Token::Name;`"),
            ),
            (_, Some(_)) if shapes_lexing => diagnostics.push(
                error("with `extern`, your own lexer decides what a token matches")
                    .help("remove the attribute: only `#[name]` applies"),
            ),
            _ => {}
        }
    }
}
