//! One sort for all types. Each use of the standard one is compiled anew, and on the macro's path
//! those copies cost every user build time.

/// Sorts by a number, and keeps equals in their order.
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

/// The distinct items, in the order of a number that identifies each.
pub fn sorted_set<T: PartialEq>(mut items: Vec<T>, number: impl Fn(&T) -> usize) -> Vec<T> {
    sort_by_number(&mut items, number);
    items.dedup();
    items
}

fn sorted(mut pairs: Vec<(usize, usize)>) -> Vec<(usize, usize)> {
    pairs.sort_unstable();
    pairs
}
