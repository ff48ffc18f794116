//! Warns where a comment without a closer takes more than was meant.
//!
//! | Skip | Input | What is lost |
//! |---|---|---|
//! | `#[^!].*` | `#⏎a b` | the next line, since `[^!]` also matches a line feed |
//! | `#[^;]*;?` | `#a b;` | the token `;`, if there is one |
//! | `rem.*` | `remark b` | the name `remark`, and all after it |
//!
//! A pattern counts as a comment if it can go on over words and blanks. Its *lead* is the text
//! before those words, such as `#`.

use ll1_core::lexing::{DfaState, PatternId};

use super::lexicon::{Lexicon, WORDS};
use super::swallowed::Loss;
use crate::definition::shown;
use crate::diagnostic::{Code, Diagnostic};

/// The pattern that goes on from a state over words, with or without a blank before them.
pub(super) fn suspects(lexicon: &Lexicon<'_>, state: DfaState) -> Vec<PatternId> {
    let taker = |from| lexicon.ordinary_winner(lexicon.after(from, WORDS));
    Vec::from_iter(taker(state).or_else(|| taker(lexicon.after(state, " "))))
}

pub(super) fn check(lexicon: &Lexicon<'_>, pattern: PatternId, lead: &str) -> Option<Diagnostic> {
    takes_the_next_line(lexicon, pattern, lead)
        .or_else(|| takes_its_terminator(lexicon, pattern, lead))
        .or_else(|| takes_a_longer_word(lexicon, pattern, lead))
}

fn takes_the_next_line(
    lexicon: &Lexicon<'_>,
    comment: PatternId,
    lead: &str,
) -> Option<Diagnostic> {
    let input = format!("{lead}\n{WORDS}");
    let wins = |text: &str| lexicon.taker(text) == Some(comment);
    // `#[^!].*` takes `#⏎a b` but not `#⏎a b#⏎a b`, so it passes a line end only by accident. A
    // comment that goes on after each backslash would take both. The third text, with a blank for
    // the second line end, shows that the line end is what stops the match.
    let is_accident =
        wins(&input) && !wins(&input.repeat(2)) && wins(&format!("{input}{lead} {WORDS}"));
    is_accident.then(|| {
        let (name, loc) = lexicon.name_and_loc(comment);
        let message = format!("`{name}` can run over a line end, and take the next line");
        let help = "`\\s` and a negated class also match a line feed: write `[ \\t]` for `\\s`, and \
                    `[^!\\n]` for `[^!]`";
        Diagnostic::new(Code::SwallowedToken, loc, message)
            .note(format!("the longest match wins, and `{name}` takes all of {}", shown(&input)))
            .help(help)
    })
}

/// Finds a comment that takes the punctuation that ends it, as `#[^;]*;?` takes a `;`. The same
/// mistake with a line end is found in [`super::swallowed`].
fn takes_its_terminator(lexicon: &Lexicon<'_>, skip: PatternId, lead: &str) -> Option<Diagnostic> {
    let is_skipped = |state| lexicon.ordinary_winner(state) == Some(skip) && lexicon.is_skip(skip);
    let inside = lexicon.state_of(&format!("{lead}{WORDS}"));
    if !is_skipped(inside) || !lexicon.spend(lexicon.alphabet.len()) {
        return None;
    }
    let mut marks = lexicon.alphabet.iter().filter(|(char, _)| char.is_ascii_punctuation());
    marks.find_map(|&mark @ (char, _)| {
        let token = lexicon.winner(lexicon.next(DfaState::START, mark))?;
        let is_terminator = !lexicon.is_skip(token) && lexicon.literal(token).is_some();
        // A comment in brackets, whose closer may be missing, is meant to take that closer.
        let is_closer = ")]}>".contains(char) || lead.contains(char);
        let end = lexicon.next(inside, mark);
        let ends_the_comment = is_skipped(end) && !is_skipped(lexicon.after(end, "a"));
        (is_terminator && !is_closer && ends_the_comment).then(|| {
            let loss = Loss { skip, text: format!("{lead}{WORDS}{char}") };
            loss.warning(
                lexicon,
                token,
                "is lost after a comment",
                ", so that it stops before that",
            )
        })
    })
}

fn takes_a_longer_word(lexicon: &Lexicon<'_>, skip: PatternId, lead: &str) -> Option<Diagnostic> {
    let (word, input) = (format!("{lead}a"), format!("{lead}{WORDS}"));
    let is_keyword = lead.chars().count() > 1 && lead.chars().all(char::is_alphabetic);
    if !is_keyword || !lexicon.is_skip(skip) || lexicon.taker(&input) != Some(skip) {
        return None;
    }
    let rival =
        lexicon.matches(lexicon.state_of(&word)).iter().find(|&&it| !lexicon.is_skip(it))?;
    let (rival, input) = (lexicon.tokens[*rival].written(), shown(&input));
    let (name, loc) = lexicon.name_and_loc(skip);
    let message = format!("`{lead}` opens a comment inside a word");
    let diagnostic = Diagnostic::new(Code::SplitWord, loc, message)
        .note(format!("`{name}` takes all of {input}, though `{rival}` matches `{word}`"))
        .help(format!("require a blank after the word, as in `r\"{lead}([ \\t].*)?\"`"));
    Some(diagnostic)
}
