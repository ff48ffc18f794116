//! JSON documents of several shapes.

use super::random::Random;
use super::{Input, SIZE};

/// One breach of each rule that a faster parser might skip.
#[rustfmt::skip]
pub const MALFORMED: &[&str] = &[
    "", "1 2", "[] x", "[", "[1,]", "[,1]", "[1 2]", "[1}", "nul", "True", "\u{c}1", "\u{a0}1",
    "{1:2}", r#"{"a"}"#, r#"{"a" 1}"#, r#"{"a":1,}"#,
    "01", "-", "+1", ".5", "1.", "1e", "1e+", "1 .5", "٣",
    r#""a"#, "\"\t\"", "\"\u{1f}\"", r#""\x""#, r#""\u123""#, r#""\u12g4""#, r#"{"\x":1}"#,
];

/// One token of each kind.
pub const TOKENS: &str = r#"{ } [ ] : , null true false 1 "text""#;

/// One document of each shape.
pub fn all() -> Vec<Input> {
    vec![
        Input::new("numbers", document(SIZE, Layout::Minified, series)),
        Input::new("strings", document(SIZE, Layout::Minified, prose)),
        Input::new("pretty", records(SIZE, Layout::Pretty)),
        Input::new("minified", records(SIZE, Layout::Minified)),
    ]
}

/// Where a document has blanks.
#[derive(Clone, Copy)]
pub enum Layout {
    /// Nowhere.
    Minified,
    /// After a colon, and to put each item on an indented line.
    Pretty,
}

impl Layout {
    fn line(self, depth: usize) -> String {
        match self {
            Self::Minified => String::new(),
            Self::Pretty => format!("\n{}", "  ".repeat(depth)),
        }
    }

    fn list(self, [open, close]: [char; 2], items: &[String], depth: usize) -> String {
        if items.is_empty() {
            return format!("{open}{close}");
        }
        let line = self.line(depth + 1);
        format!("{open}{line}{}{}{close}", items.join(&format!(",{line}")), self.line(depth))
    }

    fn colon(self) -> &'static str {
        match self {
            Self::Minified => ":",
            Self::Pretty => ": ",
        }
    }
}

/// About `size` bytes of records, as a web service might send: a few dozen kinds in random order,
/// each with its own keys and types.
pub fn records(size: usize, layout: Layout) -> String {
    document(size, layout, |random| object(random.between(1, 32), random, layout, 1))
}

/// An array and an object of records, short enough to parse again for each of their tokens.
pub fn small_files() -> Vec<String> {
    let (size, layout) = (16_000, Layout::Pretty);
    let members = Random::new(2).filled(size, ",\n  ", |random| {
        format!("\"{}\": {}", random.name(), object(random.seed(), random, layout, 1))
    });
    vec![records(size, layout), format!("{{\n  {members}\n}}")]
}

/// Many documents of a few dozen bytes, as a protocol might send.
pub fn messages() -> Input {
    let mut random = Random::new(3);
    let message = |_| {
        let arguments = random.joined(0, 3, ",", |random| random.integer(4));
        format!(r#"{{"call":"{}","with":[{arguments}]}}"#, random.name())
    };
    Input { name: "50,000 short".to_owned(), texts: (0..50_000).map(message).collect() }
}

/// Records at the usual size, and at ten times that.
pub fn growing() -> [Input; 2] {
    [SIZE, 10 * SIZE]
        .map(|size| Input::new(format!("{} MB", size / 1_000_000), records(size, Layout::Minified)))
}

/// Arrays nested `depth` deep.
pub fn nested(depth: usize) -> String {
    "[".repeat(depth) + &"]".repeat(depth)
}

fn document(size: usize, layout: Layout, item: impl FnMut(&mut Random) -> String) -> String {
    let line = layout.line(1);
    let items = Random::new(1).filled(size, &format!(",{line}"), item);
    format!("[{line}{items}{}]", layout.line(0))
}

/// A row of numbers of one notation.
fn series(random: &mut Random) -> String {
    let notation = random.percentile();
    format!("[{}]", random.joined(2, 24, ",", |random| number(notation, random)))
}

fn number(notation: u32, random: &mut Random) -> String {
    let sign = random.pick(&["", "", "", "-"]);
    match notation {
        0..35 => random.integer(9),
        35..90 => format!("{sign}{}.{}", random.integer(3), random.integer(15)),
        _ => {
            let mantissa = format!("{}.{}", random.integer(1), random.integer(8));
            format!("{sign}{mantissa}{}{}", random.pick(&["e", "e-", "E+"]), random.integer(2))
        }
    }
}

/// A string of up to a few hundred bytes, with escapes and characters of every length.
fn prose(random: &mut Random) -> String {
    let most = if random.chance(30) { 60 } else { 10 };
    let words = random.joined(0, most, " ", |random| match random.percentile() {
        0..6 => random.pick(&[r"\n", r#"\""#, r"\\", r"\/", r"\t", r"\r\n", r"\b\f"]).to_owned(),
        6..9 => format!(r"\u{:04x}", random.between(0xA0, 0xD7FF)),
        9..10 => format!(r"\uD83D\u{:X}", random.between(0xDE00, 0xDE4F)),
        10..25 => {
            random.pick(&["café", "größe", "привет", "日本語", "こんにちは", "🦀"]).to_owned()
        }
        _ => random.word().to_owned(),
    });
    format!("\"{words}\"")
}

/// The seed `schema` fixes the keys and the types. `random` gives the values, the lengths of
/// arrays, and which members are left out.
fn value(schema: u32, random: &mut Random, layout: Layout, depth: usize) -> String {
    let mut shape = Random::new(schema);
    let nests = shape.chance(30_u32.saturating_sub(5 * depth as u32));
    match shape.percentile() {
        0..50 if nests => object(shape.seed(), random, layout, depth),
        _ if nests => {
            let schema = shape.seed();
            let items = (0..random.between(0, 6)).map(|_| value(schema, random, layout, depth + 1));
            layout.list(['[', ']'], &items.collect::<Vec<_>>(), depth)
        }
        _ if random.chance(5) => "null".to_owned(),
        0..40 => format!("\"{}\"", random.phrase(3)),
        40..45 => prose(random),
        45..70 => random.integer(7),
        70..85 => number(shape.percentile(), random),
        _ => random.pick(&["true", "false"]).to_owned(),
    }
}

fn object(schema: u32, random: &mut Random, layout: Layout, depth: usize) -> String {
    let mut shape = Random::new(schema);
    let mut members = Vec::new();
    for _ in 0..shape.between(2, 12) {
        let (key, schema) = (shape.name(), shape.seed());
        if random.chance(95) {
            let value = value(schema, random, layout, depth + 1);
            members.push(format!("\"{key}\"{}{value}", layout.colon()));
        }
    }
    layout.list(['{', '}'], &members, depth)
}
