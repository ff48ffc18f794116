//! Reads declarations. After a faulty one it goes on with the next.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::quote;

use super::attributes::Attribute;
use super::cursor::{Cursor, Fallible, Reader};
use super::grouping::Piece;
use super::rust::with_input_lifetime;
use super::{Medium, Param, RuleDeclaration, Syntax, TokenRole};
use crate::diagnostic::{Code, Diagnostic};
use crate::location::{FileId, Locations};

/// Every action and every run takes them all.
const MAX_PARAMS: usize = 32;

/// The grammar, its places, and what is wrong with its syntax.
pub fn read(tokens: TokenStream, medium: Medium) -> (Syntax, Locations, Vec<Diagnostic>) {
    let mut reader = Reader {
        file: FileId::ROOT,
        locations: Locations::default(),
        diagnostics: Vec::new(),
        is_file: medium == Medium::File,
    };
    let mut syntax = Syntax::default();
    let mut cursor = Cursor::new(tokens, Span::call_site());
    while !cursor.is_done() {
        let start = cursor.position;
        if let Err(diagnostic) = reader.declaration(&mut cursor, &mut syntax) {
            reader.diagnostics.push(*diagnostic);
            cursor.position = cursor.position.max(start + 1);
            while !cursor.is_done() && !starts_here(&cursor) && !cursor.eat(";") {
                cursor.advance();
            }
        }
    }
    (syntax, reader.locations, reader.diagnostics)
}

/// Whether a declaration surely starts here. Its keyword alone may be the name of a rule.
pub(super) fn starts_here(cursor: &Cursor) -> bool {
    let mut ahead = cursor.attributes_len();
    let is_word = |ahead, words: &[&str]| {
        cursor.ident_at(ahead).is_some_and(|it| words.iter().any(|word| it == word))
    };
    if is_word(ahead, &["pub"]) {
        ahead += 1 + usize::from(cursor.group_at(ahead + 1, Delimiter::Parenthesis).is_some());
    }
    let defines = (cursor.sees_at(ahead + 2, "=") && !cursor.sees_at(ahead + 2, "=>"))
        || cursor.sees_at(ahead + 2, "->");
    defines
        && matches!(cursor.peek(ahead + 1), Some(TokenTree::Ident(_) | TokenTree::Literal(_)))
        && is_word(ahead, &["rule", "token", "skip", "fragment"])
}

/// Whether `: Type =` comes next, as LALRPOP has it, and not yacc's `:` before the alternatives.
fn sees_type_after_colon(cursor: &Cursor) -> bool {
    const MAX_TYPE_LEN: usize = 32;
    let is_inside = |&ahead: &usize| cursor.peek(ahead).is_some() && !cursor.sees_at(ahead, ";");
    let is_equals = |ahead| cursor.sees_at(ahead, "=") && !cursor.sees_at(ahead, "=>");
    let is_colon = cursor.sees(":") && !cursor.sees(":=") && !cursor.sees("::=");
    is_colon && (1..=MAX_TYPE_LEN).take_while(is_inside).any(is_equals)
}

impl Reader {
    fn declaration(&mut self, cursor: &mut Cursor, syntax: &mut Syntax) -> Fallible<()> {
        let inner = self.attributes(cursor, "#!")?;
        if !inner.is_empty() {
            self.options(&inner, &mut syntax.options);
            syntax.allowed.everywhere.extend(inner.iter().flat_map(|it| it.lints().ours));
            return Ok(());
        }
        if cursor.eat(";") {
            return Ok(());
        }
        let outermost = cursor.position;
        let attributes = self.attributes(cursor, "#")?;
        let first = self.here(cursor);
        let outcome = self.after_attributes(cursor, &attributes, outermost, syntax);
        let codes: Vec<_> = attributes.iter().flat_map(|it| it.lints().ours).collect();
        syntax.allowed.declarations.push((first..self.locations.next_id(), codes));
        outcome
    }

