//! Reads what follows `token`, `skip` or `fragment`.

use proc_macro2::{Delimiter, TokenStream};

use super::attributes::Attribute;
use super::cursor::{Cursor, Fallible, Reader};
use super::declarations::starts_here;
use super::grouping::Piece;
use super::rust::with_input_lifetime;
use super::{ExternalMatcher, Matcher, Name, Regex, Syntax, TokenDeclaration, TokenRole};
use crate::diagnostic::{Code, Diagnostic};

impl Reader {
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
        let head = self.since(cursor, start);
        let matcher = self.matcher(cursor, is_named, syntax);
        let matcher = matcher.inspect_err(|_| {
            syntax.unreadable.extend(name.as_ref().map(|it: &Name| it.text.clone()));
        })?;
        match &matcher {
            Matcher::Literal(_) | Matcher::Regex(_) if literal.is_some() => {
                let diagnostic =
                    Diagnostic::new(Code::Syntax, head, "expected the name of the token");
                return Err(diagnostic
                    .help("a literal needs no declaration: write it in a rule")
                    .into());
            }
            Matcher::Literal(text) => literal = Some(text.clone()),
            _ => {}
        }
        syntax.tokens.push(TokenDeclaration {
            role,
            name,
            literal,
            matcher,
            loc: head,
            attributes,
        });
        Ok(())
    }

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
        // The user's tokens may be characters or strings, and then a literal is a Rust pattern.
        let is_own = syntax.external.is_some() && !cursor.sees_raw_string_at(0);
        if ty.is_none()
            && !is_own
            && let Some(quoted) = cursor.eat_quoted()
        {
            let loc = self.since(cursor, start);
            return match quoted.raw_opening {
                Some(opening) => Ok(Matcher::Regex(Regex { text: quoted.text, loc, opening })),
                None if quoted.text.is_empty() => {
                    Err(Diagnostic::new(Code::Pattern, loc, "a token cannot be empty").into())
                }
                None => Ok(Matcher::Literal(quoted.text)),
            };
        }
        let ends = |it: &Cursor| it.sees("=>") || starts_here(it);
        let pattern = self
            .rust_until(cursor, "a string", Piece::Pattern, |it| ends(it) || it.sees_word("if"))?;
        let guard = if cursor.sees_word("if") {
            self.rust_until(cursor, "a guard", Piece::Guard, ends)?
        } else {
            TokenStream::new()
        };
        let block = if cursor.eat("=>") { cursor.eat_group(Delimiter::Brace) } else { None };
        if ty.is_some() != block.is_some() {
            let diagnostic = Diagnostic::new(
                Code::Syntax,
                self.since(cursor, start),
                "a token's value needs both a type and a block",
            );
            return Err(diagnostic
                .help(
                    "with your own lexer, write `token NUMBER -> i64 = Token::Number(n) => { n };`",
                )
                .help("otherwise a token's value is its text: convert it in a rule's action")
                .into());
        }
        Ok(Matcher::External(Box::new(ExternalMatcher { pattern, guard, payload: ty.zip(block) })))
    }
}
