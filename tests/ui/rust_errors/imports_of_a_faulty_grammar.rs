// The grammar's errors are the only ones, and no import is called unused.

use std::collections::{BTreeMap, HashMap, VecDeque};
use std::fmt::Write;
use std::iter::once;
use std::num::Wrapping;
use std::str::FromStr;

use lexer::Token;
use lexer::Token::Number;

mod lexer {
    pub enum Token {
        Number(u8),
    }
}

ll1::grammar! {
    extern Token;
    param text: &mut String;
    token N -> u8 = Number(n) if *n > 0 => { n };

    pub rule conflict = map | N => |span| { text.write_str(&span.len().to_string()).unwrap() };
    rule map -> HashMap<u8, u8> = n:N =>? { if n > 1 { return Err("big".into()) } Ok(once((n, n)).collect()) };
    rule unreached<X> -> VecDeque<X> = x:X => { x.wrap(u8::from_str("1")) };
    rule names_its_parameter<Y> -> Y = y:Y => { Y::clone(&y) };
    rule coerces -> Box<dyn Send> = n:N => { if n > 1 { Box::new(1) } else { Box::new("a") } };
    rule unknown_name = x:missing => { x.anything(BTreeMap::<u8, u8>::new()) };
    rule syntax_error = [ y:N ] => { Wrapping(y) };
}

fn main() {}
