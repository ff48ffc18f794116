//! Finds what each name means, and reports names that are duplicate, unknown or misused.
//!
//! Rules and tokens share one set of names. A template's parameter hides a rule or token of the
//! same name. A name is misused if a rule mentions a skip or a fragment, or gives the wrong number
//! of arguments.
//!
//! ```text
//! pub rule a = b c<b> d;     `c` is not a template, so it takes no arguments
//!                            there is no rule or token named `d`
//! rule b = "x";
//! rule c = "y";
//! token b = r"z";            `b` is declared twice
//! ```

use std::collections::HashMap;

use ll1_core::internal::sort_by_number;

use crate::diagnostic::{Code, Diagnostic};
use crate::location::Loc;
use crate::syntax::{
    DeclarationId, Item, ItemKind, Mention, Name, RuleDeclaration, Syntax, TokenDeclarationId,
    TokenRole,
};

/// Only this many unknown names get a "did you mean", since each is compared with every declared
/// name.
const MAX_SUGGESTIONS: usize = 50;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Meaning {
    Token(TokenDeclarationId),
    Rule(DeclarationId),
}

pub(super) struct SymbolTable<'a> {
    syntax: &'a Syntax,
    /// The first declaration of each name, and the location of the name there.
    meanings: HashMap<&'a str, (Meaning, Loc)>,
    /// The declared token of each literal.
    literals: HashMap<&'a str, TokenDeclarationId>,
}

impl<'a> SymbolTable<'a> {
    pub(super) fn new(syntax: &'a Syntax, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let tokens = syntax.tokens.entries();
        let tokens = tokens.filter_map(|(id, it)| Some((it.name.as_ref()?, Meaning::Token(id))));
        let rules = syntax.rules.entries().map(|(id, it)| (&it.name, Meaning::Rule(id)));
        let meanings = distinct(tokens.chain(rules), diagnostics);
        distinct(syntax.params.iter().map(|it| (&it.name, ())), diagnostics);
        for rule in syntax.rules.iter() {
            distinct(rule.parameters.iter().map(|it| (it, ())), diagnostics);
            if rule.visibility.is_some() && !rule.parameters.is_empty() {
                let message = "a template cannot be an entry rule";
                let help = "remove `pub`, and add a `pub rule` that uses the template";
                diagnostics.push(Diagnostic::new(Code::Misuse, rule.name.loc, message).help(help));
            }
        }
        let mut literals = HashMap::new();
        for (id, token) in syntax.tokens.entries().filter(|(_, it)| it.role == TokenRole::Token) {
            if let Some(literal) = &token.literal
                && let first = *literals.entry(literal.as_str()).or_insert(id)
                && first != id
            {
                let first = syntax.tokens[first].loc;
                diagnostics.push(duplicate(&format!("{literal:?}"), token.loc, first));
            }
        }
        Self { syntax, meanings, literals }
    }

    pub(super) fn meaning(&self, name: &str) -> Option<Meaning> {
        Some(self.meanings.get(name)?.0)
    }

    pub(super) fn literal(&self, text: &str) -> Option<TokenDeclarationId> {
        self.literals.get(text).copied()
    }

    /// Checks the names that rules mention. It works on the syntax, so an unused rule is checked
    /// too, and a template is checked only once.
    pub(super) fn check_mentions(&self, diagnostics: &mut Vec<Diagnostic>) {
        let mut unknown = Vec::new();
        for rule in self.syntax.rules.iter() {
            let alternatives = rule.alternatives.iter().flatten();
            let mut work: Vec<_> = alternatives.flat_map(|it| &it.items).rev().collect();
            while let Some(item) = work.pop() {
                item.visit(&mut |item| {
                    let ItemKind::Leaf(mention) = &item.kind else { return };
                    diagnostics.extend(self.check(rule, item, mention, &mut unknown));
                    if let Mention::Name(_, arguments) = mention {
                        work.extend(arguments);
                    }
                });
            }
        }
    }

