//! The worked examples in the comments of the source are true.

use std::fmt::Write;

use ll1_core::internal::{Id, Interner};
use ll1_core::lexing::{Case, Dfa, DfaState, Pattern};
use ll1_core::marked::{
    EffectId, Item, MarkedGrammar, Marker, Nonterminal, Obstacle, OriginId, Production, Role,
    RuleId, Use,
};
use ll1_core::rewrite::{Effort, rewrite};
use ll1_core::{NonterminalId, Sets, Symbol, Table, TerminalId};

/// The `text` blocks in the comment that opens a file of `src/`.
fn blocks(file: &str) -> Vec<String> {
    let source = std::fs::read_to_string(format!("{}/src/{file}", env!("CARGO_MANIFEST_DIR")));
    let source = source.unwrap();
    let lines = source.lines().map_while(|line| line.strip_prefix("//!"));
    let comment: String = lines.map(|line| format!("{}\n", line.trim())).collect();
    let blocks = comment.split("```text\n").skip(1);
    blocks.map(|block| block.split("```").next().unwrap().to_owned()).collect()
}

/// A marked grammar in the notation of the examples: one production on each line, and markers in
/// braces. Each nonterminal is a rule with `#[rewrite]`, and the first is the entry rule.
struct Example {
    grammar: MarkedGrammar,
    effects: Interner<EffectId, String>,
}

impl Example {
    fn read(text: &str) -> Self {
        let lines: Vec<_> = text.lines().filter_map(|line| line.split_once(" → ")).collect();
        let mut rules = Interner::<NonterminalId, &str>::default();
        let lefts: Vec<_> = lines.iter().map(|(left, _)| rules.intern(left)).collect();
        let mut terminals = Interner::<TerminalId, String>::default();
        terminals.intern("$".to_owned());
        let mut effects = Interner::default();
        let origin = OriginId::from_index(0);
        let mut item = |name: &str| match name {
            "{SaveStart}" => Item::Marker(Marker::SaveStart),
            _ if name.starts_with('{') => {
                Item::Marker(Marker::Effect(effects.intern(name.to_owned())))
            }
            _ => {
                let rule = rules.get(&name).map(Symbol::from);
                let symbol = rule.unwrap_or_else(|| terminals.intern(name.to_owned()).into());
                Item::Use(Use { symbol, greedy: false, origin })
            }
        };
        let mut grammar = MarkedGrammar { starts: vec![lefts[0]], ..MarkedGrammar::default() };
        for (id, &name) in rules.values().entries() {
            grammar.nonterminals.push(Nonterminal {
                name: name.to_owned(),
                owner: RuleId::from_index(id.index()),
                role: Role::Rule,
                origin,
                greedy: false,
                rewrite: true,
                obstacle: None,
                named_starts: Vec::new(),
                productions: Vec::new(),
            });
        }
        for (left, (_, right)) in lefts.into_iter().zip(&lines) {
            let items = right.split(' ').filter(|&name| name != "ε").map(&mut item).collect();
            grammar.nonterminals[left].productions.push(Production::new(items, origin));
        }
        grammar.terminals = terminals.into_values();
        Self { grammar, effects }
    }

    fn rewritten(self) -> Self {
        Self { grammar: rewrite(&self.grammar, Effort::Normal).unwrap(), ..self }
    }

    /// All the helpers of `s` are named `s'`. Here each has one `'` more than the one before.
    fn name(&self, id: NonterminalId) -> String {
        let name = &self.grammar.nonterminals[id].name;
        let earlier = self.grammar.nonterminals.iter().take(id.index());
        format!("{name}{}", "'".repeat(earlier.filter(|other| other.name == *name).count()))
    }

    fn items(&self, items: impl Iterator<Item = Item>, if_empty: &str) -> String {
        let names = items.map(|item| match item {
            Item::Use(Use { symbol: Symbol::Terminal(id), .. }) => {
                self.grammar.terminals[id].clone()
            }
            Item::Use(Use { symbol: Symbol::Nonterminal(id), .. }) => self.name(id),
            Item::Marker(Marker::Effect(id)) => self.effects[id].clone(),
            Item::Marker(Marker::Fork(id)) => format!("{{Fork({})}}", id.index()),
            Item::Marker(marker) => format!("{{{marker:?}}}"),
        });
        let text = names.collect::<Vec<_>>().join(" ");
        if text.is_empty() { if_empty.to_owned() } else { text }
    }

