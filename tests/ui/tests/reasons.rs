//! A conflict gives its true reason, and ranks its fixes.

use ll1_frontend::FileDiagnostic;
use ll1_frontend::file::GrammarFile;

#[track_caller]
fn only_error(rules: &str) -> FileDiagnostic {
    let grammar = format!(r#"{rules} skip r"\s+"; token ID = r"[a-z]+";"#);
    let mut errors = GrammarFile::read(&grammar).diagnostics();
    assert_eq!(errors.len(), 1, "{errors:#?}");
    errors.remove(0)
}

#[track_caller]
fn assert_helps(error: &FileDiagnostic, parts: &[&str]) {
    let helps = error.helps();
    assert_eq!(helps.len(), parts.len(), "{helps:#?}");
    assert!(helps.iter().zip(parts).all(|(help, part)| help.contains(part)), "{helps:#?}");
}

#[test]
fn greed_that_loses_input_comes_last_and_shows_that_input() {
    let call = r#"#![rewrite]
        pub rule call = designator ("(" ID* % "," ")")?;
        rule designator = ID ("(" ID ")")*;"#;
    assert_helps(&only_error(call), &["`#[lookahead]`", "`ID ( )` is then refused"]);

    let generics =
        r#"#![rewrite] pub rule e = #[nonassoc(1)] e ("<" | ">") e | ID | ID "<" ID ">" "(" ")";"#;
    assert_helps(&only_error(generics), &["`#[lookahead]`", "`ID < ID` is then refused"]);
}

#[test]
fn a_fix_that_keeps_the_language_and_one_token_comes_first() {
    let error = only_error(r#"pub rule s = ID "=" ID | ID "(" ")";"#);
    assert_helps(&error, &["`#[rewrite]`", "by hand", "`#[lookahead]`"]);
}

#[test]
fn the_dangling_else_is_called_ambiguous() {
    for rules in [r#""if" ID s ("else" s)? | ID"#, r#""if" ID s | "if" ID s "else" s | ID"#] {
        let error = only_error(&format!("#![rewrite] pub rule s = {rules};"));
        let notes = error.notes.join("\n");
        assert!(notes.contains("ambiguous, since `if ID if ID ID else ID` has two"), "{notes}");
        assert!(!notes.contains("depth of nesting"), "{notes}");
        assert_helps(&error, &["#[greedy]", "`#[lookahead]`"]);
    }
}

#[test]
fn a_rule_is_not_blamed_for_the_conflict_of_one_that_it_uses() {
    for e in [
        r#"rule e = a | b | ID; rule a = "(" a ")" | "x"; rule b = "(" b ")" | "y";"#,
        r#"rule e = ID "(" e ")" | ID "(" ID ")" | ID;"#,
    ] {
        let error = only_error(&format!(r#"#![rewrite] pub rule stmt = ID ":" stmt | e ";"; {e}"#));
        assert!(error.message.starts_with("rule `e` "), "{}", error.message);
    }
}

#[test]
fn ambiguous_choices_do_not_hide_each_other() {
    let file = GrammarFile::read(r#"#![rewrite] pub rule r = "w" "c" | r r+ | "w" "c" "w" r;"#);
    assert!(file.diagnostics().iter().any(|it| it.message.contains("conflict")));
}

#[test]
fn operators_do_not_change_the_usual_fixes() {
    let list = only_error(r#"pub rule e = #[left(1)] e "+" e | "[" e ("," e)* ","? "]" | ID;"#);
    assert!(list.helps()[0].contains(r#"`e+ %% ","`"#), "{list:#?}");

    let dangling = only_error(
        r#"#![rewrite]
        pub rule s = "if" e "then" s ("else" s)? | e ";";
        rule e = #[left(1)] e "+" e | ID;"#,
    );
    assert_helps(&dangling, &[r#"`#[greedy] ("else" s)?`"#, "`#[lookahead]`"]);
    assert!(!dangling.notes.join("\n").contains("an operand takes"));
}

#[test]
fn an_option_around_a_condition_is_not_simply_removed() {
    let error = only_error(r#"pub rule s = "for" end? "{" ID; rule end = ";" | #[new_line] ();"#);
    assert_helps(&error, &["`(x | ())`"]);
}
