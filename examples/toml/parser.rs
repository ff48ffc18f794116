//! TOML 1.0, with the rule names of its ABNF.

use super::datetime::Datetime;
use super::document::Document;
use super::scalars;
use super::value::{Key, Pair, Table, Value};

/// The result of a `=>?` action, and of the functions that such actions call.
pub type Result<T, E = Box<dyn std::error::Error + Send + Sync>> = std::result::Result<T, E>;

/// Parses a TOML document.
pub fn parse(text: &str) -> Result<Table, ll1::Error> {
    let mut document = Document::default();
    toml(text, &mut document)?;
    Ok(document.finish())
}

ll1::grammar! {
    // The same text is different tokens in different places. `true` and `1.5` are keys before `=`,
    // and values after it. `[[` starts a header, but in a value it opens two arrays.
    #![contextual]

    param document: &mut Document;

    skip r"[ \t]+";
    skip r"#[^\x00-\x08\x0A-\x1F\x7F]*";
    #[name("a line end")]
    token NEWLINE = r"\r?\n";

    #[contextual]
    #[name("a key")]
    token UNQUOTED_KEY = r"[A-Za-z0-9_-]+";

    fragment DIGITS = r"[0-9](_?[0-9])*";
    fragment DECIMAL = r"[+-]?(0|[1-9](_?[0-9])*)";
    fragment HEX = r"0x[[:xdigit:]](_?[[:xdigit:]])*";
    #[contextual]
    #[name("a number")]
    token INTEGER = r"(?&DECIMAL)|(?&HEX)|0o[0-7](_?[0-7])*|0b[01](_?[01])*";
    #[contextual]
    #[name("a number")]
    token FLOAT = r"(?&DECIMAL)(\.(?&DIGITS))?([eE][+-]?(?&DIGITS))?|[+-]?(inf|nan)";

    fragment DATE = r"[0-9]{4}-[0-9]{2}-[0-9]{2}";
    fragment TIME = r"[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?";
    #[contextual]
    #[name("a date or time")]
    token DATE_TIME = r"(?&DATE)([Tt ](?&TIME)([Zz]|[+-][0-9]{2}:[0-9]{2})?)?|(?&TIME)";

    fragment ESCAPE = r#"\\([btnfr"\\]|u[[:xdigit:]]{4}|U[[:xdigit:]]{8})"#;
    fragment BASIC = r#"[^"\\\x00-\x08\x0A-\x1F\x7F]|(?&ESCAPE)"#;
    fragment LITERAL = r"[^'\x00-\x08\x0A-\x1F\x7F]";
    #[name("a string")]
    token STRING = r#""(?&BASIC)*"|'(?&LITERAL)*'"#;
    #[name("a string")]
    token ML_BASIC_STRING = r#""""("{0,2}((?&BASIC)|(\\[ \t]*)?(?&NEWLINE)))*"{3,5}"#;
    #[name("a string")]
    token ML_LITERAL_STRING = r"'''('{0,2}((?&LITERAL)|(?&NEWLINE)))*'{3,5}";

    pub(self) rule toml = expression+ % NEWLINE;

    rule expression =
        | ()
        | pair:keyval =>? { document.insert(pair) }
        | "[" key:key "]" =>? { document.open_table(key) }
        | "[[" key:key "]]" =>? { document.open_array_table(key) };

    rule keyval -> Pair = key:key "=" value:val =>? { Pair::new(key, value) };

    rule key -> Key = parts:simple_key+ % "." =>? { Key::new(parts) };

    rule simple_key -> String =
        | text:UNQUOTED_KEY => { text.to_owned() }
        | text:STRING =>? { scalars::string(text, 1) };

    #[name("a value")]
    rule val -> Value =
        | "true" => { Value::Boolean(true) }
        | "false" => { Value::Boolean(false) }
        | text:INTEGER =>? { scalars::integer(text).map(Value::Integer) }
        | text:FLOAT =>? { Ok(Value::Float(text.replace('_', "").parse()?)) }
        | text:DATE_TIME =>? { Datetime::decode(text).map(Value::Datetime) }
        | text:STRING =>? { scalars::string(text, 1).map(Value::String) }
        | text:(ML_BASIC_STRING | ML_LITERAL_STRING) =>? {
            scalars::string(text, 3).map(Value::String)
        }
        | "[" lines items:(val lines)* %% ("," lines) "]" => { Value::Array(items) }
        | "{" pairs:(@keyval)* % "," "}" =>? { Table::inline(pairs).map(Value::Table) };

    rule lines = NEWLINE*;
}
