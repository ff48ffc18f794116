//! Turns the pieces of each alternative into symbols, and takes out ε and the end marker.

use std::collections::HashSet;
use std::ops::Range;

use super::alternatives::{Alternative, Piece};
use super::asides::Asides;
use super::hyphens::Chain;
use super::spacing::{Mode, is_fused};
use super::spelling::{
    is_epsilon, is_name_char, is_word_for_empty, is_wordlike, is_yacc_word_for_empty,
};
use super::words::{Item, Role, Vocabulary};
use crate::textbook::Options;
use crate::textbook::message::{Doubt, NoticeKind, Notices};
use crate::textbook::reading::BracketId;

pub(crate) struct Production<'a> {
    /// The written rule that it is in.
    pub left: &'a str,
    /// The bracket of EBNF that it defines, if it does not define the rule itself.
    pub bracket: Option<BracketId>,
    pub right: Vec<Item<'a>>,
    pub line: usize,
    pub left_span: Range<usize>,
    pub span: Range<usize>,
}

pub(crate) fn resolve<'a>(
    alternatives: &'a [Alternative<'a>],
    vocabulary: &Vocabulary<'_>,
    mode: Mode,
    asides: &Asides,
    options: &Options,
    notices: &mut Notices,
) -> Vec<Production<'a>> {
    let resolve = |alternative: &'a Alternative<'a>| {
        let (line, asides) =
            (alternative.line, asides.overlap(&alternative.span).then_some(asides));
        let mut resolver = Resolver { vocabulary, mode, asides, options, notices, line };
        let right = resolver.right_side(&alternative.pieces);
        let Alternative { left, line, span, .. } = alternative;
        let (left_span, span) = (left.span.clone(), span.clone());
        Production { left: &left.text, bracket: None, right, line: *line, left_span, span }
    };
    alternatives.iter().map(resolve).collect()
}

struct Resolver<'r> {
    vocabulary: &'r Vocabulary<'r>,
    mode: Mode,
    /// The text's asides, if one reaches into this alternative.
    asides: Option<&'r Asides>,
    options: &'r Options,
    notices: &'r mut Notices,
    line: usize,
}

impl Resolver<'_> {
    fn note(&mut self, kind: fn(String) -> NoticeKind, text: &str) {
        // `A -> ε # empty` already has a doubt about its comment. More notes about `empty`, or about
        // the ε having symbols beside it, would only repeat that doubt.
        if !self.asides.is_some_and(|it| it.have_word(text) || is_epsilon(text)) {
            self.notices.add(self.line, kind(text.to_owned()));
        }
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
            is_yacc_word_for_empty(it) && !self.vocabulary.nonterminals.contains(it)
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
            if is_word_for_empty(name) && self.options.epsilon.is_none() {
                self.note(NoticeKind::MaybeEpsilon, name);
            } else if name.len() > 1 && name.chars().all(|c| c.is_ascii_uppercase() || c == '_') {
                // JavaCC and its handouts write tokens as `<IDENTIFIER>`.
                let is_token = !self.vocabulary.brackets_names;
                let doubt = if is_token { Doubt::None } else { Doubt::Slip };
                self.notices.add_with(self.line, NoticeKind::NoRule(name.to_owned()), doubt);
            } else {
                self.note(NoticeKind::NoRule, name);
            }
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
            Mode::Spaced => self.spaced(word),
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
                self.spaced(word).into_iter().flat_map(split).collect()
            }
        }
    }

    fn spaced<'a>(&mut self, word: &'a str) -> Vec<Item<'a>> {
        let items = self.vocabulary.spaced(word);
        for (range, chain) in self.vocabulary.hyphens.chains(&items) {
            if chain == Chain::Doubtful {
                let name: String = items[range].iter().map(|item| item.name).collect();
                self.note(NoticeKind::Hyphenated, &name);
            }
        }
        items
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

/// Drops the end marker from the ends of the start rule, and names the end of input.
pub(crate) fn take_end_marker(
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
        if is_start && production.bracket.is_none() && production.right.len() > 1 {
            production.right.pop_if(|last| last.is(marker));
        }
    }
    end_marker_name(productions, options, notices)
}

/// A name for the end of input that no terminal has.
pub(crate) fn end_marker_name(
    productions: &[Production<'_>],
    options: &Options,
    notices: &mut Notices,
) -> String {
    let marker = options.end_marker.as_deref().unwrap_or("$");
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
