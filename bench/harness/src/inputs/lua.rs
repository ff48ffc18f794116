//! A Lua 5.4 program in the proportions of written code: indented functions, mostly calls,
//! assignments and conditions on short expressions, with comments, and now and then a rarer form.

use super::random::Random;
use super::{Input, SIZE};

/// Texts that are not Lua.
#[rustfmt::skip]
pub const MALFORMED: &[&str] = &[
    "x", "x =", "x = 1 +", "f(", "x = {1 2}", "local end", "if x then", "for i = 1 do end",
    "return 1 x = 2", "x = 'a", "x = [==[ a ]]", "--[[ a",
];

/// One token of each kind.
pub const TOKENS: &str = "name 1 'text' and break do else elseif end false for function goto if in \
    local nil not or repeat return then true until while + - * / % ^ # & ~ | << >> // == ~= <= >= \
    < > = ( ) { } [ ] :: ; : , . .. ...";

const COMPARISONS: &[&str] = &["==", "==", "~=", "<", "<=", ">", ">="];
const OPERATORS: &[&str] = &["+", "+", "-", "-", "*", "/", "..", "..", "or", "and", "%"];
const RARE_OPERATORS: &[&str] = &["//", "^", "&", "|", "~", "<<", ">>"];

/// One long module.
pub fn all() -> Vec<Input> {
    vec![Input::new("generated module", module(3, SIZE))]
}

/// Modules that are short enough to parse again for each of their tokens.
pub fn small_files() -> Vec<String> {
    (1..=4).map(|seed| module(seed, 8_000)).collect()
}

fn module(seed: u32, size: usize) -> String {
    let definitions = Random::new(seed).filled(size, "\n\n", definition);
    format!("local M = {{}}\n\n{definitions}\n\nreturn M\n")
}

fn definition(r: &mut Random) -> String {
    match r.percentile() {
        0..12 => format!("M.{} = {}", r.name(), record(r)),
        12..16 => format!("--[[\n{}\n]]", r.joined(1, 5, "\n", |r| r.phrase(12))),
        _ => {
            let comment = r.joined(0, 2, "", |r| format!("--- {}.\n", r.phrase(10)));
            format!("{comment}function M{}{}{}", r.pick(&[".", ":"]), r.name(), body(r, 0))
        }
    }
}

fn indented(lines: &str) -> String {
    format!("\n  {}\n", lines.replace('\n', "\n  "))
}

fn body(r: &mut Random, depth: u32) -> String {
    let parameters =
        if r.chance(5) { "...".to_owned() } else { r.joined(0, 3, ", ", Random::name) };
    format!("({parameters}){}end", block(r, depth))
}

fn block(r: &mut Random, depth: u32) -> String {
    let most = if depth == 0 { 8 } else { 3 };
    let mut lines = r.joined(1, most, "\n", |r| statement(r, depth + 1));
    if r.chance(if depth == 0 { 70 } else { 15 }) {
        lines += &format!("\nreturn {}", expressions(r, 1, 2, 1));
    }
    indented(&lines)
}

fn statement(r: &mut Random, depth: u32) -> String {
    match r.percentile() {
        _ if depth < 4 && r.chance(30) => compound(r, depth),
        0..32 => format!("local {} = {}", r.name(), expression(r, 0)),
        32..36 => format!("local {}, {} = {}", r.word(), r.name(), call(r, 0)),
        36..37 => format!("local {}_limit <const> = {}", r.word(), number(r)),
        37..62 => format!("{} = {}", variable(r), expression(r, 0)),
        62..64 => format!("{}, {} = {}", variable(r), variable(r), expressions(r, 2, 2, 1)),
        64..90 => call(r, 0),
        _ => format!("-- {}", r.phrase(9)),
    }
}

