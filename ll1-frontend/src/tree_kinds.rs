//! Names the kinds of a tree's nodes and tokens, which become the variants of two generated enums.
//!
//! ```text
//! grammar   token NUMBER = r"[0-9]+";
//!           pub rule if_stmt = "if" NUMBER | #[node(Empty)] ";";
//!
//! nodes     Error, IfStmt, Empty
//! tokens    Number, Literal, Skipped, Invalid
//! ```
//!
//! Two names that would give one variant, such as `if_stmt` and `ifStmt`, are an error.

use std::collections::HashMap;

use ll1_core::define_id;
use ll1_core::internal::IdVec;

use crate::definition::{Alternative, Definition, Rule, Token};
use crate::diagnostic::{Code, Diagnostic};
use crate::syntax::{Name, Syntax};

define_id!(pub NodeKind);

/// A variant of a generated enum.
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
            diagnostics.extend(variants.declare(&rule.name, "rule"));
        }
        let alternatives = syntax.rules.iter().flat_map(|rule| rule.alternatives.iter().flatten());
        for node in alternatives.flat_map(|alternative| &alternative.node) {
            // A `#[node]` may name the kind of a rule or of another alternative, so this is no error.
            variants.declare(node, "node");
        }
        let error = variants.built_in("Error", "Text that recovery passed over.");
        variants.declared.insert(0, Variant { written: "error".to_owned(), ..error });
        let variants = IdVec::from(variants.declared);
        Self { ids: variants.entries().map(|(id, it)| (it.name.clone(), id)).collect(), variants }
    }

    pub fn of_rule(&self, syntax: &Syntax, rule: &Rule) -> NodeKind {
        self.ids[&variant_name(&syntax.rules[rule.declaration].name.text)]
    }

    /// The node that an alternative makes. In a `#[flatten]` rule, only one with `#[node]` does.
    pub fn of(&self, syntax: &Syntax, rule: &Rule, alternative: &Alternative) -> Option<NodeKind> {
        let declared = &syntax.rules[rule.declaration];
        let of_rule = (!declared.attributes.flatten).then_some(&declared.name);
        Some(self.ids[&variant_name(&alternative.node.as_ref().or(of_rule)?.text)])
    }
}

pub struct TokenKinds {
    pub variants: Vec<Variant>,
    /// The name of the variant for each [`Kind`](crate::kind::Kind) from 1 on.
    pub of_kind: Vec<String>,
}

impl TokenKinds {
    pub fn new(definition: &Definition, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut variants = Variants::default();
        for name in definition.kinds().flat_map(|(_, token)| &token.declared.name) {
            diagnostics.extend(variants.declare(name, "token"));
        }
        let literal = variants.built_in("Literal", "A literal without a name.");
        let skipped = variants.built_in("Skipped", "Skipped text without a name.");
        let invalid = variants.built_in("Invalid", "Text that is no token.");
        let name = |token: &Token, unnamed: &Variant| match &token.declared.name {
            Some(name) => variant_name(&name.text),
            None => unnamed.name.clone(),
        };
        let mut of_kind =
            Vec::from_iter(definition.tokens.iter().skip(1).map(|it| name(it, &literal)));
        of_kind.extend([invalid.name.clone(), skipped.name.clone()]);
        of_kind.extend(definition.skips.iter().map(|it| name(it, &skipped)));
        variants.declared.extend([literal, skipped, invalid]);
        Self { variants: variants.declared, of_kind }
    }
}

/// The variants of one enum, while they are collected.
#[derive(Default)]
struct Variants<'a> {
    declared: Vec<Variant>,
    /// For each variant, the first name that gave it.
    known: HashMap<String, &'a Name>,
}

impl<'a> Variants<'a> {
    /// Adds the variant for a name. Gives an error instead if another name has given that variant.
    fn declare(&mut self, name: &'a Name, what: &str) -> Option<Diagnostic> {
        let (written, variant) = (name.text.clone(), variant_name(&name.text));
        let Some(first) = self.known.get(&variant) else {
            self.known.insert(variant.clone(), name);
            let doc = format!("The {what} `{written}`.");
            self.declared.push(Variant { name: variant, written, doc });
            return None;
        };
        let other = &first.text;
        let message = format!("`{other}` and `{written}` would both be `{variant}` in the tree");
        let error = Diagnostic::new(Code::Duplicate, name.loc, message).help("rename one");
        // The very same name is already reported as a duplicate.
        (*other != written).then(|| error.and(first.loc, "the other is declared here"))
    }

    /// A variant that every grammar has. If the user has taken its name, it gets a `_` after it.
    fn built_in(&self, name: &str, doc: &str) -> Variant {
        let mut name = name.to_owned();
        while self.known.contains_key(&name) {
            name.push('_');
        }
        Variant { written: name.clone(), name, doc: doc.to_owned() }
    }
}

/// `if_stmt`, `IF_STMT` and `ifStmt` are all `IfStmt`. A name that gives no identifier in this
/// way keeps its spelling: `_1` becomes `__1_`.
fn variant_name(name: &str) -> String {
    let mut variant = String::new();
    for word in name.split('_') {
        let is_capitals = !word.chars().any(char::is_lowercase);
        let mut chars = word.chars();
        variant.extend(chars.next().into_iter().flat_map(char::to_uppercase));
        variant += &if is_capitals { chars.as_str().to_lowercase() } else { chars.collect() };
    }
    if variant == "Self" {
        variant.push('_');
    }
    let is_identifier = syn::parse_str::<syn::Ident>(&variant).is_ok();
    if is_identifier && variant.starts_with(char::is_alphabetic) {
        variant
    } else {
        format!("_{name}_")
    }
}
