//! Random sets of tokens, each under a grammar that only says which of them are expected where.

mod pattern;

use std::fmt::{self, Display, Formatter};

use crate::model::{Rng, is_accepted, one_in, pick};

/// Tokens and skips. It displays as a grammar whose entry `all` gives each token's index and span.
#[derive(Clone, Debug)]
pub struct Lexicon {
    /// In the order of their declarations.
    pub entries: Vec<Entry>,
    /// How many modes there are. The parser starts in the first, and may end in any.
    modes: usize,
}

/// A token or a skip.
#[derive(Clone, Debug)]
pub struct Entry {
    /// Its literal or its pattern.
    pub text: String,
    /// Which of the two.
    pub is_literal: bool,
    /// Whether it has `#[ignore_case]`.
    pub ignores_case: bool,
    /// Where it is looked for.
    pub role: Role,
    /// For each mode in which it is expected, the mode after it.
    pub next_modes: Vec<Option<usize>>,
}

/// Where an entry is looked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each is named as in the notation")]
pub enum Role {
    Skip,
    Token,
    Contextual,
    Verbatim,
}

impl Lexicon {
    /// A lexicon that the generator accepts. Every third seed has contextual tokens, and every
    /// second starts with names and keywords.
    pub fn random(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let mut lexicon = Self { entries: Vec::new(), modes: if seed % 3 == 2 { 3 } else { 1 } };
        let words = if seed % 2 == 1 { rng.usize(2..20) } else { 0 };
        let wanted = words + rng.usize(2..8);
        for _ in 0..4 * wanted {
            let mut entry = lexicon.random_entry(rng);
            if lexicon.entries.len() < words {
                (entry.text, entry.is_literal) = match (entry.role, lexicon.entries.len()) {
                    (Role::Skip, 1..) => (" ".to_owned(), true),
                    (_, 0) => (pattern::name(rng), false),
                    _ => (pattern::keyword(rng), true),
                };
                entry.ignores_case = seed % 4 == 3;
            }
            lexicon.entries.push(entry);
            if lexicon.entries.len() > wanted || !is_accepted(&lexicon.to_string()) {
                lexicon.entries.pop();
            }
        }
        lexicon
    }

    /// A lexicon whose long tokens mostly fail far from their start, in a text of `a`, `é` and
    /// `b`. Every second seed has contextual tokens.
    pub fn wasteful(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let modes = if seed % 2 == 1 { 3 } else { 1 };
        let mut entries = Vec::new();
        for ending in ["a", "é", "b", "b", "bb", "ab"] {
            let is_literal = entries.len() < 3;
            let (body, count) = (pick(rng, &["a", "[aé]", "[aéb]"]), rng.usize(2..9));
            let text = match rng.u8(..3) {
                _ if is_literal => ending.to_owned(),
                0 => format!("{body}{{{}}}{ending}", 90 + count),
                _ => format!("({body}{{{count}}})+{ending}b"),
            };
            let is_contextual = modes > 1 && !is_literal;
            let next_modes = (0..modes)
                .map(|_| (!is_contextual || rng.bool()).then(|| rng.usize(..modes)))
                .collect();
            let role = if is_contextual { Role::Contextual } else { Role::Token };
            entries.push(Entry { text, is_literal, ignores_case: false, role, next_modes });
        }
        Self { entries, modes }
    }

    fn random_entry(&self, rng: &mut Rng) -> Entry {
        let role = match rng.u8(..8) {
            0 => Role::Skip,
            1..4 if self.modes > 1 => Role::Contextual,
            4 | 5 if self.modes > 1 => Role::Verbatim,
            _ => Role::Token,
        };
        let is_literal = one_in(rng, 3);
        let home_mode = rng.usize(..self.modes);
        let next_modes = (0..self.modes).map(|mode| {
            let is_expected = mode == home_mode || (role != Role::Verbatim && !one_in(rng, 3));
            (is_expected && role != Role::Skip).then(|| rng.usize(..self.modes))
        });
        Entry {
            next_modes: next_modes.collect(),
            text: if is_literal { pattern::literal(rng) } else { pattern::pattern(1, rng) },
            ignores_case: one_in(rng, 5),
            is_literal,
            role,
        }
    }

    /// Texts of tokens, one after the other. Some are cut short, and some characters are stray.
    pub fn input(&self, rng: &mut Rng) -> String {
        let mut input = String::new();
        for _ in 0..*pick(rng, &[1, 2, 3, 5, 8, 30]) {
            let regex = regex_syntax::parse(&pick(rng, &self.entries).regex());
            let mut text = String::new();
            pattern::sample(&regex.expect("the pattern is valid"), rng, &mut text);
            match rng.u8(..12) {
                0 => _ = text.pop(),
                1 => text.push(pattern::character(rng)),
                2 => text.make_ascii_uppercase(),
                3..6 => text.push(' '),
                _ => {}
            }
            input += &text;
        }
        input
    }
}

impl Entry {
    /// What it matches, in the syntax of `regex`.
    pub fn regex(&self) -> String {
        let body = if self.is_literal { &regex_syntax::escape(&self.text) } else { &self.text };
        format!("(?{}:{body})", if self.ignores_case { "i" } else { "" })
    }
}

impl Display for Lexicon {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("#![allow(split_word, swallowed_token)]\n")?;
        f.write_str("#![tree]\n#![max_depth(100000)]\nparam found: &mut crate::Found;\n")?;
        for (index, entry) in self.entries.iter().enumerate() {
            let keyword = match entry.role {
                Role::Skip => "skip",
                Role::Token => "token",
                Role::Contextual => "#[contextual] token",
                Role::Verbatim => "#[verbatim] token",
            };
            let text = if entry.is_literal {
                format!("{:?}", entry.text)
            } else {
                format!("r\"{}\"", entry.text)
            };
            writeln!(f, "#[ignore_case({})] {keyword} T{index} = {text};", entry.ignores_case)?;
            if entry.role != Role::Skip {
                writeln!(
                    f,
                    "rule t{index} = T{index} => |span| {{ found.push(({index}, span)) }};"
                )?;
            }
        }
        for mode in 0..self.modes {
            write!(f, "#[allow(unused)] rule m{mode} = ()")?;
            for (index, entry) in self.entries.iter().enumerate() {
                if let Some(next) = entry.next_modes[mode] {
                    write!(f, " | t{index} m{next}")?;
                }
            }
            f.write_str(";\n")?;
        }
        f.write_str("pub rule all = m0;\n")
    }
}