    /// The error in one mention, if it has one. `unknown` holds the unknown names that are already
    /// reported, up to [`MAX_SUGGESTIONS`] of them.
    fn check(
        &self,
        rule: &RuleDeclaration,
        item: &Item<Mention>,
        mention: &Mention,
        unknown: &mut Vec<String>,
    ) -> Option<Diagnostic> {
        let (name, given) = match mention {
            Mention::Name(name, arguments) => (name, arguments.len()),
            Mention::Literal(text) => return self.check_literal(text, item.loc),
        };
        let misuse = |message: String| Diagnostic::new(Code::Misuse, item.loc, message);
        let wanted = match self.meaning(name) {
            _ if rule.parameters.iter().any(|it| it.text == *name) => 0,
            Some(Meaning::Rule(id)) => self.syntax.rules[id].parameters.len(),
            Some(Meaning::Token(id)) if self.syntax.tokens[id].role == TokenRole::Skip => {
                let error = misuse(format!("`{name}` is skipped, so no rule can match it"));
                return Some(error.help("declare it with `token`"));
            }
            Some(Meaning::Token(id)) if self.syntax.tokens[id].role == TokenRole::Fragment => {
                let error = misuse(format!("`{name}` is a fragment, which is not a token"));
                let help = format!("or use it in a token's pattern as `(?&{name})`");
                return Some(error.help(format!("declare it with `token`, {help}")));
            }
            Some(Meaning::Token(_)) => 0,
            None if self.syntax.unreadable.contains(name) || unknown.contains(name) => return None,
            None => {
                let suggests = unknown.len() < MAX_SUGGESTIONS;
                if suggests {
                    unknown.push(name.clone());
                }
                return Some(self.unknown(name, rule, item.loc, suggests));
            }
        };
        let plural = if wanted == 1 { "" } else { "s" };
        (given != wanted).then(|| match wanted {
            0 => misuse(format!("`{name}` is not a template, so it takes no arguments")),
            _ => misuse(format!("`{name}` takes {wanted} argument{plural}, not {given}"))
                .help(format!("write `{name}<…>`")),
        })
    }

    /// A literal needs a declaration only with `extern`.
    fn check_literal(&self, text: &str, loc: Loc) -> Option<Diagnostic> {
        self.syntax.external.as_ref()?;
        let quoted = format!("{text:?}");
        (self.literal(text).is_none() && !self.syntax.unreadable.contains(&quoted)).then(|| {
            Diagnostic::new(Code::UnknownName, loc, format!("no token is declared for {quoted}"))
                .help(format!("with `extern`, declare each literal: `token {quoted} = Token::…;`"))
        })
    }

    /// The error for an unknown name in `rule`. `suggests` says whether to look for a similar name.
    fn unknown(&self, name: &str, rule: &RuleDeclaration, loc: Loc, suggests: bool) -> Diagnostic {
        let message = format!("there is no rule or token named `{name}`");
        let mut diagnostic = Diagnostic::new(Code::UnknownName, loc, message);
        if suggests {
            let parameters = rule.parameters.iter().map(|it| it.text.as_str());
            diagnostic = diagnostic.nearest(name, self.meanings.keys().copied().chain(parameters));
        }
        // Some names have a special meaning in other notations.
        match name {
            "skip" | "param" | "use" | "pub" | "rule" | "token" | "extern" => {
                diagnostic.help("if a new declaration starts here, end the one before it with `;`")
            }
            "EOI" | "EOF" | "SOI" => {
                diagnostic.help("remove it: an entry rule always matches the whole input")
            }
            "ε" | "eps" | "epsilon" | "empty" => {
                diagnostic.replacement("the empty alternative is written `()`", "()")
            }
            "_" | "__" => diagnostic.help("blanks need no rule: declare `skip r\"\\s+\";`"),
            _ if diagnostic.fixes.is_empty() => diagnostic.help(format!(
                "declare it with `rule {name} = …;` or `token {name} = r\"…\";`, or quote it for \
                 a literal"
            )),
            _ => diagnostic,
        }
    }
}

/// Maps each name to its first declaration in written order, and reports the later ones.
fn distinct<'a, T: Copy>(
    declared: impl Iterator<Item = (&'a Name, T)>,
    diagnostics: &mut Vec<Diagnostic>,
) -> HashMap<&'a str, (T, Loc)> {
    let mut declared: Vec<_> = declared.collect();
    sort_by_number(&mut declared, |(name, _)| name.loc.index());
    let mut known = HashMap::new();
    for (name, meaning) in declared {
        let (_, first) = *known.entry(name.text.as_str()).or_insert((meaning, name.loc));
        if first != name.loc {
            diagnostics.push(duplicate(&name.text, name.loc, first));
        }
    }
    known
}

fn duplicate(name: &str, again: Loc, first: Loc) -> Diagnostic {
    Diagnostic::new(Code::Duplicate, again, format!("`{name}` is declared twice"))
        .here("the second declaration")
        .and(first, "the first declaration")
        .help("rename one; all the alternatives of a rule go in one declaration, separated by `|`")
}
