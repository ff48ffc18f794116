//! A user's symbols stay text in every format.

use std::process::Command;

use crate::{Folder, run};

/// It has a conflict, so that the symbols reach the diagnostics too.
const AWKWARD: &str = r#"<a_b&c> ::= '<script>' | '<script>' '```' | '&' <a_b&c> | '_' | '%' | '|' | '"'
    | '=1+1' | '@A1' | '\input{x}' | '$$' | '#' | '^~' | '[' | '*' | ',' | 'é' | '↑' | '表'"#;

/// What `show`, `sets`, `table`, `check` and `trace` print in a format.
fn outputs(format: &str) -> [String; 5] {
    let calls: [&[&str]; 5] =
        [&["show"], &["sets", "--explain"], &["table"], &["check"], &["trace", "& =1+1"]];
    calls.map(|call| {
        let outcome = run(AWKWARD, &[call, &["--format", format]].concat());
        assert!(!outcome.stdout.is_empty(), "{call:?}: {outcome:?}");
        outcome.stdout
    })
}

#[test]
fn in_html() {
    let page =
        run(AWKWARD, &["report"]).exits(0).prints("&lt;script&gt;").prints("a_b&amp;c").stdout;
    assert!(!page.contains("<script") && !page.contains("a_b&c"));
}

#[test]
fn in_markdown() {
    let [show, sets, table, check, _] = outputs("markdown");
    assert!([&show, &sets, &table].iter().all(|it| !it.contains("<script") && !it.contains("``")));
    let rows = table.lines().take_while(|line| !line.is_empty());
    let bars: Vec<_> = rows.map(|row| row.replace("\\|", "").matches('|').count()).collect();
    assert_eq!(bars, [bars[0]; 3]);
    assert!(check.starts_with("````") && check.contains("'```'"), "{check}");
}

#[test]
fn in_a_spreadsheet() {
    let outputs = outputs("csv");
    let fields = |text: &String| -> Vec<String> {
        let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes());
        reader.deserialize::<Vec<String>>().flat_map(Result::unwrap).collect()
    };
    assert!(outputs.iter().flat_map(fields).all(|field| !field.starts_with(['=', '@'])));
    let table = fields(&outputs[2]);
    assert!(["'=1+1", "\"", ","].iter().all(|&name| table.iter().any(|field| field == name)));
}

#[test]
fn in_latex() {
    let escaped = run(AWKWARD, &["show", "--format", "latex"]).says("--unicode");
    escaped.prints(r"{\backslash}\mathbf{input}\{").prints(r"\%").prints(r"\mathtt{8868}");
    run(AWKWARD, &["show", "--format", "latex", "--unicode"]).prints(r"\textbf{表}");
}

#[test]
#[ignore = "needs pdflatex"]
fn latex_compiles() {
    let letters: String =
        ('!'..='ω').filter(|c| c.is_alphanumeric()).map(|c| format!("|'{c}'")).collect();
    let symbols = ll1_core::internal::LATEX_SYMBOLS.iter().map(|(name, _)| format!("|\\{name}"));
    let grammar = format!("S : x {letters}\nS : x {}", symbols.collect::<String>());
    let standalone = run(grammar, &["table", "--format", "latex", "--standalone"]).exits(0).stdout;
    let pasted = outputs("latex").concat();
    let bare =
        format!("\\documentclass{{article}}\n\\begin{{document}}\n{pasted}\\end{{document}}\n");
    for document in [standalone, bare] {
        let folder = Folder::with("out.tex", document);
        let mut pdflatex = Command::new("pdflatex");
        pdflatex
            .args(["-interaction=nonstopmode", "-halt-on-error", "out.tex"])
            .current_dir(&folder.0);
        let output = pdflatex.output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
    }
}
