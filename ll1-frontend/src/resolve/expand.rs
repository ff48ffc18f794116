//! Builds the definition: it turns each mention into an id, and each use of a template into a rule.
//!
//! It starts at the entry rules, and expands a rule when another one first mentions it. A template
//! becomes one rule, an *instance*, for each distinct set of arguments. Each literal becomes a
//! token, unless a declared token already has that text.
//!
//! ```text
//! syntax       token X = r"x";
//!              pub rule a = pair<X> pair<"y"> pair<X>;
//!              rule pair<T> = T "," T;
//!
//! tokens       end of input, X, "y", ","
//! rules        a         = pair<X> pair<"y"> pair<X>
//!              pair<X>   = X "," X
//!              pair<"y"> = "y" "," "y"
//! ```
//!
//! A template that uses itself with a larger argument, such as `rule t<X> = t<(X X)>;`, would
//! expand for ever. The limits below stop that.

use std::collections::{HashMap, HashSet, VecDeque};

use ll1_core::TerminalId;
use ll1_core::lexing::Case;
use ll1_core::marked::RuleId;

use super::names::{Meaning, SymbolTable};
use crate::definition::{Alternative, Definition, Item, Leaf, Rule, Token};
use crate::diagnostic::{Code, Diagnostic};
use crate::location::Loc;
use crate::syntax::{
    self, Attributes, Condition, DeclarationId, ItemKind, Matcher, Mention, Name, Repeat,
    RuleDeclaration, Syntax, TokenDeclaration, TokenDeclarationId, TokenRole,
};

type WrittenItem = syntax::Item<Mention>;

// If a template's arguments are longer than this when written out, or nest more deeply, the
// template is assumed to expand without end.
const MAX_ARGUMENTS_LEN: usize = 4_000;
const MAX_ARGUMENT_DEPTH: usize = 64;
/// The limit on all the items that expanding makes.
const MAX_ITEMS: usize = 200_000;

/// Returns the definition, and a warning for each rule and token that it does not use.
pub(super) fn expand(
    syntax: &Syntax,
    names: &SymbolTable<'_>,
    whole: Loc,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Definition, Vec<Diagnostic>) {
    let mut expander = Expander {
        syntax,
        names,
        diagnostics,
        definition: Definition::default(),
        terminals: HashMap::new(),
        literals: HashMap::new(),
        rules: HashMap::new(),
        reached: HashSet::new(),
        unexpanded: VecDeque::new(),
        arguments: Vec::new(),
        used_tokens: HashSet::new(),
        item_count: 0,
        is_exhausted: false,
    };
    // The first terminal is the end of input. Like a placeholder, it matches no text.
    expander.placeholder("end of input", whole);
    expander.add_declared();
    expander.expand_entries();
    let unused = expander.unused();
    (expander.definition, unused)
}

struct Expander<'a> {
    syntax: &'a Syntax,
    names: &'a SymbolTable<'a>,
    diagnostics: &'a mut Vec<Diagnostic>,
    definition: Definition,
    /// The terminal of each declared token.
    terminals: HashMap<TokenDeclarationId, TerminalId>,
    /// The terminal of each literal. The text is in lower case if the token ignores case.
    literals: HashMap<(String, Case), TerminalId>,
    /// Each rule by its name. The name of an instance includes its arguments.
    rules: HashMap<String, RuleId>,
    /// The rules that an entry rule leads to, so far.
    reached: HashSet<RuleId>,
    /// The reached rules that have no alternatives yet.
    unexpanded: VecDeque<RuleId>,
    /// The argument for each parameter of the instance that is being expanded.
    arguments: Vec<(&'a Name, Item)>,
    used_tokens: HashSet<TerminalId>,
    item_count: usize,
    /// Whether a limit was passed. After that, templates expand no further.
    is_exhausted: bool,
}

