//! Recognises the LaTeX commands with which people typeset grammars.
//!
//! ```text
//! \rightarrow       the character →
//! \textbf{          opens a group in a font for terminals
//! \begin{align*}    nothing
//! \\                a line break
//! ```

/// Commands that stand for one character. Where several do, the usual one is first.
#[rustfmt::skip]
pub const LATEX_SYMBOLS: &[(&str, char)] = &[
    ("rightarrow", '→'), ("to", '→'), ("longrightarrow", '⟶'), ("Rightarrow", '⇒'),
    ("Longrightarrow", '⟹'), ("leftarrow", '←'), ("gets", '←'), ("uparrow", '↑'),
    ("downarrow", '↓'), ("leftrightarrow", '↔'), ("Leftrightarrow", '⇔'),
    ("vert", '|'), ("mid", '|'), ("textbar", '|'), ("langle", '⟨'), ("rangle", '⟩'),
    ("times", '×'), ("div", '÷'), ("cdot", '·'), ("ast", '*'), ("pm", '±'), ("circ", '∘'),
    ("oplus", '⊕'), ("otimes", '⊗'), ("bullet", '•'), ("sim", '~'), ("backslash", '\\'),
    ("wedge", '∧'), ("land", '∧'), ("vee", '∨'), ("lor", '∨'), ("neg", '¬'), ("lnot", '¬'),
    ("leq", '≤'), ("le", '≤'), ("geq", '≥'), ("ge", '≥'), ("neq", '≠'), ("ne", '≠'),
    ("equiv", '≡'), ("in", '∈'), ("cup", '∪'), ("cap", '∩'), ("subset", '⊂'), ("subseteq", '⊆'),
    ("forall", '∀'), ("exists", '∃'), ("emptyset", '∅'), ("top", '⊤'), ("bot", '⊥'),
    ("vdash", '⊢'), ("dashv", '⊣'), ("ldots", '…'), ("dots", '…'), ("cdots", '…'),
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("varepsilon", 'ε'),
    ("epsilon", 'ϵ'), ("zeta", 'ζ'), ("eta", 'η'), ("theta", 'θ'), ("iota", 'ι'), ("kappa", 'κ'),
    ("lambda", 'λ'), ("mu", 'μ'), ("nu", 'ν'), ("xi", 'ξ'), ("pi", 'π'), ("rho", 'ρ'),
    ("sigma", 'σ'), ("tau", 'τ'), ("upsilon", 'υ'), ("varphi", 'φ'), ("phi", 'ϕ'), ("chi", 'χ'),
    ("psi", 'ψ'), ("omega", 'ω'), ("Gamma", 'Γ'), ("Delta", 'Δ'), ("Theta", 'Θ'), ("Lambda", 'Λ'),
    ("Xi", 'Ξ'), ("Pi", 'Π'), ("Sigma", 'Σ'), ("Phi", 'Φ'), ("Psi", 'Ψ'), ("Omega", 'Ω'),
];

