//! A language with Python's blocks, over a `logos` lexer: `cargo run --example indentation < FILE`.
//!
//! `tokens` stands between the lexer and the parser, and turns indentation into tokens. The grammar
//! then uses `INDENT` and `DEDENT` as a C-like grammar uses `{` and `}`.

use std::io::{self, Write};
use std::ops::Range;
use std::process::ExitCode;

use logos::Logos;

#[derive(Logos)]
#[logos(skip r"[ \r\n]+", skip(r"#[^\n]*", allow_greedy = true))]
enum Token {
    #[token("if")]
    If,
    #[token("else")]
    Else,
    #[token("while")]
    While,
    #[token(":")]
    Colon,
    #[regex("[a-z_]+")]
    Name,
    Newline,
    Indent,
    Dedent,
}

#[derive(Debug, PartialEq)]
enum Statement<'a> {
    Command(Vec<&'a str>),
    If(&'a str, Vec<Self>, Option<Vec<Self>>),
    While(&'a str, Vec<Self>),
}

ll1::grammar! {
    extern Token;
    token "if" = Token::If;
    token "else" = Token::Else;
    token "while" = Token::While;
    token ":" = Token::Colon;
    #[name("a name")]
    token NAME = Token::Name;
    #[name("a line end")]
    token NEWLINE = Token::Newline;
    #[name("an indented line")]
    token INDENT = Token::Indent;
    #[name("the end of a block")]
    token DEDENT = Token::Dedent;

    pub(crate) rule program -> Vec<Statement<'_>> = statement*;

    rule statement -> Statement<'_> =
        | words:NAME+ NEWLINE => { Statement::Command(words) }
        | "if" test:NAME yes:block no:("else" block)? => { Statement::If(test, yes, no) }
        | "while" test:NAME body:block => { Statement::While(test, body) };

    rule block -> Vec<Statement<'_>> = ":" NEWLINE INDENT body:statement+ DEDENT => { body };
}

/// A token, or the message for text that is not a valid token.
type Lexed = Result<Token, &'static str>;

/// The lexer's tokens, with `Newline`, `Indent` and `Dedent` added where lines end and start.
///
/// `"if a:\n  b"` gives `If Name Colon Newline Indent Name Newline Dedent`.
fn tokens(input: &str) -> Vec<(Lexed, Range<usize>)> {
    let mut tokens = Vec::new();
    let mut open_blocks = Vec::new();
    let mut end = 0;
    for (token, span) in Token::lexer(input).spanned() {
        let is_first = tokens.is_empty();
        let gap = &input[end..span.start];
        if is_first || gap.contains('\n') {
            if !is_first {
                tokens.push((Ok(Token::Newline), end..end));
            }
            let indentation = gap.rsplit_once('\n').map_or(gap, |(_, last_line)| last_line);
            for layout in indent_to(indentation.len(), &mut open_blocks) {
                tokens.push((layout, span.start..span.start));
            }
        }
        end = span.end;
        tokens.push((token.map_err(|()| "invalid character"), span));
    }
    if !tokens.is_empty() {
        tokens.push((Ok(Token::Newline), end..end));
    }
    tokens.extend(open_blocks.iter().map(|_| (Ok(Token::Dedent), end..end)));
    tokens
}

/// The tokens for a line that starts at `column`: an `Indent` if it opens a block, or a `Dedent` for
/// each block that it closes. `open_blocks` holds the column of each open block, outermost first.
fn indent_to(column: usize, open_blocks: &mut Vec<usize>) -> Vec<Lexed> {
    if column > open_blocks.last().copied().unwrap_or(0) {
        open_blocks.push(column);
        return vec![Ok(Token::Indent)];
    }
    if column > 0 && !open_blocks.contains(&column) {
        return vec![Err("this indentation matches no open block")];
    }
    open_blocks.extract_if(.., |open| *open > column).map(|_| Ok(Token::Dedent)).collect()
}

fn parse(input: &str) -> Result<Vec<Statement<'_>>, ll1::Error> {
    program(input, tokens(input))
}

fn main() -> io::Result<ExitCode> {
    let input = io::read_to_string(io::stdin())?;
    match parse(&input) {
        Ok(statements) => writeln!(io::stdout(), "{statements:?}").map(|()| ExitCode::SUCCESS),
        Err(error) => {
            eprintln!("{}", error.render("<stdin>", &input));
            Ok(ExitCode::FAILURE)
        }
    }
}

#[test]
fn indentation_decides_whose_else_it_is() {
    use Statement::{Command, If, While};

    let input = "\nif a:\n  if b:\n      go on\n\n # why\nelse:\n while c:\n  stop";
    let inner = If("b", vec![Command(vec!["go", "on"])], None);
    let otherwise = While("c", vec![Command(vec!["stop"])]);
    assert_eq!(parse(input), Ok(vec![If("a", vec![inner], Some(vec![otherwise]))]));
}

#[test]
fn refuses_wrong_indentation() {
    let error = |input| parse(input).unwrap_err().to_string();
    assert_eq!(error("if a:\n    b\n  c"), "3:3: this indentation matches no open block");
    assert_eq!(error("if a:\nb"), "2:1: expected an indented line, found `b`");
    assert!(error(" a").ends_with("found an indented line"));
}
