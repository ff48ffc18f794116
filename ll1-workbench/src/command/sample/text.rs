//! Turns a sentence of terminals into text. Patterns are filled in at random, and the result is
//! tried on the real lexer and parser, since a name may spell a keyword or run into the next.

use anyhow::Result;
use fastrand::Rng;
use ll1_core::internal::IdVec;
use ll1_core::{Grammar, TerminalId};
use ll1_frontend::file::{TokenExtension, TokenInfo};
use regex_syntax::hir::Hir;

use super::pattern;
use crate::load::{LoadedGrammar, ReaderOutput};
use crate::tokenizer::Tokenizer;

/// How many misread tokens of one sentence are spelt again.
const MAX_REPAIRS: usize = 60;

/// How many texts of each skip are looked at, to find a blank among them.
const SKIP_TRIALS: usize = 16;

pub enum Speller<'a> {
    /// A textbook grammar's terminals are their own text.
    Names {
        grammar: &'a Grammar,
        gap: &'static str,
    },
    Patterns {
        tokens: IdVec<TerminalId, Hir>,
        gap: String,
        tokenizer: Tokenizer,
    },
}

impl<'a> Speller<'a> {
    pub fn new(loaded: &'a LoadedGrammar) -> Result<Self> {
        let grammar = &loaded.analysis.grammar;
        Ok(match &loaded.reader_output {
            ReaderOutput::Textbook(_) => {
                let has_blank = grammar.terminals().any(|id| grammar.name(id).starts_with(' '));
                Self::Names { grammar, gap: if has_blank { "" } else { " " } }
            }
            ReaderOutput::Rust(file) => Self::Patterns {
                tokenizer: Tokenizer::new(loaded, file)?,
                tokens: file.terminals().iter().map(whole_pattern).collect(),
                gap: gap(&file.skips()),
            },
        })
    }

    pub fn spell(&self, sentence: &[TerminalId], rng: &mut Rng) -> Option<String> {
        let (tokens, gap, tokenizer) = match self {
            Self::Patterns { tokens, gap, tokenizer } => (tokens, gap.as_str(), tokenizer),
            Self::Names { grammar, gap } => {
                return Some(
                    sentence.iter().map(|&id| grammar.name(id)).collect::<Vec<_>>().join(gap),
                );
            }
        };
        let word = |at: usize, gap: &str, rng: &mut Rng| {
            let text = pattern::spell(&tokens[sentence[at]], rng)?;
            Some(if at == 0 { text } else { format!("{gap}{text}") })
        };
        let mut words: Vec<_> =
            (0..sentence.len()).map(|at| word(at, gap, rng)).collect::<Option<_>>()?;
        for _ in 0..MAX_REPAIRS {
            let text = words.concat();
            let read = tokenizer.tokenize(&text);
            let found = read.tokens.iter().map(|token| token.terminal);
            let meant = sentence.iter().copied().chain([TerminalId::END]);
            let Some(wrong) = found.zip(meant).position(|(found, meant)| found != Some(meant))
            else {
                return (!read.is_refused).then_some(text);
            };
            // The fault is in that token, or the one before it, or the gap: a verbatim token has none.
            let at = wrong
                .saturating_sub(usize::from(rng.u8(..4) == 0))
                .min(sentence.len().checked_sub(1)?);
            words[at] = word(at, if rng.bool() { gap } else { "" }, rng)?;
        }
        None
    }
}

/// What a token matches, with a word and its closer if it goes on to one.
fn whole_pattern(token: &TokenInfo) -> Hir {
    let start = match (&token.literal, &token.regex) {
        (Some(literal), _) => Hir::literal(literal.as_bytes()),
        (None, Some(regex)) => regex_syntax::parse(regex).unwrap_or_else(|_| Hir::fail()),
        (None, None) => Hir::fail(),
    };
    match &token.extension {
        None => start,
        Some(TokenExtension::Closed { closer, .. }) => {
            Hir::concat(vec![start, Hir::literal(format!("text{closer}").into_bytes())])
        }
        Some(TokenExtension::Scan) => Hir::fail(),
    }
}

/// The least obtrusive text that is skipped: a space if it can be, and nothing if there is none.
fn gap(skips: &[TokenInfo]) -> String {
    let (mut rng, mut texts) = (Rng::with_seed(0), Vec::new());
    for skip in skips.iter().map(whole_pattern) {
        texts.extend((0..SKIP_TRIALS).filter_map(|_| pattern::spell(&skip, &mut rng)));
    }
    let obtrusiveness = |text: &String| (text.trim().len(), text.contains('\n'), text.len());
    texts.into_iter().min_by_key(obtrusiveness).unwrap_or_default()
}
