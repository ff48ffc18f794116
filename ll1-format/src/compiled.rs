//! A compiled grammar as an ordinary value, and how to lend it to the runtime.
//!
//! Each field here is explained at the field of the borrowed struct that it fills.
#![allow(missing_docs)]

use alloc::string::String;
use alloc::vec::Vec;

use crate::automaton::{Automaton, Closing, Contexts, Extension};
use crate::choices::{Choices, When};
use crate::kind::Kind;
use crate::program::{Program, Run};
use crate::step::State;
use crate::table::Table;
use crate::tree::Entry;
use crate::wording::{NamedRule, Wording};

/// All that the runtime needs to build the trees of a grammar, with or without `#![tree]`.
#[derive(Clone, Debug)]
pub struct CompiledGrammar {
    /// The parser. Its `starts` are in the order of `entries`.
    pub parser: ParserTables,
    /// The lexer, unless the tokens come from the user's own.
    pub lexer: Option<LexerTables>,
    pub entries: Vec<EntryRule>,
    /// The name of each kind of node, as written. The first is the error node.
    pub nodes: Vec<String>,
    /// The variant of the generated `Token` enum for each kind from 1 on.
    pub tokens: Vec<String>,
}

/// An entry rule of a [`CompiledGrammar`].
#[derive(Clone, Debug)]
pub struct EntryRule {
    pub name: String,
    pub root: Kind,
    pub flattened: bool,
}

/// Owns the contents of a [`Table`], a [`Program`], a [`Wording`] and the [`Entry`] of each rule.
#[derive(Clone, Debug, Default)]
pub struct ParserTables {
    pub names: Vec<String>,
    pub steps: Vec<u64>,
    pub rows: Vec<u64>,
    pub choices: Vec<u8>,
    pub max_depth: u32,
    pub first_listed: Run,
    pub offsets: Vec<u32>,
    pub operations: Vec<u32>,
    pub forks: Vec<u32>,
    pub expectations: Vec<u64>,
    /// [`Entry::escapes`]. Only a parser of trees has them.
    pub completions: Vec<Kind>,
    pub wording: WordingTables,
    /// The first state of each entry rule.
    pub starts: Vec<State>,
    /// Present if any cell is a choice.
    pub lookahead: Option<ChoiceTables>,
}

/// Owns the contents of [`Choices`].
#[derive(Clone, Debug, Default)]
pub struct ChoiceTables {
    pub offsets: Vec<u32>,
    pub ways: Vec<u64>,
    pub vetoes: Vec<When>,
    pub asked: Vec<u64>,
    pub sees_gaps: bool,
    pub completion_lengths: Vec<u16>,
    /// For each choice that can look ahead, its index among those that the check lists.
    pub listed_as: Vec<Option<usize>>,
}

impl ChoiceTables {
    /// Lends them.
    pub fn borrowed(&self) -> Choices<'_> {
        let Self { offsets, ways, vetoes, asked, sees_gaps, completion_lengths, .. } = self;
        Choices { offsets, ways, vetoes, asked, sees_gaps: *sees_gaps, completion_lengths }
    }
}

/// Owns the contents of a [`Wording`].
#[derive(Clone, Debug, Default)]
pub struct WordingTables {
    /// The name and the FIRST set of each named rule.
    pub rules: Vec<(String, Vec<u64>)>,
    pub starts: Vec<(State, u16)>,
    pub required: Vec<u64>,
}

/// Owns the contents of an [`Automaton`].
#[derive(Clone, Debug)]
pub struct LexerTables {
    pub ascii: [u8; 128],
    /// [`Automaton::stretches`].
    pub ranges: Vec<u32>,
    pub classes: usize,
    pub transitions: Vec<u8>,
    pub winners: Vec<Kind>,
    pub extensions: Vec<(Kind, TokenExtension)>,
    pub invalid: Kind,
    pub contexts: Option<ContextTables>,
}

/// Owns the contents of an [`Extension`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TokenExtension {
    Closed { closer: String, openers: Vec<String>, ignores_case: bool },
    Scan,
}

/// Owns the contents of [`Contexts`].
#[derive(Clone, Debug)]
pub struct ContextTables {
    /// [`Contexts::words`].
    pub blocks: usize,
    pub ordinary: Vec<u64>,
    pub verbatim: Vec<u64>,
    pub reachable: Vec<u64>,
    pub offsets: Vec<u32>,
    pub matches: Vec<Kind>,
}

// The borrowed structs hold lists of references, such as `&[&str]`, and something must own those
// lists. So these functions build them on the spot, and lend them to a closure.

impl CompiledGrammar {
    /// Lends the entry rule with this index, and the wording of its errors.
    pub fn with_entry<T>(&self, index: usize, read: impl FnOnce(&Entry, &Wording) -> T) -> T {
        let (parser, EntryRule { root, flattened, .. }) = (&self.parser, &self.entries[index]);
        let ParserTables { steps, rows, choices, offsets, operations, forks, wording, .. } = parser;
        let names = &borrowed(&parser.names);
        let entry = Entry {
            table: &Table { names, steps, rows, choices, max_depth: parser.max_depth },
            program: &Program { first_listed: parser.first_listed, offsets, operations, forks },
            expectations: &parser.expectations,
            escapes: &parser.completions,
            start: parser.starts[index],
            root: *root,
            flattened: *flattened,
        };
        let WordingTables { rules, starts, required } = wording;
        let rules = &Vec::from_iter(rules.iter().map(|(name, first)| NamedRule { name, first }));
        read(&entry, &Wording { rules, starts, required })
    }
}

impl LexerTables {
    /// Lends the automaton.
    pub fn with_automaton<T>(&self, read: impl FnOnce(&Automaton) -> T) -> T {
        let openers = Vec::from_iter(self.extensions.iter().map(|(_, owned)| match owned {
            TokenExtension::Closed { openers, .. } => borrowed(openers),
            TokenExtension::Scan => Vec::new(),
        }));
        let extensions =
            self.extensions.iter().zip(&openers).map(|(owned, openers)| match *owned {
                (kind, TokenExtension::Closed { ref closer, ignores_case, .. }) => {
                    (kind, Extension::Closed(Closing { closer, openers, ignores_case }))
                }
                (kind, TokenExtension::Scan) => (kind, Extension::Scan),
            });
        let contexts = self.contexts.as_ref().map(|owned| {
            let ContextTables { blocks, ordinary, verbatim, reachable, offsets, matches } = owned;
            Contexts { words: *blocks, ordinary, verbatim, reachable, offsets, matches }
        });
        read(&Automaton {
            ascii: &self.ascii,
            stretches: &self.ranges,
            classes: self.classes,
            transitions: &self.transitions,
            winners: &self.winners,
            extensions: &Vec::from_iter(extensions),
            invalid: self.invalid,
            contexts,
        })
    }
}

#[inline]
fn borrowed(texts: &[String]) -> Vec<&str> {
    texts.iter().map(String::as_str).collect()
}
