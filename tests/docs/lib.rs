//! The manual's pages, as doctests. It is a package of its own, so that what the pages use is no
//! dev-dependency of `ll1`.
#![cfg(doctest)]

#[doc = include_str!("../../docs/errors.md")]
mod errors {}

#[doc = include_str!("../../docs/notation.md")]
mod notation {}

#[doc = include_str!("../../docs/recipes.md")]
mod recipes {}
