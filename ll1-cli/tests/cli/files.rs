//! The subcommands that write a file: `report` and `generate`.

use crate::{DANGLING_ELSE, EXPRESSIONS, Folder, SETTINGS, run_ll1};

#[test]
fn a_report_is_self_contained_and_its_links_lead_somewhere() {
    for (name, grammar) in [("g.txt", DANGLING_ELSE), ("g.ll1", SETTINGS)] {
        let folder = Folder::with(name, grammar);
        folder.run(&["report", name, "-o", "g.html"]).exits(0);
        let page = folder.read("g.html");
        assert!(page.contains("<svg") && !page.contains(" src=") && !page.contains('\x1B'));
        assert_eq!(page.contains("class=\"conflict\""), grammar == DANGLING_ELSE);
        assert_eq!(page.contains("id=\"diagnostics\""), grammar == DANGLING_ELSE);
        for link in page.split("href=\"").skip(1) {
            let target = link.split('"').next().unwrap().strip_prefix('#').unwrap();
            assert!(page.contains(&format!("id=\"{target}\"")), "{target}");
        }
    }
}

#[test]
fn a_report_starts_from_the_rules_as_written() {
    let words: Vec<_> = (0..40).map(|number| format!("\"word{number}\"")).collect();
    let grammar = format!(
        r#"#![rewrite] pub rule sum = sum "+" term | term; rule term = ({})+ % ",";"#,
        words.join(" | ")
    );
    let page = run_ll1(grammar, &["report"]).exits(0).stdout;
    let (written, run) = page.split_once("<section id=\"table\">").unwrap();
    let text = |html: &str| -> String {
        html.split('<').filter_map(|part| Some(part.split_once('>')?.1)).collect()
    };
    assert!(text(written).contains("sum → sum &quot;+&quot; term"));
    assert_eq!(written.matches("<svg").count(), 2);
    assert!(!written.contains("sum'") && run.contains("sum'"));

    let first_cells = run.split("<th><div>").skip(1).map(|it| it.split_once("</div>").unwrap().0);
    let widest = first_cells.map(|cell| text(cell).replace("&quot;", "\"").chars().count()).max();
    assert!((30..=52).contains(&widest.unwrap()), "{widest:?}");
}

#[test]
fn generate_check_fails_only_where_the_parser_is_stale() {
    let folder = Folder::with("g.ll1", SETTINGS);
    let check = || folder.run(&["generate", "g.ll1", "-o", "g.rs", "--check"]);
    check().exits(1).says("g.rs");
    assert!(!folder.path("g.rs").exists());

    folder.run(&["generate", "g.ll1", "-o", "g.rs"]).exits(0);
    let source = folder.read("g.rs");
    assert!(source.contains("pub fn file"));
    check().exits(0);
    folder.write("g.rs", source.replace('\n', "\r\n"));
    check().exits(0);

    folder.write("g.ll1", SETTINGS.replace("\"if\"", "\"when\""));
    check().exits(1).says("stale");
}

#[test]
fn generate_takes_a_textbook_grammar() {
    Folder::with("g.txt", EXPRESSIONS).run(&["generate", "g.txt"]).exits(0).prints("pub fn e");
}

#[test]
fn a_failed_run_leaves_the_folder_as_it_was() {
    let folder = Folder::with("g.txt", DANGLING_ELSE);
    folder.write("g.rs", "old");
    folder.run(&["generate", "g.txt", "-o", "g.rs"]).exits(1).says("g.txt:2");
    folder.run(&["report", "g.txt", "-o", "g.txt"]).exits(2).says("the grammar itself");
    folder.run(&["report", "g.txt", "-o", "g.rs/g.html"]).exits(2).says("g.rs/g.html");
    assert_eq!(folder.read("g.rs"), "old");
    assert_eq!(folder.read("g.txt"), DANGLING_ELSE);
    assert_eq!(std::fs::read_dir(&folder.0).unwrap().count(), 2);
}
