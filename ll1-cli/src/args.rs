//! The command line, and the values for `ll1-workbench` that it stands for.
//!
//! clap prints the doc comments of arguments and subcommands as the help.

use std::path::PathBuf;

use anyhow::ensure;
use clap::builder::{
    NonEmptyStringValueParser, PossibleValue, PossibleValuesParser, TypedValueParser,
};
use clap::{Arg, Args, Parser, Subcommand};
use encoding_rs::Encoding;
use ll1_core::textbook::{self, Dialect, Spacing};
use ll1_workbench::{
    DataFormat, Format, GrammarFormat, GrammarInput, LatexOptions, NamedText, Notation,
};

/// FIRST and FOLLOW sets, LL(1) tables, traces and rewriting, for a grammar as you typed it.
#[derive(Parser)]
#[command(name = "ll1", version, after_help = AFTER_HELP)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

const AFTER_HELP: &str = "\
Exit status: 0 for success; 1 if the grammar has a conflict or an error (check), the input is rejected (trace, \
parse) or the parser is not written or is stale (generate); 2 for a wrong call, a file that \
cannot be read or run as a grammar, a doubtful reading under --strict, or a limit.";

#[derive(Subcommand)]
pub enum Command {
    /// Say whether the grammar is LL(1), and explain each fault
    Check(PrintArgs),
    /// Print the grammar as it was read
    #[command(mut_arg("format", allow_rust_notation))]
    Show(PrintArgs),
    /// Print nullable, FIRST, FOLLOW and each production's predict set
    Sets {
        /// Say why each member is in each set
        #[arg(long)]
        explain: bool,
        #[command(flatten)]
        args: PrintArgs,
    },
    /// Print the parsing table M[A, a]
    Table(PrintArgs),
    /// Parse a text step by step, then print its derivation tree or the error
    Trace {
        #[command(flatten)]
        args: PrintArgs,
        /// The text to parse
        #[arg(allow_hyphen_values = true, help_heading = None)]
        input: String,
    },
    /// Remove left recursion and factor out common prefixes
    #[command(mut_arg("format", allow_rust_notation))]
    Rewrite(PrintArgs),
    /// Print the tree and all the errors of an input file
    Parse {
        /// How to print the tree
        #[arg(short, long, default_value = "text", value_parser = data_format())]
        format: DataFormat,
        /// Also say how often each choice looked ahead, and how far
        #[arg(long)]
        profile: bool,
        /// The encoding of the file to parse [default: UTF-8 or UTF-16, or else `--encoding`]
        #[arg(long, value_name = "NAME", value_parser = encoding)]
        input_encoding: Option<&'static Encoding>,
        #[command(flatten)]
        grammar: GrammarArgs,
        /// The file to parse, or `-` for standard input
        #[arg(help_heading = None)]
        input_file: PathBuf,
    },
    /// Print random sentences of the language
    Sample {
        /// How many sentences to print
        #[arg(short = 'n', long, default_value_t = 10)]
        count: usize,
        /// The same seed gives the same sentences
        #[arg(long, default_value_t = 0)]
        seed: u64,
        /// The most tokens in a sentence [default: 30 more than the shortest has]
        #[arg(long, value_name = "N")]
        max_tokens: Option<usize>,
        /// How to print them; in JSON a sentence may hold a line break
        #[arg(short, long, default_value = "text", value_parser = data_format())]
        format: DataFormat,
        #[command(flatten)]
        grammar: GrammarArgs,
    },
    /// Write one HTML page with diagrams, sets, the table and the diagnostics
    Report {
        /// The file to write [default: standard output]
        #[arg(short, long, value_name = "X.html")]
        output: Option<PathBuf>,
        #[command(flatten)]
        grammar: GrammarArgs,
    },
    /// Write the parser's Rust source
    Generate {
        /// The file to write [default: standard output]
        #[arg(short, long, value_name = "X.rs")]
        output: Option<PathBuf>,
        /// Write nothing, and fail if the file is not what would be written
        #[arg(long, requires = "output")]
        check: bool,
        #[command(flatten)]
        grammar: GrammarArgs,
    },
}

