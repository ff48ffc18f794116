//! The manual's page on conflicts shows the messages that its grammars really get.

use std::fs;

const PAGE: &str = "../../docs/conflicts.md";

#[test]
fn each_message_is_that_of_the_grammar_above_it() {
    let (page, dir) = (fs::read_to_string(PAGE).unwrap(), tempfile::tempdir().unwrap());
    let file = dir.path().join("grammar.ll1");
    let mut sections = page.split("```ll1\n");
    let mut current = sections.next().unwrap().to_owned();
    for section in sections {
        let (grammar, rest) = section.split_once("```\n\n```text\n").unwrap();
        fs::write(&file, grammar).unwrap();
        let error = ll1_build::Builder::new().file(&file).out_dir(dir.path()).run().unwrap_err();
        let message =
            error.to_string().replace(&dir.path().to_string_lossy().replace('\\', "/"), "src");
        let first = message.split("\n\n").next().unwrap();
        current += &format!(
            "```ll1\n{grammar}```\n\n```text\n{first}\n```{}",
            rest.split_once("\n```").unwrap().1
        );
    }
    if std::env::var_os("TRYBUILD").is_some_and(|it| it == "overwrite") {
        fs::write(PAGE, &current).unwrap();
    }
    assert!(current.matches("error: ").count() >= 7);
    assert_eq!(fs::read_to_string(PAGE).unwrap(), current);
}
