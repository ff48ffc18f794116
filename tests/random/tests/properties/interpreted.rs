//! Runs a grammar's tables as the `ll1` command does, with nothing compiled.

pub use ll1::__private::InterpretedTree as Tree;
use ll1::__private::Interpreter;
use ll1_frontend::file::GrammarFile;
use ll1_random::Outline;

/// The interpreter of a grammar that has no errors.
pub fn interpreter(text: &str) -> Interpreter {
    let tables = ll1_backend::file::tree_tables(&GrammarFile::read(text));
    let tables = tables.unwrap_or_else(|diagnostics| panic!("{text}\n{diagnostics:#?}"));
    Interpreter::new(tables).expect("the grammar has a lexer")
}

/// The outline of an interpreted tree, whose names only its interpreter knows.
pub fn outline(interpreter: &Interpreter, tree: Tree<'_>) -> Outline {
    let names = |error| interpreter.expected(error).into_iter().map(str::to_owned).collect();
    let expected = tree.errors().iter().map(names).collect();
    let sexp = interpreter.sexp(&tree).to_string();
    Outline { sexp, expected, ..tree.into() }
}
