//! What the reader has to say: errors, and notices of the reading that it took.

use std::collections::HashMap;
use std::fmt;
use std::mem::{Discriminant, discriminant};
use std::ops::Range;

use super::notation::spelling::MAX_NAME_LEN;
use super::options::{Dialect, Options, Setting, Spacing};

/// Why a text is not a grammar. Lines count from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// There is nothing but blank lines and comments.
    #[error("there are no rules; a rule looks like `S -> a S | ε`")]
    NoRules,
    /// The line of this number and text is not a rule.
    #[error(
        "line {0} has no arrow: `{1}`; a rule looks like `S -> a S | ε`, \
         and goes on in a line that starts with `|`"
    )]
    NoArrow(usize, String),
    /// What stands before the arrow, in the line of this number and text, is not one name.
    #[error("line {0} needs one name before its arrow: `{1}`; a name with spaces goes in `<…>`")]
    BadLeftSide(usize, String),
    /// The nonterminal in the line of this number has too long a name.
    #[error("line {0} has a name that passes the limit of {MAX_NAME_LEN} characters")]
    LongName(usize),
    /// The line of this number and text has its arrow twice.
    #[error(
        "line {0} has a second arrow: `{1}`; give each rule its own line, \
         or quote the arrow to make it a terminal"
    )]
    SecondArrow(usize, String),
    /// The line of this number holds a control character, or the marks of a wrong decoding.
    #[error("line {0} holds {1:?}, a sign of text that was saved or read in the wrong encoding")]
    Garbled(usize, String),
    /// The start symbol of this name has no rule.
    #[error("the start symbol `{0}` has no rule")]
    UnknownStart(String),
    /// In EBNF, the line of this number has this bracket without its partner.
    #[error("line {0} has a `{1}` with no partner; add one, or quote it to make it a terminal")]
    UnpairedBracket(usize, char),
    /// The line of this number breaks the rules of EBNF or of yacc, in the way that is described.
    #[error("line {0} {1}")]
    Malformed(usize, String),
}

impl ReadError {
    /// The line at fault, if one is.
    pub(crate) fn line(&self) -> Option<usize> {
        match *self {
            Self::NoRules | Self::UnknownStart(_) => None,
            Self::NoArrow(line, _)
            | Self::BadLeftSide(line, _)
            | Self::LongName(line)
            | Self::SecondArrow(line, _)
            | Self::Garbled(line, _)
            | Self::UnpairedBracket(line, _)
            | Self::Malformed(line, _) => Some(line),
        }
    }
}

/// A place where the text could mean two things. It displays as the reading that was taken.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Notice {
    /// The first line that shows it, from 1.
    pub line: usize,
    /// The reading. The `ll1` command names the flag for each.
    #[doc(hidden)]
    pub kind: NoticeKind,
    /// What else the text may mean.
    #[doc(hidden)]
    pub doubt: Doubt,
}

/// How sure the reader is of the reading that a [`Notice`] reports.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Doubt {
    /// It is sure, and only says what it did.
    None,
    /// The text may hold a slip, but there is no other reading to try.
    Slip,
    /// This setting gives another likely reading.
    Setting(Setting),
    /// The text without these bytes is another likely reading.
    Surplus(Vec<Range<usize>>),
    /// The text with a bar in place of each of these blanks is another likely reading.
    Bars(Vec<Range<usize>>),
    /// The brackets that open at these bytes may be terminals and not operators, or the reverse.
    Brackets(Vec<usize>),
    /// Something that may belong to the grammar was not understood, and is left out of it.
    Incomplete,
}

impl Doubt {
    /// Whether there is another reading to try.
    pub fn has_rival(&self) -> bool {
        !matches!(self, Self::None | Self::Slip | Self::Incomplete)
    }

