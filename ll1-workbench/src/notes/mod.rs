//! Tells the user how a textbook grammar was read, and what another reading would change.
//!
//! Each notice of the reader becomes a note. If another reading has another verdict, the verdict
//! gets a *caveat*. For `S -> A a` and `A -> a A | @`:
//!
//! ```text
//! note      line 2: read `@` as a terminal, not as the empty string ε; `--epsilon @` makes it ε …
//! caveat    The grammar is LL(1) with `@` as a terminal. With `--epsilon @` it is not.
//! ```
//!
//! `other_readings` finds those readings, and `wording` has the sentences.

mod other_readings;
mod wording;

use anyhow::anyhow;
use ll1_core::Grammar;
use ll1_core::internal::{Doubt, Setting, guess_arrow};
use ll1_core::textbook::{self, Dialect, Options, ReadError, Reading};
use other_readings::OtherReading;
pub use other_readings::Status;
use serde::Serialize;
use wording::{arguments, typed};

/// The most other readings that one verdict speaks of.
const MAX_CONTRASTS: usize = 3;

/// One thing to know about the reading. It is also an entry of `"notes"` in JSON.
#[derive(Clone, Serialize)]
pub struct Note {
    pub line: usize,
    pub message: String,
    /// The arguments that give the other reading.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub flags: Vec<String>,
    /// Whether the text may mean something else. `--strict` then refuses it.
    pub doubt: bool,
}

impl std::fmt::Display for Note {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "line {}: {}", self.line, self.message)
    }
}

/// What a verdict must add, because it rests on a doubtful reading.
#[derive(Clone)]
pub struct Caveat {
    /// The first line that the doubt is about.
    pub line: usize,
    /// What was assumed: "with `@` as a terminal".
    pub premise: String,
    /// The verdicts on other readings. Each is a condition and a result, such as
    /// "With `--epsilon @`" and "it is not.".
    pub contrasts: Vec<(String, &'static str)>,
}

/// The notes on a reading, and the caveat if its verdict needs one. `judge` gives the verdict on a
/// reading, or `None` if that cannot be had.
pub fn review(
    text: &str,
    options: &Options,
    reading: &Reading,
    judge: impl Fn(&Grammar) -> Option<Status>,
) -> (Vec<Note>, Option<Caveat>) {
    let others = other_readings::explore(text, options, reading, &judge);
    let mut notes = Vec::new();
    for notice in &reading.notices {
        let is_unfounded = other_readings::is_unfounded(&notice.doubt, &others);
        let settings = match &notice.doubt {
            Doubt::Setting(setting) if !is_unfounded => vec![setting.clone()],
            // The reader is sure enough, but the flag would still change the reading.
            Doubt::None => Vec::from_iter(notice.kind.setting()),
            _ => Vec::new(),
        };
        notes.push(Note {
            line: notice.line,
            message: wording::describe(&notice.kind, &settings),
            flags: arguments(&settings),
            doubt: notice.doubt != Doubt::None && !is_unfounded,
        });
    }
    notes.extend(others.iter().filter_map(follow_up));
    notes.sort_by_key(|note| note.line);
    let has_doubts = notes.iter().any(|note| note.doubt);
    let status = has_doubts.then(|| judge(&reading.grammar)).flatten();
    (notes, status.and_then(|status| caveat(reading, status, &others)))
}

/// The note on a doubt that shows only once other flags are given.
fn follow_up(other: &OtherReading) -> Option<Note> {
    let (last, settings) = (other.changes.last()?, other.settings()?);
    let earlier = &settings[..settings.len() - 1];
    (other.is_follow_up && !other.is_same).then(|| Note {
        line: last.line,
        message: format!("with `{}`: {}", typed(earlier), wording::describe(&last.kind, &settings)),
        flags: arguments(&settings),
        doubt: true,
    })
}

/// `None` if no likely reading changes the `status`, and nothing was left out of the grammar.
fn caveat(reading: &Reading, status: Status, others: &[OtherReading]) -> Option<Caveat> {
    // A reading gets a sentence only if it tells something new. Once the verdict says that `--ebnf`
    // makes the grammar fail, it need not say that `--ebnf --epsilon e` does too.
    let mut told = Vec::<&OtherReading>::new();
    for other in others.iter().filter(|other| other.is_likely(status)) {
        let nearest = told.iter().rfind(|it| other.extends(it));
        let is_news = match nearest {
            Some(nearest) => other.is_follow_up && other.status != nearest.status,
            None => other.status != Some(status),
        };
        if is_news && told.len() < MAX_CONTRASTS {
            told.push(other);
        }
    }
    let gap = reading.notices.iter().find(|notice| notice.doubt == Doubt::Incomplete);
    let changes = told.first().into_iter().flat_map(|other| &other.changes);
    let assumed = changes.filter(|it| reading.notices.contains(it));
    let assumed: Vec<_> = assumed.chain(gap).collect();
    let mut contrasts: Vec<_> = told.iter().map(|it| wording::contrast(it, status)).collect();
    contrasts.extend(gap.map(|gap| wording::gap(&gap.kind)));
    Some(Caveat {
        line: assumed.first()?.line,
        premise: assumed.iter().map(|it| wording::premise(it)).collect::<Vec<_>>().join(" and "),
        contrasts,
    })
}

/// The error for a text that cannot be read, with the flags that would make it readable.
pub fn unreadable(text: &str, options: &Options, error: &ReadError) -> anyhow::Error {
    let dialect = match error {
        ReadError::UnpairedBracket(..) => Some(Dialect::Bnf),
        ReadError::NoArrow(..) if options.dialect.is_none() => Some(Dialect::Ebnf),
        _ => None,
    };
    let arrow = (options.arrow.is_none() && options.dialect != Some(Dialect::Yacc))
        .then(|| guess_arrow(text))
        .flatten();
    let candidates = dialect.map(Setting::Dialect).into_iter().chain(arrow.map(Setting::Arrow));
    for setting in candidates {
        let mut options = options.clone();
        setting.apply(&mut options);
        let Ok(reading) = textbook::read(text, &options) else { continue };
        let (notes, _) = review(text, &options, &reading, |_| None);
        let is_start = |note: &Note| note.flags.iter().any(|flag| flag == "--start");
        let further = notes.iter().filter(|it| it.doubt && !it.flags.is_empty() && !is_start(it));
        let further: String = further.map(|note| format!("\n  and then, {note}")).collect();
        let meaning = wording::meaning(&setting);
        return anyhow!("{error}\n  `{}` {meaning}{further}", typed(&[setting]));
    }
    anyhow!("{error}")
}
