//! Works outwards from the entry rules: turns mentions into ids, and templates into rules.

use std::collections::{HashMap, HashSet, VecDeque};

use ll1_core::TerminalId;
use ll1_core::internal::IdVec;
use ll1_core::lexing::Case;
use ll1_core::marked::RuleId;

use super::names::{Meaning, Names};
use crate::definition::{Alternative, Definition, Item, Leaf, Rule, Token};
use crate::diagnostic::{Code, Diagnostic};
use crate::location::Loc;
use crate::syntax::{
    self, DeclarationId, ItemKind, Matcher, Mention, Name, Repeat, Syntax, TokenAttributes,
    TokenDeclaration, TokenDeclarationId, TokenRole,
};

/// Arguments that are longer than this when written out, or nest deeper, are taken to grow for ever.
const MAX_ARGUMENTS_LEN: usize = 4_000;
const MAX_ARGUMENT_DEPTH: usize = 64;
const MAX_ITEMS: usize = 200_000;

pub(super) struct Expander<'a> {
    syntax: &'a Syntax,
    names: &'a Names<'a>,
    diagnostics: &'a mut Vec<Diagnostic>,
    definition: Definition,
    /// The terminal of each declared token.
    terminals: HashMap<TokenDeclarationId, TerminalId>,
    /// The terminal of each literal, in lower case if its case is ignored.
    literals: HashMap<(String, Case), TerminalId>,
    /// Each rule by its name with arguments.
    rules: HashMap<String, RuleId>,
    reached: HashSet<RuleId>,
    unexpanded: VecDeque<RuleId>,
    used_tokens: HashSet<TerminalId>,
    items: usize,
    /// After one limit is passed, templates expand no further.
    is_exhausted: bool,
}

/// The template that is being expanded, if it is one.
#[derive(Clone, Copy)]
struct Scope<'a> {
    parameters: &'a [Name],
    arguments: &'a [Item],
}

impl<'a> Expander<'a> {
    pub(super) fn new(
        syntax: &'a Syntax,
        names: &'a Names<'a>,
        whole: Loc,
        diagnostics: &'a mut Vec<Diagnostic>,
    ) -> Self {
        let definition = Definition {
            tokens: IdVec::default(),
            skips: Vec::new(),
            rules: IdVec::default(),
            entries: Vec::new(),
        };
        let mut this = Self {
            syntax,
            names,
            diagnostics,
            definition,
            terminals: HashMap::new(),
            literals: HashMap::new(),
            rules: HashMap::new(),
            reached: HashSet::new(),
            unexpanded: VecDeque::new(),
            used_tokens: HashSet::new(),
            items: 0,
            is_exhausted: false,
        };
        this.faulty("end of input", whole);
        for (index, declared) in syntax.tokens.entries() {
            match declared.role {
                TokenRole::Token => {
                    let id = this.add_token(declared.clone());
                    this.terminals.insert(index, id);
                }
                TokenRole::Skip => this.definition.skips.push(this.token(declared.clone())),
                TokenRole::Fragment => {}
            }
        }
        for (id, declared) in syntax.rules.entries().filter(|(_, it)| it.parameters.is_empty()) {
            if names.meaning(&declared.name.text) == Some(Meaning::Rule(id)) {
                this.add_rule(id, declared.name.text.clone(), Vec::new());
            }
        }
        this
    }

    /// Tells whether there is an entry rule. If not, the first rule stands in for one.
    pub(super) fn expand_entries(&mut self) -> bool {
        let rules = &self.definition.rules;
        let is_entry = |&id: &RuleId| self.syntax.rules[rules[id].declaration].visibility.is_some();
        self.definition.entries = rules.ids().filter(is_entry).collect();
        if self.definition.entries.is_empty() {
            self.definition.entries.extend(rules.ids().next());
        }
        for entry in self.definition.entries.clone() {
            self.reach(entry);
        }
        while let Some(id) = self.unexpanded.pop_front() {
            let Rule { declaration, arguments, loc, name, .. } = self.definition.rules[id].clone();
            let declared = &self.syntax.rules[declaration];
            self.definition.rules[id].alternatives = match &declared.alternatives {
                Some(alternatives) => {
                    let scope = Scope { parameters: &declared.parameters, arguments: &arguments };
                    self.alternatives(alternatives, scope)
                }
                None => vec![Alternative::bare(vec![Item::new(self.faulty(&name, loc), loc)], loc)],
            };
        }
        self.syntax.rules.iter().any(|rule| rule.visibility.is_some())
    }

