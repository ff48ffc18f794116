//! Tries the other likely readings of a text, which are its *others*.
//!
//! Each doubt of the reader names one change: a flag, or a change to the text. The text is read
//! again with that change, and the new reading may have doubts of its own. For `A → aA / ∈`:
//!
//! | Changes | Doubts | Verdict |
//! |---|---|---|
//! | none | `/` may mean "or" | `A` never ends |
//! | `--or /` | `∈` now stands alone, and may be ε | LL(1) |
//! | `--or / --epsilon ∈` | none | LL(1) |

use std::collections::VecDeque;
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
            Self::Conflicts
        } else if has_endless_rule(grammar) {
            Self::Endless
        } else {
            Self::Ll1
        }
    }
}

fn has_endless_rule(grammar: &Grammar) -> bool {
    let shortest = Shortest::new(grammar);
    grammar.nonterminals().any(|id| shortest.len_of(&[id.into()]).is_none())
}

/// The change that a notice suggests.
#[derive(Clone)]
pub struct Change {
    pub notice: Notice,
}

/// Several notices may suggest one flag.
impl PartialEq for Change {
    fn eq(&self, other: &Self) -> bool {
        self.notice.doubt == other.notice.doubt
    }
}

impl Change {
    pub fn of(notice: &Notice) -> Option<Self> {
        notice.doubt.has_other_reading().then(|| Self { notice: notice.clone() })
    }

    pub fn setting(&self) -> Option<&Setting> {
        if let Doubt::Setting(setting) = &self.notice.doubt { Some(setting) } else { None }
    }

    /// Whether both give a value to an option that takes only one, or settle the same question.
    fn excludes(&self, other: &Self) -> bool {
        match self.setting().zip(other.setting()) {
            Some((Setting::Terminal(_) | Setting::Ignored(_), _)) => self == other,
            None => self == other || self.notice.kind == other.notice.kind,
            Some((one, other)) => discriminant(one) == discriminant(other),
        }
    }
}

/// Another reading of the text.
pub struct OtherReading {
    /// What gives it, in the order in which the doubts came up.
    pub changes: Vec<Change>,
    /// Whether the last change is one that the first reading had no reason to suggest.
    pub is_follow_up: bool,
    /// Whether the last change made no difference to the grammar.
    pub is_same: bool,
    /// `None` if the text cannot be read this way.
    pub status: Option<Status>,
    /// Whether the grammar is one that nobody would write, as when it puts a rule out of use.
    is_absurd: bool,
    /// Whether the changes cancel out, and give the first reading's grammar.
    is_first_again: bool,
}

impl OtherReading {
    /// Its flags, unless it also needs the text changed.
    pub fn settings(&self) -> Option<Vec<Setting>> {
        self.changes.iter().map(|change| change.setting().cloned()).collect()
    }

    /// Whether the author may have meant it, and not the reading with the `first` status.
    pub fn is_likely(&self, first: Status) -> bool {
        match self.status {
            Some(Status::Endless) => first == Status::Endless,
            Some(_) => !self.is_absurd,
            // What looks like EBNF and cannot be read as that is likely EBNF with a slip in it.
            None => self.settings() == Some(vec![Setting::Dialect(Dialect::Ebnf)]),
        }
    }
}

/// Whether a change gives no other reading that anybody could mean. Either it makes no difference,
/// or its grammar is absurd and has doubts that lead back to the first reading.
pub fn is_idle(change: &Change, others: &[OtherReading]) -> bool {
    let mut from_it = others.iter().filter(|other| other.changes.first() == Some(change));
    from_it.next().is_some_and(|alone| {
        alone.is_same || alone.is_absurd && from_it.any(|further| further.is_first_again)
    })
}

