//! A `.ll1` file's grammar as it is written. The parser runs another, with its rules rewritten and
//! its operators sorted into levels.

use ll1_core::internal::{Helper, HelperKind, Helpers, IdVec};
use ll1_core::{Grammar, NonterminalId, Symbol};
use ll1_frontend::file::GrammarFile;
use ll1_frontend::file::written::WrittenKind;

use crate::analysis::Analysis;

/// `plain` is the grammar that the parser runs. The result may have conflicts where `plain` has none.
/// It is `None` if the rules make no whole grammar, and the report then draws `plain` instead.
pub fn analysis(file: &GrammarFile, plain: &Grammar) -> Option<Analysis> {
    let rules = file.written_rules();
    let mut builder = Grammar::builder();
    let terminals: Vec<_> =
        plain.terminals().skip(1).map(|id| builder.terminal(plain.name(id))).collect();
    let ids: IdVec<NonterminalId, _> = (rules.iter())
        .map(|rule| (!rule.alternatives.is_empty()).then(|| builder.nonterminal(&rule.name)))
        .collect();
    let mut helpers = Helpers::default();
    for (id, rule) in rules.entries() {
        let Some(left) = ids[id] else { continue };
        let kind = match rule.kind {
            WrittenKind::Rule => None,
            WrittenKind::Group | WrittenKind::Condition => Some(HelperKind::Group),
            WrittenKind::Option => Some(HelperKind::Option),
            WrittenKind::Repeat => Some(HelperKind::Repeat),
        };
        let again = (kind == Some(HelperKind::Repeat)).then_some(left.into());
        for alternative in &rule.alternatives {
            let right = alternative.iter().map(|&symbol| match symbol {
                Symbol::Terminal(id) => Some((*terminals.get(id.index().checked_sub(1)?)?).into()),
                Symbol::Nonterminal(id) => ids[id].map(Symbol::from),
            });
            let right: Vec<_> = right.collect::<Option<_>>()?;
            builder.production(left, right.into_iter().chain(again));
        }
        if kind.is_some_and(HelperKind::is_optional) {
            builder.production(left, []);
        }
        if let Some(kind) = kind {
            helpers.insert(left, Helper { owner: ids[rule.owner]?, kind });
        }
    }
    for &start in plain.starts() {
        let written = rules.entries().find(|(_, rule)| rule.name == plain.name(start))?;
        builder.start(ids[written.0]?);
    }
    let conditions = rules.entries().filter(|(_, rule)| rule.kind == WrittenKind::Condition);
    let guards = conditions.filter_map(|(id, _)| ids[id]).collect();
    Some(Analysis { guards, ..Analysis::new(builder.build().ok()?, helpers) })
}
