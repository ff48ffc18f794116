//! EBNF as standards and handouts write it.

use ll1_core::Symbol;
use ll1_core::internal::NoticeKind::{self, *};
use ll1_core::textbook::{Options, ReadError, read};

use crate::reads::{as_ebnf, assert_reads, assert_reads_with, error};

/// Asserts the written productions, in which a helper's name shows how its brackets were read.
#[track_caller]
fn assert_written(options: &Options, text: &str, expected: &str, notices: &[NoticeKind]) {
    let reading = read(text, options).unwrap_or_else(|error| panic!("{text}: {error}"));
    let grammar = &reading.grammar;
    let productions = grammar.productions().map(|id| grammar.production(id));
    let written =
        productions.filter(|it| reading.helpers.get(it.left()).is_none()).map(|production| {
            let right = production.right().iter().map(|&symbol| match symbol {
                Symbol::Terminal(_) => format!(" `{}`", grammar.name(symbol)),
                Symbol::Nonterminal(_) => format!(" {}", grammar.name(symbol)),
            });
            format!("{} ={}", grammar.name(production.left()), right.collect::<String>())
        });
    let written = written.collect::<Vec<_>>().join("; ");
    let kinds: Vec<_> = reading.notices.iter().map(|notice| notice.kind.clone()).collect();
    assert_eq!((written.as_str(), &kinds[..]), (expected, notices), "{text}");
}

#[track_caller]
fn assert_evident(text: &str, expected: &str, notices: &[NoticeKind]) {
    assert_written(&Options::default(), text, expected, notices);
}

#[track_caller]
fn assert_asked(text: &str, expected: &str, notices: &[NoticeKind]) {
    assert_written(&as_ebnf(), text, expected, notices);
}

#[test]
fn each_bracket_is_a_helper_named_by_its_text() {
    assert_reads(
        r#"s = "a" ["b" | "c"] ."#,
        "s = `a` [b | c]; [b | c] = `b`; [b | c] = `c`; [b | c] =",
        &[],
    );
    assert_reads("s ::= 'a'+", "s = a+; a+ = `a` a*; a* = `a` a*; a* =", &[]);
    assert_evident("s -> 'a'? 'b' 'a'? 'a?'", "s = a?#2 `b` a?#3 `a?`", &[]);
    let long = "s -> { 'first' 'second' 'third' 'fourth' 'fifth' }";
    assert_evident(long, "s = {first second third fourth …}", &[]);
}

#[test]
fn a_helper_knows_its_place_in_the_text() {
    let text = "s = 'go' 'on'* [ 'a'\n  | 'b' ] .";
    let reading = read(text, &Options::default()).unwrap();
    let places = reading.grammar.productions().map(|id| &text[reading.left_span(id)]);
    let option = "[ 'a'\n  | 'b' ]";
    assert!(places.eq(["s", "'on'*", "'on'*", option, option, option]));
}

