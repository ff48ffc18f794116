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

use proc_macro2::{Delimiter, TokenStream};
use quote::quote;

use super::attributes::{Attribute, Target};
use super::grammar::{Param, RuleDeclaration, TokenRole};
use super::grouping::RustKind;
use super::reader::{Fallible, Parsed, Reader};
use super::rust::check_size;
use super::rust_tokens::with_input_lifetime;
use crate::diagnostic::Edge::End;
use crate::diagnostic::{Code, Diagnostic, Edit};
use crate::location::FileId;

/// The words that a declaration can start with, after its attributes and its `pub`.
pub(crate) const KEYWORDS: [&str; 7] =
    ["rule", "token", "skip", "fragment", "param", "extern", "use"];

/// Every param is passed to every action and every run, so generated code grows with their number.
const MAX_PARAMS: usize = 32;

/// Adds the declarations among the tokens of a file, and their errors, to what is `parsed`.
pub(crate) fn read(tokens: TokenStream, file: FileId, parsed: &mut Parsed) {
    let mut reader = Reader::new(parsed, file, tokens);
    while !reader.is_done() {
        let start = reader.position;
        if let Err(error) = reader.declaration() {
            reader.report(error);
            reader.position = reader.position.max(start + 1);
            while !reader.is_done() && !reader.sees_declaration() && !reader.eat(";") {
                reader.advance();
            }
        }
    }
}

