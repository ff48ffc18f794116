//! Warns of mistakes with `#[until]`, `#[nested]` and `#[scan]`. Only the opener of such a token
//! competes for the longest match, and the rest of it does not count.
//!
//! | Tokens | Input | What goes wrong |
//! |---|---|---|
//! | `--[[` until `]]`, and `--.*` | `--[[ x ]] b` | The line comment *steals* the opener, and takes `b` too. |
//! | `/*` and `/**`, both until `*/` | `/**/` | The longer opener *overlaps* the closer, so the comment runs on. |

use ll1_core::internal::sorted_set;
use ll1_core::lexing::{DfaState, PatternId};

use super::lexicon::{Character, Lexicon, closes_at_end, is_word};
use crate::definition::shown;
use crate::diagnostic::{Code, Diagnostic};

/// A token that stops within this many characters of an opener is a special case that the user
/// meant, such as OCaml's `(*)`. Only one that can go on for longer steals the opener.
const MAX_SPECIAL_CASE_LEN: usize = 8;

/// The first token whose opener matches in a state. It need not win there, since the token that
/// steals it may be declared first.
pub(super) fn suspects(lexicon: &Lexicon<'_>, state: DfaState) -> Vec<PatternId> {
    let mut matches = lexicon.matches(state).iter().copied();
    Vec::from_iter(matches.find(|&it| lexicon.is_opener(it) && !lexicon.is_verbatim(it)))
}

/// Warns if a more general token, the *thief*, takes this opener of `pattern` and the text after it.
///
/// A token whose every match starts with the opener, as a doc comment starts with `/*`, is meant to
/// win. So a thief must also match some text that does not.
pub(super) fn stolen(
    lexicon: &Lexicon<'_>,
    pattern: PatternId,
    opener: &str,
) -> Option<Diagnostic> {
    let (opened, firsts) = (lexicon.state_of(opener), first_characters(lexicon, pattern, opener));
    let mut rivals = far_winners(lexicon, opened, &firsts);
    rivals.retain(|&rival| rival != pattern);
    if rivals.is_empty() {
        return None;
    }
    let is_opened = |state| lexicon.matches(state).contains(&pattern);
    let without_opener = lexicon.walk_until(&[DfaState::START], &lexicon.alphabet, &is_opened);
    let general = sorted_set(lexicon.matches_in(&without_opener), |pattern| pattern.index());
    let thief = rivals.into_iter().find(|rival| general.binary_search(rival).is_ok())?;

    // For the example, find the shortest text after the opener that the thief takes.
    let bodies = firsts.iter().filter_map(|&first| {
        let walk = lexicon.walk(&[lexicon.next(opened, first)], &lexicon.alphabet);
        let (rest, _) = walk.find(&|state| lexicon.ordinary_winner(state) == Some(thief))?;
        Some(format!("{}{rest}", first.0))
    });
    let body = bodies.min_by_key(String::len)?;

    let ((name, loc), (thief_name, thief_loc)) =
        (lexicon.name_and_loc(pattern), lexicon.name_and_loc(thief));
    let closer = lexicon.closer(pattern).unwrap_or_default();
    let past_closer = format!("{opener}{closer}a");
    let example = if !closer.is_empty() && lexicon.taker(&past_closer) == Some(thief) {
        takes_past_closer(&thief_name, &past_closer)
    } else {
        let [input, taken] = [closer, ""].map(|end| shown(&format!("{opener}{body}{end}")));
        format!("in {input}, `{thief_name}` matches {taken}, so `{name}` never starts")
    };
    let help = match lexicon
        .literal(pattern)
        .and_then(|_| line_comment_without(lexicon, opener, thief))
    {
        Some(regex) => format!(
            "leave the opener out of the line comment: write its part of the pattern as `r{regex}`"
        ),
        None => advice_to_leave_out(&thief_name, opener),
    };
    let message = format!("`{thief_name}` takes the opener of `{name}`");
    let diagnostic = Diagnostic::new(Code::StolenOpener, loc, message)
        .and(thief_loc, "this is the longer match")
        .note(format!("only the opener competes for the longest match: {example}"));
    Some(diagnostic.help(help))
}

/// The characters that a thief may take straight after an opener. If it takes some other, the user
/// probably meant it to.
fn first_characters(lexicon: &Lexicon<'_>, pattern: PatternId, opener: &str) -> Vec<Character> {
    let mut firsts = lexicon.characters(" ");
    // A `#[scan]` function may only check a token, such as a number, that a longer one should beat.
    // So for a token without a closer, only a blank counts.
    if lexicon.closer(pattern).is_some() {
        // `remark` should be a name, even though `rem` opens a comment.
        let is_in_word = opener.ends_with(is_word);
        firsts.extend(lexicon.alphabet.iter().filter(|(char, _)| !(is_in_word && is_word(*char))));
    }
    firsts
}

