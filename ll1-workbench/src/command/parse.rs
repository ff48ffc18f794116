//! The subcommands that deal with sentences of the language.

use std::path::Path;

use anyhow::{Result, ensure};
use ll1::tree::{Element, WalkEvent};
use ll1_core::textbook;
use serde_json::json;

use super::{Verdict, print};
use crate::args::{self, DataFormat, OutputFormat};
use crate::document::{Block, Phrase, text};
use crate::interpreter::{Interpreter, Tokenizer, Tree};
use crate::json::{self, Node};
use crate::run::{Run, Token};
use crate::sample::Sampler;
use crate::source::Source;
use crate::subject::{Origin, Subject};
use crate::{output, view};

pub fn trace(args: &args::Trace) -> Result<Verdict> {
    let subject = Subject::read(&args.grammar)?;
    let analysis = &subject.analysis;
    let run = Run::new(analysis, &args.input, tokens(&subject, &args.input)?)?;
    if !analysis.is_ll1() || analysis.caveat.is_some() {
        output::note(analysis.labels.text(analysis.verdict().atoms()));
    }
    print(
        &args.output,
        &analysis.labels,
        &subject.notes,
        || view::trace::document(analysis, &run),
        |json| json.trace(analysis, &run),
    )?;
    if args.output.format == OutputFormat::Csv && !run.is_accepted() {
        output::aside(&analysis.labels.text(view::trace::failure(analysis, &run).atoms()));
    }
    Ok(Verdict::success_if(run.is_accepted()))
}

fn tokens(subject: &Subject, input: &str) -> Result<Vec<Token>> {
    let Origin::Rust(file) = &subject.origin else {
        let tokens = textbook::tokenize(&subject.analysis.grammar, input).into_iter();
        return Ok(tokens.map(|it| Token { terminal: it.terminal, span: it.span }).collect());
    };
    Tokenizer::new(subject, file)?.tokens(input)
}

pub fn parse(mut args: args::Parse) -> Result<Verdict> {
    ensure!(
        args.grammar.file != Path::new("-") || args.input_file != Path::new("-"),
        "only one file can be standard input"
    );
    let read_input = |args: &args::Parse| {
        Source::read_input(&args.input_file, args.input_encoding, args.grammar.encoding)
    };
    // `--encoding` may be meant for the input alone, and only the input can tell. Without that flag
    // the grammar comes first, so that its faults show before anyone types an input.
    let early = args.grammar.encoding.map(|_| read_input(&args)).transpose()?;
    args.grammar.prefers_utf8 = matches!(early, Some((_, true)));
    let subject = Subject::read(&args.grammar)?;
    let interpreter = Interpreter::new(&subject)?;
    let (input, _) = early.map_or_else(|| read_input(&args), Ok)?;
    let tree = interpreter.parse(&input.text)?;
    match args.format {
        DataFormat::Text => {
            let shown =
                nodes(&interpreter, &tree).filter_map(|(depth, node)| Some((depth, label(&node)?)));
            let blocks = [Block::Tree(shown.collect())];
            output::print_styled(&text::write(
                &blocks,
                &subject.analysis.labels,
                output::page_width(),
            ))?;
            for error in tree.errors() {
                output::aside(error.render(&input.name, &input.text).to_string().trim_end());
            }
        }
        DataFormat::Json => json::print(|json| {
            json.field("accepted", tree.errors().is_empty())?;
            json.field("errors", tree.errors().iter().map(error_json).collect::<Vec<_>>())?;
            json.tree("tree", nodes(&interpreter, &tree))?;
            json.field("notes", &subject.notes)
        })?,
    }
    Ok(Verdict::success_if(tree.errors().is_empty()))
}

/// The nodes and tokens in pre-order, each with its depth.
fn nodes<'a>(
    interpreter: &'a Interpreter,
    tree: &'a Tree<'_>,
) -> impl Iterator<Item = (usize, Node<'a>)> {
    let mut depth = 0;
    tree.root().preorder_with_tokens().filter_map(move |event| {
        let WalkEvent::Enter(element) = event else {
            depth -= 1;
            return None;
        };
        depth += 1;
        let node = match element {
            Element::Node(node) => Node::Rule { rule: node.name(), span: Some(node.span()) },
            Element::Token(token) => Node::Token {
                token: interpreter.token_name(token.kind()),
                text: token.text(),
                span: token.span(),
                skipped: token.is_skipped(),
            },
        };
        Some((depth - 1, node))
    })
}

/// How a node is shown as text. Skipped text is not.
fn label(node: &Node<'_>) -> Option<Phrase> {
    match *node {
        Node::Rule { rule, .. } => Some(rule.to_owned().into()),
        Node::Token { skipped: true, .. } => None,
        Node::Token { token, text, .. } => {
            let quoted = format!("{text:?}");
            Some(
                if token == text || token == quoted { quoted } else { format!("{token} {quoted}") }
                    .into(),
            )
        }
    }
}

fn error_json(error: &ll1::Error) -> serde_json::Value {
    json!({
        "kind": format!("{:?}", error.kind()),
        "line": error.line(),
        "column": error.column(),
        "span": error.span(),
        "message": error.message(),
        "expected": error.expected(),
    })
}

pub fn sample(args: &args::Sample) -> Result<Verdict> {
    let subject = Subject::read(&args.grammar)?;
    let mut sampler = Sampler::new(&subject, args.seed, args.max_tokens)?;
    let sentences = (0..args.count).map(|_| sampler.sentence());
    if args.format == DataFormat::Json {
        let sentences: Vec<_> = sentences.collect::<Result<_>>()?;
        output::print(&(serde_json::to_string_pretty(&sentences)? + "\n"))?;
        return Ok(Verdict::Success);
    }
    let mut outcome = Ok(Verdict::Success);
    output::stream(|out| {
        let mut lines = sentences.map_while(|it| it.map_err(|error| outcome = Err(error)).ok());
        lines.try_for_each(|line| writeln!(out, "{line}"))
    })?;
    outcome
}
