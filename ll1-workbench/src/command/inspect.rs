//! The subcommands that look at a grammar alone.

use anyhow::{Result, ensure};
use ll1_core::textbook;
use ll1_frontend::Code;

use super::{Verdict, print};
use crate::analysis::Analysis;
use crate::args::{self, Format, Output, OutputFormat};
use crate::document::Labels;
use crate::subject::rust::{RustFile, with_bare_literals};
use crate::subject::{Findings, Origin, Subject};
use crate::{output, view};

pub fn check(args: &args::Check) -> Result<Verdict> {
    if !args.grammar.is_rust() {
        let subject = Subject::read(&args.grammar)?;
        return give_verdict(&args.output, &subject, &subject.findings());
    }
    let file = RustFile::read(&args.grammar)?;
    // Some faults show only when the parser is built, so it is built and thrown away.
    let diagnostics = ll1_backend::file::check(&file.file);
    if !file.has_grammar() {
        return check_faulty(&args.output, &Findings { source: &file.source, diagnostics });
    }
    let subject = file.into_subject(&args.grammar)?;
    give_verdict(&args.output, &subject, &Findings { source: &subject.source, diagnostics })
}

fn give_verdict(output: &Output, subject: &Subject, findings: &Findings<'_>) -> Result<Verdict> {
    let analysis = &subject.analysis;
    let verdict = view::check::verdict(analysis, findings);
    let document = || {
        let doubt = analysis.caveat.as_ref().map(|caveat| caveat.line);
        view::check::document(findings, verdict.clone(), doubt, output.format)
    };
    print(output, &analysis.labels, &subject.notes, document, |json| {
        json.verdict(analysis, &verdict)?;
        json.grammar(analysis)?;
        json.sets(analysis)?;
        json.table(analysis)?;
        json.diagnostics(findings)
    })?;
    Ok(Verdict::success_if(analysis.is_ll1() && findings.error_count() == 0))
}

/// Checks a `.ll1` file whose errors leave no grammar to analyse.
fn check_faulty(output: &Output, findings: &Findings<'_>) -> Result<Verdict> {
    let verdict = format!("The grammar has {}.", view::counted(findings.error_count(), "error"));
    let document = || view::check::document(findings, verdict.into(), None, output.format);
    print(output, &Labels::default(), &[], document, |json| {
        json.field("ll1", false)?;
        json.diagnostics(findings)
    })?;
    let is_readable = findings.diagnostics.iter().all(|it| it.code != Code::Syntax);
    ensure!(is_readable, "{} cannot be read as a grammar", findings.source.name);
    Ok(Verdict::Failure)
}

pub fn show(args: &args::Show) -> Result<Verdict> {
    print_grammar(&Subject::read(&args.grammar)?, args)
}

pub fn sets(args: &args::Sets) -> Result<Verdict> {
    let subject = Subject::read(&args.grammar)?;
    let analysis = &subject.analysis;
    if args.output.format != OutputFormat::Json {
        analysis.ensure_printable()?;
    }
    let entries = args.explain.then(|| view::explain::entries(analysis)).transpose()?;
    let document = || {
        let reasons = entries.as_ref().map(|it| view::explain::document(analysis, it));
        match args.output.format {
            OutputFormat::Csv => {
                reasons.map_or_else(|| view::sets::spreadsheet(analysis), |it| vec![it])
            }
            _ => view::sets::document(analysis).into_iter().chain(reasons).collect(),
        }
    };
    print(&args.output, &analysis.labels, &subject.notes, document, |json| {
        json.grammar(analysis)?;
        json.sets(analysis)?;
        json.predict(analysis)?;
        entries.iter().try_for_each(|it| json.reasons(analysis, it))
    })?;
    Ok(Verdict::Success)
}

pub fn table(args: &args::Table) -> Result<Verdict> {
    let subject = Subject::read(&args.grammar)?;
    let analysis = &subject.analysis;
    if args.output.format != OutputFormat::Json {
        analysis.ensure_printable()?;
    }
    let document = || match args.output.format {
        OutputFormat::Csv => view::table::spreadsheet(analysis),
        _ => view::table::document(analysis),
    };
    print(&args.output, &analysis.labels, &subject.notes, document, |json| {
        json.verdict(analysis, &analysis.verdict())?;
        json.grammar(analysis)?;
        json.table(analysis)
    })?;
    Ok(Verdict::Success)
}

pub fn rewrite(mut args: args::Rewrite) -> Result<Verdict> {
    // The Rust notation has a rewrite of its own, which only that notation can show.
    args.grammar.rewrite = !args.grammar.is_rust() || args.format == Format::Ll1;
    let mut subject = Subject::read(&args.grammar)?;
    if let Origin::Rust(file) = &subject.origin
        && !args.grammar.rewrite
    {
        let plain = with_bare_literals(&subject.analysis.grammar, file)?;
        // Writing renames the helpers, and all that is printed should use the new names.
        let text = textbook::write(&textbook::rewrite(&plain)?);
        subject.analysis = Analysis::new(textbook::read(&text, &Default::default())?.grammar);
        output::note(
            "this is the plain grammar, without patterns, actions or the choices that `#[greedy]` \
             and operator levels settle; `--format ll1` keeps them",
        );
    }
    let analysis = &subject.analysis;
    if args.format == Format::Output(OutputFormat::Text) {
        output::print(&textbook::write(&analysis.grammar))?;
    } else {
        print_grammar(&subject, &args)?;
    }
    if !analysis.is_ll1() {
        output::note(format_args!(
            "conflicts remain. {}",
            analysis.labels.text(analysis.verdict().atoms())
        ));
    } else if analysis.caveat.is_some() {
        output::note(analysis.labels.text(analysis.verdict().atoms()));
    }
    Ok(Verdict::Success)
}

fn print_grammar(subject: &Subject, args: &args::Show) -> Result<Verdict> {
    let analysis = &subject.analysis;
    match args.format {
        Format::Ll1 => output::print(&subject.in_rust_notation())?,
        Format::Output(format) => print(
            &Output { format, latex: args.latex },
            &analysis.labels,
            &subject.notes,
            || view::grammar::document(analysis),
            |json| json.grammar(analysis),
        )?,
    }
    Ok(Verdict::Success)
}
