//! Words a conflict's example input, and the reasons why its token predicts each side.

use ll1_core::internal::{Branch, Explanation, Occurrence, Shortest, explain};
use ll1_core::marked::{Role, Use};
use ll1_core::{Symbol, TerminalId};

use super::Analysis;
use super::problems::Clash;
use super::wording::Vocabulary;
use crate::location::Loc;
use crate::lower::Meaning;

/// How many sides of one conflict are spelled out.
const MOST_BRANCHES: usize = 4;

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
        origins.into_iter().find(|it| it.meaning == Meaning::Item).map(|it| it.loc)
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
        for branch in explanation.branches.iter().take(MOST_BRANCHES) {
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
        for branch in explanation.branches.iter().take(MOST_BRANCHES) {
            let mut through = self.rules_at(analysis, &branch.starts);
            let line = match &branch.ends {
                None => {
                    let subject = self.quoted(analysis.origin_of(branch.production).loc);
                    if through.is_empty() {
                        continue;
                    }
                    through.retain(|it| *it != subject);
                    format!(
                        "{subject} can start with {}",
                        [through, vec![token.clone()]].concat().join(" → ")
                    )
                }
                Some(ends) => {
                    let mut line = format!("{token} can come next because ");
                    let ended = self.rules_at(analysis, ends);
                    match ended.split_first() {
                        Some((first, [])) => line += &format!("{first} can end here, and "),
                        Some((first, rest)) => {
                            line += &format!(
                                "{first} can end here, which ends {}, and ",
                                rest.join(" → ")
                            )
                        }
                        None => {}
                    }
                    match (branch.starts.first(), analysis.follower(branch)) {
                        (Some(first), Some(follower)) => {
                            let (rule, follower) = (
                                &self.rules[analysis.owner_of(first.production)],
                                self.quoted(follower),
                            );
                            line += &format!("`{rule}` can go on with {follower}");
                            if follower != token {
                                through.retain(|it| *it != follower);
                                line += &format!(
                                    ", which starts with {}",
                                    [through, vec![token.clone()]].concat().join(" → ")
                                );
                            }
                        }
                        _ => line += "the input can end there",
                    }
                    line
                }
            };
            if !lines.contains(&line) {
                lines.push(line);
            }
        }
        lines.join("\n")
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

pub(super) fn shortened(mut chain: Vec<String>) -> Vec<String> {
    if chain.len() > 20 {
        chain.splice(10..chain.len() - 9, ["…".to_owned()]);
    }
    chain
}