impl Reader<'_> {
    fn declaration(&mut self) -> Fallible<()> {
        let inner = self.attributes("#!")?;
        if !inner.is_empty() {
            self.parsed.syntax.options = self.interpret(&inner, Target::Grammar);
            return Ok(());
        }
        if self.eat(";") {
            return Ok(());
        }
        let outermost = self.position;
        let attributes = self.attributes("#")?;
        let first = self.loc_since(self.position);
        let outcome = self.after_attributes(&attributes, outermost);
        let allowed = attributes.iter().flat_map(Attribute::silenced).collect();
        self.parsed.syntax.declarations.push((first..self.parsed.locations.next_id(), allowed));
        outcome
    }

    /// Reads the rest of a declaration, whose attributes started at the position `outermost`.
    fn after_attributes(&mut self, attributes: &[Attribute], outermost: usize) -> Fallible<()> {
        let start = self.position;
        let visibility = self.visibility()?;
        let Some(keyword) = KEYWORDS.into_iter().find(|it| self.sees_word(it)) else {
            return self.without_keyword(attributes, visibility);
        };
        if keyword == "use" {
            // A `use` is copied to the generated code, with its attributes and its visibility.
            self.skip_rust("a path", &mut |_| false)?;
            let (written, loc) = (self.tokens_since(outermost), self.loc_since(outermost));
            self.semicolon()?;
            let declaration = quote!(#written;);
            self.validate(&declaration, RustKind::Use, loc)?;
            self.parsed.syntax.uses.push(declaration);
            return Ok(());
        }
        if keyword != "rule" && visibility.is_some() {
            let error = self.error_since(start, "only a rule can be `pub`");
            self.report(error);
        }
        self.advance();
        match keyword {
            "rule" => self.rule(attributes, visibility)?,
            "token" => self.token(attributes, Target::Token, TokenRole::Token)?,
            "skip" => self.token(attributes, Target::Skip, TokenRole::Skip)?,
            "fragment" => self.token(attributes, Target::Fragment, TokenRole::Fragment)?,
            "param" => self.param(attributes, start)?,
            _ => {
                self.interpret(attributes, Target::Extern);
                let ty = with_input_lifetime(self.ty()?);
                if self.parsed.syntax.external.replace(ty).is_some() {
                    let message = "a grammar has only one `extern` type of token";
                    return Err(Diagnostic::new(Code::Duplicate, self.loc_since(start), message));
                }
            }
        }
        self.semicolon()
    }

    /// Reads `pub` or `pub(…)`, if it comes next.
    fn visibility(&mut self) -> Fallible<Option<TokenStream>> {
        let start = self.position;
        if !self.eat_word("pub") {
            return Ok(None);
        }
        self.eat_group(Delimiter::Parenthesis);
        let (visibility, loc) = (self.tokens_since(start), self.loc_since(start));
        check_size(&visibility, loc)?;
        self.validate(&visibility, RustKind::Header, loc)?;
        Ok(Some(visibility))
    }

    /// Reads a `param` from its name on. The declaration started at the position `start`.
    fn param(&mut self, attributes: &[Attribute], start: usize) -> Fallible<()> {
        if self.parsed.syntax.params.len() == MAX_PARAMS {
            let message = format!("the grammar has more than {MAX_PARAMS} params");
            let error = Diagnostic::new(Code::Limit, self.loc_since(start), message);
            return Err(error.help("gather some in a struct"));
        }
        self.interpret(attributes, Target::Param);
        if self.sees_word("mut") {
            let error = self.error("a `param` cannot be `mut`: each action gets a copy");
            return Err(error.help("to change a value, write `param name: &mut Type;`"));
        }
        let mut name = self.name("the name of the parameter")?;
        name.ident = self.identifier(&name.ident)?;
        if !self.eat(":") {
            return Err(self.expected("`:` and a type"));
        }
        let ty = self.ty()?;
        self.parsed.syntax.params.push(Param { name, ty });
        Ok(())
    }

    /// Reports a declaration that starts with no keyword of ours. Other generators write a rule
    /// as `sum = …` or `sum: …`, so that form is still read as a rule, or as a token.
    fn without_keyword(
        &mut self,
        attributes: &[Attribute],
        visibility: Option<TokenStream>,
    ) -> Fallible<()> {
        let defines = ["=", ":", "->", "<"].iter().any(|it| self.sees_at(1, it));
        let Some(name) = self.ident_at(0).filter(|_| defines).cloned() else {
            // If the first word is a misspelt keyword, the second one is the declared name.
            let declared = self.ident_at(1).map(ToString::to_string);
            self.parsed.syntax.unreadable.extend(declared);
            return Err(self.unknown_declaration());
        };
        let is_pattern = self.raw_opening_at(2).is_some();
        let keyword = if is_pattern { "token" } else { "rule" };
        let error = self.error(&format!("a {keyword} starts with the word `{keyword}`"));
        let help = format!("write `{keyword} {name} = …;`");
        self.report(error.replacement(help, &format!("{keyword} {name}")));
        if is_pattern {
            return self.token(attributes, Target::Token, TokenRole::Token);
        }
        self.rule(attributes, visibility)?;
        self.semicolon()
    }

    fn unknown_declaration(&mut self) -> Diagnostic {
        let keywords = "`rule`, `token`, `skip`, `fragment`, `param`, `extern` or `use`";
        let error = self.expected(keywords);
        match self.ident_at(0).map(ToString::to_string).as_deref() {
            // yacc has `%token` and `%start`.
            _ if self.sees("%") => error.help(
                "write `token NAME = r\"…\";` for a token, and `pub rule` for a start symbol",
            ),
            Some("grammar") => error.help("a grammar needs no header: remove it"),
            // `extern` and `use` are not suggested.
            Some(word) => error.nearest(word, KEYWORDS.into_iter().take(5)),
            None => error,
        }
    }

    /// Reads the `;` that ends a declaration. If it is missing but the next declaration seems to
    /// start, that is reported and the declaration is kept.
    fn semicolon(&mut self) -> Fallible<()> {
        if self.eat(";") {
            return Ok(());
        }
        let sees_keyword = self.sees_word("pub") || KEYWORDS.iter().any(|it| self.sees_word(it));
        if !(self.is_done() || self.sees("#") || sees_keyword) {
            return Err(self.expected("`;`"));
        }
        let (loc, help) = (self.loc_since(self.position - 1), "add `;` after this");
        let error =
            Diagnostic::new(Code::Syntax, loc, "missing `;` at the end of this declaration");
        self.report(error.here(help).fix(help, Some(Edit::replace(End(loc), End(loc), ";"))));
        Ok(())
    }

    /// Reads a rule from its name on. If there is an error after the name, the rule is still added
    /// to the syntax, with the parts that came before the error.
    fn rule(&mut self, attributes: &[Attribute], visibility: Option<TokenStream>) -> Fallible<()> {
        let mut rule = RuleDeclaration {
            name: self.name("the name of the rule")?,
            attributes: self.interpret(attributes, Target::Rule),
            visibility,
            parameters: Vec::new(),
            ty: None,
            alternatives: None,
        };
        let outcome = self.after_rule_name(&mut rule);
        self.parsed.syntax.rules.push(rule);
        outcome
    }

    fn after_rule_name(&mut self, rule: &mut RuleDeclaration) -> Fallible<()> {
        // An entry rule becomes a function, so its name must be an identifier.
        if rule.visibility.is_some() {
            let ident = self.identifier(&rule.name.ident);
            rule.name.ident = ident.inspect_err(|_| rule.visibility = None)?;
        }
        if self.group_at(0, Delimiter::Parenthesis).is_some() {
            let error = self.error("a rule has no parentheses after its name");
            let help = "remove them; `param name: Type;` gives every action an argument";
            self.report(error.replacement(help, ""));
            self.advance();
        }
        if !self.sees("<-") && self.eat("<") {
            while !self.eat(">") {
                rule.parameters.push(self.name("the name of a parameter")?);
                self.comma()?;
            }
        }
        let has_type_after_colon = self.sees_type_after_colon();
        if has_type_after_colon {
            let error = self.error("expected `->` before the rule's type, found `:`");
            self.report(error.replacement("write `rule name -> Type = …;`", " ->"));
        }
        if self.eat("->") || (has_type_after_colon && self.eat(":")) {
            rule.ty = Some(with_input_lifetime(self.ty()?));
        }
        self.equals()?;
        rule.alternatives = Some(self.rule_body()?);
        Ok(())
    }

    /// Whether `: Type =` comes next, which is how LALRPOP gives a rule's type. In yacc a colon
    /// comes before the alternatives instead, and then no `=` follows.
    fn sees_type_after_colon(&self) -> bool {
        const MAX_TYPE_LEN: usize = 32;
        let is_inside = |&ahead: &usize| self.peek(ahead).is_some() && !self.sees_at(ahead, ";");
        let is_colon = self.sees(":") && !self.sees(":=") && !self.sees("::=");
        is_colon && (1..=MAX_TYPE_LEN).take_while(is_inside).any(|ahead| self.sees_equals_at(ahead))
    }
}
