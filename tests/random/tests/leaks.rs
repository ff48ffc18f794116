//! Interpreting a grammar leaks nothing, so a long-lived program can run any number of them.
//!
//! The allocator counts for the whole process, so this file has only one test.

use std::alloc::System;

use cap::Cap;
use ll1::__private::{Interpreter, lex};
use ll1_frontend::file::GrammarFile;

#[global_allocator]
static ALLOCATOR: Cap<System> = Cap::new(System, usize::MAX);

/// It fills every table: a fork, a named rule, a contextual token and a nested skip.
const GRAMMAR: &str = r#"
    #![rewrite]
    skip " ";
    #[nested("*/")] skip "/*";
    token NAME = r"[a-z]+";
    #[contextual] token GET = "get";
    pub rule list = "[" (GET "!" | pair | item)* % "," "]";
    rule pair = NAME ":" item;
    #[name("an item")] rule item = NAME | list;
"#;

#[test]
fn an_interpreter_frees_all_that_it_allocates() {
    let grammar = ll1_backend::file::tree_tables(&GrammarFile::read(GRAMMAR)).unwrap();
    let before = ALLOCATOR.allocated();
    for (input, errors) in [("[get!, a: /* /* */ */ [b]]", 0), ("[a: , b] /*", 2)] {
        let interpreter = Interpreter::new(grammar.clone()).unwrap();
        lex(&interpreter.lexer, input, drop);
        let tree = interpreter.parse(0, input);
        assert!(tree.errors().iter().all(|error| !interpreter.expected(error).is_empty()));
        // A tree and its errors outlive the tables that made them.
        drop(interpreter);
        assert_eq!(tree.errors().len(), errors, "{:?}", tree.errors());
    }
    assert_eq!(ALLOCATOR.allocated(), before);
}
