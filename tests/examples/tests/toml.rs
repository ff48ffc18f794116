//! The TOML example.

use example_parsers::toml::datetime::{Date, Datetime, Time};
use example_parsers::toml::parser::parse;
use example_parsers::toml::value::Value;

#[track_caller]
fn value_of(text: &str) -> Value {
    parse(&format!("v = {text}")).unwrap().entries.remove("v").unwrap()
}

#[test]
fn decodes_scalars() {
    assert_eq!(value_of("0xdead_BEEF"), Value::Integer(0xDEAD_BEEF));
    assert_eq!(value_of("-9_223_372_036_854_775_808"), Value::Integer(i64::MIN));
    assert_eq!(value_of("+1_0.5e-1"), Value::Float(1.05));
    assert_eq!(value_of(r#""\u00e9\U0001F980\t\\""#), Value::String("é🦀\t\\".into()));
    assert_eq!(value_of("\"\"\"\r\na\\ \n\n b\"\"\"\""), Value::String("ab\"".into()));
    assert_eq!(value_of("'''\n\n\\n'''"), Value::String("\n\\n".into()));
}

#[test]
fn decodes_a_date_and_time() {
    let expected = Datetime {
        date: Some(Date { year: 2000, month: 2, day: 29 }),
        time: Some(Time { hour: 7, minute: 32, second: 5, nanosecond: 250_000_000 }),
        offset: Some(-90),
    };
    assert_eq!(value_of("2000-02-29 07:32:05.25-01:30"), Value::Datetime(expected));
}

#[test]
fn headers_and_dots_build_the_same_tables_as_braces() {
    let headers = "top = 0\n[a.b]\nc.d = 1\n[a]\ne = 2\n[[f]]\n[[f]]\n[f.g]\nh = 3";
    let braces = "top = 0\na = { b = { c = { d = 1 } }, e = 2 }\nf = [{}, { g = { h = 3 } }]";
    assert_eq!(parse(headers).unwrap(), parse(braces).unwrap());
}

#[test]
fn a_key_may_look_like_a_value() {
    let table = parse("1.5 = [[1.5]]\ntrue = true").unwrap();
    let expected = r#"{"1": Table({"5": Array([Array([Float(1.5)])])}), "true": Boolean(true)}"#;
    assert_eq!(format!("{table:?}"), expected);
}

#[test]
fn actions_refuse_what_syntax_allows() {
    let error = |text| parse(text).unwrap_err().to_string();
    assert_eq!(error("a = 1\n'a' = 2"), "2:1: `a` is already defined");
    assert_eq!(error("t = { a = 1, b = 2, a = 3 }"), "1:21: `a` is already defined");
    assert_eq!(error("a = "), "1:5: expected a value, found end of input");
    assert_eq!(error("a.b = 1\n[a]"), "2:1: `a` is already defined");
    assert_eq!(error("a = []\n[[a]]"), "2:1: `a` is already defined");
    assert_eq!(error("a = 1900-02-29"), "1:5: the day must be from 1 to 28");
    assert_eq!(error(r#"a = "\uD800""#), "1:5: U+D800 is not a character");
}

#[test]
fn no_depth_overflows_the_stack() {
    test_support::on_stack_of(2048, || {
        let key = |parts| vec!["a"; parts].join(".");
        let too_deep = [
            format!("{} = 1", key(100_000)),
            format!("[{}]", key(100_000)),
            format!("a = {}", "[".repeat(100_000)),
            format!("a = {}", test_support::nested("[", "", "]", 2_400)),
            format!("a = {}", test_support::nested(&format!("{{{} = ", key(100)), "1", "}", 800)),
        ];
        for text in too_deep {
            assert!(parse(&text).unwrap_err().message().contains("nested"));
        }
        let headers: String = (1..=128).map(|parts| format!("[[{}]]\n", key(parts))).collect();
        let deepest = parse(&format!("{headers}{} = 1", key(128))).unwrap();
        assert_eq!(format!("{deepest:?}").matches("\"a\"").count(), 256);
    });
}

#[test]
#[ignore = "needs toml-test: set LL1_DATA"]
fn passes_the_toml_test_suite() {
    for (folder, valid, count) in [("toml/valid", true, 210), ("toml/invalid", false, 499)] {
        let paths = test_support::public_files(folder);
        assert_eq!(paths.len(), count);
        for path in paths {
            let bytes = std::fs::read(&path).unwrap();
            let accepted = str::from_utf8(&bytes).is_ok_and(|text| parse(text).is_ok());
            assert_eq!(accepted, valid, "{}", path.display());
        }
    }
}
