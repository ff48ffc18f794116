//! Grammars as people type them are read rightly, with a notice, or not at all.

use ll1_core::TerminalId;
use ll1_core::internal::NoticeKind::*;
use ll1_core::textbook::{DecodeError, Options, ReadError, Spacing, decode, read};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::reads::{as_ebnf, assert_notices, assert_reads, assert_reads_with, error, start};
use crate::support::seeded;

#[test]
fn every_arrow_bar_and_epsilon() {
    let arrows = r"-> → --> => ::= := : \to \rightarrow \longrightarrow ⟶ —> 🡪";
    for arrow in arrows.split(' ') {
        for bar in ["|", "｜", r"\mid", "\n  |"] {
            for empty in r#"ε ϵ λ eps epsilon EPSILON \epsilon \varepsilon '' "" Є "#.split(' ')
            {
                assert_reads(&format!("S {arrow} a S {bar} {empty}"), "S = `a` S; S =", &[]);
            }
        }
    }
}

#[test]
fn one_grammar_typed_in_many_ways() {
    let texts = [
        "E->TE'\nE'->+TE'|ε\nT->(E)|id",
        "E -> T E′\r\nE’ -> +T E` | ε\r\nT -> (E) | id\r\n",
        "\u{FEFF}E\t→\u{A0}T\u{3000}E'\rE' → + T E'\u{200B} |\rT → ( E ) | id",
        "1. E -> T E'\n(2) E' -> + T E'\n3) E' -> ε\n④T -> ( E )\n5 | id",
        "- E -> T E'\n- E' -> + T E'\n     -> ε\n• T -> ( E ) | id",
        "1: E -> T E'\n2: E' -> + T E' | ε\n3: T -> ( E ) | id",
        "E -> T E'  (1)\nE' -> + T E' | ε  (2)\nT -> ( E ) | id  (3)",
        "```text\n# sums\nG[E]: E -> T E' $\n// more\nE' -> '+' T E' | ''\nT -> “(” E ‘)’ | \"id\"\n```",
        "<E> ::= <T><E'>\n<E>' ::= +<T>< E' >|<epsilon>\n⟨T⟩ ::= (<E>)|id",
        "E\n  : T E'\n  ;\nE' : '+' T E'\n   |\n   ;\nT : '(' E ')' | id",
        "E::=TE'\nE'::='+'TE'|''\nT::='('E')'|id",
        r"$E \to T E^\prime$
          $E^{\prime} \to +\,T\,E' \mid \varepsilon$ \\
          T $\to$ ( E ) $\mid$ \texttt{id}",
        r"\[\begin{array}{lcl}
          % the grammar
          \mathit{E} & \to & T\ \mathit{E}' \\[2pt] E' &\to& \textbf{+} T E' \\
          & \mid & \epsilon \\ T &::=& \left( E \right) \mid {\bf id}
          \end{array}\]",
    ];
    for text in texts {
        assert_reads(text, "E = T E'; E' = `+` T E'; E' =; T = `(` E `)`; T = `id`", &[]);
    }
}

#[test]
fn names() {
    assert_reads("E->E1E''\nE1->E″a\nE’’->1", "E = E1 E''; E1 = E'' `a`; E'' = `1`", &[]);
    assert_reads("<表达式>::=<项>＋<项>\n<项>::=i", "表达式 = 项 `＋` 项; 项 = `i`", &[]);
    assert_reads("a-list -> x a-list|id-x1", "a-list = `x` a-list; a-list = `id-x1`", &[]);
    assert_reads("<if part> ::= if <if part>", "if part = `if` if part", &[]);
    assert_reads(r"S \to A_{1} \{ \\ A_1 \to \uparrow", "S = A_1 `{`; A_1 = `↑`", &[]);
    assert_reads("Sum->TermSum|x\nTerm->y", "Sum = Term Sum; Sum = `x`; Term = `y`", &[]);
    assert_reads("eps -> a eps | ε", "eps = `a` eps; eps =", &[]);
}

