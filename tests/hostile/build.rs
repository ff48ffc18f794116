//! Writes the grammars that are too long to write by hand, and generates their parsers.

use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let dir = PathBuf::from(env::var_os("OUT_DIR").ok_or("cargo sets OUT_DIR")?);
    let choice = |alternative: fn(usize) -> String| (0..300).map(alternative).collect::<String>();
    let grammars = [
        ("alike.ll1", choice(|n| format!("| \"k{n}\" \")\""))),
        // Each keyword leads to a place of its own, and only the last one mends `()`.
        ("unalike.ll1", choice(|n| format!("| \"k{n}\" \"v{n}\" \")\"")) + "| \"last\" \")\""),
    ];
    let mut builder = ll1_build::Builder::new();
    for (name, inside) in grammars {
        let text = format!(
            "#![tree] skip \" \"; pub rule file = (\"(\" inside \";\")*; rule inside = {inside};"
        );
        // Writing it again would make cargo run this script on every build.
        if fs::read_to_string(dir.join(name)).ok().as_ref() != Some(&text) {
            fs::write(dir.join(name), text)?;
        }
        builder = builder.file(dir.join(name));
    }
    builder.run()?;
    Ok(())
}
