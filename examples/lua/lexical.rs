//! The parts of Lua's lexing that need Rust code: the `#[scan]` functions that find where a token
//! ends, and the decoding of numerals and strings.

use std::borrow::Cow;

use super::ast::Exp;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

/// Removes a first line such as `#!/usr/bin/lua`. Its line feed stays, so that errors still have the
/// right line numbers.
pub fn without_shebang(input: &str) -> &str {
    match input.strip_prefix('\u{FEFF}').unwrap_or(input).strip_prefix('#') {
        Some(rest) => rest.trim_start_matches(|c| c != '\n'),
        None => input,
    }
}

/// Finds the end of a long string or comment: `[==[` and `--[==[` end at the next `]==]`.
///
/// If the closer is missing, the result is past the end of `rest`. That tells ll1 that the input is
/// incomplete.
pub fn close_long_bracket(opener: &str, rest: &str) -> Option<usize> {
    let closer = opener.trim_start_matches('-').replace('[', "]");
    Some(rest.find(&closer).unwrap_or(rest.len()) + closer.len())
}

/// Refuses a numeral that is directly followed by a letter, a digit, `_` or `.`. To Lua, `3x` and
/// `1..2` are malformed numbers, and not two tokens each.
pub fn end_numeral(_numeral: &str, rest: &str) -> Option<usize> {
    (!rest.starts_with(|c: char| c.is_ascii_alphanumeric() || c == '_' || c == '.')).then_some(0)
}

/// The value of a numeral. As in Lua, a decimal integer that is too large becomes a float, and a
/// hexadecimal one wraps around.
pub fn numeral(text: &str) -> Result<Exp<'static>> {
    let [b'0', b'x' | b'X', ..] = text.as_bytes() else {
        return Ok(text.parse().map(Exp::Integer).or_else(|_| text.parse().map(Exp::Float))?);
    };
    let hex = &text[2..];
    if hex.contains(['.', 'p', 'P']) {
        return hex_float(hex).map(Exp::Float);
    }
    Ok(Exp::Integer(hex_digits(hex).fold(0, |n, digit| n << 4 | i64::from(digit))))
}

fn hex_float(text: &str) -> Result<f64> {
    let (digits, exponent) = text.split_once(['p', 'P']).unwrap_or((text, "0"));
    let fraction = digits.split_once('.').map_or("", |(_, fraction)| fraction);
    let mut exponent = exponent.parse::<f64>()? - 4.0 * fraction.len() as f64;
    let mut mantissa = 0_u128;
    for digit in hex_digits(digits) {
        match mantissa.checked_mul(16) {
            Some(shifted) => mantissa = shifted | u128::from(digit),
            None => exponent += 4.0,
        }
    }
    // Multiply by half of the power at a time. `2^exponent` alone may be too small or too large for
    // an `f64` even though the result fits.
    let half = (exponent / 2.0).floor().clamp(-1000.0, 1000.0);
    Ok(mantissa as f64 * half.exp2() * (exponent - half).min(1000.0).exp2())
}

fn hex_digits(text: &str) -> impl Iterator<Item = u32> {
    text.chars().filter_map(|c| c.to_digit(16))
}

/// The value of a string such as `[[text]]`. A line end straight after the opener is dropped, and
/// every other line end becomes `\n`.
pub fn long_string(text: &str) -> Cow<'_, [u8]> {
    let bracket = 2 + text[1..].bytes().take_while(|&byte| byte == b'=').count();
    let inner = &text[bracket..text.len() - bracket];
    let mut rest = strip_line_end(inner).unwrap_or(inner);
    if !rest.contains('\r') {
        return rest.as_bytes().into();
    }
    let mut lines = Vec::new();
    while let Some(end) = rest.find(['\r', '\n']) {
        lines.push(&rest[..end]);
        rest = strip_line_end(&rest[end..]).unwrap_or_default();
    }
    lines.push(rest);
    lines.join("\n").into_bytes().into()
}

fn strip_line_end(text: &str) -> Option<&str> {
    ["\r\n", "\n\r", "\r", "\n"].iter().find_map(|end| text.strip_prefix(end))
}

/// Drops the quotes and decodes the escapes.
pub fn short_string(text: &str) -> Result<Cow<'_, [u8]>> {
    let mut rest = &text[1..text.len() - 1];
    if !rest.contains('\\') {
        return Ok(rest.as_bytes().into());
    }
    let mut bytes = Vec::with_capacity(rest.len());
    while let Some((plain, escape)) = rest.split_once('\\') {
        bytes.extend(plain.bytes());
        rest = unescape(escape, &mut bytes)
            .ok_or_else(|| format!("this string has an invalid `\\{escape:.1}` escape"))?;
    }
    bytes.extend(rest.bytes());
    Ok(bytes.into())
}

/// Decodes one escape into `bytes`. `text` starts just after the backslash. Returns the text after
/// the escape, or `None` if the escape is invalid.
fn unescape<'a>(text: &'a str, bytes: &mut Vec<u8>) -> Option<&'a str> {
    let (letter, rest) = text.split_at_checked(1)?;
    let (byte, rest) = match letter {
        "a" => (0x07, rest),
        "b" => (0x08, rest),
        "t" => (b'\t', rest),
        "n" => (b'\n', rest),
        "v" => (0x0B, rest),
        "f" => (0x0C, rest),
        "r" => (b'\r', rest),
        "\\" | "\"" | "'" => (letter.as_bytes()[0], rest),
        "\r" | "\n" => (b'\n', strip_line_end(text)?),
        "x" => (parse_hex(rest.get(..2)?)? as u8, &rest[2..]),
        "z" => return Some(rest.trim_start_matches(|c| matches!(c, ' ' | '\t'..='\r'))),
        "u" => {
            let (digits, rest) = rest.strip_prefix('{')?.split_once('}')?;
            push_utf8(parse_hex(digits).filter(|&code| code < 1 << 31)?, bytes);
            return Some(rest);
        }
        _ => {
            let length = text.bytes().take(3).take_while(u8::is_ascii_digit).count();
            (text[..length].parse().ok()?, &text[length..])
        }
    };
    bytes.push(byte);
    Some(rest)
}

fn parse_hex(digits: &str) -> Option<u32> {
    u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))
}

/// Encodes the number in `\u{…}`. Rust's `char` cannot do it: Lua uses the original UTF-8, which
/// allows surrogates, and sequences of up to six bytes.
fn push_utf8(code: u32, bytes: &mut Vec<u8>) {
    if code < 0x80 {
        bytes.push(code as u8);
        return;
    }
    let continuations = (code.ilog2() - 1) / 5;
    let bits_from = |group: u32| (code >> (6 * group)) as u8;
    bytes.push(!(0x7F >> continuations) | bits_from(continuations));
    bytes.extend((0..continuations).rev().map(|group| 0x80 | (bits_from(group) & 0x3F)));
}
