//! The JSON example.

use example_parsers::json::parser::{Value, value};
use ll1::ErrorKind;

#[test]
fn decodes_escapes() {
    let text = r#"{"a\n": [1.5e1, "\u00e9\ud83e\udd80\\\/", null]}"#;
    let items = vec![Value::Number(15.0), Value::String("é🦀\\/".into()), Value::Null];
    assert_eq!(value(text), Ok(Value::Object(vec![("a\n".into(), Value::Array(items))])));
}

#[test]
fn refuses_half_a_surrogate_pair() {
    let error = value(r#"[1, "\ud83e"]"#).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Action, 4..12));
}

#[test]
fn deep_values_are_refused_before_dropping_them_could_overflow() {
    test_support::on_stack_of(2048, || {
        let text = test_support::nested("[", "", "]", 1_000_000) + "x";
        assert_eq!(value(&text).unwrap_err().kind(), ErrorKind::TooDeep);
        for (opener, core, closer, depth) in [("[", "", "]", 2_500), (r#"{"a":"#, "0", "}", 2_499)]
        {
            let deepest = test_support::nested(opener, core, closer, depth);
            assert!(value(&deepest).is_ok());
            assert_eq!(value(&(deepest + "x")).unwrap_err().kind(), ErrorKind::InvalidToken);
        }
    });
}

#[test]
#[ignore = "needs JSONTestSuite: set LL1_DATA"]
fn passes_the_json_test_suite() {
    let (mut valid, mut invalid, mut unspecified) = (0, 0, 0);
    for path in test_support::public_files("json-suite") {
        let bytes = std::fs::read(&path).unwrap();
        let accepted = str::from_utf8(&bytes).is_ok_and(|text| value(text).is_ok());
        let name = path.file_name().unwrap().to_string_lossy();
        if name.starts_with("y_") {
            assert!(accepted, "{name}");
            valid += 1;
        } else if name.starts_with("n_") {
            assert!(!accepted, "{name}");
            invalid += 1;
        } else if name.starts_with("i_") {
            unspecified += 1;
        }
    }
    assert_eq!((valid, invalid, unspecified), (95, 188, 35));
}
