//! Prints the value that each stage gives.

use std::collections::BTreeMap;

use ll1_backend::fuse::{Element, Machine, Move, Operation, Step};
use ll1_core::marked::{Item, MarkedGrammar, Marker, Role};
use ll1_core::{Symbol, Table};
use ll1_frontend::CheckedGrammar;
use ll1_frontend::definition::Definition;
use ll1_frontend::file::GrammarFile;
use ll1_frontend::lower::{Effect, Lowered};
use ll1_frontend::syntax::{ItemKind, Mention};

/// Lines of cells, with the columns aligned.
fn columns(rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let rows = Vec::from_iter(rows);
    let width =
        |column: usize| rows.iter().filter_map(|row| Some(row.get(column)?.chars().count())).max();
    let line = |row: &Vec<String>| {
        let cells = row.iter().enumerate();
        let padded =
            cells.map(|(column, cell): (usize, _)| format!("{cell:0$}  ", width(column).unwrap()));
        format!("{}\n", String::from_iter(padded).trim_end())
    };
    rows.iter().map(line).collect()
}

fn joined(parts: impl IntoIterator<Item = String>) -> String {
    Vec::from_iter(parts).join(" ")
}

/// The items of the first alternative.
pub fn syntax(file: &GrammarFile) -> String {
    let checked = file.checked();
    let rule = checked.syntax.rules.iter().next().unwrap();
    columns(rule.alternatives.as_ref().unwrap()[0].items.iter().map(|item| {
        let kind = match &item.kind {
            ItemKind::Leaf(Mention::Name(name, _)) => format!("Name({name:?})"),
            ItemKind::Leaf(Mention::Literal(text)) => format!("Literal({text:?})"),
            _ => panic!("the first alternative has only leaves"),
        };
        let binding = item.binding.as_ref().map(|it| format!("bound to {}", it.name));
        let bytes = checked.locations.spans(item.loc).0.byte_range();
        vec![kind, binding.unwrap_or_default(), format!("bytes {bytes:?}")]
    }))
}

pub fn definition(definition: &Definition) -> String {
    let tokens =
        definition.tokens.entries().map(|(id, it)| format!("{} {}", id.index(), it.written()));
    let rules = definition.rules.entries().map(|(id, it)| format!("{} {}", id.index(), it.name));
    columns([
        vec!["terminals".to_owned(), Vec::from_iter(tokens).join(", ")],
        vec!["rules".to_owned(), Vec::from_iter(rules).join(", ")],
    ])
}

/// Each class of characters is shown by one of its members.
pub fn automaton(checked: &CheckedGrammar) -> String {
    let lexer = checked.lexer.as_ref().unwrap();
    let dfa = &lexer.dfa;
    columns(dfa.rows.ids().skip(1).map(|state| {
        let targets = dfa.alphabet.examples().into_iter().map(|it| (it.0, dfa.next(state, it.1)));
        let live = BTreeMap::from_iter(targets.filter(|(_, next)| next.index() != 0));
        let edges = live.iter().map(|(char, next)| format!("{char:?}→{}", next.index()));
        let token =
            dfa.matches[state].first().map(|&it| checked.definition.token_of(lexer.kinds[it]));
        let matched = token.map(|it| format!("matches {}", it.written()));
        vec![format!("state {}", state.index()), matched.unwrap_or_default(), joined(edges)]
    }))
}

/// The one diagnostic of a grammar, with its first fix.
pub fn conflict(text: &str) -> String {
    let [diagnostic] = &GrammarFile::read(text).diagnostics()[..] else { panic!("{text}") };
    let first_words = |text: &str| format!("{} …", text.split([':', ',']).next().unwrap());
    let mut rows = vec![vec!["message".to_owned(), first_words(&diagnostic.message)]];
    for label in &diagnostic.labels {
        rows.push(vec![
            "label".to_owned(),
            format!("bytes {:?}: {}", label.place.bytes, label.message),
        ]);
    }
    let fix = &diagnostic.fixes[0];
    rows.push(vec!["fix".to_owned(), first_words(&fix.message)]);
    for edit in &fix.edits {
        rows.push(vec![
            "edit".to_owned(),
            format!("bytes {:?}: {:?}", edit.place.bytes, edit.text),
        ]);
    }
    columns(rows)
}

/// Names the symbols and markers of one grammar.
pub struct Names<'a> {
    lowered: &'a Lowered,
    grammar: &'a MarkedGrammar,
}

impl<'a> Names<'a> {
    pub fn new(lowered: &'a Lowered, grammar: &'a MarkedGrammar) -> Self {
        Self { lowered, grammar }
    }

