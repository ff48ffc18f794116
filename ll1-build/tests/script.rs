//! The builder as cargo runs it: in a new process for each build, with an `OUT_DIR` that stays.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use ll1_build::Builder;

/// Names the folders of the builders that a child process is to run.
const BUILDERS: &str = "LL1_TEST_BUILDERS";
const OUT_DIR: &str = "target/debug/build/user-1234/out";

/// In a child process, acts as the build script and tells the test to stop there.
fn acts_as_script() -> bool {
    let Ok(dirs) = env::var(BUILDERS) else { return false };
    for dir in dirs.split(' ') {
        if let Err(error) = Builder::new().dir(dir).run() {
            println!("{error}");
        }
    }
    true
}

/// What a script with one builder for each of the `dirs` prints. `test` is the caller.
fn run_script(test: &str, root: &Path, dirs: &str) -> String {
    fs::create_dir_all(root.join(OUT_DIR)).unwrap();
    let mut script = Command::new(env::current_exe().unwrap());
    script.args([test, "--exact", "--nocapture", "--quiet"]).current_dir(root);
    let output = script.env(BUILDERS, dirs).env("OUT_DIR", root.join(OUT_DIR)).output().unwrap();
    assert!(output.status.success());
    String::from_utf8(output.stdout).unwrap().replace('\\', "/")
}

fn project(grammars: &[&str]) -> tempfile::TempDir {
    let root = tempfile::tempdir().unwrap();
    for name in grammars {
        fs::create_dir_all(root.path().join(name).parent().unwrap()).unwrap();
        fs::write(root.path().join(name), "pub rule s = \"a\";").unwrap();
    }
    root
}

fn parsers(root: &Path) -> Vec<String> {
    let entries = fs::read_dir(root.join(OUT_DIR).join("ll1")).unwrap();
    let mut names: Vec<_> =
        entries.map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn a_changed_script_leaves_what_a_clean_build_would() {
    if acts_as_script() {
        return;
    }
    let root = project(&["old/a.ll1", "new/b.ll1", "more/c.ll1"]);
    let parsers_after = |dirs| {
        run_script("a_changed_script_leaves_what_a_clean_build_would", root.path(), dirs);
        parsers(root.path())
    };
    assert_eq!(parsers_after("old more"), ["a.rs", "c.rs"]);
    assert_eq!(parsers_after("new more"), ["b.rs", "c.rs"]);
    assert_eq!(parsers_after("more"), ["c.rs"]);
}

#[test]
fn two_builders_cannot_give_one_name_to_two_grammars() {
    if acts_as_script() {
        return;
    }
    let root = project(&["a/g.ll1", "b/g.ll1"]);
    let run =
        |dirs| run_script("two_builders_cannot_give_one_name_to_two_grammars", root.path(), dirs);
    assert!(!run("a ./a").contains("error"));
    let printed = run("a b");
    assert!(
        printed.contains("cannot generate b/g.ll1") && printed.contains("a/g.ll1, of an earlier")
    );
    let parser = fs::read_to_string(root.path().join(OUT_DIR).join("ll1/g.rs")).unwrap();
    assert!(parser.contains("from a/g.ll1"));
}

#[test]
fn the_target_folder_is_neither_searched_nor_watched() {
    if acts_as_script() {
        return;
    }
    let root =
        project(&["top.ll1", "src/deep/g.ll1", "target/package/copy.ll1", "target/CACHEDIR.TAG"]);
    let watched = |dirs| {
        let printed =
            run_script("the_target_folder_is_neither_searched_nor_watched", root.path(), dirs);
        let paths =
            printed.lines().filter_map(|line| line.strip_prefix("cargo::rerun-if-changed="));
        paths.collect::<Vec<_>>().join(" ")
    };
    assert_eq!(watched("."), "./src ./top.ll1");
    assert_eq!(parsers(root.path()), ["src", "top.rs"]);
    assert_eq!(watched("src"), "src");
}
