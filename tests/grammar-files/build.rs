//! Generates a grammar as it is, and as an editor on Windows might save it. The copy is made here,
//! since Git may change the line ends of a committed one.

use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = fs::read_to_string("src/braces.ll1")?;
    let windows = format!("\u{FEFF}{}", Vec::from_iter(text.lines()).join("\r\n"));
    let copy = Path::new(&env::var("OUT_DIR")?).join("braces_crlf.ll1");
    fs::write(&copy, windows)?;
    // Cargo watches the copy, and would take a fresh one as a reason to run this again.
    let written = fs::metadata("src/braces.ll1")?.modified()?;
    fs::File::options().write(true).open(&copy)?.set_modified(written)?;
    ll1_build::Builder::new().dir("src").file(copy).run()?;
    Ok(())
}
