//! What an error says: the names of rules, long lists, and whether the input was incomplete.

#[test]
fn a_rules_name_stands_for_its_first_tokens() {
    ll1::grammar! {
        #![tree]
        skip " ";
        token ID = r"[a-z]+";
        token N = r"[0-9]+";

        pub rule block = "{" stmt* "}";
        #[name("a statement")]
        rule stmt = "let" ID (":" ty)? "=" expr ";" | "return" expr? ";" | expr ";";
        #[name("a type")]
        rule ty = ID;
        #[name("an expression")]
        pub rule expr =
            | #[left(1)] expr "+" expr
            | #[prefix(2)] "-" expr
            | #[postfix(3)] expr "(" list<expr> ")"
            | N
            | ID;
        rule list<X> = X* %% ",";
    }
    for (input, message) in [
        ("{ )", "expected `}` or a statement, found `)`"),
        ("{ let )", "expected ID, found `)`"),
        ("{ let a : )", "expected a type, found `)`"),
        ("{ let a = )", "expected an expression, found `)`"),
        ("{ 1 + - ;", "expected an expression, found `;`"),
        ("{ return )", "expected `;` or an expression, found `)`"),
        ("{ f(1, ;", "expected `)` or an expression, found `;`"),
        ("{ 1 1", "expected `(`, `+` or `;`, found `1`"),
    ] {
        assert_eq!(block(input).unwrap_err().message(), message);
        assert_eq!(tree::block(input).errors()[0].message(), message);
    }
    let error = expr("").unwrap_err();
    assert_eq!(error.message(), "expected an expression, found end of input");
    assert_eq!(error.expected(), ["ID", "N", "`-`"]);
}

#[test]
fn a_name_survives_where_its_rule_is_factored_away() {
    ll1::grammar! {
        #![rewrite]
        skip " ";
        token ID = r"[a-z]+";
        pub rule field = "{" ID "=" value | "{" value | "{" "!";
        #[name("a value")]
        rule value = value "." ID | ID | "[" "]";
    }
    assert_eq!(field("{ =").unwrap_err().message(), "expected `!` or a value, found `=`");
    assert_eq!(field("{ a . =").unwrap_err().message(), "expected ID, found `=`");
}

#[test]
fn a_long_list_is_cut_short_but_keeps_what_the_rule_needs() {
    ll1::grammar! {
        skip " ";
        pub rule test = "if" "x" (operator "x")* "then";
        rule operator = "a" | "b" | "c" | "d" | "e" | "f" | "g" | "h" | "i" | "j" | "k" | "l" | "m"
            | "n" | "o" | "p" | "q" | "r" | "s";
    }
    let error = test("if x x").unwrap_err();
    assert_eq!(
        error.message(),
        "expected `then`, `a`, `b`, `c`, `d`, `e`, `f`, `g`, `h`, `i` or one of 10 others, found `x`"
    );
    assert_eq!(error.expected().len(), 20);
}

#[test]
fn input_is_incomplete_where_it_ends_inside_a_phrase_or_a_token() {
    fn counted(matched: &str, _rest: &str) -> Option<usize> {
        matched.trim_end_matches(':').parse().ok()
    }
    ll1::grammar! {
        #![tree]
        skip r"\s+|/\*([^*]|\*+[^*/])*\*+/";
        #[nested("-}")]
        skip "{-";
        token N = r"[0-9]+(\.[0-9]+)?";
        token STRING = r#""([^"\\\n]|\\.)*""#;
        #[until("]]")]
        token RAW = "[[";
        #[scan(counted)]
        token BYTES = r"[0-9]+:";
        pub rule list = "(" (N | STRING | RAW | BYTES | "/" | "true" | "&&" "*" | list)* ")";
    }
    let incomplete = [
        "",
        "(1",
        "(1 \"ab",
        "(\"a\\",
        "([[ a",
        "({- {- -}",
        "(1 /* a",
        "(1 /*",
        "(1.",
        "(tru",
        "(9:ab",
        "() \"ab",
        "() {-",
    ];
    let wrong = [
        "(1 ?ab",
        "(1))",
        "(\"a\nb",
        "(? \"ab",
        "(1 /* a */ *",
        "() tru",
        "(&& &",
        "(1.)",
        "(99999999999999999999:",
    ];
    for (inputs, is_incomplete) in [(&incomplete[..], true), (&wrong, false)] {
        for input in inputs {
            assert_eq!(list(input).unwrap_err().is_incomplete(), is_incomplete, "{input}");
            assert_eq!(tree::list(input).errors()[0].is_incomplete(), is_incomplete, "{input}");
        }
    }
}

#[test]
fn a_verbatim_token_is_not_found_where_it_cannot_stand() {
    ll1::grammar! {
        token NAME = r"[a-z]+";
        token VALUE = r"'[^']*'";
        #[verbatim]
        token TEXT = r"[^<]+";
        pub rule tags = ("<" NAME ("=" VALUE)? ">" TEXT?)*;
    }
    let describe =
        |input| tags(input).map_err(|it| (it.to_string(), it.is_incomplete())).unwrap_err();
    assert_eq!(describe("<a><?b>"), ("1:5: expected NAME, found `?`".into(), false));
    assert_eq!(
        describe("<a='b"),
        ("1:4: `'b` starts VALUE, but the input ends inside it".into(), true)
    );
}