    fn print(&self) -> String {
        let mut text = String::new();
        for (id, nonterminal) in self.grammar.nonterminals.entries() {
            for production in &nonterminal.productions {
                let right = self.items(production.items.iter().copied(), "ε");
                writeln!(text, "{} → {right}", self.name(id)).unwrap();
            }
        }
        if !self.grammar.forks.is_empty() {
            text.push('\n');
        }
        for (fork, arms) in self.grammar.forks.entries() {
            for (number, arm) in arms.iter().enumerate() {
                let markers = self.items(arm.markers.iter().copied().map(Item::Marker), "nothing");
                let from = arm.from.map_or(String::new(), |from| format!(", after arm {from}"));
                writeln!(text, "Fork({}), arm {number}: {markers}{from}", fork.index()).unwrap();
            }
        }
        text
    }
}

#[test]
fn the_rewriter_gives_what_its_examples_show() {
    let mut wrong = String::new();
    for file in ["mod", "left_corner", "factor", "subsets", "readings", "continuations"] {
        let blocks = blocks(&format!("rewrite/{file}.rs"));
        let examples: Vec<_> =
            blocks.iter().filter_map(|block| block.split_once("\nbecomes\n\n")).collect();
        assert!(!examples.is_empty(), "{file}.rs has no example");
        for (written, shown) in examples {
            let result = Example::read(written).rewritten().print();
            if result != shown {
                writeln!(wrong, "{file}.rs shows\n{shown}but the rewriter gives\n{result}")
                    .unwrap();
            }
        }
    }
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
fn an_ambiguous_conflict_set_is_recorded() {
    let block = &blocks("rewrite/factor.rs")[0];
    let grammar = Example::read(block.split("becomes").next().unwrap()).rewritten().grammar;
    assert_eq!(grammar.nonterminals[grammar.starts[0]].obstacle, Some(Obstacle::Ambiguous));
}

#[test]
fn a_nullable_production_gives_up_what_greedy_claims() {
    let written = Example::read(&blocks("analysis/greedy.rs")[0]).grammar;
    let (stmt, otherwise) = (NonterminalId::from_index(0), NonterminalId::from_index(1));
    let predict_sets = |grammar: &MarkedGrammar| -> Vec<String> {
        let plain = grammar.plain();
        let table = Table::new(&plain, &Sets::new(&plain));
        let names = |&id| Vec::from_iter(table.predict(id).iter().map(|it| plain.name(it)));
        plain.productions_of(otherwise).iter().map(|id| names(id).join(" ")).collect()
    };
    assert_eq!(predict_sets(&written), [r#""else""#, r#"$ "else""#]);

    let mut on_rule = written.clone();
    on_rule.nonterminals[otherwise].greedy = true;
    assert_eq!(predict_sets(&on_rule), [r#""else""#, "$"]);

    let mut on_use = written;
    let Item::Use(used) = &mut on_use.nonterminals[stmt].productions[0].items[2] else { panic!() };
    used.greedy = true;
    assert_eq!(predict_sets(&on_use), [r#""else""#, "$"]);
}

fn automaton(regexes: &[&str]) -> Dfa {
    let patterns = regexes.iter().map(|regex| Pattern::regex(regex, Case::Exact).unwrap());
    Dfa::new(&Vec::from_iter(&patterns.collect::<Vec<_>>())).unwrap()
}

#[test]
fn the_lexing_examples_are_true() {
    let alphabet = automaton(&["[a-z]", "i", "[0-9]"]).alphabet;
    assert_eq!(
        "/0:aij{".chars().map(|c| alphabet.class_of(c).index()).collect::<Vec<_>>(),
        [0, 1, 0, 2, 3, 2, 0]
    );

    let dfa = automaton(&["if", "[a-z]+"]);
    let row = |state: DfaState| {
        let next = ['f', 'i', 'x'].map(|c| dfa.next(state, dfa.alphabet.class_of(c)).index());
        (next, dfa.matches[state].len())
    };
    let rows = [([0, 0, 0], 0), ([2, 3, 2], 0), ([2, 2, 2], 1), ([4, 2, 2], 1), ([2, 2, 2], 2)];
    assert_eq!(Vec::from_iter(dfa.rows.ids().map(row)), rows);

    let dfa = automaton(&["ab|cb"]);
    assert_eq!((dfa.rows.len(), dfa.minimized().rows.len()), (5, 4));
}
