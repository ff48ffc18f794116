//! Where `#[until]` and `#[nested]` tokens end.

#[test]
fn every_spelling_of_an_opener_opens_a_level() {
    ll1::grammar! {
        skip " ";
        #[allow(overlapping_closer, stolen_opener)]
        #[nested("*/")]
        skip r"/\*[*!]*";
        token WORD = r"[a-z*/]+";
        pub rule words -> Vec<&str> = WORD*;
    }
    assert_eq!(words("/** a /* b */ c */ d"), Ok(vec!["d"]));
    assert_eq!(words("/* a /*! b */ /**/ c */ d"), Ok(vec!["d"]));
}

#[test]
fn tokens_with_one_closer_nest_in_each_other() {
    ll1::grammar! {
        #[nested("}")]
        token VALUE = "${";
        #[nested("}")]
        token COUNT = "#{";
        #[nested(")")]
        token CALL = "$(";
        pub rule parts -> Vec<&str> = (VALUE | COUNT | CALL)*;
    }
    assert_eq!(parts("${é#{b}$(}#{${}}"), Ok(vec!["${é#{b}$(}", "#{${}}"]));
    assert_eq!(parts("${#{}").unwrap_err().to_string(), "1:1: `${` is never closed by `}`");
}

#[test]
fn ignoring_case_reaches_openers_and_closers() {
    ll1::grammar! {
        #![ignore_case]
        skip " ";
        #[nested("fi")]
        token IF = "if";
        #[until("end")]
        token BLOCK = "begin";
        #[until("stop")]
        #[ignore_case(false)]
        token EXACT = "go";
        pub rule parts -> Vec<&str> = (IF | BLOCK | EXACT)*;
    }
    assert_eq!(parts("if IF Fi fI BEGIN x END"), Ok(vec!["if IF Fi fI", "BEGIN x END"]));
    assert_eq!(parts("go STOP stop"), Ok(vec!["go STOP stop"]));
}

#[test]
fn a_literal_that_its_function_refuses_is_not_said_to_start_itself() {
    fn to_quotes(_opener: &str, rest: &str) -> Option<usize> {
        Some(rest.find("'''")? + 3)
    }
    ll1::grammar! {
        #[scan(to_quotes)]
        token BLOCK = "'''";
        pub rule block = BLOCK;
    }
    let error = block("'''a").unwrap_err();
    assert_eq!(error.message(), "`'''` starts a token, but that is malformed or not closed");
}