/// What a piece of markup stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Markup<'a> {
    Char(char),
    /// A terminal that LaTeX needs escaped, such as `\{`.
    Escaped(&'a str),
    /// A command that is not known here.
    Unknown(&'a str),
    /// The start of a group, up to its opening brace.
    Open(Group),
    LineBreak,
    Nothing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Group {
    /// Bold or typewriter, in which books set terminals.
    TerminalFont,
    OtherFont,
    /// Braces without a font, as in `A_{1}`.
    Braces,
}

/// Whether a text uses LaTeX. If not, a backslash is a terminal like any other.
pub(crate) fn is_latex(text: &str) -> bool {
    text.match_indices('\\').any(|(at, _)| {
        let rest = &text[at..];
        rest[1..].starts_with(|c: char| c.is_ascii_alphabetic())
            && !matches!(markup(rest), None | Some((Markup::Unknown(_), _)))
    })
}

/// The markup with which the text starts, and what is left after it.
pub(crate) fn markup(text: &str) -> Option<(Markup<'_>, &str)> {
    let openers = [
        ("{\\bf ", Group::TerminalFont),
        ("{\\tt ", Group::TerminalFont),
        ("{\\it ", Group::OtherFont),
        ("{\\rm ", Group::OtherFont),
    ];
    if let Some((opener, group)) = openers.iter().find(|(opener, _)| text.starts_with(opener)) {
        return Some((Markup::Open(*group), &text[opener.len()..]));
    }
    let rest = text.get(1..)?;
    match text.as_bytes()[0] {
        b'\\' => command(text),
        b'~' if !rest.is_empty() => Some((Markup::Char(' '), rest)),
        b'^' if rest.starts_with("\\prime") || rest.starts_with('\'') => {
            Some((Markup::Nothing, rest))
        }
        b'^' if rest.starts_with("{\\prime") || rest.starts_with("{'") => {
            Some((Markup::Open(Group::Braces), &rest[1..]))
        }
        _ => None,
    }
}

fn command(text: &str) -> Option<(Markup<'_>, &str)> {
    let letters = text[1..].bytes().take_while(u8::is_ascii_alphabetic).count();
    if letters == 0 {
        return control_symbol(&text[1..]);
    }
    let (command, rest) = text.split_at(1 + letters);
    let font = |group| Some((Markup::Open(group), rest.trim_start().strip_prefix('{')?));
    match &command[1..] {
        "textbf" | "mathbf" | "texttt" | "mathtt" | "boldsymbol" | "bm" => {
            font(Group::TerminalFont)
        }
        "text" | "textit" | "textrm" | "textsf" | "textsc" | "mathit" | "mathrm" | "mathsf"
        | "emph" | "mbox" | "operatorname" | "underline" => font(Group::OtherFont),
        "begin" => {
            let has_columns =
                ["{array}", "{tabular}", "{alignat"].iter().any(|it| rest.starts_with(it));
            let rest = skip_argument(rest, '{', '}');
            Some((Markup::Nothing, if has_columns { skip_argument(rest, '{', '}') } else { rest }))
        }
        "end" | "tag" | "label" => Some((Markup::Nothing, skip_argument(rest, '{', '}'))),
        "hspace" => Some((Markup::Char(' '), skip_argument(rest, '{', '}'))),
        "quad" | "qquad" | "enspace" | "space" => Some((Markup::Char(' '), rest)),
        "left" | "right" | "big" | "Big" | "hline" | "item" | "nonumber" | "notag" | "noindent"
        | "displaystyle" => Some((Markup::Nothing, rest)),
        "newline" | "cr" => Some((Markup::LineBreak, rest)),
        "prime" => Some((Markup::Char('\''), rest)),
        "lbrace" => Some((Markup::Escaped("{"), rest)),
        "rbrace" => Some((Markup::Escaped("}"), rest)),
        name => Some(match LATEX_SYMBOLS.iter().find(|&&(known, _)| known == name) {
            Some(&(_, c)) => (Markup::Char(c), rest),
            None => (Markup::Unknown(command), rest),
        }),
    }
}

/// Reads a command whose name is one character and not a letter, such as `\,`. The text starts
/// after the backslash.
fn control_symbol(text: &str) -> Option<(Markup<'_>, &str)> {
    let Some(c) = text.chars().next() else { return Some((Markup::Nothing, text)) };
    let (symbol, rest) = text.split_at(c.len_utf8());
    Some(match c {
        '\\' => (Markup::LineBreak, skip_argument(rest, '[', ']')),
        ' ' | ',' | ';' | ':' | '>' => (Markup::Char(' '), rest),
        '!' | '[' | ']' | '(' | ')' => (Markup::Nothing, rest),
        '{' | '}' | '&' => (Markup::Escaped(symbol), rest),
        '$' | '#' | '%' | '_' | '|' => (Markup::Char(c), rest),
        _ => return None,
    })
}

fn skip_argument(text: &str, open: char, close: char) -> &str {
    let Some(inside) = text.strip_prefix(open) else { return text };
    match inside.find([open, close]) {
        Some(end) if inside[end..].starts_with(close) => &inside[end + 1..],
        _ => text,
    }
}
