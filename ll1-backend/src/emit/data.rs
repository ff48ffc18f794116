//! Writes the compiled grammar's tables.
//!
//! The large arrays are `static`, so that the program holds them once. The structs that point at
//! them are `const`, so that the optimiser knows their sizes and drops the code for unused parts.

use ll1_format::{ChoiceTables, LexerTables, ParserTables, TokenExtension, WordingTables};
use ll1_frontend::kind::Kind;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::context::Printer;
use super::names::KindNames;
use super::tokens::{array, hex, number};

/// The tables of one parser, with `prefix` before their names.
pub(super) fn parser(printer: &dyn Printer, tables: &ParserTables, prefix: &str) -> TokenStream {
    let name = |name: &str| format_ident!("{prefix}{name}");
    let [table, program, steps, expectations, completions] =
        ["TABLE", "PROGRAM", "STEPS", "EXPECTATIONS", "COMPLETIONS"].map(name);
    let names = &tables.names;
    let step_count = number(tables.steps.len());
    let [step_values, rows, expected] =
        [&tables.steps, &tables.rows, &tables.expectations].map(|it| printer.table(it));
    let [offsets, operations, forks] =
        [&tables.offsets, &tables.operations, &tables.forks].map(array);
    let choices = printer.bytes(&tables.choices);
    let max_depth = tables.max_depth;
    let first_listed = tables.first_listed;
    let first_tokens = array(&tables.completions);
    let completions = (!tables.completions.is_empty())
        .then(|| quote!(pub const #completions: &[u16] = &#first_tokens;));
    let lookahead =
        tables.lookahead.as_ref().map(|it| choice_tables(printer, it, &name("CHOICES")));
    let (wording, wording_value) = (name("WORDING"), wording(&tables.wording));
    quote! {
        pub const #table: Table = Table {
            names: &[#(#names),*],
            steps: &#steps,
            rows: &#rows,
            choices: #choices,
            max_depth: #max_depth,
        };
        static #steps: [u64; #step_count] = #step_values;
        pub const #program: Program = Program {
            first_listed: #first_listed,
            offsets: &#offsets,
            operations: &#operations,
            forks: &#forks,
        };
        pub const #expectations: &[u64] = &#expected;
        #completions
        #lookahead
        pub static #wording: Wording = #wording_value;
    }
}

fn choice_tables(printer: &dyn Printer, tables: &ChoiceTables, name: &Ident) -> TokenStream {
    let ChoiceTables { offsets, ways, vetoes, asked, sees_gaps, completion_lengths, .. } = tables;
    let [vetoes, completion_lengths] = [vetoes, completion_lengths].map(array);
    let (offsets, ways, asked) = (array(offsets), printer.table(ways), hex(asked));
    quote! {
        pub const #name: Choices = Choices {
            offsets: &#offsets,
            ways: &#ways,
            vetoes: &#vetoes,
            asked: &#asked,
            sees_gaps: #sees_gaps,
            completion_lengths: &#completion_lengths,
        };
    }
}

fn wording(WordingTables { rules, starts, required }: &WordingTables) -> TokenStream {
    let rules = rules.iter().map(|(name, first)| {
        let first = hex(first);
        quote!(NamedRule { name: #name, first: &#first })
    });
    let starts = array(starts.iter().map(|(state, rule)| format!("({state},{rule})")));
    let required = hex(required);
    quote!(Wording { rules: &[#(#rules),*], starts: &#starts, required: &#required })
}

pub(super) fn automaton(
    printer: &dyn Printer,
    tables: &LexerTables,
    kinds: &KindNames,
) -> TokenStream {
    let LexerTables { classes, .. } = tables;
    let ascii = array(tables.ascii);
    let ranges = array(&tables.ranges);
    let winners = array(&tables.winners);
    let range_count = number(tables.ranges.len());
    let transition_count = number(tables.transitions.len());
    let transitions = printer.bytes(&tables.transitions);
    let extensions = tables.extensions.iter().map(|(kind, it)| (kinds.path(Kind(*kind)), it));
    let extensions = extensions.map(|(kind, extension)| match extension {
        TokenExtension::Closed { closer, openers, ignores_case } => quote! {
            (#kind, Extension::Closed(Closing {
                closer: #closer,
                openers: &[#(#openers),*],
                ignores_case: #ignores_case,
            }))
        },
        TokenExtension::Scan => quote!((#kind, Extension::Scan)),
    });
    let contexts = tables.contexts.as_ref().map_or(quote!(None), |it| {
        let [ordinary, verbatim, reachable] =
            [&it.ordinary, &it.verbatim, &it.reachable].map(|it| hex(it));
        let blocks = it.blocks;
        let offsets = array(&it.offsets);
        let matches = array(&it.matches);
        quote! {
            Some(Contexts {
                words: #blocks,
                ordinary: &#ordinary,
                verbatim: &#verbatim,
                reachable: &#reachable,
                offsets: &#offsets,
                matches: &#matches,
            })
        }
    });
    quote! {
        pub const AUTOMATON: Automaton = Automaton {
            ascii: &#ascii,
            stretches: &RANGES,
            classes: #classes,
            transitions: &TRANSITIONS,
            winners: &#winners,
            extensions: &[#(#extensions),*],
            invalid: kind::INVALID,
            contexts: #contexts,
        };
        static RANGES: [u32; #range_count] = #ranges;
        static TRANSITIONS: [u8; #transition_count] = *#transitions;
    }
}
