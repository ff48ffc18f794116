//! The words of the notes and the caveats, and the flag for each of the reader's settings.

use ll1_core::internal::{NoticeKind, Setting};
use ll1_core::textbook::{Dialect, Notice, Spacing};

use super::other_readings::{OtherReading, Status, setting};
use crate::document::visible;

/// The settings as the arguments of a command line.
pub fn arguments(settings: &[Setting]) -> Vec<String> {
    let flags = settings.iter().map(flag);
    flags.flat_map(|(flag, value)| [flag].into_iter().chain(value)).map(str::to_owned).collect()
}

/// The same as they must be typed in a shell.
pub fn typed(settings: &[Setting]) -> String {
    let shell_word = |word: &String| {
        let is_plain = |c: char| {
            c.is_alphanumeric() || "-/@%+=:,._".contains(c) || c > '¡' && !c.is_whitespace()
        };
        if word.chars().all(is_plain) {
            word.clone()
        } else {
            format!("'{}'", word.replace('\'', r"'\''"))
        }
    };
    visible(&arguments(settings).iter().map(shell_word).collect::<Vec<_>>().join(" "))
}

fn flag(setting: &Setting) -> (&str, Option<&str>) {
    match setting {
        Setting::Dialect(Dialect::Ebnf) => ("--ebnf", None),
        Setting::Dialect(_) => ("--bnf", None),
        Setting::Spacing(Spacing::Glued) => ("--glued", None),
        Setting::Spacing(_) => ("--spaced", None),
        Setting::Arrow(mark) => ("--arrow", Some(mark)),
        Setting::Separator(mark) => ("--or", Some(mark)),
        Setting::Epsilon(mark) => ("--epsilon", Some(mark)),
        Setting::EndMarker(mark) => ("--end-marker", Some(mark)),
        Setting::Start(name) => ("--start", Some(name)),
        Setting::Terminal(name) => ("--terminals", Some(name)),
        Setting::Ignored(prefix) => ("--ignore", Some(prefix)),
    }
}

/// What a setting does, to follow its flag in a sentence.
pub fn meaning(setting: &Setting) -> &'static str {
    match setting {
        Setting::Dialect(Dialect::Ebnf) => "reads the file as EBNF",
        Setting::Dialect(_) => "reads every bracket as a terminal",
        Setting::Spacing(Spacing::Glued) => "splits each word into symbols",
        Setting::Spacing(_) => "keeps each word whole",
        Setting::Arrow(mark) if mark == " " => "takes the first word of each line as its left side",
        Setting::Arrow(_) => "takes that as the arrow",
        Setting::Separator(_) => "makes it separate alternatives",
        Setting::Epsilon(_) => "makes it ε where it stands alone",
        Setting::EndMarker(_) => "makes it the end",
        Setting::Start(_) => "chooses another",
        Setting::Terminal(_) => "keeps it whole",
        Setting::Ignored(_) => "leaves out all such symbols",
    }
}

/// The reading that was taken, and how to get the other. The last of the `settings` gives that.
pub fn describe(kind: &NoticeKind, settings: &[Setting]) -> String {
    let by_flag = settings.last().map(|last| format!("`{}` {}", typed(settings), meaning(last)));
    let remedies: Vec<_> = by_flag.as_deref().into_iter().chain(remedy(kind)).collect();
    let reading = visible(&kind.to_string());
    if remedies.is_empty() { reading } else { format!("{reading}; {}", remedies.join(", and ")) }
}

/// What else the user can do, besides passing the flag that gives the other reading.
fn remedy(kind: &NoticeKind) -> Option<&'static str> {
    use NoticeKind::*;
    Some(match kind {
        ColonRule(_) => "if it is a heading, start the line with `#`",
        OddArrow(_) => "give it the others' arrow, or start the line with `#` if it is no rule",
        LinesAsSequence => "put `|` between alternatives, or a sequence on one line",
        MaybeProse(_) => "if it is a remark, start the line with `#`",
        Terminator(_) | EpsilonDropped(_) | MaybeTerminal(_) => "quote it to make it a terminal",
        MaybeTerminator(_) => "remove it if it is only punctuation",
        EmptyFirst => "if ε is not meant, put the first alternative beside the arrow",
        Split(_) => "`--spaced` keeps every word whole",
        Whole(_) => "spaces in it would split it",
        MaybeEpsilon(it) if it == "?" => "if an ε was lost in saving, use UTF-8 as the encoding",
        EndMarkerRenamed(_) => "`--end-marker NAME` chooses another name",
        MaybeComment(it) if it == "//" => {
            "quote it if that is meant, or give the comment its own line"
        }
        MaybeComment(_) => "a comment starts with `//`",
        MaybeRange(_) => "a range must be spelt out",
        Unbracketed(_) => "add the brackets if the nonterminal is meant",
        Bracketed(_) => "quote the brackets to make them terminals",
        MaybeEbnf(_) => "`--bnf` says that it is not",
        Wrapped(_) => "remove them if they are not part of the language",
        MaybeRule(_) => "give it the others' arrow or a `|`, or start the line with `#`",
        TerminalBrackets(_) => "quote the brackets that are terminals",
        Count(_) => "spell it out with `[ x ]`, `{ x }` or `x+`",
        StrayMark(_) => "quote it if that is meant",
        Exception(_) => "plain rules cannot say that, so list what is allowed",
        CharacterSet(_) => "only a set that lists up to 128 characters is spelt out",
        _ => return None,
    })
}

