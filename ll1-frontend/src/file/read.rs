//! Takes the text of a file to the reader, also when the text is not all Rust tokens.
//!
//! The reader needs tokens, and proc-macro2 gives none at all for a text with an unclosed bracket,
//! an unclosed string or a stray character. Such a text is split into declarations, and each one
//! is tokenized alone. One that fails is *broken*. It gets one error, and is then replaced by a
//! `;` and blanks. That keeps every offset, and the reader can read the rest as usual.
//!
//! ```text
//! text     pub rule a = b d; rule b = ("x" c; rule c = "y";
//! blanked  pub rule a = b d; ;                rule c = "y";
//!
//! errors   there is no rule or token named `d`
//!          this bracket is never closed
//! ```
//!
//! The name `b` is noted as unreadable, so its use in `a` is no error. The time is linear in the
//! text, however many declarations are broken.

use std::ops::Range;

use proc_macro2::{LexError, Span, TokenStream};

use super::edits::bytes_of;
use super::scan::{BRACKETS, Piece, Strings, scan, word_len};
use super::texts::whole_characters;
use super::validate::error_in;
use crate::checked::CheckedGrammar;
use crate::diagnostic::{Code, Diagnostic};
use crate::location::{FileId, Loc};
use crate::syntax::{self, KEYWORDS, Parsed};

const MAX_TEXT_LEN: usize = 4 << 20;

/// Broken declarations past this many are left out without an error of their own.
const MAX_ERRORS: usize = 100;

/// A checked grammar, and the range of each comment.
type Outcome = (CheckedGrammar, Vec<Range<usize>>);

pub(super) fn read(text: &str) -> Outcome {
    let (mut parsed, file_start) = start();
    if text.len() > MAX_TEXT_LEN {
        let error = Diagnostic::new(Code::Limit, file_start, "the grammar is longer than 4 MiB");
        parsed.diagnostics.push(error.help("move the code of long actions into functions"));
        return (CheckedGrammar::from_parsed(parsed), Vec::new());
    }
    let Ok(tokens) = text.parse() else { return read_broken(text) };
    syntax::read(tokens, FileId::ROOT, &mut parsed);
    let (pieces, comments) = scan(text, Strings::AsInRust);
    // After a lost quote, a later one in a comment can close the last string. The text is then made
    // of tokens, but its strings hide declarations. The reading with fewer errors is the likelier.
    let may_lack_quote =
        !parsed.diagnostics.is_empty() && scan(text, Strings::CutAtDeclarations).0 != pieces;
    let checked = CheckedGrammar::from_parsed(parsed);
    let broken = may_lack_quote.then(|| read_broken(text));
    broken
        .filter(|it| it.0.diagnostics.len() <= checked.diagnostics.len())
        .unwrap_or((checked, comments))
}

/// The state before reading a file, and the location of the file's start. An error in the text has
/// no token to point at, so it counts bytes from there.
fn start() -> (Parsed, Loc) {
    let mut parsed = Parsed { error_in_rust: Some(error_in), ..Parsed::default() };
    let file_start = parsed.locations.add(FileId::ROOT, Span::call_site(), Span::call_site());
    (parsed, file_start)
}

