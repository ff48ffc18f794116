//! Sorting that is quick to compile.
//!
//! rustc compiles the standard sort again for each type and comparison. This crate is built for
//! every user of the macro, so each copy adds to their build time. The functions here sort any
//! type through one copy, which sorts pairs of numbers.

/// Sorts by a number. Items with the same number keep their order.
pub fn sort_by_number<T>(items: &mut Vec<T>, number: impl Fn(&T) -> usize) {
    let mut order = Vec::with_capacity(items.len());
    let mut unsorted = Vec::with_capacity(items.len());
    for item in std::mem::take(items) {
        order.push((number(&item), order.len()));
        unsorted.push(Some(item));
    }
    for (_, index) in sorted(order) {
        items.extend(unsorted[index].take());
    }
}

/// Sorts by a number and removes duplicates. Different items must have different numbers.
pub fn sorted_set<T: PartialEq>(mut items: Vec<T>, number: impl Fn(&T) -> usize) -> Vec<T> {
    sort_by_number(&mut items, number);
    items.dedup();
    items
}

/// This function is not generic, so it is compiled only once.
fn sorted(mut pairs: Vec<(usize, usize)>) -> Vec<(usize, usize)> {
    pairs.sort_unstable();
    pairs
}
