//! Fusion.

mod fuser;
mod machine;

pub(crate) use fuser::{Fusion, fuse};
pub(crate) use machine::{Machine, Move, Operation, Row, RunId, StateId, Step};
