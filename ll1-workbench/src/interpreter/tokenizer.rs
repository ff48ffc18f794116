//! Splits text into the tokens of a `.ll1` file, even if its rules have conflicts.

use std::ops::Range;

use anyhow::{Context, Result};
use ll1::__private::lex;
use ll1_core::TerminalId;
use ll1_core::internal::Id;
use ll1_format::LexerTables;
use ll1_frontend::file::GrammarFile;

use super::{Interpreter, NO_LEXER, mind_scan_functions};
use crate::console::Console;
use crate::load::LoadedGrammar;
use crate::recorded_trace::Token;

pub enum Tokenizer {
    Parser(Box<Interpreter>),
    /// For a grammar with errors, or a start symbol that is no entry rule.
    Lexer(Box<LexerTables>),
}

pub struct Tokenized {
    /// The tokens that are not skipped, and then the end of input.
    pub tokens: Vec<Token>,
    /// Whether there is a parser, and it found an error.
    pub is_refused: bool,
}

impl Tokenizer {
    pub fn new(subject: &LoadedGrammar, file: &GrammarFile) -> Result<Self> {
        let lexer = ll1_backend::file::lexer_tables(file).context(NO_LEXER)?;
        let start = subject.analysis.grammar.start();
        let is_entry = file.grammar().is_some_and(|whole| whole.starts().contains(&start));
        // Only the parser knows where a contextual token is expected.
        if lexer.contexts.is_some() || is_entry && subject.diagnostics().error_count() == 0 {
            Ok(Self::Parser(Box::new(Interpreter::new(subject)?)))
        } else {
            Ok(Self::Lexer(Box::new(lexer)))
        }
    }

    /// The tokens of the user's text. Fails if it may need a `#[scan]` function.
    pub fn tokens(&self, input: &str, console: &mut Console<'_>) -> Result<Vec<Token>> {
        let tokens = self.tokenize(input).tokens;
        mind_scan_functions(self.lexer(), tokens.iter().any(|it| it.terminal.is_none()), console)?;
        Ok(tokens)
    }

    /// Takes each `#[scan]` token to be invalid.
    pub fn tokenize(&self, input: &str) -> Tokenized {
        let invalid = self.lexer().invalid;
        let mut tokens = Vec::new();
        let mut add = |kind: u16, span: Range<usize>| {
            if kind <= invalid {
                let terminal = (kind < invalid).then(|| TerminalId::from_index(kind.into()));
                tokens.push(Token { terminal, span });
            }
        };
        let is_refused = match self {
            Self::Parser(interpreter) => {
                let tree = interpreter.parser.parse(interpreter.entry, input);
                for token in tree.tokens() {
                    add(token.kind().0, token.span());
                }
                !tree.errors().is_empty()
            }
            Self::Lexer(lexer) => {
                lex(lexer, input, |found| add(found.kind, found.start..found.end));
                false
            }
        };
        tokens.push(Token { terminal: Some(TerminalId::END), span: input.len()..input.len() });
        Tokenized { tokens, is_refused }
    }

    fn lexer(&self) -> &LexerTables {
        match self {
            Self::Parser(interpreter) => &interpreter.parser.lexer,
            Self::Lexer(lexer) => lexer,
        }
    }
}
