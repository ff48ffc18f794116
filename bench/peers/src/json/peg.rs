//! JSON values with `peg`. It reads bytes, which is faster than decoding characters, and each
//! token takes the blanks after it, so that no alternative scans them twice.

use super::{Value, unquote};
use crate::Offset;

/// Parses a document.
pub fn parse(text: &str) -> Result<Value<'_>, Offset> {
    json::document(text.as_bytes(), text).map_err(|error| error.location)
}

peg::parser! {
    grammar json<'a>(text: &'a str) for [u8] {
        pub rule document() -> Value<'a> = _ v:value() { v }

        rule value() -> Value<'a> = v:bare_value() _ { v }

        rule bare_value() -> Value<'a>
            = s:string() { Value::String(s) }
            / n:number() { n }
            / "{" _ members:member() ** ("," _) "}" { Value::Object(members) }
            / "[" _ items:value() ** ("," _) "]" { Value::Array(items) }
            / "null" { Value::Null }
            / "true" { Value::Bool(true) }
            / "false" { Value::Bool(false) }

        rule member() -> (&'a str, Value<'a>) = key:string() _ ":" _ v:value() { (key, v) }

        rule string() -> &'a str
            = start:position!() "\"" plain() (escape() plain())* "\"" end:position!()
            { unquote(&text[start..end]) }

        rule plain() = [^ b'"' | b'\\' | 0..=0x1F]*

        rule escape() = "\\" (
            [b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't']
            / "u" [b'0'..=b'9' | b'a'..=b'f' | b'A'..=b'F']*<4>
        )

        rule number() -> Value<'a>
            = start:position!()
              "-"? ("0" / digits()) ("." digits())? ([b'e' | b'E'] [b'+' | b'-']? digits())?
              end:position!()
            { Value::number(&text[start..end]) }

        rule digits() = [b'0'..=b'9']+

        rule _ = [b' ' | b'\t' | b'\r' | b'\n']*
    }
}
