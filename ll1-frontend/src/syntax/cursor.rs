//! Moves the reader through its tokens.
//!
//! A method named `sees…` only looks. One named `eat…` also moves past what it finds. Where a
//! method takes `ahead`, it looks that many tokens past the next one.

use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};

use super::reader::Reader;

/// The reader looks past attributes at every token. Without a limit, a long row of attributes
/// would take quadratic time.
const MAX_ATTRIBUTES_AHEAD: usize = 128;

impl Reader<'_> {
    pub(super) fn peek(&self, ahead: usize) -> Option<&TokenTree> {
        self.tokens.get(self.position + ahead)
    }

    pub(super) fn is_done(&self) -> bool {
        self.position >= self.tokens.len()
    }

    pub(super) fn advance(&mut self) {
        self.position = self.tokens.len().min(self.position + 1);
    }

    /// How many of the next tokens are attributes. Each takes two: the `#` and the brackets.
    fn attributes_len(&self) -> usize {
        let is_attribute = |&ahead: &usize| {
            self.sees_at(ahead, "#") && self.group_at(ahead + 1, Delimiter::Bracket).is_some()
        };
        2 * (0..MAX_ATTRIBUTES_AHEAD).map(|it| 2 * it).take_while(is_attribute).count()
    }

    /// Whether a `|` comes next. An alternative's attributes and doc comments may stand on either
    /// side of its bar, so this looks past them.
    pub(super) fn sees_bar(&self) -> bool {
        self.sees_at(self.attributes_len(), "|")
    }

    /// Whether a rule, a token, a skip or a fragment certainly starts here, as in `pub rule a =`.
    /// The keyword alone would not tell, because a rule may itself be named `token`.
    pub(super) fn sees_declaration(&self) -> bool {
        let mut ahead = self.attributes_len();
        if self.sees_word_at(ahead, "pub") {
            ahead += 1 + usize::from(self.group_at(ahead + 1, Delimiter::Parenthesis).is_some());
        }
        (self.sees_equals_at(ahead + 2) || self.sees_at(ahead + 2, "->"))
            && matches!(self.peek(ahead + 1), Some(TokenTree::Ident(_) | TokenTree::Literal(_)))
            && ["rule", "token", "skip", "fragment"].iter().any(|it| self.sees_word_at(ahead, it))
    }

    /// Whether there is a `=` that is not the start of `=>`.
    pub(super) fn sees_equals_at(&self, ahead: usize) -> bool {
        self.sees_at(ahead, "=") && !self.sees_at(ahead, "=>")
    }

    /// Whether this punctuation is there, with no blanks inside it. A longer operator matches
    /// too: `=` is seen at `=>`.
    pub(super) fn sees_at(&self, ahead: usize, punctuation: &str) -> bool {
        punctuation.bytes().enumerate().all(|(index, byte)| {
            matches!(self.peek(ahead + index), Some(TokenTree::Punct(it))
                if it.as_char() == char::from(byte)
                    && (index + 1 == punctuation.len() || it.spacing() == Spacing::Joint))
        })
    }

    pub(super) fn sees(&self, punctuation: &str) -> bool {
        self.sees_at(0, punctuation)
    }

    pub(super) fn eat(&mut self, punctuation: &str) -> bool {
        let seen = self.sees(punctuation);
        self.position += if seen { punctuation.len() } else { 0 };
        seen
    }

    pub(super) fn ident_at(&self, ahead: usize) -> Option<&Ident> {
        if let Some(TokenTree::Ident(ident)) = self.peek(ahead) { Some(ident) } else { None }
    }

    fn sees_word_at(&self, ahead: usize, word: &str) -> bool {
        self.ident_at(ahead).is_some_and(|ident| ident == word)
    }

    pub(super) fn sees_word(&self, word: &str) -> bool {
        self.sees_word_at(0, word)
    }

    pub(super) fn eat_word(&mut self, word: &str) -> bool {
        let seen = self.sees_word(word);
        self.position += usize::from(seen);
        seen
    }

    pub(super) fn eat_ident(&mut self) -> Option<Ident> {
        let ident = self.ident_at(0)?.clone();
        self.advance();
        Some(ident)
    }

    pub(super) fn group_at(&self, ahead: usize, delimiter: Delimiter) -> Option<&Group> {
        match self.peek(ahead) {
            Some(TokenTree::Group(group)) if group.delimiter() == delimiter => Some(group),
            _ => None,
        }
    }

    pub(super) fn eat_group(&mut self, delimiter: Delimiter) -> Option<Group> {
        let group = self.group_at(0, delimiter)?.clone();
        self.advance();
        Some(group)
    }

    /// If a raw string is there, the length of its opening. That is 3 for `r#"…"#`.
    pub(super) fn raw_opening_at(&self, ahead: usize) -> Option<usize> {
        let TokenTree::Literal(literal) = self.peek(ahead)? else { return None };
        Some(literal.to_string().strip_prefix('r')?.find('"')? + 2)
    }

    /// Reads a string or a character literal, and gives its value.
    pub(super) fn eat_quoted(&mut self) -> Option<String> {
        let text = quoted(self.peek(0)?)?;
        self.advance();
        Some(text)
    }

    /// The tokens that were read from the position `start` on.
    pub(super) fn tokens_since(&self, start: usize) -> TokenStream {
        self.tokens[start..self.position].iter().cloned().collect()
    }

    /// Like [`tokens_since`](Self::tokens_since), but each invisible group that lies wholly among those tokens
    /// is a group again.
    pub(super) fn grouped_since(&self, start: usize) -> Vec<TokenTree> {
        let later = &self.substituted[self.substituted.partition_point(|it| it.0.start < start)..];
        let (mut tokens, mut copied) = (Vec::new(), start);
        for (contents, group) in later.iter().take_while(|it| it.0.end <= self.position) {
            tokens.extend_from_slice(&self.tokens[copied..contents.start]);
            tokens.push(group.clone().into());
            copied = contents.end;
        }
        tokens.extend_from_slice(&self.tokens[copied..self.position]);
        tokens
    }
}

/// The value of a string or a character literal.
pub(super) fn quoted(token: &TokenTree) -> Option<String> {
    let TokenTree::Literal(literal) = token else { return None };
    match syn::Lit::new(literal.clone()) {
        syn::Lit::Str(it) if it.suffix().is_empty() => Some(it.value()),
        syn::Lit::Char(it) if it.suffix().is_empty() => Some(it.value().to_string()),
        _ => None,
    }
}
