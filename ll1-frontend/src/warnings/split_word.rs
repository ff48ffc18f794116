//! Warns where a keyword can match the start of a longer word.
//!
//! ```text
//! #[contextual] token HOST = r"[a-z.]+";
//! pub rule command = "connect" HOST;
//! ```
//!
//! Usually a token for names is the longer match in `connection`, and so keeps the word whole. Here
//! the lexer does not look for `HOST` until after the keyword, so it reads `connect` and `ion`.
//!
//! A split between two letters of one case counts, in a grammar that skips something. `10px` and
//! `0xff` may well be meant to be two tokens. So a split after a digit, as in `i32x`, or before an
//! underscore, counts only if some token matches the whole word.

use std::collections::HashMap;

use ll1_core::internal::{Expectations, Occurrence};
use ll1_core::lexing::{Case, DfaState, PatternId};
use ll1_core::{TerminalId, TerminalSet};

use super::lexicon::Lexicon;
use crate::check::Analysis;
use crate::diagnostic::{Code, Diagnostic, listed};
use crate::location::Loc;
use crate::syntax::Syntax;

/// How many symbols the searches of the rules may look at.
const BUDGET: usize = 2_000_000;

/// A token for words can match this many letters. A shorter one splits all long words anyway.
const WORD_LETTERS: usize = 8;

/// A token that matches words, with its shortest one that starts with a certain letter.
#[derive(Clone)]
struct Word {
    token: PatternId,
    text: String,
}

struct Split {
    pattern: PatternId,
    keyword: String,
    rest: Word,
    /// Where the keyword is declared, and where a rule uses it.
    places: [Loc; 2],
}

struct Search<'a> {
    syntax: &'a Syntax,
    lexicon: &'a Lexicon<'a>,
    analysis: &'a Analysis,
    expectations: &'a Expectations<'a>,
    /// The letters that patterns tell apart and that have a case, and the underscore.
    letters: Vec<char>,
    /// The words that start with each letter, once they are needed.
    words: HashMap<char, Vec<Word>>,
    budget: usize,
}

pub(super) fn find(
    syntax: &Syntax,
    lexicon: &Lexicon<'_>,
    analysis: &Analysis,
    expectations: &Expectations<'_>,
) -> Vec<Diagnostic> {
    if lexicon.definition.skips.is_empty() {
        return Vec::new();
    }
    let letters =
        lexicon.alphabet.iter().map(|it| it.0).filter(|&it| is_cased(it)).chain(['_']).collect();
    let mut search = Search {
        syntax,
        lexicon,
        analysis,
        expectations,
        letters,
        words: HashMap::new(),
        budget: BUDGET,
    };
    let splits: Vec<_> = lexicon.patterns().filter_map(|it| search.split_by(it)).collect();
    // One remedy serves all the keywords, so they get one warning.
    splits.first().map(|first| diagnostic(lexicon, first, &splits)).into_iter().collect()
}

fn is_cased(char: char) -> bool {
    char.is_lowercase() || char.is_uppercase()
}

