//! `ll1::Error`: its kinds, spans and messages, and how it is drawn.

use std::error::Error as _;
use std::num::ParseIntError;

use ll1::ErrorKind;

ll1::grammar! {
    skip r"\s+";
    token ID = r"\p{L}+";
    #[name("a number")]
    token NUM = r"[0-9]+";

    pub rule binding = "let" v ";" | "(" v ")";
    rule v = ID "!"?;
    pub rule file = cmd ".";
    pub rule cmd = "go" ("fast" | "slow")?;
    pub rule names = (ID ";")*;
    pub rule bytes -> Vec<u8> = "[" byte* % "," "]";
    rule byte -> u8 = "+"? n:NUM =>? { Ok(n.parse()?) };
}

#[test]
fn expects_what_could_come_here_and_not_all_that_can_follow() {
    for input in ["let x", "let x )"] {
        assert_eq!(binding(input).unwrap_err().expected(), ["`!`", "`;`"]);
    }
    assert_eq!(cmd("go .").unwrap_err().expected(), ["`fast`", "`slow`", "end of input"]);
    assert_eq!(file("go").unwrap_err().expected(), ["`.`", "`fast`", "`slow`"]);
}

#[test]
fn each_kind_has_its_span_and_message() {
    let describe =
        |input| bytes(input).map_err(|it| (it.kind(), it.span(), it.to_string())).unwrap_err();
    assert_eq!(
        describe("[1\n 2]"),
        (ErrorKind::UnexpectedToken, 4..5, "2:2: expected `,` or `]`, found `2`".into())
    );
    assert_eq!(
        describe("[1, "),
        (
            ErrorKind::UnexpectedEnd,
            4..4,
            "1:5: expected `+` or a number, found end of input".into()
        )
    );
    assert_eq!(
        describe("[1€€"),
        (ErrorKind::InvalidToken, 2..5, "1:3: expected `,` or `]`, found `€`".into())
    );
    assert_eq!(
        describe("[1\x1b"),
        (ErrorKind::InvalidToken, 2..3, "1:3: expected `,` or `]`, found `\\u{1b}`".into())
    );
    assert_eq!(
        describe("[+ 256 ]"),
        (ErrorKind::Action, 1..6, "1:2: number too large to fit in target type".into())
    );
}

#[test]
fn the_error_of_an_action_is_the_source() {
    let error = bytes("[999]").unwrap_err();
    assert!(error.clone().source().unwrap().is::<ParseIntError>());
    assert_eq!(bytes("[888]"), Err(error));
}

// An error can cross threads, and go into a `Box<dyn Error + Send + Sync>`.
const _: () = {
    const fn is_portable<T: std::error::Error + Clone + PartialEq + Send + Sync + 'static>() {}
    is_portable::<ll1::Error>();
};

#[test]
fn columns_count_characters_and_the_caret_is_under_its_token() {
    let input = "é;\r\nab;\r\n\tñ ñ;";
    let error = names(input).unwrap_err();
    assert_eq!((error.span(), error.line(), error.column()), (14..16, 3, 4));
    let expected =
        "error: expected `;`, found `ñ`\n --> in.txt:3:4\n  |\n3 |     ñ ñ;\n  |       ^";
    assert_eq!(error.render("in.txt", input).to_string(), expected);

    let wide = "\u{feff}漢字 かな;";
    let rendered = names(wide).unwrap_err().render("-", wide).to_string();
    assert!(rendered.ends_with("-:1:4\n  |\n1 | 漢字 かな;\n  |      ^^^^"), "{rendered}");
}

#[test]
fn rendering_cuts_a_long_line_and_survives_the_wrong_input() {
    let input = "a;".repeat(10_000) + &"b".repeat(500) + " " + &"c".repeat(500);
    let error = names(&input).unwrap_err();
    assert!(error.render("-", &input).to_string().lines().all(|line| line.chars().count() < 200));
    for wrong in ["", "🦀", &"🦀".repeat(9_000)] {
        assert!(error.render("-", wrong).to_string().ends_with('^'));
    }
}

