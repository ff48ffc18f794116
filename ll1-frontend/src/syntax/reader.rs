//! The state of the reader, and the small steps that all its parts share.
//!
//! A syntax error is reported in one of two ways. If the user's intent is clear, as with `:` in
//! place of `=`, the reader calls [`report`](Reader::report) and reads on. Otherwise it returns
//! `Err`, which abandons the rest of the declaration.
//!
//! `macro_rules!` wraps what it substitutes, such as a `$t:ty`, in an *invisible group*: a group
//! without brackets. The reader opens those groups, so it sees their contents as if the user had
//! written them in place.

use std::ops::Range;

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

use super::grammar::{Name, Syntax};
use super::grouping::RustKind;
use super::rust_tokens::{is_keyword, unraw};
use crate::diagnostic::{Code, Diagnostic};
use crate::location::{FileId, Loc, Locations};

pub(super) type Fallible<T> = Result<T, Diagnostic>;

/// All that has been read of a grammar.
#[derive(Default)]
pub(crate) struct Parsed {
    pub(crate) syntax: Syntax,
    pub(crate) locations: Locations,
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// Finds the syntax error in a piece of Rust. The macro has no need of it, because there rustc
    /// points into the grammar by itself.
    pub(crate) error_in_rust: Option<fn(&TokenStream, RustKind) -> Option<syn::Error>>,
}

/// Reads one level of tokens, in which a group in brackets counts as one token. Each file of this
/// module adds the methods for its own part of the notation.
pub(super) struct Reader<'a> {
    pub(super) parsed: &'a mut Parsed,
    file: FileId,
    pub(super) tokens: Vec<TokenTree>,
    /// The outermost invisible groups, in order, with the positions of their contents.
    pub(super) substituted: Vec<(Range<usize>, Group)>,
    /// The index of the next token.
    pub(super) position: usize,
    /// Where an error points if there are no tokens at all.
    end: Span,
}

impl<'a> Reader<'a> {
    pub(super) fn new(parsed: &'a mut Parsed, file: FileId, stream: TokenStream) -> Self {
        let (mut tokens, mut open) = (Vec::new(), vec![stream.into_iter()]);
        let mut substituted = Vec::<(Range<usize>, Group)>::new();
        while let Some(stream) = open.last_mut() {
            match stream.next() {
                Some(TokenTree::Group(it)) if it.delimiter() == Delimiter::None => {
                    let is_outermost = open.len() == 1;
                    open.push(it.stream().into_iter());
                    substituted.extend(is_outermost.then_some((tokens.len()..tokens.len(), it)));
                }
                Some(token) => {
                    tokens.push(token);
                    if let Some((contents, _)) = substituted.last_mut().filter(|_| open.len() > 1) {
                        contents.end = tokens.len();
                    }
                }
                None => drop(open.pop()),
            }
        }
        Self { parsed, file, tokens, substituted, position: 0, end: Span::call_site() }
    }

    /// A reader for the tokens between a pair of brackets.
    pub(super) fn inside(&mut self, group: &Group) -> Reader<'_> {
        Reader { end: group.span_close(), ..Reader::new(self.parsed, self.file, group.stream()) }
    }

    /// The location of the tokens that were read from the position `start` on. If there are none,
    /// it is that of the next token, or of the last one at the end.
    pub(super) fn loc_since(&mut self, start: usize) -> Loc {
        let token_at = |position| self.tokens.get(position).or(self.tokens.last());
        let span_at = |position: usize| token_at(position).map_or(self.end, TokenTree::span);
        let last = self.position.max(start + 1) - 1;
        self.parsed.locations.add(self.file, span_at(start), span_at(last))
    }

    pub(super) fn loc_of(&mut self, span: Span) -> Loc {
        self.parsed.locations.add(self.file, span, span)
    }

    pub(super) fn report(&mut self, error: Diagnostic) {
        self.parsed.diagnostics.push(error);
    }

    /// A syntax error at the tokens that were read from the position `start` on.
    pub(super) fn error_since(&mut self, start: usize, text: &str) -> Diagnostic {
        Diagnostic::new(Code::Syntax, self.loc_since(start), text)
    }

    /// A syntax error at the next token.
    pub(super) fn error(&mut self, text: &str) -> Diagnostic {
        self.error_since(self.position, text)
    }

    /// The error "expected …, found …" at the next token.
    pub(super) fn expected(&mut self, what: &str) -> Diagnostic {
        let found = match self.peek(0) {
            None => return self.error(&format!("expected {what} after this")),
            Some(TokenTree::Group(group)) => match group.delimiter() {
                Delimiter::Brace => "{".to_owned(),
                Delimiter::Bracket => "[".to_owned(),
                Delimiter::Parenthesis | Delimiter::None => "(".to_owned(),
            },
            Some(token) => token.to_string().chars().take(40).collect(),
        };
        self.error(&format!("expected {what}, found `{found}`"))
    }

    /// Reads a name. If none comes next, the error says that `what` was expected.
    pub(super) fn name(&mut self, what: &str) -> Fallible<Name> {
        let ident = self.eat_ident().ok_or_else(|| self.expected(what))?;
        Ok(Name { text: unraw(&ident), ident, loc: self.loc_since(self.position - 1) })
    }

    /// Checks a name that generated code will use as an identifier, and so cannot be a keyword.
    pub(super) fn identifier(&mut self, ident: &Ident) -> Fallible<Ident> {
        let word = ident.to_string();
        let loc = self.loc_of(ident.span());
        let error = || Diagnostic::new(Code::Syntax, loc, format!("`{word}` is a keyword of Rust"));
        match word.as_str() {
            // Only edition 2024 reserves `gen`, and `r#gen` is the same name in every edition.
            "gen" => Ok(Ident::new_raw("gen", ident.span())),
            _ if !is_keyword(ident) => Ok(ident.clone()),
            "_" | "crate" | "self" | "Self" | "super" => Err(error().help("choose another name")),
            _ => Err(error().replacement(format!("write `r#{word}`"), &format!("r#{word}"))),
        }
    }

    /// Reads the `=` of a declaration. What other notations have in its place, such as `::=`, is
    /// reported and then taken for it.
    pub(super) fn equals(&mut self) -> Fallible<()> {
        let start = self.position;
        if let Some(found) = ["::=", ":=", ":", "<-", "=>"].into_iter().find(|it| self.eat(it)) {
            let error = self.error_since(start, &format!("expected `=`, found `{found}`"));
            let help = "write `rule name = …;`, or with a type `rule name -> Type = …;`";
            self.report(error.replacement(help, "="));
        } else if !self.eat("=") {
            return Err(self.expected("`=`"));
        }
        Ok(())
    }

    /// Reads what follows an entry of a list in angle brackets: a comma, unless `>` comes next.
    pub(super) fn comma(&mut self) -> Fallible<()> {
        let is_separated = self.eat(",") || self.sees(">");
        if is_separated { Ok(()) } else { Err(self.expected("`,` or `>`")) }
    }
}
