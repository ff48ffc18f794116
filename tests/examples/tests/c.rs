//! The C example.

use example_parsers::c::parser::{translation_unit, tree};
use example_parsers::c::scopes::Scopes;
use test_support::{nested, on_stack_of};

fn parse(text: &str) -> Result<(), ll1::Error> {
    translation_unit(text, &mut Scopes::default())
}

#[track_caller]
fn assert_accepts(text: &str) {
    if let Err(error) = parse(text) {
        panic!("{}", error.render("input", text));
    }
    assert_eq!(tree::translation_unit(text).errors(), [], "{text}");
}

/// `marked` has a `»` where the error must start.
#[track_caller]
fn assert_refuses(marked: &str) -> String {
    let error = parse(&marked.replace('»', "")).expect_err(marked);
    assert_eq!(Some(error.span().start), marked.find('»'), "{marked}: {error}");
    error.to_string()
}

fn in_function(statements: &str) -> String {
    format!("typedef int T; void f(int a, int *p) {{ {statements} }}")
}

#[test]
fn a_lost_semicolon_is_refused() {
    assert_refuses(&in_function("a = 1 »return;"));
    assert_refuses(&in_function("f(a) »f(a);"));
    assert_refuses(&in_function("int b »int c;"));
    assert_refuses("struct s { int a »int b; };");
    assert_refuses("int x = 1 »int y;");
    assert_refuses("int »f(void) int g(void) {}");
    assert!(assert_refuses("int »x int y;").contains("expected `;` after the declaration of `x`"));
}

#[test]
fn an_unknown_type_name_is_refused() {
    assert_refuses("»size_t n;");
    assert_refuses("static »size_t n;");
    assert_refuses("void f(size_t »n);");
    assert_refuses("struct s { »size_t n; };");
    assert_refuses(&in_function("size_t »n;"));
    assert_refuses(&in_function("a = (size_t) »a;"));
    assert_refuses(&in_function("p = (size_t *») p;"));
}

#[test]
fn a_type_is_no_expression() {
    assert!(assert_refuses(&in_function("a = »T + 1;")).contains("found the type `T`"));
}

#[test]
fn only_a_unary_expression_is_assigned_to() {
    assert_accepts(&in_function("*p++ = (a) = p[0] += 1;"));
    assert_refuses(&in_function("a + a »= 1;"));
}

#[test]
fn a_typedef_ends_with_its_scope() {
    assert_accepts(&in_function("{ typedef int U; U u; }"));
    assert_refuses(&in_function("{ typedef int U; } U »u;"));
}

#[test]
fn a_name_hides_a_type_until_its_scope_ends() {
    for hiding in [
        "{ int T; T = 1; }",
        "{ T T = sizeof(T) + T; }",
        "{ enum { T }; a = T; }",
        "for (int T = 0; T < 1; T++) a = T;",
        "if (sizeof(enum { T })) a = T;",
        "if (a) for (int T;;) if (a) ; else a = T;",
        "void g(int T, int q[T]);",
    ] {
        assert_accepts(&in_function(&format!("{hiding} T t;")));
    }
    assert_refuses(&in_function("int T; T »t;"));
}

#[test]
fn a_body_sees_the_parameters_of_its_own_function() {
    assert_accepts("typedef int T; int f(int T) { return T; } T t;");
    assert_accepts("typedef int T; int (*f(int a))(int T) { T t; }");
    assert_accepts("typedef int T; int (*f(int T))(int a) { return T; }");
    // This parameter is a function that takes a `T`.
    assert_accepts("typedef int T; void f(int (T)) { T t; }");
}

#[test]
fn labels_tags_and_members_hide_no_type() {
    assert_accepts(&in_function("T: ; struct T { T T; int : 2; } s; s.T = 1; goto T; T t;"));
}

#[test]
fn a_typedef_inside_an_expression_can_start_a_declaration() {
    assert_accepts(&in_function("a = ({ typedef int U; const U u = a; u; });"));
    assert!(assert_refuses(&in_function("a = ({ »U u = a; u; });")).contains("unknown type name"));
}

