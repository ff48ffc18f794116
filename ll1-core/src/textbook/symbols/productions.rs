//! Turns the pieces of each alternative into symbols, and takes out ε and the end marker.
//!
//! ```text
//! S -> (A) $             S -> ( A )
//! A -> a <A> | eps       A -> a A | ε
//! ```

use super::alternatives::{Alternative, Piece};
use super::doubts;
use super::hyphens::Chain;
use super::spacing::{self, Mode, is_clearly_glued};
use super::vocabulary::Vocabulary;
use crate::textbook::asides::Asides;
use crate::textbook::rules::Outline;
use crate::textbook::spelling::{
    is_epsilon, is_name_char, is_word_for_empty, is_wordlike, is_yacc_word_for_empty,
};
use crate::textbook::{Brackets, Doubt, Item, NoticeKind, Production, Reading, Role, reading};

/// Operators of two characters, which the glued reading takes apart.
const OPERATORS: [&str; 10] = [":=", "<=", ">=", "==", "!=", "&&", "||", "**", "->", ".."];

/// Gives one production for each alternative.
pub(crate) fn productions<'a>(
    outline: &Outline<'_>,
    alternatives: &'a [Alternative<'a>],
    asides: &Asides<'_>,
) -> Vec<Production<'a>> {
    let vocabulary = &Vocabulary::new(outline, alternatives);
    let mode = spacing::choose(outline, alternatives, vocabulary);
    let productions = alternatives.iter().map(|Alternative { left, pieces, span, .. }| {
        let (line, asides) =
            (outline.input.line_at(span.start), asides.overlap(span).then_some(asides));
        let right = Resolver { outline, vocabulary, mode, asides, line }.right_side(pieces);
        Production::new(&left.text, &left.span, right, span.clone())
    });
    productions.collect()
}

/// Drops the end marker from the start rule, raises the doubts about the whole grammar, and builds
/// it.
pub(crate) fn finish(
    outline: &Outline<'_>,
    mut productions: Vec<Production<'_>>,
    brackets: &Brackets,
    asides: &Asides<'_>,
) -> Reading {
    let (input, start, top) = (outline.input, outline.start(), productions[0].left);
    let marker = Item { name: input.end_marker(), role: Role::Terminal };
    // An unused `S' -> S $` on top loses its marker too, even if `S` is the chosen start symbol.
    let is_augmented = productions.iter().flat_map(|it| &it.right).all(|item| item.name != top);
    for Production { left, bracket, right, .. } in &mut productions {
        let is_start = *left == start || is_augmented && *left == top;
        if is_start && bracket.is_none() && right.len() > 1 {
            right.pop_if(|last| *last == marker);
        }
    }
    let end_marker = reading::end_marker_name(input, &productions);
    doubts::raise(outline, &productions, asides);
    reading::build(input, &productions, brackets, start, &end_marker)
}

/// Resolves the pieces of one alternative.
struct Resolver<'r> {
    outline: &'r Outline<'r>,
    vocabulary: &'r Vocabulary,
    mode: Mode,
    /// The text's asides, if one overlaps this alternative.
    asides: Option<&'r Asides<'r>>,
    line: usize,
}

