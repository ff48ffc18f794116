//! Splits each rule into its operators and the runs of symbols between them.
//!
//! A run is an [`Alternative`] to the stages for plain rules, which turn it into symbols. So names,
//! ε and symbols that are run together are read in EBNF as they are anywhere else.

use std::collections::HashSet;
use std::ops::Range;

use super::assemble::{RuleSteps, Step, Structure};
use super::lexeme::{self, Body, Form, Lexeme};
use super::operators::{self, Operator, Style};
use super::sets::CharacterSet;
use super::{brackets, counts};
use crate::textbook::Options;
use crate::textbook::message::{NoticeKind, Notices, ReadError};
use crate::textbook::notation::alternatives::{self, Alternative, Piece};
use crate::textbook::notation::line::Name;
use crate::textbook::notation::outline::{Outline, Rule, rule_names};
use crate::textbook::notation::unit::shortened;
use crate::textbook::notation::{Page, endings};
use crate::textbook::reading::HelperKind;

/// The largest number in `3 * digit`.
const MAX_TIMES: usize = 100;

/// How many characters are spelt out for all the sets of a text. Five bytes can ask for 128.
const MAX_SPELT_OUT: usize = 20_000;

/// Drops the `;` or `.` that ends the rules.
pub(crate) fn drop_terminators(rules: &mut [Rule<'_>], style: Style, notices: &mut Notices) {
    let has_equals = rules[0].parts[0].body.arrow == "=";
    let Some(mark) = style.terminator.filter(|_| style.quotes_terminals || has_equals) else {
        return endings::drop_terminators(rules, notices);
    };
    if !style.quotes_terminals {
        notices.add(rules[0].parts[0].line.number, NoticeKind::Terminator(mark));
    }
    for rule in rules {
        if endings::last_unit(rule).is_some_and(|unit| unit.is(mark)) {
            endings::drop_last_unit(rule);
        }
    }
}

/// Gives the runs, and the structure that puts their symbols together again.
pub(crate) fn split<'a>(
    outline: &'a Outline<'a>,
    page: &'a Page<'a>,
    style: Style,
    options: &Options,
    notices: &mut Notices,
) -> Result<(Vec<Alternative<'a>>, Structure<'a>), ReadError> {
    let rules = &outline.rules;
    alternatives::check_arrows(rules, notices)?;
    let names = rule_names(rules);
    let mut sides = Vec::new();
    for (rule, body) in rules.iter().zip(lexeme::bodies(rules, page)) {
        let first = &rule.parts[0];
        if rule.left.text.contains(' ') && !rule.left.bracketed && !style.is_iso {
            return Err(ReadError::BadLeftSide(first.line.number, first.line.excerpt()));
        }
        let operators = operators::find(&body, style, page, notices)?;
        counts::note(&body, &operators, style, page, notices);
        sides.push(brackets::Side { left: &rule.left.text, body, operators });
    }
    brackets::review(&mut sides, &names, style, page, options, notices);
    let mut splitter = Splitter {
        page,
        style,
        notices,
        names,
        has_spaced_names: rules.iter().any(|rule| rule.left.text.contains(' ')),
        spelt_out: 0,
        runs: Vec::new(),
        steps: Vec::new(),
    };
    let mut structure = Structure { rules: Vec::new(), numbers: &page.numbers };
    for (rule, side) in rules.iter().zip(sides) {
        let first = &rule.parts[0];
        splitter.rule(&rule.left, &side.body, &side.operators)?;
        let steps = std::mem::take(&mut splitter.steps);
        structure.rules.push(RuleSteps { left: &rule.left, offset: first.body.offset, steps });
    }
    Ok((splitter.runs, structure))
}

struct Splitter<'a, 'n> {
    page: &'a Page<'a>,
    style: Style,
    notices: &'n mut Notices,
    names: HashSet<&'a str>,
    has_spaced_names: bool,
    spelt_out: usize,
    runs: Vec<Alternative<'a>>,
    /// Those of the rule in hand.
    steps: Vec<(Step, Range<usize>)>,
}

