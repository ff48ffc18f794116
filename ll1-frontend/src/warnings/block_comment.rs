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

use ll1_core::lexing::PatternId;

use super::lexicon::{Lexicon, WORDS};
use super::openers::advice_to_leave_out;
use crate::definition::shown;
use crate::diagnostic::{Code, Diagnostic};

/// An opener and a closer together have at most this many bytes. It keeps the trials cheap.
const MAX_MARKS_LEN: usize = 40;

/// A skip or a token that holds any words between two marks.
struct Block {
    pattern: PatternId,
    opener: String,
    closer: String,
}

pub(super) fn find(lexicon: &Lexicon<'_>) -> Vec<Diagnostic> {
    let (mut diagnostics, mut reported) = (Vec::new(), Vec::new());
    for (step, state) in lexicon.all.steps() {
        for &pattern in lexicon.matches(state) {
            let declared = &lexicon.token(pattern).declared;
            if (declared.literal.is_none() || lexicon.closer(pattern).is_some())
                && !declared.attributes.verbatim
                && !reported.contains(&pattern)
                && let Some(text) = lexicon.text_of(step)
                && let Some(block) = Block::with_marks(lexicon, pattern, text)
                && let Some(diagnostic) = block.overrun(lexicon)
            {
                reported.push(pattern);
                diagnostics.push(diagnostic);
            }
        }
    }
    diagnostics
}

impl Block {
    /// Finds a pattern's opener and closer from a short `text` that it matches, such as `/**/`. The
    /// pattern of an `#[until]` token matches just the opener, and its closer is declared.
    fn with_marks(lexicon: &Lexicon<'_>, pattern: PatternId, text: String) -> Option<Self> {
        if lexicon.extension(pattern).is_some() {
            let closer = lexicon.closer(pattern)?.to_owned();
            return Some(Self { pattern, opener: text, closer });
        }
        // What starts with a word, such as `\w+\(.*\)`, is a phrase and not a comment.
        let is_phrase = text.starts_with(|it: char| it.is_alphanumeric() || it == '_');
        if is_phrase || text.len() > MAX_MARKS_LEN || !lexicon.spend(text.len() * text.len()) {
            return None;
        }
        let matches = |text: &str| lexicon.is_match(pattern, text);
        let mut cuts = text.char_indices().skip(1).map(|(at, _)| text.split_at(at));
        // A skip that repeats may match `/**///`, which is a block and then a line comment. Only a
        // text that ends at its first match is one block.
        if cuts.clone().any(|(start, _)| matches(start)) {
            return None;
        }
        let (opener, closer) = cuts.find(|(opener, closer)| {
            matches(&format!("{opener}{WORDS}{closer}")) && !matches(&format!("{opener}{WORDS}"))
        })?;
        Some(Self { pattern, opener: opener.to_owned(), closer: closer.to_owned() })
    }

    fn overrun(&self, lexicon: &Lexicon<'_>) -> Option<Diagnostic> {
        let Self { pattern, opener, closer } = self;
        let empty = format!("{opener}{closer}");
        if !lexicon.spend(10 * empty.len()) {
            return None;
        }

        let with_a_word = format!("{empty} a");
        if let Some(other) = lexicon.taker(&with_a_word) {
            // `openers` already warns of this for an `#[until]` token. And if neither pattern is a
            // skip, the text still reaches the parser, as the field `"" a` of a CSV file does.
            let is_trap = lexicon.extension(*pattern).is_none()
                && other != *pattern
                && (lexicon.is_skip(*pattern) || lexicon.is_skip(other));
            return is_trap.then(|| self.report_taken(lexicon, other, &with_a_word));
        }

        // A token such as `\[.*\]`, for the heading of a section, may be meant to run on.
        if !lexicon.is_skip(*pattern) {
            return None;
        }
        // Many patterns miss a closer that follows its own first character, as in `/***/`.
        let crowded = format!("{}{closer}", closer.chars().next()?);
        let ends_once = |inside: &&&str| inside.find(closer) == Some(inside.len() - closer.len());
        [closer.as_str(), &crowded].iter().filter(ends_once).find_map(|inside| {
            let first = format!("{opener}{inside}");
            [empty.clone(), format!("{opener} b {closer}")].iter().find_map(|second| {
                let input = format!("{first} a {second}");
                Some(self.report_run_on(lexicon, lexicon.taker(&input)?, &first, &input))
            })
        })
    }

    fn report_taken(&self, lexicon: &Lexicon<'_>, other: PatternId, input: &str) -> Diagnostic {
        let (token, other) = (lexicon.token(self.pattern), lexicon.token(other));
        let (name, other_name) = (token.written(), other.written());
        let message = format!("`{other_name}` takes `{name}` and what follows it");
        Diagnostic::new(Code::StolenOpener, token.declared.loc, message)
            .and(other.declared.loc, "this is the longer match")
            .note(format!(
                "in {}, `{other_name}` takes it all, and the `a` after the closer is lost",
                shown(input)
            ))
            .help(advice_to_leave_out(&other_name, &self.opener))
    }

    /// `input` holds two comments, and `first` is the first of them.
    fn report_run_on(
        &self,
        lexicon: &Lexicon<'_>,
        other: PatternId,
        first: &str,
        input: &str,
    ) -> Diagnostic {
        let (token, taker) = (lexicon.token(self.pattern), lexicon.token(other));
        let (name, other_name) = (token.written(), taker.written());
        let diagnostic = if other == self.pattern {
            let message = format!("`{name}` can run past its closer");
            Diagnostic::new(Code::OverlappingCloser, token.declared.loc, message).help(format!(
                "to stop at the first closer, write this comment as `#[until({:?})] skip {:?};`",
                self.closer, self.opener
            ))
        } else {
            let message = format!("`{other_name}` can run past the closer of `{name}`");
            Diagnostic::new(Code::OverlappingCloser, taker.declared.loc, message)
                .and(token.declared.loc, "this is the token that is meant")
                .help(advice_to_leave_out(&other_name, first))
        };
        diagnostic.note(format!(
            "the longest match wins, so `{other_name}` takes all of {}, and the `a` is lost",
            shown(input)
        ))
    }
}
