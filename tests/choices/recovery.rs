//! Recovery keeps all the readings alive, and mends the input for the one that fits best.

use crate::grammar_with_names;

fn mended<R: Copy, T: Copy>(tree: ll1::tree::Tree<'_, R, T>) -> (String, usize) {
    (tree.sexp().to_string().replace('"', ""), tree.errors().len())
}

#[test]
fn a_repair_serves_whichever_reading_wins_later() {
    grammar_with_names! { expr,
        #[lookahead]
        pub rule expr = pattern "=>" expr | "(" expr+ % "," ")" | ID;
        rule pattern = "(" pattern+ % "," ")" | ID;
    }
    let arrow = "(expr (pattern ( (pattern a) (pattern b) )) => (expr c))";
    assert_eq!(mended(tree::expr("(a b) => c")), (arrow.into(), 1));
    assert_eq!(
        mended(tree::expr("(a, b))")),
        ("(expr ( (expr a) , (expr b) ) (error )))".into(), 1)
    );
    assert_eq!(mended(tree::expr("((a,")), ("(expr ( (expr ( (expr a) ,))".into(), 1));
}

#[test]
fn resynchronising_closes_rules_that_end_with_a_condition() {
    grammar_with_names! { block,
        pub rule block = "{" (stmt (";" | &"}" | #[new_line] ()))* "}";
        rule stmt = ID "=" "(" ID "," ID ")" | block;
    }
    let (shape, errors) = mended(tree::block("{ a = (b = = =\n{ c = (d"));
    assert_eq!(shape, "(block { (stmt a = ( b (error = = =)) (stmt (block { (stmt c = ( d))))");
    assert_eq!(errors, 2);
}

#[test]
fn a_condition_can_demand_a_longer_completion() {
    grammar_with_names! { s,
        #![allow(unused)]
        pub rule s = "(" inner "!"?;
        rule inner = "[" "]" &"!";
    }
    assert_eq!(mended(tree::s("( [")), ("(s ( (inner [))".into(), 1));
}
