//! Compares generated lexers, parsers, trees and diagnostics with plain references.

mod choices;
mod diagnostics;
mod faults;
mod features;
mod fixes;
mod interpreted;
mod invariants;
mod lexers;
mod names;
mod operands;
mod oracle;
mod parsers;
mod python;
mod tally;
mod trees;
