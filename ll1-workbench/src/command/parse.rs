//! The subcommand `parse`: the syntax tree of an input, and all its errors.
//!
//! Unlike `trace`, it runs the parser that ll1 would generate, so it recovers from errors and takes
//! inputs of any length.

use anyhow::Result;
use ll1::__private::InterpretedTree;
use ll1::tree::{Element, WalkEvent};
use serde_json::json;

use super::print::{Verdict, print};
use super::profile::Profile;
use crate::console::{Console, Message};
use crate::document::{Block, Phrase};
use crate::format::{DataFormat, Format};
use crate::interpreter::{Interpreter, check_scan_tokens};
use crate::json::Node;
use crate::load::LoadedGrammar;
use crate::named_text::NamedText;
use crate::phrases::name_shows_text;

/// What `parse` prints.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ParseOutput {
    /// The tree and the errors.
    Tree,
    /// Those, and what each choice that looks ahead has cost.
    TreeAndProfile,
}

impl LoadedGrammar {
    /// Prints the syntax tree of an input, and all its errors. `interpreter` is this grammar's, and
    /// serves any number of inputs.
    pub fn parse(
        &self,
        interpreter: &Interpreter,
        input: &NamedText,
        output: ParseOutput,
        format: DataFormat,
        console: &mut Console<'_>,
    ) -> Result<Verdict> {
        let (tree, lexer) = (&interpreter.parse(&input.text), &interpreter.parser.lexer);
        let has_invalid_token = tree.tokens().any(|token| token.kind().0 == lexer.invalid);
        check_scan_tokens(lexer, has_invalid_token, console)?;
        let errors = tree.errors().iter().map(|error| {
            json!({
                "kind": format!("{:?}", error.kind()),
                "line": error.line(),
                "column": error.column(),
                "span": error.span(),
                "message": error.message(),
                "expected": interpreter.parser.expected(error),
            })
        });
        let format = if format == DataFormat::Json { Format::Json } else { Format::Text };
        let profile = (output == ParseOutput::TreeAndProfile)
            .then(|| Profile::new(&self.analysis.choices, interpreter, tree, input, console));
        let document = || {
            let tree = Block::Tree(nodes(interpreter, tree).filter_map(line).collect());
            [tree].into_iter().chain(profile.iter().map(Profile::block)).collect()
        };
        print(Some(self), format, console, document, |json| {
            json.field("accepted", tree.errors().is_empty())?;
            json.array("errors", errors)?;
            profile.iter().try_for_each(|profile| json.array("profile", profile.json()))?;
            json.tree("tree", nodes(interpreter, tree))
        })?;
        for error in tree.errors().iter().filter(|_| format == Format::Text) {
            let rendered = error.render(&input.name, &input.text).to_string();
            (console.on_message)(Message::InputError(rendered.trim_end().to_owned()));
        }
        Ok(Verdict::success_if(tree.errors().is_empty()))
    }
}

/// The nodes and tokens in pre-order, each with its depth.
fn nodes<'a>(
    interpreter: &'a Interpreter,
    tree: &'a InterpretedTree<'_>,
) -> impl Iterator<Item = (usize, Node<'a>)> {
    let mut depth = 0;
    tree.root().preorder_with_tokens().filter_map(move |event| {
        let WalkEvent::Enter(element) = event else {
            depth -= 1;
            return None;
        };
        depth += 1;
        let node = match element {
            Element::Node(node) => {
                let rule = interpreter.parser.node_name(node.kind());
                Node::Rule { rule, span: Some(node.span()) }
            }
            Element::Token(token) => Node::Token {
                token: &interpreter.token_names[usize::from(token.kind().0) - 1],
                text: token.text(),
                span: token.span(),
                skipped: token.is_skipped(),
            },
        };
        Some((depth - 1, node))
    })
}

/// A node's line in the drawn tree. Skipped text has none.
fn line((depth, node): (usize, Node<'_>)) -> Option<(usize, Phrase)> {
    let shown = match node {
        Node::Rule { rule, .. } => rule.to_owned(),
        Node::Token { skipped: true, .. } => return None,
        Node::Token { token, text, .. } if name_shows_text(token, text) => format!("{text:?}"),
        Node::Token { token, text, .. } => format!("{token} {text:?}"),
    };
    Some((depth, shown.into()))
}