impl<'a> Splitter<'a, '_> {
    fn rule(
        &mut self,
        left: &'a Name,
        body: &Body,
        operators: &[Option<Operator>],
    ) -> Result<(), ReadError> {
        let is_in_run = |at: usize| {
            operators[at].is_none()
                && operators.get(at + 1) != Some(&Some(Operator::Times))
                && !matches!(body.lexemes[at].form, Form::Bar | Form::Set(_))
        };
        let mut at = 0;
        while let Some(lexeme) = body.lexemes.get(at) {
            let span = lexeme.span.clone();
            let mut next = at + 1;
            match (operators[at], &lexeme.form) {
                (Some(Operator::Open(kind)), _) => self.steps.push((Step::Open(kind, None), span)),
                (Some(Operator::Close), _) => self.steps.push((Step::Close, span)),
                (Some(Operator::Suffix(_)), _)
                    if operators.get(next) == Some(&Some(Operator::Commas)) => {}
                (Some(Operator::Commas), _) => self.steps.push((Step::Commas, span)),
                (Some(Operator::Suffix(kind)), _) => self.steps.push((Step::Suffix(kind), span)),
                (Some(Operator::Then | Operator::Times), _) => {}
                (Some(Operator::Except), _) => {
                    next = self.operand_end(body, operators, at + 1);
                    let text = &self.page.text[span.start..body.lexemes[next - 1].span.end];
                    self.notices.add(self.line(&span), NoticeKind::Exception(shortened(text)));
                }
                (None, Form::Bar) => self.steps.push((Step::Bar, span)),
                (None, Form::Set(set)) => self.set(left, set, span),
                (None, Form::Word(digits)) if !is_in_run(at) => {
                    let times = digits.parse().ok().filter(|it| (1..=MAX_TIMES).contains(it));
                    let fault = || format!("has a count that is not from 1 to {MAX_TIMES}");
                    let times =
                        times.ok_or_else(|| ReadError::Malformed(self.line(&span), fault()))?;
                    self.steps.push((Step::Times(times), span));
                }
                (None, _) => {
                    next = (at + 1..operators.len())
                        .find(|&it| !is_in_run(it))
                        .unwrap_or(operators.len());
                    // The operand of a suffix is a run of its own, and so has its own span.
                    let is_operand = matches!(operators.get(next), Some(Some(Operator::Suffix(_))));
                    let starts_symbol =
                        |it: &Lexeme| !it.is_word() || it.follows_blank && !self.style.is_iso;
                    if is_operand && next > at + 1 && starts_symbol(&body.lexemes[next - 1]) {
                        next -= 1;
                    }
                    let follows_symbol = body.before(at).is_some_and(|it| !it.is_bar());
                    self.run_of(
                        left,
                        &body.lexemes[at..next],
                        follows_symbol && lexeme.follows_blank,
                    );
                }
            }
            at = next;
        }
        Ok(())
    }

    fn line(&self, span: &Range<usize>) -> usize {
        self.page.numbers.at(span.start)
    }

    /// The index after the symbol or the brackets that start at `first`, and after their suffixes.
    fn operand_end(&self, body: &Body, operators: &[Option<Operator>], first: usize) -> usize {
        let mut end = body.opened_at(first).map_or(first, |pair| pair.close) + 1;
        let goes_on = |at: usize| {
            let in_name =
                self.style.is_iso && body.lexemes[at - 1].is_word() && body.lexemes[at].is_word();
            in_name || matches!(operators[at], Some(Operator::Suffix(_)))
        };
        while end < operators.len() && goes_on(end) {
            end += 1;
        }
        end
    }

    fn run_of(&mut self, left: &'a Name, lexemes: &[Lexeme], is_set_apart: bool) {
        let span = lexemes[0].span.start..lexemes[lexemes.len() - 1].span.end;
        let mut pieces = Vec::new();
        for (at, lexeme) in lexemes.iter().enumerate() {
            let text = match &lexeme.form {
                Form::Word(text) | Form::Dots(text) => text.clone(),
                Form::Mark(mark) => mark.to_string(),
                Form::Symbol(piece) => {
                    pieces.push(piece.clone());
                    continue;
                }
                Form::Set(_) | Form::Bar => continue,
            };
            // Names and marks that touch are one word, which the vocabulary splits if it can.
            let is_bracket = |it: &Lexeme| it.mark().is_some_and(|mark| "()[]{},;".contains(mark));
            let touches = at > 0
                && !lexeme.follows_blank
                && !is_bracket(lexeme)
                && !is_bracket(&lexemes[at - 1]);
            match pieces.last_mut() {
                Some(Piece::Word(word)) if touches => *word += &text,
                _ => pieces.push(Piece::Word(text)),
            }
        }
        if self.style.is_iso && lexemes.iter().all(Lexeme::is_word) {
            pieces = self.iso_names(pieces);
        }
        let spaced = self.style.quotes_terminals
            || is_set_apart
            || lexemes[1..].iter().any(|it| it.follows_blank);
        self.push_run(left, pieces, spaced, span);
    }

    /// In ISO 14977, words with no comma between them are one name. But the comma may also have
    /// been forgotten, which shows when the words have rules of their own.
    fn iso_names(&self, pieces: Vec<Piece>) -> Vec<Piece> {
        let words = pieces.iter().filter_map(|piece| match piece {
            Piece::Word(word) => Some(word.as_str()),
            _ => None,
        });
        let words: Vec<_> = words.collect();
        let name = words.join(" ");
        let with_rules = words.iter().filter(|word| self.names.contains(*word)).count();
        if self.names.contains(name.as_str()) || words.len() == 1 {
            vec![Piece::Styled(name)]
        } else if with_rules == words.len() || with_rules > 0 && !self.has_spaced_names {
            pieces
        } else {
            vec![Piece::Quoted(name)]
        }
    }

    fn push_run(&mut self, left: &'a Name, pieces: Vec<Piece>, spaced: bool, span: Range<usize>) {
        self.steps.push((Step::Run, span.clone()));
        self.runs.push(Alternative { left, pieces, spaced, line: self.line(&span), span });
    }

    /// A set becomes a group with an alternative for each character.
    fn set(&mut self, left: &'a Name, set: &CharacterSet, span: Range<usize>) {
        let members = set.members().filter(|it| it.len() == 1 || self.spelt_out < MAX_SPELT_OUT);
        let Some(members) = members else {
            self.notices.add(self.line(&span), NoticeKind::CharacterSet(set.text.clone()));
            return self.push_run(left, vec![Piece::Quoted(set.text.clone())], false, span);
        };
        let is_group = members.len() > 1;
        if is_group {
            self.spelt_out += members.len();
            self.steps.push((Step::Open(HelperKind::Group, Some(set.text.clone())), span.clone()));
        }
        for (index, member) in members.into_iter().enumerate() {
            self.steps.extend((index > 0).then(|| (Step::Bar, span.clone())));
            self.push_run(left, vec![Piece::Quoted(member.to_string())], false, span.clone());
        }
        self.steps.extend(is_group.then_some((Step::Close, span)));
    }
}
