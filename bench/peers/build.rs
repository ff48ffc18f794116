//! Generates the LALRPOP and lelwel parsers.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let out_dir = PathBuf::from(env::var("OUT_DIR")?);
    lalrpop::Configuration::new()
        .emit_rerun_directives(true)
        .use_cargo_dir_conventions()
        .process()?;
    // Only an attribute in a grammar chooses LALRPOP's other back end, so each gets a copy with it.
    for language in ["expr", "json"] {
        let grammar = fs::read_to_string(format!("src/{language}/grammar.lalrpop"))?;
        let (imports, rules) = grammar.split_once("\ngrammar").ok_or("no `grammar` line")?;
        let copy = out_dir.join(language).join("ascent.lalrpop");
        fs::write(&copy, format!("{imports}\n#[recursive_ascent]\ngrammar{rules}"))?;
        lalrpop::Configuration::new().process_file(copy)?;
    }
    lelwel::build("src/tree/lelwel/json.llw");
    Ok(())
}
