//! The edits of a fix turn the text into the one that its sentence describes.

use ll1_frontend::file::GrammarFile;

/// The text after the edits of its first diagnostic's fix, where `choice` counts the fixes from 0.
/// It is `None` if that fix has no edits.
fn fixed(text: &str, choice: usize) -> Option<String> {
    let diagnostics = GrammarFile::read(text).diagnostics();
    let edits = &diagnostics[0].fixes[choice].edits;
    let mut text = text.to_owned();
    for edit in edits.iter().rev() {
        text.replace_range(edit.place.bytes.clone(), &edit.text);
    }
    (!edits.is_empty()).then_some(text)
}

/// Each `«old→new»` in the grammar is what the fix changes. The result must have no diagnostics.
#[track_caller]
fn check_choice(marked: &str, choice: usize) {
    let side = |index: usize| -> String {
        let parts = marked.split(['«', '»']);
        parts.map(|part| part.split('→').nth(index).unwrap_or(part)).collect()
    };
    assert_eq!(fixed(&side(0), choice), Some(side(1)));
    assert_eq!(GrammarFile::read(&side(1)).diagnostics(), []);
}

#[track_caller]
fn check(marked: &str) {
    check_choice(marked, 0);
}

#[test]
fn a_misspelt_name() {
    check(r#"pub rule a = "é" v:«vaule→value»?; rule value = "x";"#);
    check(r#"pub rule a = «lsit→list»<"lsit">; rule list<T> = T*;"#);
    check(r#"pub rule a = list<"x">; rule list<Item> = «Itme→Item»*;"#);
    check(r#"#[«rewrit→rewrite»] pub rule a = "x";"#);
    check(r#"#![allow(unused, «split_wrod→split_word»)] pub rule a = "x";"#);
    check(r#"pub rule a = B; «tokne→token» B = "x";"#);
    check(r#"pub rule a = B; token B = r"DIGT(?&«DIGT→DIGIT»)"; fragment DIGIT = r"[0-9]";"#);
}

#[test]
fn a_slip_of_notation() {
    check("pub rule a = b«→;» // why\nrule b = \"x\";");
    check(r#"pub rule a «::=→=» "x";"#);
    check(r#"pub rule a«:→ ->» u8 = "x" => { 0 };"#);
    check(r#"pub rule a«()→» = "x";"#);
    check(r#"pub rule a = b; «→rule »b = "x";"#);
    check(r#"pub rule a = B; «→token »B = r"x";"#);
    check(r#"pub rule a = b«~→ »b; rule b = "x";"#);
    check(r#"pub rule «→r#»type = "x";"#);
    check(r#"pub rule a = "x" | «epsilon→()»;"#);
    check("/// Doc.\n«→pub »rule a = \"x\";");
    check(r#"pub rule e = «#[left(2)]→#[prefix(2)]» "-" e | "x";"#);
}

#[test]
fn a_tried_fix() {
    check("  /// Doc.\n  «→#[rewrite]\n  »pub rule a = \"x\" | \"x\" \"y\";");
    check(r#"skip " "; «→#[rewrite] »pub rule a = "x" | "x" "y";"#);
    check(r#"pub rule a = "(" a «→#[greedy] »b:@(")" a)? => {} | ".";"#);
    check(r#"pub rule e = «→#[left(1)] »e "+" e | «→#[prefix(2)] »"-" e | "1";"#);
    check(r#"pub rule a = list<"1">; rule list<T> = T« ("," T)* ","?→+ %% ","»;"#);
    check_choice(r#"pub rule a = «a "," "1" | "1"→"1" ("," "1")*»;"#, 1);
}

#[test]
fn a_warning_is_silenced() {
    let text = "pub rule a = b;\n«→#[allow(starved)]\n»rule b = #[greedy] \",\"* \",\";";
    check_choice(text, 1);
}

#[test]
fn no_edit_loses_a_comment_or_an_action() {
    assert_eq!(fixed("pub rule a = \"x\" /* why */ | \"x\" \"y\";", 1), None);
    assert_eq!(fixed("pub rule a = \"x\" => { f() } | \"x\" \"y\";", 1), None);
    assert_eq!(fixed(r#"pub rule a = "x"+ % "," last:","? => { f(last) };"#, 0), None);
}
