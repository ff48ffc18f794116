//! The same diagnostics for a plain grammar, such as one in the textbook notation.

use std::collections::HashMap;

use ll1_core::internal::{Id, IdVec};
use ll1_core::marked::{Item, MarkedGrammar, Nonterminal, OriginId, Production, Role, RuleId, Use};
use ll1_core::{Grammar, NonterminalId, ProductionId, Sets, Symbol, TerminalId};

use crate::check::{Analysis, check_plain};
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

/// Left recursion, conflicts, rules that match nothing, and unreachable rules. A fault in one of
/// the `helpers` is reported as a fault of the written rule.
///
/// The errors have no `helps`: the fixes that we know are spelled in the Rust notation.
pub fn diagnose(
    grammar: &Grammar,
    helpers: &dyn Fn(NonterminalId) -> Option<PlainHelper>,
) -> Vec<Diagnostic<PlainPlace>> {
    let mut converter = Converter {
        grammar,
        helpers,
        sets: Sets::new(grammar),
        terminals: grammar.terminals().map(|it| grammar.name(it).to_owned()).collect(),
        places: IdVec::default(),
        origins: IdVec::default(),
        texts: HashMap::new(),
        diagnostics: Vec::new(),
    };
    let nonterminals: IdVec<_, _> =
        grammar.nonterminals().map(|id| converter.nonterminal(id)).collect();
    let Converter { terminals, places, origins, texts, mut diagnostics, .. } = converter;
    let unused = grammar.unreachable().into_iter().filter(|&id| helpers(id).is_none()).map(|id| {
        let message =
            format!("rule `{}` cannot be reached from the start symbol", grammar.name(id));
        Diagnostic::new(Code::UnusedRule, origins[nonterminals[id].origin].loc, message)
    });
    let unused: Vec<_> = unused.collect();
    let starts = grammar.starts().to_vec();
    let marked = MarkedGrammar { nonterminals, terminals, starts, ..MarkedGrammar::default() };
    let names = grammar.nonterminals().map(|it| grammar.name(it).to_owned()).collect();
    diagnostics.extend(check_plain(&Analysis::of_all(marked, origins), names, texts));
    diagnostics.into_iter().chain(unused).map(|it| it.map(|place| places[place.loc])).collect()
}

/// Turns a plain grammar into one whose every part knows its place and its text.
struct Converter<'a> {
    grammar: &'a Grammar,
    helpers: &'a dyn Fn(NonterminalId) -> Option<PlainHelper>,
    sets: Sets,
    terminals: IdVec<TerminalId, String>,
    places: IdVec<Loc, PlainPlace>,
    origins: IdVec<OriginId, Origin>,
    texts: HashMap<Loc, String>,
    diagnostics: Vec<Diagnostic>,
}

impl Converter<'_> {
    fn add(&mut self, place: PlainPlace, kind: OriginKind, symbols: &[Symbol]) -> OriginId {
        let loc = self.places.push(place);
        let names = Vec::from_iter(symbols.iter().map(|&symbol| self.text(symbol)));
        let text = if names.is_empty() { "ε".to_owned() } else { names.join(" ") };
        self.texts.insert(loc, text);
        self.origins.push(Origin { loc, kind })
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
        let (role, kind) = if helper.is_some() {
            (Role::Helper, OriginKind::Item)
        } else {
            (Role::Rule, OriginKind::Rule)
        };
        let origin = self.add(PlainPlace::Nonterminal(id), kind, &[id.into()]);
        let productions = self.grammar.productions_of(id).iter();
        let productions = productions.map(|&it| self.production(it, origin)).collect();
        let name = self.grammar.name(id).to_owned();
        let owner = RuleId::from_index(helper.map_or(id, |it| it.owner).index());
        Nonterminal { productions, ..Nonterminal::new(name, owner, role, origin) }
    }

    /// `whole` is the origin of the production's nonterminal.
    fn production(&mut self, id: ProductionId, whole: OriginId) -> Production {
        let (left, right) =
            (self.grammar.production(id).left(), self.grammar.production(id).right());
        let siblings = self.grammar.productions_of(left);
        let (is_optional, repeats) =
            (self.helpers)(left).map_or((false, false), |it| (it.is_optional, it.repeats));
        let loc = self.origins[whole].loc;
        if is_optional && siblings.last() == Some(&id) {
            return Production::new(
                Vec::new(),
                self.origins.push(Origin { loc, kind: OriginKind::Leave }),
            );
        }
        let written = &right[..right.len() - usize::from(repeats)];
        let use_of = |symbol, origin| Item::Use(Use { symbol, greedy: false, origin });
        let mut items = Vec::new();
        if (is_optional || repeats) && self.sets.all_nullable(written) {
            if is_optional {
                self.report_empty_body(loc, repeats);
            }
            // A terminal of its own in front keeps this from also showing as other faults.
            items.push(use_of(self.terminals.push(String::new()).into(), whole));
        }
        for (position, &symbol) in written.iter().enumerate() {
            let origin = self.add(PlainPlace::Symbol(id, position), OriginKind::Item, &[symbol]);
            items.push(use_of(symbol, origin));
        }
        items.extend(right[written.len()..].iter().map(|&again| use_of(again, whole)));
        let origin = if is_optional && siblings.len() == 2 {
            self.origins.push(Origin { loc, kind: OriginKind::Enter })
        } else {
            self.add(PlainPlace::Production(id), OriginKind::Alternative, written)
        };
        Production::new(items, origin)
    }

    fn report_empty_body(&mut self, loc: Loc, repeats: bool) {
        let (fault, reason) = if repeats {
            (
                "repeats something that can be empty",
                "this could go round any number of times without reading a token",
            )
        } else {
            (
                "makes optional what can already be empty",
                "with no tokens, this could be absent, or present and empty",
            )
        };
        let message = format!("`{}` {fault}", self.texts[&loc]);
        self.diagnostics.push(Diagnostic::new(Code::EmptyRepeat, loc, message).here(reason));
    }
}