    /// Changes the text or the options so that they give the other reading. The text keeps its
    /// length, and so the offsets that other doubts hold stay right.
    pub fn apply(&self, text: &mut [u8], options: &mut Options) {
        match self {
            Self::None | Self::Slip | Self::Incomplete => {}
            Self::Setting(setting) => setting.apply(options),
            Self::Surplus(spans) => spans.iter().for_each(|span| text[span.clone()].fill(b' ')),
            Self::Bars(spans) => {
                for span in spans {
                    text[span.clone()].fill(b' ');
                    text[span.start] = b'|';
                }
            }
            Self::Brackets(offsets) => options.reversed_brackets.extend(offsets),
        }
    }

    /// Takes in the places of another doubt of the same kind.
    fn absorb(&mut self, other: Self) {
        match (self, other) {
            (Self::Surplus(known), Self::Surplus(more)) | (Self::Bars(known), Self::Bars(more)) => {
                known.extend(more)
            }
            (Self::Brackets(known), Self::Brackets(more)) => known.extend(more),
            _ => {}
        }
    }
}

/// The reading that a [`Notice`] reports, with the text in question. Of each kind, only the first
/// ten are reported.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum NoticeKind {
    /// This text, which is not a rule, was passed over.
    PassedOver(String),
    /// A line with a colon was read as a rule for this name, though other rules have arrows.
    ColonRule(String),
    /// A line that starts with this was read as a rule, though other rules have another arrow.
    OddArrow(String),
    /// The lines under a colon, with no bars between them, were read as alternatives.
    LinesAsAlternatives,
    /// The lines under an arrow, with no bars between them, were read as one sequence.
    LinesAsSequence,
    /// This indented line was read as more of a rule, though it looks like prose.
    MaybeProse(String),
    /// This was taken as the start symbol, though another would serve.
    Start(String),
    /// This mark ends every rule, and was not read as a terminal.
    Terminator(char),
    /// This mark ends every rule, but they are so few that it was read as a terminal.
    MaybeTerminator(char),
    /// Nothing between an arrow and a line that starts with a bar was read as ε.
    EmptyFirst,
    /// This word, like the rest, was read as symbols run together.
    Glued(String),
    /// This word was read as one terminal, though it could be symbols run together.
    Spaced(String),
    /// This was read as several terminals, though it looks like one.
    Split(String),
    /// This was split at its hyphens, though it may be one name.
    Hyphenated(String),
    /// This was read as one terminal, though it mixes names and punctuation.
    Whole(String),
    /// This was read as a terminal, though some write it for ε.
    MaybeEpsilon(String),
    /// This spelling of ε stands beside other symbols, and was dropped.
    EpsilonDropped(String),
    /// This was read as a terminal, though some write it between alternatives.
    MaybeSeparator(String),
    /// This was read as a terminal, though some write it for the end of input.
    MaybeEndMarker(String),
    /// The end of input got this name, because a terminal has its usual one.
    EndMarkerRenamed(String),
    /// This was read as a terminal, though it may start a comment.
    MaybeComment(String),
    /// This was read as a terminal, though it looks like a shorthand for many.
    MaybeRange(String),
    /// This looks like a nonterminal, but has no rule and was read as a terminal.
    NoRule(String),
    /// This name was read as a terminal where it has no angle brackets.
    Unbracketed(String),
    /// The angle brackets around this nonterminal were not read as terminals.
    Bracketed(String),
    /// This was read as a terminal, though it looks like EBNF.
    MaybeEbnf(String),
    /// Brackets that open with this wrap every right side, and were read as terminals.
    Wrapped(String),
    /// This line under the last rule was passed over, though it may be a rule or a part of one.
    MaybeRule(String),
    /// This comment at the end of a rule was passed over.
    Comment(String),
    /// This was read as a terminal, though it looks like an action symbol.
    MaybeAction(String),
    /// This mark follows every arrow, and was read as a terminal and not as a part of the arrow.
    MaybeArrow(String),
    /// In EBNF, this unquoted mark was read as a terminal, since it can hardly be an operator here.
    TerminalMark(String),
    /// In EBNF, this unquoted mark was read as a terminal, though that may not be meant.
    StrayMark(String),
    /// In EBNF, this was read as an operator, though a terminal may be meant.
    MaybeTerminal(String),
    /// In EBNF, the brackets of this text were read as terminals, though they may be operators.
    TerminalBrackets(String),
    /// In EBNF, `+,` was read as a list with commas between its items.
    CommaList,
    /// In EBNF, braces were read as a group, since the text also has `{ x }+,`.
    GroupingBraces,
    /// In EBNF, this looks like a count or a list in a spelling that is not understood.
    Count(String),
    /// In EBNF, a bracket with this suffix was read as "once or more".
    OnceOrMore(String),
    /// In EBNF, this exception was passed over.
    Exception(String),
    /// In EBNF, this set of characters was read as one terminal.
    CharacterSet(String),
    /// A yacc file's declarations of precedence were passed over.
    Precedence,
}

