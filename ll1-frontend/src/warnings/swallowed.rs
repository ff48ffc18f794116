//! Warns where a skip takes the text of a token.
//!
//! With `token NL = "\n"` and `skip r"\s+"`, a space before a line feed makes the skip the longer
//! match, and `NL` is lost. A skip that takes a line feed on purpose gets no warning: a block
//! comment, or a backslash that joins two lines.

use ll1_core::TerminalSet;
use ll1_core::internal::Expectations;
use ll1_core::lexing::{DfaState, PatternId};

use super::lexicon::Lexicon;
use crate::definition::shown;
use crate::diagnostic::{Code, Diagnostic};

const BLANKS: &str = " \t\n\r";
const LINE_ENDS: [&str; 2] = ["\n", "\r\n"];

/// How many symbols the searches of the rules may look at.
const BUDGET: usize = 1_000_000;

/// A skip, and a shortest text in which it takes a token.
struct Loss {
    skip: PatternId,
    text: String,
}

pub(super) fn find(lexicon: &Lexicon<'_>, expectations: &Expectations<'_>) -> Vec<Diagnostic> {
    let tokens = &lexicon.definition.tokens;
    let verbatim: TerminalSet =
        tokens.ids().filter(|&it| tokens[it].declared.attributes.verbatim).collect();
    let line_end = LINE_ENDS.into_iter().find_map(|text| {
        let winner = lexicon.winner(lexicon.after(DfaState::START, text))?;
        (!lexicon.is_skip(winner)).then_some((winner, text))
    });
    let mut budget = BUDGET;
    let diagnostics = lexicon.patterns().filter_map(|pattern| {
        // A skip that takes an opener has a warning of its own.
        let terminal =
            lexicon.terminal(pattern).filter(|_| lexicon.extension(pattern).is_none())?;
        let loss = line_end_lost_in_a_tie(lexicon, pattern).or_else(|| match line_end {
            Some((token, text)) if token == pattern => lost_line_end(lexicon, text),
            _ => lost_beside_a_blank(lexicon, pattern),
        })?;
        // Nothing is skipped where a verbatim token is expected.
        let mut uses = expectations.uses_of(terminal).iter();
        let meets_skips = verbatim.is_empty()
            || uses.any(|&at| expectations.is_ever_without(at, &verbatim, &mut budget));
        meets_skips.then(|| diagnostic(lexicon, pattern, &loss))
    });
    diagnostics.collect()
}

fn winning_skip(lexicon: &Lexicon<'_>, state: DfaState) -> Option<PatternId> {
    lexicon.winner(state).filter(|&it| lexicon.is_skip(it))
}

/// `skip r"\s"` before `token NL = r"\r?\n"` wins the tie for a line feed, and leaves `NL` only the
/// other line end. A token for any text, such as `[^<]+`, is meant to leave blanks to the skip.
fn line_end_lost_in_a_tie(lexicon: &Lexicon<'_>, pattern: PatternId) -> Option<Loss> {
    let text = LINE_ENDS.into_iter().find(|it| lexicon.is_match(pattern, it))?;
    let skip = winning_skip(lexicon, lexicon.after(DfaState::START, text))?;
    let takes_other_text = ["a", " "].iter().any(|it| lexicon.is_match(pattern, it));
    (!takes_other_text).then(|| Loss { skip, text: text.to_owned() })
}

/// A token that ties with a skip wins alone, but not if the skip can also take a blank beside it.
fn lost_beside_a_blank(lexicon: &Lexicon<'_>, pattern: PatternId) -> Option<Loss> {
    let own = lexicon.shortest_text(pattern)?;
    let mut ties = lexicon.matches(lexicon.after(DfaState::START, &own)).iter();
    ties.find(|&&it| lexicon.is_skip(it))?;
    let texts = BLANKS.chars().flat_map(|blank| [format!("{blank}{own}"), format!("{own}{blank}")]);
    // A doc comment such as `///` takes text of its own, and may leave `//////` to the skip.
    let twice = (!lexicon.is_match(pattern, &format!("{own}a"))).then(|| own.repeat(2));
    texts.chain(twice).find_map(|text| {
        let skip = winning_skip(lexicon, lexicon.after(DfaState::START, &text))?;
        // The same skip must match the token alone. Otherwise `/` would count as lost in `//`, in a
        // grammar that has both line comments and a skip for any stray character.
        lexicon.is_match(skip, &own).then_some(Loss { skip, text })
    })
}

