//! The command line.

use std::path::PathBuf;

use clap::builder::{NonEmptyStringValueParser, PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use encoding_rs::Encoding;
use ll1_core::textbook::{self, Dialect, Spacing};

use crate::document::latex;

/// FIRST and FOLLOW sets, LL(1) tables, traces and rewriting, for a grammar as you typed it.
#[derive(Parser)]
#[command(name = "ll1", version, after_help = AFTER_HELP)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

const AFTER_HELP: &str = "\
Exit status: 0 for success; 1 if the grammar is not LL(1) (check), the input is rejected (trace, \
parse) or the parser is not written or is stale (generate); 2 for a wrong call, a file that \
cannot be read or run as a grammar, a doubtful reading under --strict, or a limit.";

#[derive(Subcommand)]
pub enum Command {
    /// Say whether the grammar is LL(1), and explain each fault
    Check(Check),
    /// Print the grammar as it was read
    Show(Show),
    /// Print nullable, FIRST, FOLLOW and each production's predict set
    Sets(Sets),
    /// Print the parsing table M[A, a]
    Table(Table),
    /// Parse a text step by step, then print its derivation tree or the error
    Trace(Trace),
    /// Remove left recursion and factor out common prefixes
    Rewrite(Rewrite),
    /// Print the tree and all the errors of an input file
    Parse(Parse),
    /// Print random sentences of the language
    Sample(Sample),
    /// Write one HTML page with diagrams, sets, the table and the diagnostics
    Report(Report),
    /// Write the parser's Rust source
    Generate(Generate),
}

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    pub output: Output,
    #[command(flatten)]
    pub grammar: GrammarArgs,
}

#[derive(Args)]
pub struct Show {
    /// How to print it; `ll1` is the Rust notation
    #[arg(short, long, default_value = "text", value_parser = any_format())]
    pub format: Format,
    #[command(flatten)]
    pub latex: latex::Options,
    #[command(flatten)]
    pub grammar: GrammarArgs,
}

#[derive(Args)]
pub struct Sets {
    /// Say why each member is in each set
    #[arg(long)]
    pub explain: bool,
    #[command(flatten)]
    pub output: Output,
    #[command(flatten)]
    pub grammar: GrammarArgs,
}

#[derive(Args)]
pub struct Table {
    #[command(flatten)]
    pub output: Output,
    #[command(flatten)]
    pub grammar: GrammarArgs,
}

#[derive(Args)]
pub struct Trace {
    #[command(flatten)]
    pub output: Output,
    #[command(flatten)]
    pub grammar: GrammarArgs,
    /// The text to parse
    #[arg(allow_hyphen_values = true, help_heading = None)]
    pub input: String,
}

pub type Rewrite = Show;

#[derive(Args)]
pub struct Parse {
    /// How to print the tree
    #[arg(short, long, value_enum, default_value_t = DataFormat::Text)]
    pub format: DataFormat,
    /// The encoding of the file to parse [default: UTF-8 or UTF-16, or else `--encoding`]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub input_encoding: Option<&'static Encoding>,
    #[command(flatten)]
    pub grammar: GrammarArgs,
    /// The file to parse, or `-` for standard input
    #[arg(help_heading = None)]
    pub input_file: PathBuf,
}

#[derive(Args)]
pub struct Sample {
    /// How many sentences to print
    #[arg(short = 'n', long, default_value_t = 10)]
    pub count: usize,
    /// The same seed gives the same sentences
    #[arg(long, default_value_t = 0)]
    pub seed: u64,
    /// The most tokens in a sentence [default: 30 more than the shortest has]
    #[arg(long, value_name = "N")]
    pub max_tokens: Option<usize>,
    /// How to print them; in JSON a sentence may hold a line break
    #[arg(short, long, value_enum, default_value_t = DataFormat::Text)]
    pub format: DataFormat,
    #[command(flatten)]
    pub grammar: GrammarArgs,
}

#[derive(Args)]
pub struct Report {
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "X.html")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub grammar: GrammarArgs,
}

#[derive(Args)]
pub struct Generate {
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "X.rs")]
    pub output: Option<PathBuf>,
    /// Write nothing, and fail if the file is not what would be written
    #[arg(long, requires = "output")]
    pub check: bool,
    #[command(flatten)]
    pub grammar: GrammarArgs,
}

#[derive(Args)]
pub struct Output {
    /// How to print it
    #[arg(short, long, value_enum, default_value_t = OutputFormat::Text)]
    pub format: OutputFormat,
    #[command(flatten)]
    pub latex: latex::Options,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum OutputFormat {
    Text,
    #[value(alias = "md")]
    Markdown,
    #[value(alias = "tex")]
    Latex,
    Csv,
    Json,
}

/// A grammar can also be printed in the Rust notation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Output(OutputFormat),
    Ll1,
}

