//! Grammars in `.ll1` files. It needs the `file` feature, which makes spans carry positions.
//!
//! [`GrammarFile::read`] never fails: it reads what it can, and the faults are in
//! [`diagnostics`](GrammarFile::diagnostics). From there:
//!
//! - [`grammar`](GrammarFile::grammar) is the plain grammar, for sets, tables and traces;
//! - [`terminals`](GrammarFile::terminals) and [`skips`](GrammarFile::skips) say what tokens match;
//! - [`tree_tables`](GrammarFile::tree_tables) fills the runtime's `Table`, `Program`, `Entry`,
//!   `Automaton` and `Kinds` for `ll1::__private::parse_interpreted`;
//! - [`generate`](GrammarFile::generate) gives the parser's items.
//!
//! For a grammar that is already plain, [`diagnose`](crate::diagnose) gives the same diagnostics.
//!
//! Reading a deeply nested type takes megabytes of stack, which `ll1-build` provides.

#![cfg(feature = "file")]

pub mod written;

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use ll1_core::lexing::Case;
use ll1_core::marked::Effort;
use ll1_core::{Grammar, TerminalId};
use proc_macro2::{Span, TokenStream};

use crate::definition::Token;
use crate::diagnostic::{Code, Diagnostic, Label, Report, has_errors};
use crate::lexer::Patterns;
pub use crate::lexer::TokenExtension;
use crate::lower::{Purpose, lower};
use crate::pipeline::Checked;
use crate::syntax::{Matcher, Medium, TokenRole, fault_in_action};
pub use crate::tables::{ContextTables, LexerTables, ParserTables, WordingTables};
use crate::tree_kinds::{NodeKinds, TokenKinds};

const MAX_TEXT_LEN: usize = 4 << 20;

/// A `.ll1` file that is read and checked.
pub struct GrammarFile {
    text: String,
    /// `Err` if the text is not made of Rust tokens.
    checked: Result<Checked, Diagnostic>,
}

/// What a token or a skip matches.
#[derive(Clone, Debug)]
pub struct TokenInfo {
    /// Its text, if it is a literal.
    pub literal: Option<String>,
    /// Its regular expression with references and `#[ignore_case]` written in, if it is a pattern.
    /// With the user's own lexer there is none.
    pub regex: Option<String>,
    /// How it goes on after that.
    pub extension: Option<TokenExtension>,
}

/// All that the runtime needs to build trees, whether or not the grammar has `#![tree]`.
#[derive(Clone, Debug)]
pub struct TreeTables {
    /// The parser. Its `starts` are in the order of `entries`.
    pub parser: ParserTables,
    /// The lexer, unless the tokens come from the user's own.
    pub lexer: Option<LexerTables>,
    /// The entry rules.
    pub entries: Vec<EntryRule>,
    /// The name of each kind of node, as written. The first is the error node.
    pub nodes: Vec<String>,
    /// The variant of the generated `Token` enum for each kind from 1 on.
    pub tokens: Vec<String>,
}

/// An entry rule of [`TreeTables`].
#[derive(Clone, Debug)]
pub struct EntryRule {
    /// Its name.
    pub name: String,
    /// The kind of its nodes.
    pub root: u16,
    /// Whether it has `#[flatten]`.
    pub flattened: bool,
}

impl GrammarFile {
    /// Reads and checks a grammar.
    pub fn read(text: &str) -> Self {
        // rustc does the same, so a string over two lines means the same inline and in a file.
        let text = text.strip_prefix('\u{feff}').unwrap_or(text).replace("\r\n", "\n");
        // Where lines end in a carriage return alone, the first comment would take all the rest.
        let text = if text.contains('\n') { text } else { text.replace('\r', "\n") };
        let checked = tokenize(&text).map(|tokens| Checked::new(tokens, Medium::File));
        Self { text, checked }
    }