fn read_broken(text: &str) -> Outcome {
    let (mut parsed, file_start) = start();
    let (pieces, comments) = scan(text, Strings::CutAtDeclarations);
    let mut blanked = text.to_owned();
    // Whether a broken declaration may have changed the meaning of the others.
    let mut lost_setting = false;
    for (range, pieces) in declarations(text, &pieces) {
        let Err(error) = text[range.clone()].parse::<TokenStream>() else { continue };
        if parsed.diagnostics.len() < MAX_ERRORS {
            let offset = blamed_offset(range.start, &error, pieces);
            parsed.diagnostics.push(describe(text, file_start, offset));
        }
        parsed.syntax.unreadable.extend(declared_names(&text[range.clone()]));
        let has = |word| pieces.iter().any(|piece| piece.text == word);
        // The other tokens must still be read as those of the user's own lexer.
        parsed.syntax.external = parsed.syntax.external.or(has("extern").then(TokenStream::new));
        // A comment that is never closed may hide any declaration.
        lost_setting |= has("#!") || has("/*");
        blanked.replace_range(range.clone(), &format!(";{}", " ".repeat(range.len() - 1)));
    }
    match blanked.parse() {
        Ok(tokens) => syntax::read(tokens, FileId::ROOT, &mut parsed),
        // This happens only if the scan split the text inside a string or a comment.
        Err(error) => {
            parsed.diagnostics.push(describe(text, file_start, blamed_offset(0, &error, &[])))
        }
    }
    let mut checked = CheckedGrammar::from_parsed(parsed);
    checked.diagnostics.retain(|it| !lost_setting || holds_with_any_setting(it.code));
    checked.diagnostics.sort_by_cached_key(|it| {
        (it.severity(), bytes_of(it.labels[0].place.clone(), &checked.locations, text).start)
    });
    (checked, comments)
}

/// Whether no `#![…]` attribute could remove such a diagnostic. A conflict, for example, may be
/// there only because `#![rewrite]` was lost.
fn holds_with_any_setting(code: Code) -> bool {
    use Code::{Attribute, Bug, Duplicate, Limit, Operator, Syntax, UnknownName};
    matches!(code, Syntax | Attribute | UnknownName | Duplicate | Operator | Limit | Bug)
}

