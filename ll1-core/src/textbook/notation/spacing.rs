//! Tells from the whole file whether its symbols are spaced or run together.

use std::collections::HashSet;

use super::alternatives::{Alternative, Piece};
use super::hyphens::Hyphens;
use super::spelling::{is_epsilon, is_name_char, is_short, is_wordlike};
use super::words::{Item, Role, Vocabulary};
use crate::textbook::Spacing;
use crate::textbook::message::{NoticeKind, Notices};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mode {
    Spaced,
    Glued,
    /// Spaced, but for the words that are plainly run together: `if E then SS'`.
    Mixed,
}

/// A name that the spaced reading takes for one terminal, and the glued one for several symbols.
struct Disputed<'a> {
    name: &'a str,
    glued: Vec<Item<'a>>,
    line: usize,
    among_blanks: bool,
}

impl<'a> Disputed<'a> {
    fn nonterminals(&self) -> impl Iterator<Item = &'a str> {
        self.glued.iter().filter(|it| it.role == Role::Nonterminal).map(|it| it.name)
    }
}

/// What the spaced reading finds in a file.
#[derive(Default)]
struct Evidence<'a> {
    disputed: Vec<Disputed<'a>>,
    /// The names that stand as whole symbols.
    whole: HashSet<&'a str>,
    /// Whether a nonterminal touches another symbol, as in `E+T`.
    touching: bool,
}

pub(crate) fn choose(
    alternatives: &[Alternative<'_>],
    vocabulary: &Vocabulary<'_>,
    chosen: Option<Spacing>,
    notices: &mut Notices,
) -> Mode {
    match chosen {
        Some(Spacing::Spaced) => return Mode::Spaced,
        Some(Spacing::Glued) => return Mode::Glued,
        None => {}
    }
    let evidence = Evidence::gather(alternatives, vocabulary);
    let (mode, doubtful) = if alternatives.iter().any(|alternative| alternative.spaced) {
        evidence.with_blanks()
    } else {
        evidence.without_blanks(vocabulary.nonterminals.iter().all(|name| is_short(name)))
    };
    if let Some(word) = doubtful {
        let kind = if mode == Mode::Spaced { NoticeKind::Spaced } else { NoticeKind::Glued };
        notices.add(word.line, kind(word.name.to_owned()));
    }
    mode
}

impl<'a> Evidence<'a> {
    fn gather(alternatives: &'a [Alternative<'_>], vocabulary: &Vocabulary<'_>) -> Self {
        let mut evidence = Self::default();
        evidence.whole.extend(alternatives.first().map(|it| it.left.text.as_str()));
        for alternative in alternatives {
            for piece in &alternative.pieces {
                let word = match piece {
                    Piece::Word(word) if !is_epsilon(word) => word,
                    Piece::Bracketed(name) | Piece::Styled(name) => {
                        evidence.whole.insert(name);
                        evidence.touching |= alternative.pieces.len() > 1;
                        continue;
                    }
                    Piece::Word(_) | Piece::Quoted(_) => continue,
                };
                let items = vocabulary.spaced(word);
                evidence.touching |= items.len() > 1;
                for Item { name, role } in items {
                    let glued = vocabulary.glued(name);
                    let is_hyphenated = vocabulary.hyphens == Hyphens::JoinNames
                        && name.contains('-')
                        && name.split('-').any(is_wordlike);
                    if role == Role::Terminal
                        && glued.len() > 1
                        && name.contains(is_name_char)
                        && !is_hyphenated
                    {
                        let (line, among_blanks) = (alternative.line, alternative.spaced);
                        evidence.disputed.push(Disputed { name, glued, line, among_blanks });
                    } else {
                        evidence.whole.insert(name);
                    }
                }
            }
        }
        evidence
    }

    /// The mode for a file with blanks between some symbols, and a word that casts doubt on it.
    fn with_blanks(&self) -> (Mode, Option<&Disputed<'a>>) {
        let (fused, others): (Vec<_>, Vec<_>) =
            self.disputed.iter().partition(|it| is_fused(&it.glued));
        let Some(&first_fused) = fused.first() else {
            let spelt_out =
                |word: &&Disputed<'_>| word.glued.iter().all(|it| self.whole.contains(it.name));
            return (Mode::Spaced, others.into_iter().find(spelt_out));
        };
        if !others
            .iter()
            .any(|it| it.among_blanks && it.name.chars().all(is_name_char) || is_wordlike(it.name))
        {
            return (Mode::Glued, Some(first_fused));
        }
        match fused.into_iter().find(|word| self.alone_uses_a_rule(word)) {
            Some(word) => (Mode::Mixed, Some(word)),
            None => (Mode::Spaced, Some(first_fused)),
        }
    }

    /// The same for a file without such blanks.
    fn without_blanks(&self, short_names: bool) -> (Mode, Option<&Disputed<'a>>) {
        let words = || self.disputed.iter();
        let is_glued = |word: &Disputed<'_>| {
            short_names && word.nonterminals().next().is_some()
                || word.nonterminals().count() == word.glued.len()
                || word.nonterminals().any(|name| name.starts_with(char::is_uppercase))
                || self.alone_uses_a_rule(word)
        };
        if words().any(is_glued) || short_names && self.touching {
            return (Mode::Glued, None);
        }
        if !short_names {
            let is_odd =
                |it: &&Disputed<'_>| !is_wordlike(it.name) || it.nonterminals().next().is_some();
            return (Mode::Spaced, words().find(is_odd));
        }
        match words().find(|word| is_wordlike(word.name) || is_short(word.name)) {
            Some(word) => (Mode::Spaced, Some(word)),
            None => (Mode::Glued, words().next()),
        }
    }

    /// Whether some rule is of no use unless words like this one are split.
    fn alone_uses_a_rule(&self, word: &Disputed<'_>) -> bool {
        word.nonterminals().any(|name| !self.whole.contains(name))
    }
}

/// Whether the glued reading of a word is plainly right: `TE'` and `aSb`, but not `ELSE`, `Semi`
/// or `exprs`.
pub(crate) fn is_fused(glued: &[Item<'_>]) -> bool {
    let nonterminals = || glued.iter().filter(|it| it.role == Role::Nonterminal);
    let mut runs = glued.split(|item| item.role != Role::Terminal).filter(|run| !run.is_empty());
    let takes_letters = nonterminals().all(|it| is_short(it.name));
    nonterminals().next().is_some()
        && nonterminals().all(|it| !it.name.starts_with(char::is_lowercase))
        && runs.all(|run| {
            let letters: String = run.iter().map(|item| item.name).collect();
            takes_letters
                && !is_wordlike(&letters)
                && !letters.contains(|c: char| c.is_uppercase() || c == '_')
        })
}
