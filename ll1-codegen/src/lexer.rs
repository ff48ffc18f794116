//! Builds the lexer's automaton from a grammar's tokens, and reports the faults of their patterns.

use std::collections::{BTreeSet, HashMap};

use ll1_core::internal::{Id, IdVec};
use ll1_core::lexing::{Case, Dfa, Pattern, PatternError, PatternId, references};

use crate::definition::{Definition, Token};
use crate::diagnostic::{Code, Report, listed};
use crate::syntax::{Matcher, Regex, Source, TokenDeclaration, TokenRole};

const DEEPEST_REFERENCE: usize = 32;
const LONGEST_PATTERN: usize = 100_000;

/// A token's number at run time. The grammar's tokens come first, then the invalid kind, then the
/// kind of unnamed skipped text, then the skips.
pub(crate) type Kind = usize;

pub(crate) struct Lexer {
    /// Minimal, with only the matches that can win.
    pub(crate) dfa: Dfa,
    /// The kind of each pattern. Of those that tie, the earlier wins.
    pub(crate) kinds: IdVec<PatternId, Kind>,
}

impl Definition {
    pub(crate) fn invalid_kind(&self) -> Kind {
        self.tokens.len()
    }

    /// Every token and skip, with its kind.
    pub(crate) fn kinds(&self) -> impl Iterator<Item = (Kind, &Token)> {
        let skips = (self.invalid_kind() + 2..).zip(&self.skips);
        self.tokens.iter().enumerate().skip(1).chain(skips)
    }

    pub(crate) fn token_of(&self, kind: Kind) -> &Token {
        match kind.checked_sub(self.invalid_kind() + 2) {
            Some(skip) => &self.skips[skip],
            None => &self.tokens[Id::from_index(kind)],
        }
    }
}

pub(crate) fn build(
    source: &Source,
    definition: &Definition,
    reports: &mut Vec<Report>,
) -> Option<Lexer> {
    let mut patterns = Patterns::new(source, reports);
    for fragment in source.tokens.iter().filter(|it| it.role == TokenRole::Fragment) {
        if let Matcher::Regex(regex) = &fragment.matcher {
            patterns.filled_in(regex);
        }
    }
    let mut ranked: Vec<_> = (definition.kinds())
        .filter_map(|(kind, token)| Some((kind, token, patterns.of(token)?)))
        .collect();
    ranked
        .sort_by_key(|(_, it, _)| (!it.contextual, it.declared.literal.is_none(), it.declared.loc));
    let tokens: IdVec<PatternId, _> = ranked.iter().map(|it| it.1).collect();
    let mut dfa = match Dfa::new(&Vec::from_iter(ranked.iter().map(|it| &it.2))) {
        Ok(dfa) => dfa,
        Err(error) => {
            let report =
                Report::new(Code::Limit, tokens[error.culprit].declared.loc, error.to_string());
            reports.push(report.help("simplify this pattern: counted repeats multiply, and `#[scan]` can check a length in Rust"));
            return None;
        }
    };
    report_shadowed(&dfa, &tokens, reports);
    // Beside a verbatim token any expected token may win. Elsewhere, none after an ordinary one.
    if !tokens.iter().any(|it| it.declared.attributes.verbatim) {
        for matches in dfa.matches.iter_mut() {
            matches.truncate(matches.iter().take_while(|&&it| tokens[it].contextual).count() + 1);
        }
    }
    Some(Lexer { dfa: dfa.minimized(), kinds: ranked.iter().map(|it| it.0).collect() })
}

fn report_shadowed(dfa: &Dfa, tokens: &IdVec<PatternId, &Token>, reports: &mut Vec<Report>) {
    let mut wins = IdVec::<PatternId, _>::filled(false, tokens.len());
    let mut beaten_by = IdVec::<PatternId, _>::filled(BTreeSet::new(), tokens.len());
    for matches in dfa.matches.iter() {
        let mut winner = None;
        for &pattern in matches {
            match winner {
                Some(winner) => drop(beaten_by[pattern].insert(winner)),
                None => wins[pattern] = true,
            }
            winner = winner.or((!tokens[pattern].contextual).then_some(pattern));
        }
    }
    for (pattern, token) in tokens.entries().filter(|&(pattern, _)| !wins[pattern]) {
        let rivals: Vec<_> = beaten_by[pattern].iter().map(|&it| tokens[it]).collect();
        // Two declarations of one literal are already reported.
        let is_duplicate = |it: &&Token| {
            it.declared.literal == token.declared.literal && it.declared.role == token.declared.role
        };
        if token.declared.literal.is_some()
            && token.declared.role == TokenRole::Token
            && rivals.iter().any(is_duplicate)
        {
            continue;
        }
        let name = token.written();
        let report = Report::new(
            Code::ShadowedToken,
            token.declared.loc,
            format!("`{name}` can never be matched"),
        );
        let Some(rival) = rivals.first() else {
            reports.push(report.here("its pattern matches no text"));
            continue;
        };
        let names =
            listed(&Vec::from_iter(rivals.iter().map(|it| format!("`{}`", it.written()))), "or");
        let help = match (&token.declared.literal, &rival.declared.literal) {
            (None, None) => format!(
                "declare `{name}` first, or make it `#[contextual]` so that it wins where it is expected"
            ),
            _ => format!(
                "remove one of them, or make `{name}` a `#[contextual]` token so that it wins where it is expected"
            ),
        };
        reports.push(
            report
                .here(format!("all that it matches goes to {names}"))
                .and(rival.declared.loc, "this wins the tie")
                .note("of two matches of the same length a literal beats a pattern, and then the earlier declaration wins")
                .help(help),
        );
    }
}

