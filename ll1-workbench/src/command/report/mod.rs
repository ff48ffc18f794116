//! The subcommand `report`: one HTML page about a grammar, with no scripts and no other files.
//!
//! A `.ll1` file gives two grammars. The diagrams and the sets show the rules as they are
//! [`written`], and the table is that of the plain grammar which the parser runs.

mod diagram;
mod written;

use std::collections::{BTreeSet, HashMap, HashSet};

use anyhow::Result;
use ll1_core::internal::IdVec;
use ll1_core::{NonterminalId, Symbol};
use ll1_frontend::file::render::Style;

use super::{check, sets, table};
use crate::analysis::Analysis;
use crate::document::html::{Writer, anchor, escape};
use crate::document::{Atom, Block, Phrase};
use crate::format::Format;
use crate::load::{LoadedGrammar, ReaderOutput};

const ABOUT_THE_PARSER: &str = "The parser runs these plain rules. Each group, option, repeat and \
    level of operators is a rule of its own here, and any rewriting is done.";

impl LoadedGrammar {
    /// One HTML page with the diagnostics, railroad diagrams, the sets and the table.
    pub fn report(&self) -> Result<String> {
        self.analysis.ensure_printable(Format::Text)?;
        Ok(page(self))
    }
}

fn page(grammar @ LoadedGrammar { text, analysis, notes, .. }: &LoadedGrammar) -> String {
    let diagnostics = &grammar.diagnostics();
    let written = match &grammar.reader_output {
        ReaderOutput::Rust(file) => written::analysis(file, &analysis.grammar),
        ReaderOutput::Textbook(_) => None,
    };
    let html = writer(analysis, written.as_ref().unwrap_or(analysis));

    let mut remarks: Vec<_> =
        notes.iter().map(|it| Block::Paragraph(format!("Note: {it}").into())).collect();
    remarks.extend(diagnostics.rendered(Style::Plain).map(Block::Verbatim));
    let sets = html.blocks(&sets::document(analysis));
    let table = html.blocks(&table::document(analysis));
    let mut sections = vec![("Diagnostics", html.blocks(&remarks))];
    if !analysis.choices.is_empty() {
        sections.push(("Look-ahead", html.blocks(&[analysis.choices_block()])));
    }
    if let Some(written) = &written {
        let about = html.blocks(&[Block::Paragraph(ABOUT_THE_PARSER.into())]);
        let plain_sets = format!("<details>\n<summary>Their sets</summary>\n{sets}</details>\n");
        sections.extend([
            ("Rules", rules(written, false)),
            ("Sets", writer(written, written).blocks(&sets::of_rules(written))),
            ("Table", about + &plain_sets + &table),
        ]);
    } else {
        sections.extend([("Rules", rules(analysis, true)), ("Sets", sets), ("Table", table)]);
    }
    let (mut links, mut body) = (String::new(), String::new());
    for (title, content) in sections.into_iter().filter(|(_, content)| !content.is_empty()) {
        let id = title.to_lowercase();
        links += &format!("<a href=\"#{id}\">{title}</a>");
        body += &format!("<section id=\"{id}\">\n<h2>{title}</h2>\n{content}</section>\n");
    }
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{name}</title>\n<style>\n{style}</style>\n</head>\n<body>\n\
         <h1>{name}</h1>\n{verdict}<nav>{links}</nav>\n{body}</body>\n</html>\n",
        name = escape(&text.name),
        style = include_str!("style.css"),
        verdict = html.blocks(&[Block::Paragraph(check::verdict(Some(analysis), diagnostics))]),
    )
}

/// A writer that links each nonterminal of `analysis` to the rule of the same name in `written`.
fn writer<'a>(analysis: &'a Analysis, written: &Analysis) -> Writer<'a> {
    let rules: HashMap<_, _> = written.rules().map(|id| (written.grammar.name(id), id)).collect();
    let target = |id| rules.get(analysis.grammar.name(id)).copied();
    let targets = analysis.grammar.nonterminals().map(target).collect();
    Writer { names: &analysis.names, targets }
}

/// An article for each rule, with its diagram and its productions. `lists_helpers` adds the
/// productions of its helpers, for EBNF, whose table has rows for them.
fn rules(analysis @ Analysis { grammar, helpers, .. }: &Analysis, lists_helpers: bool) -> String {
    let mut of_helpers = IdVec::filled(Vec::new(), grammar.nonterminals().len());
    for id in grammar.nonterminals() {
        if let Some(helper) = helpers.get(id).filter(|_| lists_helpers) {
            of_helpers[helper.owner].extend(grammar.productions_of(id));
        }
    }
    let writer = writer(analysis, analysis);
    let inline = |phrase: Phrase| writer.inline(phrase.atoms());
    let users = users(analysis);
    let article = |id: NonterminalId| {
        let mut facts = Vec::new();
        if grammar.starts().contains(&id) {
            facts.push("A start symbol.".into());
        }
        if !users[id].is_empty() {
            let names = Phrase::join(users[id].iter().copied(), ", ");
            facts.push(Phrase::from("Used by").and(names).then("."));
        }
        let productions = [grammar.productions_of(id), &of_helpers[id]].concat();
        format!(
            "<article id=\"{}\">\n<h3>{}</h3>\n{}\n<p>{}</p>\n<p>{}</p>\n</article>\n",
            anchor(id),
            inline(id.into()),
            diagram::svg(analysis, id),
            inline(analysis.productions(&productions)),
            inline(Phrase::join(facts, Atom::Space)),
        )
    };
    let mut html = format!("<p>{}</p>\n", inline(Phrase::join(analysis.rules(), " · ")));
    html.extend(analysis.rules().map(article));
    html
}

/// For each rule, the rules that use it, directly or in one of their helpers.
fn users(analysis: &Analysis) -> IdVec<NonterminalId, BTreeSet<NonterminalId>> {
    let grammar = &analysis.grammar;
    let mut users = IdVec::filled(BTreeSet::new(), grammar.nonterminals().len());
    for user in analysis.rules() {
        // Several rules may share a helper, so its `owner` does not name all its users.
        let (mut work, mut seen) = (vec![user], HashSet::new());
        while let Some(id) = work.pop() {
            for &symbol in analysis.helpers.alternatives(grammar, id).into_iter().flatten() {
                let Symbol::Nonterminal(used) = symbol else { continue };
                if analysis.helpers.get(used).is_none() {
                    users[used].insert(user);
                } else if seen.insert(used) {
                    work.push(used);
                }
            }
        }
    }
    users
}
