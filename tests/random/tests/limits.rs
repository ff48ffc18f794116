//! A grammar past a limit gets a clear refusal, and one that only looks costly gets a parser.

use ll1_frontend::Code;
use ll1_frontend::file::GrammarFile;

/// The errors of the whole pipeline, each with its notes.
fn errors(text: &str) -> Vec<(Code, String)> {
    let file = GrammarFile::read(&format!("#![tree] {text}"));
    let Err(diagnostics) = ll1_backend::file::items(&file) else {
        return Vec::new();
    };
    let all = diagnostics.into_iter();
    all.map(|it| (it.code, format!("{}\n{}", it.message, it.notes.join("\n")))).collect()
}

#[track_caller]
fn assert_refused(text: &str, code: Code, words: &str) {
    let errors = errors(text);
    assert!(errors.iter().any(|it| it.0 == code && it.1.contains(words)), "{errors:?}");
}

fn each(count: usize, part: impl FnMut(usize) -> String) -> String {
    (0..count).map(part).collect()
}

fn nested(opener: &str, core: &str, closer: &str, depth: usize) -> String {
    [&opener.repeat(depth), core, &closer.repeat(depth)].concat()
}

/// Rules `r0` to `r{count}`, each of which uses the next twice.
fn doubling(count: usize, last: &str) -> String {
    each(count, |it| format!("rule r{it} = r{0} r{0};", it + 1))
        + &format!("rule r{count} = {last};")
}

#[test]
fn nesting_of_items() {
    for (opener, closer) in [("(", ")"), ("t<", ">"), ("@(", ")?")] {
        let item = nested(opener, "'a'", closer, 20_000);
        assert_refused(&format!("rule t<X> = X; pub rule s = {item};"), Code::Limit, "nest");
    }
}

#[test]
fn nesting_of_types() {
    for (opener, closer) in [("(", ",)"), ("Vec<", ">"), ("&", "")] {
        let ty = nested(opener, "u8", closer, 20_000);
        assert_refused(
            &format!("pub rule s -> {ty} = 'a' => {{ todo!() }};"),
            Code::Limit,
            "piece of Rust",
        );
    }
}

#[test]
fn growth_of_types_through_templates() {
    let (ty, item) = (format!("(X, {})", "&u8, ".repeat(40)), nested("t<", "'a'", ">", 30));
    let text = format!("rule t<X> -> {ty} = X => {{}}; pub rule s = {item};");
    assert_refused(&text, Code::Limit, "the type of an argument");
}

#[test]
fn number_of_params() {
    let params = each(33, |it| format!("param p{it}: u8;"));
    assert_refused(&format!("{params} pub rule s = 'a';"), Code::Limit, "params");
}

#[test]
fn size_of_the_patterns() {
    let token = |pattern: String| format!("token A = r\"{pattern}\"; pub rule s = A;");
    assert_refused(&token("a".repeat(100_001)), Code::Limit, "this pattern");
    assert_refused(&token(r"\w".repeat(40_000)), Code::Limit, "classes");
    let copies = each(900, |it| format!("fragment F{it} = r\"(?&A)\";"));
    assert_refused(&(token("a".repeat(80_000)) + &copies), Code::Limit, "filled in");
    let negated = each(9_000, |it| format!("[^{}]", char::from_u32(0x4e00 + it as u32).unwrap()));
    assert_refused(&token(negated), Code::Limit, "steps to build");
}

#[test]
fn nesting_of_rust_patterns() {
    let pattern = nested("(", "1", ")", 900);
    assert_refused(
        &format!("extern u8; token A = {pattern}; pub rule s = A;"),
        Code::Limit,
        "deep",
    );
}

#[test]
fn nesting_of_patterns() {
    let pattern = nested("(", "a", ")", 20_000);
    assert_refused(&format!("token A = r\"{pattern}\"; pub rule s = A;"), Code::Pattern, "nest");
}

#[test]
fn size_of_the_text() {
    assert_refused(&" ".repeat(5 << 20), Code::Limit, "longer than");
}

#[test]
fn number_of_tokens() {
    let literals = each(10_001, |it| format!("| \"t{it}\""));
    assert_refused(&format!("pub rule s = {literals};"), Code::Limit, "tokens");
}

#[test]
fn thousands_of_tokens_below_the_limit() {
    assert_eq!(errors(&format!("pub rule s = {};", each(2_000, |it| format!("| \"t{it}\"")))), []);
}

