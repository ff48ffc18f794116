//! Writes a document as displayed mathematics, in the commands that LaTeX without packages,
//! MathJax and KaTeX all know. So the same text serves a paper and a notebook.
//!
//! Each block becomes one or more `array`s between `$$` marks. In them, `S -> a S'` is:
//!
//! ```text
//! \mathit{S}\;{\to}\;\mathbf{a}\;\mathit{S}'
//! ```

use ll1_core::Symbol;
use ll1_core::internal::LATEX_SYMBOLS;

use super::layout::{Panel, panels, printed_lines, wrap};
use super::tree::MAX_INDENT_DEPTH;
use super::{Atom, Block, SymbolNames, TableKind};
use crate::format::LatexOptions;

/// How many characters fit across a page, and how many lines down it. LaTeX cannot break an array
/// across pages, so a longer one is split here.
const PAGE_WIDTH: usize = 90;
const PAGE_HEIGHT: usize = 36;

const PREAMBLE: &str = "\\documentclass{article}\n\\usepackage[margin=15mm]{geometry}\n\
    \\pagestyle{empty}\n\\begin{document}\n";

/// The LaTeX, and the first character that had to be written as its code point.
pub fn write(
    blocks: &[Block],
    names: &SymbolNames,
    options: LatexOptions,
) -> (String, Option<char>) {
    let mut writer = Writer { displays: Vec::new(), names, options, lacking: None };
    for block in blocks {
        match block {
            Block::Heading(text) => writer.displays.push(format!("\\textbf{{{text}}}")),
            Block::Paragraph(phrase) => {
                let lines = wrap(phrase.atoms(), names, PAGE_WIDTH).into_iter();
                let lines: Vec<_> = lines.map(|line| writer.atoms(line)).collect();
                writer.arrays("l", "", &lines);
            }
            Block::Table(table) => {
                for panel in panels(table, names, PAGE_WIDTH) {
                    writer.panel(&panel, table.kind);
                }
            }
            Block::Tree(nodes) => {
                let lines = Vec::from_iter(nodes.iter().map(|(depth, phrase)| {
                    let indent = "{\\cdot}\\quad ".repeat(MAX_INDENT_DEPTH.min(*depth));
                    indent + &writer.atoms(phrase.atoms())
                }));
                writer.arrays("l", "", &lines);
            }
            Block::Verbatim(text) => {
                let lines = Vec::from_iter(text.lines().map(|line| writer.text(line, CODE)));
                writer.arrays("l", "", &lines);
            }
        }
    }
    let displays: Vec<_> = writer.displays.iter().map(|it| format!("$$\n{it}\n$$\n")).collect();
    let body = displays.join("\n");
    let text =
        if options.standalone { format!("{PREAMBLE}{body}\\end{{document}}\n") } else { body };
    (text, writer.lacking)
}

/// The names of the two commands that choose a font.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Font {
    /// For ASCII letters and digits.
    ascii: &'static str,
    /// For any other letter, which the fonts of mathematics lack.
    other: &'static str,
}

const WORDS: Font = Font { ascii: "textrm", other: "textrm" };
const TERMINAL: Font = Font { ascii: "mathbf", other: "textbf" };
const NONTERMINAL: Font = Font { ascii: "mathit", other: "textit" };
const CODE: Font = Font { ascii: "mathtt", other: "texttt" };

struct Writer<'a> {
    displays: Vec<String>,
    names: &'a SymbolNames,
    options: LatexOptions,
    /// The first character that pdflatex lacks.
    lacking: Option<char>,
}

