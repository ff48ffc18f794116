//! The reader: it turns Rust tokens into a [`Syntax`], the grammar as it is written.
//!
//! The same reader serves the macro and `.ll1` files. It works by recursive descent, and after a
//! syntax error it goes on with the next declaration.
//!
//! ```text
//! tokens   pub rule list -> usize = xs:ITEM+ % "," => { xs.len() };
//!
//! syntax   RuleDeclaration   name `list`, visibility `pub`, type `usize`
//!            Alternative     action `{ xs.len() }`
//!              Item          binding `xs`, a Repeat of at least one
//!                item        Mention::Name("ITEM")
//!                separator   Mention::Literal(",")
//! ```
//!
//! | File | What it holds |
//! |---|---|
//! | `grammar.rs` | The types of the syntax. |
//! | `reader.rs`, `cursor.rs` | The reader's state, its locations and errors, and stepping through tokens. |
//! | `declarations.rs` | The main loop, and the head of each declaration. |
//! | `body.rs` | The alternatives and items of a rule. |
//! | `conditions.rs` | `&t`, `!t`, and the attributes that are conditions. |
//! | `tokens.rs` | What follows `token`, `skip` or `fragment`. |
//! | `attributes.rs`, `allow.rs` | Attributes. |
//! | `rust.rs`, `grouping.rs` | Reading the types, patterns and paths of Rust. |
//! | `rust_tokens.rs` | Inspecting and changing those, which later stages do too. |

mod allow;
mod attributes;
mod body;
mod conditions;
mod cursor;
mod declarations;
mod grammar;
mod grouping;
mod reader;
mod rust;
mod rust_tokens;
mod tokens;

pub(crate) use declarations::read;
pub use grammar::*;
pub(crate) use reader::Parsed;
pub use rust_tokens::*;
#[cfg(feature = "file")]
pub(crate) use {declarations::KEYWORDS, grouping::RustKind};
