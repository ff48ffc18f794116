//! Puts the symbols of the runs together again, with a helper for each bracket and each suffix.
//!
//! `S -> a [ b | c ]` has the steps run, open, run, bar, run, close. A stack holds the brackets
//! that are open. Closing one writes its productions, `[b | c] -> b | c | ε`, and adds its helper
//! to the alternative around it, which becomes `S -> a [b | c]`.

use std::cmp::Reverse;
use std::ops::Range;

use super::names::{self, Spelling};
use crate::id::IdVec;
use crate::textbook::notation::line::Name;
use crate::textbook::notation::symbols::Production;
use crate::textbook::notation::unit::LineNumbers;
use crate::textbook::notation::words::{Item, Role};
use crate::textbook::reading::{Bracket, BracketId, HelperKind};

pub(super) enum Step {
    /// The next of the runs.
    Run,
    /// A bracket opens. One that stands for a set of characters comes with its name.
    Open(HelperKind, Option<String>),
    Bar,
    Close,
    Suffix(HelperKind),
    /// The next symbol or bracket stands this many times.
    Times(usize),
    /// The last symbol or bracket may come again and again, each time after a comma.
    Commas,
}

pub(super) struct RuleSteps<'a> {
    pub left: &'a Name,
    /// Where the right side starts in the text.
    pub offset: usize,
    /// Each has its bytes of the text. Every bracket that opens is closed.
    pub steps: Vec<(Step, Range<usize>)>,
}

/// All the rules, without their symbols.
pub(crate) struct Structure<'a> {
    pub(super) rules: Vec<RuleSteps<'a>>,
    pub(super) numbers: &'a LineNumbers,
}

/// An alternative of a rule or of a bracket.
#[derive(Clone)]
pub(super) struct Sequence<'a> {
    pub items: Vec<Item<'a>>,
    span: Range<usize>,
    /// Where the last item starts.
    last_start: usize,
    /// How often the next item stands.
    times: usize,
}

impl<'a> Sequence<'a> {
    fn empty_at(offset: usize) -> Self {
        Self { items: Vec::new(), span: offset..offset, last_start: offset, times: 1 }
    }

    fn cover(&mut self, span: &Range<usize>) {
        self.span = if self.span.is_empty() { span.start } else { self.span.start }..span.end;
    }

    fn push(&mut self, item: Item<'a>, span: Range<usize>) {
        self.items.extend(std::iter::repeat_n(item, std::mem::replace(&mut self.times, 1)));
        self.last_start = span.start;
        self.cover(&span);
    }
}

/// A bracket that is open, with what stood before it.
struct Enclosing<'a> {
    kind: HelperKind,
    name: Option<String>,
    start: usize,
    finished: Vec<Sequence<'a>>,
    current: Sequence<'a>,
}

struct Assembler<'a> {
    numbers: &'a LineNumbers,
    written: Vec<Production<'a>>,
    of_brackets: Vec<Production<'a>>,
    brackets: IdVec<BracketId, Bracket>,
}

impl<'a> Structure<'a> {
    /// Takes the symbols of each run. Gives the productions of the rules, and then those of the
    /// brackets in the order in which they open.
    pub fn assemble(
        self,
        runs: Vec<Production<'a>>,
    ) -> (Vec<Production<'a>>, IdVec<BracketId, Bracket>) {
        let (written, of_brackets, brackets) = Default::default();
        let mut assembler = Assembler { numbers: self.numbers, written, of_brackets, brackets };
        let mut runs = runs.into_iter().map(|run| run.right);
        for rule in self.rules {
            assembler.rule(rule, &mut runs);
        }
        let Assembler { mut written, mut of_brackets, brackets, .. } = assembler;
        // Of two that start together, the outer one was made later.
        of_brackets.sort_by_key(|it| (it.left_span.start, Reverse(it.bracket)));
        written.append(&mut of_brackets);
        (written, brackets)
    }
}