#[test]
fn levels_of_operators() {
    let operators = each(101, |it| format!("| #[left({it})] e \"o{it}\" e"));
    assert_refused(&format!("pub rule e = 'a' {operators};"), Code::Limit, "levels");
}

#[test]
fn templates_that_expand_for_ever() {
    for argument in ["(X X)", "X?", "t<X>"] {
        let text = format!("rule t<X> = X | 'b' t<{argument}>; pub rule s = t<'a'>;");
        assert_refused(&text, Code::Limit, "without end");
    }
}

#[test]
fn templates_that_double() {
    let rules = each(30, |it| format!("rule t{it}<X> = t{0}<(X 'a')> t{0}<(X 'b')>;", it + 1));
    assert_refused(
        &format!("{rules} rule t30<X> = X; pub rule s = t0<'a'>;"),
        Code::Limit,
        "expand",
    );
}

#[test]
fn fragments_that_double() {
    let fragments = each(30, |it| format!("fragment F{it} = r\"(?&F{0})(?&F{0})\";", it + 1));
    let text = format!("{fragments} fragment F30 = r\"a\"; token A = r\"(?&F0)\"; pub rule s = A;");
    assert_refused(&text, Code::Limit, "references");
}

#[test]
fn states_of_the_automaton() {
    for pattern in ["[ab]*a[ab]{30}", "((a{1000}){1000}){1000}"] {
        assert_refused(
            &format!("token A = r\"{pattern}\"; pub rule s = A;"),
            Code::Limit,
            "tokens need",
        );
    }
}

#[test]
fn budget_of_rewriting() {
    let text = format!("#![rewrite] pub rule s = ('a' | 'b')* 'a' {};", "('a' | 'b')".repeat(30));
    assert_refused(&text, Code::FirstFollow, "budget");
}

#[test]
fn exponential_empty_derivation() {
    assert_refused(&format!("pub rule s = r0 'a'; {}", doubling(70, "()")), Code::Limit, "large");
}

#[test]
fn exponential_shortest_sentence() {
    let rules = doubling(70, "'a'");
    assert_eq!(errors(&format!("pub rule s = r0; {rules}")), []);
    assert_refused(&format!("pub rule s = r0 ('b' | 'b' 'c'); {rules}"), Code::FirstFirst, "`s`");
}

#[test]
fn size_of_the_tables() {
    let rules = each(1_500, |it| format!("rule r{it} = \"t{it}\" | r{};", it + 1));
    assert_refused(&format!("pub rule s = r0; {rules} rule r1500 = 'a';"), Code::Limit, "large");
}

#[test]
fn long_chain_of_rules() {
    let rules = each(3_000, |it| format!("rule r{it} = r{};", it + 1));
    assert_eq!(errors(&format!("pub rule s = r0; {rules} rule r3000 = 'a';")), []);
    let cycle = format!("pub rule s = r0; {rules} rule r3000 = 'a' | r0 'b';");
    assert_refused(&cycle, Code::LeftRecursion, "…");
}

#[test]
fn each_kind_of_trap_is_still_found_among_thousands() {
    let keywords = each(3_000, |it| format!("| \"k{it}ey\" WORD"));
    let openers = each(300, |it| format!("#[until(\"{it}>\")] skip \"<{it}\";"));
    let tokens = r#"skip r"\s+|<[^!]*!"; #[contextual] token WORD = r"[a-z]+";"#;
    let groups = each(2_000, |_| "(\"+\" WORD | \"*\" WORD \".\")".to_owned());
    let text =
        format!("{tokens} {openers} pub rule s -> T = {keywords}; pub rule t -> T = {groups};");
    let codes: Vec<_> = GrammarFile::read(&text).diagnostics().iter().map(|it| it.code).collect();
    assert!(
        [Code::StolenOpener, Code::SplitWord, Code::DroppedLiteral]
            .iter()
            .all(|it| codes.contains(it))
    );
}

#[test]
fn a_thousand_keywords_serve_as_names() {
    let statements = each(400, |i| format!(r#"| "s{i}" id id id id "s{i}""#));
    let keywords = each(1_000, |i| format!(r#"| "k{i}""#));
    let text = format!(
        r#"#![lookahead] skip " "; token ID = "id";
        pub rule file = statement*; rule statement = a | b {statements};
        rule a = "(" a ")" | "x"; rule b = "(" b ")" | "y"; rule id = ID {keywords};"#
    );
    assert_eq!(errors(&text), []);
}
