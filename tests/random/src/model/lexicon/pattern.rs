//! Random regular expressions over a few characters, so that tokens overlap.

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::model::{Rng, one_in, pick};

/// Of one to four bytes. The Kelvin sign and the long s have ASCII letters as their other case.
const CHARACTERS: [char; 18] = [
    'a', 'a', 'a', 'b', 'b', 'k', 'A', 's', '0', '-', ' ', '\n', 'é', 'É', 'ſ', '\u{212a}', '😀',
    '\u{feff}',
];

const CLASSES: [&str; 14] = [
    "[ab]",
    "[a-z]",
    "[^a]",
    r"[^b\n]",
    "[^-é]",
    "[a-zA-Z0-9_]",
    "[-0aksA ]",
    r"[\x00-\x7f]",
    r"[^\x00-\x7f]",
    "[à-ÿ]",
    ".",
    r"\s",
    r"\d",
    r"(?i:k)",
];

pub(super) fn character(rng: &mut Rng) -> char {
    *pick(rng, &CHARACTERS)
}

pub(super) fn literal(rng: &mut Rng) -> String {
    (0..rng.u8(1..=3)).map(|_| character(rng)).collect()
}

pub(super) fn name(rng: &mut Rng) -> String {
    (*pick(rng, &["[a-z]+", "[A-Za-z_][A-Za-z0-9_]*", "[a-zà-ÿ][-a-z0-9à-ÿ]*"])).to_owned()
}

/// Some are too long to be compared as one number.
pub(super) fn keyword(rng: &mut Rng) -> String {
    let len = *pick(rng, &[1, 2, 2, 3, 3, 4, 7, 8, 9, 15, 16, 17]);
    (0..len).map(|_| pick(rng, b"aaabbbcccksA0_")).map(|&byte| char::from(byte)).collect()
}

pub(super) fn pattern(depth: u8, rng: &mut Rng) -> String {
    let parts = (0..rng.u8(1..=3)).map(|_| {
        let atom = match rng.u8(..if depth == 0 { 4 } else { 6 }) {
            0 | 1 => regex_syntax::escape(&character(rng).to_string()),
            2 | 3 => (*pick(rng, &CLASSES)).to_owned(),
            4 => format!("({})", pattern(depth - 1, rng)),
            _ => format!("({}|{})", pattern(depth - 1, rng), pattern(depth - 1, rng)),
        };
        atom + *pick(rng, &["", "", "", "", "", "*", "+", "+", "?", "{2}", "{1,3}"])
    });
    parts.collect()
}

/// Appends a text that a pattern matches. Some repeats are long enough for a vectorised loop.
pub(super) fn sample(pattern: &Hir, rng: &mut Rng, out: &mut String) {
    match pattern.kind() {
        HirKind::Literal(literal) => out.push_str(&String::from_utf8_lossy(&literal.0)),
        HirKind::Class(Class::Unicode(class)) => {
            let common = character(rng);
            let range = pick(rng, class.ranges());
            let has_common = class.iter().any(|it| (it.start()..=it.end()).contains(&common));
            out.push(if has_common { common } else { *pick(rng, &[range.start(), range.end()]) });
        }
        HirKind::Repetition(repeat) => {
            let usual = if out.len() < 100 && one_in(rng, 6) { 80 } else { 3 };
            for _ in 0..rng.u32(repeat.min..=repeat.max.unwrap_or(usual)) {
                sample(&repeat.sub, rng, out);
            }
        }
        HirKind::Capture(group) => sample(&group.sub, rng, out),
        HirKind::Concat(parts) => parts.iter().for_each(|part| sample(part, rng, out)),
        HirKind::Alternation(parts) => sample(pick(rng, parts), rng, out),
        HirKind::Empty | HirKind::Look(_) | HirKind::Class(Class::Bytes(_)) => {}
    }
}
