//! Makes the syntax of a grammar that has no text in the Rust notation, such as a textbook's.

use proc_macro2::{Ident, Span};
use quote::quote;

use crate::checked::CheckedGrammar;
use crate::location::{FileId, Loc};
use crate::syntax::{
    Alternative, Matcher, Mention, Name, Parsed, Regex, RuleDeclaration, TokenDeclaration,
    TokenRole,
};

/// A syntax with one skip, and with rules that have no types. Its locations point at no text.
#[derive(Default)]
pub struct SyntaxBuilder {
    parsed: Parsed,
}

impl SyntaxBuilder {
    /// Starts with `skip r"pattern";`.
    pub fn with_skip(pattern: &str) -> Self {
        let mut builder = Self::default();
        let loc = builder.loc();
        builder.parsed.syntax.tokens.push(TokenDeclaration {
            role: TokenRole::Skip,
            name: None,
            literal: None,
            matcher: Matcher::Regex(Regex { text: pattern.to_owned(), loc, opening: 0 }),
            loc,
            attributes: Default::default(),
        });
        builder
    }

    /// A new location. Each item and alternative needs its own, since passes tell them apart by it.
    pub fn loc(&mut self) -> Loc {
        self.parsed.locations.add(FileId::ROOT, Span::call_site(), Span::call_site())
    }

    /// Adds a rule, whose name must be an identifier.
    pub fn rule(
        &mut self,
        name: &str,
        is_entry: bool,
        alternatives: Vec<Alternative<Mention>>,
    ) -> &mut RuleDeclaration {
        let (ident, loc) = (Ident::new(name, Span::call_site()), self.loc());
        let id = self.parsed.syntax.rules.push(RuleDeclaration {
            name: Name { text: name.to_owned(), ident, loc },
            visibility: is_entry.then(|| quote!(pub)),
            parameters: Vec::new(),
            ty: None,
            alternatives: Some(alternatives),
            attributes: Default::default(),
        });
        &mut self.parsed.syntax.rules[id]
    }

    /// The rules so far.
    pub fn rules(&self) -> impl Iterator<Item = &RuleDeclaration> {
        self.parsed.syntax.rules.iter()
    }

    /// Runs the passes that follow reading.
    pub fn check(self) -> CheckedGrammar {
        CheckedGrammar::from_parsed(self.parsed)
    }
}