/// The others of a reading, those with fewer changes first.
pub fn explore(
    text: &str,
    options: &Options,
    first: &Reading,
    judge: impl Fn(&Grammar) -> Option<Status>,
) -> Vec<OtherReading> {
    let limit = MAX_READINGS.min(MAX_BYTES_READ / text.len().max(1));
    let mut search =
        Search { limit, queue: VecDeque::new(), queued: Vec::new(), suggested: Vec::new() };
    search.extend(&[], first);
    let (mut others, unused) = (Vec::new(), first.grammar.unreachable().len());
    while let Some(Trial { changes, is_follow_up, before }) = search.queue.pop_front() {
        let reading = read_with(text, options, &changes);
        let is_same = reading.as_ref().is_some_and(|it| it.grammar == *before);
        if let Some(reading) = reading.as_ref().filter(|_| !is_same) {
            search.extend(&changes, reading);
        }
        let chooses_start =
            changes.iter().any(|it| matches!(it.setting(), Some(Setting::Start(_))));
        // In a file that may be plain rules, the doubtful brackets are either all terminals or all
        // operators. A reading that has turned only some of them is on the way to one of those.
        let is_about_brackets = |it: &Notice| matches!(it.doubt, Doubt::Brackets(_));
        let is_halfway = first.helpers.is_empty()
            && changes.iter().any(|it| is_about_brackets(&it.notice))
            && reading.as_ref().is_some_and(|it| it.notices.iter().any(is_about_brackets));
        others.push(OtherReading {
            changes,
            is_follow_up,
            is_same,
            is_first_again: reading.as_ref().is_some_and(|it| it.grammar == first.grammar),
            status: reading.as_ref().and_then(|it| judge(&it.grammar)),
            is_absurd: is_halfway
                || !chooses_start
                    && reading.as_ref().is_some_and(|it| {
                        it.grammar.unreachable().len() > unused && it.helpers.is_empty()
                            || repeats_are_blocks(it)
                    }),
        });
    }
    others
}

struct Trial {
    changes: Vec<Change>,
    is_follow_up: bool,
    /// The grammar without the last change.
    before: Rc<Grammar>,
}

struct Search {
    /// Changes are combined until this many trials are planned.
    limit: usize,
    queue: VecDeque<Trial>,
    /// The changes of each trial so far.
    queued: Vec<Vec<Change>>,
    /// Each change that some reading has suggested.
    suggested: Vec<Change>,
}

impl Search {
    /// Plans a trial for each doubt of the reading that the `made` changes gave.
    fn extend(&mut self, made: &[Change], reading: &Reading) {
        let mut before = None;
        for change in reading.notices.iter().filter_map(Change::of) {
            let is_follow_up = !made.is_empty() && !self.suggested.contains(&change);
            let changes = [made, std::slice::from_ref(&change)].concat();
            let is_queued = |other: &Vec<Change>| {
                other.len() == changes.len() && other.iter().all(|it| changes.contains(it))
            };
            let has_room = made.is_empty() || self.queued.len() < self.limit;
            if !has_room
                || is_follow_up && is_side_effect(&change.notice.kind)
                || made.iter().any(|it| it.excludes(&change))
                || self.queued.iter().any(is_queued)
            {
                continue;
            }
            self.suggested.push(change);
            self.queued.push(changes.clone());
            let before = before.get_or_insert_with(|| Rc::new(reading.grammar.clone()));
            self.queue.push_back(Trial { changes, is_follow_up, before: before.clone() });
        }
    }
}

/// Whether a doubt that only a other has is likely that other's own doing. `--glued` on a text with
/// keywords splits them all, which is no reason to suggest `--terminals` as well.
fn is_side_effect(kind: &NoticeKind) -> bool {
    matches!(kind, NoticeKind::Start(_) | NoticeKind::Split(_) | NoticeKind::Whole(_))
}

fn read_with(text: &str, options: &Options, changes: &[Change]) -> Option<Reading> {
    let (mut bytes, mut options) = (text.as_bytes().to_vec(), options.clone());
    for change in changes {
        change.notice.doubt.apply(&mut bytes, &mut options);
    }
    textbook::read(&String::from_utf8(bytes).ok()?, &options).ok()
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