/// Reads patterns, and fills in their references. Each fault is reported once.
pub(crate) struct Patterns<'a> {
    named: HashMap<&'a str, &'a TokenDeclaration>,
    unreadable: &'a [String],
    /// By the place of each regular expression; `None` if it is faulty.
    filled: HashMap<crate::location::Loc, Option<String>>,
    /// The regular expressions that are being filled in.
    open: Vec<crate::location::Loc>,
    reports: &'a mut Vec<Report>,
}

impl<'a> Patterns<'a> {
    pub(crate) fn new(source: &'a Source, reports: &'a mut Vec<Report>) -> Self {
        let named = source
            .tokens
            .iter()
            .rev()
            .filter_map(|it| Some((it.name.as_ref()?.text.as_str(), it)))
            .collect();
        Self {
            named,
            unreadable: &source.unreadable,
            filled: HashMap::new(),
            open: Vec::new(),
            reports,
        }
    }

    fn of(&mut self, token: &Token) -> Option<Pattern> {
        let regex = match &token.declared.matcher {
            Matcher::Literal(text) => return Some(Pattern::literal(text, token.case)),
            Matcher::Regex(regex) => regex,
            Matcher::External(_) | Matcher::Faulty => return None,
        };
        let report = match Pattern::regex(&self.filled_in(regex)?, token.case) {
            Ok(pattern) if !pattern.matches_empty() => return Some(pattern),
            Ok(_) => Report::new(Code::Pattern, regex.loc, format!("`{}` can match nothing", token.written()))
                .here("this matches the empty text")
                .help("a token needs at least one character: use `+` for `*`, and put `?` after its name in the rule"),
            Err(PatternError::Syntax(reason, _)) => Report::new(Code::Pattern, regex.loc, format!("invalid pattern: {reason}")),
            Err(error) => pattern_error(regex, error),
        };
        self.reports.push(report);
        None
    }

    /// The regular expression with the patterns of its references written out.
    pub(crate) fn filled_in(&mut self, regex: &Regex) -> Option<String> {
        if let Some(known) = self.filled.get(&regex.loc) {
            return known.clone();
        }
        self.open.push(regex.loc);
        let filled = self.fill_in(regex).unwrap_or_else(|report| {
            self.reports.push(*report);
            None
        });
        self.open.pop();
        self.filled.insert(regex.loc, filled.clone());
        filled
    }

    fn fill_in(&mut self, regex: &Regex) -> Result<Option<String>, Box<Report>> {
        let (mut text, mut copied) = (String::new(), 0);
        for reference in references(&regex.text).map_err(|error| pattern_error(regex, error))? {
            let name = &reference.name;
            let error = |code, message: String| {
                inside(Report::new(code, regex.loc, message), regex, reference.range.clone())
            };
            let Some(&target) = self.named.get(name.as_str()) else {
                let report = error(
                    Code::UnknownName,
                    format!("there is no fragment or token named `{name}`"),
                );
                return if self.unreadable.contains(name) {
                    Ok(None)
                } else {
                    Err(report.nearest(name, self.named.keys().copied()).into())
                };
            };
            let case = if target.attributes.ignore_case == Some(true) {
                Case::Ignored
            } else {
                Case::Exact
            };
            let embedded = match &target.matcher {
                Matcher::Regex(inner) if self.open.contains(&inner.loc) => {
                    let report =
                        error(Code::Pattern, format!("the pattern of `{name}` refers to itself"));
                    return Err(report
                        .help("a pattern cannot nest: use a rule, `#[nested]` or `#[scan]`")
                        .into());
                }
                _ if self.open.len() > DEEPEST_REFERENCE || text.len() > LONGEST_PATTERN => {
                    let message = format!(
                        "references nest more than {DEEPEST_REFERENCE} deep, or fill more than {LONGEST_PATTERN} bytes"
                    );
                    return Err(error(Code::Limit, message).into());
                }
                Matcher::Regex(inner) => {
                    self.filled_in(inner).map(|it| Pattern::embed_regex(&it, case))
                }
                Matcher::Literal(literal) => Some(Pattern::embed_literal(literal, case)),
                Matcher::External(_) | Matcher::Faulty => None,
            };
            let Some(embedded) = embedded else { return Ok(None) };
            text.extend([&regex.text[copied..reference.range.start], &embedded]);
            copied = reference.range.end;
        }
        Ok(Some(text + &regex.text[copied..]))
    }
}

fn pattern_error(regex: &Regex, error: PatternError) -> Report {
    let report = |message: String, range| {
        inside(Report::new(Code::Pattern, regex.loc, message), regex, range)
    };
    match error {
        PatternError::Syntax(reason, range) => report(format!("invalid pattern: {reason}"), range),
        PatternError::Lazy(range) => report("a lazy repeat has no meaning under longest match".to_owned(), range)
            .help("to stop at a closer, match the opener and add `#[until]`: `#[until(\"*/\")] skip \"/*\";`"),
        PatternError::Assertion(range) => report("a token's pattern cannot hold an anchor or a word boundary".to_owned(), range)
            .help("remove it: a token starts where the last one ended, and the longest match already keeps words whole"),
    }
}

/// Narrows a report to some bytes of a pattern.
fn inside(mut report: Report, regex: &Regex, range: std::ops::Range<usize>) -> Report {
    report.labels[0].place.inside = Some(range.start + regex.opening..range.end + regex.opening);
    report
}
