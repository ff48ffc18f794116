//! Warns where the longest match runs past the end of a block comment.
//!
//! | Tokens | Input | What takes the `a` |
//! |---|---|---|
//! | `--\[\[[^\]]*\]\]` and `--.*` | `--[[]] a` | the line comment |
//! | `/\*.*\*/` | `/**/ a /**/` | the comment itself, which ends at the last closer |
//! | `/*` until `*/`, and `/\*\*[^*]*\*+/` | `/**/ a /**/` | the doc comment |
//!
//! A pattern does not say what its opener and closer are, so they are found by trial. The shortest
//! match, `/**/`, is cut in two at each place, and words are put into the cut. `/a b**/` is no
//! match, but `/*a b*/` is. So the opener is `/*` and the closer is `*/`.

use ll1_core::lexing::{DfaState, PatternId};

use super::lexicon::{Lexicon, WORDS, closes_at_end, is_word};
use super::openers::{advice_to_leave_out, takes_past_closer};
use crate::definition::shown;
use crate::diagnostic::{Code, Diagnostic};

/// An opener and a closer together have at most this many bytes. It keeps the trials cheap.
const MAX_DELIMITERS_LEN: usize = 40;

/// The patterns that match in a state, and might hold any words between an opener and a closer.
pub(super) fn suspects(lexicon: &Lexicon<'_>, state: DfaState) -> Vec<PatternId> {
    let is_fixed =
        |pattern| lexicon.literal(pattern).is_some() && lexicon.closer(pattern).is_none();
    let matches = lexicon.matches(state).iter().copied();
    matches.filter(|&pattern| !is_fixed(pattern) && !lexicon.is_verbatim(pattern)).collect()
}

/// `text` is a short match of the pattern, such as `/**/`.
pub(super) fn check(lexicon: &Lexicon<'_>, pattern: PatternId, text: &str) -> Option<Diagnostic> {
    let (opener, closer) = delimiters(lexicon, pattern, text)?;
    let empty = format!("{opener}{closer}");
    if !lexicon.spend(10 * empty.len()) {
        return None;
    }
    let input = format!("{empty} a");
    let Some(taker) = lexicon.taker(&input) else {
        return runs_on(lexicon, pattern, opener, closer);
    };
    // `openers.rs` already warns of this for an `#[until]` token. And if neither pattern is a skip,
    // the text still reaches the parser, as the field `"" a` of a CSV file does.
    let is_lost = lexicon.is_skip(pattern) || lexicon.is_skip(taker);
    (is_lost && taker != pattern && !lexicon.is_opener(pattern)).then(|| {
        let (name, loc) = lexicon.name_and_loc(pattern);
        let (taker_name, taker_loc) = lexicon.name_and_loc(taker);
        let message = format!("`{taker_name}` takes `{name}` and what follows it");
        Diagnostic::new(Code::StolenOpener, loc, message)
            .and(taker_loc, "this is the longer match")
            .note(takes_past_closer(&taker_name, &input))
            .help(advice_to_leave_out(&taker_name, opener))
    })
}

/// Finds a pattern's opener and closer from a short `text` that it matches. The pattern of an
/// `#[until]` token matches just the opener, and its closer is declared.
fn delimiters<'a>(
    lexicon: &Lexicon<'a>,
    pattern: PatternId,
    text: &'a str,
) -> Option<(&'a str, &'a str)> {
    if lexicon.is_opener(pattern) {
        return Some((text, lexicon.closer(pattern)?));
    }
    // What starts with a word, such as `\w+\(.*\)`, is a phrase and not a comment.
    if text.starts_with(is_word)
        || text.len() > MAX_DELIMITERS_LEN
        || !lexicon.spend(text.len().pow(2))
    {
        return None;
    }
    let matches = |text: &str| lexicon.is_match(pattern, text);
    let mut cuts = text.char_indices().skip(1).map(|(at, _)| text.split_at(at));
    // A skip that repeats may match `/**///`, which is a block and then a line comment. Only a text
    // that ends at its first match is one block.
    if cuts.clone().any(|(start, _)| matches(start)) {
        return None;
    }
    cuts.find(|(opener, closer)| {
        matches(&format!("{opener}{WORDS}{closer}")) && !matches(&format!("{opener}{WORDS}"))
    })
}

/// Warns if one token takes two comments and the `a` between them.
fn runs_on(
    lexicon: &Lexicon<'_>,
    skip: PatternId,
    opener: &str,
    closer: &str,
) -> Option<Diagnostic> {
    // A token such as `\[.*\]`, for the heading of a section, may be meant to run on.
    if !lexicon.is_skip(skip) {
        return None;
    }
    // Many patterns miss a closer that follows its own first character, as in `/***/`.
    let crowded = format!("{}{closer}", closer.chars().next()?);
    let trials = [(closer, ""), (closer, " b "), (&crowded, ""), (&crowded, " b ")];
    let (taker, first, input) = trials.into_iter().find_map(|(end, second_body)| {
        let first = closes_at_end(end, closer).then(|| format!("{opener}{end}"))?;
        let input = format!("{first} a {opener}{second_body}{closer}");
        Some((lexicon.taker(&input)?, first, shown(&input)))
    })?;

    let (name, loc) = lexicon.name_and_loc(skip);
    let (taker_name, taker_loc) = lexicon.name_and_loc(taker);
    let warning = |message| Diagnostic::new(Code::OverlappingCloser, taker_loc, message);
    let diagnostic = if taker == skip {
        warning(format!("`{name}` can run past its closer")).help(format!(
            "to stop at the first closer, write this comment as `#[until({closer:?})] skip \
             {opener:?};`"
        ))
    } else {
        warning(format!("`{taker_name}` can run past the closer of `{name}`"))
            .and(loc, "this is the token that is meant")
            .help(advice_to_leave_out(&taker_name, &first))
    };
    Some(diagnostic.note(format!(
        "the longest match wins, so `{taker_name}` takes all of {input}, and the `a` is lost"
    )))
}
