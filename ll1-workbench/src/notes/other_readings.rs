//! Takes a text and its first reading, and gives the other likely readings with their verdicts.
//!
//! Each doubt of the reader names one *change*: a flag, or an edit of the text. The text is read
//! again with that change, and the new reading may have doubts of its own. So the search is breadth
//! first over sets of changes. For `A → a A / ∈`:
//!
//! | Changes | Doubts | Verdict |
//! |---|---|---|
//! | none | `/` may mean "or" | `A` never ends |
//! | `--or /` | `∈` now stands alone, and may be ε | LL(1) |
//! | `--or / --epsilon ∈` | none | LL(1) |

use std::mem::discriminant;
use std::rc::Rc;

use ll1_core::internal::{Doubt, HelperKind, NoticeKind, Setting, Shortest};
use ll1_core::textbook::{self, Dialect, Notice, Options, Reading};
use ll1_core::{Grammar, Sets, Symbol, Table};

/// Every single change is tried. Changes are combined only until this many readings were tried.
const MAX_READINGS: usize = 32;

/// For a long text the limit is lower, so that all those readings take in about this many bytes.
const MAX_BYTES_READ: usize = 500_000;

/// The verdict on a grammar, in short.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Ll1,
    Conflicts,
    /// There is no conflict, but a rule matches no finite input.
    Endless,
}

impl Status {
    pub fn of(grammar: &Grammar) -> Self {
        if !Table::new(grammar, &Sets::new(grammar)).conflicts().is_empty() {
            return Self::Conflicts;
        }
        let shortest = Shortest::new(grammar);
        let all_end = grammar.nonterminals().all(|id| shortest.len_of(&[id.into()]).is_some());
        if all_end { Self::Ll1 } else { Self::Endless }
    }
}

/// Another reading of the text.
pub struct OtherReading {
    /// The notices whose doubts give it, in the order in which they came up.
    pub changes: Vec<Notice>,
    /// Whether the last change is a *follow-up*: one that no earlier reading had suggested, and
    /// that shows only after the other changes.
    pub is_follow_up: bool,
    /// Whether the last change made no difference to the grammar.
    pub is_same: bool,
    /// `None` if the text cannot be read this way.
    pub status: Option<Status>,
    /// Whether nobody would write this grammar, for example because it leaves a rule unused.
    is_implausible: bool,
    /// Whether the changes cancel out, and give the first reading's grammar.
    is_first_again: bool,
}

impl OtherReading {
    /// Its flags, unless it also needs the text changed.
    pub fn settings(&self) -> Option<Vec<Setting>> {
        self.changes.iter().map(|change| setting(change).cloned()).collect()
    }

    /// Whether it makes all the changes that `other` makes.
    pub fn extends(&self, other: &Self) -> bool {
        includes(&self.changes, &other.changes)
    }

    /// Whether the author may have meant it. `first` is the status of the first reading.
    pub fn is_likely(&self, first: Status) -> bool {
        match self.status {
            Some(Status::Endless) => first == Status::Endless,
            Some(_) => !self.is_implausible,
            // What looks like EBNF and cannot be read as that is likely EBNF with a typo in it.
            None => self.settings() == Some(vec![Setting::Dialect(Dialect::Ebnf)]),
        }
    }
}

/// The flag that makes a change, unless it is an edit of the text.
pub fn setting(change: &Notice) -> Option<&Setting> {
    if let Doubt::Setting(setting) = &change.doubt { Some(setting) } else { None }
}

/// Changes are compared by their doubts, since several notices may suggest one flag.
fn includes(all: &[Notice], some: &[Notice]) -> bool {
    some.iter().all(|change| all.iter().any(|other| other.doubt == change.doubt))
}

/// Whether two changes give a value to an option that takes only one, or settle the same question.
fn exclude_each_other(one: &Notice, other: &Notice) -> bool {
    match setting(one).zip(setting(other)) {
        Some((Setting::Terminal(_) | Setting::Ignored(_), _)) => one.doubt == other.doubt,
        Some((one, other)) => discriminant(one) == discriminant(other),
        None => one.doubt == other.doubt || one.kind == other.kind,
    }
}

/// Whether a doubt gives no other reading that anybody could mean. Either its change makes no
/// difference, or the grammar is implausible and has doubts that lead back to the first reading.
pub fn is_unfounded(doubt: &Doubt, others: &[OtherReading]) -> bool {
    let mut from_doubt = others.iter().filter(|other| other.changes[0].doubt == *doubt);
    from_doubt.next().is_some_and(|alone| {
        alone.is_same || alone.is_implausible && from_doubt.any(|further| further.is_first_again)
    })
}

