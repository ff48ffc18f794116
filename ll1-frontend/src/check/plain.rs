//! Gives a plain grammar, such as one in the textbook notation, the same errors as any other.
//!
//! Such a grammar has no definition to lower. So this module makes what lowering would have made:
//! a location and a text for each nonterminal, production and symbol. For `S -> a B | a`:
//!
//! ```text
//! Nonterminal(S)      S
//! Symbol(0, 0)        a
//! Symbol(0, 1)        B
//! Production(0)       a B      a label of the conflict on `a`
//! Symbol(1, 0)        a
//! Production(1)       a        its other label
//! ```

use std::collections::HashMap;

use ll1_core::internal::{Id, IdVec};
use ll1_core::marked::{Item, MarkedGrammar, Nonterminal, OriginId, Production, Role, RuleId, Use};
use ll1_core::{Grammar, NonterminalId, ProductionId, Sets, Symbol};

use super::analysis::Analysis;
use super::names::Names;
use super::{example, wording};
use crate::diagnostic::{Code, Diagnostic};
use crate::location::Loc;
use crate::lower::{Origin, OriginKind};

/// A place in a plain grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PlainPlace {
    /// A nonterminal as a whole.
    Nonterminal(NonterminalId),
    /// A right side.
    Production(ProductionId),
    /// One symbol of a right side, by its position.
    Symbol(ProductionId, usize),
}

/// A nonterminal that stands for a group, an option or a repeat in a written rule.
#[derive(Clone, Copy, Debug)]
pub struct PlainHelper {
    /// The written rule.
    pub owner: NonterminalId,
    /// Whether its last production is the ε that leaves it out.
    pub is_optional: bool,
    /// Whether its other productions end with the symbol that repeats it.
    pub repeats: bool,
}

/// Finds left recursion, conflicts, endless rules and unreachable rules. An error in one of the
/// `helpers` is reported as an error of the written rule.
///
/// The errors have no fixes, since those are written in ll1's own notation.
pub fn diagnose(
    grammar: &Grammar,
    sets: &Sets,
    helpers: &dyn Fn(NonterminalId) -> Option<PlainHelper>,
) -> Vec<Diagnostic<PlainPlace>> {
    let mut converter = Converter { grammar, sets, helpers, out: Converted::default() };
    converter.out.marked.terminals =
        grammar.terminals().map(|id| grammar.name(id).to_owned()).collect();
    let nonterminals = grammar.nonterminals().map(|id| converter.nonterminal(id)).collect();
    let Converted { marked, mut places, origins, texts, mut diagnostics } = converter.out;
    let marked = MarkedGrammar { nonterminals, starts: grammar.starts().to_vec(), ..marked };

    let analysis = &example::with_examples(Analysis::of_all(marked, origins));
    let rules = grammar.nonterminals().map(|id| grammar.name(id).to_owned()).collect();
    let names = Names { analysis, rules, samples: analysis.grammar.terminals.clone(), texts };
    diagnostics.extend(analysis.causes.iter().map(|cause| wording::describe(&names, cause)));
    for id in grammar.unreachable().into_iter().filter(|&id| helpers(id).is_none()) {
        let (name, loc) = (grammar.name(id), places.push(PlainPlace::Nonterminal(id)));
        let message = format!("rule `{name}` cannot be reached from the start symbol");
        diagnostics.push(Diagnostic::new(Code::UnusedRule, loc, message));
    }
    diagnostics.into_iter().map(|it| it.map(|place| places[place.loc])).collect()
}

struct Converter<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    helpers: &'a dyn Fn(NonterminalId) -> Option<PlainHelper>,
    out: Converted,
}

/// A grammar whose every part knows its place and its text.
#[derive(Default)]
struct Converted {
    marked: MarkedGrammar,
    places: IdVec<Loc, PlainPlace>,
    origins: IdVec<OriginId, Origin>,
    texts: HashMap<Loc, String>,
    diagnostics: Vec<Diagnostic>,
}

impl Converter<'_> {
    fn add(&mut self, place: PlainPlace, kind: OriginKind, symbols: &[Symbol]) -> OriginId {
        let loc = self.out.places.push(place);
        let names = Vec::from_iter(symbols.iter().map(|&symbol| self.text(symbol)));
        let text = if names.is_empty() { "ε".to_owned() } else { names.join(" ") };
        self.out.texts.insert(loc, text);
        self.out.origins.push(Origin { loc, kind })
    }

    /// A helper's name is its text, with `#2` after it if another has the same text.
    fn text(&self, symbol: Symbol) -> &str {
        let name = self.grammar.name(symbol);
        let is_helper = matches!(symbol, Symbol::Nonterminal(id) if (self.helpers)(id).is_some());
        let numbered = name.trim_end_matches(|c: char| c.is_ascii_digit()).strip_suffix('#');
        numbered.filter(|_| is_helper).unwrap_or(name)
    }

    fn nonterminal(&mut self, id: NonterminalId) -> Nonterminal {
        let helper = (self.helpers)(id);
        let role = if helper.is_some() { Role::Helper } else { Role::Rule };
        let kind = if helper.is_some() { OriginKind::Item } else { OriginKind::Rule };
        let origin = self.add(PlainPlace::Nonterminal(id), kind, &[id.into()]);
        let productions = self.grammar.productions_of(id).iter();
        let productions = productions.map(|&it| self.production(it, origin)).collect();
        let name = self.grammar.name(id).to_owned();
        let owner = RuleId::from_index(helper.map_or(id, |it| it.owner).index());
        Nonterminal { productions, ..Nonterminal::new(name, owner, role, origin) }
    }

    /// `whole` is the origin of the production's nonterminal.
    fn production(&mut self, id: ProductionId, whole: OriginId) -> Production {
        let (production, loc) = (self.grammar.production(id), self.out.origins[whole].loc);
        let siblings = self.grammar.productions_of(production.left());
        let helper = (self.helpers)(production.left());
        let (is_optional, repeats) =
            helper.map_or((false, false), |it| (it.is_optional, it.repeats));
        if is_optional && siblings.last() == Some(&id) {
            let leave = self.out.origins.push(Origin { loc, kind: OriginKind::Leave });
            return Production::new(Vec::new(), leave);
        }
        // The symbol that makes a repeat go round is not part of what was written.
        let (written, again) =
            production.right().split_at(production.right().len() - usize::from(repeats));
        let use_of = |symbol, origin| Item::Use(Use { symbol, greedy: false, origin });
        let mut items = Vec::new();
        if (is_optional || repeats) && self.sets.all_nullable(written) {
            let item = format!("`{}`", self.out.texts[&loc]);
            self.out
                .diagnostics
                .extend(is_optional.then(|| wording::empty_body(&item, loc, !repeats)));
            // A placeholder in front keeps this error from also showing as a conflict.
            items.push(use_of(self.out.marked.terminals.push(String::new()).into(), whole));
        }
        for (position, &symbol) in written.iter().enumerate() {
            let origin = self.add(PlainPlace::Symbol(id, position), OriginKind::Item, &[symbol]);
            items.push(use_of(symbol, origin));
        }
        items.extend(again.iter().map(|&symbol| use_of(symbol, whole)));
        let origin = if is_optional && siblings.len() == 2 {
            self.out.origins.push(Origin { loc, kind: OriginKind::Enter })
        } else {
            self.add(PlainPlace::Production(id), OriginKind::Alternative, written)
        };
        Production::new(items, origin)
    }
}