fn any_format() -> impl TypedValueParser<Value = Format> {
    let common = OutputFormat::value_variants().iter().filter_map(ValueEnum::to_possible_value);
    PossibleValuesParser::new(common.chain(["ll1".into()]))
        .map(|name| OutputFormat::from_str(&name, false).map_or(Format::Ll1, Format::Output))
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum DataFormat {
    Text,
    Json,
}

#[derive(Args)]
#[command(next_help_heading = "Grammar")]
pub struct GrammarArgs {
    /// A `.ll1` file is in the Rust notation, a `.y` or `.yy` file in yacc's, and a `.ebnf` file in
    /// EBNF; any other, and `-` for standard input, is in the textbook's
    #[arg(help_heading = None)]
    pub file: PathBuf,
    /// The start symbol [default: the first rule's]
    #[arg(long, value_name = "NAME")]
    pub start: Option<String>,
    /// Remove left recursion and common prefixes first
    #[arg(long)]
    pub rewrite: bool,
    /// The file's encoding, such as `gbk` or `windows-1252` [default: UTF-8 or UTF-16]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub encoding: Option<&'static Encoding>,
    /// Whether the encoding may be meant for another file, so that UTF-8 is tried first.
    #[arg(skip)]
    pub prefers_utf8: bool,
    /// Make any doubt about the reading an error, with exit status 2
    #[arg(long)]
    pub strict: bool,
    #[command(flatten)]
    pub notation: Notation,
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or("no encoding has this name")
}

#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Textbook notation")]
pub struct Notation {
    /// Read `{ x }`, `[ x ]`, `( a | b )`, `x*`, `x+` and `x?` as EBNF [default: only where the file
    /// leaves no doubt]
    #[arg(long, conflicts_with = "bnf")]
    ebnf: bool,
    /// Read brackets, `*`, `+` and `?` as terminals
    #[arg(long)]
    bnf: bool,
    /// Another arrow; with ' ', the first word of a line is its left side
    #[arg(long, value_name = "MARK", allow_hyphen_values = true, value_parser = NonEmptyStringValueParser::new())]
    arrow: Option<String>,
    /// Leave out the action symbols that start with this, as '#' does `#push`; may be repeated
    #[arg(long, value_name = "PREFIX", value_parser = NonEmptyStringValueParser::new())]
    ignore: Vec<String>,
    /// Symbols have spaces between them, as in `if E then S`
    #[arg(long, conflicts_with = "glued")]
    spaced: bool,
    /// Symbols are run together, as in `aSb`
    #[arg(long)]
    glued: bool,
    /// Terminals that stay whole where symbols are run together, besides `id` and `num`
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    terminals: Vec<String>,
    /// What separates alternatives, besides `|`
    #[arg(long, value_name = "MARK", value_parser = NonEmptyStringValueParser::new())]
    or: Option<String>,
    /// What stands for the empty alternative, besides `ε`
    #[arg(long, value_name = "MARK", value_parser = NonEmptyStringValueParser::new())]
    epsilon: Option<String>,
    /// What stands for the end of input [default: $]
    #[arg(long, value_name = "MARK", value_parser = NonEmptyStringValueParser::new())]
    end_marker: Option<String>,
}

impl GrammarArgs {
    pub fn is_rust(&self) -> bool {
        self.has_extension("ll1")
    }

    fn has_extension(&self, name: &str) -> bool {
        self.file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(name))
    }

    /// A yacc file is never EBNF, so `--bnf` says nothing new about it.
    fn dialect(&self) -> Option<Dialect> {
        if self.notation.ebnf {
            Some(Dialect::Ebnf)
        } else if self.has_extension("y") || self.has_extension("yy") {
            Some(Dialect::Yacc)
        } else if self.notation.bnf {
            Some(Dialect::Bnf)
        } else {
            self.has_extension("ebnf").then_some(Dialect::Ebnf)
        }
    }

    pub fn textbook_options(&self) -> textbook::Options {
        let Notation { spaced, glued, terminals, or, epsilon, end_marker, arrow, ignore, .. } =
            &self.notation;
        let mut options = textbook::Options::default();
        options.spacing = spaced.then_some(Spacing::Spaced).or(glued.then_some(Spacing::Glued));
        options.terminals = terminals.iter().map(|name| name.trim().to_owned()).collect();
        options.separator.clone_from(or);
        options.epsilon.clone_from(epsilon);
        options.end_marker.clone_from(end_marker);
        options.dialect = self.dialect();
        options.arrow.clone_from(arrow);
        options.ignored.clone_from(ignore);
        options.start.clone_from(&self.start);
        options
    }
}
