//! Tokens from the user's own lexer.

use std::error::Error as _;
use std::ops::Range;

use ll1::ErrorKind;

#[derive(Debug)]
enum Token<'a> {
    Word(&'a str),
    Text(String),
    Comma,
    Semicolon,
    Comment,
    Indent,
}

/// One token for each character.
fn lex(input: &str) -> impl Iterator<Item = (Result<Token<'_>, std::fmt::Error>, Range<usize>)> {
    input.char_indices().filter(|&(_, char)| char != ' ').map(|(at, char)| {
        let token = match char {
            'a'..='z' => Ok(Token::Word(&input[at..=at])),
            'A'..='Z' => Ok(Token::Text(char.to_lowercase().collect())),
            ',' => Ok(Token::Comma),
            ';' => Ok(Token::Semicolon),
            '#' => Ok(Token::Comment),
            '>' => Ok(Token::Indent),
            _ => Err(std::fmt::Error),
        };
        (token, at..at + char.len_utf8())
    })
}

ll1::grammar! {
    #![tree]
    #![rewrite]
    extern Token<'_>;
    skip Token::Comment;
    token "," = Token::Comma;
    token ";" = Token::Semicolon;
    token "k" = Token::Word(word) if *word == "k";
    token WORD = Token::Word(_);
    #[name("a text")]
    token TEXT -> String = Token::Text(text) => { text };

    pub rule s -> Vec<String> =
        | TEXT+ ","
        | TEXT loud+ ";" => { Vec::new() }
        | "k" loud* WORD => { Vec::new() }
        | ";" loud*;
    pub rule waiting -> Vec<String> = TEXT+ "," | loud+ ";";
    rule loud -> String = text:TEXT => { text + "!" };
}

#[test]
fn payloads_reach_actions_even_when_those_wait() {
    assert_eq!(waiting("A # B,", lex("A # B,")), Ok(vec!["a".into(), "b".into()]));
    assert_eq!(waiting("AB;", lex("AB;")), Ok(vec!["a!".into(), "b!".into()]));
    assert_eq!(s("k A w", lex("k A w")), Ok(vec![]));
}

#[test]
fn errors_are_those_of_a_generated_lexer() {
    let error = |input| s(input, lex(input)).unwrap_err();
    assert_eq!(error("k k").to_string(), "1:3: expected WORD or a text, found `k`");
    assert_eq!(error("A >").kind(), ErrorKind::UnexpectedToken);
    assert_eq!(error("A ").kind(), ErrorKind::UnexpectedEnd);
    assert_eq!((error("A é").kind(), error("A é").span()), (ErrorKind::InvalidToken, 2..4));
    assert!(error("A é").source().unwrap().is::<std::fmt::Error>());
}

#[test]
fn trees_keep_the_text_between_tokens() {
    let input = " ; A #é B ";
    let tree = tree::s(input, lex(input));
    assert_eq!(tree.sexp().to_string(), r#"(s ";" (loud "A") (error "é") (loud "B"))"#);
    assert_eq!(tree.tokens().map(|it| it.text()).collect::<String>(), input);
    assert_eq!(tree.errors(), [s(input, lex(input)).unwrap_err()]);
}

#[test]
fn wild_spans_cause_no_panic() {
    #[allow(clippy::reversed_empty_ranges)]
    let tokens = || [1..3, 900..1000, 2..0].map(|span| (Ok::<_, String>(Token::Comma), span));
    assert_eq!(s("éé", tokens()).unwrap_err().span(), 0..4);
    assert_eq!(tree::s("éé", tokens()).tokens().map(|it| it.text()).collect::<String>(), "éé");
}

#[test]
fn spans_past_the_input_stay_as_given() {
    ll1::grammar! {
        #![tree]
        extern char;
        token A = 'a';
        token B = 'b';
        pub rule pair -> (ll1::Spanned<&str>, Range<usize>) = a:@A B => |span| { (a, span) };
    }
    let tokens = |text: &'static str| {
        text.chars().zip([10..12, 20..25]).map(|(token, span)| (Ok::<_, String>(token), span))
    };
    let (a, whole) = pair("", tokens("ab")).unwrap();
    assert_eq!((a.value, a.span, whole), ("", 10..12, 10..25));
    assert_eq!(pair("0123456789x", tokens("ab")).unwrap().0.value, "x");
    for (text, span, message) in [
        ("aa", 20..25, "expected B, found A"),
        ("a?", 20..25, "expected B, found another token"),
        ("a", 12..12, "expected B, found end of input"),
    ] {
        let error = pair("xyz", tokens(text)).unwrap_err();
        assert_eq!((error.span(), error.message()), (span, message));
        assert!(error.render("-", "xyz").to_string().ends_with('^'));
        let tree = tree::pair("xyz", tokens(text));
        assert_eq!(tree.errors()[0], error);
        assert_eq!(tree.tokens().map(|it| it.text()).collect::<String>(), "xyz");
    }
}
