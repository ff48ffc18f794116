//! Takes the tokens of a yacc file, and gives its productions and the few declarations that affect
//! them.
//!
//! ```text
//! %start list                        start: list
//! %%
//! list : list item { add(); }        list -> list item
//!      | %empty ;                    list -> ε
//! ```

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::lexer::{Token, TokenKind};
use crate::textbook::spelling::MAX_NAME_LEN;
use crate::textbook::{Input, Production, ReadError};

#[derive(Default)]
pub(super) struct File<'a> {
    /// Their symbols are names, characters and texts.
    pub productions: Vec<Production<'a, &'a Token<'a>>>,
    pub nonterminals: HashSet<&'a str>,
    pub start: Option<&'a str>,
    /// The names that are declared as tokens.
    pub tokens: HashSet<&'a str>,
    /// The token that each alias stands for. `%token LE "<="` maps `<=` to `LE`.
    pub aliases: HashMap<&'a str, &'a TokenKind<'a>>,
    /// The offset of the first declaration of precedence, such as `%left`.
    pub precedence: Option<usize>,
}

/// Where the rules start: after the first `%%`, if there is one.
pub(super) fn first_rule_token(tokens: &[Token<'_>]) -> usize {
    tokens.iter().position(|token| token.kind == TokenKind::Section).map_or(0, |at| at + 1)
}

/// Splits off the `name :` or `name[label] :` that starts a rule. It also ends the rule before,
/// whose `;` is optional.
pub(super) fn head<'a>(tokens: &'a [Token<'a>]) -> Option<(&'a str, &'a [Token<'a>])> {
    let (Token { kind: TokenKind::Name(name), .. }, rest) = tokens.split_first()? else {
        return None;
    };
    let is_label = rest.first().is_some_and(|it| it.kind == TokenKind::Code);
    let (colon, rest) = rest[usize::from(is_label)..].split_first()?;
    (colon.kind == TokenKind::Mark(':')).then_some((name, rest))
}

pub(super) fn parse<'a>(input: &Input<'_>, tokens: &'a [Token<'a>]) -> Result<File<'a>, ReadError> {
    let mut file = File::default();
    let (mut declarations, mut rest) = tokens.split_at(first_rule_token(tokens));
    while let Some((first, after)) = declarations.split_first() {
        declarations = match first.kind {
            TokenKind::Directive(name) => file.declaration(name, first, after),
            _ => after,
        };
    }

    // Whether a `;` has ended the rule. As in Bison, a `|` after it opens the rule again.
    let mut is_closed = true;
    while let Some((first, after)) = rest.split_first() {
        let line = input.line_at(first.span.start);
        if let Some((left, after)) = head(rest) {
            if left.chars().count() > MAX_NAME_LEN {
                return Err(ReadError::LongName(line));
            }
            let colon = &rest[rest.len() - after.len() - 1];
            file.begin(left, first.span.clone(), colon.span.end);
            (rest, is_closed) = (after, false);
            continue;
        }
        rest = after;
        match (&first.kind, file.productions.last_mut()) {
            (TokenKind::Section, _) => break,
            (TokenKind::Mark(';'), _) => is_closed = true,
            (TokenKind::Mark('|'), Some(last)) => {
                let (left, left_span) = (last.left, last.left_span.clone());
                file.begin(left, left_span, first.span.end);
                is_closed = false;
            }
            (TokenKind::Name(_) | TokenKind::Character(_) | TokenKind::Text(_), Some(last))
                if !is_closed =>
            {
                let start = if last.right.is_empty() { first.span.start } else { last.span.start };
                last.span = start..first.span.end;
                last.right.push(first);
            }
            (TokenKind::Directive("empty"), Some(last)) if last.right.is_empty() => {
                last.span = first.span.clone()
            }
            (TokenKind::Directive("prec" | "dprec" | "merge" | "expect" | "expect-rr"), _) => {
                rest = after.get(1..).unwrap_or_default();
            }
            (TokenKind::Directive(name), _) => rest = file.declaration(name, first, after),
            (TokenKind::Code, _) => {}
            // The oldest yacc has `=` before an action.
            (TokenKind::Mark('='), _)
                if after.first().is_some_and(|next| next.kind == TokenKind::Code) => {}
            _ => {
                let found = input.text[first.span.clone()].escape_debug();
                let message = if is_closed {
                    format!(
                        "has `{found}` where a rule should start; a rule looks like `s : a b ;`"
                    )
                } else {
                    format!("has `{found}` in a rule; quote it to make it a terminal")
                };
                return Err(ReadError::Malformed(line, message));
            }
        }
    }
    Ok(file)
}

impl<'a> File<'a> {
    /// Starts an empty production, whose right side is at `offset`.
    fn begin(&mut self, left: &'a str, left_span: Range<usize>, offset: usize) {
        self.nonterminals.insert(left);
        self.productions.push(Production::new(left, &left_span, Vec::new(), offset..offset));
    }

    /// Reads the arguments of a directive, and gives the tokens after them.
    fn declaration(
        &mut self,
        name: &str,
        directive: &Token<'_>,
        tokens: &'a [Token<'a>],
    ) -> &'a [Token<'a>] {
        let is_end = |&at: &usize| {
            matches!(
                tokens[at].kind,
                TokenKind::Directive(_) | TokenKind::Section | TokenKind::Mark(';' | '|')
            ) || head(&tokens[at..]).is_some()
        };
        let (arguments, rest) =
            tokens.split_at((0..tokens.len()).find(is_end).unwrap_or(tokens.len()));
        let mut names = arguments.iter().filter_map(|token| match token.kind {
            TokenKind::Name(name) => Some(name),
            _ => None,
        });
        match name {
            "start" => self.start = self.start.or(names.next()),
            "left" | "right" | "nonassoc" | "precedence" | "binary" => {
                self.tokens.extend(names);
                self.precedence.get_or_insert(directive.span.start);
            }
            "token" | "term" => {
                self.tokens.extend(names);
                let mut named = None;
                for argument in arguments {
                    match &argument.kind {
                        // The `_` of `_("number")` asks for a translation.
                        TokenKind::Name("_") => {}
                        TokenKind::Name(_) | TokenKind::Character(_) => {
                            named = Some(&argument.kind)
                        }
                        TokenKind::Text(alias) => {
                            self.aliases.extend(named.take().map(|it| (alias.as_str(), it)))
                        }
                        _ => {}
                    }
                }
            }
            _ => {}
        }
        rest
    }
}
