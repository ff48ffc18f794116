//! Random Lua programs and their mutations, from a grammar that shares nothing with the parser's.

use fastrand::Rng;

/// The alternatives of `$rule`, as words. The first of them ends a derivation soonest.
#[rustfmt::skip]
fn alternatives(rule: &str) -> &'static [&'static str] {
    match rule {
        "block" => &["", "$stat", "$stat $block", "$stat $stat $block", "$stat $return", "$return"],
        "return" => &["return", "return ;", "return $exps", "return $exps ;"],
        "stat" => &[
            ";", "$var = $exps", "$var , $var = $exps", "$call", "$call", "do $block end",
            "while $exp do $block end", "while $exp do break $block end", "repeat $block until $exp",
            "if $exp then $block $else end", "do goto l :: l :: end", ":: $name ::",
            "for $name = $exp , $exp do $block end", "for $name = $exp , $exp , $exp do $block end",
            "for $names in $exps do $block end", "function $path $body",
            "function $path : $name $body", "local function $name $body", "local $names",
            "local $names = $exps", "local c < const > , $names = $exps",
            "local $names , d < close >",
        ],
        "else" => &["", "else $block", "elseif $exp then $block $else"],
        "path" => &["$name", "$path . $name"],
        "names" => &["$name", "$name , $names"],
        "body" => &["( ) $block end", "( ... ) $block end", "( $names , ... ) $block end",
            "( $names ) $block end"],
        "var" => &["$name", "$name", "$prefix [ $exp ]", "$prefix . $name"],
        "prefix" => &["$name", "$var", "$call", "( $exp )"],
        "call" => &["$prefix $args", "$prefix : $name $args"],
        "args" => &["( )", "( $exps )", "{ $fields }", "$string"],
        "fields" => &["", "$field", "$field , $fields", "$field ; $fields"],
        "field" => &["$exp", "$name = $exp", "[ $exp ] = $exp"],
        "exps" => &["$exp", "$exp", "$exp , $exps"],
        "exp" => &[
            "$number", "$number", "$string", "$string", "$constant", "$prefix", "$prefix",
            "function $body", "{ $fields }", "$exp $binop $exp", "$exp $binop $exp", "$unop $exp",
        ],
        "constant" => &["nil", "true", "false", "..."],
        "unop" => &["-", "not", "#", "~"],
        "binop" => &[
            "+", "-", "*", "/", "//", "^", "%", "&", "~", "|", ">>", "<<", "..", "<", "<=", ">",
            ">=", "==", "~=", "and", "or",
        ],
        "name" => &["a", "e", "x", "p1", "_", "_ENV", "End", "nil_", "const", "close", "self"],
        "number" => &[
            "0", "3", "007", "3.", ".5", "3.14", "1e9", "1E+9", "2.e-3", "0xA", "0Xfe", "0x.8",
            "0x1.", "0x1p4", "0xA.8P-1", "99999999999999999999", "0xFFFFFFFFFFFFFFFFF", "1e999",
        ],
        "string" => &[
            "''", "\"a'é\"", r#"'\a\b\f\n\r\t\v\\\"\''"#, r"'\0\25\255\2555'", r"'\x7f\xFF'",
            r"'\u{0}\u{D800}'", r"'\u{7FFFFFFF}'", r"'\u{000000001}'", "'\\z\n\r\n\x0B\tb'",
            "'a\\\nb'", "'a\\\r\nb'", "'a\\\n\rb'", "[[]]", "[[\na]=]\\]]", "[=[]]]=]",
            "[==[]=]\r]==]",
        ],
        _ => unreachable!("no rule `{rule}`"),
    }
}

#[rustfmt::skip]
const RARE_GAPS: &[&str] = &[
    "\t", "\r", "\r\n", "\x0B", "\x0C", " --\n", " -- a\r", " --[\n", " --[=\n", " --[=a[\n",
    " ---[[\n", " --[[\n]]", " --[==[ ]] ]==]", " --]]\n",
];
const STARTS: &[&str] = &["#!lua\n", "#\r)\n", "\u{FEFF}", "\u{FEFF}#!lua\n"];
const TYPOS: &str = "\\\"'[]=-.{}()<>:;,#~+_ \n\r\0\u{FEFF}é$0125689aefpuxz";

/// A program that is valid but for the odd pair of words that run together.
pub fn program(rng: &mut Rng) -> Vec<&'static str> {
    let mut words = Vec::new();
    let depth = rng.u32(2..8);
    derive("$stat $block", depth, rng, &mut words);
    words
}

fn derive(form: &'static str, depth: u32, rng: &mut Rng, words: &mut Vec<&'static str>) {
    for word in form.split(' ').filter(|word| !word.is_empty()) {
        let Some(choices) = word.strip_prefix('$').map(alternatives) else {
            words.push(word);
            continue;
        };
        let must_end = depth == 0 && choices.iter().any(|choice| choice.contains('$'));
        let choice = if must_end { choices[0] } else { pick(choices, rng) };
        derive(choice, depth.saturating_sub(1), rng, words);
    }
}

/// The program with a word, or a character, deleted, inserted or replaced.
pub fn mutation(words: &[&str], rng: &mut Rng) -> String {
    if rng.bool() {
        let words = edited(words.to_vec(), &program(rng), rng);
        return text(&words, rng);
    }
    let characters = text(words, rng).chars().collect();
    edited(characters, &Vec::from_iter(TYPOS.chars()), rng).into_iter().collect()
}

fn edited<T: Copy>(mut items: Vec<T>, others: &[T], rng: &mut Rng) -> Vec<T> {
    let at = rng.usize(..items.len());
    match rng.u8(..3) {
        0 => _ = items.remove(at),
        1 => items.insert(at, pick(others, rng)),
        _ => items[at] = pick(others, rng),
    }
    items
}

/// Joins words with blanks, comments, or nothing.
pub fn text(words: &[&str], rng: &mut Rng) -> String {
    let mut text = String::from(if rng.u8(..10) == 0 { pick(STARTS, rng) } else { "" });
    for word in words {
        text += word;
        text += match rng.u8(..40) {
            0 => "",
            1..4 => pick(RARE_GAPS, rng),
            4..8 => "\n",
            _ => " ",
        };
    }
    text
}

fn pick<T: Copy>(choices: &[T], rng: &mut Rng) -> T {
    choices[rng.usize(..choices.len())]
}
