//! The worked examples in the comments of `lower/`, `lexer/` and `warnings/` are true.

#![cfg(feature = "file")]

use ll1_core::Symbol;
use ll1_core::marked::{Item, Marker};
use ll1_frontend::file::{GrammarFile, TokenExtension};
use ll1_frontend::lower::{Effect, Lowered, Purpose, Types, lower};

/// The first `text` block in the comment that opens a file of `src/`.
fn block(file: &str) -> String {
    let source = std::fs::read_to_string(format!("{}/src/{file}", env!("CARGO_MANIFEST_DIR")));
    let source = source.unwrap();
    let lines = source.lines().map_while(|line| line.strip_prefix("//!"));
    let comment: String = lines.map(|line| format!("{}\n", line.trim())).collect();
    comment.split("```").nth(1).unwrap().trim_start_matches("text\n").to_owned()
}

fn effect_name(effect: Effect) -> &'static str {
    match effect {
        Effect::Text(_) => "Text",
        Effect::Empty(_) => "Empty",
        Effect::Some { .. } => "Some",
        Effect::ListStart(_) => "ListStart",
        Effect::ListEnd { .. } => "ListEnd",
        Effect::Call(_) => "Call",
        _ => panic!("no example has this effect"),
    }
}

/// One production on each line. A helper without a name is shown as `h` and its number.
fn print(Lowered { grammar, effects, .. }: &Lowered, is_shown: fn(&Item) -> bool) -> String {
    let name = |symbol| match symbol {
        Symbol::Terminal(id) => grammar.terminals[id].clone(),
        Symbol::Nonterminal(id) => match grammar.nonterminals[id].name.as_str() {
            "" => format!("h{}", id.index()),
            name => name.to_owned(),
        },
    };
    let item = |item: &Item| match *item {
        Item::Use(used) => name(used.symbol),
        Item::Marker(Marker::Effect(id)) => format!("{{{}}}", effect_name(effects[id])),
        Item::Marker(Marker::Exit(_)) => "{Exit}".to_owned(),
        Item::Marker(marker) => format!("{{{marker:?}}}"),
    };
    let mut text = String::new();
    for (id, nonterminal) in grammar.nonterminals.entries() {
        for production in &nonterminal.productions {
            let items = production.items.iter().filter(|it| is_shown(it));
            let right = Vec::from_iter(items.map(item)).join(" ");
            let right = if right.is_empty() { "ε" } else { &right };
            text += &format!("{} → {right}\n", name(id.into()));
        }
    }
    text
}

fn messages(grammar: &str) -> Vec<String> {
    let file = GrammarFile::read(&format!("#![allow(unused)] {grammar}"));
    file.diagnostics().into_iter().map(|diagnostic| diagnostic.message).collect()
}

#[test]
fn lowering_for_values() {
    let block = block("lower/mod.rs");
    let (written, shown) = block.split_once("\nbecomes\n\n").unwrap();
    let file = GrammarFile::read(written);
    let (syntax, definition) = (&file.checked().syntax, &file.checked().definition);
    let mut types = Types::new(syntax, definition).ok().unwrap();
    assert_eq!(print(&lower(syntax, definition, Purpose::Values(&mut types)), |_| true), shown);
}

#[test]
fn lowering_of_operators() {
    let block = block("lower/operators.rs");
    let (written, shown) = block.split_once("\nbecomes\n\n").unwrap();
    let file = GrammarFile::read(written);
    let lowered = lower(&file.checked().syntax, &file.checked().definition, Purpose::Check);
    assert_eq!(print(&lowered, |item| matches!(item, Item::Use(_))), shown);

    let guard = lowered.grammar.nonterminals.iter().next_back().unwrap();
    let banned = guard.productions[0].banned.iter().map(|id| &lowered.grammar.terminals[id]);
    assert_eq!(Vec::from_iter(banned), [r#""<""#]);
}

#[test]
fn a_shadowed_token() {
    let grammar = block("lexer/ties.rs") + "pub rule s = NAME;";
    assert_eq!(messages(&grammar), ["`HEX` can never be matched"]);
}

#[test]
fn closers_and_openers() {
    let block = block("lexer/extensions.rs");
    let lines = Vec::from_iter(block.lines().map(|line| line.split_once(';').unwrap()));
    let declarations = String::from_iter(lines.iter().map(|(line, _)| format!("{line};")));
    let file = GrammarFile::read(&(declarations + "pub rule s = DOC;"));
    let (skips, tokens) = (file.skips(), file.terminals());
    for (token, (_, shown)) in [&skips[0], &tokens[1], &skips[1]].into_iter().zip(lines) {
        let Some(TokenExtension::Closed { closer, openers, .. }) = &token.extension else {
            panic!("each token has a closer");
        };
        let openers = match &openers[..] {
            [] => "no openers".to_owned(),
            _ => format!("openers `{}`", openers.join("`, `")),
        };
        assert_eq!(format!("closer `{closer}`, {openers}"), shown.trim());
    }
}

#[test]
fn forms_that_clash() {
    let block = block("warnings/dropped_literal.rs");
    let tokens = r#"skip " "; token NAME = r"[a-z]+"; token NUMBER = r"[0-9]+";"#;
    let grammar = format!("{tokens} pub {}", block.lines().next().unwrap());
    assert_eq!(messages(&grammar), ["`not a` and `a` give the same value"]);
}

#[test]
fn a_sample() {
    let grammar = r#"skip " "; token N = r"[0-9]+"; rule pair -> u8 = N "," N => { 0 };
        pub rule s -> Option<u8> = "(" pair? ")" | "!" pair? "!";"#;
    assert_eq!(messages(grammar), ["`( 1 , 1 )` and `! 1 , 1 !` give the same value"]);
}
