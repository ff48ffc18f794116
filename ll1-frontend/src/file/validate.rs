//! Checks the syntax of the Rust in a `.ll1` file. An error is then reported at its line in the
//! grammar, and not in the generated source.
//!
//! The macro does without this module. There rustc points into the grammar by itself, and syn
//! builds in half the time without its full parser.

use proc_macro2::{Group, Spacing, TokenStream, TokenTree};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::visit::{self, Visit};

use crate::syntax::{RustKind, is_punct};

/// syn recurses on nesting, and any token may nest, as in `- - - x`. So an action is left to rustc
/// if one statement, together with the statements that enclose it, has more tokens than this.
const MAX_ACTION_DEPTH: usize = 1_000;

/// The syntax error in a piece of Rust of the given kind, if it has one.
pub(super) fn error_in(tokens: &TokenStream, kind: RustKind) -> Option<syn::Error> {
    let mut unstable = Unstable(None);
    let parse = |input: ParseStream<'_>| {
        match kind {
            RustKind::Type => unstable.visit_type(&input.parse()?),
            RustKind::Pattern => {
                unstable.visit_pat(&syn::Pat::parse_multi_with_leading_vert(input)?)
            }
            RustKind::Guard => {
                input.parse::<syn::Token![if]>()?;
                unstable.visit_expr(&input.parse()?);
            }
            RustKind::Path => unstable.visit_expr_path(&input.parse()?),
            RustKind::Header => unstable.visit_item_fn(&input.parse()?),
            // syn has no node for `use {::a, ::b};`, which is valid all the same.
            RustKind::Use => {
                if let syn::Item::Use(item) = input.parse()? {
                    unstable.visit_item_use(&item);
                }
            }
        }
        Ok(())
    };
    let tokens =
        if kind == RustKind::Header { quote!(#tokens fn rule() {}) } else { tokens.clone() };
    parse.parse2(tokens).err().or(unstable.0)
}

/// The syntax error in an action, if it has one.
pub(super) fn error_in_action(block: &Group) -> Option<syn::Error> {
    let parse = |input: ParseStream<'_>| {
        let inside;
        syn::braced!(inside in input);
        inside.call(syn::Attribute::parse_inner)?;
        inside.call(syn::Block::parse_within)
    };
    is_shallow(block.stream(), MAX_ACTION_DEPTH).then(|| parse.parse2(quote!(#block)).err())?
}

/// Whether each statement fits into `room` tokens, together with the statements nested in it.
fn is_shallow(tokens: TokenStream, room: usize) -> bool {
    let tokens: Vec<_> = tokens.into_iter().collect();
    tokens.split(|it| is_punct(Some(it), ';')).all(|statement| {
        room.checked_sub(statement.len()).is_some_and(|room| {
            statement.iter().all(|token| match token {
                TokenTree::Group(group) => is_shallow(group.stream(), room),
                _ => true,
            })
        })
    })
}

/// Finds syntax that stable Rust lacks, such as `box x`. syn accepts that as a `Verbatim` node, and
/// prettyplease, which prints the generated source, panics on such a node.
struct Unstable(Option<syn::Error>);

/// prettyplease also panics on a `macro_rules!` that does not consist of `(…) => {…};`.
fn are_macro_rules(tokens: &TokenStream) -> bool {
    let tokens: Vec<_> = tokens.clone().into_iter().collect();
    tokens.split_inclusive(|it| is_punct(Some(it), ';')).all(|rule| match rule {
        [TokenTree::Group(_), TokenTree::Punct(a), b, TokenTree::Group(_), end @ ..] => {
            let is_arrow =
                a.as_char() == '=' && a.spacing() == Spacing::Joint && is_punct(Some(b), '>');
            is_arrow && (end.is_empty() || is_punct(end.first(), ';'))
        }
        _ => false,
    })
}

macro_rules! refuse_verbatim_nodes {
    ($($method:ident: $node:ident,)*) => {
        impl Visit<'_> for Unstable {
            $(fn $method(&mut self, node: &syn::$node) {
                if let syn::$node::Verbatim(tokens) = node {
                    let error = syn::Error::new_spanned(tokens, "stable Rust does not have this");
                    self.0.get_or_insert(error);
                }
                visit::$method(self, node);
            })*

            fn visit_item_macro(&mut self, node: &syn::ItemMacro) {
                if node.mac.path.is_ident("macro_rules") && !are_macro_rules(&node.mac.tokens) {
                    self.0.get_or_insert(syn::Error::new_spanned(node, "malformed macro rules"));
                }
            }
        }
    };
}

refuse_verbatim_nodes! {
    visit_expr: Expr,
    visit_foreign_item: ForeignItem,
    visit_impl_item: ImplItem,
    visit_item: Item,
    visit_pat: Pat,
    visit_trait_item: TraitItem,
    visit_type: Type,
    visit_type_param_bound: TypeParamBound,
}
