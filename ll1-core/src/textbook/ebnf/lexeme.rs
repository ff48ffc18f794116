//! The words and marks of a right side. Whether a mark is an operator or a terminal is decided
//! later.

use std::ops::Range;

use super::character_set::CharacterSet;
use crate::textbook::symbols::Piece;

#[derive(Clone)]
pub(super) enum Form {
    /// A name, or several that are glued together.
    Word(String),
    /// What is certainly one symbol, such as a quotation or a name in angle brackets.
    Symbol(Piece),
    Set(CharacterSet),
    /// `...`, or the like.
    Dots(String),
    Mark(char),
    Bar,
}

pub(super) struct Lexeme {
    pub form: Form,
    pub span: Range<usize>,
    pub follows_blank: bool,
}

impl Lexeme {
    /// The mark that it is. For a full-width one, such as `（`, this gives the ASCII one.
    pub fn mark(&self) -> Option<char> {
        let Form::Mark(mark) = self.form else { return None };
        let is_wide = ('！'..='～').contains(&mark);
        if is_wide { char::from_u32(u32::from(mark) - 0xFEE0) } else { Some(mark) }
    }

    pub fn is(&self, mark: char) -> bool {
        self.mark() == Some(mark)
    }

    /// Whether it is one of the `marks`.
    pub fn is_in(&self, marks: &str) -> bool {
        self.mark().is_some_and(|mark| marks.contains(mark))
    }

    pub fn is_bar(&self) -> bool {
        matches!(self.form, Form::Bar)
    }

    pub fn is_word(&self) -> bool {
        matches!(self.form, Form::Word(_))
    }

    /// Whether it is a number, like the one in ISO 14977's `3 * digit`.
    pub fn is_number(&self) -> bool {
        matches!(&self.form, Form::Word(word) if word.bytes().all(|byte| byte.is_ascii_digit()))
    }

    /// Whether it is a symbol in every style, unlike a mark.
    pub fn is_operand(&self) -> bool {
        matches!(self.form, Form::Word(_) | Form::Symbol(_) | Form::Set(_))
    }

    /// The word, or the name in angle brackets or in a font.
    pub fn name(&self) -> Option<&str> {
        match &self.form {
            Form::Word(name) | Form::Symbol(Piece::Bracketed(name) | Piece::Whole(name)) => {
                Some(name)
            }
            _ => None,
        }
    }

    pub fn quoted(&self) -> Option<&str> {
        if let Form::Symbol(Piece::Quoted(name)) = &self.form { Some(name) } else { None }
    }
}
