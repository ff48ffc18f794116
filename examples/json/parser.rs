//! JSON, as RFC 8259 defines it, into values that borrow from the input where they can.

use std::borrow::Cow;

#[derive(Debug, PartialEq)]
pub enum Value<'a> {
    Null,
    Bool(bool),
    Number(f64),
    String(Cow<'a, str>),
    Array(Vec<Value<'a>>),
    Object(Vec<(Cow<'a, str>, Value<'a>)>),
}

ll1::grammar! {
    skip r"[ \t\r\n]+";
    #[name("a number")]
    token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    #[name("a string")]
    token STRING = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;

    /// Parses a JSON text.
    pub rule value -> Value<'_> =
        | "null" => { Value::Null }
        | "true" => { Value::Bool(true) }
        | "false" => { Value::Bool(false) }
        | n:NUMBER =>? { Ok(Value::Number(n.parse()?)) }
        | s:string => { Value::String(s) }
        | "[" items:value* % "," "]" => { Value::Array(items) }
        | "{" members:(string ":" value)* % "," "}" => { Value::Object(members) };

    rule string -> Cow<'_, str> = s:STRING =>? { unescape(&s[1..s.len() - 1]) };
}

/// Decodes the escapes in a string. The pattern of `STRING` has checked that they are well formed.
fn unescape(mut rest: &str) -> Result<Cow<'_, str>, Box<dyn std::error::Error + Send + Sync>> {
    if !rest.contains('\\') {
        return Ok(Cow::Borrowed(rest));
    }
    // Collect UTF-16 units, since two escapes may form one character: `\ud83e\udd80` is a crab.
    let mut units = Vec::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        units.extend(plain.encode_utf16());
        let (code, after) = escape.split_at(if escape.starts_with('u') { 5 } else { 1 });
        units.push(match code {
            "b" => 0x8,
            "t" => 0x9,
            "n" => 0xA,
            "f" => 0xC,
            "r" => 0xD,
            "\"" | "\\" | "/" => code.as_bytes()[0].into(),
            _ => u16::from_str_radix(&code[1..], 16)?,
        });
        rest = after;
    }
    units.extend(rest.encode_utf16());
    Ok(String::from_utf16(&units).map_err(|_| "this string has half of a surrogate pair")?.into())
}
