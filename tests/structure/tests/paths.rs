//! No file reaches another through `#[path]`. Code that is shared belongs in a crate or in an
//! ordinary module.
//!
//! `bench/` is exempt: it compiles the same parsers against a patched runtime on purpose.

use std::fs;
use std::path::{Path, PathBuf};

/// Every `.rs` file of the project outside `bench/`. Build output and hidden folders are left out.
fn rust_files(root: &Path) -> Vec<PathBuf> {
    let (mut files, mut folders) = (Vec::new(), vec![root.to_owned()]);
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
            let (path, name) = (entry.path(), entry.file_name().to_string_lossy().into_owned());
            if name.starts_with('.') || name == "target" || path == root.join("bench") {
                continue;
            }
            if entry.file_type().unwrap().is_dir() {
                folders.push(path);
            } else if name.ends_with(".rs") {
                files.push(path);
            }
        }
    }
    files.sort();
    files
}

/// Whether a line has a `path` attribute, directly or inside `cfg_attr`.
///
/// This looks at text and does not parse it, since some test cases are not valid Rust.
fn has_path_attribute(line: &str) -> bool {
    let line: String = line.split_whitespace().collect();
    line.starts_with('#') && (line.contains("[path=") || line.contains(",path="))
}

#[test]
fn no_file_has_a_path_attribute() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").canonicalize().unwrap();
    let files = rust_files(&root);
    assert!(files.contains(&root.join("src/lib.rs")));
    let mut places = Vec::new();
    for file in files {
        let text = fs::read_to_string(&file).unwrap();
        for (index, _) in text.lines().enumerate().filter(|(_, line)| has_path_attribute(line)) {
            places.push(format!("{}:{}", file.strip_prefix(&root).unwrap().display(), index + 1));
        }
    }
    assert!(places.is_empty(), "these lines have a `#[path]`:\n{}", places.join("\n"));
}

#[test]
fn the_attribute_is_found_however_it_is_written() {
    assert!(has_path_attribute(r#"    #[path = "../a.rs"]"#));
    assert!(has_path_attribute(r#"#![path="a"]"#));
    assert!(has_path_attribute(r#"#[cfg_attr(unix, path = "a.rs")] mod a;"#));
    assert!(!has_path_attribute(r#"// #[path = "a.rs"]"#));
    assert!(!has_path_attribute("#[scan(path)]"));
}
