//! Words a conflict's example input, and the reasons why its token predicts each side.

use ll1_core::internal::{Branch, Explanation, Occurrence, Shortest, explain};
use ll1_core::marked::{Role, Use};
use ll1_core::{Symbol, TerminalId};

use super::Analysis;
use super::problems::Clash;
use super::wording::Vocabulary;
use crate::location::Loc;
use crate::lower::OriginKind;

/// How many sides of one conflict are spelled out.
const MAX_BRANCHES: usize = 4;

/// How a token appears in an example: a literal as itself, unless it holds blanks.
pub(super) fn sample(literal: Option<&str>, written: String) -> String {
    literal
        .filter(|it| !it.contains(|it: char| it.is_whitespace() || it.is_control()))
        .map_or(written, str::to_owned)
}

impl Analysis {
    /// The shortest explanation among those for the first few tokens.
    pub(super) fn explain(&self, clash: &Clash) -> Option<Explanation> {
        let shortest = Shortest::new(&self.plain);
        let terminals = clash.shown.terminals.iter().take(3);
        let explanations = terminals
            .filter_map(|it| explain(&self.plain, &self.sets, &shortest, &clash.shown, it));
        explanations.min_by_key(|it| (it.prefix.len(), it.terminal == TerminalId::END))
    }

    pub(super) fn use_at(&self, at: Occurrence) -> Option<Use> {
        self.production(at.production).uses().nth(at.position)
    }

    /// The written item through which the token comes after the choice.
    pub(super) fn follower(&self, branch: &Branch) -> Option<Loc> {
        branch.ends.as_ref()?;
        let origins =
            branch.starts.iter().filter_map(|&at| Some(self.origins[self.use_at(at)?.origin]));
        origins.into_iter().find(|it| it.kind == OriginKind::Item).map(|it| it.loc)
    }
}

impl Vocabulary {
    pub(super) fn example(&self, analysis: &Analysis, explanation: &Explanation) -> String {
        let words = |tokens: &[TerminalId]| {
            let real = tokens.iter().filter(|it| it.index() < analysis.first_cut);
            Vec::from_iter(real.map(|&it| self.samples[it].clone()))
        };
        let marked = match explanation.terminal {
            TerminalId::END => "»end of input«".to_owned(),
            terminal => format!("»{}«", self.samples[terminal]),
        };
        let reached = [words(&explanation.prefix), vec![marked]].concat().join(" ");
        let start = &self.rules[analysis.grammar.nonterminals[explanation.start].owner];
        let mut text =
            format!("parsing `{start}`, the choice comes at the marked token:\n    {reached}");
        for branch in explanation.branches.iter().take(MAX_BRANCHES) {
            let whole = [vec![reached.clone()], words(branch.rest.get(1..).unwrap_or_default())]
                .concat()
                .join(" ");
            text += &format!(
                "\n{}, the input could be:\n    {whole}",
                self.taking(analysis.origin_of(branch.production))
            );
        }
        if let [first, second, ..] = &explanation.branches[..]
            && words(&first.rest) == words(&second.rest)
        {
            text += "\nso this one input has two readings";
        }
        text
    }

    pub(super) fn reasons(&self, analysis: &Analysis, explanation: &Explanation) -> String {
        let token = self.token(analysis, explanation.terminal);
        let mut lines = Vec::new();
        for branch in explanation.branches.iter().take(MAX_BRANCHES) {
            let line = match &branch.ends {
                None => self.why_it_starts(analysis, branch, &token),
                Some(ends) => Some(self.why_it_follows(analysis, branch, ends, &token)),
            };
            lines.extend(line.filter(|it| !lines.contains(it)));
        }
        lines.join("\n")
    }

    /// `None` where the token stands in plain sight.
    fn why_it_starts(&self, analysis: &Analysis, branch: &Branch, token: &str) -> Option<String> {
        let through = self.rules_at(analysis, &branch.starts);
        if through.is_empty() {
            return None;
        }
        let subject = self.quoted(analysis.origin_of(branch.production).loc);
        Some(format!("{subject} can start with {}", way_down(&subject, through, token)))
    }

    fn why_it_follows(
        &self,
        analysis: &Analysis,
        branch: &Branch,
        ends: &[Occurrence],
        token: &str,
    ) -> String {
        let ending = match &self.rules_at(analysis, ends)[..] {
            [] => String::new(),
            [only] => format!("{only} can end here, and "),
            [first, rest @ ..] => {
                format!("{first} can end here, which ends {}, and ", rest.join(" → "))
            }
        };
        let opening = format!("{token} can come next because {ending}");
        let (Some(first), Some(follower)) = (branch.starts.first(), analysis.follower(branch))
        else {
            return opening + "the input can end there";
        };
        let rule = &self.rules[analysis.owner_of(first.production)];
        let follower = self.quoted(follower);
        let line = format!("{opening}`{rule}` can go on with {follower}");
        if follower == token {
            return line;
        }
        let through = self.rules_at(analysis, &branch.starts);
        format!("{line}, which starts with {}", way_down(&follower, through, token))
    }

    /// The written rules that are used at some places. A long chain keeps its ends.
    fn rules_at(&self, analysis: &Analysis, places: &[Occurrence]) -> Vec<String> {
        let rules = places.iter().filter_map(|&at| match analysis.use_at(at)?.symbol {
            Symbol::Nonterminal(it) => {
                Some(&analysis.grammar.nonterminals[it]).filter(|it| it.role == Role::Rule)
            }
            Symbol::Terminal(_) => None,
        });
        shortened(rules.map(|it| format!("`{}`", self.rules[it.owner])).collect())
    }
}

/// The chain of rules from below `top` down to a token.
fn way_down(top: &str, mut rules: Vec<String>, token: &str) -> String {
    rules.retain(|it| it != top);
    rules.push(token.to_owned());
    rules.join(" → ")
}

pub(super) fn shortened(mut chain: Vec<String>) -> Vec<String> {
    if chain.len() > 20 {
        chain.splice(10..chain.len() - 9, ["…".to_owned()]);
    }
    chain
}
