//! The value that every contestant builds, with the conversions that they share.

/// A JSON value. Strings borrow from the input, with their escapes as written.
#[derive(Clone, Debug)]
#[expect(missing_docs, reason = "the variants are JSON's")]
pub enum Value<'a> {
    Null,
    Bool(bool),
    Number(f64),
    String(&'a str),
    Array(Vec<Value<'a>>),
    Object(Vec<(&'a str, Value<'a>)>),
}

impl Value<'_> {
    /// Converts a number token.
    #[inline]
    pub fn number(token: &str) -> Self {
        Self::Number(token.parse().expect("every JSON number is a Rust float"))
    }
}

/// Takes the quotes off a string token.
#[inline]
pub fn unquote(token: &str) -> &str {
    &token[1..token.len() - 1]
}
