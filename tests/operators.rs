//! The operator attributes and `#[greedy]`.

ll1::grammar! {
    skip " ";
    token ID = r"[a-z]";

    pub rule expr -> String =
        | #[right(1)] c:expr "?" a:expr ":" b:expr => { format!("({c} ? {a} : {b})") }
        | #[prefix(2)] "not" a:expr => { format!("(not {a})") }
        | #[nonassoc(3)] a:expr op:comparison b:expr => { format!("({a} {op} {b})") }
        | #[left(4)] a:expr op:("+" | "-") b:expr => { format!("({a} {op} {b})") }
        | #[postfix(5)] a:expr "!" => { format!("({a}!)") }
        | #[left(6)] a:expr "*" b:expr => { format!("({a} * {b})") }
        | #[prefix(7)] "-" a:expr => { format!("(-{a})") }
        | #[right(8)] a:expr "^" b:expr => { format!("({a} ^ {b})") }
        | #[postfix(9)] f:expr "(" a:expr* % "," ")" => { format!("{f}[{}]", a.join(", ")) }
        | name:ID => { name.into() }
        | "(" expr ")";
    rule comparison -> &str = "<" | "==";
}

#[test]
fn levels_and_associativity_shape_the_value() {
    for (input, shape) in [
        ("a - b + c * d", "((a - b) + (c * d))"),
        ("a ^ b ^ c", "(a ^ (b ^ c))"),
        ("-a ^ -b * c", "((-(a ^ (-b))) * c)"),
        ("a * not b + c ? d : e", "((a * (not (b + c))) ? d : e)"),
        ("a ? b ? c : d : e ? f : g", "(a ? (b ? c : d) : (e ? f : g))"),
        ("a * b! * c + d!", "((((a * b)!) * c) + (d!))"),
        ("-f(a + b, c)(d)", "(-f[(a + b), c][d])"),
        ("(a < b) == c", "((a < b) == c)"),
    ] {
        assert_eq!(expr(input).as_deref(), Ok(shape));
    }
}

#[test]
fn a_non_associative_operator_does_not_chain_at_any_depth() {
    for input in ["a < b == c", "not a < b == c", "x ? y : a < b + d == c"] {
        let error = expr(input).unwrap_err();
        assert_eq!(&input[error.span()], "==");
        assert!(error.expected().contains(&"`+`") && !error.expected().contains(&"`<`"));
    }
}

#[test]
fn operands_and_operators_have_spans_and_may_stand_side_by_side() {
    ll1::grammar! {
        skip " ";
        token ID = r"[a-z]";
        pub rule term -> String =
            | #[left(1)] a:@term "+" b:@term => { format!("{:?}+{:?}", a.span, b.span) }
            | #[left(2)] f:term a:term => |span| { format!("({f} {a})@{span:?}") }
            | name:ID => { name.into() };
    }
    assert_eq!(term(" f x y").as_deref(), Ok("((f x)@1..4 y)@1..6"));
    assert_eq!(term("a + b + f x ").as_deref(), Ok("0..5+8..11"));
}

#[test]
fn greedy_gives_an_else_to_the_innermost_if() {
    ll1::grammar! {
        skip " ";
        pub rule by_item -> String =
            | "if" a:by_item b:#[greedy] ("else" by_item)? => { format!("if({a} {})", b.unwrap_or_default()) }
            | "x" => { "x".into() };

        #[rewrite]
        #[greedy]
        pub rule by_rule -> String =
            | "if" a:by_rule => { format!("if({a} )") }
            | "if" a:by_rule "else" b:by_rule => { format!("if({a} {b})") }
            | "x" => { "x".into() };
    }
    for parse in [by_item, by_rule] {
        assert_eq!(parse("if if x else x").as_deref(), Ok("if(if(x x) )"));
        assert_eq!(parse("if if x else x else x").as_deref(), Ok("if(if(x x) x)"));
    }
}

#[test]
fn a_postfix_operator_may_follow_a_non_associative_one_of_its_level() {
    ll1::grammar! {
        pub rule e -> String =
            | #[nonassoc(1)] a:e "<" b:e => { format!("({a}<{b})") }
            | #[postfix(1)] a:e "!" => { a + "!" }
            | "x" => { "x".into() };
    }
    assert_eq!(e("x<x!").unwrap(), "(x<x)!");
    assert_eq!(e("x<x<x").unwrap_err().expected(), ["`!`", "end of input"]);
}
