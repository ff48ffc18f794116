//! Random text that a pattern matches, as short and as readable as the pattern allows.
//!
//! For `"[^"]*"` it gives at most three characters between the quotes, and they are letters or digits.

use fastrand::Rng;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange as Range, Hir, HirKind};

/// The most repeats beyond those that a pattern requires.
const EXTRA_REPEATS: u32 = 3;

/// Once the text has this many bytes, each repeat is taken as few times as it allows.
const LONG_TOKEN: usize = 24;

/// Sets of characters, from the most readable to the least.
const PREFERRED: [&[(char, char)]; 4] = [
    &[('0', '9'), ('A', 'Z'), ('a', 'z')],
    &[(' ', '~')],
    &[('\n', '\n'), ('¡', '\u{D7FF}')],
    &[('\0', char::MAX)],
];

/// Gives `None` if the random choices led to a part of the pattern that matches nothing.
pub fn spell(pattern: &Hir, rng: &mut Rng) -> Option<String> {
    let (mut text, mut work) = (Vec::new(), vec![pattern]);
    while let Some(hir) = work.pop() {
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => {}
            HirKind::Literal(literal) => text.extend(&literal.0),
            HirKind::Class(class) => {
                text.extend(member(class, rng)?.encode_utf8(&mut [0; 4]).bytes());
            }
            HirKind::Capture(group) => work.push(&group.sub),
            HirKind::Concat(parts) => work.extend(parts.iter().rev()),
            HirKind::Alternation(choices) => work.push(&choices[below(choices.len(), rng)]),
            HirKind::Repetition(repeat) => {
                let extra = if text.len() < LONG_TOKEN { rng.u32(..=EXTRA_REPEATS) } else { 0 };
                let count = repeat.min.saturating_add(extra).min(repeat.max.unwrap_or(u32::MAX));
                work.extend((0..count).map(|_| &*repeat.sub));
            }
        }
    }
    String::from_utf8(text).ok()
}

/// A random character of a class, from the first of the [`PREFERRED`] sets that has one.
fn member(class: &Class, rng: &mut Rng) -> Option<char> {
    let class = match class {
        Class::Unicode(class) => class,
        Class::Bytes(class) => &class.to_unicode_class()?,
    };
    let within = |preferred: &[(char, char)]| {
        let mut ranges = ClassUnicode::new(preferred.iter().map(|&(a, b)| Range::new(a, b)));
        ranges.intersect(class);
        Some(ranges).filter(|ranges| !ranges.ranges().is_empty())
    };
    let class = PREFERRED.into_iter().find_map(within)?;
    let range = class.ranges()[below(class.ranges().len(), rng)];
    char::from_u32(rng.u32(u32::from(range.start())..=range.end().into()))
}

/// A random number in `0..len`. `Rng::usize` would give other numbers on a 32-bit machine.
pub fn below(len: usize, rng: &mut Rng) -> usize {
    rng.u64(..len as u64) as usize
}
