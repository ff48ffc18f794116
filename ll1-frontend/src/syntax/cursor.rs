//! Steps through one level of Rust tokens.

use std::ops::Range;

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};

use super::Name;
use crate::diagnostic::{Code, Diagnostic};
use crate::location::{FileId, Loc, Locations};

/// Looking further at every token would take quadratic time.
const MAX_ATTRIBUTES_AHEAD: usize = 128;

/// Boxed, since it is the rare side of every result here.
pub(super) type Fallible<T> = Result<T, Box<Diagnostic>>;

pub(super) struct Cursor {
    tokens: Vec<TokenTree>,
    /// The outermost invisible groups, in order, with the positions of their contents.
    substituted: Vec<(Range<usize>, Group)>,
    pub(super) position: usize,
    /// Where to point when the tokens have run out.
    end: Span,
}

/// The value of a string or character literal.
pub(super) struct Quoted {
    pub(super) text: String,
    /// For a raw string, the length of what stands before the text.
    pub(super) raw_opening: Option<usize>,
}

impl Cursor {
    pub(super) fn new(stream: TokenStream, end: Span) -> Self {
        // `macro_rules!` wraps what it substitutes in invisible groups.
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

    pub(super) fn is_done(&self) -> bool {
        self.position >= self.tokens.len()
    }

    pub(super) fn advance(&mut self) {
        self.position = self.tokens.len().min(self.position + 1);
    }

    pub(super) fn skip_rest(&mut self) {
        self.position = self.tokens.len();
    }

    /// How many tokens the attributes that start here take, up to a bound.
    pub(super) fn attributes_len(&self) -> usize {
        let is_attribute = |&ahead: &usize| {
            self.sees_at(ahead, "#") && self.group_at(ahead + 1, Delimiter::Bracket).is_some()
        };
        2 * (0..MAX_ATTRIBUTES_AHEAD).map(|it| 2 * it).take_while(is_attribute).count()
    }

    /// Whether this punctuation, with no blanks inside it, stands `ahead` tokens on.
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

    pub(super) fn sees_word(&self, word: &str) -> bool {
        self.ident_at(0).is_some_and(|ident| ident == word)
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
        Some(Quoted {
            text,
            raw_opening: written.find('"').filter(|_| written.starts_with('r')).map(|it| it + 1),
        })
    }

    /// The tokens from `start` to here.
    pub(super) fn since(&self, start: usize) -> TokenStream {
        self.tokens[start..self.position].iter().cloned().collect()
    }

    /// The same, with the invisible groups that lie wholly among them put back.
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

/// What reading gathers beside the grammar itself.
pub(super) struct Reader {
    pub(super) file: FileId,
    pub(super) locations: Locations,
    pub(super) diagnostics: Vec<Diagnostic>,
    /// Cargo may build the macro with the `file` feature too, which must not change what it does.
    #[cfg_attr(not(feature = "file"), allow(dead_code))]
    pub(super) is_file: bool,
}

impl Reader {
    /// The place of the tokens from `start` to the cursor, or of the next one if there are none.
    pub(super) fn since(&mut self, cursor: &Cursor, start: usize) -> Loc {
        let span = |index: usize| {
            cursor.tokens.get(index).or(cursor.tokens.last()).map_or(cursor.end, TokenTree::span)
        };
        self.locations.add(self.file, span(start), span(cursor.position.max(start + 1) - 1))
    }

    pub(super) fn here(&mut self, cursor: &Cursor) -> Loc {
        self.since(cursor, cursor.position)
    }

    /// A syntax error at the next token.
    pub(super) fn error(&mut self, cursor: &Cursor, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Code::Syntax, self.here(cursor), message)
    }

    pub(super) fn expected(&mut self, cursor: &Cursor, what: &str) -> Diagnostic {
        let found = match cursor.peek(0) {
            None => return self.error(cursor, format!("expected {what} after this")),
            Some(TokenTree::Group(group)) => match group.delimiter() {
                Delimiter::Brace => "{".to_owned(),
                Delimiter::Bracket => "[".to_owned(),
                Delimiter::Parenthesis | Delimiter::None => "(".to_owned(),
            },
            Some(token) => token.to_string().chars().take(40).collect(),
        };
        self.error(cursor, format!("expected {what}, found `{found}`"))
    }

    pub(super) fn name(&mut self, cursor: &mut Cursor, what: &str) -> Fallible<Name> {
        let ident = cursor.eat_ident().ok_or_else(|| self.expected(cursor, what))?;
        let loc = self.locations.add(self.file, ident.span(), ident.span());
        Ok(Name { text: unraw(&ident), ident, loc })
    }

    /// An identifier for generated code. A keyword is refused.
    pub(super) fn identifier(&mut self, ident: &Ident) -> Fallible<Ident> {
        let word = ident.to_string();
        let help = match word.as_str() {
            // Only edition 2024 reserves it, and the raw form is the same name in every edition.
            "gen" => return Ok(Ident::new_raw("gen", ident.span())),
            _ if !is_keyword(ident) => return Ok(ident.clone()),
            "_" | "crate" | "self" | "Self" | "super" => "choose another name".to_owned(),
            _ => format!("write `r#{word}`"),
        };
        let loc = self.locations.add(self.file, ident.span(), ident.span());
        Err(Diagnostic::new(Code::Syntax, loc, format!("`{word}` is a keyword of Rust"))
            .help(help)
            .into())
    }
}

/// Whether any edition of Rust reserves the word.
pub fn is_keyword(ident: &Ident) -> bool {
    const KEYWORDS: &str = "_ abstract as async await become box break const continue crate do dyn \
        else enum extern false final fn for gen if impl in let loop macro match mod move mut \
        override priv pub ref return self Self static struct super trait true try type typeof \
        unsafe unsized use virtual where while yield";
    let word = ident.to_string();
    KEYWORDS.split(' ').any(|keyword| keyword == word)
}

pub fn unraw(ident: &Ident) -> String {
    let text = ident.to_string();
    text.strip_prefix("r#").map(str::to_owned).unwrap_or(text)
}