#[test]
fn wirths_rules_run_over_lines_to_their_full_stop() {
    let text = r#"(* Units -> parts,
        "as taught *)
unit = UNIT name ";"
[BEGIN name] END "." .
name = letter {letter | """}.
letter = "a" | "b" | ... | "z" | "0" … "9"
  ."#;
    let expected = "unit = `UNIT` name `;` [BEGIN name] `END` `.`; name = letter {letter | \"}; \
        letter = `a`; letter = b…z; letter = 0…9";
    assert_evident(text, expected, &[]);
}

#[test]
fn the_spellings_of_iso_14977() {
    let text = r#"phone number
  = 2 * digit (* nested (* twice *) *), {digit}-, (: "-", digit :), white space;
digit = "0" | ? any other ?; white space = " " | "\";"#;
    let expected = "phone number = digit digit digit+ {- digit} white space; digit = `0`; \
        digit = `? any other ?`; white space = ` `; white space = `\\`";
    assert_evident(text, expected, &[]);
    assert_evident("list = item, {item};\nitem = x;", "list = item {item}; item = `x`", &[]);
    assert_evident("a = 'x', {NAME b}, 'y';\nb = 'z';", "a = `x` {NAME b} `y`; b = `z`", &[]);
    assert!(matches!(error(r#"a = 101 * "x";"#), ReadError::Malformed(1, _)));
}

#[test]
fn the_spellings_of_the_w3c() {
    let text = "[1] number ::= [+-]? [0-9]+ [eE] #x2E  [ VC: Not Zero ]\n\
        [2a] number ::= '\\'[nt] /* an escape */\n        number?";
    assert_evident(text, "number = [+-]? [0-9]+ [eE] `.`; number = `\\` [nt] number?", &[]);
    assert_reads(
        "s ::= 'x' [#x41-C_]",
        "s = `x` [#x41-C_]; [#x41-C_] = `A`; [#x41-C_] = `B`; [#x41-C_] = `C`; [#x41-C_] = `_`",
        &[],
    );
}

#[test]
fn what_plain_rules_cannot_say_gets_a_notice() {
    assert_evident(
        "s ::= (char - ('a' | 'b'))* 'c'",
        "s = char* `c`",
        &[Exception("- ('a' | 'b')".into())],
    );
    assert_evident("s ::= '<' [^<'] '>'", "s = `<` `[^<']` `>`", &[CharacterSet("[^<']".into())]);
    assert_evident(
        "s ::= '<' [#x20-#xFFFF]",
        "s = `<` `[#x20-#xFFFF]`",
        &[CharacterSet("[#x20-#xFFFF]".into())],
    );
}

#[test]
fn without_quotes_a_mark_is_an_operator_only_where_it_is_of_use() {
    assert_asked(
        "F -> ( F ) | id [ ]",
        "F = `(` F `)`; F = `id` `[` `]`",
        &[TerminalMark("(".into())],
    );
    assert_asked("T -> id {(*|/) id} (* id)*", "T = `id` {(* | /) id} (* id)*", &[]);
    assert_asked("E -> id { + id } | id * id", "E = `id` {+ id}; E = `id` `*` `id`", &[]);
    assert_asked("s -> x [if-stmt] ;?", "s = `x` [if-stmt] ';'?", &[MaybeTerminal("[".into())]);
    assert_asked(
        "s -> x ++ | x += y | ( | }",
        "s = `x` `++`; s = `x` `+=` `y`; s = `(`; s = `}`",
        &[],
    );
    assert_asked("S->aS{bS}|(a|b)*", "S = `a` S {b S}; S = (a | b)*", &[MaybeTerminal("{".into())]);
    assert_asked("S->aS*b", "S = `a` S* `b`", &[MaybeTerminal("*".into())]);
    assert_asked("<和>::=<和>｛＋<和>｝|［i］", "和 = 和 {＋ 和}; 和 = [i]", &[]);
    assert_asked(r"S \to a \{ , a \} \mid b^{*} \texttt{\{}", "S = `a` {, a}; S = b* `{`", &[]);
}

#[test]
fn brackets_that_would_be_of_no_use_are_terminals() {
    let doubt = |text: &str| [TerminalBrackets(text.into())];
    assert_asked("B -> { S* }\nS -> id ;", "B = `{` S* `}`; S = `id` `;`", &doubt("{ S* }"));
    let block = "{ { decl } { stmt } }";
    assert_asked(&format!("B -> ; | {block}"), "B = `;`; B = `{` {decl} {stmt} `}`", &doubt(block));
    assert_asked("B -> { stmt+ } ;", "B = `{` stmt+ `}` `;`", &doubt("{ stmt+ }"));
    assert_asked("L -> x = [ item* ]", "L = `x` `=` `[` item* `]`", &doubt("[ item* ]"));
    assert_asked("D -> ID [ [ NUM ] ] = y", "D = `ID` ['[' NUM ']'] `=` `y`", &doubt("[ NUM ]"));
    assert_asked("L -> = [ [ items ] ]", "L = `=` `[` [items] `]`", &doubt("[ [ items ] ]"));
    assert_asked("B -> '{' { [ x ] } = y", "B = `{` {[x]} `=` `y`", &[]);
    assert_evident("b = { ['x'] } .", "b = {[x]}", &[]);
}

#[test]
fn brackets_that_may_be_terminals_are_a_doubt() {
    let doubt = |mark: &str| [MaybeTerminal(mark.into())];
    assert_asked("S -> id [ E ] = E\nE -> n", "S = `id` [E] `=` E; E = `n`", &doubt("["));
    assert_asked("S -> { [ a ] } b", "S = {[a]} `b`", &doubt("{"));
    assert_asked("L -> x [ { , x } ]", "L = `x` [{, x}]", &doubt("["));
    assert_asked("S -> { x y* }", "S = {x y*}", &doubt("{"));
    assert_asked("S -> { L }\nL -> x L | ε", "S = {L}; L = `x` L; L =", &doubt("{"));
    assert_asked("S -> return [ expr ] x* { , x }", "S = `return` [expr] x* {, x}", &[]);
}

#[test]
fn a_list_with_commas_is_read_and_other_counts_are_a_doubt() {
    assert_asked("s -> { id }+, ;", "s = (id) {, (id)} `;`", &[CommaList]);
    assert_asked("list -> var+, | ε", "list = `var` {, var}; list =", &[CommaList]);
    let expected = "s = (int | void) (id) {, (id)} x*";
    assert_asked("s -> { int | void } { id }+, x*", expected, &[CommaList, GroupingBraces]);
    let counts = [
        ("s ::= 'a'{0,2}", "{0,2}"),
        ("s ::= 'a' {1,}", "{1,}"),
        ("S -> D{4}", "{4}"),
        ("S = 1*D", "1*D"),
        ("s = '-' 2*4D", "2*4D"),
        ("s = 'a' *('b' 'c')", "*('b' 'c')"),
        ("s -> x+, y", "+,"),
    ];
    for (text, count) in counts {
        let notices = read(text, &as_ebnf()).unwrap().notices;
        assert!(notices.iter().any(|it| it.kind == Count(count.into())), "{text}: {notices:?}");
    }
    assert_asked("S -> 1{0} | 0 { , 0 }", "S = `1` {0}; S = `0` {, 0}", &[]);
}

#[test]
fn indented_lines_may_be_alternatives_or_prose() {
    let lines = "\n    'a' ['b']\n      'b'\n    'a' 'c'";
    assert_evident(&format!("S:{lines}"), "S = `a` [b] `b`; S = `a` `c`", &[LinesAsAlternatives]);
    let joined = "S = `a` [b] `b` `a` `c`";
    assert_evident(&format!("S ::={lines}"), joined, &[LinesAsSequence]);
    assert_evident(&format!("S:{lines} ;"), joined, &[]);
    let prose = "where b is a letter";
    let expected = "A = `b` `where` `b` `is` `a` `letter`";
    assert_asked(&format!("A ::= 'b'\n    {prose}"), expected, &[MaybeProse(prose.into())]);
    assert_asked("S -> if x then S\n    else S fi", "S = `if` `x` `then` S `else` S `fi`", &[]);
}

#[test]
fn a_special_sequence_is_one_terminal_after_any_arrow() {
    assert_asked("b ::= ? any character ?", "b = `? any character ?`", &[]);
    assert_evident(
        "a -> 'x' ? any letter ? b\nb -> 'y'",
        "a = `x` `? any letter ?` b; b = `y`",
        &[],
    );
    assert_asked("s ::= 'a' ? s ?", "s = a? s?", &[]);
    assert_asked("s -> ,? item end?", "s = ','? `item` end?", &[]);
}

#[test]
fn a_sign_among_operators_is_not_taken_for_epsilon() {
    assert_asked("<a> ::= [＋|－] <b>\n<b> ::= 'x'", "a = [＋ | －] b; b = `x`", &[]);
    assert_asked("a -> x ( ! | % ) [ ^ ] | ＋", "a = `x` (! | %) [^]; a = `＋`", &[]);
    assert_reads(
        "op -> + | * | % | < | or",
        "op = `+`; op = `*`; op = `%`; op = `<`; op = `or`",
        &[],
    );
}

#[test]
fn the_slips_of_real_handouts_are_read() {
    let text = "语句 Stmt → 'if' '( Cond ')' Stmt [ 'else' Stmt ] | '{' { Stmt } '}‘";
    let expected = "Stmt = `if` `(` `Cond` `)` Stmt [else Stmt]; Stmt = `{` {Stmt} `}`";
    assert_evident(text, expected, &[StrayMark("'(".into())]);
    assert_evident("s ::= { 'a' }* { 'b' }+ \", \"", "s = a* b+ `, `", &[]);
}

#[test]
fn quotes_here_and_there_do_not_make_a_text_ebnf() {
    assert_reads("S -> ( S ) | 'eps' | '|'", "S = `(` S `)`; S = `eps`; S = `|`", &[]);
    assert_reads("E -> E '+' E | ( E )", "E = E `+` E; E = `(` E `)`", &[]);
    assert_reads("E -> E + E | '(' E ')'", "E = E `+` E; E = `(` E `)`", &[]);
    assert_reads("L -> 'id' , L | x", "L = `id` `,` L; L = `x`", &[]);
    let listing = "S = `if` `{` S `}`; S = `x` `;` S";
    assert_reads("S -> 'if' { S } | x ; S", listing, &[MaybeEbnf("{".into())]);
}

#[test]
fn mistakes_are_named_with_their_lines() {
    assert_eq!(error("a = 'x' { 'y' }\n  [ 'z' .\nb = 'w' ."), ReadError::UnpairedBracket(2, '['));
    let stray = "a ::= 'x'+\n  'y'\nsome remark\nb ::= 'z'";
    assert_eq!(error(stray), ReadError::NoArrow(3, "some remark".into()));
    assert_reads_with(&as_ebnf(), "S -> a\nx y", "S = `a`", &[PassedOver("x y".into())]);
}
