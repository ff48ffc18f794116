//! Which parts of the notation a tangled grammar uses.

use ll1_random::model::grammar::{Corners, Fixity, Grammar, Guard, Item};

use crate::tally::Tally;

fn has(grammar: &Grammar, test: fn(&Item) -> bool) -> bool {
    grammar.items().into_iter().any(test)
}

/// Counts the grammar once for each kind of condition that it has, and for what they bear on.
pub fn count_conditions(grammar: &Grammar, tally: &mut Tally) {
    tally.count("contextual", grammar.contextual);
    tally.count("#[when]", grammar.has_when());
    let mut count = |case, test| tally.count(case, has(grammar, test));
    count("&", |it| matches!(it, Item::Peek(peek) if !peek.negated));
    count("!", |it| matches!(it, Item::Peek(peek) if peek.negated));
    count("#[adjacent]", |it| matches!(it, Item::Guarded(Guard::Adjacent, _)));
    count("#[same_line]", |it| matches!(it, Item::Guarded(Guard::SameLine, _)));
    count("#[new_line]", |it| matches!(it, Item::Guarded(Guard::NewLine, _)));
    count("#[greedy]", |it| matches!(it, Item::Greedy(_)));
}

/// Counts the grammar once for each kind of choice that it has.
pub fn count_choices(grammar: &Grammar, tally: &mut Tally) {
    let mut count = |case, test| tally.count(case, has(grammar, test));
    count("option", |it| matches!(it, Item::Optional(_)));
    count("%", |it| matches!(it, Item::Repeat(it) if it.separator.is_some() && !it.trailing));
    count("%%", |it| matches!(it, Item::Repeat(it) if it.trailing));

    for (case, fixity) in [
        ("#[left]", Fixity::Left),
        ("#[right]", Fixity::Right),
        ("#[nonassoc]", Fixity::Nonassoc),
        ("#[prefix]", Fixity::Prefix),
        ("#[postfix]", Fixity::Postfix),
    ] {
        let mut operators = grammar.alternatives().filter_map(|it| it.operator);
        tally.count(case, operators.any(|it| it.0 == fixity));
    }

    let corners = Corners::new(grammar);
    let sizes = Vec::from_iter((0..grammar.rules.len()).map(|rule| corners.group(rule).len()));
    tally.count("direct left recursion", sizes.contains(&1));
    tally.count("indirect left recursion", sizes.iter().any(|&size| size > 1));
    let is_nullable = |items: &[Item]| items.iter().all(|item| corners.is_nullable(item));
    tally.count("nullable alternative", grammar.alternatives().any(|it| is_nullable(&it.items)));
}
