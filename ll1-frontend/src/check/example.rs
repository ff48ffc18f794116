//! Takes a conflict, and writes two notes for its error: an example input, and the reasons why the
//! token predicts each production. `ll1-core` searches for the example, and this module words it.
//!
//! ```text
//! pub rule s = tail "x";
//! rule tail = "a" "x"?;
//!
//! note: parsing `s`, the choice comes at the marked token:
//!           a »x«
//!       taking `"x"?`, the input could be:
//!           a »x« x
//!       going past `"x"?`, the input could be:
//!           a »x«
//! note: `"x"` can come next because `tail` can end here, and `s` can go on with `"x"`
//! ```

use ll1_core::guard::Gap;
use ll1_core::internal::{Branch, Explanation, Occurrence, Shortest, explain};
use ll1_core::lookahead::Ambiguity;
use ll1_core::{ProductionId, TerminalId};

use super::analysis::Analysis;
use super::cause::{Cause, MAX_EXPLAINED};
use super::names::{Names, shortened};
use crate::location::Loc;
use crate::lower::OriginKind;

/// How many productions of one conflict get an example and a reason.
const MAX_BRANCHES: usize = 4;

/// How many of a conflict's tokens are tried in search of a short example.
const MAX_TOKENS_TRIED: usize = 3;

/// Gives each conflict among the first causes the example with the shortest input before the
/// choice. In a tie, a real token is preferred to the end of input.
pub(super) fn with_examples(mut analysis: Analysis) -> Analysis {
    let Analysis { plain, sets, causes, .. } = &mut analysis;
    let shortest = Shortest::new(plain);
    for cause in causes.iter_mut().take(MAX_EXPLAINED) {
        let Cause::Conflict(group) = cause else { continue };
        group.example = (group.shown.terminals.iter().take(MAX_TOKENS_TRIED))
            .filter_map(|terminal| explain(plain, sets, &shortest, &group.shown, terminal))
            .min_by_key(|found| (found.prefix.len(), found.terminal == TerminalId::END));
    }
    analysis
}

/// If a branch matches nothing, the written item after it that supplies the token. In the example
/// above, that is the `"x"` of rule `s`.
pub(super) fn following_item(analysis: &Analysis, branch: &Branch) -> Option<Loc> {
    branch.ends.as_ref()?;
    let mut origins = branch.starts.iter().filter_map(|&at| analysis.origin_at(at));
    Some(origins.find(|origin| origin.kind == OriginKind::Item)?.loc)
}

/// What it means to take a production, such as "going past `x?`".
pub(super) fn way(names: &Names<'_>, production: ProductionId) -> String {
    let origin = names.analysis.origin_of(production);
    let verb = match origin.kind {
        OriginKind::Alternative | OriginKind::Item | OriginKind::Enter => "taking",
        OriginKind::Leave => "going past",
        OriginKind::Rule => "ending",
    };
    format!("{verb} {}", names.quoted(origin.loc))
}

/// An input with two readings, and how its tokens are spaced if that matters.
pub(super) fn ambiguous_input(names: &Names<'_>, found: &Ambiguity) -> String {
    let spacing = match found.gap {
        Gap::InLine => "",
        Gap::LineFeed => " (with each token on a new line)",
        Gap::Empty => " (with nothing between the tokens)",
    };
    names.input(&found.input) + spacing
}

/// The first note: the input up to the choice, and a whole input for each production.
pub(super) fn inputs(names: &Names<'_>, explanation: &Explanation) -> String {
    let analysis = names.analysis;
    let samples = |tokens| names.samples_of(tokens);
    let marked = match explanation.terminal {
        TerminalId::END => "»end of input«".to_owned(),
        terminal => format!("»{}«", names.samples[terminal]),
    };
    let reached = [samples(&explanation.prefix), vec![&marked]].concat().join(" ");
    let start = names.rule(analysis.grammar.nonterminals[explanation.start].owner);
    let mut text = format!("parsing {start}, the choice comes at the marked token:\n    {reached}");
    for branch in explanation.branches.iter().take(MAX_BRANCHES) {
        let after_marked = samples(branch.rest.get(1..).unwrap_or_default());
        let whole = [vec![reached.as_str()], after_marked].concat().join(" ");
        text += &format!("\n{}, the input could be:\n    {whole}", way(names, branch.production));
    }
    if shows_two_readings(names, explanation) {
        text += "\nso this one input has two readings";
    }
    text
}

pub(super) fn shows_two_readings(names: &Names<'_>, explanation: &Explanation) -> bool {
    matches!(&explanation.branches[..], [first, second, ..]
        if names.samples_of(&first.rest) == names.samples_of(&second.rest))
}

/// The second note: why the token predicts each production. It is empty if all that is obvious.
pub(super) fn reasons(names: &Names<'_>, explanation: &Explanation) -> String {
    let token = names.token(explanation.terminal);
    let mut lines = Vec::new();
    for branch in explanation.branches.iter().take(MAX_BRANCHES) {
        let line = match &branch.ends {
            None => why_it_starts(names, branch, &token),
            Some(ends) => Some(why_it_follows(names, branch, ends, &token)),
        };
        lines.extend(line.filter(|line| !lines.contains(line)));
    }
    lines.join("\n")
}

/// Names the rules through which a production starts with the token. Returns `None` if there are
/// none, since the user can then see the token in the alternative itself.
fn why_it_starts(names: &Names<'_>, branch: &Branch, token: &str) -> Option<String> {
    let through = rules_at(names, &branch.starts);
    let subject = names.quoted(names.analysis.origin_of(branch.production).loc);
    (!through.is_empty())
        .then(|| format!("{subject} can start with {}", path_to_token(&subject, through, token)))
}

/// For a production that matches nothing, names the rules that can end with it, and the item after
/// them that starts with the token.
fn why_it_follows(names: &Names<'_>, branch: &Branch, ends: &[Occurrence], token: &str) -> String {
    let ending = match &rules_at(names, ends)[..] {
        [] => String::new(),
        [only] => format!("{only} can end here, and "),
        [first, rest @ ..] => {
            format!("{first} can end here, which ends {}, and ", rest.join(" → "))
        }
    };
    let opening = format!("{token} can come next because {ending}");
    let Some(following) = following_item(names.analysis, branch) else {
        return opening + "the input can end there";
    };
    let rule = names.rule(names.analysis.owner_of(branch.starts[0].production));
    let following = names.quoted(following);
    let line = format!("{opening}{rule} can go on with {following}");
    if following == token {
        return line;
    }
    let through = rules_at(names, &branch.starts);
    format!("{line}, which starts with {}", path_to_token(&following, through, token))
}

/// The names of the rules that are used at some places. Tokens and helpers are left out.
fn rules_at(names: &Names<'_>, places: &[Occurrence]) -> Vec<String> {
    let rules = places.iter().filter_map(|&at| names.analysis.rule_at(at));
    shortened(rules.map(|rule| names.rule(rule)).collect())
}

/// Writes `term → factor → NUMBER`. It leaves out `subject`, which the sentence has just named.
fn path_to_token(subject: &str, mut rules: Vec<String>, token: &str) -> String {
    rules.retain(|rule| rule != subject);
    rules.push(token.to_owned());
    rules.join(" → ")
}
