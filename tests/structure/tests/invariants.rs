//! A broken invariant is reported as a bug in ll1, and never as a limit.

use ll1_frontend::file::GrammarFile;
use ll1_frontend::{Code, bug};

/// The back end relies on the check. Here it gets grammars that did not pass.
#[test]
fn a_conflict_that_reaches_the_back_end_is_a_bug() {
    for grammar in [
        r#"pub rule s = "a" | "a" "b";"#,
        r#"#[rewrite] pub rule s = "a" | "a";"#,
        r#"#[rewrite] pub rule s = "x"? s "a" | "b";"#,
    ] {
        let file = GrammarFile::read(grammar);
        let diagnostic = ll1_backend::compile_for_trees(file.checked()).unwrap_err();
        assert_eq!(diagnostic.code, Code::Bug, "{grammar}");
        assert!(diagnostic.message.starts_with("this is a bug in ll1"), "{}", diagnostic.message);
    }
}

#[test]
fn a_panic_is_a_bug() {
    let said = |what| {
        format!(
            "this is a bug in ll1, and not in the grammar: {what}\n\
             help: please report it, together with the grammar"
        )
    };
    let state = std::hint::black_box(7);
    assert_eq!(bug::catch(|| state), Ok(7));
    assert_eq!(bug::catch(|| panic!("no state")), Err::<(), _>(said("no state")));
    assert_eq!(bug::catch(|| panic!("no state {state}")), Err::<(), _>(said("no state 7")));
}
