//! Splits text into the tokens of a `.ll1` file, even if its rules have conflicts.

use std::ops::Range;

use anyhow::{Context, Result};
use ll1::__private::lex_interpreted;
use ll1::__private::v2::Automaton;
use ll1_core::TerminalId;
use ll1_core::internal::Id;
use ll1_frontend::file::GrammarFile;

use super::{Interpreter, NO_LEXER, loaded, mind_scan_functions};
use crate::console::Console;
use crate::load::LoadedGrammar;
use crate::recorded_trace::Token;

pub enum Tokenizer {
    Parser(Interpreter),
    /// For a grammar with errors, or a start symbol that is no entry rule.
    Lexer(&'static Automaton),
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
            Interpreter::new(subject).map(Self::Parser)
        } else {
            Ok(Self::Lexer(loaded::automaton(lexer)))
        }
    }

    /// The tokens of the user's text. Fails if it may need a `#[scan]` function.
    pub fn tokens(&self, input: &str, console: &mut Console<'_>) -> Result<Vec<Token>> {
        let tokens = self.tokenize(input).tokens;
        mind_scan_functions(
            self.automaton(),
            tokens.iter().any(|it| it.terminal.is_none()),
            console,
        )?;
        Ok(tokens)
    }

    /// Takes each `#[scan]` token to be invalid.
    pub fn tokenize(&self, input: &str) -> Tokenized {
        let invalid = self.automaton().invalid;
        let mut tokens = Vec::new();
        let mut add = |kind: u16, span: Range<usize>| {
            if kind <= invalid {
                let terminal = (kind < invalid).then(|| TerminalId::from_index(kind.into()));
                tokens.push(Token { terminal, span });
            }
        };
        let is_refused = match self {
            Self::Parser(Interpreter { parser, entry, .. }) => {
                let tree = parser.parse(*entry, input);
                for token in tree.tokens() {
                    add(token.kind().0, token.span());
                }
                !tree.errors().is_empty()
            }
            Self::Lexer(automaton) => {
                for it in lex_interpreted(automaton, input) {
                    add(it.kind, it.start..it.end);
                }
                false
            }
        };
        tokens.push(Token { terminal: Some(TerminalId::END), span: input.len()..input.len() });
        Tokenized { tokens, is_refused }
    }

    fn automaton(&self) -> &'static Automaton {
        match self {
            Self::Parser(interpreter) => interpreter.parser.automaton,
            Self::Lexer(automaton) => automaton,
        }
    }
}
