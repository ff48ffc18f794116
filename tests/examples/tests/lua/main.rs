//! The Lua example.

mod luac;
mod programs;

use example_parsers::lua::ast::{BinOp, Call, Exp, Head, Prefix, Stat, Suffix, UnOp};
use example_parsers::lua::lexical;
use example_parsers::lua::parser::{self, chunk};
use ll1::ErrorKind;

#[track_caller]
fn assert_value(source: &str, expected: Exp) {
    assert_eq!(chunk(&format!("return {source}")).unwrap().returns.unwrap(), [expected]);
}

#[test]
fn operators_bind_as_the_manual_says() {
    let n = Exp::Integer;
    let negated_power = Exp::Unary(UnOp::Neg, Box::new(n(1).binary(BinOp::Pow, n(2))));
    let operations = vec![(BinOp::Sub, n(3).binary(BinOp::Mul, n(4))), (BinOp::Sub, n(5))];
    assert_value("-1 ^ 2 - 3 * 4 - 5", Exp::Binary(Box::new(negated_power), operations));
    assert_value("1 .. 2 .. 3", n(1).binary(BinOp::Concat, n(2).binary(BinOp::Concat, n(3))));
}

#[test]
fn suffixes_come_in_order() {
    let suffixes = vec![Suffix::Member("b"), Suffix::Index(Box::new(Exp::Nil))];
    let prefix = Prefix { head: Head::Name("a"), suffixes };
    let call = Call { prefix, method: Some("c"), args: vec![Exp::Table(vec![])] };
    assert_eq!(chunk("a.b[nil]:c{}").unwrap().stats, [Stat::Call(call)]);
}

#[test]
fn a_parenthesis_continues_the_statement_before_it() {
    assert_eq!(chunk("a = b\n(f)()").unwrap().stats.len(), 1);
    assert_eq!(chunk("a = 1\n(f)()").unwrap().stats.len(), 2);
}

#[test]
fn decodes_numerals() {
    assert_value("0xFFFFFFFFFFFFFFFFF", Exp::Integer(-1));
    assert_value("9223372036854775808", Exp::Float(2_f64.powi(63)));
    assert_value("3.", Exp::Float(3.0));
    assert_value("0xA.8p-1", Exp::Float(5.25));
    assert_value("0x1p-1074", Exp::Float(f64::from_bits(1)));
    assert_value("0x0p99999999999999999999", Exp::Float(0.0));
    assert_value(&format!("0x1{}p-1200", "0".repeat(300)), Exp::Float(1.0));
}

#[test]
fn decodes_strings() {
    let string = |bytes: &'static [u8]| Exp::String(bytes.into());
    assert_value("'\\2555\\xfe\\z \n a\\\r\n'", string(b"\xFF5\xFEa\n"));
    assert_value(r"'\u{7F}\u{80}\u{800}\u{1F980}'", string("\x7F\u{80}\u{800}🦀".as_bytes()));
    assert_value(r"'\u{7FFFFFFF}'", string(b"\xFD\xBF\xBF\xBF\xBF\xBF"));
    assert_value("[=[\r\na]]\n\r\r\\n]=]", string(b"a]]\n\n\\n"));
}

#[test]
fn refuses_lexical_near_misses() {
    let kind = |source: &str| chunk(&format!("a = {source}")).unwrap_err().kind();
    for source in ["3x = 1", "0x", "1..2", "1e+", "'a\nb'", "[=[ ]]", "1 --[==[ ]]"] {
        assert_eq!(kind(source), ErrorKind::InvalidToken, "{source}");
    }
    for source in [r"'\256'", r"'\u{80000000}'", r"'\x+1'", r"'\é'", "1 local b <other>"] {
        assert_eq!(kind(source), ErrorKind::Action, "{source}");
    }
}

#[test]
fn lines_keep_their_numbers_after_a_shebang() {
    assert_eq!(chunk(lexical::without_shebang("#!lua\n\n)")).unwrap_err().line(), 3);
}

#[test]
fn no_chain_or_nesting_overflows_the_stack() {
    test_support::on_stack_of(2048, || {
        for link in [" + 1", " * 2 - 1", "()", ".b", "[1]:c''"] {
            assert!(chunk(&format!("a = b{}", link.repeat(100_000))).is_ok(), "{link}");
        }
        for opener in ["(", "{", "- ", "b .. ", "f(", "function() return "] {
            let error = chunk(&format!("a = {}", opener.repeat(100_000))).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::TooDeep, "{opener}");
        }
        assert!(chunk(&format!("a = {}1", "b .. ".repeat(2_400))).is_ok());
    });
}

#[test]
fn the_tree_has_the_manuals_shape() {
    let tree = parser::tree::chunk("a.b()");
    let callee = r#"(prefixexp (var (prefixexp (var "a")) "." "b"))"#;
    let expected = format!(r#"(chunk (block (stat (functioncall {callee} (args "(" ")")))))"#);
    assert_eq!(tree.sexp().to_string(), expected);
}

#[test]
fn errors_name_what_is_missing() {
    let error = |source| parser::chunk(source).unwrap_err();
    assert_eq!(error("x = 1 + )").message(), "expected an expression, found `)`");
    assert_eq!(error("f(1, )").message(), "expected an expression, found `)`");
    assert_eq!(error("t = { ; }").message(), "expected `[`, `}` or an expression, found `;`");
    assert_eq!(error("do ) end").message(), "expected `end`, `return` or a statement, found `)`");
    assert!(error("if a b").message().contains("`then`"));
    assert_eq!(error("local a <fixed> = 1").span(), 9..14);
    assert!(error("x = [[ a").is_incomplete() && !error("x = 3x").is_incomplete());
}
