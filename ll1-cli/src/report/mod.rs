//! One HTML page with all that is known about a grammar. It loads nothing and runs nothing.

mod diagram;

use diagram::Role;
use ll1_core::internal::IdVec;
use ll1_core::{NonterminalId, Symbol};

use crate::analysis::Analysis;
use crate::document::html::{self, anchor, escape};
use crate::document::{Atom, Block, Phrase};
use crate::subject::Subject;
use crate::view;

pub fn page(subject @ Subject { source, analysis, notices, .. }: &Subject) -> String {
    let findings = &subject.findings();
    let blocks = |blocks: &[Block]| html::write(blocks, &analysis.labels);
    let mut remarks: Vec<_> =
        notices.iter().map(|it| Block::Paragraph(format!("Note: {it}").into())).collect();
    remarks.extend(findings.rendered().map(Block::Verbatim));
    let sections = [
        ("Diagnostics", blocks(&remarks)),
        ("Rules", rules(analysis)),
        ("Sets", blocks(&view::sets::document(analysis))),
        ("Table", blocks(&view::table::document(analysis))),
    ];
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
        name = escape(&source.name),
        style = include_str!("style.css"),
        verdict = blocks(&[Block::Paragraph(view::check::verdict(analysis, findings))]),
    )
}

fn rules(analysis: &Analysis) -> String {
    let grammar = &analysis.grammar;
    let inline = |phrase: Phrase| html::inline(phrase.atoms(), &analysis.labels);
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
        let productions = grammar.productions_of(id).iter().map(|&it| analysis.production(it));
        format!(
            "<article id=\"{}\">\n<h3>{}</h3>\n{}\n<p>{}</p>\n<p>{}</p>\n</article>\n",
            anchor(id),
            inline(id.into()),
            diagram::svg(analysis, id),
            inline(Phrase::join(productions, Atom::LineBreak)),
            inline(Phrase::join(facts, Atom::Space)),
        )
    };
    let (written, helpers): (Vec<_>, Vec<_>) =
        grammar.nonterminals().partition(|&id| Role::of(grammar.name(id)) == Role::Rule);
    let mut html = format!("<p>{}</p>\n", inline(Phrase::join(written.iter().copied(), " · ")));
    html.extend(written.into_iter().map(article));
    if !helpers.is_empty() {
        html += "<details>\n<summary>Groups, options, repeats and operator levels</summary>\n";
        html.extend(helpers.into_iter().map(article));
        html += "</details>\n";
    }
    html
}

/// For each nonterminal, those with it on a right side.
fn users(Analysis { grammar, .. }: &Analysis) -> IdVec<NonterminalId, Vec<NonterminalId>> {
    let mut users = IdVec::filled(Vec::new(), grammar.nonterminals().len());
    for user in grammar.nonterminals() {
        let rights = grammar.productions_of(user).iter().map(|&id| grammar.production(id).right());
        for &symbol in rights.flatten() {
            if let Symbol::Nonterminal(used) = symbol
                && users[used].last() != Some(&user)
            {
                users[used].push(user);
            }
        }
    }
    users
}
