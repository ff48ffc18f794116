//! Makes one lexeme of each set of characters that was lexed as several.
//!
//! ```text
//! "a" … "z"            the 26 letters
//! 0 | 1 | ... | 9      0, or else the digits from 1 to 9
//! [eE]                 two letters if the text is in the W3C's style, and otherwise an option
//! ```

use std::collections::HashSet;

use super::character_set::CharacterSet;
use super::lexeme::{Form, Lexeme};
use crate::textbook::rules::Outline;
use crate::textbook::symbols::Piece;

/// The most lexemes between the brackets of a set such as `[eE]`.
const MAX_LISTED_LEN: usize = 40;

/// `sides` holds the lexemes of each rule.
pub(super) fn merge(outline: &Outline<'_>, sides: &mut [Vec<Lexeme>]) {
    let has_listed_sets = outline.arrow() == "::=" && is_w3c(sides, &outline.names);
    for side in sides {
        let (mut merged, mut rest) = (Vec::<Lexeme>::new(), &side[..]);
        while let Some(first) = rest.first() {
            let span = |len: usize| first.span.start..rest[len - 1].span.end;
            let listed =
                listed_len(rest, &outline.names).filter(|_| has_listed_sets).and_then(|len| {
                    let text = &outline.input.text[span(len)];
                    let is_ascii = text.starts_with('[') && text.ends_with(']');
                    is_ascii.then(|| (Form::Set(CharacterSet::from_brackets(text)), len))
                });
            let starts_alternative = merged.last().is_none_or(|last| !last.is_operand());
            let set = listed.or_else(|| range(rest, starts_alternative, &outline.names));
            let (form, len) = set.unwrap_or_else(|| (first.form.clone(), 1));
            merged.push(Lexeme { form, span: span(len), follows_blank: first.follows_blank });
            rest = &rest[len..];
        }
        *side = merged;
    }
}

/// Whether `[eE]` is a set, as the W3C means it, and not an option. For that, the text must have no
/// braces, and no square brackets that could not be a set. It must also have a sign of that style:
/// another set, `x?`, or `[eE]+`.
fn is_w3c(sides: &[Vec<Lexeme>], names: &HashSet<String>) -> bool {
    let mut has_sign = false;
    for side in sides {
        for (at, lexeme) in side.iter().enumerate() {
            if lexeme.is_in("[{") {
                let Some(len) = listed_len(&side[at..], names) else { return false };
                has_sign |= side.get(at + len).is_some_and(|next| next.is_in("+*"));
            }
            has_sign |=
                matches!(lexeme.form, Form::Set(_)) || lexeme.is('?') && !lexeme.follows_blank;
        }
    }
    has_sign
}

/// If the lexemes start with square brackets that hold no blank, bar, quotation or nonterminal, how
/// many lexemes that is.
fn listed_len(lexemes: &[Lexeme], names: &HashSet<String>) -> Option<usize> {
    lexemes.first().filter(|first| first.is('['))?;
    let close = lexemes.iter().take(MAX_LISTED_LEN).position(|lexeme| lexeme.is(']'))?;
    let is_member = |lexeme: &Lexeme| match &lexeme.form {
        Form::Word(word) => !names.contains(word),
        form => matches!(form, Form::Mark(_) | Form::Dots(_)),
    };
    let is_set = lexemes[1..=close].iter().all(|lexeme| is_member(lexeme) && !lexeme.follows_blank);
    (is_set && close > 1).then_some(close + 1)
}

/// Reads `a … z`, `'a'-'z'` or `a | … | z`, and says how many lexemes that is.
fn range(
    lexemes: &[Lexeme],
    starts_alternative: bool,
    names: &HashSet<String>,
) -> Option<(Form, usize)> {
    let character = |at: usize| match &lexemes.get(at)?.form {
        Form::Word(word) if names.contains(word) => None,
        Form::Word(name) | Form::Symbol(Piece::Quoted(name)) => name.parse::<char>().ok(),
        _ => None,
    };
    let skip_bar = |at: usize| {
        at + usize::from(starts_alternative && lexemes.get(at).is_some_and(Lexeme::is_bar))
    };
    let middle = skip_bar(1);
    let last = match lexemes.get(middle)?.form {
        Form::Dots(_) => skip_bar(middle + 1),
        Form::Mark('-') if middle == 1 && lexemes[0].quoted().is_some() => 2,
        _ => return None,
    };
    let (low, high, has_bars) = (character(0)?, character(last)?, last > 2);
    let class = |c: char| (c.is_numeric(), c.is_lowercase(), c.is_uppercase());
    let ranges = match (low, high) {
        // `a | b | … | Y | Z` lists the letters of both cases, and not all that lies between.
        ('a'..='z', 'A'..='Z') if has_bars => Vec::from([low..='z', 'A'..=high]),
        ('A'..='Z', 'a'..='z') if has_bars => Vec::from([low..='Z', 'a'..=high]),
        _ if low < high && (!has_bars || class(low) == class(high)) => Vec::from([low..=high]),
        _ => return None,
    };
    let text = format!("{}…{}", low.escape_debug(), high.escape_debug());
    Some((Form::Set(CharacterSet { text, ranges }), last + 1))
}
