//! Compiles a checked grammar.

use ll1_frontend::definition::Definition;
use ll1_frontend::lower::{Lowered, Purpose, Types, lower};
use ll1_frontend::tree_kinds::{NodeKinds, TokenKinds};
use ll1_frontend::{CheckedGrammar, Code, Diagnostic};

use crate::tables::{LexerTables, PARSER_LIMITS, Parser, ParserTables, Target, build_parser};

/// A user's nested value overflows a 2 MiB thread in its own `Drop` at about 14,000 levels in a
/// debug build. A tree is flat, and needs no limit.
const DEFAULT_MAX_DEPTH: u32 = 2_500;

/// The parser that runs actions.
pub(crate) struct ValueParser {
    pub(crate) types: Types,
    pub(crate) lowered: Lowered,
    pub(crate) parser: Parser,
}

/// All that the runtime needs to build trees, whether or not the grammar has `#![tree]`.
#[derive(Clone, Debug)]
pub struct TreeTables {
    /// The parser. Its `starts` are in the order of `entries`.
    pub parser: ParserTables,
    /// The lexer, unless the tokens come from the user's own.
    pub lexer: Option<LexerTables>,
    /// The entry rules.
    pub entries: Vec<EntryRule>,
    /// The name of each kind of node, as written. The first is the error node.
    pub nodes: Vec<String>,
    /// The variant of the generated `Token` enum for each kind from 1 on.
    pub tokens: Vec<String>,
}

/// An entry rule of [`TreeTables`].
#[derive(Clone, Debug)]
pub struct EntryRule {
    /// Its name.
    pub name: String,
    /// The kind of its nodes.
    pub root: u16,
    /// Whether it has `#[flatten]`.
    pub flattened: bool,
}

pub(crate) fn value_parser(checked: &CheckedGrammar) -> Result<ValueParser, Box<Diagnostic>> {
    let CheckedGrammar { syntax, definition, .. } = checked;
    let mut types = Types::new(syntax, definition)?;
    let lowered = lower(syntax, definition, Purpose::Values(&mut types));
    let max_depth = syntax.options.max_depth.unwrap_or(DEFAULT_MAX_DEPTH);
    let parser = build_parser(definition, &lowered, Target::Values, max_depth);
    Ok(ValueParser { types, lowered, parser: parser.ok_or_else(|| too_large(checked))? })
}

pub(crate) fn tree_parser(
    checked: &CheckedGrammar,
    nodes: &NodeKinds,
) -> Result<Parser, Box<Diagnostic>> {
    let CheckedGrammar { syntax, definition, .. } = checked;
    let lowered = lower(syntax, definition, Purpose::Tree(nodes));
    let max_depth = syntax.options.max_depth.unwrap_or(u32::MAX);
    build_parser(definition, &lowered, Target::Tree, max_depth).ok_or_else(|| too_large(checked))
}

/// The tables for trees, of a grammar that has no errors.
///
/// # Errors
///
/// Fails if the tables would pass a limit.
pub fn compile_for_trees(checked: &CheckedGrammar) -> Result<TreeTables, Box<Diagnostic>> {
    let CheckedGrammar { syntax, definition, .. } = checked;
    // Without `#![tree]` there are no enums, and names may share a variant.
    let mut clashes = Vec::new();
    let nodes = NodeKinds::new(syntax, &mut clashes);
    let tokens = TokenKinds::new(definition, &mut clashes);
    let entries =
        definition.entries.iter().map(|&id| &definition.rules[id]).map(|rule| EntryRule {
            name: rule.name.clone(),
            root: nodes.of_rule(syntax, rule).index() as u16,
            flattened: syntax.rules[rule.declaration].attributes.flatten,
        });
    Ok(TreeTables {
        parser: tree_parser(checked, &nodes)?.tables,
        lexer: checked.lexer.as_ref().map(|lexer| LexerTables::new(definition, lexer)),
        entries: entries.collect(),
        nodes: nodes.variants.iter().map(|it| it.written.clone()).collect(),
        tokens: tokens.of_kind,
    })
}

fn too_large(checked: &CheckedGrammar) -> Box<Diagnostic> {
    let Definition { entries, rules, .. } = &checked.definition;
    let sizes: Vec<_> = rules.iter().map(|rule| (rule.size(), rule.loc)).collect();
    let total: usize = sizes.iter().map(|it| it.0).sum();
    // A rule that makes up much of the grammar is the likely cause.
    let largest = sizes.iter().max().filter(|it| 3 * it.0 > total).map(|it| it.1);
    let loc = largest.or(entries.first().map(|&entry| rules[entry].loc)).unwrap_or(checked.whole);
    let diagnostic = Diagnostic::new(Code::Limit, loc, "the grammar is too large for one parser");
    diagnostic.note(PARSER_LIMITS).into()
}
