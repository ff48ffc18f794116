//! Each file in `cases` is named after one mistake. The macro's words for it are beside it, and the
//! build helper's are in `snapshots`.

use std::fs;

#[test]
fn in_the_macro() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("cases/*.rs");
    cases.compile_fail("rust_errors/*.rs");
}

#[test]
fn in_a_build_script() {
    let dir = tempfile::tempdir().unwrap();
    let paths = fs::read_dir("cases").unwrap().map(|entry| entry.unwrap().path());
    for path in paths.filter(|it| it.extension().unwrap() == "rs") {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let case = fs::read_to_string(&path).unwrap();
        // A warning stops only the macro's cases, which deny it.
        if case.starts_with("#![deny(warnings)]") {
            continue;
        }
        let lines = case.lines().skip(1).take_while(|line| *line != "}");
        let file = dir.path().join(name).with_extension("ll1");
        fs::write(&file, Vec::from_iter(lines.map(|line| &line[4..])).join("\n")).unwrap();

        let error = ll1_build::Builder::new().file(&file).out_dir(dir.path()).run().unwrap_err();
        let text =
            error.to_string().replace(&dir.path().to_string_lossy().replace('\\', "/"), "src");
        // What recording the snapshots anew cannot erase.
        let errors = text
            .lines()
            .filter(|it| it.starts_with("error: ") || it.starts_with("warning: "))
            .count();
        assert_eq!(text.matches(&format!("--> src/{name}.ll1:")).count(), errors, "{text}");
        assert!(errors > 0 && !file.with_extension("rs").exists());
        insta::with_settings!({ omit_expression => true, prepend_module_to_snapshot => false }, {
            insta::assert_snapshot!(name, text);
        });
    }
}
