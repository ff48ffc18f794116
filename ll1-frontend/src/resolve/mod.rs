//! Turns the syntax into a definition: it resolves names to ids, and expands templates.
//!
//! `names.rs` reports the errors in names, `expand.rs` builds the definition, and `operators.rs`
//! and `conditions.rs` check those parts of it. Whatever is invalid is replaced by a new token that
//! conflicts with nothing. So later passes find the errors that do not depend on it, and no others:
//!
//! ```text
//! syntax       pub rule a = vaule "x" | "y" | "y";
//! errors       there is no rule or token named `vaule`
//! definition   a → ‹a new token› "x" | "y" | "y"        the conflict on "y" is still found
//! ```

mod conditions;
mod expand;
mod names;
mod operators;

use names::SymbolTable;

use crate::definition::Definition;
use crate::diagnostic::{Code, Diagnostic, has_errors};
use crate::location::Loc;
use crate::syntax::{Matcher, Syntax};

/// `whole` is the location for a diagnostic about the grammar as a whole.
pub(crate) fn resolve(
    syntax: &Syntax,
    whole: Loc,
    diagnostics: &mut Vec<Diagnostic>,
) -> Definition {
    let was_readable = !has_errors(diagnostics);
    let names = SymbolTable::new(syntax, diagnostics);
    names.check_mentions(diagnostics);
    check_lexer_kind(syntax, diagnostics);

    let (mut definition, unused) = expand::expand(syntax, &names, whole, diagnostics);
    operators::check(&mut definition, diagnostics);
    conditions::check(&definition, diagnostics);

    // After a syntax error, the entry rule may be among what could not be read.
    if was_readable && syntax.rules.iter().all(|rule| rule.visibility.is_none()) {
        diagnostics.push(no_entry(syntax, whole));
    }
    // After an error, a name may seem unused only because its use could not be resolved.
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
    let edit =
        syntax.prefix_declaration(first.name.loc, "pub ").filter(|_| first.parameters.is_empty());
    Diagnostic::new(Code::NoEntry, first.name.loc, "the grammar has no entry rule")
        .fix(format!("write `pub rule {name}`: each `pub` rule becomes a function"), edit)
}

/// Tokens come either all from patterns and literals, or all from the user's own lexer. This
/// reports each declaration that is of the wrong kind.
fn check_lexer_kind(syntax: &Syntax, diagnostics: &mut Vec<Diagnostic>) {
    for token in syntax.tokens.iter() {
        let attributes = &token.attributes;
        let shapes_lexing = attributes.ignore_case.is_some()
            || attributes.contextual.is_some()
            || attributes.verbatim
            || attributes.extension.is_some();
        let (message, help) = match (&token.matcher, &syntax.external) {
            (Matcher::External(_), None) => (
                "expected a string for this token",
                "a raw string `r\"…\"` is a pattern, and a plain string is a literal",
            ),
            (Matcher::Literal(_) | Matcher::Regex(_), Some(_)) => (
                "with `extern`, a token is a Rust pattern and not a string",
                "write `token \"+\" = Token::Plus;` or `token NAME = Token::Name;`",
            ),
            (_, Some(_)) if shapes_lexing => (
                "with `extern`, your own lexer decides what a token matches",
                "remove the attribute: only `#[name]` applies",
            ),
            _ => continue,
        };
        let error = Diagnostic::new(Code::Misuse, token.loc, message).help(help);
        let help = "to match tokens of your own lexer, name their type with `extern Token;`";
        diagnostics.push(if syntax.external.is_none() { error.help(help) } else { error });
    }
}