#[test]
fn a_hyphen_joins_names_or_subtracts() {
    let text = "stmt -> if-stmt | (while-stmt) stmt | if-stmt-1\nif-stmt -> if stmt";
    let expected = "stmt = if-stmt; stmt = `(while-stmt)` stmt; stmt = `if-stmt-1`; \
        if-stmt = `if` stmt";
    assert_reads(text, expected, &[Whole("(while-stmt)".into())]);
    let text = "stmt -> a-b | while-stmt\na-b -> x stmt";
    assert_reads_with(&as_ebnf(), text, "stmt = a-b; stmt = `while-stmt`; a-b = `x` stmt", &[]);
    let expected = "a-b = `simple-expr`; expr = `x`";
    assert_reads("a-b -> simple-expr\nexpr -> x", expected, &[Start("a-b".into())]);
    assert_notices("stmt -> while-stmt | x y", Hyphenated, "while-stmt");
    assert_notices("a-b -> id-list x\nlist -> y", Hyphenated, "id-list");
    assert_reads("sum -> sum-1 | x y", "sum = sum `-` `1`; sum = `x` `y`", &[]);
    let expected = "a-b = sum; sum = sum `+` `one`; sum = sum `-` `x`";
    assert_reads("a-b -> sum\nsum -> sum+one | sum-x", expected, &[]);
}

