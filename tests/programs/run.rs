//! Runs the example programs as their users do.

use std::ffi::OsStr;
use std::fs;
use std::path::Path;
use std::process::Command;

/// The programs that take a file.
const READERS: [&str; 3] = ["json", "lua", "toml"];

/// Where the programs run, so that messages name files without a folder.
const FOLDER: &str = env!("CARGO_TARGET_TMPDIR");

fn binary(example: &str) -> &'static str {
    match example {
        "calc" => env!("CARGO_BIN_EXE_calc"),
        "json" => env!("CARGO_BIN_EXE_json"),
        "lua" => env!("CARGO_BIN_EXE_lua"),
        "toml" => env!("CARGO_BIN_EXE_toml"),
        _ => panic!("there is no example {example}"),
    }
}

/// Standard output after exit status 0, or standard error after 1. The other must be empty.
fn run(example: &str, args: &[impl AsRef<OsStr>]) -> Result<String, String> {
    let output = Command::new(binary(example)).args(args).current_dir(FOLDER).output().unwrap();
    let stdout = String::from_utf8(output.stdout).unwrap();
    let stderr = String::from_utf8(output.stderr).unwrap();
    match output.status.code() {
        Some(0) if stderr.is_empty() => Ok(stdout),
        Some(1) if stdout.is_empty() => Err(stderr),
        _ => panic!("{example} ended with {}:\n{stdout}\n{stderr}", output.status),
    }
}

/// Runs the example that the file's extension names. Each test needs names of its own.
fn run_on_file(name: &str, contents: impl AsRef<[u8]>) -> Result<String, String> {
    fs::write(Path::new(FOLDER).join(name), contents).unwrap();
    let (_, example) = name.split_once('.').unwrap();
    run(example, &[name])
}

fn lines(lines: &[&str]) -> String {
    lines.join("\n") + "\n"
}

#[test]
fn calc_prints_the_value_of_its_arguments() {
    assert_eq!(run("calc", &["2 * (3 + 4) - 10 - 1"]).unwrap(), "3\n");
    assert_eq!(run("calc", &["-7", "/", "2"]).unwrap(), "-3\n");
}

#[test]
fn calc_points_at_a_division_by_zero() {
    let expected = lines(&[
        "error: division by zero",
        " --> <arguments>:1:5",
        "  |",
        "1 | 1 + 6 / 0",
        "  |     ^^^^^",
    ]);
    assert_eq!(run("calc", &["1 + 6 / 0"]), Err(expected));
}

#[test]
fn calc_points_at_an_overflow() {
    let least = format!("(-{} - 1)", i64::MAX);
    for overflow in [
        format!("{} + 1", i64::MAX),
        format!("{least} - 1"),
        format!("{least} * 2"),
        format!("{least} / -1"),
        format!("-{least}"),
    ] {
        let expected = lines(&[
            "error: the result does not fit in 64 bits",
            " --> <arguments>:1:2",
            "  |",
            &format!("1 | ({overflow})"),
            &format!("  |  {}", "^".repeat(overflow.len())),
        ]);
        assert_eq!(run("calc", &[format!("({overflow})")]), Err(expected));
    }
    let message = run("calc", &["9223372036854775808"]).unwrap_err();
    assert!(message.contains("too large") && message.ends_with("^\n"), "{message}");
}

#[test]
fn calc_points_at_a_wrong_or_missing_token() {
    let expected = lines(&[
        "error: expected `(`, `-` or a number, found `*`",
        " --> <arguments>:1:5",
        "  |",
        "1 | 1 + * 2",
        "  |     ^",
    ]);
    assert_eq!(run("calc", &["1 + * 2"]), Err(expected));
    let message = run("calc", &[""; 0]).unwrap_err();
    assert!(message.contains("found end of input"), "{message}");
}

#[cfg(unix)]
#[test]
fn calc_points_at_a_byte_that_is_not_utf8() {
    use std::os::unix::ffi::OsStrExt;

    let message = run("calc", &[OsStr::from_bytes(b"1 + \xFF")]).unwrap_err();
    assert!(message.contains("found `\u{FFFD}`\n --> <arguments>:1:5\n"), "{message}");
}

#[test]
fn json_prints_the_value() {
    let expected = lines(&[r#"Object([("a", Array([Number(1.0), Null]))])"#]);
    assert_eq!(run_on_file("good.json", r#"{"a": [1, null]}"#), Ok(expected));
}

#[test]
fn json_points_at_a_mistake() {
    let expected = lines(&[
        "error: expected `,` or `]`, found `true`",
        " --> bad.json:2:4",
        "  |",
        "2 |  2 true]",
        "  |    ^^^^",
    ]);
    assert_eq!(run_on_file("bad.json", "[1,\n 2 true]"), Err(expected));
}

#[test]
fn lua_prints_the_syntax_tree() {
    let expected = lines(&["Block { stats: [Break], returns: Some([Integer(1)]) }"]);
    assert_eq!(run_on_file("good.lua", "#!/usr/bin/lua\nbreak return 1\n"), Ok(expected));
}

#[test]
fn lua_points_at_a_mistake() {
    let expected = lines(&[
        "error: expected a name, found `end`",
        " --> bad.lua:2:6",
        "  |",
        "2 | goto end",
        "  |      ^^^",
    ]);
    assert_eq!(run_on_file("bad.lua", "#!/usr/bin/lua\ngoto end\n"), Err(expected));
}

#[test]
fn lua_takes_bytes_that_are_not_utf8_only_in_strings_and_comments() {
    let tree = run_on_file("text.lua", b"return '\xE9' -- \xFF").unwrap();
    assert!(tree.contains("returns: Some([String("), "{tree}");
    let message = run_on_file("code.lua", b"\nreturn \xE9").unwrap_err();
    assert!(message.contains("found `\u{FFFD}`\n --> code.lua:2:8\n"), "{message}");
}

#[test]
fn toml_prints_the_table() {
    let expected = lines(&[r#"{"a": Table({"b": Integer(1)})}"#]);
    assert_eq!(run_on_file("good.toml", "[a]\nb = 1\n"), Ok(expected));
}

#[test]
fn toml_points_at_a_mistake() {
    let expected = lines(&[
        "error: `a` is already defined",
        " --> bad.toml:2:1",
        "  |",
        "2 | a = 2",
        "  | ^^^^^",
    ]);
    assert_eq!(run_on_file("bad.toml", "a = 1\na = 2\n"), Err(expected));
}

#[test]
fn json_and_toml_say_where_a_file_stops_being_utf8() {
    for name in ["bytes.json", "bytes.toml"] {
        for (valid, position) in [("", "1:1"), ("\r\n\n\"é", "3:3"), ("\u{FEFF}\"", "1:2")] {
            let expected = format!("error: the file is not UTF-8\n --> {name}:{position}\n");
            assert_eq!(run_on_file(name, [valid.as_bytes(), b"\xFF\"\n"].concat()), Err(expected));
        }
    }
}

#[test]
fn a_missing_file_is_named() {
    let cause = fs::read(Path::new(FOLDER).join("missing")).unwrap_err();
    for example in READERS {
        assert_eq!(run(example, &["missing"]), Err(format!("error: missing: {cause}\n")));
    }
}

#[test]
fn a_call_without_a_file_gets_the_usage() {
    for example in READERS {
        assert_eq!(run(example, &[""; 0]), Err(format!("usage: {example} FILE\n")));
    }
}
