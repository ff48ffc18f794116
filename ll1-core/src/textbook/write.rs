//! Writes a grammar in the textbook notation, so that it reads back the same without options.
//!
//! Only the reader knows for sure which terminals need quotes. So the grammar is written with few
//! quotes and read back. If that gives another grammar or a notice, it is written with more:
//!
//! ```text
//! S -> a S | e      rejected, since the reader says that `e` may be ε
//! S -> 'a' S | 'e'  accepted
//! ```

use std::fmt::Write;

use super::spelling::{GARBLED, MAX_NAME_LEN, is_epsilon, is_name_char};
use super::{FreshNames, NoticeKind, Options, read};
use crate::id::IdVec;
use crate::{Grammar, NonterminalId, Symbol, TerminalId};

/// A rule that would be wider than this gets a line for each alternative.
const LINE_WIDTH: usize = 80;

/// Writes a grammar in the textbook notation, with a rule for each nonterminal.
///
/// Terminals are quoted where [`read()`] might take them for something else. A nonterminal whose
/// name the notation cannot spell gets another. Only the first start symbol is marked.
///
/// ```
/// use ll1_core::textbook::{self, Options};
///
/// let grammar = textbook::read("<list> ::= x '|' <list> | ''", &Options::default())?.grammar;
/// assert_eq!(textbook::write(&grammar), "list -> x '|' list | ε\n");
/// # Ok::<(), textbook::ReadError>(())
/// ```
pub fn write(grammar: &Grammar) -> String {
    let names = nonterminal_names(grammar);
    let is_word = |name: &str| name.chars().all(is_name_char) && !is_epsilon(name);
    let is_operator = |name: &str| {
        name.chars()
            .all(|c| !c.is_ascii() && !c.is_whitespace() || "+-*/=!%&^~@#?.,;:<>()[]{}".contains(c))
    };
    // Each attempt says which terminals go without quotes. The last resort is to quote them all.
    let attempts: [&dyn Fn(&str) -> bool; 3] = [
        &|name| is_word(name) || is_operator(name) && !is_epsilon(name) && !name.contains("->"),
        &|name| is_word(name) || ["+", "-", "*", "=", ",", ";", "(", ")"].contains(&name),
        &|name| is_word(name) && name.starts_with(char::is_lowercase),
    ];
    let mut texts = attempts.into_iter().map(|is_bare| write_with(grammar, &names, is_bare));
    texts
        .find(|text| reads_back(grammar, text))
        .unwrap_or_else(|| write_with(grammar, &names, &|_| false))
}

fn write_with(
    grammar: &Grammar,
    names: &IdVec<NonterminalId, String>,
    is_bare: &dyn Fn(&str) -> bool,
) -> String {
    let spell = |terminal| match grammar.name(terminal) {
        name if is_bare(name) => name.to_owned(),
        name => quote(name),
    };
    let terminals: IdVec<TerminalId, _> = grammar.terminals().map(spell).collect();
    let empty = if names.iter().any(|name| name == "ε") { "''" } else { "ε" };
    let width = names.iter().map(|name| name.chars().count()).filter(|&len| len < 24).max();
    let width = width.unwrap_or(0);
    let mut text = String::new();
    if grammar.start().index() > 0 {
        _ = writeln!(text, "G[{}]:", names[grammar.start()]);
    }
    for (left, name) in names.entries() {
        let rights = grammar.productions_of(left).iter().map(|&id| {
            let symbols = grammar.production(id).right().iter().map(|&symbol| match symbol {
                Symbol::Terminal(terminal) => terminals[terminal].as_str(),
                Symbol::Nonterminal(nonterminal) => names[nonterminal].as_str(),
            });
            let right = symbols.collect::<Vec<_>>().join(" ");
            if right.is_empty() { empty.to_owned() } else { right }
        });
        let rights: Vec<_> = rights.collect();
        let fits =
            width + rights.iter().map(|it| it.chars().count() + 3).sum::<usize>() < LINE_WIDTH;
        let bar = if fits { " | ".to_owned() } else { format!("\n{:width$}  | ", "") };
        _ = writeln!(text, "{name:width$} -> {}", rights.join(&bar));
    }
    text
}

