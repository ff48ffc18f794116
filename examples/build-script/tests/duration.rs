//! The generated parser, used from another crate.

use std::time::Duration;

use build_script_example::duration;

#[test]
fn adds_up_the_terms() {
    assert_eq!(duration("1h 30min 5ms"), Ok(Duration::from_millis(5_400_005)));
}

#[test]
fn names_the_units() {
    let error = duration("1h 30").unwrap_err();
    assert_eq!(error.to_string(), "1:6: expected `h`, `min`, `ms` or `s`, found end of input");
}