/// The patterns that win some long text from `state`, which starts with one of `firsts`.
fn far_winners(lexicon: &Lexicon<'_>, state: DfaState, firsts: &[Character]) -> Vec<PatternId> {
    // `states` holds all that texts of exactly the current length lead to.
    let (mut states, mut characters) = (vec![state], firsts);
    for _ in 0..=MAX_SPECIAL_CASE_LEN {
        if !lexicon.spend(states.len() * characters.len()) {
            return Vec::new();
        }
        let mut next = Vec::new();
        for &state in &states {
            next.extend(characters.iter().map(|&character| lexicon.next(state, character)));
        }
        next.retain(|&state| state != DfaState::DEAD);
        (states, characters) = (sorted_set(next, |state| state.index()), &lexicon.alphabet);
    }
    let walk = lexicon.walk(&states, characters);
    walk.paths().filter_map(|(_, state)| lexicon.ordinary_winner(state)).collect()
}

pub(super) fn takes_past_closer(token: &str, input: &str) -> String {
    format!("in {}, `{token}` takes it all, and the `a` after the closer is lost", shown(input))
}

pub(super) fn advice_to_leave_out(token: &str, start: &str) -> String {
    format!("change `{token}` so that it matches nothing that starts with {}", shown(start))
}

/// If the thief is a comment that runs from a part of the opener to the end of the line, a quoted
/// pattern for the same comment that does not match the opener.
///
/// For the *mark* `--` and the opener `--[[`, that is `--([^\[\n].*|\[([^\[\n].*)?)?`.
fn line_comment_without(lexicon: &Lexicon<'_>, opener: &str, thief: PatternId) -> Option<String> {
    let matches = |state| lexicon.matches(state).contains(&thief);
    let mark_len = 1 + lexicon.along(DfaState::START, opener).into_iter().position(matches)?;
    let (mark, rest) = opener.split_at(opener.char_indices().nth(mark_len)?.0);
    let mut in_line = lexicon.alphabet.clone();
    in_line.retain(|&(char, _)| char != '\n');
    let takes_the_line =
        lexicon.walk(&[lexicon.state_of(mark)], &in_line).paths().all(|(_, state)| {
            in_line.iter().all(|&next| next.0 == '\r' || matches(lexicon.next(state, next)))
                && !matches(lexicon.after(state, "\n"))
        });
    // A letter may stand for both of its cases, which the new pattern would not keep.
    if !takes_the_line || opener.contains(|c: char| c == '"' || c.is_control() || c.is_alphabetic())
    {
        return None;
    }
    let escaped = |char: char, except: &str| {
        let is_special = char.is_ascii_punctuation() && !except.contains(char);
        format!("{}{char}", if is_special { "\\" } else { "" })
    };
    let takes_return = lexicon.is_match(thief, &format!("{mark}\r"));
    let (ends, any) = if takes_return { (r"\n", ".") } else { (r"\r\n", r"[^\r\n]") };
    // At each character of the rest, the comment ends, differs from the opener, or goes on like it.
    let mut tail = String::new();
    for char in rest.chars().rev().map(|char| escaped(char, "<>")) {
        let goes_on = if tail.is_empty() { tail } else { format!("|{char}{tail}") };
        tail = format!("([^{char}{ends}]{any}*{goes_on})?");
    }
    let mark: String = mark.chars().map(|char| escaped(char, "<>-/#;%!")).collect();
    Some(format!("\"{mark}{tail}\""))
}

/// Warns if some whole token starts with this opener of `pattern`, but a longer opener matches into
/// its closer. What is left of that closer then closes nothing.
pub(super) fn overlapping(
    lexicon: &Lexicon<'_>,
    pattern: PatternId,
    opener: &str,
) -> Option<Diagnostic> {
    let opened = lexicon.state_of(opener);
    let closer = lexicon.closer(pattern).filter(|_| lexicon.winner(opened) == Some(pattern))?;
    let bodies = lexicon.walk(&[opened], &lexicon.alphabet);
    let (longer, whole, rest) = bodies.paths().find_map(|(body, state)| {
        let states = lexicon.spend(closer.len()).then(|| lexicon.along(state, closer))?;
        let longest = states.iter().rposition(|&state| lexicon.winner(state).is_some())?;
        let longer = lexicon.winner(states[longest])?;
        let rest = &closer[closer.char_indices().nth(longest + 1)?.0..];
        let inside = bodies.text(body) + closer;
        (closes_at_end(&inside, closer) && !rest.contains(lexicon.closer(longer)?))
            .then(|| (longer, format!("{opener}{inside}"), rest))
    })?;

    let ((name, loc), (longer_name, longer_loc)) =
        (lexicon.name_and_loc(pattern), lexicon.name_and_loc(longer));
    let help = if longer == pattern && lexicon.literal(pattern).is_none() {
        format!("let the opener be just {opener:?}, and tell the cases apart by the token's text")
    } else if lexicon.is_skip(pattern) {
        format!("add `skip {whole:?};`, which is a longer match still")
    } else {
        format!(
            "add the token {whole:?}, which is a longer match still, wherever `{name}` may stand"
        )
    };
    let message = if longer == pattern {
        format!("the closer of `{name}` can overlap its opener")
    } else {
        format!("the closer of `{name}` can overlap the opener of `{longer_name}`")
    };
    let [whole, taken] = [&whole, &whole[..whole.len() - rest.len()]].map(shown);
    let diagnostic = Diagnostic::new(Code::OverlappingCloser, longer_loc, message)
        .and(loc, "this is the token that is meant")
        .note(format!(
            "{whole} is a whole `{name}`, but {taken} is the longer opener, so `{longer_name}` \
             takes all up to the next closer"
        ));
    Some(diagnostic.help(help))
}