fn quote(name: &str) -> String {
    let mark = if name.contains('\'') { '"' } else { '\'' };
    let mut quoted = String::from(mark);
    for (at, c) in name.char_indices() {
        let at_edge = at == 0 || at + c.len_utf8() == name.len();
        let looks_garbled = GARBLED.iter().any(|it| name[at..].starts_with(it));
        if c == mark || c == '\\' {
            quoted.extend(['\\', c]);
        } else if c.is_control() || looks_garbled || c.is_whitespace() && (at_edge || c != ' ') {
            quoted.extend(c.escape_unicode());
        } else {
            quoted.push(c);
        }
    }
    quoted.push(mark);
    quoted
}

/// How each nonterminal is written: as it is, or else in angle brackets. If neither would read
/// back, it gets a new name from its first word and a number, so `{, item}` becomes `item_1`.
fn nonterminal_names(grammar: &Grammar) -> IdVec<NonterminalId, String> {
    let mut fresh = FreshNames::new(grammar.nonterminals().map(|id| grammar.name(id)));
    let spell = |id| {
        let name = grammar.name(id);
        let stem = name.trim_end_matches('\'');
        let is_spelt_with = |others: &str| {
            name.chars().count() <= MAX_NAME_LEN
                && stem.starts_with(is_name_char)
                && stem.chars().all(|c| is_name_char(c) || others.contains(c))
        };
        if is_spelt_with("") && !stem.starts_with(char::is_numeric) && reads_as(name, name) {
            return name.to_owned();
        }
        let bracketed = format!("<{name}>");
        if is_spelt_with(" -./'") && stem.ends_with(is_name_char) && reads_as(&bracketed, name) {
            return bracketed;
        }
        // A Roman numeral is a letter too, but at the start of a line it would be numbering.
        let is_letter = |c: char| c.is_alphabetic() && !c.is_numeric();
        let is_stem = |word: &&str| {
            word.starts_with(is_letter) && word.len() < MAX_NAME_LEN / 2 && reads_as(word, word)
        };
        let stem = stem.split(|c| !is_name_char(c)).find(is_stem).unwrap_or("group");
        // All stems share one series of numbers.
        fresh.next("", |number| format!("{stem}_{number}"))
    };
    grammar.nonterminals().map(spell).collect()
}

/// Whether a left side with this spelling is read as `name`. It may not be: the reader merges
/// blanks, may take two primes for a quotation, and takes some letters for a wrong encoding.
fn reads_as(spelling: &str, name: &str) -> bool {
    read(&format!("{spelling} -> x"), &Options::default())
        .is_ok_and(|it| it.grammar.name(it.grammar.start()) == name)
}

/// Whether the text gives the same grammar, with no notice that more quotes could remove.
fn reads_back(grammar: &Grammar, text: &str) -> bool {
    let Ok(reading) = read(text, &Options::default()) else { return false };
    let is_beyond_quoting =
        |kind: &_| matches!(kind, NoticeKind::Start(_) | NoticeKind::EndMarkerRenamed(_));
    reading.notices.iter().all(|notice| is_beyond_quoting(&notice.kind))
        && shape(&reading.grammar) == shape(grammar)
}

/// The right sides of each nonterminal, with terminals by name and nonterminals by id.
fn shape(grammar: &Grammar) -> Vec<Vec<Vec<Result<&str, NonterminalId>>>> {
    let symbol = |&symbol: &Symbol| match symbol {
        Symbol::Terminal(terminal) => Ok(grammar.name(terminal)),
        Symbol::Nonterminal(nonterminal) => Err(nonterminal),
    };
    let right = |&id| grammar.production(id).right().iter().map(symbol).collect();
    grammar
        .nonterminals()
        .map(|left| grammar.productions_of(left).iter().map(right).collect())
        .collect()
}
