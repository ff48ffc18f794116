//! Recognises the headings that have the shape of a rule, such as `Terminals: a b` and
//! `N = {S, A}`.

use super::shape::{Body, Name};
use crate::textbook::scan::trim;

/// A name that holds one of these words is likely a label.
const LABELS: &str = "terminal grammar production rule start token symbol variable example \
    question exercise input 文法 终结符 产生式 开始";

/// The letters of `G = (V, T, P, S)` and of similar definitions of a grammar.
const SET_NAMES: &[&str] = &["G", "V", "N", "T", "NT", "VN", "VT", "V_N", "V_T", "Σ"];

impl Name {
    pub(super) fn is_label(&self) -> bool {
        let name = self.text.to_lowercase();
        LABELS.split(' ').any(|label| name.contains(label))
    }

    pub(super) fn names_a_set(&self) -> bool {
        SET_NAMES.contains(&self.text.to_uppercase().as_str())
    }
}

/// Whether what looks like a rule with `=` is a heading, such as `N = {S, A}` or `P = {`.
pub(super) fn is_symbol_list(name: &Name, body: &Body<'_>) -> bool {
    let units = trim(body.units);
    let opens = units.first().is_some_and(|unit| unit.is_in("{("));
    let is_bare = units.iter().all(|unit| unit.is_any(|c| c != '|'));
    let is_list = opens && is_bare && units.iter().any(|unit| unit.is(','));
    body.arrow == "="
        && (is_list && name.names_a_set()
            || opens && units.len() == 1 && (name.text == "P" || name.is_label())
            || is_bare && name.text.to_lowercase().contains("terminals"))
}
