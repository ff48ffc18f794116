//! Parsers that an earlier release generated keep compiling and working. Never regenerate these.

mod v1;
mod v1_extern;

fn one_more(_matched: &str, rest: &str) -> Option<usize> {
    rest.chars().next().map(char::len_utf8)
}

#[test]
fn a_parser_of_text_in_format_1() {
    let long = Vec::from_iter((0..66).map(|n| format!("k{n}"))).join(" ");
    let input =
        format!("a é /* /* */ */ = (1 + 2): as b! // c\n: ' x ': ?é as as: <s> as t: {long}:");
    assert_eq!(v1::file(&input, 10), Ok(vec![32, 200, 3, 0, 0, 1000]));
    let error = v1::file("a = 1 == 2 == 3", 1).unwrap_err();
    assert_eq!(error.to_string(), "1:12: expected `+`, `:` or end of input, found `==`");
    assert_eq!(v1::file("a = 1.5", 1).unwrap_err().kind(), ll1::ErrorKind::Action);

    assert!(v1::tree::file(&input).errors().is_empty());
    let tree = v1::tree::file("a = : b !");
    assert_eq!(
        tree.sexp().to_string(),
        r#"(file (item (left "a") "=") ":" (item (right "b") "!"))"#
    );
    assert_eq!(tree.errors().len(), 1);
}

#[test]
fn a_parser_of_the_users_tokens_in_format_1() {
    let input = "1, 2;3";
    let tokens = || input.char_indices().map(|(at, it)| (Ok::<_, String>(it), at..at + 1));
    assert_eq!(v1_extern::digits(input, tokens()), Ok(vec![1, 2, 3]));
    let tree = v1_extern::tree::digits(input, tokens());
    assert_eq!(tree.sexp().to_string(), r#"(digits "1" "," "2" ";" "3")"#);
}
