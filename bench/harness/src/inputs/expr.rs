//! Integer expressions, with operators, parentheses and blanks at random.

use super::random::Random;
use super::{Input, SIZE};

/// Texts that are not expressions.
pub const MALFORMED: &[&str] =
    &["", "1 +", "* 1", "1 2", "(1", "1)", "()", "1 < 2", "1 ! 2", "1 x"];

/// `|` comes first, so that it can be left out.
const OPERATORS: &[&str] = &["|", "^", "&", "<<", ">>", "+", "+", "-", "-", "*", "*", "/", "%"];

/// One long expression, and many short ones.
pub fn all() -> Vec<Input> {
    let mut random = Random::new(2);
    // A long chain of `|` is -1 whatever its operands, and that answer would prove nothing.
    let long = random.filled(SIZE, "", |random| link(random, &OPERATORS[1..], 0)) + "1";
    let short = (0..50_000).map(|_| chain(&mut random, 0)).collect();
    vec![Input::new("one long", long), Input { name: "50,000 short".to_owned(), texts: short }]
}

fn chain(random: &mut Random, depth: u32) -> String {
    random.joined(1, 4, "", |random| link(random, OPERATORS, depth)) + &operand(random, depth)
}

/// An operand and the operator after it.
fn link(random: &mut Random, operators: &[&str], depth: u32) -> String {
    let blank = random.pick(&[" ", " ", " ", ""]);
    format!("{}{blank}{}{blank}", operand(random, depth), random.pick(operators))
}

fn operand(random: &mut Random, depth: u32) -> String {
    match random.percentile() {
        0..10 => format!("{}{}", random.pick(&["-", "-", "!"]), operand(random, depth)),
        10..22 if depth < 5 => format!("({})", chain(random, depth + 1)),
        _ => random.integer(5),
    }
}