#[test]
fn a_token_that_starts_well_is_named_with_the_place_where_it_fails() {
    ll1::grammar! {
        #[name("a string")]
        token STRING = r#""([^"\\\n]|\\n)*""#;
        pub rule s = "true" | STRING;
    }
    let describe = |input| s(input).map_err(|it| (it.span(), it.message().to_owned())).unwrap_err();
    assert_eq!(
        describe(r#""ab"#),
        (0..1, r#"`"ab` starts a string, but the input ends inside it"#.into())
    );
    assert_eq!(
        describe(r#""a\q""#),
        (0..1, r#"`"a\` starts a string, which cannot go on with `q` at 1:4"#.into())
    );
    assert_eq!(describe("tru"), (0..1, "expected `true` or a string, found `t`".into()));
}

#[test]
fn an_action_can_point_at_a_part_of_its_alternative() {
    ll1::grammar! {
        skip r"\s+";
        token N = r"[0-9]+";
        pub rule pair -> u8 = "(" N n:@N ")" =>? {
            n.value.parse().map_err(|error| ll1::error_at(n.span, error))
        };
        pub rule twice = N =>? { Err(ll1::error_at(0..1, ll1::error_at(5..9, std::fmt::Error))) };
        pub rule wild = "é" =>? { Err(ll1::error_at(1..900, "inside a character")) };
    }
    let error = pair("(1\n 999)").unwrap_err();
    assert_eq!(
        (error.kind(), error.span(), error.line(), error.column()),
        (ErrorKind::Action, 4..7, 2, 2)
    );
    assert!(error.source().unwrap().is::<ParseIntError>() && !error.is_incomplete());

    let error = twice("1").unwrap_err();
    assert!(error.span() == (0..1) && error.source().unwrap().is::<std::fmt::Error>());
    let error = wild("é").unwrap_err();
    assert!(error.span() == (1..900) && error.render("-", "é").to_string().ends_with("é\n  | ^"));
}

#[test]
fn an_unexpected_end_is_drawn_after_the_last_token() {
    ll1::grammar! {
        #![tree]
        skip r"\s+|#.*";
        pub rule file = ("a" "=" "b" ";")*;
    }
    for input in ["a = b\n", "a = b\r\n\r\n# the end\r\n"] {
        let error = file(input).unwrap_err();
        assert_eq!(error.span(), input.len()..input.len());
        for error in [&error, &tree::file(input).errors()[0]] {
            let drawn = error.render("-", input).to_string();
            assert!(drawn.ends_with("-:1:6\n  |\n1 | a = b\n  |      ^"), "{drawn}");
        }
    }
}

#[test]
fn the_caret_allows_for_wide_characters_and_for_marks() {
    ll1::grammar! {
        token TEXT = r"[^!?]+";
        pub rule s = TEXT "!";
    }
    for (text, width) in [("✅", 2), ("ที่นี่", 2), ("कुछ", 2), ("e\u{301}", 1), ("❤\u{fe0f}", 2)]
    {
        let input = format!("{text}?");
        let drawn = s(&input).unwrap_err().render("-", &input).to_string();
        assert_eq!(drawn.lines().last().unwrap(), format!("  | {}^", " ".repeat(width)), "{text}");
    }
}

#[test]
fn escapes_in_a_message_or_a_path_stay_text() {
    ll1::grammar! {
        token TEXT = r"(?s).+";
        pub rule s = text:TEXT =>? { Err(format!("bad {text}").into()) };
    }
    let input = "\x1b[2J\r\u{9b}\u{202e}\nerror: forged";
    let error = s(input).unwrap_err();
    let drawn = error.render("a\x1b]0;\n", input).to_string();
    let start =
        "error: bad \\u{1b}[2J\\r\\u{9b}\\u{202e}\n       error: forged\n --> a\\u{1b}]0;\\n:1:1\n";
    assert!(drawn.starts_with(start), "{drawn}");
    assert!(!(drawn + &error.to_string()).contains(|it: char| it.is_control() && it != '\n'));
    assert_eq!(error.message(), format!("bad {input}"));
}
