//! Grammars in `.ll1` files. It needs the `file` feature, which makes spans carry positions.
//!
//! [`GrammarFile::read`] never fails: it reads what it can, and the faults are in
//! [`diagnostics`](GrammarFile::diagnostics). From there:
//!
//! - [`grammar`](GrammarFile::grammar) is the plain grammar, for sets, tables and traces;
//! - [`terminals`](GrammarFile::terminals) and [`skips`](GrammarFile::skips) say what tokens match;
//!
//! For a grammar that is already plain, [`diagnose`](crate::diagnose) gives the same diagnostics.
//!
//! Reading a deeply nested type takes megabytes of stack, which `ll1-build` provides.

#![cfg(feature = "file")]

mod edits;
pub mod render;
mod texts;
pub mod written;

use std::collections::{HashMap, HashSet};

use ll1_core::lexing::Case;
use ll1_core::rewrite::{Effort, rewrite};
use ll1_core::{Grammar, TerminalId};
use proc_macro2::{Span, TokenStream};

use self::texts::whole_characters;
pub use self::texts::{FileText, Files};
use crate::checked::CheckedGrammar;
use crate::definition::Token;
use crate::diagnostic::{Code, Diagnostic, FileDiagnostic, Fix, Label};
use crate::lexer::Patterns;
pub use crate::lexer::TokenExtension;
use crate::location::{FileId, FileRange};
use crate::lower::{Purpose, lower};
use crate::syntax::{Matcher, Medium, TokenRole, fault_in_action};

const MAX_TEXT_LEN: usize = 4 << 20;

/// A `.ll1` file that is read and checked.
pub struct GrammarFile {
    text: String,
    /// `Err` if the text is not made of Rust tokens.
    checked: Result<CheckedGrammar, FileDiagnostic>,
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

impl GrammarFile {
    /// Reads and checks a grammar.
    pub fn read(text: &str) -> Self {
        // rustc does the same, so a string over two lines means the same inline and in a file.
        let text = text.strip_prefix('\u{feff}').unwrap_or(text).replace("\r\n", "\n");
        // Where lines end in a carriage return alone, the first comment would take all the rest.
        let text = if text.contains('\n') { text } else { text.replace('\r', "\n") };
        let checked = tokenize(&text).map(|tokens| CheckedGrammar::new(tokens, Medium::File));
        Self { text, checked }
    }

    /// The text that all ranges refer to: without a byte-order mark, and with plain line feeds.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The grammar's files, for looking up a [`FileRange`]. Messages call this one `name`.
    pub fn files<'a>(&'a self, name: &'a str) -> Files<'a> {
        Files::single(name, &self.text)
    }

    /// The errors, then the warnings. The back end may add one about a limit.
    pub fn diagnostics(&self) -> Vec<FileDiagnostic> {
        match &self.checked {
            Ok(checked) => {
                checked.diagnostics.iter().map(|it| self.located(checked, it.clone())).collect()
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
        if checked.diagnostics.iter().any(|it| unreadable.contains(&it.code)) {
            return None;
        }
        checked.definition.entries.first()?;
        let lowered = lower(&checked.syntax, &checked.definition, Purpose::Check);
        let mut grammar = lowered.grammar.pruned();
        if grammar.nonterminals.iter().any(|it| it.productions.is_empty()) {
            return None;
        }
        if grammar.nonterminals.iter().any(|it| it.rewrite) {
            grammar = rewrite(&grammar, Effort::Normal).unwrap_or(grammar);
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

    /// The checked grammar, unless the text is not made of Rust tokens.
    pub fn checked(&self) -> Option<&CheckedGrammar> {
        self.checked.as_ref().ok()
    }

    /// The syntax errors in the blocks of the user's code. Generating a parser leaves those to
    /// rustc, whose messages are better.
    pub fn faults_in_actions(&self) -> Vec<FileDiagnostic> {
        let Ok(CheckedGrammar { syntax, definition, locations, .. }) = &self.checked else {
            return Vec::new();
        };
        let alternatives = definition.rules.iter().flat_map(|it| &it.alternatives);
        let actions = alternatives.filter_map(|it| Some((&it.action.as_ref()?.body, it.loc)));
        let payloads = syntax.tokens.iter().filter_map(|token| match &token.matcher {
            Matcher::External(matcher) if token.role == TokenRole::Token => {
                Some((&matcher.payload.as_ref()?.1, token.loc))
            }
            _ => None,
        });
        // The instances of a template share its actions.
        let mut seen = HashSet::new();
        let blocks = payloads.chain(actions).map(|(block, loc)| (block, locations.file(loc)));
        let blocks = blocks.filter(|(block, file)| seen.insert((*file, block.span().byte_range())));
        let errors = blocks.filter_map(|(block, file)| Some((fault_in_action(block)?, file)));
        let faults = errors.map(|(error, file)| FileDiagnostic {
            code: Code::Syntax,
            message: "this is not valid Rust".to_owned(),
            labels: vec![Label {
                place: FileRange { file, bytes: error.span().byte_range() },
                message: error.to_string(),
            }],
            notes: Vec::new(),
            fixes: Vec::new(),
        });
        faults.collect()
    }

    /// The same diagnostic with its places as bytes of this file.
    pub fn located(&self, checked: &CheckedGrammar, diagnostic: Diagnostic) -> FileDiagnostic {
        edits::locate(diagnostic, &checked.locations, &self.text)
    }
}

fn tokenize(text: &str) -> Result<TokenStream, FileDiagnostic> {
    let error = |code, bytes, message: &str, help: &str| FileDiagnostic {
        code,
        message: message.to_owned(),
        labels: vec![Label {
            place: FileRange { file: FileId::ROOT, bytes },
            message: String::new(),
        }],
        notes: Vec::new(),
        fixes: vec![Fix::advice(help)],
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

fn describe<'a>(
    checked: &CheckedGrammar,
    tokens: impl Iterator<Item = &'a Token>,
) -> Vec<TokenInfo> {
    let mut reported = Vec::new();
    let mut patterns = Patterns::new(&checked.syntax, &mut reported);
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
