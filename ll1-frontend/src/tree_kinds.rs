//! The kinds of a tree's nodes and tokens, and the variants that name them.

use std::collections::HashMap;

use ll1_core::define_id;
use ll1_core::internal::IdVec;

use crate::definition::{Alternative, Definition, Rule};
use crate::diagnostic::{Code, Diagnostic};
use crate::syntax::{Name, Syntax};

define_id!(pub NodeKind);

/// A variant of a generated enum.
#[derive(Clone)]
pub struct Variant {
    pub name: String,
    /// The name as the grammar spells it.
    pub written: String,
    pub doc: String,
}

pub struct NodeKinds {
    /// The first is the error node.
    pub variants: IdVec<NodeKind, Variant>,
    ids: HashMap<String, NodeKind>,
}

impl NodeKinds {
    pub fn new(syntax: &Syntax, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut variants = Variants::default();
        for rule in syntax.rules.iter() {
            variants.declare(&rule.name, "The rule", diagnostics);
        }
        // A `#[node]` may name a rule's kind, or one that another alternative has.
        for node in syntax
            .rules
            .iter()
            .flat_map(|it| it.alternatives.iter().flatten())
            .flat_map(|it| &it.node)
        {
            if !variants.known.contains_key(&variant_name(&node.text)) {
                variants.declare(node, "The node", diagnostics);
            }
        }
        let error = variants.built_in("Error", "Text that recovery passed over.");
        let variants: IdVec<_, _> = [Variant { written: "error".to_owned(), ..error }]
            .into_iter()
            .chain(variants.declared)
            .collect();
        Self { ids: variants.entries().map(|(id, it)| (it.name.clone(), id)).collect(), variants }
    }

    pub fn of_rule(&self, syntax: &Syntax, rule: &Rule) -> NodeKind {
        self.ids[&variant_name(&syntax.rules[rule.declaration].name.text)]
    }

    /// The node that an alternative makes, if it makes one.
    pub fn of(&self, syntax: &Syntax, rule: &Rule, alternative: &Alternative) -> Option<NodeKind> {
        match &alternative.node {
            Some(node) => Some(self.ids[&variant_name(&node.text)]),
            None => (!syntax.rules[rule.declaration].attributes.flatten)
                .then(|| self.of_rule(syntax, rule)),
        }
    }
}

pub struct TokenKinds {
    pub variants: Vec<Variant>,
    /// The variant's name for each kind from 1 on.
    pub of_kind: Vec<String>,
}

impl TokenKinds {
    pub fn new(definition: &Definition, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut variants = Variants::default();
        definition
            .kinds()
            .flat_map(|(_, it)| &it.declared.name)
            .for_each(|name| variants.declare(name, "The token", diagnostics));
        let literal = variants.built_in("Literal", "A literal without a name.");
        let skipped = variants.built_in("Skipped", "Skipped text without a name.");
        let invalid = variants.built_in("Invalid", "Text that is no token.");
        let name = |token: &crate::definition::Token, unnamed: &Variant| {
            token
                .declared
                .name
                .as_ref()
                .map_or_else(|| unnamed.name.clone(), |it| variant_name(&it.text))
        };
        let mut of_kind: Vec<_> =
            definition.tokens.iter().skip(1).map(|it| name(it, &literal)).collect();
        of_kind.extend([invalid.name.clone(), skipped.name.clone()]);
        of_kind.extend(definition.skips.iter().map(|it| name(it, &skipped)));
        variants.declared.extend([literal, skipped, invalid]);
        Self { variants: variants.declared, of_kind }
    }
}

#[derive(Default)]
struct Variants<'a> {
    declared: Vec<Variant>,
    known: HashMap<String, &'a Name>,
}

impl<'a> Variants<'a> {
    fn declare(&mut self, name: &'a Name, what: &str, diagnostics: &mut Vec<Diagnostic>) {
        let variant = variant_name(&name.text);
        match self.known.get(&variant) {
            None => {
                self.known.insert(variant.clone(), name);
                self.declared.push(Variant {
                    name: variant,
                    written: name.text.clone(),
                    doc: format!("{what} `{}`.", name.text),
                });
            }
            // The very same name is already reported as a duplicate.
            Some(first) if first.text == name.text => {}
            Some(first) => diagnostics.push(
                Diagnostic::new(
                    Code::Duplicate,
                    name.loc,
                    format!(
                        "`{}` and `{}` would both be `{variant}` in the tree",
                        first.text, name.text
                    ),
                )
                .and(first.loc, "the other is declared here")
                .help("rename one"),
            ),
        }
    }

    /// A variant that every grammar has. It gives way to the user's names.
    fn built_in(&self, name: &str, doc: &str) -> Variant {
        let mut name = name.to_owned();
        while self.known.contains_key(&name) {
            name.push('_');
        }
        Variant { written: name.clone(), name, doc: doc.to_owned() }
    }
}

/// `if_stmt`, `IF_STMT` and `ifStmt` are all `IfStmt`.
fn variant_name(name: &str) -> String {
    let mut variant = String::new();
    for word in name.split('_') {
        let is_shouted = !word.chars().any(char::is_lowercase);
        let mut chars = word.chars();
        variant.extend(chars.next().into_iter().flat_map(char::to_uppercase));
        variant.push_str(&if is_shouted { chars.as_str().to_lowercase() } else { chars.collect() });
    }
    match variant.chars().next() {
        _ if variant == "Self" => variant + "_",
        Some(first) if first.is_alphabetic() && syn::parse_str::<syn::Ident>(&variant).is_ok() => {
            variant
        }
        _ => format!("_{name}_"),
    }
}
