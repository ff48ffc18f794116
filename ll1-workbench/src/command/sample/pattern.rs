//! Random text that a pattern matches, as short and as readable as the pattern allows.

use fastrand::Rng;
use regex_syntax::hir::{Class, Hir, HirKind};

/// The most repeats beyond those that a pattern requires.
const EXTRA_REPEATS: u32 = 3;

/// Past this many bytes a pattern's repeats are the least that it allows.
const LONG_TOKEN: usize = 24;

/// Where a class offers a choice, the first of these that it has members in is used.
const PREFERRED: [&[(u32, u32)]; 4] = [
    &[(0x30, 0x39), (0x41, 0x5A), (0x61, 0x7A)],
    &[(0x20, 0x7E)],
    &[(0x0A, 0x0A), (0xA1, 0xD7FF)],
    &[(0, 0x10_FFFF)],
];

/// Gives `None` if the way that was taken matches nothing.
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

fn member(class: &Class, rng: &mut Rng) -> Option<char> {
    let ranges: Vec<(u32, u32)> = match class {
        Class::Unicode(class) => {
            class.iter().map(|it| (it.start().into(), it.end().into())).collect()
        }
        Class::Bytes(class) => {
            class.iter().map(|it| (it.start().into(), it.end().into())).collect()
        }
    };
    let within = |preferred: &[(u32, u32)]| -> Vec<_> {
        let pairs =
            ranges.iter().flat_map(|a| preferred.iter().map(move |b| a.0.max(b.0)..=a.1.min(b.1)));
        pairs.filter(|range| !range.is_empty()).collect()
    };
    let ranges = PREFERRED.into_iter().map(within).find(|ranges| !ranges.is_empty())?;
    let range = ranges[below(ranges.len(), rng)].clone();
    char::from_u32(rng.u32(range))
}

/// A random number in `0..len`. `Rng::usize` would give other numbers on a 32-bit machine.
pub fn below(len: usize, rng: &mut Rng) -> usize {
    rng.u64(..len as u64) as usize
}