impl Search<'_> {
    /// The text of a token that ends in a fixed word, such as `if` or `i32`.
    fn keyword(&self, pattern: PatternId) -> Option<String> {
        let lexicon = self.lexicon;
        let text = lexicon
            .token(pattern)
            .declared
            .literal
            .clone()
            .or_else(|| lexicon.shortest_text(pattern))?;
        let (at, last) = text.char_indices().next_back()?;
        let stem = text[..at].trim_end_matches(|it: char| last.is_numeric() && it.is_numeric());
        let is_literal = lexicon.token(pattern).declared.literal.is_some();
        if !(is_cased(last) || is_literal && last.is_numeric())
            || !stem.ends_with(is_cased)
            || lexicon.extension(pattern).is_some()
        {
            return None;
        }
        let before_last = lexicon.after(DfaState::START, &text[..at]);
        let others = ('a'..='z').chain('A'..='Z').filter(|it| !it.eq_ignore_ascii_case(&last));
        let mut ends = others.map(|it| lexicon.after(before_last, it.encode_utf8(&mut [0; 4])));
        (is_literal || !ends.any(|end| lexicon.matches(end).contains(&pattern))).then_some(text)
    }

    fn split_by(&mut self, pattern: PatternId) -> Option<Split> {
        let token = self.lexicon.token(pattern);
        let (terminal, text) = (self.lexicon.terminal(pattern)?, self.keyword(pattern)?);
        let mut spellings = vec![text.clone()];
        if token.case == Case::Ignored {
            spellings.extend([text.to_lowercase(), text.to_uppercase()]);
        }
        for keyword in spellings {
            let end = self.lexicon.after(DfaState::START, &keyword);
            let is_lower = keyword.trim_end_matches(char::is_numeric).ends_with(char::is_lowercase);
            let goes_on = |&it: &char| it == '_' || it.is_lowercase() == is_lower;
            for letter in self.letters.clone().into_iter().filter(goes_on) {
                // Most grammars have a token for names, which settles it at once.
                let Some(longer) = self.longer_matches(end, &letter.to_string()) else { continue };
                let is_between_letters = keyword.ends_with(is_cased) && is_cased(letter);
                if !is_between_letters && longer.is_empty() {
                    continue;
                }
                for rest in self.words_from(letter) {
                    if let Some(used) = self.exposed_use(terminal, end, &rest) {
                        let places = [token.declared.loc, used];
                        let declared = self.lexicon.token(rest.token).declared.loc;
                        let is_allowed = |&loc: &Loc| self.syntax.allows(Code::SplitWord, loc);
                        if !is_allowed(&declared) && !places.iter().any(is_allowed) {
                            return Some(Split { pattern, keyword, rest, places });
                        }
                    }
                }
            }
        }
        None
    }

    /// The contextual tokens that would match beyond a keyword if they were expected, when `text`
    /// follows it. `None` if an ordinary token does, and so always keeps the word whole.
    fn longer_matches(&self, keyword_end: DfaState, text: &str) -> Option<TerminalSet> {
        let lexicon = self.lexicon;
        let states = lexicon.along(keyword_end, text);
        let patterns = states.iter().flat_map(|&state| lexicon.matches(state));
        patterns.map(|&it| lexicon.terminal(it).filter(|_| lexicon.token(it).contextual)).collect()
    }

    /// The tokens for words that can start with a letter.
    fn words_from(&mut self, letter: char) -> Vec<Word> {
        if let Some(known) = self.words.get(&letter) {
            return if self.lexicon.spend(known.len()) { known.clone() } else { Vec::new() };
        }
        let lexicon = self.lexicon;
        let start = lexicon.after(DfaState::START, &letter.to_string());
        let long =
            [letter, 'a'].map(|it| lexicon.after(start, &it.to_string().repeat(WORD_LETTERS - 1)));
        let further = lexicon.walk_over(&long, &lexicon.alphabet, &|_| true);
        let walk = lexicon.walk(start);
        let mut words = Vec::<Word>::new();
        for &token in further.steps().flat_map(|(_, state)| lexicon.matches(state)) {
            if lexicon.token(token).declared.literal.is_none()
                && lexicon.spend(words.len())
                && words.iter().all(|it| it.token != token)
                && self.keyword(token).is_none()
                && let Some((text, _)) = walk.find(&|it| lexicon.matches(it).contains(&token))
            {
                words.push(Word { token, text: format!("{letter}{text}") });
            }
        }
        self.words.insert(letter, words.clone());
        words
    }

    /// A use of the keyword that `rest` can follow, and where nothing longer is looked for.
    fn exposed_use(&mut self, keyword: TerminalId, end: DfaState, rest: &Word) -> Option<Loc> {
        let (follower, longer) =
            (self.lexicon.terminal(rest.token)?, self.longer_matches(end, &rest.text)?);
        let is_exposed = |at: &&Occurrence| {
            self.budget = self.budget.saturating_sub(1);
            self.budget > 0
                && self.expectations.after(**at).contains(follower)
                && self.expectations.is_ever_without(**at, &longer, &mut self.budget)
        };
        let at = self.expectations.uses_of(keyword).iter().find(is_exposed)?;
        Some(self.analysis.origin_at(*at)?.loc)
    }
}

fn diagnostic(lexicon: &Lexicon<'_>, first: &Split, all: &[Split]) -> Diagnostic {
    let Split { keyword, rest: Word { token, text }, places: [_, used], .. } = first;
    let mut diagnostic = Diagnostic::new(
        Code::SplitWord,
        *used,
        format!("the keyword `{keyword}` can split a word"),
    );
    diagnostic = diagnostic.note(format!(
        "`{keyword}{text}` is read as `{keyword}` and then the `{}` `{text}`, since no token \
         that is looked for here matches the whole word",
        lexicon.token(*token).written(),
    ));
    let others: Vec<_> = all[1..].iter().map(|it| format!("`{}`", it.keyword)).collect();
    if !others.is_empty() {
        diagnostic = diagnostic.note(format!("the same goes for {}", listed(&others, "and")));
    }
    diagnostic.help(remedy(lexicon, all))
}

fn remedy(lexicon: &Lexicon<'_>, splits: &[Split]) -> String {
    // A longer token would not help `not inside`, where both words are meant.
    if let Some(split) = splits.iter().find(|it| it.keyword.trim().contains(char::is_whitespace)) {
        let words = Vec::from_iter(split.keyword.split_whitespace().map(|it| format!("{it:?}")));
        return format!("make each word a literal of its own: `{}`", words.join(" "));
    }
    let keywords = splits.iter().map(|split| {
        let token = lexicon.token(split.pattern);
        let text = ll1_core::lexing::escape(&split.keyword);
        match (&token.declared.literal, token.case) {
            (None, _) => format!("(?&{})", token.written()),
            (Some(_), Case::Ignored) => format!("(?i:{text})"),
            (Some(_), Case::Exact) => text,
        }
    });
    format!(
        "declare a token that is the longer match there:\n    #[allow(unused)] token LONGER_WORD = \
         r\"({})\\w+\";",
        Vec::from_iter(keywords).join("|"),
    )
}