    /// The definition, and warnings about what it does not use.
    pub(super) fn finish(self) -> (Definition, Vec<Diagnostic>) {
        let reached: HashSet<_> =
            self.reached.iter().map(|&id| self.definition.rules[id].declaration).collect();
        let mut unused = Vec::new();
        for (index, rule) in self.syntax.rules.entries() {
            if !reached.contains(&index) {
                let diagnostic = Diagnostic::new(
                    Code::UnusedRule,
                    rule.name.loc,
                    format!("rule `{}` is never used", rule.name.text),
                );
                unused.push(
                    diagnostic
                        .help("use it in another rule, make it `pub`, or add `#[allow(unused)]`"),
                );
            }
        }
        for (id, token) in self.definition.tokens.entries().skip(1) {
            if !self.used_tokens.contains(&id) {
                let diagnostic = Diagnostic::new(
                    Code::UnusedToken,
                    token.declared.loc,
                    format!("token `{}` is never used", token.written()),
                );
                unused.push(diagnostic.help(
                    "it still takes part in lexing: remove it, make it a `fragment`, or add \
                     `#[allow(unused)]`",
                ));
            }
        }
        (self.definition, unused)
    }

    fn token(&self, declared: TokenDeclaration) -> Token {
        let options = &self.syntax.options;
        let attributes = &declared.attributes;
        let is_literal = matches!(declared.matcher, Matcher::Literal(_));
        let ignores_case = attributes.ignore_case.unwrap_or(is_literal && options.ignore_case);
        let by_default = is_literal && options.contextual && declared.role == TokenRole::Token;
        let contextual = attributes.verbatim || attributes.contextual.unwrap_or(by_default);
        Token { declared, case: if ignores_case { Case::Ignored } else { Case::Exact }, contextual }
    }

    fn add_token(&mut self, declared: TokenDeclaration) -> TerminalId {
        let token = self.token(declared);
        let key = token.declared.literal.as_ref().map(|text| literal_key(text, token.case));
        let id = self.definition.tokens.push(token);
        if let Some(key) = key {
            self.literals.entry(key).or_insert(id);
        }
        id
    }

    fn add_unnamed(
        &mut self,
        literal: Option<String>,
        matcher: Matcher,
        attributes: TokenAttributes,
        loc: Loc,
    ) -> TerminalId {
        self.add_token(TokenDeclaration {
            role: TokenRole::Token,
            name: None,
            literal,
            matcher,
            loc,
            attributes,
        })
    }

    /// A token that stands for something faulty.
    fn faulty(&mut self, name: &str, loc: Loc) -> ItemKind<Leaf> {
        let attributes =
            TokenAttributes { display: Some(name.to_owned()), ..TokenAttributes::default() };
        ItemKind::Leaf(Leaf::Token(self.add_unnamed(None, Matcher::Faulty, attributes, loc)))
    }

    fn add_rule(
        &mut self,
        declaration: DeclarationId,
        name: String,
        arguments: Vec<Item>,
    ) -> RuleId {
        let declared = &self.syntax.rules[declaration];
        let greedy = declared.attributes.greedy;
        let rewrite = declared.attributes.rewrite || self.syntax.options.rewrite;
        let rule = Rule {
            declaration,
            name: name.clone(),
            display: declared.attributes.display.clone(),
            loc: declared.name.loc,
            arguments,
            alternatives: Vec::new(),
            greedy,
            rewrite,
        };
        let id = self.definition.rules.push(rule);
        self.rules.insert(name, id);
        id
    }

    fn reach(&mut self, id: RuleId) {
        if self.reached.insert(id) {
            self.unexpanded.push_back(id);
        }
    }

    fn alternatives(
        &mut self,
        written: &[syntax::Alternative<Mention>],
        scope: Scope<'_>,
    ) -> Vec<Alternative> {
        let resolved = written.iter().map(|it| Alternative {
            items: it.items.iter().map(|item| self.item(item, scope)).collect(),
            loc: it.loc,
            operator: it.operator,
            node: it.node.clone(),
            action: it.action.clone(),
        });
        resolved.collect()
    }

