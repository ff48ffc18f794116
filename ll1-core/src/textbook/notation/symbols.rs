//! Turns the pieces of each alternative into symbols, and takes out ε and the end marker.

use std::collections::HashSet;

use super::Options;
use super::alternatives::{Alternative, Piece};
use super::message::{NoticeKind, Notices};
use super::spacing::{Mode, is_fused};
use super::spelling::{is_epsilon, is_name_char, is_wordlike};
use super::words::{Item, Role, Vocabulary};

pub(super) struct Production<'a> {
    pub left: &'a str,
    pub right: Vec<Item<'a>>,
    pub line: usize,
}

pub(super) fn resolve<'a>(
    alternatives: &'a [Alternative<'a>],
    vocabulary: &Vocabulary<'_>,
    mode: Mode,
    options: &Options,
    notices: &mut Notices,
) -> Vec<Production<'a>> {
    let resolve = |alternative: &'a Alternative<'a>| {
        let mut resolver = Resolver { vocabulary, mode, options, notices, line: alternative.line };
        let right = resolver.right_side(&alternative.pieces);
        Production { left: &alternative.left.text, right, line: alternative.line }
    };
    alternatives.iter().map(resolve).collect()
}

struct Resolver<'r> {
    vocabulary: &'r Vocabulary<'r>,
    mode: Mode,
    options: &'r Options,
    notices: &'r mut Notices,
    line: usize,
}

impl Resolver<'_> {
    fn note(&mut self, kind: fn(String) -> NoticeKind, text: &str) {
        self.notices.add(self.line, kind(text.to_owned()));
    }

    fn is_epsilon(&self, name: &str) -> bool {
        let is_chosen = self.options.epsilon.as_deref() == Some(name);
        (is_chosen || is_epsilon(name))
            && !self.vocabulary.nonterminals.contains(name)
            && self.vocabulary.whole(name).role == Role::Terminal
    }

    /// Whether it is the `/* empty */` of yacc. A grammar of comments may have a rule by that name.
    fn is_comment_for_epsilon(&self, pieces: &[Piece]) -> bool {
        let word =
            |piece: &Piece| if let Piece::Word(it) = piece { Some(it.clone()) } else { None };
        let text: Option<String> = pieces.iter().map(word).collect();
        let inside = text.as_deref().and_then(|it| it.strip_prefix("/*")?.strip_suffix("*/"));
        inside.is_some_and(|it| {
            let means_empty = is_epsilon(it) || ["empty", "nothing"].contains(&&*it.to_lowercase());
            means_empty && !self.vocabulary.nonterminals.contains(it)
        })
    }

    fn right_side<'a>(&mut self, pieces: &'a [Piece]) -> Vec<Item<'a>> {
        if let [Piece::Word(name) | Piece::Styled(name) | Piece::Bracketed(name)] = pieces
            && self.is_epsilon(name)
        {
            return Vec::new();
        }
        if self.is_comment_for_epsilon(pieces) {
            return Vec::new();
        }
        let mut right = Vec::new();
        for piece in pieces {
            match piece {
                Piece::Quoted(name) if name.is_empty() => {}
                Piece::Quoted(name) => right.push(Item { name, role: Role::Literal }),
                Piece::Bracketed(name) => right.push(self.bracketed(name)),
                Piece::Styled(name) => right.push(self.vocabulary.whole(name)),
                Piece::Word(word) => right.extend(self.word(word)),
            }
        }
        right.retain(|item| {
            if item.role != Role::Terminal || !self.is_epsilon(item.name) {
                return true;
            }
            // Beside other symbols, `λ` is the lambda calculus's and `e` is a letter.
            let is_terminal = item.name == "λ" || !is_epsilon(item.name);
            let kind =
                if is_terminal { NoticeKind::MaybeEpsilon } else { NoticeKind::EpsilonDropped };
            self.note(kind, item.name);
            is_terminal
        });
        right
    }

    fn bracketed<'a>(&mut self, name: &'a str) -> Item<'a> {
        if !self.vocabulary.nonterminals.contains(name) {
            self.note(NoticeKind::NoRule, name);
            return Item { name, role: Role::Literal };
        }
        if !self.vocabulary.brackets_names {
            self.note(NoticeKind::Bracketed, name);
        }
        Item { name, role: Role::Nonterminal }
    }

    fn word<'a>(&mut self, word: &'a str) -> Vec<Item<'a>> {
        if is_epsilon(word) {
            return vec![self.vocabulary.whole(word)];
        }
        match self.mode {
            Mode::Spaced => self.vocabulary.spaced(word),
            Mode::Glued => {
                let items = self.vocabulary.glued(word);
                self.note_split_words(&items);
                items
            }
            Mode::Mixed => {
                let split = |item: Item<'a>| match self.vocabulary.glued(item.name) {
                    glued if is_fused(&glued) => glued,
                    _ => vec![item],
                };
                self.vocabulary.spaced(word).into_iter().flat_map(split).collect()
            }
        }
    }

    /// Notes keywords and operators that have fallen apart into their characters.
    fn note_split_words(&mut self, items: &[Item<'_>]) {
        let text = |run: &[Item<'_>]| run.iter().map(|item| item.name).collect::<String>();
        let is_letter =
            |it: &Item<'_>| it.role != Role::Nonterminal && it.name.starts_with(is_name_char);
        for run in items.split(|item| !is_letter(item)).filter(|run| run.len() > 1) {
            let unknown: Vec<_> =
                run.iter().copied().filter(|it| it.role == Role::Terminal).collect();
            if is_wordlike(&text(run)) && unknown.len() > 1 {
                self.note(NoticeKind::Split, &text(run));
            }
        }
        for pair in items.windows(2).map(text) {
            if [":=", "<=", ">=", "==", "!=", "&&", "||", "**", "->", ".."].contains(&pair.as_str())
            {
                self.note(NoticeKind::Split, &pair);
            }
        }
    }
}

/// Drops the end marker from the ends of the start rule, and gives the end of input a name that
/// no terminal has.
pub(super) fn take_end_marker(
    productions: &mut [Production<'_>],
    start: &str,
    options: &Options,
    notices: &mut Notices,
) -> String {
    let marker = options.end_marker.as_deref().unwrap_or("$");
    // `S' -> S $` on top is the start rule even where `S` is chosen.
    let top = productions[0].left;
    let is_augmented = productions.iter().flat_map(|it| &it.right).all(|item| item.name != top);
    for production in productions.iter_mut() {
        let is_start = production.left == start || is_augmented && production.left == top;
        if is_start && production.right.len() > 1 {
            production.right.pop_if(|last| last.is(marker));
        }
    }
    let uses_marker = |it: &&Production<'_>| it.right.iter().any(|item| item.name == marker);
    let Some(clash) = productions.iter().find(uses_marker) else { return marker.to_owned() };
    let taken: HashSet<_> = productions.iter().flat_map(|it| &it.right).map(|it| it.name).collect();
    let mut name = "EOF".to_owned();
    while taken.contains(name.as_str()) {
        name.push('\'');
    }
    notices.add(clash.line, NoticeKind::EndMarkerRenamed(name.clone()));
    name
}
