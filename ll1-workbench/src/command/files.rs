//! The subcommands that write a file. It is replaced whole, or not at all.

use std::fs;
use std::io::ErrorKind;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use ll1_build::internal::write_atomically;
use ll1_frontend::file::GrammarFile;

use super::Verdict;
use crate::args::{self, GrammarArgs};
use crate::source::Source;
use crate::subject::rust::RustFile;
use crate::subject::{Findings, Subject};
use crate::{output, report};

pub fn report(args: &args::Report) -> Result<Verdict> {
    let subject = Subject::read(&args.grammar)?;
    subject.analysis.ensure_printable()?;
    let page = report::page(&subject);
    write(args.output.as_deref(), &page, &args.grammar)
}

pub fn generate(args: &args::Generate) -> Result<Verdict> {
    let Some(parser) = parser_source(&args.grammar)? else { return Ok(Verdict::Failure) };
    let Some(path) = args.output.as_deref().filter(|_| args.check) else {
        return write(args.output.as_deref(), &parser, &args.grammar);
    };
    let fault = match fs::read(path) {
        // Git may have given the committed file other line ends.
        Ok(old) if String::from_utf8_lossy(&old).replace("\r\n", "\n") == parser => {
            return Ok(Verdict::Success);
        }
        Ok(_) => "is stale",
        Err(error) if error.kind() == ErrorKind::NotFound => "does not exist",
        Err(error) => return Err(error).context(format!("cannot read {}", path.display())),
    };
    output::error(format_args!("{} {fault}; run this again without `--check`", path.display()));
    Ok(Verdict::Failure)
}

/// Tells the user of the grammar's diagnostics, and gives the source if none is an error.
fn parser_source(args: &GrammarArgs) -> Result<Option<String>> {
    let (source, file) = if args.is_rust() {
        ensure!(args.start.is_none(), "`--start` does not apply: each `pub` rule gets a function");
        let RustFile { source, file } = RustFile::read(args)?;
        (source, file)
    } else {
        let subject = Subject::read(args)?;
        let findings = subject.findings();
        if findings.error_count() > 0 {
            findings.tell();
            return Ok(None);
        }
        let name = format!("{} (converted)", subject.source.name);
        let text = subject.in_rust_notation();
        let file = GrammarFile::read(&text);
        (Source { name, text }, file)
    };
    // The folder is left out, so that `--check` gives one answer wherever it is run from.
    let name = args.file.file_name().unwrap_or_default().to_string_lossy();
    let (parser, diagnostics) = match ll1_backend::file::generate(&file, &name) {
        Ok(parser) => (Some(parser), file.diagnostics()),
        Err(diagnostics) => (None, diagnostics),
    };
    Findings { source: &source, diagnostics }.tell();
    Ok(parser)
}

fn write(path: Option<&Path>, text: &str, grammar: &GrammarArgs) -> Result<Verdict> {
    match path.filter(|&path| path != Path::new("-")) {
        Some(path) => {
            let both = path.canonicalize().ok().zip(grammar.file.canonicalize().ok());
            ensure!(both.is_none_or(|(a, b)| a != b), "{} is the grammar itself", path.display());
            write_atomically(path, text.as_bytes())
                .with_context(|| format!("cannot write {}", path.display()))?;
        }
        None => output::print(text)?,
    }
    Ok(Verdict::Success)
}
