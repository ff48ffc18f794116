//! Reads the declarations of a grammar, one after another.
//!
//! After a syntax error, the reader skips to the next `;` or to the start of the next declaration,
//! whichever comes first. It keeps the name of the invalid declaration, so that uses of that name
//! cause no second error:
//!
//! ```text
//! rule a = b , c;     error at the comma; `a` is kept, without alternatives
//! rule b = a "x";     read as usual
//! ```

use proc_macro2::{Delimiter, Span, TokenStream};
use quote::quote;

use super::attributes::Attribute;
use super::cursor::Cursor;
use super::grammar::{Param, RuleDeclaration, Syntax, TokenRole};
use super::grouping::RustKind;
use super::reader::{Fallible, Medium, Reader};
use super::rust_tokens::with_input_lifetime;
use crate::diagnostic::{Code, Diagnostic};
use crate::location::{FileId, Locations};

/// Every param is passed to every action and every run, so generated code grows with their number.
const MAX_PARAMS: usize = 32;

/// Adds the declarations among the tokens to `syntax`. Returns their locations, and the errors.
pub(crate) fn read(
    tokens: TokenStream,
    medium: Medium,
    syntax: &mut Syntax,
) -> (Locations, Vec<Diagnostic>) {
    let (locations, diagnostics) = Default::default();
    let mut reader = Reader { file: FileId::ROOT, medium, locations, diagnostics };
    let mut cursor = Cursor::new(tokens, Span::call_site());
    while !cursor.is_done() {
        let start = cursor.position;
        if let Err(error) = reader.declaration(&mut cursor, syntax) {
            reader.diagnostics.push(error);
            cursor.position = cursor.position.max(start + 1);
            while !cursor.is_done() && !cursor.sees_declaration() && !cursor.eat(";") {
                cursor.advance();
            }
        }
    }
    (reader.locations, reader.diagnostics)
}

/// What stands before the keyword of a declaration.
struct Head {
    attributes: Vec<Attribute>,
    /// `pub` or `pub(…)`.
    visibility: Option<TokenStream>,
}

impl Reader {
    fn declaration(&mut self, cursor: &mut Cursor, syntax: &mut Syntax) -> Fallible<()> {
        let inner = self.attributes(cursor, "#!")?;
        if !inner.is_empty() {
            self.options(&inner, &mut syntax.options);
            syntax.allowed_everywhere.extend(inner.iter().flat_map(|it| it.lints().ours));
            return Ok(());
        }
        if cursor.eat(";") {
            return Ok(());
        }
        let outermost = cursor.position;
        let attributes = self.attributes(cursor, "#")?;
        let allowed = attributes.iter().flat_map(|it| it.lints().ours).collect();
        let first = self.here(cursor);
        let outcome = self.after_attributes(cursor, attributes, outermost, syntax);
        syntax.allowed_within.push((first..self.locations.next_id(), allowed));
        outcome
    }