/// What a verdict assumes, to follow "The grammar is LL(1)".
pub fn premise(Notice { line, kind, .. }: &Notice) -> String {
    use NoticeKind::*;
    visible(&match kind {
        Start(name) => format!("with `{name}` as the start symbol"),
        ColonRule(_) | OddArrow(_) => format!("with line {line} as a rule"),
        MaybeProse(_) => format!("with line {line} as a part of a rule"),
        LinesAsSequence => "with the lines under an arrow as one sequence".to_owned(),
        MaybeRule(_) => format!("without line {line}"),
        EmptyFirst => format!("with ε before the first bar under line {line}"),
        Glued(word) | Split(word) | Hyphenated(word) => format!("with `{word}` as several symbols"),
        Spaced(word) | Whole(word) | CharacterSet(word) => format!("with `{word}` as one terminal"),
        MaybeTerminator(mark) => format!("with the `{mark}` that ends each rule as a terminal"),
        Wrapped(_) => "with the brackets around each right side as terminals".to_owned(),
        MaybeTerminal(it) => format!("with `{it}` as EBNF"),
        TerminalBrackets(it) => format!("with the brackets of `{it}` as terminals"),
        Count(it) => format!("with `{it}` not read as a count"),
        Exception(text) => format!("without the exception `{text}`"),
        MaybeAction(it) if it.starts_with('{') => format!("with `{it}` as symbols"),
        MaybeRange(it) | MaybeEpsilon(it) | MaybeSeparator(it) | MaybeEndMarker(it)
        | MaybeComment(it) | MaybeEbnf(it) | MaybeAction(it) | MaybeArrow(it) => {
            format!("with `{it}` as a terminal")
        }
        _ => format!("as line {line} was read"),
    })
}

/// The verdict on another reading, as a condition and a result. `first` is the status of the
/// reading that was taken.
pub fn contrast(other: &OtherReading, first: Status) -> (String, &'static str) {
    let settings: Vec<_> = other.changes.iter().filter_map(setting).cloned().collect();
    let mut conditions =
        Vec::from_iter((!settings.is_empty()).then(|| format!("with `{}`", typed(&settings))));
    for Notice { line, kind, .. } in other.changes.iter().filter(|it| setting(it).is_none()) {
        conditions.push(match kind {
            NoticeKind::MaybeTerminator(mark) => format!("without the `{mark}`"),
            NoticeKind::MaybeComment(mark) => format!("with `{mark}` as the start of a comment"),
            NoticeKind::MaybeTerminal(mark) => format!("with `{mark}` as a terminal"),
            NoticeKind::TerminalBrackets(it) => format!("with the brackets of `{it}` as EBNF"),
            NoticeKind::Wrapped(_) => "without the brackets".to_owned(),
            NoticeKind::LinesAsSequence => "with each line as an alternative".to_owned(),
            NoticeKind::OddArrow(it) => format!("without the lines that start with `{it}`"),
            NoticeKind::EmptyFirst => "without that ε".to_owned(),
            _ => format!("without line {line}"),
        });
    }
    let result = match other.status {
        None => "it has a mistake, which that run shows.",
        Some(Status::Ll1) if first == Status::Endless => "it is LL(1).",
        Some(Status::Ll1) => "it is.",
        Some(_) if first == Status::Endless => "it is not LL(1).",
        Some(_) => "it is not.",
    };
    (visible(&conditions.join(" and ").replacen("with", "With", 1)), result)
}

/// What a verdict adds about something that the reader had to leave out.
pub fn gap(kind: &NoticeKind) -> (String, &'static str) {
    let condition = match kind {
        NoticeKind::MaybeRule(text) => format!("If `{text}` belongs to the rules,"),
        NoticeKind::Count(_) => "If it is one,".to_owned(),
        NoticeKind::Exception(_) => "With the exception,".to_owned(),
        _ => "With its characters spelt out,".to_owned(),
    };
    (visible(&condition), "the verdict may differ.")
}
