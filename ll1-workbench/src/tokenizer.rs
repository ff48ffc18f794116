//! Splits text into the tokens of a `.ll1` file, for `trace` and `sample`.
//!
//! It takes the tokens from the parser's tree where it can, since only the parser knows where a
//! contextual token is expected. A grammar with conflicts has no parser, and gets the lexer alone.

use std::ops::Range;

use anyhow::{Context, Result};
use ll1::__private::lex;
use ll1_core::TerminalId;
use ll1_core::internal::Id;
use ll1_format::LexerTables;
use ll1_frontend::file::GrammarFile;

use crate::console::Console;
use crate::interpreter::{Interpreter, NO_LEXER, check_scan_tokens};
use crate::load::LoadedGrammar;

pub struct Token {
    /// `None` for text that is no token.
    pub terminal: Option<TerminalId>,
    pub span: Range<usize>,
}

pub struct Tokenizer {
    lexer: LexerTables,
    /// `None` for a grammar with errors, or a start symbol that is no entry rule.
    interpreter: Option<Interpreter>,
}

pub struct Tokenized {
    /// The tokens that are not skipped, and then the end of input.
    pub tokens: Vec<Token>,
    /// If there is a parser and it found an error, the offset of the first.
    pub error_at: Option<usize>,
}

impl Tokenizer {
    /// Fails if there is no lexer, or if there are contextual tokens but no parser.
    pub fn new(loaded: &LoadedGrammar, file: &GrammarFile) -> Result<Self> {
        let lexer = ll1_backend::file::lexer_tables(file).context(NO_LEXER)?;
        let start = loaded.analysis.grammar.start();
        let is_entry = file.grammar().is_some_and(|whole| whole.starts().contains(&start));
        let uses_parser =
            lexer.contexts.is_some() || is_entry && loaded.diagnostics().error_count() == 0;
        Ok(Self { lexer, interpreter: uses_parser.then(|| Interpreter::new(loaded)).transpose()? })
    }

    /// The tokens of the user's text. Fails if it may need a `#[scan]` function.
    pub fn tokens(&self, input: &str, console: &mut Console<'_>) -> Result<Vec<Token>> {
        let tokens = self.tokenize(input).tokens;
        check_scan_tokens(&self.lexer, tokens.iter().any(|it| it.terminal.is_none()), console)?;
        Ok(tokens)
    }

    /// Takes each `#[scan]` token to be invalid.
    pub fn tokenize(&self, input: &str) -> Tokenized {
        let (mut tokens, invalid) = (Vec::new(), self.lexer.invalid);
        // The kinds of terminals come first, then the kind of invalid text, and then those of skips.
        let mut add = |kind: u16, span: Range<usize>| {
            if kind <= invalid {
                let terminal = (kind < invalid).then(|| TerminalId::from_index(kind.into()));
                tokens.push(Token { terminal, span });
            }
        };
        let tree = self.interpreter.as_ref().map(|interpreter| interpreter.parse(input));
        match &tree {
            Some(tree) => tree.tokens().for_each(|token| add(token.kind().0, token.span())),
            None => lex(&self.lexer, input, |found| add(found.kind, found.start..found.end)),
        }
        tokens.push(Token { terminal: Some(TerminalId::END), span: input.len()..input.len() });
        Tokenized {
            tokens,
            error_at: tree.and_then(|tree| Some(tree.errors().first()?.span().start)),
        }
    }
}
