//! A `.ll1` file's actions mean what they would in a Rust file, whatever its line ends.
#![cfg(test)]

mod lf {
    ll1::include_grammar!("braces");
}

mod crlf {
    ll1::include_grammar!("braces_crlf");
}

#[test]
fn actions_keep_their_values() {
    let input = "brace quote raw comment lines raw-lines";
    let expected = ["}", "'", "}\";", "after", "one\ntwo three", "one\ntwo"];
    assert_eq!(lf::values(input).unwrap(), expected);
    assert_eq!(crlf::values(input).unwrap(), expected);
}
