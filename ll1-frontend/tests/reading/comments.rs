//! The comments of a file are kept, with their places.

use std::ops::Range;

use ll1_frontend::file::GrammarFile;
use proc_macro2::{TokenStream, TokenTree};

fn comments(text: &str) -> Vec<String> {
    let file = GrammarFile::read(text);
    file.comments().iter().map(|it| file.text()[it.bytes.clone()].to_owned()).collect()
}

fn add_token_ranges(tokens: TokenStream, ranges: &mut Vec<Range<usize>>) {
    for token in tokens {
        if let TokenTree::Group(group) = &token {
            ranges.extend([group.span_open().byte_range(), group.span_close().byte_range()]);
            add_token_ranges(group.stream(), ranges);
        } else {
            ranges.push(token.span().byte_range());
        }
    }
}

/// The comments are in order, and they are exactly what proc-macro2 leaves between its tokens.
fn assert_comments_and_tokens_cover(text: &str) {
    let file = GrammarFile::read(text);
    let text = file.text();
    let mut tokens = Vec::new();
    add_token_ranges(text.parse().unwrap(), &mut tokens);
    let mut rest = text.as_bytes().to_vec();
    tokens.into_iter().for_each(|range| rest[range].fill(0));
    assert!(file.comments().windows(2).all(|it| it[0].bytes.end <= it[1].bytes.start), "{text:?}");
    for comment in file.comments() {
        let bytes = &mut rest[comment.bytes.clone()];
        assert!(bytes.starts_with(b"/") && !bytes.contains(&0), "{text:?}");
        bytes.fill(0);
    }
    let is_blank = |char: char| char.is_whitespace() || matches!(char, '\0' | '\u{200e}');
    assert!(String::from_utf8(rest).unwrap().chars().all(is_blank), "{text:?}");
}

#[test]
fn comments_come_in_order_without_doc_comments() {
    let text = "//! top\n// one\n/// doc\npub rule a /* two /* nested */ */ = \"x\" => {\n\
        //// three\n/**/ /***/ /** doc */ let _ = 1; /*! doc */ }; // four";
    let expected = ["// one", "/* two /* nested */ */", "//// three", "/**/", "/***/", "// four"];
    assert_eq!(comments(text), expected);
}

#[test]
fn a_literal_holds_no_comment() {
    let literals = [
        r#""//""#,
        r#""\"//""#,
        r#""\\""#,
        r#"r"\""#,
        r##"r#""//"#"##,
        r###"br##""#/*"##"###,
        r#"c"/*""#,
        r#"'"'"#,
        r#"b'"'"#,
        r"'\''",
        r"'\u{2f}'",
        "'/'/'/'",
        "&'a str",
        "<'a,'b>",
        "'r#fn",
        "r#type",
        "\"a\nrule b = // c\n\"",
    ];
    for literal in literals {
        let text = format!("pub rule a = \"x\" => {{ {literal}// it's \"one\n }}; /* two */");
        assert_eq!(comments(&text), ["// it's \"one", "/* two */"], "{text}");
        assert_comments_and_tokens_cover(&text);
    }
}

#[test]
fn line_ends_of_any_system_stay_out_of_a_comment() {
    assert_eq!(comments("\u{feff}// a\r\n// b\r\n"), ["// a", "// b"]);
    assert_eq!(comments("// a\r// b\r"), ["// a", "// b"]);
}

#[test]
fn a_broken_declaration_keeps_its_comments() {
    let text = "// a\npub rule a = ( /* b */ \"//\"; // c\nrule b = \"x;\nrule c = b; // d";
    assert_eq!(comments(text), ["// a", "/* b */", "// c", "// d"]);
}

#[test]
fn comments_and_tokens_cover_real_grammars() {
    crate::GRAMMARS.into_iter().for_each(assert_comments_and_tokens_cover);
}

#[test]
fn comments_and_tokens_cover_every_short_text() {
    let parts =
        ["/", "*", "//", "/*", "*/", "\"", "'", "\\", "r", "#", "b", "!", "\n", "é", "\u{200e}"];
    let mut texts = vec![String::new()];
    for _ in 0..4 {
        texts = texts.iter().flat_map(|text| parts.map(|part| format!("{text}{part}"))).collect();
        // The tail shows whether the scan is inside a literal where proc-macro2 is not.
        for text in texts.iter().flat_map(|it| [format!("{it}//\""), format!("{it}\\\"//\"")]) {
            if text.parse::<TokenStream>().is_ok() {
                assert_comments_and_tokens_cover(&text);
            }
        }
    }
}