impl Resolver<'_> {
    fn add_notice(&self, kind: fn(String) -> NoticeKind, text: &str) {
        // `A -> ε # empty` already has a doubt about its comment. Notices about `empty`, or about
        // the ε having symbols beside it, would only repeat that doubt.
        if !self.asides.is_some_and(|asides| asides.words.contains(text) || is_epsilon(text)) {
            self.outline.input.add_notice(self.line, kind(text.to_owned()));
        }
    }

    fn is_epsilon(&self, name: &str) -> bool {
        (is_epsilon(name) || self.outline.input.options.epsilon.as_deref() == Some(name))
            && !self.outline.names.contains(name)
            && self.vocabulary.whole(name).role == Role::Terminal
    }

    /// Whether the whole alternative is a spelling of ε, or the `/* empty */` of yacc.
    fn is_empty(&self, pieces: &[Piece]) -> bool {
        let text: Option<String> = pieces.iter().map(Piece::word).collect();
        let comment = text.as_deref().and_then(|text| text.strip_prefix("/*")?.strip_suffix("*/"));
        // A grammar that describes comments may have a rule called `empty`.
        comment.is_some_and(|it| is_yacc_word_for_empty(it) && !self.outline.names.contains(it))
            || matches!(pieces, [Piece::Word(name) | Piece::Whole(name) | Piece::Bracketed(name)]
if self.is_epsilon(name))
    }

    fn right_side<'a>(&self, pieces: &'a [Piece]) -> Vec<Item<'a>> {
        let mut right = Vec::new();
        if self.is_empty(pieces) {
            return right;
        }
        for piece in pieces {
            match piece {
                Piece::Quoted(name) if name.is_empty() => {}
                Piece::Quoted(name) => right.push(Item { name, role: Role::Literal }),
                Piece::Bracketed(name) => right.push(Item { name, role: self.bracketed(name) }),
                Piece::Word(word) if !is_epsilon(word) => right.extend(self.word(word)),
                Piece::Word(name) | Piece::Whole(name) => right.push(self.vocabulary.whole(name)),
            }
        }
        right.retain(|item| {
            if item.role != Role::Terminal || !self.is_epsilon(item.name) {
                return true;
            }
            // Beside other symbols, `λ` is that of the lambda calculus, and a chosen `e` is a
            // letter.
            let is_kept = item.name == "λ" || !is_epsilon(item.name);
            let kind = if is_kept { NoticeKind::MaybeEpsilon } else { NoticeKind::EpsilonDropped };
            self.add_notice(kind, item.name);
            is_kept
        });
        right
    }

    /// The role of a name in angle brackets.
    fn bracketed(&self, name: &str) -> Role {
        let Outline { input, names, bracketed_names, .. } = self.outline;
        if names.contains(name) {
            if bracketed_names.is_empty() {
                self.add_notice(NoticeKind::Bracketed, name);
            }
            return Role::Nonterminal;
        }
        if is_word_for_empty(name) && input.options.epsilon.is_none() {
            self.add_notice(NoticeKind::MaybeEpsilon, name);
        } else if name.len() > 1 && name.chars().all(|c| c.is_ascii_uppercase() || c == '_') {
            // JavaCC writes tokens as `<IDENTIFIER>`, and its rules without brackets.
            let doubt = if bracketed_names.is_empty() { Doubt::None } else { Doubt::Typo };
            input.add_doubt(self.line, NoticeKind::NoRule(name.to_owned()), doubt);
        } else {
            self.add_notice(NoticeKind::NoRule, name);
        }
        Role::Literal
    }

    fn word<'a>(&self, word: &'a str) -> Vec<Item<'a>> {
        if self.mode == Mode::Glued {
            return self.glued(word);
        }
        let items = self.vocabulary.spaced(word);
        for chain in self.vocabulary.hyphens.chains(&items, Chain::Doubtful) {
            self.add_notice(NoticeKind::Hyphenated, &Item::concat(&items[chain]));
        }
        let split = |item: Item<'a>| match self.vocabulary.glued(item.name) {
            glued if is_clearly_glued(&glued) => glued,
            _ => vec![item],
        };
        if self.mode == Mode::Mixed { items.into_iter().flat_map(split).collect() } else { items }
    }

    /// Splits a glued word, with a notice for each keyword or operator that falls apart.
    fn glued<'a>(&self, word: &'a str) -> Vec<Item<'a>> {
        let items = self.vocabulary.glued(word);
        let is_letter =
            |it: &Item<'_>| it.role != Role::Nonterminal && it.name.starts_with(is_name_char);
        for letters in items.split(|item| !is_letter(item)) {
            let unknown = letters.iter().filter(|item| item.role == Role::Terminal);
            if unknown.count() > 1 && is_wordlike(&Item::concat(letters)) {
                self.add_notice(NoticeKind::Split, &Item::concat(letters));
            }
        }
        for pair in items.windows(2).map(Item::concat).filter(|it| OPERATORS.contains(&it.as_str()))
        {
            self.add_notice(NoticeKind::Split, &pair);
        }
        items
    }
}
