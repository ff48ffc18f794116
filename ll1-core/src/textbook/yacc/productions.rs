//! Turns the tokens of a yacc file's rules into symbols, and builds the grammar.
//!
//! A token and its alias are one terminal, which is named as the rules first write it:
//!
//! ```text
//! %token LE "<="
//! %%
//! test : x "<=" y | y LE x ;        test -> x <= y | y <= x
//! ```

use std::collections::{HashMap, HashSet};

use super::lexer::{Token, TokenKind};
use super::parser::File;
use crate::id::IdVec;
use crate::textbook::spelling::{is_epsilon, normal_name};
use crate::textbook::{Input, Item, NoticeKind, Production, ReadError, Reading, Role, reading};

pub(super) fn read(input: &Input<'_>, file: &File<'_>) -> Result<Reading, ReadError> {
    if let Some(offset) = file.precedence {
        input.add_notice_at(offset, NoticeKind::Precedence);
    }
    let mut symbols = Symbols { input, file, terminals: HashMap::new(), taken: HashSet::new() };
    let mut productions = Vec::new();
    for Production { left, left_span, right, span, .. } in &file.productions {
        let line = input.line_at(span.start);
        let right = right.iter().filter_map(|token| symbols.item(token, line)).collect();
        productions.push(Production::new(left, left_span, right, span.clone()));
    }

    let first = productions.first().ok_or(ReadError::NoRules)?.left;
    let chosen = input.options.start.as_deref().map(normal_name);
    let start = chosen.as_deref().or(file.start).unwrap_or(first);
    if !file.nonterminals.contains(start) {
        return Err(ReadError::UnknownStart(start.to_owned()));
    }
    let end_marker = reading::end_marker_name(input, &productions);
    Ok(reading::build(input, &productions, &IdVec::default(), start, &end_marker))
}

struct Symbols<'a> {
    input: &'a Input<'a>,
    file: &'a File<'a>,
    /// The name that each terminal got where it was first used. An alias is filed under its token.
    terminals: HashMap<&'a TokenKind<'a>, &'a str>,
    /// The names that terminals have so far.
    taken: HashSet<&'a str>,
}

impl<'a> Symbols<'a> {
    /// The symbol that a name or a quotation stands for, or `None` for a spelling of ε.
    fn item(&mut self, token: &'a Token<'a>, line: usize) -> Option<Item<'a>> {
        let Input { text, options, .. } = self.input;
        let (identity, name) = match &token.kind {
            TokenKind::Name(name) if self.file.nonterminals.contains(name) => {
                return Some(Item { name, role: Role::Nonterminal });
            }
            TokenKind::Name(name) if !self.file.tokens.contains(name) && *name != "error" => {
                let is_ignored = options.ignored.iter().any(|prefix| name.starts_with(prefix));
                if is_epsilon(name) || options.epsilon.as_deref() == Some(name) || is_ignored {
                    return None;
                }
                // An undeclared name is suspect only in a file that declares some tokens.
                if !self.file.tokens.is_empty() {
                    self.input.add_notice(line, NoticeKind::NoRule((*name).to_owned()));
                }
                (&token.kind, *name)
            }
            TokenKind::Name(name) => (&token.kind, *name),
            TokenKind::Text(name) | TokenKind::Character(name) if name.is_empty() => return None,
            TokenKind::Text(alias) => {
                (*self.file.aliases.get(alias.as_str()).unwrap_or(&&token.kind), alias.as_str())
            }
            TokenKind::Character(name) => (&token.kind, name.as_str()),
            _ => return None,
        };
        let name = *self.terminals.entry(identity).or_insert_with(|| {
            // `'X'` and the token `X` are two terminals, so the quoted one keeps its quotes.
            let is_quoted = !matches!(token.kind, TokenKind::Name(_));
            let is_taken = self.file.tokens.contains(name) && *identity != TokenKind::Name(name)
                || !self.taken.insert(name);
            if is_quoted && is_taken { &text[token.span.clone()] } else { name }
        });
        Some(Item { name, role: Role::Literal })
    }
}
