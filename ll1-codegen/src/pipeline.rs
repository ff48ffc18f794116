//! The stages, in order.

use ll1_core::internal::sort_by_number;
use proc_macro2::{Group, Span, TokenStream};

use crate::check::check;
use crate::definition::Definition;
use crate::diagnostic::{Code, Report, Severity, has_errors};
use crate::lexer::{self, Lexer};
use crate::location::{Loc, Locations};
use crate::lower::{Lowered, Purpose, Types, lower};
use crate::resolve::resolve;
use crate::syntax::{Medium, Source, read};
use crate::tables::{PARSER_LIMITS, Parser, Target, build_parser};
use crate::tree_kinds::{NodeKinds, TokenKinds};
use crate::{emit, traps};

/// A user's nested value overflows a 2 MiB thread in its own `Drop` at about 14,000 levels in a
/// debug build. A tree is flat, and needs no limit.
const DEFAULT_MAX_DEPTH: u32 = 2_500;

const MAX_TOKENS: usize = 10_000;

/// Turns a block of the user's code into the tokens that stand for it in the output.
pub(crate) type Embed<'a> = &'a mut dyn FnMut(&Group) -> TokenStream;

/// A grammar with all that is wrong with it.
pub(crate) struct Checked {
    pub(crate) source: Source,
    pub(crate) locations: Locations,
    pub(crate) definition: Definition,
    /// Absent if the tokens come from the user's lexer, or are faulty.
    pub(crate) lexer: Option<Lexer>,
    /// Present with `#![tree]`.
    pub(crate) kinds: Option<(NodeKinds, TokenKinds)>,
    pub(crate) reports: Vec<Report>,
    whole: Loc,
}

/// The parser that runs actions.
pub(crate) struct ValueParser {
    pub(crate) types: Types,
    pub(crate) lowered: Lowered,
    pub(crate) parser: Parser,
}

impl Checked {
    pub(crate) fn new(tokens: TokenStream, medium: Medium) -> Self {
        let (source, mut locations, mut reports) = read(tokens, medium);
        let whole = locations.add(Span::call_site(), Span::call_site());
        let definition = resolve(&source, whole, &mut reports);
        if let Some(excess) = definition.kinds().nth(MAX_TOKENS) {
            reports.push(Report::new(
                Code::Limit,
                excess.1.declared.loc,
                format!("the grammar has more than {MAX_TOKENS} tokens"),
            ));
        }
        let within_limits = reports.iter().all(|it| it.code != Code::Limit);
        let lexer = (within_limits && source.external.is_none())
            .then(|| lexer::build(&source, &definition, &mut reports))
            .flatten();
        if within_limits && !definition.entries.is_empty() {
            let analysis = check(&source, &definition, &mut reports);
            if !has_errors(&reports) {
                reports.extend(traps::find(&source, &definition, lexer.as_ref(), &analysis));
            }
        }
        apply_allows(&source, &mut reports);
        let kinds = source.options.tree.is_some().then(|| {
            (NodeKinds::new(&source, &mut reports), TokenKinds::new(&definition, &mut reports))
        });
        sort_by_number(&mut reports, |report| report.labels[0].place.loc.index());
        sort_by_number(&mut reports, |report| report.severity() as usize);
        Self { source, locations, definition, lexer, kinds, reports, whole }
    }

    /// The parser's items, unless there are errors. Passing a limit on the way adds one.
    pub(crate) fn emit(&mut self, embed: Embed<'_>) -> Option<TokenStream> {
        if has_errors(&self.reports) {
            return None;
        }
        let parsers = self.value_parser().and_then(|values| {
            let tree = self.kinds.as_ref().map(|(nodes, _)| self.tree_parser(nodes)).transpose()?;
            Ok((values, tree))
        });
        match parsers {
            Ok((values, tree)) => Some(emit::items(self, &values, tree.as_ref(), embed)),
            Err(report) => {
                self.reports.insert(0, *report);
                None
            }
        }
    }

    pub(crate) fn value_parser(&self) -> Result<ValueParser, Box<Report>> {
        let mut types = Types::new(&self.source, &self.definition)?;
        let lowered = lower(&self.source, &self.definition, Purpose::Values(&mut types));
        let max_depth = self.source.options.max_depth.unwrap_or(DEFAULT_MAX_DEPTH);
        let parser = build_parser(&self.definition, &lowered, Target::Values, max_depth);
        Ok(ValueParser { types, lowered, parser: parser.ok_or_else(|| self.too_large())? })
    }

    pub(crate) fn tree_parser(&self, nodes: &NodeKinds) -> Result<Parser, Box<Report>> {
        let lowered = lower(&self.source, &self.definition, Purpose::Tree(nodes));
        let max_depth = self.source.options.max_depth.unwrap_or(u32::MAX);
        build_parser(&self.definition, &lowered, Target::Tree, max_depth)
            .ok_or_else(|| self.too_large())
    }

    fn too_large(&self) -> Box<Report> {
        let Definition { entries, rules, .. } = &self.definition;
        let sizes: Vec<_> = rules.iter().map(|rule| (rule.size(), rule.loc)).collect();
        let total: usize = sizes.iter().map(|it| it.0).sum();
        // A rule that makes up much of the grammar is the likely cause.
        let largest = sizes.iter().max().filter(|it| 3 * it.0 > total).map(|it| it.1);
        let loc = largest.or(entries.first().map(|&entry| rules[entry].loc)).unwrap_or(self.whole);
        let report = Report::new(Code::Limit, loc, "the grammar is too large for one parser");
        report.note(PARSER_LIMITS).into()
    }
}

/// Removes the warnings that the grammar silences, and tells how to silence the others.
fn apply_allows(source: &Source, reports: &mut Vec<Report>) {
    reports.retain(|it| !it.labels.iter().any(|label| source.allows(it.code, label.place.loc)));
    // The warnings about unused names have this among their own remedies.
    let is_unused = |code| matches!(code, Code::UnusedRule | Code::UnusedToken);
    for it in
        reports.iter_mut().filter(|it| it.severity() == Severity::Warning && !is_unused(it.code))
    {
        it.helps.push(format!(
            "if this is meant, add `#[allow({})]` to the declaration",
            it.code.lint()
        ));
    }
}