#[test]
fn reads_c11() {
    assert_accepts(
        r#"
        # 1 "main.c"
        #pragma once
        _Static_assert(sizeof(int) >= _Alignof(char), "small" "int");
        _Thread_local static _Alignas(8) _Atomic(int) counter, * _Atomic restrict last;
        _Noreturn void (*signal(int, void (*)(int)))(int[static const 3], int[*], ...);
        struct point { union { int x; float y; }; unsigned flag : 1; } origin = { .x = 1, };
        int add(a, b) int a, b; { return a + b; }
        int asm, typeof, größe = L'\'' + 0x1.8p3f + 017ull + u8"\""[0];
        int digraphs<:2:> = <% 1, 2 %>;
        int f(void) {
            switch (_Generic(1, int: 1, default: 0)) { case 1: default: break; }
            do { continue; } while ((struct point){ 1 }.x ? -(int) 1.e2 : sizeof (int[]){ [0] = 1 });
        }
        "#,
    );
}

#[test]
fn reads_gnu_extensions() {
    assert_accepts(
        r#"
        __extension__ typedef __signed__ long long wide __attribute__((aligned(8), , unused));
        extern int scan(const char *__restrict, ...) __asm__("" "scan99") __attribute__((__const__));
        struct __attribute__((packed)) empty {} none = {};;
        enum { OLD __attribute__((deprecated)) = 1 };
        static __inline unsigned __int128 f(__builtin_va_list list, _Float128 q) {
            __label__ out;
            typeof(q) copy = __extension__ ({ __auto_type it = q; it ?: __real__ q; });
            static void *targets[] = { [0 ... 3] = &&out };
            asm volatile("" : [out] "=r"(copy) : "r"(q) : "memory");
            switch (__builtin_va_arg(list, int *)[0]) { case 1 ... 5: __attribute__((fallthrough)); }
            goto *targets[__builtin_offsetof(struct { int a[2]; }, a[1])];
        out: __attribute__((unused));
            return __builtin_types_compatible_p(int, __typeof__(copy));
        }
        "#,
    );
}

#[test]
fn operators_group_as_the_standard_says() {
    let tree = tree::translation_unit("int x = a = b - c - d * e++;");
    let assignment = tree.root().descendants().find(|it| it.kind() == tree::Rule::Assignment);
    assert_eq!(
        assignment.unwrap().sexp().to_string(),
        r#"(Assignment "a" "=" (Binary (Binary "b" "-" "c") "-" (Binary "d" "*" (Postfix "e" "++"))))"#
    );
}

#[test]
fn deep_input_needs_no_stack() {
    on_stack_of(256, || {
        assert_accepts(&in_function(&format!("a = {};", nested("(", "a", ")", 5_000))));
        assert_accepts(&in_function(&nested("{ T t;", "", "}", 5_000)));
        assert_accepts(&in_function(&nested("if (a) ; else ", ";", "", 5_000)));
        assert_accepts(&format!("int {};", nested("(*", "x", ")", 5_000)));
    });
}

#[test]
#[ignore = "needs gcc"]
fn reads_the_sources_of_lua() {
    // Optimising brings in the inline functions of glibc's headers.
    for flags in [&[][..], &["-O2", "-D_GNU_SOURCE", "-D_FORTIFY_SOURCE=2"]] {
        let files = lua_sources::preprocessed("5.4", flags).unwrap();
        assert!(files.len() > 30);
        for (name, text) in files {
            if let Err(error) = parse(&text) {
                panic!("{}", error.render(&name, &text));
            }
        }
    }
}

#[test]
#[ignore = "needs gcc"]
fn finds_a_fault_in_the_sources_of_lua() {
    let files = lua_sources::preprocessed("5.4", &[]).unwrap();
    let (_, text) = files.iter().find(|(name, _)| name == "lzio.c").unwrap();
    assert_accepts(text);
    let ends: Vec<_> = text.match_indices(";\n").map(|(at, _)| at).collect();
    for &at in ends.iter().rev().take(15) {
        assert!(parse(&format!("{}{}", &text[..at], &text[at + 1..])).is_err(), "at byte {at}");
    }
    let at = text.rfind("size_t size;").unwrap();
    assert_refuses(&format!("{}sise_t »{}", &text[..at], &text[at + "size_t ".len()..]));
}
