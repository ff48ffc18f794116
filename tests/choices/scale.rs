//! Long and deep inputs. Each would pass the limit on work if it took quadratic time.

use ll1::ErrorKind;

use crate::grammar_with_names;

const DEPTH: usize = 100_000;

fn nested(inside: &str) -> String {
    "(".repeat(DEPTH) + inside + &")".repeat(DEPTH)
}

#[test]
fn two_rules_that_are_alike_to_any_depth() {
    grammar_with_names! { s,
        #![lookahead]
        #![allow(unused)]
        pub rule s = a | b;
        rule a = "(" a ")" | "x";
        rule b = "(" b ")" | "y";
    }
    let input = nested("y");
    let tree = tree::s(&input);
    assert_eq!(tree.errors(), []);
    assert_eq!(
        tree.root().descendants().filter(|it| it.kind() == tree::Rule::B).count(),
        DEPTH + 1
    );
    assert_eq!(s(&input).unwrap_err().kind(), ErrorKind::TooDeep);
}

#[test]
fn a_choice_at_every_level() {
    grammar_with_names! { expr,
        #[lookahead]
        pub rule expr = pattern "=>" expr | "(" expr+ % "," ")" | ID;
        rule pattern = "(" pattern+ % "," ")" | ID;
    }
    let patterns = |input: &str| {
        let tree = tree::expr(input);
        (
            tree.root().descendants().filter(|it| it.kind() == tree::Rule::Pattern).count(),
            tree.errors().len(),
        )
    };
    assert_eq!(patterns(&nested("a")), (0, 0));
    assert_eq!(patterns(&(nested("a") + "=> b")), (DEPTH + 1, 0));
    assert_eq!(patterns(&nested("(a) => b")), (2, 0));
    assert_eq!(patterns(&nested("a b")).1, 1);
}

#[test]
fn a_choice_at_every_item_of_a_recursive_list() {
    grammar_with_names! { s,
        #![lookahead]
        pub rule s = list ID "!" | "?" e;
        rule list = ID list | ();
        rule e = #[left(1)] e "*" e | #[right(2)] e "*" "*" e | ID;
    }
    assert_eq!(tree::s(&("a ".repeat(DEPTH) + "!")).errors(), []);
    assert_eq!(tree::s(&format!("? {}a", "a ** ".repeat(DEPTH))).errors(), []);
}

#[test]
fn an_early_way_that_keeps_winning() {
    grammar_with_names! { s,
        #![lookahead]
        #![allow(ambiguous)]
        #![max_depth(1_000_000)]
        pub rule s = few ID* "!";
        rule few = () | ID few;
    }
    assert_eq!(s(&("a ".repeat(DEPTH) + "!")), Ok(()));
}

#[test]
fn too_many_readings_end_the_parse() {
    grammar_with_names! { e,
        #![lookahead]
        #![allow(ambiguous)]
        pub rule e = e "+" e | ID;
    }
    assert_eq!(shape("a + b + c"), "(e (e a) + (e (e b) + (e c)))");
    let input = "a + ".repeat(DEPTH) + "a";
    assert_eq!(e(&input).unwrap_err().kind(), ErrorKind::TooComplex);
    let tree = tree::e(&input);
    assert_eq!(Vec::from_iter(tree.errors().iter().map(ll1::Error::kind)), [ErrorKind::TooComplex]);
    assert_eq!(tree.root().text(), input);
}

#[test]
fn a_statement_that_could_end_at_every_line() {
    grammar_with_names! { program,
        #![lookahead]
        #![allow(ambiguous)]
        pub rule program = (e (";" | #[new_line] ()))*;
        rule e = #[left(1)] e "+" e | #[prefix(2)] "+" e | #[postfix(3)] e "(" e ")" | "(" e ")" | ID;
    }
    assert_eq!(shape("a\n+ b\n+ c"), "(program (e (e (e a) + (e b)) + (e c)))");
    for line in ["\n+ b", "\n(b)"] {
        let input = format!("a{}", line.repeat(DEPTH / 10));
        let tree = tree::program(&input);
        assert_eq!((tree.errors(), tree.root().children().count()), (&[][..], 1));
    }
}
