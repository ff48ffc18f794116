//! The grammar of Python 3.8 on programs. Random sentences of it are among the other parsers' tests.

use ll1::tree::WalkEvent;
use ll1_random::Log;
use ll1_random::compiled::PARSERS;
use ll1_random::model::grammar::Family;
use ll1_random::python::{file_input, tree};

const SAMPLE: &str = include_str!("../../python/sample.py");

/// Spells out line ends, and each indentation by four blanks.
fn laid_out(program: &str) -> String {
    let mut text = String::new();
    let mut depth = 0;
    for line in program.lines().filter(|line| !line.is_empty()) {
        let indent = (line.len() - line.trim_start().len()) / 4;
        let step = if indent > depth { "→" } else { "←" };
        text.extend([&step.repeat(indent.abs_diff(depth)), line, "¶\n"]);
        depth = indent;
    }
    text + &"←".repeat(depth)
}

#[test]
fn parses_a_program_and_runs_one_action_for_each_node() {
    let program = laid_out(SAMPLE);
    assert_eq!(file_input(&program), Ok(()));
    let tree = tree::file_input(&program);
    assert_eq!(tree.errors(), []);
    assert_eq!(tree.root().children().count(), 8);

    let with_actions = PARSERS.iter().find(|parser| parser.family == Family::Python).unwrap();
    let mut log = Log::default();
    (with_actions.entries[0].parse)(&program, &mut log).unwrap();
    let nodes = tree.root().preorder().filter_map(|event| match event {
        WalkEvent::Enter(_) => None,
        WalkEvent::Leave(node) => Some(node.name()),
    });
    let rules = log.lines.iter().map(|line| line.split_once('.').unwrap().0);
    assert_eq!(Vec::from_iter(rules), Vec::from_iter(nodes));
}

#[test]
fn refuses_a_program_at_the_first_wrong_token() {
    for (program, found) in [
        ("def f(/): pass", "/"),
        ("def f(**a, b): pass", "b"),
        ("lambda *a, /: 0", "/"),
        ("from import a", "import"),
        ("from . import (*)", "*"),
        ("{a: b, c}", "}"),
        ("{a, b: c}", ":"),
        ("a not b", "b"),
        ("a[b:c:d:e]", ":"),
        ("f(a=b=c)", "="),
    ] {
        let program = laid_out(program);
        assert_eq!(&program[file_input(&program).unwrap_err().span()], found, "{program}");
    }
}
