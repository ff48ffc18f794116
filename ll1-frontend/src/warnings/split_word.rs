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
//! For each keyword and each letter, the search asks three things. Does no ordinary token match the
//! keyword and that letter? Does some token for words start with the letter? And can that token
//! follow the keyword, at a place where no longer contextual token is expected?
//!
//! Some splits are meant, and get no warning:
//!
//! - any split, in a grammar that skips nothing;
//! - one between letters of different case, as in `ifX`;
//! - one after a digit, as in `i32x`, or before an underscore, unless a contextual token matches
//!   further. `10px` may well be meant to be two tokens.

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

/// A token counts as a token for words if it can match this many letters.
const WORD_LETTERS: usize = 8;

/// A token that matches words, with its shortest one that starts with a certain letter.
#[derive(Clone)]
struct Word {
    token: PatternId,
    text: String,
}

/// A word that is read as a keyword and a rest.
struct Split {
    pattern: PatternId,
    keyword: String,
    rest: Word,
    /// Where a rule uses the keyword.
    used: Loc,
}

struct Search<'a> {
    syntax: &'a Syntax,
    lexicon: &'a Lexicon<'a>,
    analysis: &'a Analysis,
    expectations: &'a Expectations<'a>,
    /// The words that start with each letter, once they are needed.
    words: HashMap<char, Vec<Word>>,
    budget: usize,
}

pub(super) fn find(
    syntax: &Syntax,
    lexicon: &Lexicon<'_>,
    analysis: &Analysis,
    expectations: &Expectations<'_>,
) -> Option<Diagnostic> {
    if lexicon.definition.skips.is_empty() {
        return None;
    }
    lexicon.renew_budget();
    let mut letters: Vec<_> = lexicon.alphabet.iter().map(|&(char, _)| char).collect();
    letters.retain(|&char| is_cased(char));
    letters.push('_');
    let (words, budget) = (HashMap::new(), BUDGET);
    let mut search = Search { syntax, lexicon, analysis, expectations, words, budget };
    let splits: Vec<_> =
        lexicon.tokens.ids().filter_map(|it| search.split_by(it, &letters)).collect();
    // One fix serves all the keywords, so they get one warning.
    let (Split { keyword, rest: Word { token, text }, used, .. }, others) = splits.split_first()?;
    let message = format!("the keyword `{keyword}` can split a word");
    let mut diagnostic = Diagnostic::new(Code::SplitWord, *used, message).note(format!(
        "`{keyword}{text}` is read as `{keyword}` and then the `{}` `{text}`, since no token \
         that is looked for here matches the whole word",
        lexicon.tokens[*token].written(),
    ));
    if !others.is_empty() {
        let others: Vec<_> = others.iter().map(|split| format!("`{}`", split.keyword)).collect();
        diagnostic = diagnostic.note(format!("the same goes for {}", listed(&others, "and")));
    }
    Some(diagnostic.help(advice(lexicon, &splits)))
}

fn is_cased(char: char) -> bool {
    char.is_lowercase() || char.is_uppercase()
}

/// The text of a token that ends in a fixed word, such as `if` or `i32`.
fn keyword(lexicon: &Lexicon<'_>, pattern: PatternId) -> Option<String> {
    let literal = lexicon.literal(pattern);
    let text = literal.map(str::to_owned).or_else(|| lexicon.shortest_text(pattern))?;
    let (at, last) = text.char_indices().next_back()?;
    let stem = text[..at].trim_end_matches(|char: char| last.is_numeric() && char.is_numeric());
    let ends_in_a_word =
        stem.ends_with(is_cased) && (is_cased(last) || (literal.is_some() && last.is_numeric()));
    // A pattern such as `(?i)select` is fixed if no other letter can take the place of its last.
    let is_fixed = || {
        let before_last = lexicon.state_of(&text[..at]);
        let others =
            ('a'..='z').chain('A'..='Z').filter(|other| !other.eq_ignore_ascii_case(&last));
        let mut ends =
            others.map(|other| lexicon.after(before_last, other.encode_utf8(&mut [0; 4])));
        !ends.any(|end| lexicon.matches(end).contains(&pattern))
    };
    (ends_in_a_word && !lexicon.is_opener(pattern) && (literal.is_some() || is_fixed()))
        .then_some(text)
}

