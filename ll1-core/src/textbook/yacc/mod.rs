//! Reads the rules and the start symbol of a yacc or Bison file, and passes over all its code.
//!
//! ```text
//! %token NUM PLUS "+"
//! %%
//! sum : NUM { $$ = $1; } | sum "+" NUM | sum PLUS sum ;
//! ```
//!
//! This gives `sum -> NUM | sum + NUM | sum + sum`. A token and its alias are one terminal, which
//! is named as the rules first write it.

mod file;
mod lexer;

use std::collections::{HashMap, HashSet};

use file::File;
use lexer::{Kind, Token};

use super::message::{NoticeKind, Notices, ReadError};
use super::notation::spelling::{is_epsilon, normal_name};
use super::notation::symbols::{Production, end_marker_name};
use super::notation::unit::LineNumbers;
use super::notation::words::{Item, Role};
use super::{Dialect, Options, Reading, reading};
use crate::id::IdVec;

/// Gives `None` for a text that is not a yacc file.
pub(crate) fn read(text: &str, options: &Options) -> Option<Result<Reading, ReadError>> {
    let has_section = text.split(['\n', '\r']).any(|line| line.trim_start().starts_with("%%"));
    if !matches!(
        (options.dialect, has_section),
        (Some(Dialect::Yacc), _) | (None | Some(Dialect::Bnf), true)
    ) {
        return None;
    }
    // `%%` also starts a comment of LaTeX, and some put textbook rules under it or in a `.y` file.
    let has_yacc_marks =
        ["%{", "%token", "%union", "%left", "$$ =", "$$="].iter().any(|it| text.contains(it));
    let numbers = LineNumbers::of(text);
    let tokens = match lexer::tokens(text, &numbers) {
        Ok(tokens) => tokens,
        Err(error) => {
            return (has_yacc_marks || options.dialect == Some(Dialect::Yacc))
                .then_some(Err(error));
        }
    };
    let rules = &tokens[file::first_rule_token(&tokens)..];
    let first_colon_rule = (0..rules.len()).find_map(|at| file::head(&rules[at..]));
    let is_textbook_arrow = |it: &Token<'_>| matches!(it.kind, Kind::Mark(':' | '='));
    if first_colon_rule.is_none_or(|(_, after)| after.first().is_some_and(is_textbook_arrow)) {
        return None;
    }
    let has_action = rules.iter().any(|token| text[token.span.clone()].starts_with('{'));
    match file::parse(text, &tokens, &numbers) {
        Ok(file) => Some(grammar(text, &file, &numbers, options)),
        Err(error) => (has_yacc_marks || has_action && !text.contains('\\')).then_some(Err(error)),
    }
}

fn grammar(
    text: &str,
    file: &File<'_>,
    numbers: &LineNumbers,
    options: &Options,
) -> Result<Reading, ReadError> {
    let mut notices = Notices::default();
    if let Some(offset) = file.precedence {
        notices.add(numbers.at(offset), NoticeKind::Precedence);
    }
    let nonterminals = file.alternatives.iter().map(|it| it.left).collect();
    let mut symbols = Symbols {
        text,
        file,
        nonterminals,
        options,
        terminals: HashMap::new(),
        taken: HashSet::new(),
    };
    let productions = file.alternatives.iter().map(|alternative| {
        let line = numbers.at(alternative.span.start);
        let right =
            alternative.symbols.iter().filter_map(|it| symbols.item(it, line, &mut notices));
        Production {
            left: alternative.left,
            bracket: None,
            right: right.collect(),
            line,
            left_span: alternative.left_span.clone(),
            span: alternative.span.clone(),
        }
    });
    let productions: Vec<_> = productions.collect();

    let first = productions.first().ok_or(ReadError::NoRules)?.left;
    let chosen = options.start.as_deref().map(normal_name);
    let start = chosen.as_deref().or(file.start).unwrap_or(first);
    if !symbols.nonterminals.contains(start) {
        return Err(ReadError::UnknownStart(start.to_owned()));
    }
    let end_marker = end_marker_name(&productions, options, &mut notices);
    Ok(reading::build(&productions, &IdVec::default(), start, &end_marker, notices))
}

struct Symbols<'a> {
    text: &'a str,
    file: &'a File<'a>,
    options: &'a Options,
    nonterminals: HashSet<&'a str>,
    /// The name of each terminal so far.
    terminals: HashMap<&'a Kind<'a>, &'a str>,
    taken: HashSet<&'a str>,
}

impl<'a> Symbols<'a> {
    /// The symbol that a name or a quotation stands for, or `None` for a spelling of ε.
    fn item(
        &mut self,
        token: &'a Token<'a>,
        line: usize,
        notices: &mut Notices,
    ) -> Option<Item<'a>> {
        let (identity, name) = match &token.kind {
            Kind::Name(name) if self.nonterminals.contains(name) => {
                return Some(Item { name, role: Role::Nonterminal });
            }
            Kind::Name(name) if !self.file.tokens.contains(name) && *name != "error" => {
                let is_ignored = self.options.ignored.iter().any(|prefix| name.starts_with(prefix));
                if is_epsilon(name) || self.options.epsilon.as_deref() == Some(name) || is_ignored {
                    return None;
                }
                // A file with no declarations is only a list of rules, and means no harm by it.
                if !self.file.tokens.is_empty() {
                    notices.add(line, NoticeKind::NoRule((*name).to_owned()));
                }
                (&token.kind, *name)
            }
            Kind::Name(name) => (&token.kind, *name),
            Kind::Text(name) | Kind::Character(name) if name.is_empty() => return None,
            Kind::Text(alias) => {
                (*self.file.aliases.get(alias.as_str()).unwrap_or(&&token.kind), alias.as_str())
            }
            Kind::Character(name) => (&token.kind, name.as_str()),
            _ => return None,
        };
        let name = *self.terminals.entry(identity).or_insert_with(|| {
            // `'X'` and the token `X` are two terminals, so the quoted one keeps its quotes.
            let is_quoted = !matches!(token.kind, Kind::Name(_));
            let is_taken = self.file.tokens.contains(name) && *identity != Kind::Name(name)
                || !self.taken.insert(name);
            if is_quoted && is_taken { &self.text[token.span.clone()] } else { name }
        });
        Some(Item { name, role: Role::Literal })
    }
}
