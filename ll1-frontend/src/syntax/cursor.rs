//! Steps through one level of Rust tokens. A group in brackets counts as one token.
//!
//! A method named `sees…` only looks. One named `eat…` also moves past what it finds. Where a
//! method takes `ahead`, it looks that many tokens past the next one.
//!
//! `macro_rules!` wraps what it substitutes, such as a `$t:ty`, in an *invisible group*: a group
//! without brackets. The cursor opens those groups, so the reader sees their contents as if the
//! user had written them in place.

use std::ops::Range;

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};

/// The reader looks past attributes at every token. Without a limit, a long row of attributes
/// would take quadratic time.
const MAX_ATTRIBUTES_AHEAD: usize = 128;

pub(super) struct Cursor {
    tokens: Vec<TokenTree>,
    /// The outermost invisible groups, in order, with the positions of their contents.
    substituted: Vec<(Range<usize>, Group)>,
    /// The index of the next token.
    pub(super) position: usize,
    /// Where an error points if there are no tokens at all.
    end: Span,
}

/// The value of a string or character literal.
pub(super) struct Quoted {
    pub(super) text: String,
    /// For a raw string, the length of its opening. That is 3 for `r#"…"#`.
    pub(super) raw_opening: Option<usize>,
}

impl Cursor {
    pub(super) fn new(stream: TokenStream, end: Span) -> Self {
        let (mut tokens, mut open) = (Vec::new(), vec![stream.into_iter()]);
        let mut substituted = Vec::<(Range<usize>, Group)>::new();
        while let Some(stream) = open.last_mut() {
            match stream.next() {
                Some(TokenTree::Group(it)) if it.delimiter() == Delimiter::None => {
                    let is_outermost = open.len() == 1;
                    open.push(it.stream().into_iter());
                    substituted.extend(is_outermost.then_some((tokens.len()..tokens.len(), it)));
                }
                Some(token) => {
                    tokens.push(token);
                    if let Some((contents, _)) = substituted.last_mut().filter(|_| open.len() > 1) {
                        contents.end = tokens.len();
                    }
                }
                None => drop(open.pop()),
            }
        }
        Self { tokens, substituted, position: 0, end }
    }

    pub(super) fn inside(group: &Group) -> Self {
        Self::new(group.stream(), group.span_close())
    }

    pub(super) fn peek(&self, ahead: usize) -> Option<&TokenTree> {
        self.tokens.get(self.position + ahead)
    }

    /// The span of the token at a position. Past the end, it is the span of the last token.
    pub(super) fn span_at(&self, position: usize) -> Span {
        self.tokens.get(position).or(self.tokens.last()).map_or(self.end, TokenTree::span)
    }

    pub(super) fn is_done(&self) -> bool {
        self.position >= self.tokens.len()
    }

    pub(super) fn advance(&mut self) {
        self.position = self.tokens.len().min(self.position + 1);
    }

    pub(super) fn skip_rest(&mut self) {
        self.position = self.tokens.len();
    }

    /// How many of the next tokens are attributes. Each takes two: the `#` and the brackets.
    pub(super) fn attributes_len(&self) -> usize {
        let is_attribute = |&ahead: &usize| {
            self.sees_at(ahead, "#") && self.group_at(ahead + 1, Delimiter::Bracket).is_some()
        };
        2 * (0..MAX_ATTRIBUTES_AHEAD).map(|it| 2 * it).take_while(is_attribute).count()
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

    pub(super) fn sees_raw_string_at(&self, ahead: usize) -> bool {
        matches!(self.peek(ahead), Some(TokenTree::Literal(it)) if it.to_string().starts_with('r'))
    }

    pub(super) fn eat_quoted(&mut self) -> Option<Quoted> {
        let Some(TokenTree::Literal(literal)) = self.peek(0) else { return None };
        let written = literal.to_string();
        let text = match syn::Lit::new(literal.clone()) {
            syn::Lit::Str(it) if it.suffix().is_empty() => it.value(),
            syn::Lit::Char(it) if it.suffix().is_empty() => it.value().to_string(),
            _ => return None,
        };
        self.advance();
        let raw_opening = written.find('"').filter(|_| written.starts_with('r')).map(|it| it + 1);
        Some(Quoted { text, raw_opening })
    }

    /// The tokens from the position `start` to the cursor.
    pub(super) fn since(&self, start: usize) -> TokenStream {
        self.tokens[start..self.position].iter().cloned().collect()
    }

    /// Like [`since`](Self::since), but each invisible group that lies wholly among those tokens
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