    /// The text that all ranges refer to: without a byte-order mark, and with plain line feeds.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The errors, then the warnings. [`generate`](Self::generate) may add one about a limit.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        match &self.checked {
            Ok(checked) => {
                checked.reports.iter().map(|it| self.located(checked, it.clone())).collect()
            }
            Err(diagnostic) => vec![diagnostic.clone()],
        }
    }

    /// The grammar as the parser sees it, rewritten where it asks for that. It is `None` if an
    /// error leaves the grammar's meaning open; conflicts and left recursion do not.
    ///
    /// A terminal is named as a rule would write it: `NUMBER`, or `"+"` with its quotes. A helper
    /// is named by the text that it stands for. Written rules come first, and names are distinct.
    pub fn grammar(&self) -> Option<Grammar> {
        let checked = self.checked.as_ref().ok()?;
        let unreadable = [
            Code::Syntax,
            Code::Attribute,
            Code::UnknownName,
            Code::Duplicate,
            Code::Misuse,
            Code::Operator,
            Code::Limit,
        ];
        if checked.reports.iter().any(|it| unreadable.contains(&it.code)) {
            return None;
        }
        checked.definition.entries.first()?;
        let lowered = lower(&checked.source, &checked.definition, Purpose::Check);
        let mut grammar = lowered.grammar.pruned();
        if grammar.nonterminals.iter().any(|it| it.productions.is_empty()) {
            return None;
        }
        if grammar.nonterminals.iter().any(|it| it.rewrite) {
            grammar = grammar.rewritten(Effort::Verdict).unwrap_or(grammar);
        }
        let mut counts = HashMap::new();
        for nonterminal in grammar.nonterminals.iter_mut() {
            let count =
                counts.entry(nonterminal.name.clone()).and_modify(|count| *count += 1).or_insert(1);
            if *count > 1 {
                nonterminal.name += &format!("#{count}");
            }
        }
        "$".clone_into(&mut grammar.terminals[TerminalId::END]);
        Some(grammar.plain())
    }

    /// What each terminal of [`grammar`](Self::grammar) matches, from the end of input on. A
    /// terminal's index is also its kind at run time.
    pub fn terminals(&self) -> Vec<TokenInfo> {
        self.checked.as_ref().map_or(Vec::new(), |it| describe(it, it.definition.tokens.iter()))
    }

    /// What each skip matches.
    pub fn skips(&self) -> Vec<TokenInfo> {
        self.checked.as_ref().map_or(Vec::new(), |it| describe(it, it.definition.skips.iter()))
    }

    /// The lexer, even if the rules have conflicts. It is `None` for the user's own lexer.
    pub fn lexer_tables(&self) -> Option<LexerTables> {
        let checked = self.checked.as_ref().ok()?;
        Some(LexerTables::new(&checked.definition, checked.lexer.as_ref()?))
    }

    /// The tables for trees.
    ///
    /// # Errors
    ///
    /// Gives the diagnostics, if there is an error among them.
    pub fn tree_tables(&self) -> Result<TreeTables, Vec<Diagnostic>> {
        let checked = match &self.checked {
            Ok(checked) if !has_errors(&checked.reports) => checked,
            _ => return Err(self.diagnostics()),
        };
        let (source, definition) = (&checked.source, &checked.definition);
        // Without `#![tree]` there are no enums, and names may share a variant.
        let mut clashes = Vec::new();
        let nodes = NodeKinds::new(source, &mut clashes);
        let tokens = TokenKinds::new(definition, &mut clashes);
        let parser =
            checked.tree_parser(&nodes).map_err(|it| vec![self.located(checked, *it)])?.tables;
        let entries =
            definition.entries.iter().map(|&id| &definition.rules[id]).map(|rule| EntryRule {
                name: rule.name.clone(),
                root: nodes.of_rule(source, rule).index() as u16,
                flattened: source.rules[rule.declaration].attributes.flatten,
            });
        Ok(TreeTables {
            parser,
            lexer: self.lexer_tables(),
            entries: entries.collect(),
            nodes: nodes.variants.iter().map(|it| it.written.clone()).collect(),
            tokens: tokens.of_kind,
        })
    }

    /// The parser's items, unless there are errors. `embed` gets the range of each block of the
    /// user's code, braces included, and gives the tokens that stand for it.
    pub fn generate(
        &mut self,
        mut embed: impl FnMut(Range<usize>) -> TokenStream,
    ) -> Option<TokenStream> {
        self.checked.as_mut().ok()?.emit(&mut |block| embed(block.span().byte_range()))
    }

    /// The syntax errors in the blocks of the user's code. Generating a parser leaves those to
    /// rustc, whose messages are better.
    pub fn faults_in_actions(&self) -> Vec<Diagnostic> {
        let Ok(Checked { source, definition, .. }) = &self.checked else { return Vec::new() };
        let alternatives = definition.rules.iter().flat_map(|it| &it.alternatives);
        let actions = alternatives.filter_map(|it| Some(&it.action.as_ref()?.body));
        let payloads = source.tokens.iter().filter_map(|token| match &token.matcher {
            Matcher::External(matcher) if token.role == TokenRole::Token => {
                Some(&matcher.payload.as_ref()?.1)
            }
            _ => None,
        });
        // The instances of a template share its actions.
        let mut seen = HashSet::new();
        let blocks = payloads.chain(actions).filter(|it| seen.insert(it.span().byte_range()));
        let faults = blocks.filter_map(fault_in_action).map(|error| Diagnostic {
            code: Code::Syntax,
            message: "this is not valid Rust".to_owned(),
            labels: vec![Label { place: error.span().byte_range(), message: error.to_string() }],
            notes: Vec::new(),
            helps: Vec::new(),
        });
        faults.collect()
    }

    fn located(&self, checked: &Checked, report: Report) -> Diagnostic {
        report.map(|place| {
            let (first, last) = checked.locations.spans(place.loc);
            let start = first.byte_range().start;
            let end = last.byte_range().end;
            let range =
                place.inside.map_or(start..end.max(start), |it| start + it.start..start + it.end);
            whole_characters(&self.text, range)
        })
    }
}