// The arguments of each subcommand that has all the formats.
#[derive(Args)]
pub struct PrintArgs {
    /// How to print it
    #[arg(short, long, default_value = "text", value_parser = format_names(&[]))]
    format: String,
    /// Write a whole document, and not a part to paste into one
    #[arg(long, help_heading = "LaTeX")]
    standalone: bool,
    /// Keep the characters that pdflatex lacks, for a notebook, XeLaTeX or LuaLaTeX
    #[arg(long, help_heading = "LaTeX")]
    unicode: bool,
    #[command(flatten)]
    pub grammar: GrammarArgs,
}

impl PrintArgs {
    pub fn format(&self) -> Format {
        let Self { standalone, unicode, .. } = *self;
        match self.format.as_str() {
            "markdown" | "md" => Format::Markdown,
            "latex" | "tex" => Format::Latex(LatexOptions { standalone, unicode }),
            "csv" => Format::Csv,
            "json" => Format::Json,
            _ => Format::Text,
        }
    }

    pub fn grammar_format(&self) -> GrammarFormat {
        match self.format.as_str() {
            "ll1" => GrammarFormat::RustNotation,
            _ => GrammarFormat::Productions(self.format()),
        }
    }
}

/// Gives `--format` one more value, for the subcommands that print a grammar.
fn allow_rust_notation(format: Arg) -> Arg {
    format.help("How to print it; `ll1` is the Rust notation").value_parser(format_names(&["ll1"]))
}

/// Accepts the names that [`PrintArgs::format`] knows, and those in `more`.
fn format_names(more: &[&'static str]) -> PossibleValuesParser {
    let markdown = PossibleValue::new("markdown").alias("md");
    let latex = PossibleValue::new("latex").alias("tex");
    let names = ["text".into(), markdown, latex, "csv".into(), "json".into()];
    PossibleValuesParser::new(names.into_iter().chain(more.iter().map(PossibleValue::new)))
}

fn data_format() -> impl TypedValueParser<Value = DataFormat> {
    PossibleValuesParser::new(["text", "json"])
        .map(|name| if name == "json" { DataFormat::Json } else { DataFormat::Text })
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
    /// Make any doubt about the reading an error, with exit status 2
    #[arg(long)]
    pub strict: bool,
    #[command(flatten)]
    notation: TextbookFlags,
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or("no encoding has this name")
}

#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Textbook notation")]
struct TextbookFlags {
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
    /// The grammar for the library, given the text of [`Self::file`].
    pub fn input(&self, text: NamedText) -> anyhow::Result<GrammarInput> {
        let notation = if self.is_rust() {
            ensure!(
                self.notation == TextbookFlags::default(),
                "{} is in the Rust notation, so the flags for the textbook notation do not apply",
                text.name
            );
            Notation::Rust
        } else {
            Notation::Textbook(self.textbook_options())
        };
        let Self { rewrite, strict, .. } = *self;
        Ok(GrammarInput { text, notation, start: self.start.clone(), rewrite, strict })
    }

    pub fn is_rust(&self) -> bool {
        self.has_extension("ll1")
    }

    fn has_extension(&self, name: &str) -> bool {
        self.file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(name))
    }

    /// A flag overrules the extension, with one exception. `--bnf` only says "not EBNF", which is
    /// true of every yacc file, so such a file is still read as yacc's.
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

    fn textbook_options(&self) -> textbook::Options {
        let (flags, mut options) = (&self.notation, textbook::Options::default());
        let (spaced, glued) = (flags.spaced, flags.glued);
        options.spacing = spaced.then_some(Spacing::Spaced).or(glued.then_some(Spacing::Glued));
        options.terminals = flags.terminals.iter().map(|name| name.trim().to_owned()).collect();
        options.separator.clone_from(&flags.or);
        options.epsilon.clone_from(&flags.epsilon);
        options.end_marker.clone_from(&flags.end_marker);
        options.dialect = self.dialect();
        options.arrow.clone_from(&flags.arrow);
        options.ignored.clone_from(&flags.ignore);
        options
    }
}
