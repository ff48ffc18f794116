//! Writes a document as displayed mathematics, in the commands that LaTeX without packages,
//! MathJax and KaTeX all know. So the same text serves a paper and a notebook.

use ll1_core::Symbol;
use ll1_core::internal::LATEX_SYMBOLS;

use super::layout::{Panel, panels, printed_lines, wrap};
use super::tree::MAX_INDENT_DEPTH;
use super::{Atom, Block, Labels, TableKind};
use crate::format::LatexOptions;

/// How many characters fit across a page, and how many lines down it. An array cannot break.
const PAGE_WIDTH: usize = 90;
const PAGE_HEIGHT: usize = 36;

const PREAMBLE: &str = "\\documentclass{article}\n\\usepackage[margin=15mm]{geometry}\n\
    \\pagestyle{empty}\n\\begin{document}\n";

/// The LaTeX, and the first character that had to be written as its code point.
pub fn write(blocks: &[Block], labels: &Labels, options: LatexOptions) -> (String, Option<char>) {
    let mut writer = Writer { displays: Vec::new(), labels, options, lacking: None };
    for block in blocks {
        match block {
            Block::Heading(text) => writer.displays.push(format!("\\textbf{{{text}}}")),
            Block::Paragraph(phrase) => {
                let lines = wrap(phrase.atoms(), labels, PAGE_WIDTH).into_iter();
                let lines: Vec<_> = lines.map(|line| writer.atoms(line)).collect();
                writer.arrays("l", "", &lines);
            }
            Block::Table(table) => {
                panels(table, labels, PAGE_WIDTH)
                    .iter()
                    .for_each(|it| writer.panel(it, table.kind));
            }
            Block::Tree(nodes) => {
                let lines = nodes.iter().map(|(depth, phrase)| {
                    "{\\cdot}\\quad ".repeat(MAX_INDENT_DEPTH.min(*depth))
                        + &writer.atoms(phrase.atoms())
                });
                let lines: Vec<_> = lines.collect();
                writer.arrays("l", "", &lines);
            }
            Block::Verbatim(text) => {
                let lines: Vec<_> =
                    text.lines().map(|line| writer.text(line, Font::Code)).collect();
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

#[derive(Clone, Copy, PartialEq, Eq)]
enum Font {
    Words,
    Terminal,
    Nonterminal,
    Code,
}

impl Font {
    /// Its command for ASCII letters, and the one for any text.
    fn commands(self) -> (&'static str, &'static str) {
        match self {
            Self::Words => ("textrm", "textrm"),
            Self::Terminal => ("mathbf", "textbf"),
            Self::Nonterminal => ("mathit", "textit"),
            Self::Code => ("mathtt", "texttt"),
        }
    }
}

struct Writer<'a> {
    displays: Vec<String>,
    labels: &'a Labels,
    options: LatexOptions,
    lacking: Option<char>,
}

impl Writer<'_> {
    fn arrays(&mut self, columns: &str, header: &str, lines: &[String]) {
        for page in lines.chunks(PAGE_HEIGHT).chain(lines.is_empty().then_some(lines)) {
            let rows: String = page.iter().map(|line| format!("{line} \\\\\n")).collect();
            self.displays
                .push(format!("\\begin{{array}}{{{columns}}}\n{header}{rows}\\end{{array}}"));
        }
    }

    fn panel(&mut self, panel: &Panel<'_>, kind: TableKind) {
        let side = |column| if kind == TableKind::Trace && column == 1 { "r" } else { "l" };
        let columns: Vec<_> = (0..panel.widths.len()).map(side).collect();
        let mut row = |row| -> Vec<String> {
            let line = |cells: Vec<_>| {
                cells.into_iter().map(|cell| self.atoms(cell)).collect::<Vec<_>>().join(" & ")
            };
            printed_lines(row).map(line).collect()
        };
        let header = row(&panel.rows[0]).join(" \\\\\n") + " \\\\\n\\hline\n";
        let lines: Vec<_> = panel.rows[1..].iter().flat_map(|it| row(it)).collect();
        self.arrays(&columns.join("|"), &header, &lines);
    }

    fn atoms(&mut self, atoms: &[Atom]) -> String {
        let labels = self.labels;
        let is_prose = |atom: &Atom| matches!(atom, Atom::Text(_) | Atom::Space);
        let run = |run: &[Atom]| match run {
            [Atom::Alert(text)] => format!("\\underline{{{}}}", self.text(text, Font::Words)),
            [Atom::Symbol(symbol @ Symbol::Terminal(_))] => {
                self.text(labels.of(*symbol), Font::Terminal)
            }
            [Atom::Symbol(symbol)] => {
                let name = labels.of(*symbol);
                let stem = name.trim_end_matches('\'');
                self.text(stem, Font::Nonterminal) + &name[stem.len()..]
            }
            [Atom::Epsilon] => "\\varepsilon".to_owned(),
            [Atom::Arrow] => "{\\to}".to_owned(),
            prose => self.text(&labels.text(prose), Font::Words),
        };
        atoms.chunk_by(|a, b| is_prose(a) && is_prose(b)).map(run).collect()
    }

    fn text(&mut self, mut text: &str, font: Font) -> String {
        let mut out = String::new();
        while let Some(c) = text.chars().next() {
            let is_plain =
                |c: char| c.is_ascii_alphanumeric() || font == Font::Words && " ,.:()".contains(c);
            let (plain, rest) = text.split_at(text.find(|c| !is_plain(c)).unwrap_or(text.len()));
            if c.is_ascii_alphanumeric() {
                out += &format!("\\{}{{{plain}}}", font.commands().0);
                text = rest;
            } else {
                out += &self.character(c, font);
                text = &text[c.len_utf8()..];
            }
        }
        out
    }

    /// Braces keep an operator from being spaced as one, and `[` or `*` from joining a `\\`.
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
                format!("\\{}{{{c}}}", font.commands().1)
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