/// The shortest way in which a skip takes a line end: among blanks, or at the end of a comment.
fn lost_line_end(lexicon: &Lexicon<'_>, line_end: &str) -> Option<Loss> {
    let blanks = lexicon.letters(BLANKS);
    let is_skipped = |state| winning_skip(lexicon, state).is_some();
    // After `lead`, the line end and perhaps some blanks, a skip is complete.
    let loss_after = |state, lead: &dyn Fn() -> String| {
        let state = lexicon.after(state, line_end);
        let (trail, end) = lexicon.walk_over(&[state], &blanks, &|_| true).find(&is_skipped)?;
        // A skip that goes on with the next line's words, as after `__END__`, is meant to.
        let takes_words = is_skipped(lexicon.after(end, "a"));
        let skip = winning_skip(lexicon, end).filter(|_| !takes_words)?;
        Some(Loss { skip, text: format!("{}{line_end}{trail}", lead()) })
    };

    let mut losses = Vec::new();
    let leading_blanks = lexicon.walk_over(&[DfaState::START], &blanks, &|_| true);
    // A blank before the line end is the usual way to meet the trap, so it comes first in a tie.
    let mut leads: Vec<_> = leading_blanks.steps().collect();
    let first_blank = leads.len().min(1);
    leads.rotate_left(first_blank);
    losses.extend(
        leads.iter().filter_map(|&(step, at)| loss_after(at, &|| leading_blanks.text(step))),
    );
    for (step, state) in lexicon.all.steps() {
        let lead = || lexicon.all.text(step);
        let after_a_whole_skip = is_skipped(state).then(|| loss_after(state, &lead)).flatten();
        let joins_lines = |loss: &Loss| loss.text.trim_end().ends_with('\\');
        losses.extend(after_a_whole_skip.filter(|loss| !joins_lines(loss)));
        // A line comment can end in a letter, where a mark that joins lines cannot.
        let after_a_letter = loss_after(lexicon.after(state, "a"), &|| lead() + "a");
        losses.extend(after_a_letter.map(|loss| loss_after(state, &lead).unwrap_or(loss)));
    }
    losses.extend(lexicon.patterns().filter(|&it| lexicon.is_skip(it)).filter_map(|skip| {
        let closer =
            lexicon.closer(skip).filter(|it| it.trim().is_empty() && it.contains(line_end))?;
        Some(Loss { skip, text: lexicon.shortest_text(skip)? + closer })
    }));
    losses.into_iter().min_by_key(|loss| loss.text.len())
}

fn diagnostic(lexicon: &Lexicon<'_>, pattern: PatternId, loss: &Loss) -> Diagnostic {
    let (token, skip) = (lexicon.token(pattern), lexicon.token(loss.skip));
    let (name, skip_name) = (token.written(), skip.written());
    let takes_a_line_end = loss.text.contains('\n');
    let is_comment = !loss.text.trim().is_empty();
    let message = match loss.text.as_str() {
        " \n" | "\t\n" => format!("`{name}` is lost where a line ends in a blank"),
        _ if takes_a_line_end && is_comment => format!("`{name}` is lost after a comment"),
        _ => format!("`{name}` can be lost to a skip"),
    };
    let example = match (takes_a_line_end, is_comment) {
        (true, true) => r##", so that it stops before the line end, as `skip r"#[^\r\n]*";` does"##,
        (true, false) => r#", as in `skip r"[ \t]+";`"#,
        (false, _) => "",
    };
    let reason = if lexicon.is_match(pattern, &loss.text) {
        "in a tie the earlier pattern wins"
    } else {
        "the longest match wins"
    };
    Diagnostic::new(Code::SwallowedToken, token.declared.loc, message)
        .and(skip.declared.loc, "this skip takes it")
        .note(format!("{reason}, and `{skip_name}` takes all of {}", shown(&loss.text)))
        .help(format!("take what `{name}` matches out of the skip{example}"))
}