impl Search<'_> {
    /// A word that the token of `pattern` splits, where the rest starts with one of the `letters`.
    fn split_by(&mut self, pattern: PatternId, letters: &[char]) -> Option<Split> {
        let lexicon = self.lexicon;
        let (terminal, text) = (lexicon.terminal(pattern)?, keyword(lexicon, pattern)?);
        let mut spellings = vec![text.clone()];
        if lexicon.tokens[pattern].case == Case::Ignored {
            spellings.extend([text.to_lowercase(), text.to_uppercase()]);
        }
        for keyword in spellings {
            let end = lexicon.state_of(&keyword);
            let is_lower = keyword.trim_end_matches(char::is_numeric).ends_with(char::is_lowercase);
            for &letter in letters.iter().filter(|&&it| it == '_' || it.is_lowercase() == is_lower)
            {
                // Most grammars have a token for names, which settles it at once.
                let Some(longer) = self.longer_matches(end, &letter.to_string()) else { continue };
                let is_between_letters = keyword.ends_with(is_cased) && is_cased(letter);
                if !is_between_letters && longer.is_empty() {
                    continue;
                }
                for rest in self.words_from(letter) {
                    let Some(used) = self.exposed_use(terminal, end, &rest) else { continue };
                    let declared = |pattern| lexicon.tokens[pattern].declared.loc;
                    let locs = [used, declared(pattern), declared(rest.token)];
                    if !locs.iter().any(|&loc| self.syntax.allows(Code::SplitWord, loc)) {
                        return Some(Split { pattern, keyword, rest, used });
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
        patterns.map(|&it| lexicon.terminal(it).filter(|_| lexicon.tokens[it].contextual)).collect()
    }

    /// The tokens for words that can start with a letter.
    fn words_from(&mut self, letter: char) -> Vec<Word> {
        if let Some(known) = self.words.get(&letter) {
            return if self.lexicon.spend(known.len()) { known.clone() } else { Vec::new() };
        }
        let lexicon = self.lexicon;
        let start = lexicon.state_of(&letter.to_string());
        let long =
            [letter, 'a'].map(|it| lexicon.after(start, &it.to_string().repeat(WORD_LETTERS - 1)));
        let long_matches = lexicon.matches_in(&lexicon.walk(&long, &lexicon.alphabet));
        let walk = lexicon.walk(&[start], &lexicon.alphabet);
        let mut words = Vec::<Word>::new();
        for token in long_matches {
            if lexicon.literal(token).is_none()
                && lexicon.spend(words.len())
                && words.iter().all(|word| word.token != token)
                && keyword(lexicon, token).is_none()
                && let Some((text, _)) = walk.find(&|it| lexicon.matches(it).contains(&token))
            {
                words.push(Word { token, text: format!("{letter}{text}") });
            }
        }
        self.words.insert(letter, words.clone());
        words
    }

    /// A use of the keyword that `rest` can follow, and where nothing longer is looked for. `end` is
    /// the automaton's state after the keyword.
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

fn advice(lexicon: &Lexicon<'_>, splits: &[Split]) -> String {
    // A longer token would not help `not inside`, where both words are meant.
    if let Some(split) = splits.iter().find(|it| it.keyword.trim().contains(char::is_whitespace)) {
        let words = Vec::from_iter(split.keyword.split_whitespace().map(|it| format!("{it:?}")));
        return format!("make each word a literal of its own: `{}`", words.join(" "));
    }
    let keywords = splits.iter().map(|split| {
        let token = lexicon.tokens[split.pattern];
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
