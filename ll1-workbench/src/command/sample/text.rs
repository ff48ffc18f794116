//! Turns a sentence of a `.ll1` grammar into text.
//!
//! Each terminal gets a random text that its pattern matches. That may go wrong: `NAME NAME` may come
//! out as `if x`, where `if` is a keyword. So the text is tried on the real lexer and parser, and a
//! token that is misread gets another text. If a condition such as `#[adjacent]` refuses a token, it
//! gets another gap.

use anyhow::Result;
use fastrand::Rng;
use ll1_core::TerminalId;
use ll1_core::internal::{IdVec, sees_gaps};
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
    /// If the grammar has conditions on gaps, some skipped text with a line feed.
    line_break: Option<String>,
    tokenizer: Tokenizer,
}

impl Speller {
    pub fn new(loaded: &LoadedGrammar, file: &GrammarFile) -> Result<Self> {
        let tokenizer = Tokenizer::new(loaded, file)?;
        let patterns = file.terminals().iter().map(whole_pattern).collect();
        let skipped = skipped_texts(&file.skips());
        let gap = least_obtrusive(skipped.iter());
        let line_break = sees_gaps(&loaded.analysis.table).then(|| {
            // Random texts of a skip such as `\s+` seldom hold a line feed, so that is tried first.
            let is_skipped = matches!(tokenizer.tokenize("\n").tokens[..], [_]);
            if is_skipped {
                "\n".to_owned()
            } else {
                least_obtrusive(skipped.iter().filter(|it| it.contains('\n')))
            }
        });
        Ok(Self { patterns, gap, line_break, tokenizer })
    }

    /// Gives `None` if it finds no text that the parser reads as this sentence.
    pub fn spell(&self, sentence: &[TerminalId], rng: &mut Rng) -> Option<String> {
        let Self { patterns, gap, line_break, tokenizer } = self;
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
                let Some(offset) = read.error_at else { return Some(text) };
                let at = read.tokens.iter().position(|token| token.span.start == offset)?;
                let other_gap = rng.choice(["", line_break.as_ref()?])?;
                *pieces.get_mut(at)? =
                    piece(at.min(sentence.len().checked_sub(1)?), other_gap, rng)?;
                continue;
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

/// Some random texts of each skip.
fn skipped_texts(skips: &[TokenInfo]) -> Vec<String> {
    let (mut rng, mut texts) = (Rng::with_seed(0), Vec::new());
    for skip in skips.iter().map(whole_pattern) {
        texts.extend((0..SKIP_TRIALS).filter_map(|_| pattern::spell(&skip, &mut rng)));
    }
    texts
}

/// A space if that is among the texts, and nothing if there are none.
fn least_obtrusive<'a>(texts: impl Iterator<Item = &'a String>) -> String {
    let obtrusiveness = |text: &&String| (text.trim().len(), text.contains('\n'), text.len());
    texts.min_by_key(obtrusiveness).cloned().unwrap_or_default()
}
