//! Operators group by their levels, also where they look ahead.

use crate::grammar_with_names;

#[test]
fn operators_of_two_levels_start_alike() {
    grammar_with_names! { e,
        #![lookahead]
        pub rule e = #[left(1)] e "<" e | #[left(2)] e "<" "<" e | ID;
    }
    assert_eq!(shape("a < < b < c"), "(e (e (e a) < < (e b)) < (e c))");
    assert_eq!(shape("a < b < < c"), "(e (e a) < (e (e b) < < (e c)))");
    assert_eq!(shape("a < b < c"), "(e (e (e a) < (e b)) < (e c))");
}

#[test]
fn a_nonassociative_operator_refuses_only_itself() {
    grammar_with_names! { e,
        #![lookahead]
        pub rule e =
            | #[right(1)] e "<" "-" e
            | #[prefix(2)] "!" e
            | #[nonassoc(3)] e ("<" | ">") e
            | #[left(4)] e "*" e
            | "[" e ">"
            | ID;
    }
    assert_eq!(shape("a < b < - c"), "(e (e (e a) < (e b)) < - (e c))");
    assert_eq!(shape("[ a > b >"), "(e [ (e (e a) > (e b)) >)");
    assert_eq!(shape("a < b < c"), "1:9: expected `-`, found `c`");
    assert_eq!(shape("a * ! b < c < d"), "1:15: expected `-`, found `d`");
    assert_eq!(shape("a > b > c"), "1:7: expected `*`, `<` or end of input, found `>`");
}

#[test]
fn a_call_with_type_arguments_beside_a_comparison() {
    grammar_with_names! { e,
        #![lookahead]
        pub rule e = #[left(1)] e ("<" | ">") e | #[left(2)] e "+" e | ID | ID "<" ID ">" "(" ")";
    }
    assert_eq!(shape("a + f < t > ()"), "(e (e a) + (e f < t > ( )))");
    assert_eq!(shape("a + f < t > u"), "(e (e (e (e a) + (e f)) < (e t)) > (e u))");
}

#[test]
fn a_shift_is_two_adjacent_tokens() {
    grammar_with_names! { e,
        #![lookahead]
        pub rule e = #[left(1)] e ">" e | #[left(2)] e ">" #[adjacent] ">" e | ID | "new" ty;
        rule ty = ID ("<" ty ">")?;
    }
    assert_eq!(shape("a > b >> c"), "(e (e a) > (e (e b) > > (e c)))");
    assert_eq!(shape("new a<b<c>> > d"), "(e (e new (ty a < (ty b < (ty c) >) >)) > (e d))");
    assert_eq!(shape("a > > b"), "1:5: expected ID or `new`, found `>`");
}
