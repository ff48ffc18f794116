//! JSON into a lossless tree, with a node for the document and for each object, member and array.

pub mod lelwel;
mod outline;
pub mod pest;

pub use outline::{Kind, Outline};
