//! Builds trees with nothing compiled, on the code that `ll1 parse` runs.

#[path = "../../../../ll1-workbench/src/interpreter/loaded.rs"]
mod loaded;

use ll1_frontend::file::GrammarFile;
pub use loaded::Tree;

/// The tree function of a sound grammar, which takes the index of an entry rule.
pub fn interpreter(text: &str) -> impl Fn(usize, &str) -> Tree<'_> + use<> {
    let tables = ll1_backend::file::tree_tables(&GrammarFile::read(text));
    let tables = tables.unwrap_or_else(|faults| panic!("{text}\n{faults:#?}"));
    let parser = loaded::Parser::load(tables).expect("the grammar has a lexer");
    move |entry, input| parser.parse(entry, input)
}
