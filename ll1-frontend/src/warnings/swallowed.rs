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

/// A skip, and a text in which it takes a token.
pub(super) struct Loss {
    pub(super) skip: PatternId,
    pub(super) text: String,
}

pub(super) fn find(lexicon: &Lexicon<'_>, expectations: &Expectations<'_>) -> Vec<Diagnostic> {
    lexicon.renew_budget();
    let tokens = &lexicon.definition.tokens;
    let verbatim: TerminalSet =
        tokens.ids().filter(|&it| tokens[it].declared.attributes.verbatim).collect();
    let line_end = LINE_ENDS.into_iter().find_map(|text| {
        let winner = lexicon.winner(lexicon.state_of(text))?;
        (!lexicon.is_skip(winner)).then_some((winner, text))
    });
    let mut budget = BUDGET;
    // A skip that takes an opener has a warning of its own.
    let patterns = lexicon.tokens.ids().filter(|&pattern| !lexicon.is_opener(pattern));
    let diagnostics = patterns.filter_map(|pattern| {
        let terminal = lexicon.terminal(pattern)?;
        let loss = line_end_lost_in_a_tie(lexicon, pattern).or_else(|| match line_end {
            Some((token, text)) if token == pattern => lost_line_end(lexicon, text),
            _ => lost_beside_a_blank(lexicon, pattern),
        })?;
        // Nothing is skipped where a verbatim token is expected.
        let mut uses = expectations.uses_of(terminal).iter();
        let meets_skips = verbatim.is_empty()
            || uses.any(|&at| expectations.is_ever_without(at, &verbatim, &mut budget));
        let (what, example) = wording(&loss.text);
        meets_skips.then(|| loss.warning(lexicon, pattern, what, example))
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
    let skip = winning_skip(lexicon, lexicon.state_of(text))?;
    let takes_other_text = ["a", " "].iter().any(|it| lexicon.is_match(pattern, it));
    (!takes_other_text).then(|| Loss { skip, text: text.to_owned() })
}

/// With `skip r"[ ,]+"`, the token `","` wins the tie when it stands alone. But with a blank beside
/// it, or when it is doubled, the skip is the longer match.
fn lost_beside_a_blank(lexicon: &Lexicon<'_>, pattern: PatternId) -> Option<Loss> {
    let own = lexicon.shortest_text(pattern)?;
    lexicon.matches(lexicon.state_of(&own)).iter().find(|&&it| lexicon.is_skip(it))?;
    let texts = BLANKS.chars().flat_map(|blank| [format!("{blank}{own}"), format!("{own}{blank}")]);
    // A doc comment such as `///` takes text of its own, and may leave `//////` to the skip.
    let twice = (!lexicon.is_match(pattern, &format!("{own}a"))).then(|| own.repeat(2));
    texts.chain(twice).find_map(|text| {
        let skip = winning_skip(lexicon, lexicon.state_of(&text))?;
        // The same skip must match the token alone. Otherwise `/` would count as lost in `//`, in a
        // grammar that has both line comments and a skip for any stray character.
        lexicon.is_match(skip, &own).then_some(Loss { skip, text })
    })
}

/// The shortest text in which a skip takes a line end: among blanks, or at the end of a comment.
fn lost_line_end(lexicon: &Lexicon<'_>, line_end: &str) -> Option<Loss> {
    let blanks = lexicon.characters(BLANKS);
    let is_skipped = |state| winning_skip(lexicon, state).is_some();
    // The loss, if a skip matches the text `lead`, then the line end, and then perhaps some blanks.
    // `state` is the state after `lead`.
    let loss_after = |state, lead: &dyn Fn() -> String| {
        let state = lexicon.after(state, line_end);
        let (trail, end) = lexicon.walk(&[state], &blanks).find(&is_skipped)?;
        // A skip that goes on with the next line's words, as after `__END__`, is meant to.
        let takes_words = is_skipped(lexicon.after(end, "a"));
        let skip = winning_skip(lexicon, end).filter(|_| !takes_words)?;
        Some(Loss { skip, text: format!("{}{line_end}{trail}", lead()) })
    };

    // Among blanks. Of texts with the same length the first is shown, and a blank before the line
    // end is the usual case. So the empty lead goes last.
    let mut losses = Vec::new();
    let leads = lexicon.walk(&[DfaState::START], &blanks);
    for (path, state) in leads.paths().skip(1).chain(leads.paths().take(1)) {
        losses.extend(loss_after(state, &|| leads.text(path)));
    }
    // At the end of a comment, as with `#.*\n?` or `#.*\n`.
    for (path, state) in lexicon.all.paths() {
        let lead = || lexicon.all.text(path);
        let after_a_whole_skip = is_skipped(state).then(|| loss_after(state, &lead)).flatten();
        let joins_lines = |loss: &Loss| loss.text.trim_end().ends_with('\\');
        losses.extend(after_a_whole_skip.filter(|loss| !joins_lines(loss)));
        // A line comment can end in a letter, but a backslash that joins lines cannot. The example
        // leaves that letter out if it can.
        let after_a_letter = loss_after(lexicon.after(state, "a"), &|| lead() + "a");
        losses.extend(after_a_letter.map(|loss| loss_after(state, &lead).unwrap_or(loss)));
    }
    // As the closer of `#[until("\n")]`.
    for skip in lexicon.tokens.ids().filter(|&pattern| lexicon.is_skip(pattern)) {
        let closer = lexicon.closer(skip).unwrap_or_default();
        if closer.trim().is_empty() && closer.contains(line_end) {
            losses
                .extend(lexicon.shortest_text(skip).map(|lead| Loss { skip, text: lead + closer }));
        }
    }
    losses.into_iter().min_by_key(|loss| loss.text.len())
}

/// For a token that is lost in this text, the ends of the message and of the help.
fn wording(text: &str) -> (&'static str, &'static str) {
    let for_blanks = r#", as in `skip r"[ \t]+";`"#;
    match text {
        " \n" | "\t\n" => ("is lost where a line ends in a blank", for_blanks),
        _ if !text.contains('\n') => ("can be lost to a skip", ""),
        _ if text.trim().is_empty() => ("can be lost to a skip", for_blanks),
        _ => (
            "is lost after a comment",
            r##", so that it stops before the line end, as `skip r"#[^\r\n]*";` does"##,
        ),
    }
}

impl Loss {
    /// The warning that the token of `lost` is lost. `what` ends the message, and `how` the help.
    pub(super) fn warning(
        &self,
        lexicon: &Lexicon<'_>,
        lost: PatternId,
        what: &str,
        how: &str,
    ) -> Diagnostic {
        let (name, loc) = lexicon.name_and_loc(lost);
        let (skip_name, skip_loc) = lexicon.name_and_loc(self.skip);
        let is_tie = lexicon.is_match(lost, &self.text);
        let reason =
            if is_tie { "in a tie the earlier pattern wins" } else { "the longest match wins" };
        Diagnostic::new(Code::SwallowedToken, loc, format!("`{name}` {what}"))
            .and(skip_loc, "this skip takes it")
            .note(format!("{reason}, and `{skip_name}` takes all of {}", shown(&self.text)))
            .help(format!("take what `{name}` matches out of the skip{how}"))
    }
}
