//! Lua 5.4, with the rules and names of section 9 of its manual.

use std::borrow::Cow;

use super::ast::*;
use super::lexical;

ll1::grammar! {
    #![rewrite]
    #![tree]

    skip SPACE = r"[ \t\n\v\f\r]+";
    // `--` and the rest of the line, unless it opens a long comment such as `--[[` or `--[=[`.
    skip COMMENT = r"--(\[=*|(\[=*[^=\[\r\n]|[^\[\r\n])[^\r\n]*)?";
    #[scan(lexical::close_long_bracket)]
    skip LONG_COMMENT = r"--\[=*\[";

    #[name("a name")]
    token NAME = r"[A-Za-z_][A-Za-z0-9_]*";

    fragment DECIMAL = r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?";
    fragment HEX = r"0[xX]([[:xdigit:]]+\.?[[:xdigit:]]*|\.[[:xdigit:]]+)([pP][+-]?[0-9]+)?";
    #[name("a number")]
    #[scan(lexical::end_numeral)]
    token NUMERAL = r"(?&DECIMAL)|(?&HEX)";

    fragment ESCAPE = r"\\(z(?&SPACE)|\r\n|\n\r|(?s:.))";
    #[name("a string")]
    token SHORT_STRING = r#""([^"\\\r\n]|(?&ESCAPE))*"|'([^'\\\r\n]|(?&ESCAPE))*'"#;
    #[name("a string")]
    #[scan(lexical::close_long_bracket)]
    token LONG_STRING = r"\[=*\[";

    /// Parses a Lua program.
    pub rule chunk -> Block<'_> = block;

    rule block -> Block<'_> = stats:stat* returns:retstat? => { Block { stats, returns } };

    #[name("a statement")]
    rule stat -> Stat<'_> =
        | ";" => { Stat::Empty }
        | vars:varlist "=" values:explist => { Stat::Assign(vars, values) }
        | call:functioncall => { Stat::Call(call) }
        | name:label => { Stat::Label(name) }
        | "break" => { Stat::Break }
        | "goto" name:NAME => { Stat::Goto(name) }
        | "do" body:block "end" => { Stat::Do(body) }
        | "while" test:exp "do" body:block "end" => { Stat::While(test, body) }
        | "repeat" body:block "until" test:exp => { Stat::Repeat(body, test) }
        | "if" arms:(exp "then" block)+ % "elseif" otherwise:("else" block)? "end" => {
            Stat::If { arms, otherwise }
        }
        | "for" name:NAME "=" start:exp "," limit:exp step:("," exp)? "do" body:block "end" => {
            Stat::For(name, Box::new(Range { start, limit, step }), body)
        }
        | "for" names:namelist "in" values:explist "do" body:block "end" => {
            Stat::ForIn(names, values, body)
        }
        | "function" name:funcname f:funcbody => { Stat::Function(name, f) }
        | "local" "function" name:NAME f:funcbody => { Stat::LocalFunction(name, f) }
        | "local" names:attnamelist values:("=" explist)? => {
            Stat::Local(names, values.unwrap_or_default())
        };

    rule attnamelist -> Vec<(Name<'_>, Option<Attrib>)> = (NAME attrib?)+ % ",";

    rule attrib -> Attrib = "<" name:@NAME ">" =>? {
        match name.value {
            "const" => Ok(Attrib::Const),
            "close" => Ok(Attrib::Close),
            other => Err(ll1::error_at(name.span, format!("unknown attribute `{other}`"))),
        }
    };

    rule retstat -> Vec<Exp<'_>> = "return" values:explist? ";"? => { values.unwrap_or_default() };

    rule label -> Name<'_> = "::" NAME "::";

    rule funcname -> FuncName<'_> =
        path:NAME+ % "." method:(":" NAME)? => { FuncName { path, method } };

    rule varlist -> Vec<Var<'_>> = var+ % ",";

    rule var -> Var<'_> =
        | name:NAME => { Var::Name(name) }
        | prefix:prefixexp "[" key:exp "]" => { Var::Index(prefix, Box::new(key)) }
        | prefix:prefixexp "." name:NAME => { Var::Member(prefix, name) };

    rule namelist -> Vec<Name<'_>> = NAME+ % ",";

    rule explist -> Vec<Exp<'_>> = exp+ % ",";

    #[name("an expression")]
    rule exp -> Exp<'_> =
        | "nil" => { Exp::Nil }
        | "false" => { Exp::Bool(false) }
        | "true" => { Exp::Bool(true) }
        | text:NUMERAL =>? { lexical::numeral(text) }
        | bytes:string => { Exp::String(bytes) }
        | "..." => { Exp::Vararg }
        | f:functiondef => { Exp::Function(f) }
        | prefix:prefixexp => { Exp::Prefix(prefix) }
        | fields:tableconstructor => { Exp::Table(fields) }
        | #[left(1)] a:exp "or" b:exp => { a.binary(BinOp::Or, b) }
        | #[left(2)] a:exp "and" b:exp => { a.binary(BinOp::And, b) }
        | #[left(3)] a:exp "<" b:exp => { a.binary(BinOp::Lt, b) }
        | #[left(3)] a:exp ">" b:exp => { a.binary(BinOp::Gt, b) }
        | #[left(3)] a:exp "<=" b:exp => { a.binary(BinOp::Le, b) }
        | #[left(3)] a:exp ">=" b:exp => { a.binary(BinOp::Ge, b) }
        | #[left(3)] a:exp "~=" b:exp => { a.binary(BinOp::Ne, b) }
        | #[left(3)] a:exp "==" b:exp => { a.binary(BinOp::Eq, b) }
        | #[left(4)] a:exp "|" b:exp => { a.binary(BinOp::BitOr, b) }
        | #[left(5)] a:exp "~" b:exp => { a.binary(BinOp::BitXor, b) }
        | #[left(6)] a:exp "&" b:exp => { a.binary(BinOp::BitAnd, b) }
        | #[left(7)] a:exp "<<" b:exp => { a.binary(BinOp::Shl, b) }
        | #[left(7)] a:exp ">>" b:exp => { a.binary(BinOp::Shr, b) }
        | #[right(8)] a:exp ".." b:exp => { a.binary(BinOp::Concat, b) }
        | #[left(9)] a:exp "+" b:exp => { a.binary(BinOp::Add, b) }
        | #[left(9)] a:exp "-" b:exp => { a.binary(BinOp::Sub, b) }
        | #[left(10)] a:exp "*" b:exp => { a.binary(BinOp::Mul, b) }
        | #[left(10)] a:exp "/" b:exp => { a.binary(BinOp::Div, b) }
        | #[left(10)] a:exp "//" b:exp => { a.binary(BinOp::FloorDiv, b) }
        | #[left(10)] a:exp "%" b:exp => { a.binary(BinOp::Mod, b) }
        | #[prefix(11)] op:unop a:exp => { Exp::Unary(op, Box::new(a)) }
        | #[right(12)] a:exp "^" b:exp => { a.binary(BinOp::Pow, b) };

    // The manual's grammar is ambiguous: `a = b (f)()` could be one statement, or `a = b` and then
    // `(f)()`. `#[greedy]` makes it one, as Lua does.
    #[greedy]
    rule prefixexp -> Prefix<'_> =
        | var:var => { var.into() }
        | call:functioncall => { call.into() }
        | "(" inner:exp ")" => { Head::Parens(Box::new(inner)).into() };

    rule functioncall -> Call<'_> =
        | prefix:prefixexp args:args => { Call { prefix, method: None, args } }
        | prefix:prefixexp ":" name:NAME args:args => { Call { prefix, method: Some(name), args } };

    rule args -> Vec<Exp<'_>> =
        | "(" values:explist? ")" => { values.unwrap_or_default() }
        | fields:tableconstructor => { vec![Exp::Table(fields)] }
        | bytes:string => { vec![Exp::String(bytes)] };

    rule functiondef -> Box<Function<'_>> = "function" funcbody;

    rule funcbody -> Box<Function<'_>> = "(" params:parlist? ")" body:block "end" => {
        Box::new(Function { params: params.unwrap_or_default(), body })
    };

    rule parlist -> Params<'_> =
        | names:namelist dots:("," "...")? => { Params { names, vararg: dots.is_some() } }
        | "..." => { Params { names: Vec::new(), vararg: true } };

    rule tableconstructor -> Vec<Field<'_>> = "{" field* %% ("," | ";") "}";

    rule field -> Field<'_> =
        | "[" key:exp "]" "=" value:exp => { Field::Keyed(key, value) }
        | name:NAME "=" value:exp => { Field::Named(name, value) }
        | value:exp => { Field::Positional(value) };

    rule unop -> UnOp =
        | "-" => { UnOp::Neg }
        | "not" => { UnOp::Not }
        | "#" => { UnOp::Len }
        | "~" => { UnOp::BitNot };

    rule string -> Cow<'_, [u8]> =
        | text:SHORT_STRING =>? { lexical::short_string(text) }
        | text:LONG_STRING => { lexical::long_string(text) };
}
