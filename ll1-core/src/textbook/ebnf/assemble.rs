//! Puts the symbols of the fragments together again, with a helper for each bracket and each
//! suffix.
//!
//! `S -> a [ b | c ]` has the events fragment, open, fragment, bar, fragment, close. A stack holds
//! the brackets that are open. Closing one writes its productions, `[b | c] -> b | c | ε`, and adds
//! its helper to the alternative around it, which becomes `S -> a [b | c]`.

use std::cmp::Reverse;
use std::mem::{replace, take};
use std::ops::Range;

use super::helper_names::{self, Spelling};
use super::split::{Event, Events};
use crate::textbook::rules::Rule;
use crate::textbook::{Bracket, Brackets, HelperKind, Item, Production, Role};

/// Gives the productions of the rules, and then those of the brackets in the order in which they
/// open.
pub(super) fn assemble<'a>(
    rules: &'a [Rule<'_>],
    events: Vec<Events>,
    fragments: Vec<Production<'a>>,
) -> (Vec<Production<'a>>, Brackets) {
    let (mut assembler, mut productions) = (Assembler::default(), Vec::new());
    let mut fragments = fragments.into_iter().map(|fragment| fragment.right);
    for (Rule { left, lines, .. }, events) in rules.iter().zip(events) {
        assembler.left = &left.text;
        for alternative in assembler.right_side(lines[0].body.offset, events, &mut fragments) {
            productions.push(Production::new(
                &left.text,
                &left.span,
                alternative.items,
                alternative.span,
            ));
        }
    }
    // Of two brackets that start together, the outer one was made later.
    assembler.productions.sort_by_key(|it| (it.left_span.start, Reverse(it.bracket)));
    productions.append(&mut assembler.productions);
    (productions, assembler.brackets)
}

/// An alternative of a rule or of a bracket, while it is being built.
struct Sequence<'a> {
    items: Vec<Item<'a>>,
    span: Range<usize>,
    /// Where the last item starts.
    last_start: usize,
    /// How often the next item stands.
    times: usize,
}

impl<'a> Sequence<'a> {
    fn new(items: Vec<Item<'a>>, span: Range<usize>) -> Self {
        Self { items, last_start: span.start, span, times: 1 }
    }

    fn cover(&mut self, span: &Range<usize>) {
        self.span = if self.span.is_empty() { span.start } else { self.span.start }..span.end;
    }

    fn push(&mut self, item: Item<'a>, span: &Range<usize>) {
        self.items.extend(std::iter::repeat_n(item, replace(&mut self.times, 1)));
        self.last_start = span.start;
        self.cover(span);
    }
}

/// A bracket that is open.
struct Open<'a> {
    kind: HelperKind,
    /// The name of the set of characters that it stands for.
    set: Option<String>,
    start: usize,
    /// The finished alternatives around it, and the one that it is in.
    outside: (Vec<Sequence<'a>>, Sequence<'a>),
}

#[derive(Default)]
struct Assembler<'a> {
    /// The name of the current rule.
    left: &'a str,
    brackets: Brackets,
    /// The productions of the brackets.
    productions: Vec<Production<'a>>,
}

impl<'a> Assembler<'a> {
    /// Gives the alternatives of the right side that starts at `offset`.
    fn right_side(
        &mut self,
        offset: usize,
        events: Events,
        fragments: &mut impl Iterator<Item = Vec<Item<'a>>>,
    ) -> Vec<Sequence<'a>> {
        let empty_at = |offset| Sequence::new(Vec::new(), offset..offset);
        let (mut stack, mut finished, mut current) = (Vec::new(), Vec::new(), empty_at(offset));
        let mut events = events.into_iter().peekable();
        // A suffix after `ε` has nothing to repeat, and must not take the symbol before that.
        let mut has_operand = false;
        while let Some((event, span)) = events.next() {
            match event {
                Event::Fragment => {
                    let items = fragments.next().unwrap_or_default();
                    has_operand = !items.is_empty();
                    current.cover(&span);
                    items.into_iter().for_each(|item| current.push(item, &span));
                }
                Event::Times(times) => current.times = times,
                Event::Bar => finished.push(replace(&mut current, empty_at(span.end))),
                Event::Open(kind, set) => {
                    let outside = (take(&mut finished), replace(&mut current, empty_at(span.end)));
                    stack.push(Open { kind, set, start: span.start, outside });
                }
                Event::Close => {
                    let Some(Open { kind, set, start, outside }) = stack.pop() else { continue };
                    let mut inside = finished;
                    inside.push(current);
                    (finished, current) = outside;
                    // `( x )*` needs one helper, not two. Handouts also write `{ x }*` and
                    // `{ x }+`.
                    let suffix = events.next_if(|(event, _)| matches!(event, Event::Suffix(_)));
                    let span = start..suffix.as_ref().map_or(span.end, |(_, suffix)| suffix.end);
                    let (kind, spelling) = match (kind, suffix.map(|(event, _)| event)) {
                        (HelperKind::Repeat, Some(Event::Suffix(HelperKind::Option))) => {
                            (kind, Spelling::Brackets)
                        }
                        (_, Some(Event::Suffix(kind))) => (kind, Spelling::Suffix),
                        _ => (kind, Spelling::Brackets),
                    };
                    let spelling = set.as_deref().map_or(spelling, Spelling::Set);
                    current.push(self.helper(kind, spelling, &inside, &span), &span);
                    has_operand = true;
                }
                Event::Commas => {
                    let Some(&operand) = current.items.last().filter(|_| has_operand) else {
                        continue;
                    };
                    let (comma, span) =
                        (Item { name: ",", role: Role::Literal }, current.last_start..span.end);
                    let more = [Sequence::new(vec![comma, operand], span.clone())];
                    current.push(
                        self.helper(HelperKind::Repeat, Spelling::Brackets, &more, &span),
                        &span,
                    );
                }
                Event::Suffix(kind) => {
                    let Some(operand) = current.items.pop_if(|_| has_operand) else { continue };
                    let inside =
                        [Sequence::new(vec![operand], current.last_start..current.span.end)];
                    let span = current.last_start..span.end;
                    current.push(self.helper(kind, Spelling::Suffix, &inside, &span), &span);
                }
            }
        }
        finished.push(current);
        finished
    }

    /// Writes a helper's productions, as [`HelperKind`] lists them, and gives the item that stands
    /// for it.
    fn helper(
        &mut self,
        kind: HelperKind,
        spelling: Spelling<'_>,
        inside: &[Sequence<'a>],
        span: &Range<usize>,
    ) -> Item<'a> {
        let more = (kind == HelperKind::OnceOrMore)
            .then(|| self.helper(HelperKind::Repeat, spelling, inside, span));
        let alternatives: Vec<_> = inside.iter().map(|sequence| &sequence.items[..]).collect();
        let name = helper_names::name(kind, spelling, &alternatives, &self.brackets);
        let id = self.brackets.push(Bracket { kind, name });
        let item = Item { name: "", role: Role::Bracket(id) };
        let tail = if kind == HelperKind::Repeat { Some(item) } else { more };
        let rights = inside.iter().map(|it| ([&it.items, tail.as_slice()].concat(), &it.span));
        for (right, place) in rights.chain(kind.is_optional().then_some((Vec::new(), span))) {
            let production = Production::new(self.left, span, right, place.clone());
            self.productions.push(Production { bracket: Some(id), ..production });
        }
        item
    }
}
