//! Agreement with Lua's own compiler.

use std::io::Write;
use std::process::{Command, Stdio};

use example_parsers::lua::{lexical, parser};

use crate::programs;

/// Parts of the messages for errors that are not syntax errors.
const BEYOND_SYNTAX: &[&str] = &[
    "no visible label",
    "already defined",
    "jumps into the scope",
    "break outside",
    "outside a vararg function",
    "assign to const variable",
    "multiple to-be-closed",
];

/// Whether the syntax is valid, unless another error stopped `luac` first.
fn luac_accepts(text: &str) -> Option<bool> {
    let mut luac = Command::new("luac5.4")
        .args(["-p", "-"])
        .stdin(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .expect("luac5.4 is installed");
    // It stops reading at the first error, and the write may then fail.
    let _ = luac.stdin.take().unwrap().write_all(text.as_bytes());
    let output = luac.wait_with_output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    if BEYOND_SYNTAX.iter().any(|part| message.contains(part)) {
        return None;
    }
    Some(output.status.success())
}

#[test]
#[ignore = "needs luac5.4; LL1_LUA_PROGRAMS sets the number of programs"]
fn agrees_with_luac() {
    let count = std::env::var("LL1_LUA_PROGRAMS").map_or(500, |it| it.parse().unwrap());
    let (mut valid, mut invalid, mut set_aside) = (0, 0, 0);
    for seed in 0..count {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let words = programs::program(rng);
        let mut texts = vec![programs::text(&words, rng)];
        texts.extend((0..4).map(|_| programs::mutation(&words, rng)));
        for text in texts {
            let Some(accepted) = luac_accepts(&text) else {
                set_aside += 1;
                continue;
            };
            let ours = parser::chunk(lexical::without_shebang(&text));
            assert_eq!(ours.is_ok(), accepted, "seed {seed}: {text:?} gives {ours:?}");
            if accepted {
                valid += 1;
            } else {
                invalid += 1;
            }
        }
    }
    println!("{valid} valid, {invalid} invalid, {set_aside} set aside");
    assert!(valid.min(invalid) > set_aside, "too few texts were compared");
}