fn compound(r: &mut Random, depth: u32) -> String {
    match r.percentile() {
        0..58 => {
            let most = if r.chance(20) { 3 } else { 1 };
            let arm = |r: &mut Random| format!("if {} then{}", condition(r), block(r, depth));
            let arms = r.joined(1, most, "else", arm);
            let otherwise =
                if r.chance(25) { format!("else{}", block(r, depth)) } else { "".into() };
            format!("{arms}{otherwise}end")
        }
        58..74 => {
            let iterator = format!("{}({})", r.pick(&["pairs", "ipairs"]), variable(r));
            format!("for _, {} in {iterator} do{}end", r.word(), block(r, depth))
        }
        74..82 => format!("for i = 1, #{} do{}end", variable(r), block(r, depth)),
        82..86 => format!("while {} do{}end", condition(r), block(r, depth)),
        86..88 => format!("repeat{}until {}", block(r, depth), condition(r)),
        88..90 => {
            let label = format!("skip_{}", r.integer(12));
            let exit = r.pick(&["break", &format!("goto {label}")]).to_owned();
            let lines = format!("if {} then {exit} end\n{}\n::{label}::", condition(r), call(r, 0));
            format!("while true do{}end", indented(&lines))
        }
        90..95 => format!("local function {}{}", r.name(), body(r, depth)),
        _ => format!("{}({}, function{})", variable(r), string(r), body(r, depth)),
    }
}

fn condition(r: &mut Random) -> String {
    let connective = r.pick(&[" and ", " or "]);
    let most = if r.chance(35) { 3 } else { 1 };
    r.joined(1, most, connective, |r| match r.percentile() {
        0..20 => variable(r),
        20..35 => format!("not {}", variable(r)),
        35..45 => call(r, 1),
        _ => format!("{} {} {}", variable(r), r.pick(COMPARISONS), operand(r, 2)),
    })
}

fn expressions(r: &mut Random, least: u32, most: u32, depth: u32) -> String {
    r.joined(least, most, ", ", |r| expression(r, depth))
}

fn expression(r: &mut Random, depth: u32) -> String {
    let operators = match r.percentile() {
        0..20 => OPERATORS,
        20..22 => RARE_OPERATORS,
        22..26 if depth == 0 => return record(r),
        _ => return operand(r, depth),
    };
    format!("{} {} {}", operand(r, depth + 1), r.pick(operators), expression(r, depth + 1))
}

fn operand(r: &mut Random, depth: u32) -> String {
    match r.percentile() {
        0..15 if depth < 3 => call(r, depth),
        15..19 if depth < 3 => format!("{{ {} }}", expressions(r, 0, 4, depth + 1)),
        19..22 if depth < 3 => format!("({})", expression(r, depth + 1)),
        22..25 => format!("{}{}", r.pick(&["#", "-", "not "]), variable(r)),
        25..40 => number(r),
        40..55 => string(r),
        55..62 => r.pick(&["nil", "true", "false"]).to_owned(),
        _ => variable(r),
    }
}

fn record(r: &mut Random) -> String {
    let fields = r.joined(1, 6, "\n", |r| {
        let key = if r.chance(10) { format!("[ {} ]", string(r)) } else { r.name() };
        format!("{key} = {},", expression(r, 1))
    });
    format!("{{{}}}", indented(&fields))
}

fn call(r: &mut Random, depth: u32) -> String {
    let callee = match r.percentile() {
        0..30 => format!("{}:{}", variable(r), r.name()),
        30..50 => r.pick(&["assert", "error", "tostring", "table.insert", "math.floor"]).to_owned(),
        _ => variable(r),
    };
    format!("{callee}({})", expressions(r, 0, 3, depth + 1))
}

fn variable(r: &mut Random) -> String {
    match r.percentile() {
        0..55 => r.name(),
        55..70 => format!("self.{}", r.name()),
        70..90 => format!("{}.{}", variable(r), r.word()),
        _ => format!("{}[{}]", variable(r), r.pick(&["i", "1", "key", "i + 1"])),
    }
}

fn number(r: &mut Random) -> String {
    match r.percentile() {
        0..80 => r.integer(3),
        80..94 => format!("{}.{}", r.integer(2), r.integer(3)),
        94..96 => format!("1e-{}", r.integer(1)),
        _ => format!("0x{:X}", r.between(0, 0xFFFF)),
    }
}

fn string(r: &mut Random) -> String {
    match r.percentile() {
        0..65 => format!("\"{}\"", r.phrase(4)),
        65..85 => format!("'{}'", r.name()),
        85..97 => format!(r#""{}: \"%s\"\n""#, r.phrase(5)),
        _ => format!("[==[{}]==]", r.phrase(12)),
    }
}
