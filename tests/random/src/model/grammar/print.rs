//! Writes a grammar in the notation, with each alternative on a line of its own.

use std::fmt::{self, Display, Formatter};

use super::{Alternative, Grammar, Item, Rule};

impl Display for Grammar {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(when(self.rewrite, "#![rewrite]\n"))?;
        f.write_str(when(self.contextual, "#![contextual]\n"))?;
        f.write_str(when(self.lookahead, "#![lookahead]\n"))?;
        let looks_ahead = self.lookahead || self.rules.iter().any(|rule| rule.lookahead);
        f.write_str(when(looks_ahead, "#![allow(ambiguous, needless_lookahead, starved)]\n"))?;
        f.write_str("#![tree] #![allow(dropped_literal, split_word)]\nparam log: &mut crate::Log;\nskip r\"\\s+\";\n")?;
        for token in self.used_tokens() {
            if let Some((name, pattern)) = &self.tokens[token].declared {
                writeln!(f, "token {name} = r\"{pattern}\";")?;
            }
        }
        for rule in &self.rules {
            f.write_str(when(rule.greedy, "#[greedy] "))?;
            f.write_str(when(rule.rewrite, "#[rewrite] "))?;
            f.write_str(when(rule.lookahead, "#[lookahead] "))?;
            f.write_str(when(rule.flatten, "#[flatten] "))?;
            let visibility = when(rule.public, "pub ");
            let ty = when(rule.typed, " -> crate::Value");
            writeln!(f, "{visibility}rule {}{ty} =", rule.name)?;
            for (index, alternative) in rule.alternatives.iter().enumerate() {
                writeln!(f, "    | {}", self.alternative(rule, index, alternative))?;
            }
            f.write_str("    ;\n")?;
        }
        Ok(())
    }
}

impl Grammar {
    fn alternative(&self, rule: &Rule, index: usize, alternative: &Alternative) -> String {
        let mut text = String::new();
        if let Some((fixity, level)) = alternative.operator {
            text += &format!("#[{fixity:?}({level})] ").to_lowercase();
        }
        if let Some(node) = &alternative.node {
            text += &format!("#[node({node})] ");
        }
        let Some(action) = &alternative.action else {
            return text + &self.sequence(&alternative.items, &[]);
        };
        let values: Vec<_> = action.bound.iter().map(|index| format!("&v{index}")).collect();
        let values = [when(action.spanned, "&span, "), &values.join(", ")].concat();
        let arguments = format!("(\"{}.{index}\", &[{values}])", rule.name);
        let code = match (action.fallible, rule.typed) {
            (true, true) => format!("log.attempt{arguments}"),
            (true, false) => format!("log.attempt{arguments}.map(drop)"),
            (false, true) => format!("log.record{arguments}"),
            (false, false) => format!("log.record{arguments};"),
        };
        format!(
            "{text}{} =>{}{} {{ {code} }}",
            self.sequence(&alternative.items, &action.bound),
            when(action.fallible, "?"),
            when(action.spanned, " |span|"),
        )
    }

    fn sequence(&self, items: &[Item], bound: &[usize]) -> String {
        let items = items.iter().enumerate().map(|(index, item)| {
            let binding = format!("v{index}:");
            self.member(item, when(bound.contains(&index), &binding))
        });
        items.reduce(|all, item| all + " " + &item).unwrap_or_else(|| "()".to_owned())
    }

    /// A binding stands after the attributes of its item.
    fn member(&self, item: &Item, binding: &str) -> String {
        match item {
            Item::Greedy(inner) => format!("#[greedy] {}", self.member(inner, binding)),
            Item::Guarded(guard, inner) => format!("{guard} {}", self.member(inner, binding)),
            _ => format!("{binding}{}", self.item(item)),
        }
    }

    fn item(&self, item: &Item) -> String {
        match item {
            Item::Token(token) => match &self.tokens[*token].declared {
                Some((name, _)) => name.clone(),
                None => format!("{:?}", self.tokens[*token].text),
            },
            Item::Rule(rule) => self.rules[*rule].name.clone(),
            Item::Group(sequences) => {
                let sequences: Vec<_> = sequences.iter().map(|it| self.sequence(it, &[])).collect();
                if sequences == ["()"] {
                    "()".to_owned()
                } else {
                    format!("({})", sequences.join(" | "))
                }
            }
            Item::Optional(inner) => format!("{}?", self.operand(inner)),
            Item::Repeat(repeat) => {
                let times = if repeat.may_be_empty { "*" } else { "+" };
                let separator = repeat.separator.as_ref().map(|separator| {
                    format!(" %{} {}", when(repeat.trailing, "%"), self.operand(separator))
                });
                format!("{}{times}{}", self.operand(&repeat.item), separator.unwrap_or_default())
            }
            Item::Spanned(inner) => format!("@{}", self.item(inner)),
            Item::Greedy(_) | Item::Guarded(..) => self.member(item, ""),
            Item::Peek(peek) => {
                let tokens = peek.tokens.iter().map(|&token| Item::Token(token));
                let tokens = match peek.tokens[..] {
                    [only] => Item::Token(only),
                    _ => Item::Group(tokens.map(|token| vec![token]).collect()),
                };
                format!("{}{}", if peek.negated { "!" } else { "&" }, self.item(&tokens))
            }
        }
    }

    fn operand(&self, item: &Item) -> String {
        match item {
            Item::Token(_) | Item::Rule(_) | Item::Group(_) => self.item(item),
            _ => format!("({})", self.item(item)),
        }
    }
}

fn when(condition: bool, text: &str) -> &str {
    if condition { text } else { "" }
}
