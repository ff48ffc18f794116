//! Reads what follows `token`, `skip` or `fragment`. These are the forms:
//!
//! ```text
//! token NUMBER = r"[0-9]+";                               a pattern
//! token PLUS = "+";                                       a literal with a name
//! skip r"\s+";                                            only a skip may have no name
//! token "+" = Token::Plus;                                a Rust pattern, with `extern`
//! token BIG -> i64 = Token::Number(n) if n > 9 => { n };  the same with a guard and a value
//! ```

use proc_macro2::{Delimiter, TokenStream};

use super::attributes::Attribute;
use super::cursor::Cursor;
use super::grammar::{ExternalMatcher, Matcher, Regex, Syntax, TokenDeclaration, TokenRole};
use super::grouping::RustKind;
use super::reader::{Fallible, Reader};
use super::rust_tokens::with_input_lifetime;
use crate::diagnostic::{Code, Diagnostic};

impl Reader {
    /// Reads a declaration from after its keyword to before its `;`, and adds it to the syntax.
    pub(super) fn token(
        &mut self,
        cursor: &mut Cursor,
        attributes: &[Attribute],
        role: TokenRole,
        syntax: &mut Syntax,
    ) -> Fallible<()> {
        let attributes = self.token_attributes(attributes, role);
        let is_named = role != TokenRole::Skip || cursor.sees_at(1, "=") || cursor.sees_at(1, "->");
        let start = cursor.position;
        let (mut name, mut literal) = (None, None);
        if is_named {
            match cursor.eat_quoted() {
                Some(quoted) => literal = Some(quoted.text),
                None => name = Some(self.name(cursor, "the name of the token")?),
            }
        }
        let loc = self.since(cursor, start);
        let matcher = self.matcher(cursor, is_named, syntax).inspect_err(|_| {
            syntax.unreadable.extend(name.as_ref().map(|name| name.text.clone()));
        })?;
        match &matcher {
            Matcher::Literal(_) | Matcher::Regex(_) if literal.is_some() => {
                let error = Diagnostic::new(Code::Syntax, loc, "expected the name of the token");
                return Err(error.help("a literal needs no declaration: write it in a rule"));
            }
            Matcher::Literal(text) => literal = Some(text.clone()),
            _ => {}
        }
        syntax.tokens.push(TokenDeclaration { role, name, literal, matcher, loc, attributes });
        Ok(())
    }

    /// Reads all that follows the token's name.
    fn matcher(
        &mut self,
        cursor: &mut Cursor,
        is_named: bool,
        syntax: &Syntax,
    ) -> Fallible<Matcher> {
        let ty = if cursor.eat("->") { Some(with_input_lifetime(self.ty(cursor)?)) } else { None };
        if is_named {
            self.equals(cursor)?;
        }
        let start = cursor.position;
        // After `extern char;`, the `'a'` in `token A = 'a';` is a Rust pattern and not a literal.
        let is_external = syntax.external.is_some() && !cursor.sees_raw_string_at(0);
        if ty.is_none()
            && !is_external
            && let Some(quoted) = cursor.eat_quoted()
        {
            let loc = self.since(cursor, start);
            return match quoted.raw_opening {
                Some(opening) => Ok(Matcher::Regex(Regex { text: quoted.text, loc, opening })),
                None if quoted.text.is_empty() => {
                    Err(Diagnostic::new(Code::Pattern, loc, "a token cannot be empty"))
                }
                None => Ok(Matcher::Literal(quoted.text)),
            };
        }
        let ends_guard = |it: &Cursor| it.sees("=>") || it.sees_declaration();
        let ends_pattern = |it: &Cursor| ends_guard(it) || it.sees_word("if");
        let pattern = self.rust_until(cursor, "a string", RustKind::Pattern, ends_pattern)?;
        let mut guard = TokenStream::new();
        if cursor.sees_word("if") {
            guard = self.rust_until(cursor, "a guard", RustKind::Guard, ends_guard)?;
        }
        let block = if cursor.eat("=>") { cursor.eat_group(Delimiter::Brace) } else { None };
        if ty.is_some() != block.is_some() {
            let example = "`token NUMBER -> i64 = Token::Number(n) => { n };`";
            return Err(self
                .error_since(cursor, start, "a token's value needs both a type and a block")
                .help(format!("with your own lexer, write {example}"))
                .help("otherwise a token's value is its text: convert it in a rule's action"));
        }
        Ok(Matcher::External(Box::new(ExternalMatcher { pattern, guard, payload: ty.zip(block) })))
    }
}