#[test]
fn terminals_that_look_like_notation() {
    assert_reads(r#"S -> '|' '->' 'ε' '\' ''' "'" ' '"#, r"S = `|` `->` `ε` `\` `'` `'` ` `", &[]);
    assert_reads("S -> \" S \" | a < b > c", "S = `\"` S `\"`; S = `a` `<` `b` `>` `c`", &[]);
    assert_reads("S -> id := S | a : b => c", "S = `id` `:=` S; S = `a` `:` `b` `=>` `c`", &[]);
    assert_reads("t : a -> t\nt : a", "t = `a` `->` t; t = `a`", &[]);
    assert_reads(r"E -> \ x . E", r"E = `\` `x` `.` E", &[]);
    assert_reads("S -> id:=S); | [ S ]", "S = `id` `:=` S `)` `;`; S = `[` S `]`", &[]);
    assert_reads("E -> E || x | x", "E = E `||` `x`; E = `x`", &[Whole("||".into())]);
    assert_reads("op -> && | ||", "op = `&&`; op = `||`", &[Whole("||".into())]);
    assert_reads("E -> λ x . E", "E = `λ` `x` `.` E", &[MaybeEpsilon("λ".into())]);
}

#[test]
fn spacing_is_told_from_the_file() {
    assert_reads("S -> IF E ELSE S\nE -> x", "S = `IF` E `ELSE` S; E = `x`", &[]);
    assert_reads("bool -> true | false", "bool = `true`; bool = `false`", &[]);
    assert_reads("sum->sum+number", "sum = sum `+` `number`", &[]);
    assert_reads("B -> true | x", "B = `true`; B = `x`", &[Spaced("true".into())]);
    assert_reads("S -> t1 | t2", "S = `t1`; S = `t2`", &[Spaced("t1".into())]);
    assert_reads("S -> ab | ac", "S = `a` `b`; S = `a` `c`", &[Glued("ab".into())]);
    assert_reads("S -> aSb | a b", "S = `a` S `b`; S = `a` `b`", &[Glued("aSb".into())]);
    assert_reads("S -> a S b | ab", "S = `a` S `b`; S = `ab`", &[Spaced("ab".into())]);
    assert_reads("S -> if SS'\nS' -> fi", "S = `if` S S'; S' = `fi`", &[Glued("SS'".into())]);
    assert_reads("S->(S)|int", "S = `(` S `)`; S = `i` `n` `t`", &[Split("int".into())]);
}

#[test]
fn options_decide() {
    let mut options = Options::default();
    options.terminals = vec!["int".into(), "#".into()];
    options.separator = Some("/".into());
    options.epsilon = Some("e".into());
    assert_reads_with(&options, "S->intS/#\n/e", "S = `int` S; S = `#`; S =", &[]);

    let mut options = Options::default();
    options.spacing = Some(Spacing::Spaced);
    assert_reads_with(&options, "S -> aSb", "S = `aSb`", &[]);
    options.spacing = Some(Spacing::Glued);
    options.end_marker = Some("eof".into());
    assert_reads_with(&options, "S -> ab c eof", "S = `a` `b` `c`", &[]);
}

#[test]
fn doubtful_readings_are_noticed() {
    for lone in ["e", "#", "$", "@", "^", "?", "∈", "null", "!", "Lambda", "&"] {
        assert_notices(&format!("S -> a S | {lone}"), MaybeEpsilon, lone);
    }
    assert_notices("E->E+T/T\nT->i", MaybeSeparator, "/");
    assert_notices("S -> a #", MaybeEndMarker, "#");
    assert_notices("S -> a # the only rule", MaybeComment, "#");
    assert_notices("S -> #push a", MaybeAction, "#push");
    assert_notices("S :- a T\nT :- b", MaybeArrow, "-");
    assert_notices("digit -> 0 | 1 | ... | 9", MaybeRange, "...");
    assert_notices("S -> a ε b", EpsilonDropped, "ε");
    assert_notices("S->aA'|b\nA->c", NoRule, "A'");
    assert_notices("<s> ::= <nmae>", NoRule, "nmae");
    assert_notices("<program> ::= program <b>\n<b> ::= x", Unbracketed, "program");
    assert_notices("S -> <S> | x", Bracketed, "S");
    assert_notices("S -> f(x) S", Whole, "f(x)");
    assert_notices("E -> x { + x }", MaybeEbnf, "{");
    assert_notices("S -> if x [ else S ]", MaybeEbnf, "[");
    assert_notices("S -> x ( a | b )", MaybeEbnf, "(");
    assert_notices("L -> id (, id)*", MaybeEbnf, "*");
    assert_notices("P -> S*\nS -> x", MaybeEbnf, "*");
    assert_notices("S->A*a\nA->a", MaybeEbnf, "*");
    assert_notices("S -> 'a' * 'b'", MaybeEbnf, "*");
    assert_notices(r"S \to a \{ , a \}", MaybeEbnf, "{");
    assert_notices("S -> [a A]\nA -> [b | c]", Wrapped, "[");
    assert_notices("A -> a\nS -> A b", Start, "A");
    assert_notices("S -> A\nA : b", ColonRule, "A");
    assert_reads("S -> a A ;\nA -> b | ;", "S = `a` A; A = `b`; A =", &[Terminator(';')]);
    assert_reads("S -> x ; | y ;\nS -> z ;", "S = `x` `;`; S = `y` `;`; S = `z` `;`", &[]);
    assert_reads("S -> A ;\nA -> x ;", "S = A `;`; A = `x` `;`", &[MaybeTerminator(';')]);
    assert_reads("S ->\n| a", "S =; S = `a`", &[EmptyFirst]);
}

#[test]
fn the_habits_of_yacc() {
    let mixed = "list : item\n | item list\n ;\nitem : ID ;";
    assert_reads(mixed, "list = item; list = item list; item = `ID`", &[Terminator(';')]);
    assert_reads("item : ID ;\n ;", "item = `ID` `;`", &[]);
    assert_reads("S -> a A ;\nA -> b ;", "S = `a` A `;`; A = `b` `;`", &[MaybeTerminator(';')]);
    assert_reads("S : a S | b ;", "S = `a` S; S = `b` `;`", &[MaybeTerminator(';')]);
    assert_reads("S -> a S | /* empty */", "S = `a` S; S =", &[]);
    assert_reads("S -> /* text */", "S = `/*` `text` `*/`", &[]);
}

#[test]
fn a_terminal_never_shares_the_end_markers_name() {
    let grammar = crate::read("S -> $ a");
    assert_eq!(grammar.name(TerminalId::END), "EOF");
}

#[test]
fn what_stands_above_the_rules_is_passed_over() {
    let lines = [
        "2",
        "S A",
        "a b + |",
        "Grammar:",
        "Terminals: a, b",
        "N = {S, A}",
        "%token a",
        "Vn: S A",
        "a + ->",
    ];
    for above in lines {
        let text = format!("{above}\nS -> a A\nA -> b");
        assert_reads(&text, "S = `a` A; A = `b`", &[PassedOver(above.into())]);
    }
    assert_reads("P: S -> a", "S = `a`", &[PassedOver("P:".into())]);
}

#[test]
fn the_start_symbol_may_be_named() {
    for naming in ["G[S]:\n{}", "文法G[S]：\n{}", "{}\nS", "Start symbol: S\n{}", "%start S\n{}"]
    {
        assert_eq!(start(&naming.replace("{}", "A -> a\nS -> A")), "S", "{naming}");
    }
    assert_eq!(error("G[X]:\nS -> a"), ReadError::UnknownStart("X".into()));
}

#[test]
fn a_line_that_is_no_rule_is_named() {
    assert_eq!(error("\n# nothing"), ReadError::NoRules);
    assert_eq!(error("S -> A\r\n\r\nA a b\nB -> b"), ReadError::NoArrow(3, "A a b".into()));
    assert_eq!(error("S -> A\nA\nA -> a"), ReadError::NoArrow(2, "A".into()));
    assert_eq!(error("S -> a\nb\nB -> b"), ReadError::NoArrow(2, "b".into()));
    assert_eq!(error("S - > aA\nA -> a"), ReadError::NoArrow(1, "S - > aA".into()));
    assert_eq!(error("| a\nA -> a"), ReadError::NoArrow(1, "| a".into()));
    assert_eq!(error("a S -> b\nS -> a"), ReadError::BadLeftSide(1, "a S -> b".into()));
    assert_eq!(error("my list -> b\nS -> a"), ReadError::BadLeftSide(1, "my list -> b".into()));
    assert_eq!(error("**A** -> b\nS -> a"), ReadError::BadLeftSide(1, "**A** -> b".into()));
    assert_eq!(error(&format!("{} -> a", "A".repeat(201))), ReadError::LongName(1));
    assert_eq!(error("S->A, A->a"), ReadError::SecondArrow(1, "S->A, A->a".into()));
    assert_eq!(error("S -> a | Îµ"), ReadError::Garbled(1, "Îµ".into()));
}

#[test]
fn encodings_are_read_or_refused() {
    let text = "S → ε";
    let utf16 = |bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
        format!("\u{FEFF}{text}").encode_utf16().flat_map(bytes).collect()
    };
    for bytes in
        [format!("\u{FEFF}{text}").into(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)]
    {
        assert_eq!(decode(&bytes).unwrap(), text);
    }
    assert_eq!(decode(&utf16(u16::to_le_bytes)[2..]), Err(DecodeError::ZeroBytes));
    assert_eq!(decode(&utf16(u16::to_le_bytes)[..5]), Err(DecodeError::BrokenUtf16));
    assert_eq!(decode(b"S -> caf\xE9"), Err(DecodeError::NotUtf8 { line: 1 }));
}

