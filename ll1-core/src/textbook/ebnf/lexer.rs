//! Cuts the right side of a rule into lexemes.
//!
//! ```text
//! s = if-part, { "," }+ | ? any letter ?
//! Word(if-part) Mark(,) Mark({) Symbol(,) Mark(}) Mark(+) Bar Symbol(? any letter ?)
//! ```

use super::character_set::CharacterSet;
use super::lexeme::{Form, Lexeme};
use crate::textbook::rules::{Outline, Rule};
use crate::textbook::scan::{
    Unit, UnitKind, hyphenated_words, name_len, split_while, strip_prefix, text_of, trim,
};
use crate::textbook::spelling::split_hex;
use crate::textbook::symbols::Piece;

/// ISO 14977's spellings for keyboards without square brackets and braces.
const ISO_BRACKETS: [(&str, char); 4] = [("(/", '['), ("/)", ']'), ("(:", '{'), (":)", '}')];

/// A form, and the units after it.
type Lexed<'u> = (Form, &'u [Unit]);

pub(super) fn lex(outline: &Outline<'_>, rule: &Rule<'_>) -> Vec<Lexeme> {
    let mut lexer = Lexer { outline, has_equals: rule.arrow() == "=", lexemes: Vec::new() };
    for (index, line) in rule.lines.iter().enumerate() {
        if index > 0 {
            let span = line.body.offset..line.body.offset;
            lexer.lexemes.push(Lexeme { form: Form::Bar, span, follows_blank: true });
        }
        let (mut rest, mut follows_blank) = (&line.body.unaligned()[..], true);
        while let Some((first, after)) = rest.split_first() {
            if first.is(' ') {
                (rest, follows_blank) = (after, true);
                continue;
            }
            let (form, after) =
                lexer.special_sequence(rest, follows_blank).unwrap_or_else(|| lexer.next(rest));
            let span = first.span.start..rest[rest.len() - after.len() - 1].span.end;
            lexer.lexemes.push(Lexeme { form, span, follows_blank });
            (rest, follows_blank) = (after, false);
        }
    }
    lexer.lexemes
}

struct Lexer<'a> {
    outline: &'a Outline<'a>,
    /// Whether the rule's arrow is `=`, as in ISO 14977.
    has_equals: bool,
    lexemes: Vec<Lexeme>,
}

impl Lexer<'_> {
    /// ISO 14977's `? any text ?`, which describes a terminal in words.
    fn special_sequence<'u>(&self, units: &'u [Unit], follows_blank: bool) -> Option<Lexed<'u>> {
        let after = strip_prefix(units, "?")?;
        let (inside, rest) = after.split_at(after.iter().position(|unit| unit.is_in("?|"))?);
        let rest = strip_prefix(rest, "?")?;
        let last = self.lexemes.last();
        let follows_count =
            matches!(&self.lexemes[..], [.., count, star] if count.is_number() && star.is('*'));
        let starts_item =
            follows_count || last.is_none_or(|last| last.is_bar() || last.is_in(",([{-"));
        let may_be_suffix = !follows_blank && last.is_some_and(|last| last.is_in(",-"));
        // Outside ISO 14977, a `?` may be a terminal or a suffix. So the text must look like prose:
        // it has words without rules, and no colon, since `? a : b ?` is likely a conditional.
        let is_ordinary =
            |word: &String| word.chars().count() > 1 && !self.outline.names.contains(word);
        let words = hyphenated_words(inside).filter(is_ordinary).count();
        let is_likely = if starts_item && (self.has_equals || !may_be_suffix) {
            self.has_equals || words > 0 && !inside.iter().any(|unit| unit.is(':'))
        } else {
            follows_blank
                && words > 1
                && inside.iter().all(|it| it.continues_name() || it.is_in(" -"))
        };
        let text = text_of(trim(inside));
        (is_likely && !text.is_empty())
            .then(|| (Form::Symbol(Piece::Quoted(format!("? {text} ?"))), rest))
    }

    /// What the units start with. There is at least one.
    fn next<'u>(&self, units: &'u [Unit]) -> Lexed<'u> {
        let page = self.outline.page;
        for (spelling, mark) in ISO_BRACKETS {
            // Without quotations in the text, `(/|*)` is more likely a group of two terminals.
            if self.has_equals
                && page.has_quotations
                && let Some(rest) = strip_prefix(units, spelling)
            {
                return (Form::Mark(mark), rest);
            }
        }
        if let Some((name, rest)) = self.outline.split_bracketed_name(units) {
            return (Form::Symbol(Piece::Bracketed(name)), rest);
        }
        // Two bars that touch are more likely C's "or" than an empty alternative, but not in
        // `"a"||"b"`.
        if let Some(rest) = strip_prefix(units, "||")
            && rest.first().is_none_or(|next| next.is(' ') || !page.has_quotations && !next.is('|'))
        {
            return (Form::Symbol(Piece::Word("||".to_owned())), rest);
        }
        // A quote may have lost its partner, as in `'if' '( Cond ')'`.
        if let Some([bracket, blank, ..]) = strip_prefix(units, "'")
            && bracket.is_in("([{")
            && blank.is(' ')
        {
            return (Form::Symbol(Piece::Word(text_of(&units[1..2]))), &units[2..]);
        }
        if let Some(rest) = page.marks.strip_bar(units) {
            return (Form::Bar, rest);
        }
        let form = match &units[0].kind {
            UnitKind::Quoted(name) => Form::Symbol(Piece::Quoted(name.clone())),
            UnitKind::Styled(name) => Form::Symbol(Piece::Whole(name.clone())),
            UnitKind::CharacterSet(text) => Form::Set(CharacterSet::from_brackets(text)),
            UnitKind::Char(c) => {
                return code_point(units).unwrap_or_else(|| word_or_mark(*c, units));
            }
        };
        (form, &units[1..])
    }
}

/// The W3C's `#x20`.
fn code_point(units: &[Unit]) -> Option<Lexed<'_>> {
    let (digits, rest) = split_while(strip_prefix(units, "#x")?, |c| c.is_ascii_hexdigit());
    let digits = text_of(digits);
    let (c, _) = split_hex(&digits).filter(|_| !rest.first().is_some_and(Unit::continues_name))?;
    let set = CharacterSet { text: format!("#x{digits}"), ranges: Vec::from([c..=c]) };
    Some((Form::Set(set), rest))
}

fn word_or_mark(first: char, units: &[Unit]) -> Lexed<'_> {
    let (dots, rest) = split_while(units, |c| ".…⋯．".contains(c));
    if dots.len() > 1 || matches!(first, '…' | '⋯') {
        return (Form::Dots(text_of(dots)), rest);
    }
    match name_len(units, |unit| unit.char().is_some() && unit.continues_name()) {
        0 => (Form::Mark(first), &units[1..]),
        len => (Form::Word(text_of(&units[..len])), &units[len..]),
    }
}