    fn item(&mut self, written: &syntax::Item<Mention>, scope: Scope<'_>) -> Item {
        self.items += 1;
        let mut boxed = |inner| Box::new(self.item(inner, scope));
        let kind = match &written.kind {
            ItemKind::Optional(inner) => ItemKind::Optional(boxed(inner)),
            ItemKind::Spanned(inner) => ItemKind::Spanned(boxed(inner)),
            ItemKind::Greedy(inner) => ItemKind::Greedy(boxed(inner)),
            ItemKind::Argument(inner) => ItemKind::Argument(boxed(inner)),
            ItemKind::Group(alternatives) => {
                ItemKind::Group(self.alternatives(alternatives, scope))
            }
            ItemKind::Repeat(repeat) => ItemKind::Repeat(Box::new(Repeat {
                item: self.item(&repeat.item, scope),
                least: repeat.least,
                separator: repeat
                    .separator
                    .as_ref()
                    .map(|(it, trailing)| (self.item(it, scope), *trailing)),
            })),
            ItemKind::Leaf(Mention::Literal(text)) => self.literal(text, written.loc),
            ItemKind::Leaf(Mention::Name(name, arguments)) => {
                let known = self.name(name, arguments, written.loc, scope);
                known.unwrap_or_else(|| self.faulty(name, written.loc))
            }
        };
        if let ItemKind::Leaf(Leaf::Literal(id) | Leaf::Token(id)) = kind {
            self.used_tokens.insert(id);
        }
        Item { kind, loc: written.loc, binding: written.binding.clone() }
    }

    fn literal(&mut self, text: &str, loc: Loc) -> ItemKind<Leaf> {
        let declared = self.names.literal(text).map(|index| self.terminals[&index]);
        let known = declared.or_else(|| {
            let cases = [Case::Exact, Case::Ignored];
            cases.into_iter().find_map(|case| self.literals.get(&literal_key(text, case)).copied())
        });
        let id = known.unwrap_or_else(|| {
            let matcher = Matcher::Literal(text.to_owned());
            self.add_unnamed(Some(text.to_owned()), matcher, TokenAttributes::default(), loc)
        });
        ItemKind::Leaf(Leaf::Literal(id))
    }

    /// `None` for a misused name, which is reported elsewhere, and for a template past a limit.
    fn name(
        &mut self,
        name: &str,
        arguments: &[syntax::Item<Mention>],
        loc: Loc,
        scope: Scope<'_>,
    ) -> Option<ItemKind<Leaf>> {
        if let Some(index) = scope.parameters.iter().position(|parameter| parameter.text == name) {
            let argument = scope.arguments[index].core_argument();
            argument.visit(&mut |_| self.items += 1);
            return self.has_room(loc).then(|| ItemKind::Argument(Box::new(argument.clone())));
        }
        let declaration = match self.names.meaning(name)? {
            Meaning::Token(index) => {
                return Some(ItemKind::Leaf(Leaf::Token(*self.terminals.get(&index)?)));
            }
            Meaning::Rule(declaration) => declaration,
        };
        if self.syntax.rules[declaration].parameters.len() != arguments.len() {
            return None;
        }
        let id = match arguments {
            [] => self.rules[name],
            _ => {
                let arguments: Vec<_> = arguments.iter().map(|it| self.item(it, scope)).collect();
                self.instance(declaration, name, arguments, loc)?
            }
        };
        self.reach(id);
        Some(ItemKind::Leaf(Leaf::Rule(id)))
    }

    fn instance(
        &mut self,
        declaration: DeclarationId,
        name: &str,
        arguments: Vec<Item>,
        loc: Loc,
    ) -> Option<RuleId> {
        if !self.has_room(loc) {
            return None;
        }
        let written =
            Vec::from_iter(arguments.iter().map(|it| self.definition.item(it))).join(", ");
        if written.len() > MAX_ARGUMENTS_LEN
            || arguments.iter().any(|it| it.depth() > MAX_ARGUMENT_DEPTH)
        {
            let start: String = written.chars().take(40).collect();
            let diagnostic = Diagnostic::new(
                Code::Limit,
                loc,
                format!("the template `{name}` expands without end"),
            );
            self.exhaust(
                diagnostic.here(format!("its arguments keep growing: `{name}<{start}…>`")),
            );
            return None;
        }
        let name = format!("{name}<{written}>");
        let known = self.rules.get(&name).copied();
        Some(known.unwrap_or_else(|| self.add_rule(declaration, name, arguments)))
    }

    fn has_room(&mut self, loc: Loc) -> bool {
        if !self.is_exhausted && self.items > MAX_ITEMS {
            let message = format!("templates expand to more than {MAX_ITEMS} items");
            self.exhaust(Diagnostic::new(Code::Limit, loc, message));
        }
        !self.is_exhausted
    }

    fn exhaust(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(
            diagnostic.help("a template may use itself only with arguments that do not grow"),
        );
        self.is_exhausted = true;
    }
}

impl Item {
    /// An argument that is only passed on is not wrapped again, so it does not grow.
    fn core_argument(&self) -> &Self {
        if let ItemKind::Argument(inner) = &self.kind { inner } else { self }
    }
}

fn literal_key(text: &str, case: Case) -> (String, Case) {
    (if case == Case::Ignored { text.to_ascii_lowercase() } else { text.to_owned() }, case)
}
