//! Looks over all the rules, to tell whether they are EBNF and in which style.
//!
//! | Rule | Evidence | Why |
//! |---|---|---|
//! | `list -> "x" { "," "x" }` | certain | Its terminals are quoted, and its braces are not. |
//! | `list -> x { , x }` | some | The braces may be terminals, as the comma is. |
//! | `E -> E + T \| ( E )` | none | As operators, the brackets would be of no use. |

use std::collections::HashSet;

use super::lexeme;
use super::operators::Style;
use super::tally::{Sign, Strength, Tally};
use crate::textbook::notation::Page;
use crate::textbook::notation::asides::Asides;
use crate::textbook::notation::endings::last_unit;
use crate::textbook::notation::outline::Rule;

/// A text quotes its terminals if it has more than this many quotations for each unquoted mark.
/// Real handouts have a slip here and there.
const QUOTATIONS_PER_SLIP: usize = 4;

pub(crate) struct Survey {
    pub evidence: Evidence,
    pub style: Style,
}

pub(crate) enum Evidence {
    None,
    /// The first mark that may be an operator.
    Some {
        line: usize,
        mark: String,
    },
    Certain,
}

pub(crate) fn survey(rules: &[Rule<'_>], page: &Page<'_>, asides: &Asides) -> Survey {
    let terminator = [';', '.'].into_iter().find(|&mark| {
        let ended = rules.iter().filter(|rule| last_unit(rule).is_some_and(|it| it.is(mark)));
        2 * ended.count() > rules.len()
    });
    let mut bodies = lexeme::bodies(rules, page);
    for body in &mut bodies {
        body.lexemes.pop_if(|last| terminator.is_some_and(|mark| last.is(mark)));
    }
    let tally = Tally::of(rules, &bodies);
    let text = Text {
        quoted: tally.quotations.iter().copied().collect(),
        tally,
        terminator,
        has_equals: rules[0].parts[0].body.arrow == "=",
        has_free_layout: page.has_block_comments
            || page.lines.iter().any(|line| line.last_number > line.number),
        has_spaced_name: rules.iter().any(|it| !it.left.bracketed && it.left.text.contains(' ')),
    };
    let style = text.style();
    let first_sign = text.tally.signs.iter().find(|sign| {
        sign.strength != Strength::Weak && !asides.overlap(&(sign.offset..sign.offset + 1))
    });
    let evidence = match first_sign {
        _ if text.is_certain(style) => Evidence::Certain,
        Some(sign) => {
            Evidence::Some { line: page.numbers.at(sign.offset), mark: sign.mark.clone() }
        }
        None if style.is_iso && !text.quoted.is_empty() => {
            Evidence::Some { line: rules[0].parts[0].line.number, mark: ",".to_owned() }
        }
        None => Evidence::None,
    };
    Survey { evidence, style }
}

/// What is known of the whole text.
struct Text<'a> {
    tally: Tally<'a>,
    /// The distinct terminals among the tally's quotations.
    quoted: HashSet<&'a str>,
    terminator: Option<char>,
    has_equals: bool,
    has_spaced_name: bool,
    /// Whether a rule runs over lines without a bar, or there is a `(* comment *)`. Plain rules have neither.
    has_free_layout: bool,
}

impl Text<'_> {
    /// Whether its rules are `name = … .` or `name = … ;`, as those of Wirth and ISO 14977 are.
    fn has_standard_rules(&self) -> bool {
        self.has_equals && self.terminator.is_some()
    }

    fn is_iso(&self) -> bool {
        let Tally { commas, neighbours, bare_marks, .. } = self.tally;
        if self.quoted.is_empty() {
            let has_nothing_else = neighbours == 0 && bare_marks == 0;
            return self.has_standard_rules()
                && has_nothing_else
                && (commas > 0 || self.has_spaced_name);
        }
        // In `list -> 'id' , list`, the one comma is more likely a terminal without its quotes.
        let is_habit =
            self.has_equals || self.terminator.is_some() || self.quoted.contains(",") || commas > 2;
        commas > neighbours && is_habit || self.has_spaced_name && neighbours == 0
    }

    /// How many unquoted marks are terminals.
    fn bare_marks(&self, is_iso: bool) -> usize {
        self.tally.bare_marks + if is_iso { 0 } else { self.tally.commas }
    }

    fn style(&self) -> Style {
        let is_iso = self.is_iso();
        let per_slip = if self.has_standard_rules() { 1 } else { QUOTATIONS_PER_SLIP };
        let quotes_marks = self.tally.quotations.len() > per_slip * self.bare_marks(is_iso);
        Style {
            quotes_terminals: is_iso || quotes_marks,
            quotes_parentheses: self.quoted.contains("("),
            has_brackets: self.tally.signs.iter().any(Sign::is_bracket),
            is_iso,
            terminator: self.terminator,
        }
    }

    fn is_certain(&self, style: Style) -> bool {
        let Tally { signs, bare_words, idle_brackets, .. } = &self.tally;
        let has_bare_marks = self.bare_marks(style.is_iso) > 0;
        let has_quotations = style.quotes_terminals && !self.quoted.is_empty();
        let quotes_all = has_quotations && !has_bare_marks && bare_words.is_empty();
        // The names of tokens, such as `ident`, have no quotes in any text.
        let quotes_most = has_quotations && bare_words.len() <= self.quoted.len();
        let is_proof = |sign: &Sign| match sign.strength {
            Strength::Hint => false,
            Strength::Weak => quotes_all,
            Strength::Strong => {
                quotes_most
                    || has_quotations && sign.holds_quotation
                    || sign.is_bracket() && self.quoted.contains(sign.mark.as_str())
                    || self.has_standard_rules() && !has_bare_marks
            }
        };
        signs.iter().any(is_proof)
            || self.has_spaced_name && style.is_iso
            || quotes_most && self.has_free_layout && *idle_brackets == 0
            || has_quotations && self.has_standard_rules()
            || quotes_all && style.quotes_parentheses && *idle_brackets > 0
    }
}
