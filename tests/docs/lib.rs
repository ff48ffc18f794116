//! The manual's pages, as doctests. It is a package of its own, so that what the pages use is no
//! dev-dependency of `ll1`. The notation is tested as the page of `grammar!`.
#![cfg(doctest)]

#[doc = include_str!("../../README.md")]
mod readme {}

#[doc = include_str!("../../docs/architecture.md")]
mod architecture {}

#[doc = include_str!("../../docs/choices.md")]
mod choices {}

#[doc = include_str!("../../docs/command.md")]
mod command {}

#[doc = include_str!("../../docs/conflicts.md")]
mod conflicts {}

#[doc = include_str!("../../docs/errors.md")]
mod errors {}

#[doc = include_str!("../../docs/recipes.md")]
mod recipes {}

#[doc = include_str!("../../docs/trees.md")]
mod trees {}

#[doc = include_str!("../../docs/tutorial.md")]
mod tutorial {}

#[doc = include_str!("../../docs/warnings.md")]
mod warnings {}
