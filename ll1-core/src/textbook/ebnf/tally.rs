//! Counts what speaks for EBNF in the rules, and what speaks against it.

use std::collections::HashSet;

use super::lexeme::{Body, Form, Lexeme, is_count};
use super::operators::{SuffixPlace, suffix_place};
use crate::textbook::notation::alternatives::Piece;
use crate::textbook::notation::outline::{Rule, rule_names};
use crate::textbook::notation::spelling::is_epsilon;

#[derive(Default)]
pub(super) struct Tally<'a> {
    /// In the order of the text.
    pub signs: Vec<Sign>,
    /// The quoted terminals that could have been written without quotes, each time they stand.
    pub quotations: Vec<&'a str>,
    /// The unquoted words that have no rule.
    pub bare_words: HashSet<&'a str>,
    /// The unquoted marks that can only be terminals.
    pub bare_marks: usize,
    /// The pairs of brackets that would be of no use as operators.
    pub idle_brackets: usize,
    /// The commas between two symbols.
    pub commas: usize,
    /// The places where two symbols stand side by side, and are not both words.
    pub neighbours: usize,
}

/// A mark that would have a use as an operator.
pub(super) struct Sign {
    pub offset: usize,
    pub mark: String,
    /// Whether it applies to a quoted terminal, among others.
    pub holds_quotation: bool,
    pub strength: Strength,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Strength {
    /// `{ x }`, `[ x ]`, `( a | b )` or `x* y`.
    Strong,
    /// `A*a`, which is worth a doubt, but may multiply.
    Hint,
    /// `S -> [ S ] S` is a grammar of brackets, and `R -> R *` one of regular expressions. These
    /// count only where every terminal is quoted.
    Weak,
}

impl Sign {
    pub fn is_bracket(&self) -> bool {
        self.mark == "[" || self.mark == "{"
    }
}

/// A mark, in the rule for `left`.
#[derive(Clone, Copy)]
struct Place<'a> {
    body: &'a Body,
    left: &'a str,
    /// The index of the first lexeme after the last bar.
    alternative: usize,
    at: usize,
}

impl Place<'_> {
    fn name(&self, at: usize) -> Option<&str> {
        self.body.lexemes.get(at)?.name()
    }

    fn is_left(&self, at: usize) -> bool {
        self.name(at) == Some(self.left)
    }

    /// Whether a quoted terminal is what a suffix here would repeat, or is inside that.
    fn follows_quotation(&self) -> bool {
        self.body.before(self.at).is_some_and(|before| {
            before.quoted().is_some()
                || self.body.pairs[self.at - 1].is_some_and(|it| it.has_quotation)
        })
    }

    /// Whether it stands as in `T -> F*T` and `T -> F*F`.
    fn is_like_arithmetic(&self) -> bool {
        let (before, after) = (self.name(self.at - 1), self.name(self.at + 1));
        let is_recursive = [before, after].into_iter().flatten().any(|it| it.contains(self.left));
        is_recursive || before.is_some() && before == after || self.is_left(self.alternative)
    }
}

impl<'a> Tally<'a> {
    pub fn of(rules: &'a [Rule<'_>], bodies: &'a [Body]) -> Self {
        let names = rule_names(rules);
        let mut tally = Self::default();
        for (rule, body) in rules.iter().zip(bodies) {
            let mut place = Place { body, left: &rule.left.text, alternative: 0, at: 0 };
            for (at, lexeme) in body.lexemes.iter().enumerate() {
                place.at = at;
                let starts_operand = lexeme.is_operand() || body.opened_at(at).is_some();
                let joins_words = lexeme.is_word() && body.before(at).is_some_and(Lexeme::is_word);
                tally.neighbours +=
                    usize::from(starts_operand && body.follows_operand(at) && !joins_words);
                match &lexeme.form {
                    Form::Bar => place.alternative = at + 1,
                    Form::Word(word) if !names.contains(word.as_str()) && !is_epsilon(word) => {
                        tally.bare_words.insert(word);
                    }
                    // Outside ISO 14977, it does not show that the text quotes its terminals.
                    _ if lexeme.is_special_sequence() && rule.parts[0].body.arrow != "=" => {
                        tally.sign(lexeme, "?".to_owned(), false, Strength::Strong)
                    }
                    Form::Symbol(Piece::Quoted(name)) if !needs_quotes(name) => {
                        tally.quotations.push(name)
                    }
                    Form::Word(_) | Form::Symbol(_) => {}
                    Form::Set(set) => tally.sign(lexeme, set.text.clone(), false, Strength::Strong),
                    Form::Dots(_) => tally.bare_marks += 1,
                    Form::Mark(_) => tally.mark(place),
                }
            }
        }
        tally
    }

    fn mark(&mut self, place @ Place { body, at, .. }: Place<'_>) {
        let lexeme = &body.lexemes[at];
        let Some(mark) = lexeme.mark().filter(|_| !body.closes(at)) else { return };
        if let Some(pair) = body.opened_at(at) {
            if !pair.has_content || mark == '(' && !pair.has_bar && !pair.has_quotation {
                self.idle_brackets += 1;
                return;
            }
            let is_nesting = at == place.alternative && place.is_left(at + 1) && !pair.has_bar;
            let strength = if is_nesting { Strength::Weak } else { Strength::Strong };
            return self.sign(lexeme, mark.to_string(), pair.has_quotation, strength);
        }
        let strength = match suffix_place(body, at) {
            Some(SuffixPlace::Touching | SuffixPlace::Last) if place.is_left(place.alternative) => {
                Some(Strength::Weak)
            }
            Some(SuffixPlace::Touching | SuffixPlace::Last) => Some(Strength::Strong),
            Some(_) if place.is_like_arithmetic() => None,
            Some(_) if place.follows_quotation() => Some(Strength::Hint),
            Some(SuffixPlace::TouchingBoth) if mark != '+' => Some(Strength::Hint),
            _ => None,
        };
        if let Some(strength) = strength {
            return self.sign(lexeme, mark.to_string(), place.follows_quotation(), strength);
        }
        let before = body.before(at);
        let is_infix = body.follows_operand(at) && body.precedes_operand(at);
        let is_between_words =
            [before, body.after(at)].iter().all(|it| it.is_some_and(Lexeme::is_word));
        let follows_suffix = before.is_some_and(|it| it.is('*') || it.is('?') || it.is('-'));
        match mark {
            ',' if is_infix || follows_suffix => self.commas += 1,
            // These are operators of ISO 14977 and the W3C: `3 * x`, `{ x }-`, `x - "a"`, `x*?`.
            '*' if is_infix && is_count(before) => {}
            '-' if before.is_some_and(|it| it.is('}')) => {}
            '-' | '*' | '+' | '?' if is_infix && !is_between_words || follows_suffix => {}
            _ => self.bare_marks += 1,
        }
    }

    fn sign(&mut self, lexeme: &Lexeme, mark: String, holds_quotation: bool, strength: Strength) {
        self.signs.push(Sign { offset: lexeme.span.start, mark, holds_quotation, strength });
    }
}

/// Whether even a text that quotes nothing else must quote this terminal.
fn needs_quotes(name: &str) -> bool {
    name.is_empty() || name.contains('|') || is_epsilon(name) || matches!(name, "->" | "→")
}
