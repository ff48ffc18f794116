//! Turns a sentence of a `.ll1` grammar into text.
//!
//! Each terminal gets a random text that its pattern matches. That may go wrong: `NAME NAME` may come
//! out as `if x`, where `if` is a keyword. So the text is tried on the real lexer and parser, and a
//! token that is misread gets another text.

use anyhow::Result;
use fastrand::Rng;
use ll1_core::TerminalId;
use ll1_core::internal::IdVec;
use ll1_frontend::file::{GrammarFile, TokenExtension, TokenInfo};
use regex_syntax::hir::Hir;

use super::pattern;
use crate::load::LoadedGrammar;
use crate::tokenizer::Tokenizer;

/// How many misread tokens of one sentence get another text.
const MAX_RETRIES: usize = 60;

/// How many texts of each skip are looked at, to find a blank among them.
const SKIP_TRIALS: usize = 16;

pub struct Speller {
    patterns: IdVec<TerminalId, Hir>,
    /// The skipped text that goes between two tokens.
    gap: String,
    tokenizer: Tokenizer,
}

impl Speller {
    pub fn new(loaded: &LoadedGrammar, file: &GrammarFile) -> Result<Self> {
        let tokenizer = Tokenizer::new(loaded, file)?;
        let patterns = file.terminals().iter().map(whole_pattern).collect();
        Ok(Self { patterns, gap: gap(&file.skips()), tokenizer })
    }

    /// Gives `None` if it finds no text that the parser reads as this sentence.
    pub fn spell(&self, sentence: &[TerminalId], rng: &mut Rng) -> Option<String> {
        let Self { patterns, gap, tokenizer } = self;
        let piece = |at: usize, gap: &str, rng: &mut Rng| {
            let text = pattern::spell(&patterns[sentence[at]], rng)?;
            Some(if at == 0 { text } else { format!("{gap}{text}") })
        };
        let mut pieces: Vec<_> =
            (0..sentence.len()).map(|at| piece(at, gap, rng)).collect::<Option<_>>()?;
        for _ in 0..MAX_RETRIES {
            let text = pieces.concat();
            let read = tokenizer.tokenize(&text);
            let found = read.tokens.iter().map(|token| token.terminal);
            let meant = sentence.iter().copied().chain([TerminalId::END]);
            let Some(wrong) = found.zip(meant).position(|(found, meant)| found != Some(meant))
            else {
                return (!read.is_refused).then_some(text);
            };
            // The cause may be that token, or less often the one before it. It may also be the gap,
            // which a `#[verbatim]` token must not have.
            let suspect = wrong.saturating_sub(usize::from(rng.u8(..4) == 0));
            let at = suspect.min(sentence.len().checked_sub(1)?);
            pieces[at] = piece(at, if rng.bool() { gap } else { "" }, rng)?;
        }
        None
    }
}

/// What a token matches. A token with `#[until("*/")]` or `#[nested("*/")]` goes on with `text*/`.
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
