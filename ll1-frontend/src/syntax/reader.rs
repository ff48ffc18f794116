//! The state of the reader, and the small steps that all its parts share.
//!
//! A syntax error is reported in one of two ways. If the user's intent is clear, as with `:` in
//! place of `=`, the reader pushes a diagnostic and reads on. Otherwise it returns `Err`, which
//! abandons the rest of the declaration.

use proc_macro2::{Delimiter, Ident, TokenTree};

use super::cursor::Cursor;
use super::grammar::Name;
use super::rust_tokens::{is_keyword, unraw};
use crate::diagnostic::{Code, Diagnostic};
use crate::location::{FileId, Loc, Locations};

pub(super) type Fallible<T> = Result<T, Diagnostic>;

/// Where a grammar is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Medium {
    Macro,
    File,
}

/// Holds what reading gives besides the syntax. Each file of this module adds the methods for its
/// own part of the notation.
pub(super) struct Reader {
    /// The file that the tokens come from.
    pub(super) file: FileId,
    /// The `file` feature alone does not tell this. Cargo may build the macro with that feature
    /// too, and the macro must then behave as it always does.
    #[cfg_attr(not(feature = "file"), allow(dead_code))]
    pub(super) medium: Medium,
    pub(super) locations: Locations,
    pub(super) diagnostics: Vec<Diagnostic>,
}

impl Reader {
    /// The location of the tokens from `start` to the cursor. If there are none, it is the
    /// location of the next token.
    pub(super) fn since(&mut self, cursor: &Cursor, start: usize) -> Loc {
        let last = cursor.position.max(start + 1) - 1;
        self.locations.add(self.file, cursor.span_at(start), cursor.span_at(last))
    }

    /// The location of the next token.
    pub(super) fn here(&mut self, cursor: &Cursor) -> Loc {
        self.since(cursor, cursor.position)
    }

    /// A syntax error at the tokens from `start` to the cursor.
    pub(super) fn error_since(&mut self, cursor: &Cursor, start: usize, text: &str) -> Diagnostic {
        Diagnostic::new(Code::Syntax, self.since(cursor, start), text)
    }

    /// A syntax error at the next token.
    pub(super) fn error(&mut self, cursor: &Cursor, text: &str) -> Diagnostic {
        self.error_since(cursor, cursor.position, text)
    }

    /// The error "expected …, found …" at the next token.
    pub(super) fn expected(&mut self, cursor: &Cursor, what: &str) -> Diagnostic {
        let found = match cursor.peek(0) {
            None => return self.error(cursor, &format!("expected {what} after this")),
            Some(TokenTree::Group(group)) => match group.delimiter() {
                Delimiter::Brace => "{".to_owned(),
                Delimiter::Bracket => "[".to_owned(),
                Delimiter::Parenthesis | Delimiter::None => "(".to_owned(),
            },
            Some(token) => token.to_string().chars().take(40).collect(),
        };
        self.error(cursor, &format!("expected {what}, found `{found}`"))
    }

    /// Reads a name. If none comes next, the error says that `what` was expected.
    pub(super) fn name(&mut self, cursor: &mut Cursor, what: &str) -> Fallible<Name> {
        let ident = cursor.eat_ident().ok_or_else(|| self.expected(cursor, what))?;
        Ok(Name { text: unraw(&ident), ident, loc: self.since(cursor, cursor.position - 1) })
    }

    /// Checks a name that generated code will use as an identifier, and so cannot be a keyword.
    pub(super) fn identifier(&mut self, ident: &Ident) -> Fallible<Ident> {
        let word = ident.to_string();
        let help = match word.as_str() {
            // Only edition 2024 reserves `gen`, and `r#gen` is the same name in every edition.
            "gen" => return Ok(Ident::new_raw("gen", ident.span())),
            _ if !is_keyword(ident) => return Ok(ident.clone()),
            "_" | "crate" | "self" | "Self" | "super" => "choose another name".to_owned(),
            _ => format!("write `r#{word}`"),
        };
        let loc = self.locations.add(self.file, ident.span(), ident.span());
        Err(Diagnostic::new(Code::Syntax, loc, format!("`{word}` is a keyword of Rust")).help(help))
    }

    /// Reads the `=` of a declaration. What other notations have in its place, such as `::=`, is
    /// reported and then taken for it.
    pub(super) fn equals(&mut self, cursor: &mut Cursor) -> Fallible<()> {
        let start = cursor.position;
        if let Some(found) = ["::=", ":=", ":", "<-", "=>"].into_iter().find(|it| cursor.eat(it)) {
            let error = self.error_since(cursor, start, &format!("expected `=`, found `{found}`"));
            let help = "write `rule name = …;`, or with a type `rule name -> Type = …;`";
            self.diagnostics.push(error.help(help));
        } else if !cursor.eat("=") {
            return Err(self.expected(cursor, "`=`"));
        }
        Ok(())
    }

    /// Reads what follows an entry of a list in angle brackets: a comma, unless `>` comes next.
    pub(super) fn comma(&mut self, cursor: &mut Cursor) -> Fallible<()> {
        let is_separated = cursor.eat(",") || cursor.sees(">");
        if is_separated { Ok(()) } else { Err(self.expected(cursor, "`,` or `>`")) }
    }
}
