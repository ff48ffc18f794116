//! The rules of yacc and Bison files.

use ll1_core::internal::NoticeKind::*;
use ll1_core::textbook::ReadError;

use crate::reads::{assert_reads, error, start};

const CALCULATOR: &str = r#"/* A comment may hold %% and { */
%{
#include "calc.h" /* %} */
static const char *end = "%}";
%}
%define api.value.type {struct value}
%union { int number; struct { char *name; } variable; }
%token <number> NUM 300 "number"
%token <std::vector<int>> LE "<=" LIST
%left '+' LE
%start input
%%
line : exp[value] '\n' { printf("} %d\n", $value); }
     | error '\n'      { if (c == '}') { yyerrok; } /* } */ } // a comment: |
     ;
input[all] : %empty | input { begin('\''); } <number>{ $$ = 1'000; } line
exp : NUM %dprec 1 | exp '+' "number" %prec LE ;
    | exp "<=" exp %merge <pick> | '\'' exp LE '{' ;
%type <number> exp ;
%%
int main() { return 'unbalanced; } }
"#;

#[test]
fn only_the_rules_are_left_of_a_bison_file() {
    let expected = "line = exp `\n`; line = `error` `\n`; input =; input = input line; \
        exp = `NUM`; exp = exp `+` `NUM`; exp = exp `<=` exp; exp = `'` exp `<=` `{`";
    assert_reads(CALCULATOR, expected, &[Precedence]);
    assert_reads(&CALCULATOR.replace('\n', "\r\n"), expected, &[Precedence]);
    assert_eq!(start(CALCULATOR), "input");
}

#[test]
fn a_character_is_not_the_token_of_its_name() {
    assert_reads("%token X\n%%\ns : 'X' X 's' s ;", "s = `'X'` `X` `s` s", &[]);
}

#[test]
fn a_name_that_is_not_declared_gets_a_notice() {
    assert_reads("%token A\n%%\ns : A tial ;", "s = `A` `tial`", &[NoRule("tial".into())]);
}

#[test]
fn textbook_rules_under_two_percent_signs_stay_textbook_rules() {
    assert_reads("%% the grammar\nS \\to a S \\mid b", "S = `a` S; S = `b`", &[]);
    assert_reads("%%\nS ::= a S | b", "S = `a` S; S = `b`", &[]);
    assert_reads("%%\nS : ( S ) | ε", "S = `(` S `)`; S =", &[]);
}

#[test]
fn mistakes_are_named_with_their_lines() {
    let cases = [
        ("%token A\n%%\ns : A { f(); ;\n", "line 3 opens a `{` that is never closed"),
        ("%{\nint x;\n%%\ns : a ;", "line 1 opens a `%{` that is never closed"),
        ("%token A\n%%\ns : 'a ;\n", "line 3 opens a quotation that is never closed"),
        ("%token A\n%%\ns : A + A ;", "line 3 has `+` in a rule"),
        ("%token A\n%%\ns : A ;\nt A ;", "line 4 has `t` where a rule should start"),
    ];
    for (text, message) in cases {
        assert!(error(text).to_string().starts_with(message), "{}", error(text));
    }
    assert_eq!(error("%start t\n%%\ns : a ;"), ReadError::UnknownStart("t".into()));
}
