//! Builds trees with nothing compiled, as `ll1 parse` does. Only this file knows the runtime's
//! hidden tables, which last for ever and so are leaked.

use ll1::__private::v1::{Automaton, Contexts, Entry, Kinds, Program, Table, parse_interpreted};
use ll1_codegen::file::{GrammarFile, TreeTables};

/// An interpreted tree, whose nodes and tokens have no kinds.
pub type Tree<'input> = ll1::tree::Tree<'input, (), ()>;

/// The tree function of a sound grammar, which takes the index of an entry rule. The grammar must
/// have no `#[until]`, `#[nested]` or `#[scan]`.
pub fn interpreter(text: &str) -> impl Fn(usize, &str) -> Tree<'_> + use<> {
    let tables = GrammarFile::read(text).tree_tables();
    let TreeTables { parser, lexer, entries, nodes, tokens } =
        tables.unwrap_or_else(|faults| panic!("{text}\n{faults:#?}"));
    let lexer = lexer.expect("the grammar has a lexer");
    let table = leak(Table {
        names: Vec::from_iter(parser.names.into_iter().map(|name| &*name.leak())).leak(),
        steps: parser.steps.leak(),
        rows: parser.rows.leak(),
        choices: parser.choices.leak(),
        max_depth: parser.max_depth,
    });
    let program = leak(Program {
        first_listed: parser.first_listed,
        offsets: parser.offsets.leak(),
        operations: parser.operations.leak(),
        forks: parser.forks.leak(),
    });
    let kinds = leak(Kinds {
        rules: Vec::from_iter(nodes.into_iter().map(|name| ((), &*name.leak()))).leak(),
        tokens: vec![(); tokens.len()].leak(),
        invalid: lexer.invalid,
    });
    let automaton = leak(Automaton {
        ascii: leak(lexer.ascii),
        stretches: lexer.stretches.leak(),
        classes: lexer.classes,
        transitions: lexer.transitions.leak(),
        winners: lexer.winners.leak(),
        extensions: &[],
        invalid: lexer.invalid,
        contexts: lexer.contexts.map(|contexts| Contexts {
            words: contexts.words,
            ordinary: contexts.ordinary.leak(),
            verbatim: contexts.verbatim.leak(),
            reachable: contexts.reachable.leak(),
            offsets: contexts.offsets.leak(),
            matches: contexts.matches.leak(),
        }),
    });
    let (expectations, escapes) = (&*parser.expectations.leak(), &*parser.escapes.leak());
    move |index, input| {
        let (start, rule) = (parser.starts[index], &entries[index]);
        let (root, flattened) = (rule.root, rule.flattened);
        let entry = Entry { table, program, expectations, escapes, start, root, flattened };
        parse_interpreted(&entry, kinds, automaton, input)
    }
}

fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}