    /// Reads a declaration whose attributes start at the position `outermost`.
    fn after_attributes(
        &mut self,
        cursor: &mut Cursor,
        attributes: &[Attribute],
        outermost: usize,
        syntax: &mut Syntax,
    ) -> Fallible<()> {
        let start = cursor.position;
        let visibility = cursor.eat_word("pub").then(|| {
            cursor.eat_group(Delimiter::Parenthesis);
            cursor.since(start)
        });
        if let Some(visibility) = &visibility {
            self.check_size(cursor, start, visibility)?;
            let loc = self.since(cursor, start);
            self.validate(visibility, Piece::Header, loc)?;
        }
        if cursor.eat_word("rule") {
            return self.rule(cursor, attributes, visibility, syntax);
        }
        if cursor.sees_word("use") {
            self.skip_rust(cursor, "a path", |_| false)?;
            let (written, loc) = (cursor.since(outermost), self.since(cursor, outermost));
            self.semicolon(cursor)?;
            let declaration = quote!(#written;);
            self.validate(&declaration, Piece::Use, loc)?;
            syntax.uses.push(declaration);
            return Ok(());
        }
        let keyword = cursor.ident_at(0).map(ToString::to_string).unwrap_or_default();
        let role = match keyword.as_str() {
            "token" => Some(TokenRole::Token),
            "skip" => Some(TokenRole::Skip),
            "fragment" => Some(TokenRole::Fragment),
            "param" | "extern" => None,
            _ => return self.without_keyword(cursor, attributes, visibility, syntax),
        };
        if visibility.is_some() {
            let diagnostic = Diagnostic::new(
                Code::Syntax,
                self.since(cursor, start),
                "only a rule can be `pub`",
            );
            self.diagnostics.push(diagnostic);
        }
        cursor.advance();
        match role {
            Some(role) => self.token(cursor, attributes, role, syntax)?,
            None if keyword == "param" && syntax.params.len() == MAX_PARAMS => {
                let message = format!("the grammar has more than {MAX_PARAMS} params");
                let diagnostic = Diagnostic::new(Code::Limit, self.since(cursor, start), message);
                return Err(diagnostic.help("gather some in a struct").into());
            }
            None if keyword == "param" => syntax.params.push(self.param(cursor, attributes)?),
            None => {
                self.refuse(attributes, "an `extern`");
                let ty = with_input_lifetime(self.ty(cursor)?);
                if syntax.external.replace(ty).is_some() {
                    let loc = self.since(cursor, start);
                    let message = "a grammar has only one `extern` type of token";
                    return Err(Diagnostic::new(Code::Duplicate, loc, message).into());
                }
            }
        }
        self.semicolon(cursor)
    }

    fn param(&mut self, cursor: &mut Cursor, attributes: &[Attribute]) -> Fallible<Param> {
        self.refuse(attributes, "a `param`");
        if cursor.sees_word("mut") {
            let diagnostic =
                self.error(cursor, "a `param` cannot be `mut`: each action gets a copy");
            return Err(diagnostic
                .help("to change a value, write `param name: &mut Type;`")
                .into());
        }
        let mut name = self.name(cursor, "the name of the parameter")?;
        name.ident = self.identifier(&name.ident)?;
        if !cursor.eat(":") {
            return Err(self.expected(cursor, "`:` and a type").into());
        }
        Ok(Param { name, ty: self.ty(cursor)? })
    }

    /// Other generators write a rule without a keyword.
    fn without_keyword(
        &mut self,
        cursor: &mut Cursor,
        attributes: &[Attribute],
        visibility: Option<TokenStream>,
        syntax: &mut Syntax,
    ) -> Fallible<()> {
        let defines = ["=", ":", "->", "<"].iter().any(|it| cursor.sees_at(1, it));
        let Some(name) = cursor.ident_at(0).filter(|_| defines).cloned() else {
            let diagnostic = self.expected(
                cursor,
                "`rule`, `token`, `skip`, `fragment`, `param`, `extern` or `use`",
            );
            syntax.unreadable.extend(cursor.ident_at(1).map(ToString::to_string));
            return Err(Box::new(match cursor.ident_at(0).map(ToString::to_string) {
                _ if cursor.sees("%") => diagnostic.help(
                    "write `token NAME = r\"…\";` for a token, and `pub rule` for a start symbol",
                ),
                Some(word) if word == "grammar" => {
                    diagnostic.help("a grammar needs no header: remove it")
                }
                Some(word) => diagnostic
                    .nearest(&word, ["rule", "token", "skip", "fragment", "param"].into_iter()),
                None => diagnostic,
            }));
        };
        let is_pattern = cursor.sees_raw_string_at(2);
        let keyword = if is_pattern { "token" } else { "rule" };
        let diagnostic =
            self.error(cursor, format!("a {keyword} starts with the word `{keyword}`"));
        self.diagnostics.push(diagnostic.help(format!("write `{keyword} {name} = …;`")));
        if is_pattern {
            self.token(cursor, attributes, TokenRole::Token, syntax)
        } else {
            self.rule(cursor, attributes, visibility, syntax)
        }
    }

    fn semicolon(&mut self, cursor: &mut Cursor) -> Fallible<()> {
        if cursor.eat(";") {
            return Ok(());
        }
        let keywords = ["pub", "rule", "token", "skip", "fragment", "param", "extern", "use"];
        if !(cursor.is_done() || cursor.sees("#") || keywords.iter().any(|it| cursor.sees_word(it)))
        {
            return Err(self.expected(cursor, "`;`").into());
        }
        let diagnostic = Diagnostic::new(
            Code::Syntax,
            self.since(cursor, cursor.position - 1),
            "missing `;` at the end of this declaration",
        );
        self.diagnostics.push(diagnostic.here("add `;` after this"));
        Ok(())
    }

    /// Reads the `=` of a declaration, or what other notations have in its place.
    pub(super) fn equals(&mut self, cursor: &mut Cursor) -> Fallible<()> {
        let start = cursor.position;
        if let Some(slip) = ["::=", ":=", ":", "<-", "=>"].into_iter().find(|it| cursor.eat(it)) {
            let diagnostic = Diagnostic::new(
                Code::Syntax,
                self.since(cursor, start),
                format!("expected `=`, found `{slip}`"),
            );
            self.diagnostics.push(
                diagnostic.help("write `rule name = …;`, or with a type `rule name -> Type = …;`"),
            );
        } else if !cursor.eat("=") {
            return Err(self.expected(cursor, "`=`").into());
        }
        Ok(())
    }

    fn rule(
        &mut self,
        cursor: &mut Cursor,
        attributes: &[Attribute],
        visibility: Option<TokenStream>,
        syntax: &mut Syntax,
    ) -> Fallible<()> {
        let name = self.name(cursor, "the name of the rule")?;
        let attributes = self.rule_attributes(attributes);
        let mut rule = RuleDeclaration {
            name,
            visibility,
            parameters: Vec::new(),
            ty: None,
            alternatives: None,
            attributes,
        };
        let outcome = self.rule_after_name(cursor, &mut rule);
        syntax.rules.push(rule);
        outcome
    }

    fn rule_after_name(&mut self, cursor: &mut Cursor, rule: &mut RuleDeclaration) -> Fallible<()> {
        if rule.visibility.is_some() {
            let ident = self.identifier(&rule.name.ident);
            rule.name.ident = ident.inspect_err(|_| rule.visibility = None)?;
        }
        if cursor.group_at(0, Delimiter::Parenthesis).is_some() {
            let diagnostic = self.error(cursor, "a rule has no parentheses after its name");
            self.diagnostics.push(
                diagnostic.help("remove them; `param name: Type;` gives every action an argument"),
            );
            cursor.advance();
        }
        if !cursor.sees("<-") && cursor.eat("<") {
            while !cursor.eat(">") {
                rule.parameters.push(self.name(cursor, "the name of a parameter")?);
                if !cursor.eat(",") && !cursor.sees(">") {
                    return Err(self.expected(cursor, "`,` or `>`").into());
                }
            }
        }
        let has_type_after_colon = sees_type_after_colon(cursor);
        if has_type_after_colon {
            let diagnostic = self.error(cursor, "expected `->` before the rule's type, found `:`");
            self.diagnostics.push(diagnostic.help("write `rule name -> Type = …;`"));
        }
        if cursor.eat("->") || (has_type_after_colon && cursor.eat(":")) {
            rule.ty = Some(with_input_lifetime(self.ty(cursor)?));
        }
        self.equals(cursor)?;
        rule.alternatives = Some(self.rule_body(cursor)?);
        self.semicolon(cursor)
    }
}
