//! The traps of `#[until]`, `#[nested]` and `#[scan]`, where only the opener competes for the
//! longest match.

use ll1_core::internal::sorted_set;
use ll1_core::lexing::{DfaState, PatternId};

use super::lexicon::{Letter, Lexicon};
use crate::definition::shown;
use crate::diagnostic::{Code, Diagnostic};

/// A token that goes on for more characters than this after an opener takes any text, where one
/// that stops sooner is a special case that the user meant, such as OCaml's `(*)`.
const MAX_SPECIAL_CASE_LEN: usize = 8;

/// One of the texts that start an `#[until]`, `#[nested]` or `#[scan]` token.
struct Opener {
    pattern: PatternId,
    text: String,
    state: DfaState,
}

/// A shortest opener for each state in which such a token matches. It need not win there, since
/// the token that takes it may be declared first.
fn openers(lexicon: &Lexicon<'_>) -> Vec<Opener> {
    let found = lexicon.all.steps().filter_map(|(step, state)| {
        let is_opener = |&it: &PatternId| {
            lexicon.extension(it).is_some() && !lexicon.token(it).declared.attributes.verbatim
        };
        let pattern = lexicon.matches(state).iter().copied().find(is_opener)?;
        Some(Opener { pattern, text: lexicon.text_of(step)?, state })
    });
    found.collect()
}

