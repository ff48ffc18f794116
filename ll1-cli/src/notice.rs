//! Tells the user which reading of a textbook grammar was taken, and how to get the other.

use ll1_core::internal::NoticeKind;
use ll1_core::textbook::Notice;

pub fn describe(notice: &Notice) -> String {
    match remedy(&notice.kind) {
        Some(remedy) => format!("{notice}; {remedy}"),
        None => notice.to_string(),
    }
}

fn remedy(kind: &NoticeKind) -> Option<String> {
    use NoticeKind::*;
    let pass = |flag: &str, value: &str| format!("`{flag} {}`", shell_word(value));
    Some(match kind {
        ColonRule(_) => "if it is a heading, start the line with `#`".into(),
        Start(_) => "`--start NAME` chooses another".into(),
        Terminator(_) | EpsilonDropped(_) => "quote it to make it a terminal".into(),
        MaybeTerminator(_) => "remove it if it is only punctuation".into(),
        EmptyFirst => "if ε is not meant, put the first alternative beside the arrow".into(),
        Glued(_) => "`--spaced` keeps each word whole".into(),
        Spaced(_) => "`--glued` splits each word into symbols".into(),
        Split(word) => format!("{} or `--spaced` keeps it whole", pass("--terminals", word)),
        Whole(_) => "put spaces in it, or pass `--glued`, to split it".into(),
        MaybeEpsilon(it) if it == "?" => {
            "if an ε was lost in saving, use UTF-8 as the encoding, or pass `--epsilon '?'`".into()
        }
        MaybeEpsilon(it) => format!("{} makes it ε where it stands alone", pass("--epsilon", it)),
        MaybeSeparator(it) => format!("{} makes it separate alternatives", pass("--or", it)),
        MaybeEndMarker(it) => format!("{} makes it the end", pass("--end-marker", it)),
        EndMarkerRenamed(_) => "`--end-marker NAME` chooses another name".into(),
        MaybeRemark(_) => "a comment needs a line of its own, and a range must be spelt out".into(),
        Unbracketed(_) => "add the brackets if the nonterminal is meant".into(),
        Bracketed(_) => "quote the brackets to make them terminals".into(),
        MaybeEbnf(_) => {
            "write an option or a repeat as a rule of its own, or quote a terminal".into()
        }
        Wrapped(_) => "remove them if they are not part of the language".into(),
        PassedOver(_) | NoRule(_) => return None,
    })
}

/// A value as it must be typed in a shell.
fn shell_word(value: &str) -> String {
    let is_plain = value.chars().all(|c| c.is_alphanumeric() || c == '/');
    if is_plain { value.to_owned() } else { format!("'{value}'") }
}
