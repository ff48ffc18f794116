//! Presents diagnostics from inside a macro, with the means that stable Rust has.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

use ll1_frontend::diagnostic::{Diagnostic, Place, Severity};
use ll1_frontend::location::Locations;

/// The items that make rustc show a diagnostic. `compile_error!` has only one span, so each further
/// label gets a short error of its own.
pub(crate) fn render(diagnostic: &Diagnostic, locations: &Locations) -> Vec<TokenStream> {
    let (main, others) = (&diagnostic.labels[0], &diagnostic.labels[1..]);
    let mut text = diagnostic.message.clone();
    if !main.message.is_empty() {
        text += &format!("\nhere: {}", main.message);
    }
    text.extend(excerpt(&main.place, locations));
    for (kind, paragraphs) in [("note", &diagnostic.notes), ("help", &diagnostic.helps())] {
        for paragraph in paragraphs {
            text += &format!("\n{kind}: {}", paragraph.replace('\n', "\n      "));
        }
    }
    let spans = locations.spans(main.place.loc);
    if diagnostic.severity() == Severity::Warning {
        return vec![warning(&text, &diagnostic.code.lint(), spans.0)];
    }
    let others =
        others.iter().map(|it| error(&format!("… {}", it.message), locations.spans(it.place.loc)));
    [error(&text, spans)].into_iter().chain(others).collect()
}

/// rustc underlines a `compile_error!` from its name to its closing bracket. So giving those two
/// the spans of a location's first and last token underlines the whole location.
fn error(text: &str, (first, last): (Span, Span)) -> TokenStream {
    let mut text = Literal::string(text);
    text.set_span(last);
    let name = quote_spanned!(first=> ::core::compile_error!);
    let arguments = quote_spanned!(last=> { #text });
    quote!(#name #arguments)
}

/// On stable Rust a macro cannot give a warning. So this declares a deprecated constant, with the
/// text as its note, and uses it at the user's span.
fn warning(text: &str, name: &str, span: Span) -> TokenStream {
    let declared = Ident::new(name, Span::call_site());
    let used = Ident::new(name, span);
    quote! {
        const _: () = {
            #[deprecated = #text]
            #[allow(non_upper_case_globals)]
            const #declared: () = ();
            #used
        };
    }
}

/// A span cannot point inside a literal, so the message draws that place itself.
fn excerpt(place: &Place, locations: &Locations) -> Option<String> {
    let inside = place.inside.clone()?;
    let literal = locations.spans(place.loc).0.source_text()?;
    let before = literal.get(..inside.start)?.rsplit('\n').next()?;
    let rest = literal[inside.start..].lines().next().unwrap_or_default();
    let marked = rest.get(..inside.len()).unwrap_or(rest).chars().count().max(1);
    let (indent, carets) = (" ".repeat(before.chars().count()), "^".repeat(marked));
    Some(format!("\n    {before}{rest}\n    {indent}{carets}"))
}