/// A range that is cut to the text, and widened to the boundaries of its characters.
pub fn whole_characters(text: &str, range: Range<usize>) -> Range<usize> {
    let is_boundary = |&offset: &usize| text.is_char_boundary(offset);
    let start = (0..=range.start.min(text.len())).rfind(is_boundary).unwrap_or(0);
    start..(range.end.max(start)..text.len()).find(is_boundary).unwrap_or(text.len())
}

fn tokenize(text: &str) -> Result<TokenStream, Diagnostic> {
    let error = |code, place, message: &str, help: &str| Diagnostic {
        code,
        message: message.to_owned(),
        labels: vec![Label { place, message: String::new() }],
        notes: Vec::new(),
        helps: vec![help.to_owned()],
    };
    if text.len() > MAX_TEXT_LEN {
        return Err(error(
            Code::Limit,
            0..0,
            "the grammar is longer than 4 MiB",
            "move the code of long actions into functions",
        ));
    }
    text.parse().map_err(|it: proc_macro2::LexError| {
        let start = whole_characters(text, Span::byte_range(&it.span())).start;
        let first = text[start..].chars().next();
        let (message, help) = match first {
            Some('(' | '[' | '{') => {
                ("this bracket is never closed", "close it, or quote it to match it in the input")
            }
            Some(')' | ']' | '}') => (
                "this bracket matches no open one",
                "remove it, or quote it to match it in the input",
            ),
            Some('"' | 'r') => (
                "this string is never closed, or has an invalid escape",
                "write a pattern as a raw string, `r\"\\d+\"`, or `r#\"…\"#` if it holds a quote",
            ),
            Some('\'') => {
                ("single quotes hold just one character", "write a literal in double quotes")
            }
            Some('/') => ("this comment is never closed", "end it with `*/`"),
            _ => (
                "this is not a token of Rust",
                "a grammar is made of Rust tokens: put other text in a string or a comment",
            ),
        };
        error(Code::Syntax, start..start + first.map_or(0, char::len_utf8), message, help)
    })
}

fn describe<'a>(checked: &Checked, tokens: impl Iterator<Item = &'a Token>) -> Vec<TokenInfo> {
    let mut reported = Vec::new();
    let mut patterns = Patterns::new(&checked.source, &mut reported);
    let described = tokens.map(|token| TokenInfo {
        literal: token.declared.literal.clone(),
        regex: match &token.declared.matcher {
            Matcher::Regex(regex) => patterns
                .filled_in(regex)
                .map(|it| if token.case == Case::Ignored { format!("(?i){it}") } else { it }),
            _ => None,
        },
        extension: checked
            .lexer
            .as_ref()
            .and_then(|it| it.extensions.get(&token.declared.loc))
            .cloned(),
    });
    described.collect()
}