impl<'a> Assembler<'a> {
    fn rule(&mut self, rule: RuleSteps<'a>, runs: &mut impl Iterator<Item = Vec<Item<'a>>>) {
        let left = rule.left;
        let mut enclosing = Vec::<Enclosing<'a>>::new();
        let (mut finished, mut current) = (Vec::new(), Sequence::empty_at(rule.offset));
        let mut steps = rule.steps.into_iter().peekable();
        // A suffix after `ε` has nothing to repeat, and must not take the symbol before that.
        let mut has_operand = false;
        while let Some((step, span)) = steps.next() {
            match step {
                Step::Run => {
                    let items = runs.next().unwrap_or_default();
                    has_operand = !items.is_empty();
                    current.cover(&span);
                    for item in items {
                        current.push(item, span.clone());
                    }
                }
                Step::Times(times) => current.times = times,
                Step::Bar => {
                    finished.push(std::mem::replace(&mut current, Sequence::empty_at(span.end)))
                }
                Step::Open(kind, name) => enclosing.push(Enclosing {
                    kind,
                    name,
                    start: span.start,
                    finished: std::mem::take(&mut finished),
                    current: std::mem::replace(&mut current, Sequence::empty_at(span.end)),
                }),
                Step::Close => {
                    let Some(outer) = enclosing.pop() else { continue };
                    finished.push(std::mem::replace(&mut current, outer.current));
                    let alternatives = std::mem::replace(&mut finished, outer.finished);
                    // `( x )*` needs one helper, not two. Handouts also write `{ x }*` and `{ x }+`.
                    let suffix = steps.next_if(|(step, _)| matches!(step, Step::Suffix(_)));
                    let (kind, spelling, end) = match (suffix, outer.kind) {
                        (Some((Step::Suffix(HelperKind::Option), span)), HelperKind::Repeat) => {
                            (HelperKind::Repeat, Spelling::Brackets, span.end)
                        }
                        (Some((Step::Suffix(kind), span)), _) => (kind, Spelling::Suffix, span.end),
                        (_, kind) => (kind, Spelling::Brackets, span.end),
                    };
                    let spelling = outer.name.as_deref().map_or(spelling, Spelling::Set);
                    let item = self.helper(left, kind, spelling, &alternatives, outer.start..end);
                    current.push(item, outer.start..end);
                    has_operand = true;
                }
                Step::Commas => {
                    let Some(&operand) = current.items.last().filter(|_| has_operand) else {
                        continue;
                    };
                    let span = current.last_start..span.end;
                    let mut more = Sequence::empty_at(span.start);
                    more.push(Item { name: ",", role: Role::Literal }, span.clone());
                    more.push(operand, span.clone());
                    let (kind, spelling) = (HelperKind::Repeat, Spelling::Brackets);
                    current.push(self.helper(left, kind, spelling, &[more], span.clone()), span);
                }
                Step::Suffix(kind) => {
                    let Some(operand) = current.items.pop_if(|_| has_operand) else { continue };
                    let mut inside = Sequence::empty_at(current.last_start);
                    inside.push(operand, current.last_start..current.span.end);
                    let span = current.last_start..span.end;
                    let item = self.helper(left, kind, Spelling::Suffix, &[inside], span.clone());
                    current.push(item, span);
                }
            }
        }
        for Sequence { items, span, .. } in finished.into_iter().chain([current]) {
            let production = self.production(left, None, items, span);
            self.written.push(production);
        }
    }

    fn production(
        &self,
        left: &'a Name,
        bracket: Option<(BracketId, Range<usize>)>,
        right: Vec<Item<'a>>,
        span: Range<usize>,
    ) -> Production<'a> {
        let (bracket, left_span) =
            bracket.map_or((None, left.span.clone()), |(id, span)| (Some(id), span));
        let line = self.numbers.at(span.start);
        Production { left: &left.text, bracket, right, line, left_span, span }
    }

    /// Writes a helper's productions, as [`HelperKind`] lists them.
    fn helper(
        &mut self,
        left: &'a Name,
        kind: HelperKind,
        spelling: Spelling<'_>,
        alternatives: &[Sequence<'a>],
        span: Range<usize>,
    ) -> Item<'a> {
        let more = (kind == HelperKind::OnceOrMore)
            .then(|| self.helper(left, HelperKind::Repeat, spelling, alternatives, span.clone()));
        let name = names::name(kind, spelling, alternatives, &self.brackets);
        let id = self.brackets.push(Bracket { kind, name });
        let item = Item { name: "", role: Role::Bracket(id) };
        let tail = if kind == HelperKind::Repeat { Some(item) } else { more };
        let rights = alternatives
            .iter()
            .map(|it| (it.items.iter().copied().chain(tail).collect(), it.span.clone()));
        for (right, place) in rights.chain(kind.is_optional().then(|| (Vec::new(), span.clone()))) {
            let production = self.production(left, Some((id, span.clone())), right, place);
            self.of_brackets.push(production);
        }
        item
    }
}
