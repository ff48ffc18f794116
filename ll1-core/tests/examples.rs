//! The worked examples in the comments of the source are true.

use std::fmt::Write;

use ll1_core::internal::{Id, Interner, LeftRecursion, Shortest, explain, starving_uses};
use ll1_core::lexing::{Case, Dfa, DfaState, Pattern, outline};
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
/// braces. Each nonterminal is a rule with `#[rewrite]`, and the first is the entry rule. But `s.x`
/// is a helper of the rule `s`. `#[greedy]` may stand before a use, or before a rule's first line.
struct Example {
    grammar: MarkedGrammar,
    effects: Interner<EffectId, String>,
}

impl Example {
    fn read(text: &str) -> Self {
        let text = text.replace("#[greedy] ", "#");
        let lines: Vec<_> = text.lines().filter_map(|line| line.split_once(" → ")).collect();
        let mut rules = Interner::<NonterminalId, &str>::default();
        let lefts: Vec<_> =
            lines.iter().map(|(left, _)| rules.intern(left.trim_start_matches('#'))).collect();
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
                let (greedy, name) = (name.starts_with('#'), name.trim_start_matches('#'));
                let rule = rules.get(&name).map(Symbol::from);
                let symbol = rule.unwrap_or_else(|| terminals.intern(name.to_owned()).into());
                Item::Use(Use { symbol, greedy, origin })
            }
        };
        let mut grammar = MarkedGrammar { starts: vec![lefts[0]], ..MarkedGrammar::default() };
        for &name in rules.values().iter() {
            let rule = name.split('.').next().unwrap();
            let owner = RuleId::from_index(rules.get(&rule).unwrap().index());
            let role = if rule == name { Role::Rule } else { Role::Helper };
            let greedy = lines.iter().any(|(left, _)| left.strip_prefix('#') == Some(rule));
            let blank = Nonterminal::new(name.to_owned(), owner, role, origin);
            grammar.nonterminals.push(Nonterminal { greedy, rewrite: true, ..blank });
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
                let banned = production.banned.iter().map(|id| &self.grammar.terminals[id]);
                let banned = String::from_iter(banned.map(|name| format!(", not on {name}")));
                writeln!(text, "{} → {right}{banned}", self.name(id)).unwrap();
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
    for file in ["mod", "left_corner", "factor", "subsets", "readings", "continuations", "greedy"] {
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

/// The plain grammar of some productions, which are separated by `;`.
fn plain(productions: &str) -> (ll1_core::Grammar, Sets) {
    let plain = Example::read(&productions.replace("; ", "\n")).grammar.plain();
    let sets = Sets::new(&plain);
    (plain, sets)
}

#[test]
fn the_examples_of_the_analyses_are_true() {
    let (grammar, sets) = plain("S → x A a b; A → a c; A → ε");
    let names =
        |tokens: &[TerminalId]| String::from_iter(tokens.iter().map(|&it| grammar.name(it)));
    let (table, a) = (Table::new(&grammar, &sets), grammar.terminal_named("a").unwrap());
    let found =
        explain(&grammar, &sets, &Shortest::new(&grammar), &table.conflicts()[0], a).unwrap();
    assert_eq!(names(&found.prefix), "x");
    assert_eq!(Vec::from_iter(found.branches.iter().map(|it| names(&it.rest))), ["acab", "ab"]);

    let (grammar, _) = plain("S → A A; S → ( S ); A → a; A → b b; L → x L");
    let shortest = Shortest::new(&grammar);
    let lengths = Vec::from_iter(grammar.nonterminals().map(|id| shortest.len(id.into())));
    assert_eq!(lengths, [Some(2), Some(1), None]);

    let (grammar, sets) = plain("A → N B x; A → a; B → A y; N → n; N → ε");
    let cycle = &LeftRecursion::find(&grammar, &sets)[0].cycle;
    assert_eq!(Vec::from_iter(cycle.iter().map(|(id, at)| (id.index(), *at))), [(0, 1), (2, 0)]);

    let (grammar, sets) = plain("s → #[greedy] xs x; xs → x xs; xs → ε");
    let starving = starving_uses(&grammar, &sets, &Table::new(&grammar, &sets));
    assert_eq!(
        Vec::from_iter(starving.iter().map(|at| (at.production.index(), at.position))),
        [(0, 0)]
    );
}

#[test]
fn an_outline_is_cut_at_its_references() {
    let outline = outline("(?<sign>-)?(?&DIGIT)+").unwrap();
    let [(before, reference)] = &outline.references[..] else { panic!("there is one reference") };
    assert_eq!([before, &reference.name, &outline.end], ["(-)?", "DIGIT", "+"]);
    assert_eq!(Pattern::embedded("[0-9]", None), "(?u-xsR:[0-9](?x)\n)");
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