    /// Reads the rest of a declaration, whose attributes started at the position `outermost`.
    fn after_attributes(
        &mut self,
        cursor: &mut Cursor,
        attributes: Vec<Attribute>,
        outermost: usize,
        syntax: &mut Syntax,
    ) -> Fallible<()> {
        let start = cursor.position;
        let head = Head { attributes, visibility: self.visibility(cursor)? };
        if cursor.eat_word("rule") {
            return self.rule(cursor, head, syntax);
        }
        if cursor.sees_word("use") {
            // A `use` is copied to the generated code, with its attributes and its visibility.
            self.skip_rust(cursor, "a path", |_| false)?;
            let (written, loc) = (cursor.since(outermost), self.since(cursor, outermost));
            self.semicolon(cursor)?;
            let declaration = quote!(#written;);
            self.validate(&declaration, RustKind::Use, loc)?;
            syntax.uses.push(declaration);
            return Ok(());
        }
        let keywords = ["token", "skip", "fragment", "param", "extern"];
        let Some(keyword) = keywords.into_iter().find(|it| cursor.sees_word(it)) else {
            return self.without_keyword(cursor, head, syntax);
        };
        if head.visibility.is_some() {
            let error = self.error_since(cursor, start, "only a rule can be `pub`");
            self.diagnostics.push(error);
        }
        cursor.advance();
        match keyword {
            "token" => self.token(cursor, &head.attributes, TokenRole::Token, syntax)?,
            "skip" => self.token(cursor, &head.attributes, TokenRole::Skip, syntax)?,
            "fragment" => self.token(cursor, &head.attributes, TokenRole::Fragment, syntax)?,
            "param" if syntax.params.len() == MAX_PARAMS => {
                let message = format!("the grammar has more than {MAX_PARAMS} params");
                let error = Diagnostic::new(Code::Limit, self.since(cursor, start), message);
                return Err(error.help("gather some in a struct"));
            }
            "param" => syntax.params.push(self.param(cursor, &head.attributes)?),
            _ => {
                self.allow_only_docs(&head.attributes, "an `extern`");
                let ty = with_input_lifetime(self.ty(cursor)?);
                if syntax.external.replace(ty).is_some() {
                    let loc = self.since(cursor, start);
                    let message = "a grammar has only one `extern` type of token";
                    return Err(Diagnostic::new(Code::Duplicate, loc, message));
                }
            }
        }
        self.semicolon(cursor)
    }

    fn visibility(&mut self, cursor: &mut Cursor) -> Fallible<Option<TokenStream>> {
        let start = cursor.position;
        if !cursor.eat_word("pub") {
            return Ok(None);
        }
        cursor.eat_group(Delimiter::Parenthesis);
        let (visibility, loc) = (cursor.since(start), self.since(cursor, start));
        self.check_size(cursor, start, &visibility)?;
        self.validate(&visibility, RustKind::Header, loc)?;
        Ok(Some(visibility))
    }

    fn param(&mut self, cursor: &mut Cursor, attributes: &[Attribute]) -> Fallible<Param> {
        self.allow_only_docs(attributes, "a `param`");
        if cursor.sees_word("mut") {
            let error = self.error(cursor, "a `param` cannot be `mut`: each action gets a copy");
            return Err(error.help("to change a value, write `param name: &mut Type;`"));
        }
        let mut name = self.name(cursor, "the name of the parameter")?;
        name.ident = self.identifier(&name.ident)?;
        if !cursor.eat(":") {
            return Err(self.expected(cursor, "`:` and a type"));
        }
        Ok(Param { name, ty: self.ty(cursor)? })
    }

    /// Reports a declaration that starts with no keyword of ours. Other generators write a rule
    /// as `sum = …` or `sum: …`, so that form is still read as a rule, or as a token.
    fn without_keyword(
        &mut self,
        cursor: &mut Cursor,
        head: Head,
        syntax: &mut Syntax,
    ) -> Fallible<()> {
        let defines = ["=", ":", "->", "<"].iter().any(|it| cursor.sees_at(1, it));
        let Some(name) = cursor.ident_at(0).filter(|_| defines).cloned() else {
            // If the first word is a misspelt keyword, the second one is the declared name.
            syntax.unreadable.extend(cursor.ident_at(1).map(ToString::to_string));
            return Err(self.unknown_declaration(cursor));
        };
        let is_pattern = cursor.sees_raw_string_at(2);
        let keyword = if is_pattern { "token" } else { "rule" };
        let error = self.error(cursor, &format!("a {keyword} starts with the word `{keyword}`"));
        self.diagnostics.push(error.help(format!("write `{keyword} {name} = …;`")));
        if is_pattern {
            self.token(cursor, &head.attributes, TokenRole::Token, syntax)
        } else {
            self.rule(cursor, head, syntax)
        }
    }

    fn unknown_declaration(&mut self, cursor: &Cursor) -> Diagnostic {
        let keywords = "`rule`, `token`, `skip`, `fragment`, `param`, `extern` or `use`";
        let error = self.expected(cursor, keywords);
        match cursor.ident_at(0).map(ToString::to_string).as_deref() {
            // yacc has `%token` and `%start`.
            _ if cursor.sees("%") => error.help(
                "write `token NAME = r\"…\";` for a token, and `pub rule` for a start symbol",
            ),
            Some("grammar") => error.help("a grammar needs no header: remove it"),
            Some(word) => {
                error.nearest(word, ["rule", "token", "skip", "fragment", "param"].into_iter())
            }
            None => error,
        }
    }

    /// Reads the `;` that ends a declaration. If it is missing but the next declaration seems to
    /// start, that is reported and the declaration is kept.
    fn semicolon(&mut self, cursor: &mut Cursor) -> Fallible<()> {
        if cursor.eat(";") {
            return Ok(());
        }
        let keywords = ["pub", "rule", "token", "skip", "fragment", "param", "extern", "use"];
        if !(cursor.is_done() || cursor.sees("#") || keywords.iter().any(|it| cursor.sees_word(it)))
        {
            return Err(self.expected(cursor, "`;`"));
        }
        let message = "missing `;` at the end of this declaration";
        let error = self.error_since(cursor, cursor.position - 1, message);
        self.diagnostics.push(error.here("add `;` after this"));
        Ok(())
    }

    /// Reads a rule from its name on. If there is an error after the name, the rule is still added
    /// to the syntax, with the parts that came before the error.
    fn rule(&mut self, cursor: &mut Cursor, head: Head, syntax: &mut Syntax) -> Fallible<()> {
        let id = syntax.rules.push(RuleDeclaration {
            name: self.name(cursor, "the name of the rule")?,
            attributes: self.rule_attributes(&head.attributes),
            visibility: head.visibility,
            parameters: Vec::new(),
            ty: None,
            alternatives: None,
        });
        let rule = &mut syntax.rules[id];
        // An entry rule becomes a function, so its name must be an identifier.
        if rule.visibility.is_some() {
            let ident = self.identifier(&rule.name.ident);
            rule.name.ident = ident.inspect_err(|_| rule.visibility = None)?;
        }
        if cursor.group_at(0, Delimiter::Parenthesis).is_some() {
            let error = self.error(cursor, "a rule has no parentheses after its name");
            let help = "remove them; `param name: Type;` gives every action an argument";
            self.diagnostics.push(error.help(help));
            cursor.advance();
        }
        if !cursor.sees("<-") && cursor.eat("<") {
            while !cursor.eat(">") {
                rule.parameters.push(self.name(cursor, "the name of a parameter")?);
                self.comma(cursor)?;
            }
        }
        let has_type_after_colon = sees_type_after_colon(cursor);
        if has_type_after_colon {
            let error = self.error(cursor, "expected `->` before the rule's type, found `:`");
            self.diagnostics.push(error.help("write `rule name -> Type = …;`"));
        }
        if cursor.eat("->") || (has_type_after_colon && cursor.eat(":")) {
            rule.ty = Some(with_input_lifetime(self.ty(cursor)?));
        }
        self.equals(cursor)?;
        rule.alternatives = Some(self.rule_body(cursor)?);
        self.semicolon(cursor)
    }
}

/// Whether `: Type =` comes next, which is how LALRPOP gives a rule's type. In yacc a colon comes
/// before the alternatives instead, and then no `=` follows.
fn sees_type_after_colon(cursor: &Cursor) -> bool {
    const MAX_TYPE_LEN: usize = 32;
    let is_inside = |&ahead: &usize| cursor.peek(ahead).is_some() && !cursor.sees_at(ahead, ";");
    let is_colon = cursor.sees(":") && !cursor.sees(":=") && !cursor.sees("::=");
    is_colon && (1..=MAX_TYPE_LEN).take_while(is_inside).any(|ahead| cursor.sees_equals_at(ahead))
}
