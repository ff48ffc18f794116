//! A random EBNF grammar, printed in each dialect and read back, accepts the same sentences.

use std::collections::BTreeSet;

use ll1_core::textbook::{Options, read};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::language;
use crate::reads::as_ebnf;
use crate::support::seeded;

const RULES: [&str; 3] = ["unit", "list item", "tail"];

/// Those from the third on need their quotes.
const TERMINALS: [&str; 4] = ["go", "x", "]", "|"];

const MAX_SENTENCE_LEN: usize = 3;

type Choice = Vec<Vec<Part>>;

#[derive(Clone, Debug)]
enum Part {
    Terminal(usize),
    Rule(usize),
    Group(Choice),
    Option(Choice),
    Repeat(Choice),
    OnceOrMore(Choice),
}

fn grammars(terminals: usize) -> impl Strategy<Value = Vec<Choice>> {
    let leaf = prop_oneof![
        3 => (0..terminals).prop_map(Part::Terminal),
        1 => (0..RULES.len()).prop_map(Part::Rule),
    ];
    let part = leaf.prop_recursive(3, 8, 2, |part| {
        let choice = |least| vec(vec(part.clone(), 1..3), least..3);
        prop_oneof![
            // Without quotes, round brackets are a group only if they hold a bar.
            choice(2).prop_map(Part::Group),
            choice(1).prop_map(Part::Option),
            choice(1).prop_map(Part::Repeat),
            choice(1).prop_map(Part::OnceOrMore),
        ]
    });
    vec(vec(vec(part, 0..3), 1..3), RULES.len())
}

type Sentences = BTreeSet<Vec<&'static str>>;

/// The sentences of the first rule, straight from what each operator means.
fn reference(grammar: &[Choice]) -> Sentences {
    let mut known = vec![Sentences::new(); grammar.len()];
    loop {
        let next: Vec<_> = grammar.iter().map(|choice| of_choice(choice, &known)).collect();
        if next == known {
            return known.swap_remove(0);
        }
        known = next;
    }
}

fn of_choice(choice: &Choice, rules: &[Sentences]) -> Sentences {
    let of_sequence = |parts: &Vec<Part>| {
        parts.iter().fold(only_empty(), |heads, part| joined(&heads, &of_part(part, rules)))
    };
    choice.iter().flat_map(of_sequence).collect()
}

fn of_part(part: &Part, rules: &[Sentences]) -> Sentences {
    match part {
        Part::Terminal(index) => Sentences::from([vec![TERMINALS[*index]]]),
        Part::Rule(index) => rules[*index].clone(),
        Part::Group(choice) => of_choice(choice, rules),
        Part::Option(choice) => &of_choice(choice, rules) | &only_empty(),
        Part::Repeat(choice) => &once_or_more(&of_choice(choice, rules)) | &only_empty(),
        Part::OnceOrMore(choice) => once_or_more(&of_choice(choice, rules)),
    }
}

fn only_empty() -> Sentences {
    Sentences::from([Vec::new()])
}

fn once_or_more(once: &Sentences) -> Sentences {
    (1..MAX_SENTENCE_LEN).fold(once.clone(), |so_far, _| &so_far | &joined(&so_far, once))
}

fn joined(heads: &Sentences, tails: &Sentences) -> Sentences {
    let pairs = heads.iter().flat_map(|head| tails.iter().map(move |tail| (head, tail)));
    let short = pairs.filter(|(head, tail)| head.len() + tail.len() <= MAX_SENTENCE_LEN);
    short.map(|(head, tail)| [&head[..], tail].concat()).collect()
}

/// How a dialect spells each thing. In a template, `@` stands for what is inside.
struct Dialect {
    rule: &'static str,
    name: fn(&str) -> String,
    terminal: &'static str,
    between_symbols: &'static str,
    bar: &'static str,
    empty: &'static str,
    option: &'static str,
    repeat: &'static str,
    once_or_more: &'static str,
}

const WIRTH: Dialect = Dialect {
    rule: " = @ .\n",
    name: |name| name.replace(' ', "_"),
    terminal: "\"@\"",
    between_symbols: " ",
    bar: "|",
    empty: "",
    option: "[@]",
    repeat: "{@}",
    once_or_more: "{@}+",
};