impl Expander<'_> {
    /// Gives ids to the declared tokens and rules, in written order. Templates get none.
    fn add_declared(&mut self) {
        for (index, declared) in self.syntax.tokens.entries() {
            match declared.role {
                TokenRole::Token => {
                    let id = self.add_token(declared.clone());
                    self.terminals.insert(index, id);
                }
                TokenRole::Skip => self.definition.skips.push(self.token(declared.clone())),
                TokenRole::Fragment => {}
            }
        }
        for (id, RuleDeclaration { name, parameters, .. }) in self.syntax.rules.entries() {
            // If a name is declared twice, only its first declaration counts.
            if parameters.is_empty() && self.names.meaning(&name.text) == Some(Meaning::Rule(id)) {
                self.add_rule(id, name.text.clone(), Vec::new());
            }
        }
    }

    /// Expands the entry rules, and every rule that they lead to. If there is no entry rule, the
    /// first rule is used as one, so that the grammar is still checked.
    fn expand_entries(&mut self) {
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
            self.arguments = declared.parameters.iter().zip(arguments).collect();
            self.definition.rules[id].alternatives = match &declared.alternatives {
                Some(alternatives) => self.alternatives(alternatives),
                None => {
                    let item = Item::new(self.placeholder(&name, loc), loc);
                    vec![Alternative::bare(vec![item], loc)]
                }
            };
        }
    }

    /// A warning for each rule that was not reached, and for each token that no reached rule uses.
    fn unused(&self) -> Vec<Diagnostic> {
        let reached: HashSet<_> =
            self.reached.iter().map(|&id| self.definition.rules[id].declaration).collect();
        let mut unused = Vec::new();
        for (_, rule) in self.syntax.rules.entries().filter(|(id, _)| !reached.contains(id)) {
            let message = format!("rule `{}` is never used", rule.name.text);
            let help = "use it in another rule, make it `pub`, or add `#[allow(unused)]`";
            unused.push(Diagnostic::new(Code::UnusedRule, rule.name.loc, message).help(help));
        }
        let tokens = self.definition.tokens.entries().skip(1);
        for (_, token) in tokens.filter(|(id, _)| !self.used_tokens.contains(id)) {
            let message = format!("token `{}` is never used", token.written());
            let help = "it still takes part in lexing: remove it, make it a `fragment`, or add \
                `#[allow(unused)]`";
            unused.push(Diagnostic::new(Code::UnusedToken, token.declared.loc, message).help(help));
        }
        unused
    }

    /// Applies the grammar's defaults to a declaration. They affect only literals.
    fn token(&self, declared: TokenDeclaration) -> Token {
        let options = &self.syntax.options;
        let attributes = &declared.attributes;
        let is_literal = matches!(declared.matcher, Matcher::Literal(_));
        let ignores_case =
            attributes.ignore_case.unwrap_or(is_literal && options.ignore_case == Some(true));
        let by_default =
            is_literal && options.contextual == Some(true) && declared.role == TokenRole::Token;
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

    /// Adds a token that has no declaration.
    fn add_unnamed(&mut self, matcher: Matcher, display: Option<String>, loc: Loc) -> TerminalId {
        let literal = if let Matcher::Literal(text) = &matcher { Some(text.clone()) } else { None };
        let attributes = Attributes { display, ..Attributes::default() };
        let role = TokenRole::Token;
        self.add_token(TokenDeclaration { role, name: None, literal, matcher, loc, attributes })
    }

    /// Adds a token to take the place of something invalid. It is new, so it causes no conflict.
    fn placeholder(&mut self, name: &str, loc: Loc) -> ItemKind<Leaf> {
        ItemKind::Leaf(Leaf::Token(self.add_unnamed(Matcher::Invalid, Some(name.to_owned()), loc)))
    }

    /// Adds a rule or an instance. It gets its alternatives later, if it is reached.
    fn add_rule(&mut self, id: DeclarationId, name: String, arguments: Vec<Item>) -> RuleId {
        let (declared, options) = (&self.syntax.rules[id], &self.syntax.options);
        let lookahead = declared.attributes.lookahead.or(options.lookahead).is_some();
        let rule = self.definition.rules.push(Rule {
            declaration: id,
            name: name.clone(),
            display: declared.attributes.display.clone(),
            loc: declared.name.loc,
            arguments,
            alternatives: Vec::new(),
            greedy: declared.attributes.greedy,
            rewrite: declared.attributes.rewrite || options.rewrite || lookahead,
            lookahead,
        });
        self.rules.insert(name, rule);
        rule
    }

    fn reach(&mut self, id: RuleId) {
        if self.reached.insert(id) {
            self.unexpanded.push_back(id);
        }
    }

    fn alternatives(&mut self, written: &[syntax::Alternative<Mention>]) -> Vec<Alternative> {
        let resolved = written.iter().map(|it| Alternative {
            items: it.items.iter().map(|item| self.item(item)).collect(),
            loc: it.loc,
            operator: it.operator,
            node: it.node.clone(),
            action: it.action.clone(),
        });
        resolved.collect()
    }

    fn item(&mut self, written: &WrittenItem) -> Item {
        self.item_count += 1;
        let mut boxed = |inner| Box::new(self.item(inner));
        let kind = match &written.kind {
            ItemKind::Optional(inner) => ItemKind::Optional(boxed(inner)),
            ItemKind::Spanned(inner) => ItemKind::Spanned(boxed(inner)),
            ItemKind::Greedy(inner) => ItemKind::Greedy(boxed(inner)),
            ItemKind::Argument(inner) => ItemKind::Argument(boxed(inner)),
            ItemKind::Condition(condition) => ItemKind::Condition(match condition {
                Condition::Next(polarity, tested) => Condition::Next(*polarity, boxed(tested)),
                Condition::Gap(gap) => Condition::Gap(*gap),
                Condition::When(closure) => Condition::When(closure.clone()),
            }),
            ItemKind::Group(alternatives) => ItemKind::Group(self.alternatives(alternatives)),
            ItemKind::Repeat(repeat) => {
                let (item, separator) = (self.item(&repeat.item), repeat.separator.as_ref());
                let separator = separator.map(|(it, trailing)| (self.item(it), *trailing));
                ItemKind::Repeat(Box::new(Repeat { item, least: repeat.least, separator }))
            }
            ItemKind::Leaf(Mention::Literal(text)) => self.literal(text, written.loc),
            ItemKind::Leaf(Mention::Name(name, arguments)) => {
                let known = self.name(name, arguments, written.loc);
                known.unwrap_or_else(|| self.placeholder(name, written.loc))
            }
        };
        if let ItemKind::Leaf(Leaf::Literal(id) | Leaf::Token(id)) = kind {
            self.used_tokens.insert(id);
        }
        Item { kind, loc: written.loc, binding: written.binding.clone() }
    }

    /// Finds or adds the token for a literal. `"SELECT"` also finds a `"select"` that ignores case.
    fn literal(&mut self, text: &str, loc: Loc) -> ItemKind<Leaf> {
        let declared = self.names.literal(text).map(|index| self.terminals[&index]);
        let find = |case| self.literals.get(&literal_key(text, case)).copied();
        let known = declared.or_else(|| find(Case::Exact)).or_else(|| find(Case::Ignored));
        let add = || self.add_unnamed(Matcher::Literal(text.to_owned()), None, loc);
        ItemKind::Leaf(Leaf::Literal(known.unwrap_or_else(add)))
    }

    /// Resolves a name. Returns `None` if it is unknown or misused, which `names.rs` reports, or
    /// if it is a template and a limit was passed.
    fn name(&mut self, name: &str, arguments: &[WrittenItem], loc: Loc) -> Option<ItemKind<Leaf>> {
        if let Some((_, argument)) = self.arguments.iter().find(|it| it.0.text == name) {
            if self.is_exhausted {
                return None;
            }
            // An argument that is only passed on is not wrapped again. Otherwise it would grow
            // deeper each time that a template uses itself.
            let argument =
                if let ItemKind::Argument(inner) = &argument.kind { inner } else { argument };
            argument.visit(&mut |_| self.item_count += 1);
            let copy = ItemKind::Argument(Box::new(argument.clone()));
            return self.has_room(loc).then_some(copy);
        }
        let declaration = match self.names.meaning(name)? {
            Meaning::Token(id) => {
                return Some(ItemKind::Leaf(Leaf::Token(*self.terminals.get(&id)?)));
            }
            Meaning::Rule(declaration) => declaration,
        };
        if self.syntax.rules[declaration].parameters.len() != arguments.len() {
            return None;
        }
        let id = match arguments {
            [] => self.rules[name],
            _ => self.instance(declaration, arguments, loc)?,
        };
        self.reach(id);
        Some(ItemKind::Leaf(Leaf::Rule(id)))
    }

    /// Finds or adds the instance of a template for these arguments. `None` past a limit.
    fn instance(&mut self, id: DeclarationId, written: &[WrittenItem], loc: Loc) -> Option<RuleId> {
        let name = &self.syntax.rules[id].name.text;
        let arguments: Vec<_> = written.iter().map(|argument| self.item(argument)).collect();
        if !self.has_room(loc) {
            return None;
        }
        let text = Vec::from_iter(arguments.iter().map(|it| self.definition.item(it))).join(", ");
        let is_too_deep = arguments.iter().any(|argument| argument.depth() > MAX_ARGUMENT_DEPTH);
        if is_too_deep || text.len() > MAX_ARGUMENTS_LEN {
            let start: String = text.chars().take(40).collect();
            let message = format!("the template `{name}` expands without end");
            let label = format!("its arguments keep growing: `{name}<{start}…>`");
            self.exhaust(Diagnostic::new(Code::Limit, loc, message).here(label));
            return None;
        }
        let mut name = format!("{name}<{text}>");
        // The text leaves out what a `#[when]` asks, so its place must tell two instances apart.
        for argument in &arguments {
            argument.visit(&mut |item| {
                if let ItemKind::Condition(Condition::When(_)) = item.kind {
                    name += &format!("#{}", item.loc.index());
                }
            });
        }
        let known = self.rules.get(&name).copied();
        Some(known.unwrap_or_else(|| self.add_rule(id, name, arguments)))
    }

    /// Whether templates may still expand. The first time that they may not, this reports why.
    fn has_room(&mut self, loc: Loc) -> bool {
        if !self.is_exhausted && self.item_count > MAX_ITEMS {
            let message = format!("templates expand to more than {MAX_ITEMS} items");
            self.exhaust(Diagnostic::new(Code::Limit, loc, message));
        }
        !self.is_exhausted
    }

    /// Reports a limit, and stops the expansion of templates.
    fn exhaust(&mut self, error: Diagnostic) {
        let help = "a template may use itself only with arguments that do not grow";
        self.diagnostics.push(error.help(help));
        self.is_exhausted = true;
    }
}

fn literal_key(text: &str, case: Case) -> (String, Case) {
    (if case == Case::Ignored { text.to_ascii_lowercase() } else { text.to_owned() }, case)
}