#[rustfmt::skip]
const FRAGMENTS: &[&str] = &[
    "S", "A'", "a", "id", "1", "é", "式", " ", "\n", "\r", "\nS->", "\nA:", "->", ":", "|", "/", "ε",
    "'", "\"", "’", "<", ">", "(", ")", "[", "]", "{", "}", "$", "&", ";", ".", "-", "_", "^", "G[",
    "\\", "\\\\", "\\to ", "\\textbf{", "\\begin{", "\\u{", "\u{301}", "*", "+", "?", ",", "=", "\nS=", "(*", "*)",
    "/*", "//", "#x20", "[a-z]", "...", "'a'", "\n%%\n", "%token", "3",
    "\n  ", "=>", "\nExample:", " # ", " -- ", "empty", "+,", "{f.x}", "a-b",
];

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn any_text_is_refused_or_has_spans_inside_it(fragments in vec(select(FRAGMENTS), 0..16)) {
        let body = fragments.concat();
        let texts = ["", "S -> ", "S = ", "%%\nS : "].map(|start| format!("{start}{body}"));
        for (text, options) in texts.iter().flat_map(|it| [(it, Options::default()), (it, as_ebnf())]) {
            if let Ok(reading) = read(text, &options) {
                for id in reading.grammar.productions() {
                    prop_assert!(text.get(reading.left_span(id)).is_some_and(|it| !it.is_empty()));
                    prop_assert!(text.get(reading.right_span(id)).is_some());
                }
            }
        }
    }
}