/// Splits a text into declarations, and gives the bytes and the pieces of each.
///
/// A `;` is not enough to end a declaration: the `;` may be missing, or it may stand in an action
/// that lacks its `}`. So this looks for the start of the next declaration instead.
fn declarations<'a>(text: &str, pieces: &'a [Piece<'a>]) -> Vec<(Range<usize>, &'a [Piece<'a>])> {
    let word = |index: usize| pieces.get(index).map_or("", |piece| piece.text);
    let offset = |index: usize| pieces.get(index).map_or(text.len(), |piece| piece.start);
    let mut starts = vec![0];
    // Whether the current declaration has more than attributes, and whether it has an unclosed
    // bracket.
    let (mut has_body, mut has_open_bracket) = (false, false);
    for index in 0..pieces.len() {
        let is_keyword = KEYWORDS.contains(&word(index)) || word(index) == "#!";
        let first = if is_keyword { before_attributes(&pieces[..index]) } else { index };
        let after_semicolon = first == 0 || word(first - 1) == ";";
        let is_unindented = text[..offset(first)].ends_with('\n');
        // Inside an open bracket, a `;` may just end a statement of Rust.
        let after_declaration = after_semicolon && (!has_open_bracket || is_unindented);
        let is_prefix = matches!(word(index), "#" | "///" | "pub");
        let has_name = word(index + 1).starts_with(|it: char| it.is_alphabetic() || it == '"');
        let starts_declaration = match word(index) {
            "#!" => after_semicolon || is_unindented,
            // A rule or a variable may be named `token`, so the keyword alone is not enough.
            keyword if is_keyword && has_name && keyword != "use" => {
                after_semicolon || is_unindented || matches!(word(index + 2), "=" | "->")
            }
            _ if is_keyword || is_prefix => after_declaration,
            // Stray text between two declarations breaks neither of them. But in `…; };`, the
            // brace ends an action that lacks a `{`.
            ")" | "]" | "}" | "/*" => after_declaration && !matches!(word(index + 1), ";" | "|"),
            _ => after_semicolon && is_unindented && !has_open_bracket,
        };
        // A broken attribute stays with the declaration after it, which would be wrong without it.
        if starts_declaration && has_body {
            starts.push(first);
            (has_body, has_open_bracket) = (false, false);
        }
        has_body |= is_keyword || (starts_declaration && !is_prefix);
        has_open_bracket |= BRACKETS.iter().any(|bracket| bracket[0] == word(index));
    }
    starts.push(pieces.len());
    starts.windows(2).map(|it| (offset(it[0])..offset(it[1]), &pieces[it[0]..it[1]])).collect()
}

/// How many pieces are left without the attributes, doc comments and visibility at their end.
fn before_attributes(mut pieces: &[Piece<'_>]) -> usize {
    while let [rest @ .., Piece { text: "pub" | "///", .. }]
    | [rest @ .., Piece { text: "pub", .. }, Piece { text: "()", .. }]
    | [rest @ .., Piece { text: "#", .. }, Piece { text: "[]", .. }] = pieces
    {
        pieces = rest;
    }
    pieces.len()
}

/// The names that some broken text may declare, in the form of `Syntax::unreadable`.
///
/// This takes the word after each keyword, even in a string or a comment, because a missing quote
/// or `*/` can put a real declaration there. A name too many only delays an error.
fn declared_names(text: &str) -> impl Iterator<Item = String> {
    let pairs = text.split_whitespace().zip(text.split_whitespace().skip(1));
    let declares =
        |word: &str| ["rule", "token", "skip", "fragment"].iter().any(|it| word.ends_with(it));
    pairs.filter(move |(keyword, _)| declares(keyword)).map(|(_, name)| match name.as_bytes()[0] {
        b'"' => name.to_owned(),
        b'\'' => name.replace('\'', "\""),
        _ => name[..word_len(name)].trim_start_matches("r#").to_owned(),
    })
}

/// Where to report an error of proc-macro2 in a declaration that starts at the offset `start`.
///
/// For `{ f(x }`, proc-macro2 points at the `}`. But the braces are balanced and the parentheses
/// are not, so the `(` is reported instead.
fn blamed_offset(start: usize, error: &LexError, pieces: &[Piece<'_>]) -> usize {
    let offset = start + error.span().byte_range().start;
    let count = |text| pieces.iter().filter(|piece| piece.text == text).count();
    // Compares the number of openers with that of closers, for the kind of bracket that a piece
    // is. `side` is 0 if the piece must be an opener, and 1 if it must be a closer.
    let balance = |piece: &Piece<'_>, side: usize| {
        let [opener, closer, _] = BRACKETS.into_iter().find(|it| it[side] == piece.text)?;
        Some(count(opener).cmp(&count(closer)))
    };
    let (before, after) = pieces.split_at(pieces.partition_point(|piece| piece.start < offset));
    let is_needed_closer = after.first().is_some_and(|piece| {
        piece.start == offset && balance(piece, 1).is_some_and(|it| it.is_ge())
    });
    match before.iter().rev().find_map(|piece| Some((piece, balance(piece, 0)?))) {
        Some((opener, balance)) if is_needed_closer && balance.is_gt() => opener.start,
        _ => offset,
    }
}

/// The error for a text that is no token of Rust at an offset.
fn describe(text: &str, file_start: Loc, offset: usize) -> Diagnostic {
    let bytes = whole_characters(text, offset..offset + 1);
    let (message, help) = match &text[bytes.clone()] {
        "(" | "[" | "{" => {
            ("this bracket is never closed", "close it, or quote it to match it in the input")
        }
        ")" | "]" | "}" => {
            ("this bracket matches no open one", "remove it, or quote it to match it in the input")
        }
        "\"" | "r" => (
            "this string is never closed, or has an invalid escape",
            "write a pattern as a raw string, `r\"\\d+\"`, or `r#\"…\"#` if it holds a quote",
        ),
        "'" => ("single quotes hold just one character", "write a literal in double quotes"),
        "/" => ("this comment is never closed", "end it with `*/`"),
        _ => (
            "this is not a token of Rust",
            "a grammar is made of Rust tokens: put other text in a string or a comment",
        ),
    };
    let mut error = Diagnostic::new(Code::Syntax, file_start, message).help(help);
    error.labels[0].place.inside = Some(bytes);
    error
}
