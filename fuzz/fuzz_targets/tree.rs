//! Recovery on any text, in a grammar with every kind of token, operators and rewriting.

#![no_main]

ll1::grammar! {
    #![tree]
    #![rewrite]

    skip r"\s+";
    #[nested("*/")]
    skip COMMENT = "/*";
    token NAME = r"[a-zé]+";
    token NUMBER = r"[0-9]+(\.[0-9]+)?";
    #[until("]]")]
    token RAW = "[[";
    #[contextual]
    token REGEX = r"/[a-z ]+/";
    #[contextual]
    token LET = "let";
    #[verbatim]
    token TEXT = r"[^'{]+";

    pub rule file = statement*;
    #[flatten]
    rule block = "{" statement* "}";
    rule statement =
        | LET path "=" expr ";"
        | "if" expr block #[greedy] ("else" statement)?
        | #[node(Call)] "!" path "(" expr* %% "," ")"
        | #[node(Store)] "!" path "=" expr ";"
        | block;
    rule path = path "." NAME | NAME;
    rule expr =
        | #[nonassoc(1)] expr "<" expr
        | #[left(2)] expr ("-" | "/") expr
        | #[prefix(3)] "-" expr
        | #[right(4)] expr "^" expr
        | #[postfix(5)] expr "[" expr "]"
        | "'" (TEXT | "{" expr "}")* "'"
        | "(" expr ")"
        | path | NUMBER | RAW | REGEX;
}

libfuzzer_sys::fuzz_target!(|input: &str| {
    ll1_fuzz::check_both(input, &tree::file(input), file(input).err());
});
