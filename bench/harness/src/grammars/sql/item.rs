//! Reads one word of the shorthand, and spells it in the Rust notation and as a field.

/// Spells the names of one copy.
pub struct Scope {
    pub copy: usize,
    /// The rules so far, the present one included.
    pub defined: Vec<&'static str>,
}

impl Scope {
    pub fn rule_name(&self, name: &str) -> String {
        format!("{name}_{}", self.copy)
    }

    pub fn type_name(&self, name: &str) -> String {
        let capitalized = |part: &str| part[..1].to_uppercase() + &part[1..];
        self.rule_name(name).split('_').map(capitalized).collect()
    }

    pub fn item<'a>(&self, word: &'a str) -> Item<'a> {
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

pub struct Item<'a> {
    symbol: String,
    kind: Kind,
    /// Nothing, `?`, `*`, `+`, or a separator and `+`.
    repeat: &'a str,
}

impl Item<'_> {
    pub fn is_plain_literal(&self) -> bool {
        matches!(self.kind, Kind::Literal) && self.repeat.is_empty()
    }

    fn separator(&self) -> Option<String> {
        self.repeat
            .strip_suffix('+')
            .filter(|text| !text.is_empty())
            .map(|text| format!("{text:?}"))
    }

    pub fn tokens(&self) -> impl Iterator<Item = String> {
        let own = matches!(self.kind, Kind::Literal | Kind::Pattern).then(|| self.symbol.clone());
        own.into_iter().chain(self.separator())
    }

    pub fn notation(&self) -> String {
        match self.separator() {
            Some(separator) => format!("{}+ % {separator}", self.symbol),
            None => format!("{}{}", self.symbol, self.repeat),
        }
    }

    /// The type of the field that holds this item, and its value in terms of `binding`.
    pub fn field(&self, binding: &str) -> (String, String) {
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
