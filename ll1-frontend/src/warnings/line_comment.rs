//! Warns where a comment without a closer takes more than was meant.
//!
//! | Skip | Input | What is lost |
//! |---|---|---|
//! | `#[^!].*` | `#⏎a b` | the next line, since `[^!]` also matches a line feed |
//! | `#[^;]*;?` | `#a b;` | the token `;`, if there is one |
//! | `rem.*` | `remark b` | the name `remark`, and all after it |

use ll1_core::lexing::{DfaState, PatternId};

use super::lexicon::{Lexicon, WORDS};
use crate::definition::shown;
use crate::diagnostic::{Code, Diagnostic};

pub(super) fn find(lexicon: &Lexicon<'_>) -> Vec<Diagnostic> {
    let (mut diagnostics, mut reported) = (Vec::new(), Vec::new());
    let spaced_words = format!(" {WORDS}");
    for (step, state) in lexicon.all.steps() {
        let taker = |text: &str| lexicon.ordinary_winner(lexicon.after(state, text));
        // A state is inside a comment if some pattern goes on from it over words and blanks.
        let pattern = taker(WORDS).or_else(|| taker(&spaced_words));
        let Some(pattern) = pattern.filter(|it| !reported.contains(it)) else { continue };
        let Some(lead) = lexicon.text_of(step) else { break };
        let diagnostic = takes_the_next_line(lexicon, pattern, &lead)
            .or_else(|| takes_its_terminator(lexicon, pattern, &lead))
            .or_else(|| takes_a_longer_word(lexicon, pattern, &lead));
        if let Some(diagnostic) = diagnostic {
            reported.push(pattern);
            diagnostics.push(diagnostic);
        }
    }
    diagnostics
}

/// `lead` is the text that starts the comment, such as `#`.
fn takes_the_next_line(
    lexicon: &Lexicon<'_>,
    pattern: PatternId,
    lead: &str,
) -> Option<Diagnostic> {
    let input = format!("{lead}\n{WORDS}");
    let wins = |text: &str| lexicon.taker(text) == Some(pattern);
    // `#[^!].*` takes `#⏎a b` but not `#⏎a b#⏎a b`, so it passes a line end only by accident. A
    // comment that goes on after each backslash would take both. The third text, with a blank for
    // the second line end, shows that the line end is what stops the match.
    let is_accident =
        wins(&input) && !wins(&input.repeat(2)) && wins(&format!("{input}{lead} {WORDS}"));
    is_accident.then(|| {
        let token = lexicon.token(pattern);
        let name = token.written();
        let message = format!("`{name}` can run over a line end, and take the next line");
        Diagnostic::new(Code::SwallowedToken, token.declared.loc, message)
            .note(format!("the longest match wins, and `{name}` takes all of {}", shown(&input)))
            .help(
                r"`\s` and a negated class also match a line feed: write `[ \t]` for `\s`, and `[^!\n]` for `[^!]`",
            )
    })
}

/// Finds a comment that takes the punctuation that ends it, as `#[^;]*;?` takes a `;`. The same fault
/// with a line end is found in [`super::swallowed`].
fn takes_its_terminator(lexicon: &Lexicon<'_>, skip: PatternId, lead: &str) -> Option<Diagnostic> {
    let is_skipped = |state| lexicon.ordinary_winner(state) == Some(skip) && lexicon.is_skip(skip);
    let comment = format!("{lead}{WORDS}");
    let inside = lexicon.after(DfaState::START, &comment);
    if !is_skipped(inside) || !lexicon.spend(lexicon.alphabet.len()) {
        return None;
    }
    let mut marks = lexicon.alphabet.iter().filter(|it| it.0.is_ascii_punctuation());
    marks.find_map(|&mark| {
        let pattern = lexicon.winner(lexicon.next(DfaState::START, mark))?;
        let (token, end) = (lexicon.token(pattern), lexicon.next(inside, mark));
        let is_terminator = lexicon.terminal(pattern).is_some() && token.declared.literal.is_some();
        // A comment in brackets, whose closer may be missing, is meant to take that closer.
        let is_closer = ")]}>".contains(mark.0) || lead.contains(mark.0);
        let ends_the_comment = is_skipped(end) && !is_skipped(lexicon.after(end, "a"));
        (is_terminator && !is_closer && ends_the_comment).then(|| {
            let (name, skip) = (token.written(), lexicon.token(skip));
            let input = shown(&format!("{comment}{}", mark.0));
            Diagnostic::new(
                Code::SwallowedToken,
                token.declared.loc,
                format!("`{name}` is lost after a comment"),
            )
            .and(skip.declared.loc, "this skip takes it")
            .note(format!("the longest match wins, and `{}` takes all of {input}", skip.written()))
            .help(format!(
                "take what `{name}` matches out of the skip, so that it stops before that"
            ))
        })
    })
}

fn takes_a_longer_word(lexicon: &Lexicon<'_>, skip: PatternId, lead: &str) -> Option<Diagnostic> {
    let word = format!("{lead}a");
    let input = format!("{word} b");
    let is_keyword = lead.chars().count() > 1 && lead.chars().all(char::is_alphabetic);
    let is_taken = lexicon.taker(&input) == Some(skip);
    if !(is_keyword && is_taken && lexicon.is_skip(skip)) {
        return None;
    }
    let mut rivals = lexicon.matches(lexicon.after(DfaState::START, &word)).iter();
    let name = lexicon.token(*rivals.find(|&&it| !lexicon.is_skip(it))?).written();
    let skip = lexicon.token(skip);
    let diagnostic = Diagnostic::new(
        Code::SplitWord,
        skip.declared.loc,
        format!("`{lead}` opens a comment inside a word"),
    )
    .note(format!(
        "`{}` takes all of {}, though `{name}` matches `{word}`",
        skip.written(),
        shown(&input)
    ))
    .help(format!("require a blank after the word, as in `r\"{lead}([ \\t].*)?\"`"));
    Some(diagnostic)
}
