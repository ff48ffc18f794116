//! Tells from the whole text whether its symbols are spaced or glued together.
//!
//! Each word is split in both ways. The words on which the two disagree are *disputed*, and they
//! decide:
//!
//! | Text | Disputed | Mode |
//! |---|---|---|
//! | `S -> aSb \| c` | `aSb` | glued, since the word holds a nonterminal |
//! | `S -> if S else S \| c` | `if`, `else` | spaced, since neither holds one |
//! | `S -> if c then ST \| c` and `T -> else S` | `if`, `then`, `ST`, `else` | mixed, since nothing else uses `T` |

use std::collections::HashSet;

use super::alternatives::{Alternative, Piece};
use super::hyphens::Hyphens;
use super::vocabulary::Vocabulary;
use crate::textbook::rules::Outline;
use crate::textbook::spelling::{is_epsilon, is_name_char, is_short, is_wordlike};
use crate::textbook::{Item, NoticeKind, Role, Spacing};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    Spaced,
    Glued,
    /// Spaced, except for the words that are clearly glued.
    Mixed,
}

/// A name that the spaced reading takes for one terminal, and the glued one for several symbols.
struct Disputed<'a> {
    name: &'a str,
    glued: Vec<Item<'a>>,
    alternative: &'a Alternative<'a>,
}

/// What the spaced reading finds in a text.
#[derive(Default)]
struct Evidence<'a> {
    disputed: Vec<Disputed<'a>>,
    /// The names that stand as whole symbols.
    whole: HashSet<&'a str>,
    /// Whether a known name touches another symbol, as in `E+T`.
    has_touching: bool,
}

pub(super) fn choose(
    outline: &Outline<'_>,
    alternatives: &[Alternative<'_>],
    vocabulary: &Vocabulary,
) -> Mode {
    match outline.input.options.spacing {
        Some(Spacing::Spaced) => return Mode::Spaced,
        Some(Spacing::Glued) => return Mode::Glued,
        None => {}
    }
    let evidence = Evidence::gather(alternatives, vocabulary);
    let (mode, doubtful) = if alternatives.iter().any(|alternative| alternative.has_blanks) {
        evidence.with_blanks()
    } else {
        evidence.without_blanks(outline.names.iter().all(|name| is_short(name)))
    };
    if let Some(word) = doubtful {
        let kind = if mode == Mode::Spaced { NoticeKind::Spaced } else { NoticeKind::Glued };
        outline.input.add_notice_at(word.alternative.span.start, kind(word.name.to_owned()));
    }
    mode
}

impl<'a> Evidence<'a> {
    fn gather(alternatives: &'a [Alternative<'_>], vocabulary: &Vocabulary) -> Self {
        let mut evidence = Self::default();
        evidence.whole.extend(alternatives.first().map(|first| first.left.text.as_str()));
        for alternative in alternatives {
            for piece in &alternative.pieces {
                match piece {
                    Piece::Word(word) if !is_epsilon(word) => {
                        evidence.add(word, alternative, vocabulary)
                    }
                    Piece::Bracketed(name) | Piece::Whole(name) => {
                        evidence.whole.insert(name);
                        evidence.has_touching |= alternative.pieces.len() > 1;
                    }
                    Piece::Word(_) | Piece::Quoted(_) => {}
                }
            }
        }
        evidence
    }

    fn add(&mut self, word: &'a str, alternative: &'a Alternative<'a>, vocabulary: &Vocabulary) {
        let items = vocabulary.spaced(word);
        self.has_touching |= items.len() > 1;
        for Item { name, role } in items {
            let glued = vocabulary.glued(name);
            let is_hyphenated = vocabulary.hyphens == Hyphens::JoinNames
                && name.contains('-')
                && name.split('-').any(is_wordlike);
            let is_unknown_name = role == Role::Terminal && name.contains(is_name_char);
            if is_unknown_name && glued.len() > 1 && !is_hyphenated {
                self.disputed.push(Disputed { name, glued, alternative });
            } else {
                self.whole.insert(name);
            }
        }
    }

    /// The mode for a text with blanks between some symbols, and a word that casts doubt on it.
    fn with_blanks(&self) -> (Mode, Option<&Disputed<'a>>) {
        let (glued, others): (Vec<_>, Vec<_>) =
            self.disputed.iter().partition(|word| is_clearly_glued(&word.glued));
        let Some(&first_glued) = glued.first() else {
            // `ab` is doubtful if `a` and `b` are symbols elsewhere.
            let is_known = |item: &Item<'_>| self.whole.contains(item.name);
            return (Mode::Spaced, others.into_iter().find(|word| word.glued.iter().all(is_known)));
        };
        let is_keyword = |word: &Disputed<'_>| {
            word.alternative.has_blanks && word.name.chars().all(is_name_char)
                || is_wordlike(word.name)
        };
        if !others.into_iter().any(is_keyword) {
            return (Mode::Glued, Some(first_glued));
        }
        match glued.into_iter().find(|word| self.hides_only_use(word)) {
            Some(word) => (Mode::Mixed, Some(word)),
            None => (Mode::Spaced, Some(first_glued)),
        }
    }

    /// The same for a text without such blanks. `short_names` says whether every rule's name is one
    /// letter.
    fn without_blanks(&self, short_names: bool) -> (Mode, Option<&Disputed<'a>>) {
        let words = || self.disputed.iter();
        let has_nonterminal = |word: &Disputed<'_>| nonterminals(&word.glued).next().is_some();
        let is_glued = |word: &Disputed<'_>| {
            short_names && has_nonterminal(word)
                || nonterminals(&word.glued).count() == word.glued.len()
                || nonterminals(&word.glued).any(|name| name.starts_with(char::is_uppercase))
                || self.hides_only_use(word)
        };
        if words().any(is_glued) || short_names && self.has_touching {
            return (Mode::Glued, None);
        }
        if !short_names {
            return (Mode::Spaced, words().find(|it| !is_wordlike(it.name) || has_nonterminal(it)));
        }
        match words().find(|word| is_wordlike(word.name) || is_short(word.name)) {
            Some(word) => (Mode::Spaced, Some(word)),
            None => (Mode::Glued, words().next()),
        }
    }

    /// Whether the word holds a nonterminal that would be unused unless words were split.
    fn hides_only_use(&self, word: &Disputed<'_>) -> bool {
        nonterminals(&word.glued).any(|name| !self.whole.contains(name))
    }
}

fn nonterminals<'a>(items: &[Item<'a>]) -> impl Iterator<Item = &'a str> {
    items.iter().filter(|item| item.role == Role::Nonterminal).map(|item| item.name)
}

/// Whether the glued reading of a word is clearly right. It is for `TE'` and `aSb`, but not for
/// `ELSE`, `Semi` or `exprs`.
pub(super) fn is_clearly_glued(glued: &[Item<'_>]) -> bool {
    let rows = glued.split(|item| item.role != Role::Terminal).filter(|row| !row.is_empty());
    let has_short_names = nonterminals(glued).all(is_short);
    let is_like_name =
        |text: &str| is_wordlike(text) || text.contains(|c: char| c.is_uppercase() || c == '_');
    nonterminals(glued).next().is_some()
        && nonterminals(glued).all(|name| !name.starts_with(char::is_lowercase))
        && rows.map(Item::concat).all(|terminals| has_short_names && !is_like_name(&terminals))
}
