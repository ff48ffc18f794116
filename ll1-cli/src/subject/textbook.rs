//! A subject in the textbook notation.

use anyhow::{Context, Result};
use ll1_codegen::{Code, Diagnostic, PlainPlace};
use ll1_core::textbook::{self, Options, Reading};
use ll1_core::{Grammar, Sets, Table, TerminalId};

use super::{Origin, Subject};
use crate::analysis::Analysis;
use crate::args::GrammarArgs;
use crate::source::Source;
use crate::{notice, output};

/// Only a grammar with no more productions than this is rewritten on trial, to offer that as a fix.
const MOST_REWRITTEN_ON_TRIAL: usize = 2000;

pub(super) fn read(args: &GrammarArgs) -> Result<Subject> {
    let Source { mut name, text } = Source::read(&args.file, args.encoding)?;
    // Diagnostics count lines by line feeds alone.
    let mut text = text.replace("\r\n", "\n").replace('\r', "\n");
    let mut reading = textbook::read(&text, &args.textbook_options()).context(name.clone())?;
    let notices: Vec<_> = reading.notices.iter().map(notice::describe).collect();
    for notice in &notices {
        output::note(format_args!("{name}: {notice}"));
    }
    if args.rewrite {
        // Diagnostics need a text to point into, so the rewritten grammar is read from its own.
        text = textbook::write(&textbook::rewrite(&reading.grammar).context(name.clone())?);
        name += " (rewritten)";
        let mut options = Options::default();
        options.end_marker = Some(reading.grammar.name(TerminalId::END).to_owned());
        reading = textbook::read(&text, &options).context(name.clone())?;
    }
    let analysis = Analysis::new(reading.grammar.clone());
    Ok(Subject {
        source: Source { name, text },
        analysis,
        origin: Origin::Textbook(reading.into()),
        notices,
    })
}

pub(super) fn diagnostics(analysis: &Analysis, reading: &Reading) -> Vec<Diagnostic> {
    let grammar = &analysis.grammar;
    let span = |place| match place {
        PlainPlace::Nonterminal(id) => reading.left_span(grammar.productions_of(id)[0]),
        PlainPlace::Production(id) | PlainPlace::Symbol(id, _) => reading.right_span(id),
    };
    let mends_all = !analysis.is_ll1() && is_ll1_when_rewritten(grammar);
    let with_help = |diagnostic: Diagnostic<PlainPlace>| {
        let mut diagnostic = diagnostic.map(span);
        diagnostic.helps.extend(help(diagnostic.code, mends_all).map(str::to_owned));
        diagnostic
    };
    ll1_codegen::diagnose(grammar).into_iter().map(with_help).collect()
}

fn is_ll1_when_rewritten(grammar: &Grammar) -> bool {
    grammar.productions().len() <= MOST_REWRITTEN_ON_TRIAL
        && textbook::rewrite(grammar)
            .is_ok_and(|it| Table::new(&it, &Sets::new(&it)).conflicts().is_empty())
}

fn help(code: Code, rewrite_mends_all: bool) -> Option<&'static str> {
    Some(match code {
        Code::LeftRecursion | Code::FirstFirst | Code::FirstFollow | Code::EmptyEmpty
            if rewrite_mends_all =>
        {
            "`ll1 rewrite` gives an LL(1) grammar for the same language"
        }
        Code::LeftRecursion => {
            "`ll1 rewrite` removes left recursion, though other conflicts may remain"
        }
        Code::FirstFirst => {
            "expand the nonterminals that these start with, and factor out what they share"
        }
        Code::FirstFollow => {
            "if both readings fit one input, as with a dangling `else`, the grammar is ambiguous; \
             otherwise move what follows into this rule's alternatives, and factor them"
        }
        Code::EmptyEmpty => "leave just one alternative that can be empty",
        Code::EndlessRule => "add an alternative that does not lead back to the rule",
        _ => return None,
    })
}