const ISO: Dialect = Dialect {
    rule: " = (* a, b | c *)\n  @ ;\n",
    name: |name| name.to_owned(),
    terminal: "'@'",
    between_symbols: ", ",
    bar: " | ",
    option: "(/ @ /)",
    repeat: "{ @ }",
    once_or_more: "{ @ }-",
    ..WIRTH
};

const W3C: Dialect = Dialect {
    rule: " ::= @ /* a comment */\n",
    terminal: "'@'",
    between_symbols: "\n      ",
    bar: " | ",
    empty: "''",
    option: "(@)?",
    repeat: "( @ )*",
    once_or_more: "(@)+",
    ..WIRTH
};

const HANDOUT: Dialect = Dialect {
    rule: " -> @\n",
    name: |name| name.replace(' ', "-"),
    terminal: "@",
    bar: " | ",
    empty: "ε",
    option: "[ @ ]",
    repeat: "{ @ }",
    once_or_more: "( @ )+",
    ..WIRTH
};

const ANGLE_BRACKETS: Dialect = Dialect {
    rule: "::=@\n",
    name: |name| format!("<{name}>"),
    terminal: "@",
    empty: "ε",
    ..WIRTH
};

impl Dialect {
    fn print(&self, grammar: &[Choice]) -> String {
        let rule =
            |(name, choice)| (self.name)(name) + &self.rule.replace('@', &self.choice(choice));
        RULES.into_iter().zip(grammar).map(rule).collect()
    }

    fn choice(&self, choice: &Choice) -> String {
        let sequence = |parts: &Vec<Part>| {
            let parts: Vec<_> = parts.iter().map(|part| self.part(part)).collect();
            if parts.is_empty() { self.empty.to_owned() } else { parts.join(self.between_symbols) }
        };
        choice.iter().map(sequence).collect::<Vec<_>>().join(self.bar)
    }

    fn part(&self, part: &Part) -> String {
        let (template, choice) = match part {
            Part::Terminal(index) => return self.terminal.replace('@', TERMINALS[*index]),
            Part::Rule(index) => return (self.name)(RULES[*index]),
            Part::Group(choice) => ("(@)", choice),
            Part::Option(choice) => (self.option, choice),
            Part::Repeat(choice) => (self.repeat, choice),
            Part::OnceOrMore(choice) => (self.once_or_more, choice),
        };
        let inside = self.choice(choice);
        // One symbol needs no round brackets before its suffix.
        match (template.rsplit_once(')'), &choice[..]) {
            (Some((_, suffix @ ("?" | "*" | "+"))), [only])
                if matches!(only[..], [Part::Terminal(_) | Part::Rule(_)]) =>
            {
                inside + suffix
            }
            _ => template.replace('@', &inside),
        }
    }
}

fn sentences_read(text: &str, options: &Options) -> BTreeSet<String> {
    let grammar = read(text, options).unwrap_or_else(|error| panic!("{text}{error}")).grammar;
    let spelt = |ids: Vec<_>| ids.iter().map(|&id| grammar.name(id)).collect::<Vec<_>>().join(" ");
    language(&grammar, MAX_SENTENCE_LEN).into_iter().map(spelt).collect()
}

fn sentences_meant(grammar: &[Choice]) -> BTreeSet<String> {
    reference(grammar).iter().map(|sentence| sentence.join(" ")).collect()
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn with_quoted_terminals_and_no_option(mut grammar in grammars(TERMINALS.len())) {
        // A text without any quotation cannot show that it would quote its terminals.
        grammar[2].push(vec![Part::Terminal(0)]);
        let meant = sentences_meant(&grammar);
        for dialect in [WIRTH, ISO] {
            let text = dialect.print(&grammar);
            prop_assert_eq!(&sentences_read(&text, &Options::default()), &meant, "{}", text);
        }
        let text = W3C.print(&grammar);
        prop_assert_eq!(&sentences_read(&text, &Options::default()), &meant, "{}", text);
    }

    #[test]
    fn with_bare_terminals(grammar in grammars(2)) {
        let meant = sentences_meant(&grammar);
        for dialect in [HANDOUT, ANGLE_BRACKETS] {
            let text = dialect.print(&grammar);
            prop_assert_eq!(&sentences_read(&text, &as_ebnf()), &meant, "{}", text);
        }
    }
}
