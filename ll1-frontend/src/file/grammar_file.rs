//! A `.ll1` file that is read and checked, and all that can be asked of it.

use std::cell::OnceCell;
use std::collections::{HashMap, HashSet};

use ll1_core::lexing::Case;
use ll1_core::marked::MarkedGrammar;
use ll1_core::rewrite::{Effort, rewrite};
use ll1_core::{Grammar, TerminalId};

use super::edits::locate;
use super::read::read;
use super::texts::Files;
use super::validate::error_in_action;
use crate::checked::CheckedGrammar;
use crate::definition::Token;
use crate::diagnostic::{Code, Diagnostic, FileDiagnostic};
use crate::lexer::{Patterns, TokenExtension};
use crate::location::{FileId, FileRange, Loc};
use crate::lower::{Purpose, lower};
use crate::syntax::{Condition, ItemKind, Matcher, TokenRole};

/// A `.ll1` file that is read and checked.
pub struct GrammarFile {
    text: String,
    checked: CheckedGrammar,
    comments: Vec<FileRange>,
    /// What [`grammar`](Self::grammar) gave, once it has been called.
    plain: OnceCell<Option<Grammar>>,
}

/// What a token or a skip matches.
#[derive(Clone, Debug)]
pub struct TokenInfo {
    /// Its text, if it is a literal.
    pub literal: Option<String>,
    /// Its regular expression, if it is a pattern. References and `#[ignore_case]` are written
    /// into it. A token of the user's own lexer has none.
    pub regex: Option<String>,
    /// How the token goes on after its literal or its pattern has matched.
    pub extension: Option<TokenExtension>,
}

impl GrammarFile {
    /// Reads and checks a grammar.
    pub fn read(text: &str) -> Self {
        // rustc changes its source in the same way. So a string that spans two lines has the same
        // value in a file as in the macro.
        let text = text.strip_prefix('\u{feff}').unwrap_or(text).replace("\r\n", "\n");
        // If lines end in a carriage return alone, the first `//` would comment out all the rest.
        let text = if text.contains('\n') { text } else { text.replace('\r', "\n") };
        let (checked, comments) = read(&text);
        let comments = comments.into_iter().map(|bytes| FileRange { file: FileId::ROOT, bytes });
        Self { text, checked, comments: comments.collect(), plain: OnceCell::new() }
    }

    /// The text that all ranges refer to: without a byte-order mark, and with plain line feeds.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The grammar's files, for looking up a [`FileRange`]. Messages call this one `name`.
    pub fn files<'a>(&'a self, name: &'a str) -> Files<'a> {
        Files::single(name, &self.text)
    }

    /// The checked grammar. It lacks any declaration that is not made of Rust tokens.
    pub fn checked(&self) -> &CheckedGrammar {
        &self.checked
    }

    /// Every comment in written order, also those inside actions. A range includes the `//`, or
    /// the `/*` and `*/`, but not the line feed after a comment.
    ///
    /// Doc comments are not among them, because they are attributes.
    pub fn comments(&self) -> &[FileRange] {
        &self.comments
    }

    /// The errors, and then the warnings. The back end may still add an error about a limit.
    pub fn diagnostics(&self) -> Vec<FileDiagnostic> {
        self.checked.diagnostics.iter().map(|it| self.located(it.clone())).collect()
    }

    /// Turns the places of a diagnostic about this grammar into ranges of bytes.
    pub fn located(&self, diagnostic: Diagnostic) -> FileDiagnostic {
        locate(diagnostic, &self.checked.locations, &self.text)
    }

    /// The bytes at a location of this grammar.
    pub fn range(&self, loc: Loc) -> FileRange {
        self.located(Diagnostic::new(Code::Bug, loc, "")).labels.remove(0).place
    }

    /// The plain grammar that the parser follows, after any rewriting.
    ///
    /// It is `None` after an error that leaves the grammar's meaning unclear, such as an unknown
    /// name. A grammar with conflicts or left recursion still has a clear meaning.
    ///
    /// A terminal is named as a rule would write it: `NUMBER`, or `"+"` with its quotes. A helper
    /// is named by the text that it stands for. The rules come before the helpers, and all names
    /// are distinct.
    pub fn grammar(&self) -> Option<Grammar> {
        let plain = self.plain.get_or_init(|| {
            let mut grammar = self.rewritten()?;
            // The second nonterminal that is named `x*` becomes `x*#2`, and so on.
            let mut counts = HashMap::new();
            for nonterminal in grammar.nonterminals.iter_mut() {
                let count = counts.entry(nonterminal.name.clone()).or_insert(0);
                *count += 1;
                if *count > 1 {
                    nonterminal.name += &format!("#{count}");
                }
            }
            "$".clone_into(&mut grammar.terminals[TerminalId::END]);
            Some(grammar.plain())
        });
        plain.clone()
    }

