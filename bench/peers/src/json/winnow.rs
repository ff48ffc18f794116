//! JSON values with `winnow`, after its advice on performance: bytes for input, `dispatch!` for
//! choices, and an error type that holds nothing.

use winnow::combinator::{dispatch, empty, fail, opt, peek, preceded, separated, terminated};
use winnow::error::EmptyError;
use winnow::stream::{AsChar, Stateful};
use winnow::token::{any, one_of, take_till, take_while};
use winnow::{Parser, Result};

use super::{Value, unquote};
use crate::Offset;

/// The bytes that are left, and the whole text, from which tokens are cut without a UTF-8 check.
type Input<'a> = Stateful<&'a [u8], &'a str>;

/// Parses a document.
pub fn parse(text: &str) -> Result<Value<'_>, Offset> {
    let input = Input { input: text.as_bytes(), state: text };
    preceded(blanks, value).parse(input).map_err(|error| error.offset())
}

fn value<'a>(input: &mut Input<'a>) -> Result<Value<'a>, EmptyError> {
    let bare = dispatch! { peek(any);
        b'"' => string.map(Value::String),
        b'-' | b'0'..=b'9' => text_of(number).map(Value::number),
        b'{' => list(member, b'}').map(Value::Object),
        b'[' => list(value, b']').map(Value::Array),
        b'n' => b"null".map(|_| Value::Null),
        b't' => b"true".map(|_| Value::Bool(true)),
        b'f' => b"false".map(|_| Value::Bool(false)),
        _ => fail,
    };
    terminated(bare, blanks).parse_next(input)
}

fn list<'a, T>(
    item: impl Parser<Input<'a>, T, EmptyError>,
    close: u8,
) -> impl Parser<Input<'a>, Vec<T>, EmptyError> {
    preceded((any, blanks), terminated(separated(0.., item, (b',', blanks)), close))
}

fn member<'a>(input: &mut Input<'a>) -> Result<(&'a str, Value<'a>), EmptyError> {
    (terminated(string, (blanks, b':', blanks)), value).parse_next(input)
}

fn string<'a>(input: &mut Input<'a>) -> Result<&'a str, EmptyError> {
    text_of((b'"', rest_of_string)).map(unquote).parse_next(input)
}

fn rest_of_string(input: &mut Input) -> Result<(), EmptyError> {
    loop {
        match preceded(take_till(0.., (b'"', b'\\', 0..=0x1F)), any).parse_next(input)? {
            b'"' => return Ok(()),
            b'\\' => escape(input)?,
            _ => return Err(EmptyError),
        }
    }
}

fn escape(input: &mut Input) -> Result<(), EmptyError> {
    dispatch! { any;
        b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => empty,
        b'u' => take_while(4, AsChar::is_hex_digit).void(),
        _ => fail,
    }
    .parse_next(input)
}

fn number(input: &mut Input) -> Result<(), EmptyError> {
    let digits = |least: usize| take_while(least.., b'0'..=b'9').void();
    let integer = dispatch! { any;
        b'0' => empty,
        b'1'..=b'9' => digits(0),
        _ => fail,
    };
    let fraction = (b'.', digits(1));
    let exponent = (one_of((b'e', b'E')), opt(one_of((b'+', b'-'))), digits(1));
    (opt(b'-'), integer, opt(fraction), opt(exponent)).void().parse_next(input)
}

fn blanks(input: &mut Input) -> Result<(), EmptyError> {
    take_while(0.., |byte| matches!(byte, b' ' | b'\t' | b'\r' | b'\n')).void().parse_next(input)
}

fn text_of<'a, T>(
    mut token: impl Parser<Input<'a>, T, EmptyError>,
) -> impl Parser<Input<'a>, &'a str, EmptyError> {
    move |input: &mut Input<'a>| {
        let text = input.state;
        let start = text.len() - input.len();
        token.parse_next(input)?;
        Ok(&text[start..text.len() - input.len()])
    }
}
