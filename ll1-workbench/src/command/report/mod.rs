//! One HTML page with all that is known about a grammar. It loads nothing and runs nothing.

mod diagram;
mod written;

use std::collections::{BTreeSet, HashMap, HashSet};

use anyhow::Result;
use ll1_core::internal::IdVec;
use ll1_core::{NonterminalId, Symbol};
use ll1_frontend::file::render::Style;

use super::{check, sets, table};
use crate::analysis::Analysis;
use crate::document::html::{self, Names, anchor, escape};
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

fn page(grammar: &LoadedGrammar) -> String {
    let LoadedGrammar { text, analysis, notes, reader_output } = grammar;
    let diagnostics = &grammar.diagnostics();
    let of_file = match reader_output {
        ReaderOutput::Rust(file) => written::analysis(file, &analysis.grammar),
        ReaderOutput::Textbook(_) => None,
    };
    let written = of_file.as_ref().unwrap_or(analysis);
    let (names, written_names) = (names(analysis, written), names(written, written));
    let blocks = |blocks: &[Block]| html::write(blocks, &names);

    let mut remarks: Vec<_> =
        notes.iter().map(|it| Block::Paragraph(format!("Note: {it}").into())).collect();
    remarks.extend(diagnostics.rendered(Style::Plain).map(Block::Verbatim));
    let (sets, table) = (blocks(&sets::document(analysis)), blocks(&table::document(analysis)));
    let mut sections = vec![("Diagnostics", blocks(&remarks))];
    if of_file.is_some() {
        let about = blocks(&[Block::Paragraph(ABOUT_THE_PARSER.into())]);
        let plain_sets = format!("<details>\n<summary>Their sets</summary>\n{sets}</details>\n");
        sections.extend([
            ("Rules", rules(written, &written_names, |_| Vec::new())),
            ("Sets", html::write(&sets::of_rules(written), &written_names)),
            ("Table", about + &plain_sets + &table),
        ]);
    } else {
        let parts = parts_of_rules(analysis);
        let rules = rules(analysis, &names, |id| parts[id].clone());
        sections.extend([("Rules", rules), ("Sets", sets), ("Table", table)]);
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
        verdict = blocks(&[Block::Paragraph(check::verdict(Some(analysis), diagnostics))]),
    )
}

/// Links each nonterminal of a grammar to the `written` rule of its name.
fn names<'a>(analysis: &'a Analysis, written: &Analysis) -> Names<'a> {
    let rules: HashMap<_, _> = written.rules().map(|id| (written.grammar.name(id), id)).collect();
    let target = |id| rules.get(analysis.grammar.name(id)).copied();
    Names {
        labels: &analysis.labels,
        targets: analysis.grammar.nonterminals().map(target).collect(),
    }
}

/// For each written rule, the helpers that stand for its brackets.
fn parts_of_rules(analysis: &Analysis) -> IdVec<NonterminalId, Vec<NonterminalId>> {
    let mut parts = IdVec::filled(Vec::new(), analysis.grammar.nonterminals().len());
    for id in analysis.grammar.nonterminals() {
        if let Some(helper) = analysis.helpers.get(id) {
            parts[helper.owner].push(id);
        }
    }
    parts
}

/// An article for each written rule. `parts` gives the helpers whose productions it lists too.
fn rules(
    analysis: &Analysis,
    names: &Names<'_>,
    parts: impl Fn(NonterminalId) -> Vec<NonterminalId>,
) -> String {
    let grammar = &analysis.grammar;
    let inline = |phrase: Phrase| html::inline(phrase.atoms(), names);
    let users = users(analysis);
    let article = |id| {
        let mut facts = Vec::new();
        if grammar.starts().contains(&id) {
            facts.push("A start symbol.".into());
        }
        if !users[id].is_empty() {
            let names = Phrase::join(users[id].iter().copied(), ", ");
            facts.push(Phrase::from("Used by").and(names).then("."));
        }
        let lefts = [id].into_iter().chain(parts(id));
        let productions = lefts.flat_map(|left| grammar.productions_of(left));
        format!(
            "<article id=\"{}\">\n<h3>{}</h3>\n{}\n<p>{}</p>\n<p>{}</p>\n</article>\n",
            anchor(id),
            inline(id.into()),
            diagram::svg(analysis, id),
            inline(Phrase::join(productions.map(|&it| analysis.production(it)), Atom::LineBreak)),
            inline(Phrase::join(facts, Atom::Space)),
        )
    };
    let mut html = format!("<p>{}</p>\n", inline(Phrase::join(analysis.rules(), " · ")));
    html.extend(analysis.rules().map(article));
    html
}

/// For each written rule, the written rules that use it.
fn users(analysis: &Analysis) -> IdVec<NonterminalId, BTreeSet<NonterminalId>> {
    let grammar = &analysis.grammar;
    let mut users = IdVec::filled(BTreeSet::new(), grammar.nonterminals().len());
    for user in analysis.rules() {
        // Rules may share a helper, so each rule's own are found from its right sides.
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
