//! Notices, which tell the user what the reader guessed, and doubts, which give the other reading.
//!
//! ```text
//! text      S -> a S | e
//! notice    line 1: read `e` as a terminal, not as the empty string ε
//! doubt     Setting(Epsilon("e"))
//! ```

use std::fmt;
use std::ops::Range;

use super::options::{Dialect, Options, Setting, Spacing};

/// A place where the text could mean two things. It displays as the reading that was taken.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Notice {
    /// The first line where it applies, counted from 1.
    pub line: usize,
    /// The reading that was taken.
    #[doc(hidden)]
    pub kind: NoticeKind,
    /// What else the text may mean.
    #[doc(hidden)]
    pub doubt: Doubt,
}

/// How sure the reader is of the reading that a [`Notice`] reports.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Doubt {
    /// The reader is sure. The notice only says what it did.
    None,
    /// The text may hold a typo, but there is no other reading to try.
    Typo,
    /// This setting gives another likely reading.
    Setting(Setting),
    /// Leaving out these ranges of the text gives another likely reading.
    Surplus(Vec<Range<usize>>),
    /// Putting a bar in place of each of these blanks gives another likely reading.
    Bars(Vec<Range<usize>>),
    /// The brackets that open at these offsets may be terminals and not operators, or the reverse.
    Brackets(Vec<usize>),
    /// Something that may belong to the grammar was not understood, and is left out of it.
    Incomplete,
}

impl Doubt {
    /// Whether there is another reading to try.
    pub fn has_other_reading(&self) -> bool {
        !matches!(self, Self::None | Self::Typo | Self::Incomplete)
    }

    /// Changes the text or the options so that they give the other reading. Text is overwritten
    /// with blanks and never removed, so the offsets in other doubts stay valid.
    pub fn apply(&self, text: &mut [u8], options: &mut Options) {
        match self {
            Self::None | Self::Typo | Self::Incomplete => {}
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

    /// Adds the places of another doubt of the same kind to this one.
    pub(super) fn absorb(&mut self, other: Self) {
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
    /// The line with this start was read as a rule, though other rules have another arrow.
    OddArrow(String),
    /// The lines under a colon, with no bars between them, were read as alternatives.
    LinesAsAlternatives,
    /// The lines under an arrow, with no bars between them, were read as one sequence.
    LinesAsSequence,
    /// This indented line was joined to the rule above it, though it looks like prose.
    MaybeProse(String),
    /// This was taken as the start symbol, though another nonterminal could be meant.
    Start(String),
    /// This mark ends every rule, and was not read as a terminal.
    Terminator(char),
    /// This mark ends every rule. It was read as a terminal, because with so few rules that may be
    /// chance.
    MaybeTerminator(char),
    /// An arrow ends its line and the next line starts with a bar. The gap was read as ε.
    EmptyFirst,
    /// This word was read as several symbols without blanks between them, and so were the others.
    Glued(String),
    /// This word was read as one terminal, though it could be several symbols.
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
    /// The end of input got this name, because a terminal is called `$`, or whatever name was
    /// chosen.
    EndMarkerRenamed(String),
    /// This was read as a terminal, though it may start a comment.
    MaybeComment(String),
    /// This was read as a terminal, though it looks like a shorthand for many.
    MaybeRange(String),
    /// This looks like a nonterminal, but has no rule and was read as a terminal.
    NoRule(String),
    /// This name has a rule in angle brackets. Where it stands without them, it was read as a
    /// terminal.
    Unbracketed(String),
    /// The angle brackets around this nonterminal were not read as terminals.
    Bracketed(String),
    /// This was read as a terminal, though it looks like EBNF.
    MaybeEbnf(String),
    /// Every right side is wrapped in this kind of bracket. The brackets were read as terminals.
    Wrapped(String),
    /// This line under the last rule was passed over, though it may be a rule or a part of one.
    MaybeRule(String),
    /// This comment at the end of a rule was passed over.
    Comment(String),
    /// This was read as symbols, though it looks like an action: `#push` or `{print x}`.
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
    /// The setting that gives the other reading, if the kind is enough to tell which that is.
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

    /// The doubt of a notice of this kind, unless the stage that adds the notice gives another.
    pub(super) fn default_doubt(&self) -> Doubt {
        use NoticeKind::*;
        match self {
            PassedOver(_) | Terminator(_) | EndMarkerRenamed(_) | Comment(_) | TerminalMark(_)
            | OnceOrMore(_) | LinesAsAlternatives | CommaList | GroupingBraces | Precedence => {
                Doubt::None
            }
            MaybeRule(_) | MaybeRange(_) | Exception(_) | CharacterSet(_) | Count(_) => {
                Doubt::Incomplete
            }
            _ => self.setting().map_or(Doubt::Typo, Doubt::Setting),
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
