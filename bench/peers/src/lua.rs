//! Lua 5.4 with `full_moon`. Its tree keeps comments and blanks, and it offers no way to drop them.

use full_moon::ast::Ast;
use full_moon::{Error, LuaVersion};

/// Parses a chunk.
pub fn parse(text: &str) -> Result<Ast, Vec<Error>> {
    full_moon::parse_fallible(text, LuaVersion::lua54()).into_result()
}

/// Counts the statements of the outermost block, a final `return` included.
pub fn statements(ast: &Ast) -> usize {
    let block = ast.nodes();
    block.stmts().count() + usize::from(block.last_stmt().is_some())
}
