//! JSON into borrowed values.

use super::{Value, unquote};

ll1::grammar! {
    skip r"[ \t\r\n]+";
    token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    token STRING = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;

    /// Parses a document.
    pub rule value -> Value<'input> =
        | "null" => { Value::Null }
        | "true" => { Value::Bool(true) }
        | "false" => { Value::Bool(false) }
        | n:NUMBER => { Value::number(n) }
        | s:STRING => { Value::String(unquote(s)) }
        | "[" items:value* % "," "]" => { Value::Array(items) }
        | "{" members:member* % "," "}" => { Value::Object(members) };

    rule member -> (&'input str, Value<'input>) = key:STRING ":" v:value => { (unquote(key), v) };
}
