//! Keeps `docs/architecture.md` true. It runs each stage on that page's grammar, and compares the
//! result with the block after the page's comment `<!-- stage: NAME -->`.

mod print;

use ll1_backend::file::generate;
use ll1_backend::fuse::{Attempt, Fusion, fuse};
use ll1_core::lookahead::Analysed;
use ll1_core::rewrite::{Effort, rewrite};
use ll1_core::{Sets, Table};
use ll1_frontend::file::GrammarFile;
use ll1_frontend::lower::{Purpose, Types, lower};
use print::Names;

const PAGE: &str = include_str!("../../../../docs/architecture.md");

fn between<'a>(text: &'a str, before: &str, after: &str) -> &'a str {
    let (_, rest) = text.split_once(before).unwrap_or_else(|| panic!("the page lacks {before}"));
    rest.split_once(after).unwrap().0
}

fn grammar() -> String {
    let lines = between(PAGE, "ll1::grammar! {\n", "\n}\n").lines();
    lines.map(|line| format!("{}\n", line.strip_prefix("    ").unwrap_or(line))).collect()
}

fn block(stage: &str) -> &'static str {
    let fenced = between(PAGE, &format!("<!-- stage: {stage} -->\n```"), "```");
    fenced.split_once('\n').unwrap().1
}

#[test]
fn each_stage_gives_what_the_page_shows() {
    let file = GrammarFile::read(&grammar());
    assert!(file.diagnostics().is_empty());
    let checked = file.checked();
    let (syntax, definition) = (&checked.syntax, &checked.definition);
    let mut types = Types::new(syntax, definition).unwrap();
    let lowered = lower(syntax, definition, Purpose::Values(&mut types));
    let rewritten = rewrite(&lowered.grammar, Effort::Extended).unwrap();
    let plain = rewritten.plain();
    let sets = Sets::new(&plain);
    let table = Table::new(&plain, &sets);
    let attempt = Attempt { fusion: Fusion::Reentries(1), max_states: 100, budget: 100_000 };
    let machine =
        fuse(&rewritten, Analysed { grammar: &plain, sets: &sets, table: &table }, &attempt)
            .unwrap();
    let names = Names::new(&lowered, &rewritten);

    let stages = [
        ("read", print::syntax(&file)),
        ("resolve", print::definition(definition)),
        ("lexer", print::automaton(checked)),
        ("check", print::conflict(&grammar().replace("#[rewrite]\n", ""))),
        ("lower", Names::new(&lowered, &lowered.grammar).productions()),
        ("rewrite", names.productions()),
        ("table", names.table(&table)),
        ("fuse", names.machine(&machine)),
    ];
    let wrong = stages.iter().filter(|(stage, given)| block(stage) != given);
    let wrong = Vec::from_iter(wrong.map(|(stage, given)| format!("{stage} gives:\n{given}")));
    assert!(wrong.is_empty(), "the page is out of date\n\n{}", wrong.join("\n"));

    // The machine above is the one that the back end itself makes.
    let source = generate(&file, "example.ll1").unwrap();
    let cells = machine.rows.len() * (definition.tokens.len() + 1);
    assert!(source.contains(&format!("static STEPS: [u64; {cells}]")));
}

#[test]
fn fusion_gives_what_its_module_shows() {
    let file = GrammarFile::read(
        r#"pub rule sum = term ("+" term)*; rule term = "1" => { one() } | "(" sum ")";"#,
    );
    let (syntax, definition) = (&file.checked().syntax, &file.checked().definition);
    let mut types = Types::new(syntax, definition).unwrap();
    let lowered = lower(syntax, definition, Purpose::Values(&mut types));
    let plain = lowered.grammar.plain();
    let sets = Sets::new(&plain);
    let attempt = Attempt { fusion: Fusion::Reentries(1), max_states: 100, budget: 100_000 };
    let analysed = Analysed { grammar: &plain, sets: &sets, table: &Table::new(&plain, &sets) };
    let machine = fuse(&lowered.grammar, analysed, &attempt).unwrap();
    let names = Names::new(&lowered, &lowered.grammar);

    let source = include_str!("../../../../ll1-backend/src/fuse/mod.rs").replace("//! ", "");
    let mut blocks = source.split("```text\n").skip(1).map(|it| it.split("```").next().unwrap());
    assert_eq!(blocks.next().unwrap(), names.productions());
    let states = names.machine(&machine);
    let shown = Vec::from_iter(blocks.next().unwrap().split("state ").skip(1));
    assert!(shown.len() >= 4, "{states}");
    for state in shown {
        assert!(states.split("state ").any(|it| it == state), "{state}is not in:\n{states}");
    }
}

#[test]
fn the_generated_code_has_what_the_page_quotes() {
    let source = generate(&GrammarFile::read(&grammar()), "example.ll1").unwrap();
    let lines = Vec::from_iter(source.lines().map(str::trim));
    let mut rest = lines.iter();
    for quoted in block("emit").lines().map(str::trim).filter(|it| !matches!(*it, "" | "…")) {
        assert!(rest.any(|line| *line == quoted), "`{quoted}` is not next in:\n{source}");
    }
    let step = block("encode").split_whitespace().next().unwrap().replace('_', "");
    let step = u64::from_str_radix(&step[2..], 16).unwrap();
    assert!(between(&source, "static STEPS", "];").contains(&format!(" {step:#x},")));
}

#[test]
fn the_generated_code_is_as_recorded() {
    let source = generate(&GrammarFile::read(&grammar()), "example.ll1").unwrap();
    insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!("generated", source);
    });
}
