//! Look-ahead and conditions beside templates, contextual tokens, names and the user's own lexer.

use std::convert::Infallible;

use crate::grammar_with_names;

#[test]
fn each_instance_of_a_template_has_its_own_conditions() {
    ll1::grammar! {
        skip " ";
        token ID = r"[a-z]+";
        pub rule s -> (Vec<&str>, Vec<&str>) =
            until<#[when(|text| text.len() == 1)] ID, ";"> until<#[when(|text| text.len() == 2)] ID, "!">;
        rule until<X, END> -> Vec<X> = xs:(!END X)* END => { xs };
    }
    assert_eq!(s("a b; cd!"), Ok((vec!["a", "b"], vec!["cd"])));
    assert_eq!(s("a; c!").unwrap_err().span(), 3..4);
}

#[test]
fn a_contextual_token_is_looked_for_where_some_reading_expects_it() {
    grammar_with_names! { s,
        #![lookahead]
        #![contextual]
        pub rule s = a "from" ID | b "to" ID;
        rule a = "(" a? ")";
        rule b = "(" b? ")";
    }
    assert_eq!(shape("(()) to from"), "(s (b ( (b ( )) )) to from)");
    assert_eq!(shape("() by x"), "1:4: expected `from` or `to`, found `by`");
}

#[test]
fn conditions_say_where_a_contextual_token_is_looked_for() {
    grammar_with_names! { s,
        #![contextual]
        #![allow(split_word)]
        pub rule s = (!"end" ID (#[same_line] "as" ID)? #[new_line] ())*;
    }
    assert_eq!(shape("a as b\nas"), "(s a as b as)");
    assert_eq!(shape("a\nas\nb c"), "3:3: expected `as` or end of input, found `c`");
    assert_eq!(shape("a\nend"), "2:1: expected ID or end of input, found `end`");
}

#[test]
fn an_error_names_the_rules_of_all_readings() {
    grammar_with_names! { s,
        #[lookahead]
        pub rule s = a ":" ty | b ":" value;
        rule a = "(" a? ")";
        rule b = "(" b? ")";
        #[name("a type")]
        rule ty = "*" ID | "&" ID;
        #[name("a value")]
        rule value = ID | "-" ID;
    }
    assert_eq!(shape("(): )"), "1:5: expected a type or a value, found `)`");
    assert_eq!(s("():").unwrap_err().expected(), ["ID", "`&`", "`*`", "`-`"]);
}

#[test]
fn tokens_of_the_users_lexer_keep_their_values_while_they_wait() {
    #[derive(Clone)]
    enum Token {
        Mark(char),
        Digit(u32),
    }
    ll1::grammar! {
        #![tree]
        extern Token;
        token "(" = Token::Mark('(');
        token ")" = Token::Mark(')');
        token "+" = Token::Mark('+');
        token "*" = Token::Mark('*');
        token DIGIT -> u32 = Token::Digit(value) => { value };

        #[lookahead]
        pub(crate) rule s -> u32 = sum #[adjacent] "+" | product #[new_line] "*";
        rule sum -> u32 = "(" all:sum* ")" => { all.iter().sum() } | DIGIT;
        rule product -> u32 = "(" all:product* ")" => { all.iter().product() } | DIGIT;
    }
    let tokens = |input: &'static str| {
        input.char_indices().filter(|(_, char)| !char.is_whitespace()).map(|(at, char)| {
            (
                Ok::<_, Infallible>(char.to_digit(10).map_or(Token::Mark(char), Token::Digit)),
                at..at + 1,
            )
        })
    };
    for (input, value) in [("(2 (3 4))+", Ok(9)), ("(2 (3 4))\n*", Ok(24)), ("(2) +", Err(4..5))] {
        assert_eq!(s(input, tokens(input)).map_err(|error| error.span()), value);
        assert_eq!(tree::s(input, tokens(input)).errors().is_empty(), value.is_ok());
    }
}