    /// The grammar's one repeat is `more`, and the helpers of factoring are `rest1` and `rest2`.
    fn symbol(&self, symbol: Symbol) -> String {
        match symbol {
            Symbol::Terminal(id) if id.index() == 0 => "$".to_owned(),
            Symbol::Terminal(id) => self.grammar.terminals[id].clone(),
            Symbol::Nonterminal(id) => {
                let is_factored = |role| matches!(role, Role::Factored(_));
                let earlier = self.grammar.nonterminals.iter().take(id.index());
                match self.grammar.nonterminals[id].role {
                    Role::Rule => self.grammar.nonterminals[id].name.clone(),
                    Role::Helper => "more".to_owned(),
                    _ => format!("rest{}", 1 + earlier.filter(|it| is_factored(it.role)).count()),
                }
            }
        }
    }

    /// The end of a rule is not shown.
    fn marker(&self, marker: Marker) -> Option<String> {
        let text = match marker {
            Marker::Exit(_) => return None,
            Marker::Effect(id) => match self.lowered.effects[id] {
                Effect::Text(_) => "text".to_owned(),
                Effect::Call(call) => format!("action {}", call.index()),
                _ => panic!("the page explains no other effect"),
            },
            Marker::Fork(_) => "fork".to_owned(),
            Marker::Resolve(arm) => format!("resolve {arm}"),
            _ => panic!("the page explains no other marker"),
        };
        Some(format!("{{{text}}}"))
    }

    fn items(&self, items: &[Item]) -> String {
        let text = joined(items.iter().filter_map(|item| match *item {
            Item::Use(used) => Some(self.symbol(used.symbol)),
            Item::Marker(marker) => self.marker(marker),
        }));
        if text.is_empty() { "ε".to_owned() } else { text }
    }

    pub fn productions(&self) -> String {
        let mut rows = Vec::new();
        for (id, nonterminal) in self.grammar.nonterminals.entries() {
            for (index, production) in nonterminal.productions.iter().enumerate() {
                let (left, sign) =
                    if index == 0 { (self.symbol(id.into()), "→") } else { (String::new(), "|") };
                rows.push(vec![left, format!("{sign} {}", self.items(&production.items))]);
            }
        }
        for (index, arm) in self.grammar.forks.iter().flatten().enumerate() {
            let markers = joined(arm.markers.iter().filter_map(|&it| self.marker(it)));
            rows.push(vec![format!("arm {index}"), format!("= {markers}")]);
        }
        columns(rows)
    }

    /// Each production that has a rival, with its predict set.
    pub fn table(&self, table: &Table) -> String {
        let plain = self.grammar.plain();
        let choices = plain.nonterminals().filter(|&id| plain.productions_of(id).len() > 1);
        columns(choices.flat_map(|id| plain.productions_of(id)).map(|&id| {
            let production = plain.production(id);
            let right = joined(production.right().iter().map(|&it| self.symbol(it)));
            let right = if right.is_empty() { "ε" } else { &right };
            let tokens = joined(table.predict(id).iter().map(|it| self.symbol(it.into())));
            vec![
                format!("{} → {right}", self.symbol(production.left().into())),
                format!("on {tokens}"),
            ]
        }))
    }

    /// Steps that refuse are not shown.
    pub fn machine(&self, machine: &Machine) -> String {
        let step = |token: String, Step { run, then }| {
            let run = machine.runs[run].iter().filter_map(|operation| match *operation {
                Operation::Shift => Some("shift".to_owned()),
                Operation::Marker(marker) => self.marker(marker),
            });
            let then = match then {
                Move::Goto(next) => format!("go to {}", next.index()),
                Move::Push { next, pushed } => {
                    format!("push {}, go to {}", pushed.index(), next.index())
                }
                Move::Refuse => return None,
                other => format!("{other:?}").to_lowercase(),
            };
            Some(format!("    {token:8}{:41}{then}\n", joined(run)))
        };
        let mut text = String::new();
        for (state, row) in machine.rows.entries() {
            let elements =
                machine.segments[state].iter().filter_map(|&it| match machine.elements[it] {
                    Element::Symbol(symbol) => Some(self.symbol(symbol)),
                    Element::Marker(marker) => self.marker(marker),
                });
            text += &format!("state {}: {}\n", state.index(), joined(elements));
            text.extend(row.steps.iter().filter_map(|it| step(self.symbol(it.0.into()), it.1)));
            text.extend(step("other".to_owned(), row.otherwise));
        }
        text
    }
}
