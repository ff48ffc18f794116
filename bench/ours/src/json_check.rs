//! JSON, checked only.

ll1::grammar! {
    skip r"[ \t\r\n]+";
    token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    token STRING = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;

    /// Checks a document.
    pub rule value = "null" | "true" | "false" | NUMBER | STRING | array | object;
    rule array = "[" value* % "," "]";
    rule object = "{" member* % "," "}";
    rule member = STRING ":" value;
}
