//! A JSON tree with `pest`. As is usual there, punctuation and blanks are only the gaps between
//! pairs, so it stores less than the other trees do.

use pest::Parser;
use pest::error::Error;
use pest::iterators::Pairs;

use super::{Kind, Outline};
use grammar::{Json, Rule};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "tree/json.pest"]
    pub struct Json;
}

/// Parses a document.
pub fn parse(text: &str) -> Result<Pairs<'_, Rule>, Error<Rule>> {
    Json::parse(Rule::document, text)
}

/// Reads a tree back.
pub fn outline<'a>(tree: &Pairs<'a, Rule>) -> Outline<'a> {
    let mut outline = Outline { text: tree.as_str().to_owned(), ..Outline::default() };
    for pair in tree.clone().flatten() {
        let span = pair.as_span().start()..pair.as_span().end();
        match pair.as_rule() {
            Rule::object => outline.nodes.push((Kind::Object, span)),
            Rule::member => outline.nodes.push((Kind::Member, span)),
            Rule::array => outline.nodes.push((Kind::Array, span)),
            Rule::string | Rule::number | Rule::keyword => outline.scalars.push(pair.as_str()),
            _ => {}
        }
    }
    outline
}

/// Counts a tree's pairs.
pub fn elements(tree: &Pairs<Rule>) -> usize {
    tree.clone().flatten().count()
}
