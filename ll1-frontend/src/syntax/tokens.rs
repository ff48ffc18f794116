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

use super::attributes::{Attribute, Target};
use super::grammar::{ExternalMatcher, Matcher, Regex, TokenDeclaration, TokenRole};
use super::grouping::RustKind;
use super::reader::{Fallible, Reader};
use super::rust_tokens::with_input_lifetime;
use crate::diagnostic::{Code, Diagnostic};

impl Reader<'_> {
    /// Reads a declaration from after its keyword to before its `;`, and adds it to the syntax.
    pub(super) fn token(
        &mut self,
        attributes: &[Attribute],
        target: Target,
        role: TokenRole,
    ) -> Fallible<()> {
        let attributes = self.interpret(attributes, target);
        let is_named = role != TokenRole::Skip || self.sees_at(1, "=") || self.sees_at(1, "->");
        let start = self.position;
        let mut literal = if is_named { self.eat_quoted() } else { None };
        let has_name = is_named && literal.is_none();
        let name = if has_name { Some(self.name("the name of the token")?) } else { None };
        let loc = self.loc_since(start);
        let matcher = self.matcher(is_named).inspect_err(|_| {
            self.parsed.syntax.unreadable.extend(name.as_ref().map(|name| name.text.clone()));
        })?;
        match &matcher {
            Matcher::Literal(_) | Matcher::Regex(_) if literal.is_some() => {
                let error = Diagnostic::new(Code::Syntax, loc, "expected the name of the token");
                return Err(error.help("a literal needs no declaration: write it in a rule"));
            }
            Matcher::Literal(text) => literal = Some(text.clone()),
            _ => {}
        }
        let token = TokenDeclaration { role, name, literal, matcher, loc, attributes };
        self.parsed.syntax.tokens.push(token);
        Ok(())
    }

    /// Reads all that follows the token's name.
    fn matcher(&mut self, is_named: bool) -> Fallible<Matcher> {
        let ty = if self.eat("->") { Some(with_input_lifetime(self.ty()?)) } else { None };
        if is_named {
            self.equals()?;
        }
        let (start, raw_opening) = (self.position, self.raw_opening_at(0));
        // After `extern char;`, the `'a'` in `token A = 'a';` is a Rust pattern and not a literal.
        let is_external = self.parsed.syntax.external.is_some() && raw_opening.is_none();
        if ty.is_none()
            && !is_external
            && let Some(text) = self.eat_quoted()
        {
            let loc = self.loc_since(start);
            return match raw_opening {
                Some(opening) => Ok(Matcher::Regex(Regex { text, loc, opening })),
                None if text.is_empty() => {
                    Err(Diagnostic::new(Code::Pattern, loc, "a token cannot be empty"))
                }
                None => Ok(Matcher::Literal(text)),
            };
        }
        let mut ends_guard = |it: &Reader<'_>| it.sees("=>") || it.sees_declaration();
        let mut ends_pattern = |it: &Reader<'_>| ends_guard(it) || it.sees_word("if");
        let pattern = self.rust_until("a string", RustKind::Pattern, &mut ends_pattern)?;
        let mut guard = TokenStream::new();
        if self.sees_word("if") {
            guard = self.rust_until("a guard", RustKind::Guard, &mut ends_guard)?;
        }
        let block = if self.eat("=>") { self.eat_group(Delimiter::Brace) } else { None };
        if ty.is_some() != block.is_some() {
            let example = "`token NUMBER -> i64 = Token::Number(n) => { n };`";
            return Err(self
                .error_since(start, "a token's value needs both a type and a block")
                .help(format!("with your own lexer, write {example}"))
                .help("otherwise a token's value is its text: convert it in a rule's action"));
        }
        Ok(Matcher::External(Box::new(ExternalMatcher { pattern, guard, payload: ty.zip(block) })))
    }
}