impl Writer<'_> {
    /// Adds an array for each page of lines, or one empty array. Each starts with the `header`.
    fn arrays(&mut self, columns: &str, header: &str, lines: &[String]) {
        for page in lines.chunks(PAGE_HEIGHT).chain(lines.is_empty().then_some(lines)) {
            let rows: String = page.iter().map(|line| format!("{line} \\\\\n")).collect();
            self.displays
                .push(format!("\\begin{{array}}{{{columns}}}\n{header}{rows}\\end{{array}}"));
        }
    }

    fn panel(&mut self, panel: &Panel<'_>, kind: TableKind) {
        let side = |column| if kind.aligns_right(column) { "r" } else { "l" };
        let columns: Vec<_> = (0..panel.widths.len()).map(side).collect();
        let mut rows = panel.rows.iter().map(|row| {
            let line = |cells: Vec<_>| Vec::from_iter(cells.into_iter().map(|it| self.atoms(it)));
            Vec::from_iter(printed_lines(row).map(line).map(|cells| cells.join(" & ")))
        });
        let header = rows.next().unwrap_or_default().join(" \\\\\n") + " \\\\\n\\hline\n";
        let lines: Vec<_> = rows.flatten().collect();
        self.arrays(&columns.join("|"), &header, &lines);
    }

    fn atoms(&mut self, atoms: &[Atom]) -> String {
        let names = self.names;
        let is_prose = |atom: &Atom| matches!(atom, Atom::Text(_) | Atom::Space);
        let piece = |piece: &[Atom]| match piece {
            [Atom::Alert(text)] => format!("\\underline{{{}}}", self.text(text, WORDS)),
            [Atom::Symbol(Symbol::Terminal(id))] => self.text(names.of(*id), TERMINAL),
            [Atom::Symbol(symbol)] => {
                let name = names.of(*symbol);
                let stem = name.trim_end_matches('\'');
                self.text(stem, NONTERMINAL) + &name[stem.len()..]
            }
            [Atom::Epsilon] => "\\varepsilon".to_owned(),
            [Atom::Arrow] => "{\\to}".to_owned(),
            prose => self.text(&names.text(prose), WORDS),
        };
        atoms.chunk_by(|a, b| is_prose(a) && is_prose(b)).map(piece).collect()
    }

    fn text(&mut self, mut text: &str, font: Font) -> String {
        let mut out = String::new();
        while let Some(c) = text.chars().next() {
            let is_plain =
                |c: char| c.is_ascii_alphanumeric() || font == WORDS && " ,.:()".contains(c);
            let (plain, rest) = text.split_at(text.find(|c| !is_plain(c)).unwrap_or(text.len()));
            if c.is_ascii_alphanumeric() {
                out += &format!("\\{}{{{plain}}}", font.ascii);
                text = rest;
            } else {
                out += &self.character(c, font);
                text = &text[c.len_utf8()..];
            }
        }
        out
    }

    /// Punctuation goes in braces. Without them LaTeX would put space around `+` as around an
    /// operator, and would read a `[` or `*` at the start of a line as part of the `\\` before it.
    fn character(&mut self, c: char, font: Font) -> String {
        let command = LATEX_SYMBOLS.iter().find(|&&(_, known)| known == c);
        match (c, command) {
            (' ', _) => "\\;".to_owned(),
            ('#' | '$' | '%' | '&' | '_' | '{' | '}', _) => format!("\\{c}"),
            ('^', _) => "\\hat{\\ }".to_owned(),
            ('"' | '\'' | '`', _) => format!("\\texttt{{{c}}}"),
            ('\\' | '~' | '|' | '\u{80}'.., Some((name, _))) => format!("{{\\{name}}}"),
            _ if c.is_ascii_punctuation() => format!("{{{c}}}"),
            _ if is_accented(c) || self.options.unicode && !c.is_control() => {
                format!("\\{}{{{c}}}", font.other)
            }
            _ => {
                self.lacking.get_or_insert(c);
                format!("{{\\langle}}\\mathtt{{{:04X}}}{{\\rangle}}", u32::from(c))
            }
        }
    }
}

/// Whether it is a Latin letter that pdflatex can build in its default fonts.
fn is_accented(c: char) -> bool {
    matches!(c, 'À'..='ž') && c.is_alphabetic() && !"ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų".contains(c)
}