impl NoticeKind {
    /// The setting that gives the other reading, where the kind alone says which that is.
    pub fn setting(&self) -> Option<Setting> {
        use NoticeKind::*;
        Some(match self.clone() {
            Glued(_) => Setting::Spacing(Spacing::Spaced),
            Spaced(_) => Setting::Spacing(Spacing::Glued),
            Split(word) | Hyphenated(word) => Setting::Terminal(word),
            MaybeEpsilon(mark) => Setting::Epsilon(mark),
            MaybeSeparator(mark) => Setting::Separator(mark),
            MaybeEndMarker(mark) => Setting::EndMarker(mark),
            MaybeEbnf(_) => Setting::Dialect(Dialect::Ebnf),
            MaybeAction(name) => Setting::Ignored(name.chars().take(1).collect()),
            _ => return None,
        })
    }

    /// The doubt that goes with this kind, unless the stage that raises it knows better.
    fn doubt(&self) -> Doubt {
        use NoticeKind::*;
        match self {
            PassedOver(_) | Terminator(_) | EndMarkerRenamed(_) | Comment(_) | TerminalMark(_)
            | OnceOrMore(_) | LinesAsAlternatives | CommaList | GroupingBraces | Precedence => {
                Doubt::None
            }
            MaybeRule(_) | MaybeRange(_) | Exception(_) | CharacterSet(_) | Count(_) => {
                Doubt::Incomplete
            }
            _ => self.setting().map_or(Doubt::Slip, Doubt::Setting),
        }
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.kind)
    }
}

