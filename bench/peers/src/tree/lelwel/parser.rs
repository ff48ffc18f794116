//! The parser that `lelwel` generates from `json.llw`, and the callbacks that it asks for.

use logos::Logos;

use super::lexer::Token;
use crate::Offset;

include!(concat!(env!("OUT_DIR"), "/generated.rs"));

impl<'a> ParserCallbacks<'a> for Parser<'a> {
    type Diagnostic = Offset;
    type Context = ();

    fn create_tokens(
        _: &mut (),
        text: &'a str,
        errors: &mut Vec<Offset>,
    ) -> (Vec<Token>, Vec<Span>) {
        // The same guess as ll1's own builder makes.
        let room = 16 + text.len() / 8;
        let (mut tokens, mut spans) = (Vec::with_capacity(room), Vec::with_capacity(room));
        for (token, span) in Token::lexer(text.as_bytes()).spanned() {
            tokens.push(token.unwrap_or_else(|()| {
                errors.push(span.start);
                Token::Error
            }));
            spans.push(span);
        }
        (tokens, spans)
    }

    fn create_diagnostic(&self, span: Span, _message: String) -> Offset {
        span.start
    }
}
