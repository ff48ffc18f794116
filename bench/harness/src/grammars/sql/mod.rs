//! A realistic grammar in the Rust notation: SQL, with keywords in any case, Unicode names, a type
//! for each rule and an action on each alternative. `shape.txt` gives its shape.

mod item;

use std::collections::BTreeSet;

use item::{Item, Scope};

const SHAPE: &str = include_str!("shape.txt");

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
        if let [attribute, rest @ ..] = words
            && is_attribute(attribute)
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_copy_has_the_size_that_the_target_is_set_for() {
        assert_eq!(Sql::new(1).description(), "SQL of 300 productions and 160 tokens");
    }
}
