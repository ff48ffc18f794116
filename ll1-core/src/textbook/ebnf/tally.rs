//! Counts what speaks for EBNF in the rules, and what speaks against it. `survey` draws the
//! conclusions.
//!
//! For `s -> "if" ( s ) { x ; }` it finds one sign, which is the `{`. It also finds one quotation,
//! one needless pair of brackets, the bare word `x`, and one bare mark, which is the `;`.

use std::collections::HashSet;

use super::lexeme::{Form, Lexeme};
use super::right_side::{RightSide, SuffixPlace};
use crate::textbook::spelling::is_epsilon;
use crate::textbook::symbols::Piece;

#[derive(Default)]
pub(super) struct Tally<'a> {
    /// In the order of the text.
    pub signs: Vec<Sign>,
    /// The quoted terminals that could have been written without quotes.
    pub quoted: HashSet<&'a str>,
    /// How often those occur.
    pub quotations: usize,
    /// The unquoted words that have no rule.
    pub bare_words: HashSet<&'a str>,
    /// How many unquoted marks can only be terminals.
    pub bare_marks: usize,
    /// How many pairs of brackets would be of no use as operators.
    pub needless_brackets: usize,
    /// How many commas stand between two symbols.
    pub commas: usize,
    /// How often two symbols stand side by side that are not both words.
    pub neighbours: usize,
}

/// A mark that would have a use as an operator.
pub(super) struct Sign {
    pub offset: usize,
    pub mark: String,
    /// Whether what it would apply to holds a quoted terminal.
    pub holds_quotation: bool,
    pub strength: Strength,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Strength {
    /// `{ x }`, `[ x ]`, `( a | b )` or `x* y`.
    Strong,
    /// `A*a`, which is worth a doubt but proves nothing, since it may be a product.
    Hint,
    /// `S -> [ S ] S` may be a grammar of brackets, and `R -> R *` one of regular expressions.
    /// These count only where every terminal is quoted.
    Weak,
}

impl Sign {
    pub fn is_bracket(&self) -> bool {
        self.mark == "[" || self.mark == "{"
    }
}

impl<'a> Tally<'a> {
    pub fn add(&mut self, side: &'a RightSide<'_>) {
        let mut alternative = 0;
        for (at, lexeme) in side.lexemes.iter().enumerate() {
            let joins_words = lexeme.is_word() && side.before(at).is_some_and(Lexeme::is_word);
            let are_neighbours = side.follows_operand(at) && side.precedes_operand(at - 1);
            self.neighbours += usize::from(are_neighbours && !joins_words);
            match &lexeme.form {
                Form::Bar => alternative = at + 1,
                Form::Word(word) if !side.outline.names.contains(word) && !is_epsilon(word) => {
                    self.bare_words.insert(word);
                }
                // Outside ISO 14977, `? any text ?` does not show that the text quotes its
                // terminals.
                Form::Symbol(Piece::Quoted(name))
                    if name.starts_with("? ")
                        && name.ends_with(" ?")
                        && side.rule.arrow() != "=" =>
                {
                    self.add_sign(lexeme, "?".to_owned(), false, Strength::Strong)
                }
                Form::Symbol(Piece::Quoted(name)) if !needs_quotes(name) => {
                    self.quoted.insert(name);
                    self.quotations += 1;
                }
                Form::Word(_) | Form::Symbol(_) => {}
                Form::Set(set) => self.add_sign(lexeme, set.text.clone(), false, Strength::Strong),
                Form::Dots(_) => self.bare_marks += 1,
                Form::Mark(_) => self.add_mark(side, alternative, at),
            }
        }
    }

    /// `alternative` is the index of the first lexeme after the last bar.
    fn add_mark(&mut self, side: &RightSide<'_>, alternative: usize, at: usize) {
        let (lexeme, left) = (&side.lexemes[at], side.rule.left.text.as_str());
        let Some(mark) = lexeme.mark().filter(|_| side.closed_at(at).is_none()) else { return };
        if let Some(pair) = side.opened_at(at) {
            if !pair.has_content || mark == '(' && !pair.has_bar && !pair.has_quotation {
                self.needless_brackets += 1;
                return;
            }
            let is_nesting = at == alternative && side.name(at + 1) == Some(left) && !pair.has_bar;
            let strength = if is_nesting { Strength::Weak } else { Strength::Strong };
            return self.add_sign(lexeme, mark.to_string(), pair.has_quotation, strength);
        }
        let before = side.before(at);
        let follows_quotation = before.is_some_and(|before| {
            before.quoted().is_some() || side.pairs[at - 1].is_some_and(|pair| pair.has_quotation)
        });
        let is_left_recursive = side.name(alternative) == Some(left);
        // These are `T -> T*F`, `T -> F*T` and `T -> F*F`.
        let is_arithmetic = || {
            let operands = [side.name(at - 1), side.name(at + 1)];
            is_left_recursive
                || operands.into_iter().flatten().any(|operand| operand.contains(left))
                || operands[0].is_some() && operands[0] == operands[1]
        };
        let strength = side.suffix_place(at).and_then(|place| match place {
            SuffixPlace::Touching | SuffixPlace::Last if is_left_recursive => Some(Strength::Weak),
            SuffixPlace::Touching | SuffixPlace::Last => Some(Strength::Strong),
            _ if is_arithmetic() => None,
            SuffixPlace::TouchingBoth if mark != '+' => Some(Strength::Hint),
            _ => follows_quotation.then_some(Strength::Hint),
        });
        if let Some(strength) = strength {
            return self.add_sign(lexeme, mark.to_string(), follows_quotation, strength);
        }
        let is_infix = side.follows_operand(at) && side.precedes_operand(at);
        let is_between_words =
            [before, side.after(at)].iter().all(|it| it.is_some_and(Lexeme::is_word));
        let follows_suffix = side.follows(at, "*?-");
        match mark {
            ',' if is_infix || follows_suffix => self.commas += 1,
            // These are operators of ISO 14977 and the W3C: `3 * x`, `{ x }-`, `x - "a"`, `x*?`.
            '*' if is_infix && before.is_some_and(Lexeme::is_number) => {}
            '-' if side.follows(at, "}") => {}
            '-' | '*' | '+' | '?' if is_infix && !is_between_words || follows_suffix => {}
            _ => self.bare_marks += 1,
        }
    }

    fn add_sign(
        &mut self,
        lexeme: &Lexeme,
        mark: String,
        holds_quotation: bool,
        strength: Strength,
    ) {
        self.signs.push(Sign { offset: lexeme.span.start, mark, holds_quotation, strength });
    }
}

/// Whether even a text that quotes nothing else must quote this terminal.
fn needs_quotes(name: &str) -> bool {
    name.is_empty() || name.contains('|') || is_epsilon(name) || matches!(name, "->" | "→")
}
