//! The builder: which files it takes, what it writes, and how it fails.

use std::fs;
use std::path::Path;

use ll1_build::Builder;

const GRAMMAR: &str = r#"pub rule s -> u8 =
    | "a" => { 1 /* one */ }
    | "b" => {
        // two
        2
    };
"#;

fn write(root: &Path, name: &str, contents: impl AsRef<[u8]>) {
    fs::create_dir_all(root.join(name).parent().unwrap()).unwrap();
    fs::write(root.join(name), contents).unwrap();
}

fn builder(root: &Path) -> Builder {
    Builder::new().dir(root.join("src")).out_dir(root.join("out"))
}

#[test]
fn names_each_parser_by_its_path_and_each_action_by_its_line() {
    let root = tempfile::tempdir().unwrap();
    let root = root.path();
    for name in
        ["src/json.ll1", "src/lang/sql.v2.ll1", "src/.#lock.ll1", "src/notes.txt", "extra/more.ll1"]
    {
        write(root, name, GRAMMAR);
    }
    let parsers = builder(root).file(root.join("extra/more.ll1")).run().unwrap();
    assert_eq!(
        parsers,
        ["json.rs", "lang/sql.v2.rs", "more.rs"].map(|it| root.join("out").join(it))
    );

    let source = fs::read_to_string(&parsers[0]).unwrap();
    assert!(
        source.lines().any(|line| line.contains("1 /* one */ // ") && line.ends_with("json.ll1:2"))
    );
    assert!(source.contains("json.ll1:3\n        // two\n        2\n"), "{source}");
}

#[test]
fn the_same_grammar_gives_the_same_source_however_it_was_saved() {
    let root = tempfile::tempdir().unwrap();
    let generate = |bytes: Vec<u8>| {
        write(root.path(), "src/g.ll1", bytes);
        fs::read_to_string(&builder(root.path()).run().unwrap()[0]).unwrap()
    };
    let windows = format!("\u{feff}{}", GRAMMAR.replace('\n', "\r\n"));
    let plain = generate(GRAMMAR.into());
    assert_eq!(generate(windows.encode_utf16().flat_map(u16::to_le_bytes).collect()), plain);
    assert_eq!(generate(windows.into()), plain);
    assert_eq!(generate(GRAMMAR.replace('\n', "\r").into()), plain);
}

#[test]
fn reports_every_faulty_file_and_writes_nothing() {
    let root = tempfile::tempdir().unwrap();
    let root = root.path();
    write(root, "src/a.ll1", "pub rule s = (\"a\";");
    write(root, "src/b.ll1", GRAMMAR);
    write(root, "src/c.ll1", b"pub rule s = \"\xe9\";");
    write(root, "src/d.ll1", "use 1;\npub rule s = \"a\";");
    let error = builder(root).run().unwrap_err();
    assert_eq!(error.paths(), ["a.ll1", "c.ll1", "d.ll1"].map(|it| root.join("src").join(it)));
    for part in ["never closed", "a.ll1:1:14", "UTF-8", "not valid Rust", "d.ll1:1:5"] {
        assert!(error.to_string().contains(part), "{error}");
    }
    assert!(!root.join("out").exists());
}

#[test]
fn two_grammars_cannot_share_a_name() {
    let root = tempfile::tempdir().unwrap();
    write(root.path(), "src/g.ll1", GRAMMAR);
    write(root.path(), "other/g.ll1", GRAMMAR);
    let error = builder(root.path()).file(root.path().join("other/g.ll1")).run().unwrap_err();
    assert!(error.to_string().contains("has the same name"));
}

#[cfg(unix)]
#[test]
fn a_strange_name_stays_in_its_comment_and_a_cycle_of_links_ends() {
    let root = tempfile::tempdir().unwrap();
    write(root.path(), "src/a\nfn injected() {}.ll1", GRAMMAR);
    std::os::unix::fs::symlink(root.path().join("src"), root.path().join("src/again")).unwrap();
    let parsers = builder(root.path()).run().unwrap();
    assert_eq!(parsers.len(), 1);
    assert!(!fs::read_to_string(&parsers[0]).unwrap().contains("\nfn injected"));
}

#[cfg(unix)]
#[test]
fn a_link_does_not_take_the_name_of_a_grammar() {
    let root = tempfile::tempdir().unwrap();
    let root = root.path();
    write(root, "src/m/g.ll1", GRAMMAR);
    for dir in ["src/a", "src/z"] {
        fs::create_dir(root.join(dir)).unwrap();
        std::os::unix::fs::symlink("../m", root.join(dir).join("link")).unwrap();
    }
    assert_eq!(builder(root).run().unwrap(), [root.join("out/m/g.rs")]);
}

#[test]
fn a_name_may_be_as_long_as_the_system_allows() {
    let root = tempfile::tempdir().unwrap();
    write(root.path(), &format!("src/{}.ll1", "n".repeat(250)), GRAMMAR);
    assert!(builder(root.path()).run().unwrap()[0].is_file());
}

#[test]
fn the_deepest_rust_within_the_limits_overflows_no_stack() {
    let root = tempfile::tempdir().unwrap();
    let nested = |opener: &str, core, depth| opener.repeat(depth) + core + &">".repeat(depth);
    let (ty, item) = (nested("V<", "X", 99), nested("t<", "'a'", 11));
    let guards = [format!("x as {}u8", "& ".repeat(990)), "return ".repeat(990)];
    write(
        root.path(),
        "src/type.ll1",
        format!("rule t<X> -> {ty} = X => {{}}; pub rule s = {item};"),
    );
    for (index, guard) in guards.iter().enumerate() {
        let grammar = format!("extern T; token A = x if {guard}; pub rule s = A;");
        write(root.path(), &format!("src/guard{index}.ll1"), grammar);
    }
    assert_eq!(builder(root.path()).run().unwrap().len(), 3);
}

#[test]
fn faulty_rust_is_an_error_at_its_line_and_valid_rust_is_printed() {
    let root = tempfile::tempdir().unwrap();
    let run = |line: &str| {
        write(root.path(), "src/g.ll1", format!("pub rule s = A;\n{line}\ntoken A = 'a';"));
        builder(root.path()).run().map(|parsers| fs::read_to_string(&parsers[0]).unwrap())
    };
    assert!(run("use {::std::fmt, ::std::io};").unwrap().contains(":: std :: io"));
    assert!(run("pub rule gen = A;").unwrap().contains("fn r#gen"));
    for line in [
        "use std::;",
        "use a b;",
        "extern T; token B = box x;",
        "extern T; token B = x y;",
        "extern T; token B = x if x +;",
        "extern T; token B = x if become f(x);",
        "extern T; token B = x if { macro_rules! m { oops } true };",
        "param p: Box<dyn* A>;",
        "rule t -> [u8; { fn f(); 1 }] = A;",
        "#[scan(f::<,,>)] token B = 'b';",
        "pub(nowhere) rule t = A;",
        "#[doc = ] pub rule t = A;",
    ] {
        let error = run(line).expect_err(line).to_string();
        assert!(error.contains("g.ll1:2:"), "{line}: {error}");
    }
}