    fn rewritten(&self) -> Option<MarkedGrammar> {
        use Code::{Attribute, Duplicate, Limit, Misuse, Operator, Syntax, UnknownName};
        let CheckedGrammar { syntax, definition, diagnostics, rewritten, .. } = &self.checked;
        let unclear = [Syntax, Attribute, UnknownName, Duplicate, Misuse, Operator, Limit];
        if definition.entries.is_empty() || diagnostics.iter().any(|it| unclear.contains(&it.code))
        {
            return None;
        }
        if rewritten.is_some() {
            return rewritten.clone();
        }
        // The check changed its own copy to get past an error, so that copy cannot be shown.
        let grammar = lower(syntax, definition, Purpose::Check).grammar.pruned();
        if grammar.nonterminals.iter().any(|it| it.productions.is_empty()) {
            None
        } else if grammar.nonterminals.iter().any(|it| it.rewrite) {
            Some(rewrite(&grammar, Effort::Normal).unwrap_or(grammar))
        } else {
            Some(grammar)
        }
    }

    /// What each terminal of [`grammar`](Self::grammar) matches, starting with the end of input.
    /// A terminal's index is also its kind at run time.
    pub fn terminals(&self) -> Vec<TokenInfo> {
        self.describe(self.checked.definition.tokens.iter())
    }

    /// What each skip matches.
    pub fn skips(&self) -> Vec<TokenInfo> {
        self.describe(self.checked.definition.skips.iter())
    }

    fn describe<'a>(&self, tokens: impl Iterator<Item = &'a Token>) -> Vec<TokenInfo> {
        let CheckedGrammar { syntax, lexer, .. } = &self.checked;
        // Any error in a pattern was already reported when the lexer was built.
        let mut ignored = Vec::new();
        let mut patterns = Patterns::new(syntax, &mut ignored);
        let described = tokens.map(|Token { declared, case, .. }| {
            let flags = if *case == Case::Ignored { "(?i)" } else { "" };
            let regex = match &declared.matcher {
                Matcher::Regex(regex) => patterns.filled_in(regex).map(|it| format!("{flags}{it}")),
                _ => None,
            };
            let extension = lexer.as_ref().and_then(|it| it.extensions.get(&declared.loc));
            TokenInfo { literal: declared.literal.clone(), regex, extension: extension.cloned() }
        });
        described.collect()
    }

    /// The syntax errors in the user's blocks of Rust: actions, `#[when]`s and the values of `extern` tokens.
    /// Generating a parser leaves those errors to rustc, whose messages are better.
    pub fn errors_in_actions(&self) -> Vec<FileDiagnostic> {
        let CheckedGrammar { syntax, definition, locations, .. } = &self.checked;
        let alternatives = definition.rules.iter().flat_map(|rule| &rule.alternatives);
        let actions = alternatives.filter_map(|it| Some((&it.action.as_ref()?.body, it.loc)));
        let payloads = syntax.tokens.iter().filter_map(|token| match &token.matcher {
            Matcher::External(matcher) if token.role == TokenRole::Token => {
                Some((&matcher.payload.as_ref()?.1, token.loc))
            }
            _ => None,
        });
        let mut whens = Vec::new();
        for item in definition.rules.iter().flat_map(|it| &it.alternatives).flat_map(|it| &it.items)
        {
            item.visit(&mut |item| {
                if let ItemKind::Condition(Condition::When(closure)) = &item.kind {
                    whens.push((closure, item.loc));
                }
            });
        }
        // The instances of a template share its actions, and each action is checked once.
        let mut seen = HashSet::new();
        let errors = payloads.chain(actions).chain(whens).filter_map(|(block, loc)| {
            let file = locations.file(loc);
            seen.insert((file, block.span().byte_range())).then_some(())?;
            let error = error_in_action(block)?;
            let diagnostic = Diagnostic::new(Code::Syntax, loc, "this is not valid Rust");
            let place = |_| FileRange { file, bytes: error.span().byte_range() };
            Some(diagnostic.here(error.to_string()).map(place))
        });
        errors.collect()
    }
}
