//! Follows each offered fix in the grammar's text in two ways: by its sentence, as a user would,
//! and by its edits, as an editor would.

use ll1_frontend::file::GrammarFile;
use ll1_frontend::{Code, FileDiagnostic, FileRange, Fix};

use crate::faults::{faulty_grammars, quoted_parts, subject};
use crate::tally::{Context, Tally};

/// The names that `follow` gives. Each must occur.
const FIXES: [&str; 5] =
    ["operators", "by hand", "greedy item", "trailing separator", "attributes"];

/// The name of a fix, and the text after it. General advice gives `None`.
fn follow(text: &str, fault: &FileDiagnostic, help: &str) -> Option<(&'static str, String)> {
    let help = help.strip_prefix("or ").unwrap_or(help);
    let quoted = quoted_parts(help).next().unwrap_or_default();
    if help.starts_with("mark the operators") {
        let marked = edit_rule(text, subject(fault)?, |body| {
            help.lines().skip(1).fold(body.to_owned(), |body, line| {
                let (_, items) = line.split_once("] ").unwrap();
                body.replacen(&format!("    | {items}\n"), &format!("{line}\n"), 1)
            })
        });
        Some(("operators", marked))
    } else if let Some((_, rule)) = help.split_once("by hand:\n    rule ") {
        let (name, body) = rule.split_once(" =")?;
        Some(("by hand", edit_rule(text, name, |_| body.trim_end_matches(';').to_owned())))
    } else if let Some(item) = quoted.strip_prefix("#[greedy] ") {
        // What follows the item may have the same text, and a later label.
        let start = fault.labels.iter().find_map(|label| {
            let mut starts =
                label.place.bytes.end.saturating_sub(item.len())..=label.place.bytes.start;
            starts.find(|&start| text[start..].starts_with(item))
        });
        let start = start.unwrap_or_else(|| panic!("{text}\n{fault:#?}"));
        let (before, after) = text.split_at(start);
        Some(("greedy item", format!("{before}#[greedy] {after}")))
    } else if help.starts_with("write `") {
        let (list, separator) = quoted.rsplit_once(" %% ")?;
        let item = &list[..list.len() - 1];
        let as_list = format!("{list} % {separator} {separator}?");
        let spelt_out = format!("{item} ({separator} {item})* {separator}?");
        let fixed = edit_rule(text, subject(fault)?, |body| {
            body.replacen(&as_list, quoted, 1).replacen(&spelt_out, quoted, 1)
        });
        Some(("trailing separator", fixed))
    } else if help.starts_with("add `#") {
        Some(("attributes", add_attributes(text, help.split_once(": ")?.0)))
    } else {
        None
    }
}

/// `advice` quotes some attributes, and then the rules that get them.
fn add_attributes(text: &str, advice: &str) -> String {
    let mut text = text.to_owned();
    let mut attributes = String::new();
    for quoted in quoted_parts(advice) {
        if quoted.starts_with("#![") {
            text.insert_str(0, quoted);
        } else if quoted.starts_with("#[") {
            attributes += quoted;
        } else {
            let head = text.find(&format!("rule {quoted} =")).unwrap();
            text.insert_str(text[..head].rfind('\n').unwrap() + 1, &attributes);
        }
    }
    text
}

fn edit_rule(text: &str, name: &str, edit: impl FnOnce(&str) -> String) -> String {
    let head = format!("rule {name} =");
    let (before, rest) = text.split_once(&head).unwrap();
    let (body, after) = rest.split_once(';').unwrap();
    format!("{before}{head}{};{after}", edit(body))
}

/// What identifies a fault after its rule is edited.
fn identity(fault: &FileDiagnostic) -> (Code, Option<&str>) {
    (fault.code, subject(fault))
}

/// The text after a fix's edits.
fn apply(text: &str, fix: &Fix<FileRange>) -> String {
    let (mut edited, mut copied) = (String::new(), 0);
    for edit in &fix.edits {
        edited.extend([&text[copied..edit.place.bytes.start], &edit.text]);
        copied = edit.place.bytes.end;
    }
    edited + &text[copied..]
}

fn check_fixes(text: &str, tally: &mut Tally) {
    let faults = GrammarFile::read(text).diagnostics();
    for (index, fault) in faults.iter().enumerate() {
        for fix in &fault.fixes {
            let Some((name, followed)) = follow(text, fault, &fix.message) else { continue };
            assert!(!fix.edits.is_empty(), "a tried fix has no edits:\n{text}\n{fault:#?}");
            for fixed in [followed, apply(text, fix)] {
                let _fix = Context(format!("{text}\n{fault:#?}\nafter the fix ({name}):\n{fixed}"));
                let mut others: Vec<_> = faults.iter().map(identity).collect();
                others.remove(index);
                // `#[lookahead]` turns the error of an ambiguous choice into a warning. Where it comes
                // second to `#[rewrite]`, a warning then points back to that.
                let is_meant = |it: &&FileDiagnostic| {
                    fix.message.contains("[lookahead]`")
                        && matches!(it.code, Code::Ambiguous | Code::NeedlessLookahead)
                };
                for left in
                    GrammarFile::read(&fixed).diagnostics().iter().filter(|it| !is_meant(it))
                {
                    let known = others.iter().position(|&other| other == identity(left));
                    others.remove(known.unwrap_or_else(|| panic!("the fix leaves {left:#?}")));
                }
            }
            for kind in FIXES {
                tally.count(kind, kind == name);
            }
        }
    }
}

#[test]
fn each_fix_removes_its_fault_and_adds_none() {
    let mut tally = Tally::default();
    for grammar in faulty_grammars() {
        let text = grammar.to_string();
        check_fixes(&text, &mut tally);
        // Chance seldom writes these two habits.
        for habit in ["r0 \"+\" r0", "\"[\" r0+ % \",\" \",\"? \"]\""] {
            let with_habit = edit_rule(&text, "r0", |body| format!("\n    | {habit}{body}"));
            check_fixes(&with_habit, &mut tally);
        }
    }
    tally.finish();
}

#[test]
fn factoring_by_hand_is_not_offered_where_it_only_moves_the_conflict() {
    for text in [
        r#"#![rewrite] pub rule r = "a" | "a" "a" "b" | () | "c" r r;"#,
        r#"pub rule r = "a" "b" | "a" "b" ("c" | r)+;"#,
    ] {
        let faults = GrammarFile::read(text).diagnostics();
        assert_eq!(faults.len(), 2);
        let mut helps = faults.iter().flat_map(|it| it.helps());
        assert!(helps.all(|it| !it.contains("by hand")), "{faults:#?}");
    }
}