impl fmt::Display for NoticeKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use NoticeKind::*;
        match self {
            PassedOver(text) => write!(f, "passed over `{text}`, which is not a rule"),
            ColonRule(name) => write!(f, "read `{name}:` as a rule, though others have arrows"),
            OddArrow(it) => write!(f, "read `{it}` as a rule, though others have another arrow"),
            LinesAsAlternatives => write!(f, "read each line under a colon as an alternative"),
            LinesAsSequence => {
                write!(f, "read the lines under an arrow as one sequence, not as alternatives")
            }
            MaybeProse(text) => write!(f, "read `{text}` as more of the rule above it"),
            Start(name) => write!(f, "took `{name}` as the start symbol"),
            Terminator(mark) => write!(f, "read the `{mark}` that ends each rule as punctuation"),
            MaybeTerminator(mark) => {
                write!(f, "read the `{mark}` that ends each rule as a terminal")
            }
            EmptyFirst => write!(f, "read the gap between the arrow and the first bar as ε"),
            Glued(word) => write!(f, "read `{word}` as symbols run together"),
            Spaced(word) | Whole(word) => write!(f, "read `{word}` as one terminal"),
            Split(word) => write!(f, "read `{word}` as several terminals"),
            Hyphenated(word) => write!(f, "read the `-` in `{word}` as a terminal"),
            MaybeEpsilon(it) => write!(f, "read `{it}` as a terminal, not as the empty string ε"),
            EpsilonDropped(it) => write!(f, "read `{it}` as empty, though symbols stand beside it"),
            MaybeSeparator(it) => write!(f, "read `{it}` as a terminal, not as \"or\""),
            MaybeEndMarker(it) => write!(f, "read `{it}` as a terminal, not as the end of input"),
            EndMarkerRenamed(it) => {
                write!(f, "a terminal has the end marker's name, so the end of input is `{it}`")
            }
            MaybeComment(it) => {
                write!(f, "read `{it}` as a terminal, not as the start of a comment")
            }
            MaybeRange(it) => write!(f, "read `{it}` as a terminal, not as a range"),
            NoRule(name) => write!(f, "read `{name}` as a terminal, since it has no rule"),
            Unbracketed(name) => write!(f, "read `{name}` as a terminal, not as `<{name}>`"),
            Bracketed(name) => write!(f, "read `<{name}>` as the nonterminal `{name}` alone"),
            MaybeEbnf(it) => write!(f, "read `{it}` as a terminal, though it looks like EBNF"),
            Wrapped(it) => {
                write!(f, "read the `{it}` brackets that wrap every right side as terminals")
            }
            MaybeRule(text) => write!(f, "passed over `{text}`, though it may belong to the rules"),
            Comment(text) => write!(f, "passed over the comment `{text}`"),
            MaybeAction(it) if it.starts_with('{') => {
                write!(f, "read `{it}` as symbols, not as an action")
            }
            MaybeAction(it) => write!(f, "read `{it}` as a terminal, not as an action symbol"),
            MaybeArrow(it) => write!(f, "read the `{it}` after each arrow as a terminal"),
            TerminalMark(it) => write!(f, "read `{it}` as a terminal, not as an operator of EBNF"),
            StrayMark(it) => write!(f, "read `{it}` as a terminal, though it is not in quotes"),
            MaybeTerminal(it) => write!(f, "read `{it}` as EBNF, not as a terminal"),
            TerminalBrackets(it) => {
                write!(f, "read the brackets of `{it}` as terminals, not as EBNF")
            }
            CommaList => write!(f, "read `+,` as once or more, with commas between"),
            GroupingBraces => {
                write!(f, "read the braces around a choice as a group, as those of `{{ x }}+,` are")
            }
            Count(it) => write!(f, "did not read `{it}` as a count, though it looks like one"),
            OnceOrMore(it) => write!(f, "read `{it}` as once or more"),
            Exception(it) => write!(f, "passed over the exception `{it}`"),
            CharacterSet(it) => write!(f, "read `{it}` as one terminal, unlike every other"),
            Precedence => write!(f, "passed over precedence, which an LL(1) table does not use"),
        }
    }
}

const MAX_OF_A_KIND: usize = 10;

/// Collects notices, each once.
#[derive(Default)]
pub(crate) struct Notices {
    all: Vec<Notice>,
    counts: HashMap<Discriminant<NoticeKind>, usize>,
}

impl Notices {
    pub fn add(&mut self, line: usize, kind: NoticeKind) {
        let doubt = kind.doubt();
        self.add_with(line, kind, doubt);
    }

    /// If the same notice is there already, it gains the places of the new one's doubt.
    pub fn add_with(&mut self, line: usize, kind: NoticeKind, doubt: Doubt) {
        let count = self.counts.entry(discriminant(&kind)).or_default();
        match self.all.iter_mut().find(|notice| notice.kind == kind) {
            Some(known) => known.doubt.absorb(doubt),
            None if *count == MAX_OF_A_KIND => {}
            None => {
                *count += 1;
                self.all.push(Notice { line, kind, doubt });
            }
        }
    }

    /// Adds a notice whose other reading is the text without these bytes.
    pub fn add_surplus(&mut self, line: usize, kind: NoticeKind, bytes: Range<usize>) {
        self.add_with(line, kind, Doubt::Surplus(Vec::from([bytes])));
    }

    pub fn has(&self, test: impl Fn(&NoticeKind) -> bool) -> bool {
        self.all.iter().any(|notice| test(&notice.kind))
    }

    pub fn finish(mut self) -> Vec<Notice> {
        self.all.sort_by_key(|notice| notice.line);
        self.all
    }
}
