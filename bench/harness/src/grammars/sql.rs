//! A realistic grammar in the Rust notation: SQL, with keywords in any case, Unicode names, a type
//! for each rule and an action on each alternative. `sql.txt` gives its shape.

use std::collections::BTreeSet;

const SHAPE: &str = include_str!("sql.txt");

const TOKENS: &str = r###"
#![ignore_case]
skip r"\s+";
skip r"--[^\n]*";
token NAME = r"[\p{XID_Start}_]\p{XID_Continue}*";
token QUOTED_NAME = r#""([^"]|"")+""#;
token STRING = r"'([^']|'')*'";
token NUMBER = r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?";
token PARAMETER = r"\$[0-9]+";
"###;

/// A grammar, with the types that its actions build.
#[derive(Default)]
pub struct Sql {
    /// The text for `grammar!` or a `.ll1` file. The first copy's entry rule is `script_0`.
    pub grammar: String,
    /// Rust source: an enum for each rule.
    pub types: String,
    productions: usize,
    tokens: BTreeSet<String>,
}

impl Sql {
    /// A text that `script_0` accepts.
    pub const SAMPLE: &str = "Select größe, count(*) + 1 as n from a.b where c not in ('d', 2.5)";

    /// Makes `copies` dialects in one grammar, each with rules and keywords of its own.
    pub fn new(copies: usize) -> Self {
        let lines = SHAPE.lines().filter(|line| !line.starts_with("//"));
        let words: Vec<_> = lines.flat_map(str::split_whitespace).collect();
        let mut sql = Self { grammar: TOKENS.to_owned(), ..Self::default() };
        for copy in 0..copies {
            let mut scope = Scope { copy, defined: Vec::new() };
            for rule in words.chunk_by(|_, next| !next.ends_with(':')) {
                let name = rule[0].trim_end_matches(':');
                scope.defined.push(name);
                sql.add_rule(name, &rule[1..], &scope);
            }
        }
        sql
    }

    /// Names the grammar by its size: the alternatives as written, and the tokens that they use.
    pub fn description(&self) -> String {
        format!("SQL of {} productions and {} tokens", self.productions, self.tokens.len())
    }

    fn add_rule(&mut self, name: &str, body: &[&str], scope: &Scope) {
        let (rule, ty) = (scope.rule_name(name), scope.type_name(name));
        let visibility = if scope.defined.len() == 1 { "pub " } else { "" };
        self.grammar += &format!("{visibility}rule {rule} -> {ty}<'input> =");
        self.types += &format!("pub enum {ty}<'a> {{\n");
        for (index, words) in body.split(|&word| word == "|").enumerate() {
            self.add_alternative(&ty, &format!("Form{index}"), words, scope);
        }
        self.grammar += ";\n";
        self.types += "}\n";
    }

    fn add_alternative(&mut self, ty: &str, variant: &str, mut words: &[&str], scope: &Scope) {
        self.productions += 1;
        self.grammar += "\n    |";
        if let Some((attribute, rest)) = words.split_first().filter(|(word, _)| is_attribute(word))
        {
            self.grammar += &format!(" #[{attribute}]");
            words = rest;
        }
        let items: Vec<_> = words.iter().map(|word| scope.item(word)).collect();
        // Plain literals say nothing that the variant does not; but each type needs its lifetime.
        let only_literals = items.iter().all(Item::is_plain_literal);
        let (mut fields, mut values) = (Vec::new(), Vec::new());
        for (index, item) in items.iter().enumerate() {
            self.tokens.extend(item.tokens());
            self.grammar += " ";
            if !item.is_plain_literal() || (only_literals && index == 0) {
                self.grammar += &format!("x{index}:");
                let (field, value) = item.field(&format!("x{index}"));
                fields.push(field);
                values.push(value);
            }
            self.grammar += &item.notation();
        }
        self.grammar += &format!(" => {{ {ty}::{variant}({}) }}", values.join(", "));
        self.types += &format!("    {variant}({}),\n", fields.join(", "));
    }
}

fn is_attribute(word: &str) -> bool {
    word.contains('(') && word.ends_with(')')
}

/// Spells the names of one copy.
struct Scope {
    copy: usize,
    /// The rules so far, the present one included.
    defined: Vec<&'static str>,
}

impl Scope {
    fn rule_name(&self, name: &str) -> String {
        format!("{name}_{}", self.copy)
    }

    fn type_name(&self, name: &str) -> String {
        let capitalized = |part: &str| part[..1].to_uppercase() + &part[1..];
        self.rule_name(name).split('_').map(capitalized).collect()
    }

    fn item<'a>(&self, word: &'a str) -> Item<'a> {
        // Punctuation is a literal as a whole, even `*` and `+`.
        let end = word.rfind(char::is_alphabetic).map_or(word.len(), |last| last + 1);
        let (name, repeat) = word.split_at(end);
        let (symbol, kind) = match name.as_bytes()[0] {
            b'#' => (name[1..].to_owned(), Kind::Pattern),
            b'a'..=b'z' if self.defined.contains(&name) => {
                (self.rule_name(name), Kind::EarlierRule(self.type_name(name)))
            }
            b'a'..=b'z' => (self.rule_name(name), Kind::LaterRule(self.type_name(name))),
            b'A'..=b'Z' if self.copy > 0 => (format!("\"{name}{}\"", self.copy), Kind::Literal),
            _ => (format!("{name:?}"), Kind::Literal),
        };
        Item { symbol, kind, repeat }
    }
}

enum Kind {
    Literal,
    Pattern,
    /// Its type is boxed: every cycle of types passes through such a rule.
    EarlierRule(String),
    LaterRule(String),
}

struct Item<'a> {
    symbol: String,
    kind: Kind,
    /// Nothing, `?`, `*`, `+`, or a separator and `+`.
    repeat: &'a str,
}

impl Item<'_> {
    fn is_plain_literal(&self) -> bool {
        matches!(self.kind, Kind::Literal) && self.repeat.is_empty()
    }

    fn separator(&self) -> Option<String> {
        self.repeat
            .strip_suffix('+')
            .filter(|text| !text.is_empty())
            .map(|text| format!("{text:?}"))
    }

    fn tokens(&self) -> impl Iterator<Item = String> {
        let own = matches!(self.kind, Kind::Literal | Kind::Pattern).then(|| self.symbol.clone());
        own.into_iter().chain(self.separator())
    }

    fn notation(&self) -> String {
        match self.separator() {
            Some(separator) => format!("{}+ % {separator}", self.symbol),
            None => format!("{}{}", self.symbol, self.repeat),
        }
    }

    /// The type of the field that holds this item, and its value in terms of `binding`.
    fn field(&self, binding: &str) -> (String, String) {
        let ty = match &self.kind {
            Kind::Literal | Kind::Pattern => "&'a str".to_owned(),
            Kind::EarlierRule(ty) | Kind::LaterRule(ty) => format!("{ty}<'a>"),
        };
        match (&self.kind, self.repeat) {
            (Kind::EarlierRule(_), "") => (format!("Box<{ty}>"), format!("Box::new({binding})")),
            (Kind::EarlierRule(_), "?") => {
                (format!("Option<Box<{ty}>>"), format!("{binding}.map(Box::new)"))
            }
            (_, "") => (ty, binding.to_owned()),
            (_, "?") => (format!("Option<{ty}>"), binding.to_owned()),
            _ => (format!("Vec<{ty}>"), binding.to_owned()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_copy_has_the_size_that_the_target_is_set_for() {
        assert_eq!(Sql::new(1).description(), "SQL of 300 productions and 160 tokens");
    }
}
