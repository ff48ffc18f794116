//! Finds the rules of a yacc file among its tokens, and the few declarations that bear on them.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::lexer::{Kind, Token};
use crate::textbook::message::ReadError;
use crate::textbook::notation::spelling::MAX_NAME_LEN;
use crate::textbook::notation::unit::LineNumbers;

#[derive(Default)]
pub(super) struct File<'a> {
    pub alternatives: Vec<Alternative<'a>>,
    pub start: Option<&'a str>,
    /// The names that are declared as tokens.
    pub tokens: HashSet<&'a str>,
    /// For `%token LE "<="`, from `<=` to the token that is `LE`.
    pub aliases: HashMap<&'a str, &'a Kind<'a>>,
    /// Where the first `%left`, `%right` or the like is.
    pub precedence: Option<usize>,
}

pub(super) struct Alternative<'a> {
    pub left: &'a str,
    pub left_span: Range<usize>,
    /// Names, characters and texts.
    pub symbols: Vec<&'a Token<'a>>,
    pub span: Range<usize>,
}

/// Where the rules start: after the first `%%`, if there is one.
pub(super) fn first_rule_token(tokens: &[Token<'_>]) -> usize {
    tokens.iter().position(|token| token.kind == Kind::Section).map_or(0, |at| at + 1)
}

/// Splits off `name :` or `name[label] :`. A rule needs no `;`, so this is also what ends one.
pub(super) fn head<'a>(tokens: &'a [Token<'a>]) -> Option<(&'a str, &'a [Token<'a>])> {
    let (Token { kind: Kind::Name(name), .. }, rest) = tokens.split_first()? else { return None };
    let is_label = rest.first().is_some_and(|it| it.kind == Kind::Code);
    let (colon, rest) = rest[usize::from(is_label)..].split_first()?;
    (colon.kind == Kind::Mark(':')).then_some((name, rest))
}

pub(super) fn parse<'a>(
    text: &str,
    tokens: &'a [Token<'a>],
    numbers: &LineNumbers,
) -> Result<File<'a>, ReadError> {
    let mut file = File::default();
    let (mut declarations, mut rest) = tokens.split_at(first_rule_token(tokens));
    while let Some((first, after)) = declarations.split_first() {
        declarations = match first.kind {
            Kind::Directive(name) => file.declaration(name, first, after),
            _ => after,
        };
    }

    // A `|` after the `;` still goes on with the rule, as in Bison.
    let mut is_closed = true;
    while let Some((first, after)) = rest.split_first() {
        let line = numbers.at(first.span.start);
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
        match (&first.kind, file.alternatives.last_mut()) {
            (Kind::Section, _) => break,
            (Kind::Mark(';'), _) => is_closed = true,
            (Kind::Mark('|'), Some(last)) => {
                let (left, left_span) = (last.left, last.left_span.clone());
                file.begin(left, left_span, first.span.end);
                is_closed = false;
            }
            (Kind::Name(_) | Kind::Character(_) | Kind::Text(_), Some(last)) if !is_closed => {
                let start =
                    if last.symbols.is_empty() { first.span.start } else { last.span.start };
                last.span = start..first.span.end;
                last.symbols.push(first);
            }
            (Kind::Directive("empty"), Some(last)) if last.symbols.is_empty() => {
                last.span = first.span.clone()
            }
            (Kind::Directive("prec" | "dprec" | "merge" | "expect" | "expect-rr"), _) => {
                rest = after.get(1..).unwrap_or_default();
            }
            (Kind::Directive(name), _) => rest = file.declaration(name, first, after),
            (Kind::Code, _) => {}
            // The oldest yacc has `=` before an action.
            (Kind::Mark('='), _) if after.first().is_some_and(|next| next.kind == Kind::Code) => {}
            _ => {
                let found = text[first.span.clone()].escape_debug();
                let fault = if is_closed {
                    format!(
                        "has `{found}` where a rule should start; a rule looks like `s : a b ;`"
                    )
                } else {
                    format!("has `{found}` in a rule; quote it to make it a terminal")
                };
                return Err(ReadError::Malformed(line, fault));
            }
        }
    }
    Ok(file)
}

impl<'a> File<'a> {
    fn begin(&mut self, left: &'a str, left_span: Range<usize>, offset: usize) {
        let span = offset..offset;
        self.alternatives.push(Alternative { left, left_span, symbols: Vec::new(), span });
    }

    /// Reads the arguments of a directive, and gives the tokens after them.
    fn declaration(
        &mut self,
        name: &str,
        directive: &Token<'_>,
        tokens: &'a [Token<'a>],
    ) -> &'a [Token<'a>] {
        let is_end = |&at: &usize| {
            matches!(tokens[at].kind, Kind::Directive(_) | Kind::Section | Kind::Mark(';' | '|'))
                || head(&tokens[at..]).is_some()
        };
        let (arguments, rest) =
            tokens.split_at((0..tokens.len()).find(is_end).unwrap_or(tokens.len()));
        let mut names = arguments.iter().filter_map(|token| match token.kind {
            Kind::Name(name) => Some(name),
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
                        Kind::Name("_") => {}
                        Kind::Name(_) | Kind::Character(_) => named = Some(&argument.kind),
                        Kind::Text(alias) => {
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