/// The other readings, those with fewer changes first.
pub fn explore(
    text: &str,
    options: &Options,
    first: &Reading,
    judge: impl Fn(&Grammar) -> Option<Status>,
) -> Vec<OtherReading> {
    let limit = MAX_READINGS.min(MAX_BYTES_READ / text.len().max(1));
    let (mut trials, mut others) = (Vec::new(), Vec::new());
    plan(&mut trials, &[], first, usize::MAX);
    while let Some(Trial { changes, is_follow_up, before }) = trials.get(others.len()).cloned() {
        let reading = read_with(text, options, &changes);
        let reading = reading.as_ref();
        let is_same = reading.is_some_and(|reading| reading.grammar == *before);
        if let Some(reading) = reading.filter(|_| !is_same) {
            plan(&mut trials, &changes, reading, limit);
        }
        others.push(OtherReading {
            is_follow_up,
            is_same,
            status: reading.and_then(|reading| judge(&reading.grammar)),
            is_implausible: reading.is_some_and(|reading| is_implausible(reading, &changes, first)),
            is_first_again: reading.is_some_and(|reading| reading.grammar == first.grammar),
            changes,
        });
    }
    others
}

/// A reading that is to be tried.
#[derive(Clone)]
struct Trial {
    /// There is at least one.
    changes: Vec<Notice>,
    is_follow_up: bool,
    /// The grammar without the last change.
    before: Rc<Grammar>,
}

/// Adds a trial for each doubt of the reading that the `made` changes gave, up to `limit` trials in
/// all.
fn plan(trials: &mut Vec<Trial>, made: &[Notice], reading: &Reading, limit: usize) {
    let mut before = None;
    for change in reading.notices.iter().filter(|notice| notice.doubt.has_other_reading()) {
        let changes = [made, std::slice::from_ref(change)].concat();
        let has_change = |trial: &Trial| includes(&trial.changes, &changes[made.len()..]);
        let is_follow_up = !made.is_empty() && !trials.iter().any(has_change);
        let is_repeat = |trial: &Trial| {
            trial.changes.len() == changes.len() && includes(&changes, &trial.changes)
        };
        if trials.len() >= limit
            || is_follow_up && is_side_effect(&change.kind)
            || made.iter().any(|earlier| exclude_each_other(earlier, change))
            || trials.iter().any(is_repeat)
        {
            continue;
        }
        let before = before.get_or_insert_with(|| Rc::new(reading.grammar.clone())).clone();
        trials.push(Trial { changes, is_follow_up, before });
    }
}

/// Whether a follow-up of this kind is likely caused by the earlier changes. `--glued` on a text
/// with keywords splits them all, which is no reason to suggest `--terminals` as well.
fn is_side_effect(kind: &NoticeKind) -> bool {
    matches!(kind, NoticeKind::Start(_) | NoticeKind::Split(_) | NoticeKind::Whole(_))
}

fn read_with(text: &str, options: &Options, changes: &[Notice]) -> Option<Reading> {
    let (mut bytes, mut options) = (text.as_bytes().to_vec(), options.clone());
    changes.iter().for_each(|change| change.doubt.apply(&mut bytes, &mut options));
    textbook::read(&String::from_utf8(bytes).ok()?, &options).ok()
}

fn is_implausible(reading: &Reading, changes: &[Notice], first: &Reading) -> bool {
    // In a text that may be a plain grammar, the doubtful brackets are either all terminals or all
    // operators. A reading that has reversed only some of them is on the way to one of those.
    let is_about_brackets = |notice: &Notice| matches!(notice.doubt, Doubt::Brackets(_));
    let is_halfway = first.helpers.is_empty()
        && changes.iter().any(is_about_brackets)
        && reading.notices.iter().any(is_about_brackets);
    let chooses_start = changes.iter().any(|it| matches!(setting(it), Some(Setting::Start(_))));
    let loses_rule = reading.helpers.is_empty()
        && reading.grammar.unreachable().len() > first.grammar.unreachable().len();
    is_halfway || !chooses_start && (loses_rule || repeats_are_blocks(reading))
}

/// Whether the repeats of a reading as EBNF are more likely the blocks of a programming language.
///
/// In `block -> { statements }`, where there may be no statements, the braces would repeat what can
/// be empty. But an exercise may ask about just that, as `S -> A* b` and `S -> { A } b` do. So a
/// block must be in braces, and it must hold a list or stand in a grammar with other punctuation.
fn repeats_are_blocks(Reading { grammar, helpers, .. }: &Reading) -> bool {
    let is_repeat = |&id: &_| helpers.get(id).is_some_and(|it| it.kind == HelperKind::Repeat);
    let repeats: Vec<_> = grammar.nonterminals().filter(is_repeat).collect();
    if repeats.is_empty() {
        return false;
    }
    let sets = Sets::new(grammar);
    let mut terminals = grammar.terminals().skip(1).map(|id| grammar.name(id));
    let has_punctuation = terminals.any(|name| !name.contains(char::is_alphanumeric));
    let is_list = |&symbol: &Symbol| {
        let Symbol::Nonterminal(id) = symbol else { return false };
        helpers.alternatives(grammar, id).iter().any(|right| right.contains(&symbol))
    };
    let is_body = |inside: &&[Symbol]| {
        sets.all_nullable(inside) && (has_punctuation || inside.iter().any(is_list))
    };
    repeats.iter().all(|&id| {
        grammar.name(id).starts_with('{') && helpers.alternatives(grammar, id).iter().any(is_body)
    })
}