/// The first report that `check` gives for each token's openers.
fn once_for_each_token(
    lexicon: &Lexicon<'_>,
    check: fn(&Lexicon<'_>, &Opener) -> Option<Diagnostic>,
) -> Vec<Diagnostic> {
    let (mut diagnostics, mut reported) = (Vec::new(), Vec::new());
    for opener in openers(lexicon) {
        if !reported.contains(&opener.pattern)
            && let Some(diagnostic) = check(lexicon, &opener)
        {
            reported.push(opener.pattern);
            diagnostics.push(diagnostic);
        }
    }
    diagnostics
}

/// Warns where a more general token takes an opener and the text after it.
///
/// With `skip r"--.*"` and `#[until("]]")] skip "--[["`, the line comment is the longer match in
/// `--[[ x ]] b`, and `b` is lost. A token whose every match starts with the opener, as a doc
/// comment starts with `/*`, is meant to win, and gets no warning.
pub(super) fn stolen(lexicon: &Lexicon<'_>) -> Vec<Diagnostic> {
    once_for_each_token(lexicon, |lexicon, opener| {
        let firsts = first_letters(lexicon, opener);
        let is_thief = |state| lexicon.ordinary_winner(state).filter(|&it| it != opener.pattern);
        let far = far_beyond(lexicon, opener.state, &firsts);
        let mut thieves = far.into_iter().filter_map(is_thief).peekable();
        thieves.peek()?;
        let general = general_patterns(lexicon, opener.pattern);
        let thief = thieves.find(|it| general.binary_search(it).is_ok())?;

        let takes = |state| is_thief(state) == Some(thief);
        let bodies = firsts.iter().filter_map(|&first| {
            let (rest, _) = lexicon.walk(lexicon.next(opener.state, first)).find(&takes)?;
            Some(format!("{}{rest}", first.0))
        });
        let body = bodies.min_by_key(String::len)?;
        Some(report_stolen(lexicon, opener, thief, &body))
    })
}

/// The characters with which the text after an opener may start, for this to be a trap.
fn first_letters(lexicon: &Lexicon<'_>, opener: &Opener) -> Vec<Letter> {
    let is_word = |char: char| char.is_alphanumeric() || char == '_';
    let mut letters = lexicon.letters(" ");
    // A `#[scan]` function may only check a token, such as a number, that a longer one should beat.
    if lexicon.closer(opener.pattern).is_some() {
        // `remark` should be a name, even though `rem` opens a comment.
        let is_in_word = opener.text.ends_with(is_word);
        letters.extend(lexicon.alphabet.iter().filter(|it| !(is_in_word && is_word(it.0))));
    }
    letters
}

/// The states that long texts lead to from `state`.
fn far_beyond(lexicon: &Lexicon<'_>, state: DfaState, firsts: &[Letter]) -> Vec<DfaState> {
    let (mut states, mut letters) = (vec![state], firsts);
    for _ in 0..=MAX_SPECIAL_CASE_LEN {
        if !lexicon.spend(states.len() * letters.len()) {
            return Vec::new();
        }
        let next =
            states.iter().flat_map(|&at| letters.iter().map(move |&it| lexicon.next(at, it)));
        states = sorted_set(next.filter(|&it| it != DfaState::DEAD).collect(), |it| it.index());
        letters = &lexicon.alphabet;
    }
    lexicon.walk_over(&states, letters, &|_| true).steps().map(|it| it.1).collect()
}

/// The sorted patterns that match some text other than an opener of `opened` with more after it.
fn general_patterns(lexicon: &Lexicon<'_>, opened: PatternId) -> Vec<PatternId> {
    let is_no_opener = |state| !lexicon.matches(state).contains(&opened);
    let walk = lexicon.walk_over(&[DfaState::START], &lexicon.alphabet, &is_no_opener);
    let patterns = walk.steps().flat_map(|(_, state)| lexicon.matches(state));
    sorted_set(patterns.copied().collect(), |it| it.index())
}

fn report_stolen(
    lexicon: &Lexicon<'_>,
    opener: &Opener,
    thief: PatternId,
    body: &str,
) -> Diagnostic {
    let (token, other) = (lexicon.token(opener.pattern), lexicon.token(thief));
    let (name, other_name, start) = (token.written(), other.written(), &opener.text);
    let closer = lexicon.closer(opener.pattern).unwrap_or_default();
    let takes_all =
        |text| lexicon.ordinary_winner(lexicon.after(opener.state, text)) == Some(thief);
    let note = if !closer.is_empty() && takes_all(&format!("{closer}a")) {
        let input = shown(&format!("{start}{closer}a"));
        format!("in {input}, `{other_name}` takes it all, and the `a` after the closer is lost")
    } else {
        let [input, taken] = [closer, ""].map(|end| shown(&format!("{start}{body}{end}")));
        format!("in {input}, `{other_name}` matches {taken}, so `{name}` never starts")
    };
    let help = match token
        .declared
        .literal
        .as_ref()
        .and_then(|_| line_comment_without(lexicon, start, thief))
    {
        Some(pattern) => format!(
            "leave the opener out of the line comment: write its part of the pattern as `r{pattern}`"
        ),
        None => advice_to_leave_out(&other_name, start),
    };
    Diagnostic::new(
        Code::StolenOpener,
        token.declared.loc,
        format!("`{other_name}` takes the opener of `{name}`"),
    )
    .and(other.declared.loc, "this is the longer match")
    .note(format!("only the opener competes for the longest match: {note}"))
    .help(help)
}

pub(super) fn advice_to_leave_out(token: &str, start: &str) -> String {
    format!("change `{token}` so that it matches nothing that starts with {}", shown(start))
}

/// If the thief is a comment that runs from a part of the opener to the end of the line, a quoted
/// pattern for the same comment that does not match the opener.
///
/// For `--` and the opener `--[[` that is `--([^\[\n].*|\[([^\[\n].*)?)?`.
fn line_comment_without(lexicon: &Lexicon<'_>, opener: &str, thief: PatternId) -> Option<String> {
    let matches = |state| lexicon.matches(state).contains(&thief);
    let states = lexicon.along(DfaState::START, opener);
    let mark_len = 1 + states.iter().position(|&state| matches(state))?;
    let in_line: Vec<_> = lexicon.alphabet.iter().copied().filter(|it| it.0 != '\n').collect();
    let walk = lexicon.walk_over(&states[mark_len - 1..mark_len], &in_line, &|_| true);
    let takes_the_line = walk.steps().all(|(_, state)| {
        let mut next = in_line.iter().filter(|it| it.0 != '\r').map(|&it| lexicon.next(state, it));
        next.all(matches) && !matches(lexicon.after(state, "\n"))
    });
    let escaped = |char: char| {
        let is_special = char.is_ascii_punctuation() && !"<>\"".contains(char);
        format!("{}{char}", if is_special { "\\" } else { "" })
    };
    let (mark, rest) = opener.split_at(opener.char_indices().nth(mark_len)?.0);
    let stops_at_return = !matches(lexicon.after(states[mark_len - 1], "\r"));
    let (ends, any) = if stops_at_return { (r"\r\n", r"[^\r\n]") } else { (r"\n", ".") };
    let tail = rest.chars().rev().map(escaped).fold(None, |inner, char| {
        let goes_on = inner.map_or(String::new(), |inner| format!("|{char}{inner}"));
        Some(format!("([^{char}{ends}]{any}*{goes_on})?"))
    })?;
    let mark: String = mark
        .chars()
        .map(|it| if "-/#;%!".contains(it) { it.to_string() } else { escaped(it) })
        .collect();
    // A letter may stand for both of its cases, which this pattern would not keep.
    let is_plain = opener.chars().all(|it| it != '"' && !it.is_control() && !it.is_alphabetic());
    (takes_the_line && is_plain).then(|| format!("\"{mark}{tail}\""))
}

/// Warns where a longer opener takes a part of the closer of a whole token.
///
/// With the openers `/*` and `/**`, the empty comment `/**/` is read as `/**` and a `/`, and runs
/// on to the next closer.
pub(super) fn overlapping(lexicon: &Lexicon<'_>) -> Vec<Diagnostic> {
    once_for_each_token(lexicon, |lexicon, opener| {
        let closer =
            lexicon.closer(lexicon.winner(opener.state).filter(|&it| it == opener.pattern)?)?;
        let walk = lexicon.walk(opener.state);
        walk.steps().find_map(|(step, state)| {
            let states = lexicon.spend(closer.len()).then(|| lexicon.along(state, closer))?;
            let longest = states.iter().rposition(|&it| lexicon.winner(it).is_some())?;
            let longer = lexicon.winner(states[longest])?;
            let rest = &closer[closer.char_indices().nth(longest + 1)?.0..];
            let inside = walk.text(step) + closer;
            let is_whole = inside.find(closer) == Some(inside.len() - closer.len());
            (is_whole && !rest.contains(lexicon.closer(longer)?))
                .then(|| report_overlap(lexicon, opener, longer, &inside, rest))
        })
    })
}

fn report_overlap(
    lexicon: &Lexicon<'_>,
    opener: &Opener,
    longer: PatternId,
    inside: &str,
    rest: &str,
) -> Diagnostic {
    let (token, other) = (lexicon.token(opener.pattern), lexicon.token(longer));
    let whole = format!("{}{inside}", opener.text);
    let (name, taken) = (other.written(), shown(&whole[..whole.len() - rest.len()]));
    let help = if longer == opener.pattern && other.declared.literal.is_none() {
        format!(
            "let the opener be just {:?}, and tell the cases apart by the token's text",
            opener.text
        )
    } else if lexicon.is_skip(opener.pattern) {
        format!("add `skip {whole:?};`, which is a longer match still")
    } else {
        format!(
            "add the token {whole:?}, which is a longer match still, wherever `{}` may stand",
            token.written()
        )
    };
    let whose = if longer == opener.pattern {
        "its opener".to_owned()
    } else {
        format!("the opener of `{name}`")
    };
    let message = format!("the closer of `{}` can overlap {whose}", token.written());
    Diagnostic::new(Code::OverlappingCloser, other.declared.loc, message)
        .and(token.declared.loc, "this is the token that is meant")
        .note(format!(
            "{} is a whole `{}`, but {taken} is the longer opener, so `{name}` takes all up to the \
             next closer",
            shown(&whole),
            token.written(),
        ))
        .help(help)
}
