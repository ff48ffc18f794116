//! C11, with the rules and names of annex A of the standard. What gcc adds is marked "GNU".
//!
//! The actions keep track of the names that are types, and `typedef_name` asks for them with
//! `#[when]`. Any name may start an expression, so `T * x;` and `(T) - 1` have two readings where
//! `T` is a type. The reading as a type is always written first, and so it wins.
//!
//! There are two cases in which `#[when]` cannot know what a name is:
//!
//! - Actions wait while the parser looks ahead. It looks ahead over the first operand of each
//!   expression, to see whether an `=` follows. So in GNU's `({ typedef int T; … })`, the action for
//!   `T` has not run yet. `T x;` works there all the same, but a cast such as `(T) x` is refused.
//! - A tree function runs no actions at all, and takes a name for a type wherever that parses. So it
//!   reads `f(x);` as a declaration of `x`.

use super::declarator::{Declarator, Shape};
use super::scopes::{Meaning, Names, Scopes};

ll1::grammar! {
    #![lookahead]
    #![allow(ambiguous)]
    #![tree]
    // Nothing here builds a nested value, so deep input does no harm.
    #![max_depth(10_000_000)]

    param scopes: &mut Scopes<'input>;

    skip SPACE = r"[ \t\n\v\f\r]+";
    skip LINE_COMMENT = r"//[^\n]*";
    #[until("*/")]
    skip BLOCK_COMMENT = "/*";
    // What the preprocessor leaves for the compiler: `# 12 "main.c"`, `#pragma once`.
    skip DIRECTIVE = r"#[ \t]*([0-9]|line|pragma|ident)[^\n]*";

    fragment UNIVERSAL = r"\\u[[:xdigit:]]{4}|\\U[[:xdigit:]]{8}";
    #[name("a name")]
    token IDENTIFIER = r"([\p{XID_Start}_$]|(?&UNIVERSAL))([\p{XID_Continue}$]|(?&UNIVERSAL))*";

    fragment INTEGER = r"[1-9][0-9]*|0[0-7]*|0[xX][[:xdigit:]]+|0[bB][01]+";
    fragment INTEGER_SUFFIX = r"[uU](l|L|ll|LL)?|(l|L|ll|LL)[uU]?";
    #[name("a number")]
    token INTEGER_CONSTANT = r"(?&INTEGER)((?&INTEGER_SUFFIX)?[ijIJ]?|[ijIJ](?&INTEGER_SUFFIX))";

    fragment EXPONENT = r"[eE][+-]?[0-9]+";
    fragment DECIMAL = r"([0-9]+\.[0-9]*|\.[0-9]+)(?&EXPONENT)?|[0-9]+(?&EXPONENT)";
    fragment HEX = r"0[xX]([[:xdigit:]]+\.?[[:xdigit:]]*|\.[[:xdigit:]]+)[pP][+-]?[0-9]+";
    fragment FLOATING_SUFFIX = r"[flqwFLQW]|[fF](16|32|64|128)x?|d[fdl]|D[FDL]";
    #[name("a number")]
    token FLOATING_CONSTANT =
        r"((?&DECIMAL)|(?&HEX))((?&FLOATING_SUFFIX)?[ijIJ]?|[ijIJ](?&FLOATING_SUFFIX))";

    #[name("a character")]
    token CHARACTER_CONSTANT = r"[LuU]?'([^'\\\n]|\\.)+'";
    #[name("a string")]
    token STRING_LITERAL = r#"(u8|[LuU])?"([^"\\\n]|\\.)*""#;

    // These are keywords only to gcc, so a standard program may use them as names.
    #[contextual]
    token ASM = "asm";
    #[contextual]
    token TYPEOF = "typeof";

    // A.2.1 Expressions

    #[flatten]
    rule primary_expression =
        | name:IDENTIFIER =>? {
            if scopes.is_type(name) {
                return Err(format!("expected an expression, found the type `{name}`").into());
            }
            Ok(())
        }
        | INTEGER_CONSTANT
        | FLOATING_CONSTANT
        | CHARACTER_CONSTANT
        | STRING_LITERAL+
        | #[node(Parentheses)] "(" expression ")"
        | generic_selection
        | gnu_expression;

    rule generic_selection = "_Generic" "(" assignment_expression "," generic_association+ % "," ")";

    rule generic_association = (type_name | "default") ":" assignment_expression;

    #[flatten]
    rule postfix_expression =
        | primary_expression
        | #[node(Index)] postfix_expression brackets<expression>
        | #[node(Call)] postfix_expression "(" assignment_expression* % "," ")"
        | #[node(Member)] postfix_expression ("." | "->") IDENTIFIER
        | #[node(Postfix)] postfix_expression ("++" | "--")
        | #[node(CompoundLiteral)] "(" type_name ")" braced_initializer;

    #[flatten]
    rule unary_expression =
        | postfix_expression
        | #[node(Unary)] ("++" | "--") unary_expression
        | #[node(Unary)] unary_operator cast_expression
        | #[node(Unary)] ("sizeof" | alignof) ("(" type_name ")" | unary_expression)
        | #[node(Unary)] "&&" IDENTIFIER; // GNU: the address of a label

    #[flatten]
    rule unary_operator =
        | "&" | "*" | "+" | "-" | "~" | "!"
        | "__extension__" | "__real" | "__real__" | "__imag" | "__imag__"; // GNU

    #[flatten]
    #[name("an expression")]
    rule cast_expression = #[node(Cast)] "(" type_name ")" cast_expression | unary_expression;

    #[flatten]
    rule multiplicative_expression =
        | cast_expression
        | #[node(Binary)] multiplicative_expression ("*" | "/" | "%") cast_expression;

    #[flatten]
    rule additive_expression =
        | multiplicative_expression
        | #[node(Binary)] additive_expression ("+" | "-") multiplicative_expression;

    #[flatten]
    rule shift_expression =
        | additive_expression
        | #[node(Binary)] shift_expression ("<<" | ">>") additive_expression;

    #[flatten]
    rule relational_expression =
        | shift_expression
        | #[node(Binary)] relational_expression ("<" | ">" | "<=" | ">=") shift_expression;

    #[flatten]
    rule equality_expression =
        | relational_expression
        | #[node(Binary)] equality_expression ("==" | "!=") relational_expression;

    #[flatten]
    rule and_expression = equality_expression | #[node(Binary)] and_expression "&" equality_expression;

    #[flatten]
    rule exclusive_or_expression =
        | and_expression
        | #[node(Binary)] exclusive_or_expression "^" and_expression;

    #[flatten]
    rule inclusive_or_expression =
        | exclusive_or_expression
        | #[node(Binary)] inclusive_or_expression "|" exclusive_or_expression;

    #[flatten]
    rule logical_and_expression =
        | inclusive_or_expression
        | #[node(Binary)] logical_and_expression "&&" inclusive_or_expression;

    #[flatten]
    rule logical_or_expression =
        | logical_and_expression
        | #[node(Binary)] logical_or_expression "||" logical_and_expression;

    // GNU: `a ?: b` leaves out the middle.
    #[flatten]
    rule conditional_expression =
        | logical_or_expression
        | #[node(Conditional)] logical_or_expression "?" expression? ":" conditional_expression;

    #[flatten]
    #[name("an expression")]
    rule assignment_expression =
        | conditional_expression
        | #[node(Assignment)] unary_expression assignment_operator assignment_expression;

    #[flatten]
    rule assignment_operator = "=" | "*=" | "/=" | "%=" | "+=" | "-=" | "<<=" | ">>=" | "&=" | "^=" | "|=";

    #[flatten]
    rule expression = assignment_expression | #[node(Comma)] expression "," assignment_expression;

    #[flatten]
    rule constant_expression = conditional_expression;

    #[flatten]
    rule alignof = "_Alignof" | "__alignof" | "__alignof__";

    // A.2.2 Declarations

    #[name("a declaration")]
    rule declaration =
        | declaration_specifiers init_declarator* % ("," gnu_attributes) ";" => {
            scopes.set_declaring(Meaning::Value);
        }
        | static_assert_declaration;

    rule declaration_specifiers = with_a_type<(storage_class_specifier | function_specifier | qualifier)>;

    // The standard says in words (6.7.2) that there must be a type, and that a typedef name allows no
    // other. That is why the `T` of `int T;` is a new name, even where `T` is a type.
    #[flatten]
    rule with_a_type<Other> = Other* (typedef_name Other* | type_specifier (type_specifier | Other)*);

    rule init_declarator = declared gnu_asm_label? gnu_attributes ("=" initializer)?;

    // A name is in scope from the end of its declarator, so its own initializer can use it.
    #[flatten]
    rule declared = it:declarator => { scopes.declare(it.name); };

    #[flatten]
    rule storage_class_specifier =
        | "typedef" => { scopes.set_declaring(Meaning::Type); }
        | "extern" | "static" | "_Thread_local" | "auto" | "register"
        | "__thread"; // GNU

    #[flatten]
    #[name("a type")]
    rule type_specifier =
        | "void" | "char" | "short" | "int" | "long" | "float" | "double" | "signed" | "unsigned"
        | "_Bool" | "_Complex"
        | atomic_type_specifier
        | struct_or_union_specifier
        | enum_specifier
        | gnu_type_specifier;

    rule struct_or_union_specifier =
        | ("struct" | "union") gnu_attributes IDENTIFIER? braces<struct_declaration*>
        | ("struct" | "union") gnu_attributes IDENTIFIER;

    #[name("a member")]
    rule struct_declaration =
        | specifier_qualifier_list struct_declarator* % ("," gnu_attributes) ";"
        | static_assert_declaration
        | "__extension__" struct_declaration // GNU
        | ";"; // GNU

    rule specifier_qualifier_list = with_a_type<qualifier>;

    rule struct_declarator = (declarator bit_width? | bit_width) gnu_attributes;

    #[flatten]
    rule bit_width = ":" constant_expression;

    rule enum_specifier =
        | "enum" gnu_attributes IDENTIFIER? braces<enumerator+ %% ",">
        | "enum" gnu_attributes IDENTIFIER;

    rule enumerator = name:IDENTIFIER gnu_attributes ("=" constant_expression)? => {
        scopes.declare_as(name, Meaning::Value);
    };

    rule atomic_type_specifier = "_Atomic" "(" type_name ")";

    #[flatten]
    rule qualifier = type_qualifier | alignment_specifier;

    #[flatten]
    rule type_qualifier =
        | "const" | "restrict" | "volatile" | "_Atomic" !"("
        | gnu_type_qualifier;

    #[flatten]
    rule function_specifier = "inline" | "_Noreturn" | "__inline" | "__inline__";

    rule alignment_specifier = "_Alignas" "(" (type_name | constant_expression) ")";

    rule declarator -> Declarator<'_> =
        | direct_declarator
        | pointer it:direct_declarator => { it.then(Shape::Pointer) };

    #[flatten]
    rule direct_declarator -> Declarator<'_> =
        | name:IDENTIFIER => { Declarator { name, shape: None } }
        | "(" gnu_attributes declarator ")"
        | it:direct_declarator array_size => { it.then(Shape::Array) }
        | it:direct_declarator names:parameters => { it.then(Shape::Function(names)) }
        | it:direct_declarator "(" identifier_list ")" => { it.then(Shape::OldStyleFunction) };

    rule array_size = brackets<(type_qualifier* (assignment_expression | "*" | static_size)?)>;

    #[flatten]
    rule static_size = "static" type_qualifier* assignment_expression;

    rule pointer = ("*" type_qualifier*)+;

    rule parameters -> Names<'_> = "(" scoped<parameter_type_list?> ")";

    #[flatten]
    rule parameter_type_list = parameter_declaration+ % "," ("," "...")?;

    // Where `T` is a type, `int (T)` is a function that takes a `T`, and not an `int` named `T`
    // (6.7.6.3). The order of the alternatives says so.
    #[name("a parameter")]
    rule parameter_declaration = declaration_specifiers ((abstract_declarator | declared) gnu_attributes)?;

    rule identifier_list = IDENTIFIER+ % ",";

    #[name("a type")]
    rule type_name = specifier_qualifier_list abstract_declarator?;

    rule abstract_declarator = pointer direct_abstract_declarator? | direct_abstract_declarator;

    #[flatten]
    rule direct_abstract_declarator =
        | "(" gnu_attributes abstract_declarator ")"
        | direct_abstract_declarator? array_size
        | direct_abstract_declarator? parameters;

    #[name("a type")]
    rule typedef_name = #[when(|name| scopes.is_type(name))] IDENTIFIER;

    #[flatten]
    rule initializer = assignment_expression | braced_initializer;

    // GNU: the list may be empty.
    rule braced_initializer = braces<(designation? initializer)* %% ",">;

    rule designation = designator+ "=" | IDENTIFIER ":"; // GNU: the second form

    #[flatten]
    rule designator = brackets<constant_or_range> | "." IDENTIFIER;

    rule static_assert_declaration =
        "_Static_assert" "(" constant_expression ("," STRING_LITERAL+)? ")" ";";

    // A.2.3 Statements

    #[flatten]
    #[name("a statement")]
    rule statement =
        | labeled_statement
        | compound_statement
        | expression_statement
        | scoped<selection_statement>
        | scoped<iteration_statement>
        | jump_statement
        | gnu_statement;

    rule labeled_statement = label statement;

    #[flatten]
    rule label = IDENTIFIER ":" | "case" constant_or_range ":" | "default" ":";

    rule compound_statement = braces<scoped<block_item*>>;

    #[flatten]
    rule block_item = "__extension__"* declaration | statement;

    rule expression_statement = expression? ";";

    // An `else` belongs to the nearest `if`.
    rule selection_statement =
        | "if" "(" expression ")" scoped<statement> #[greedy] ("else" scoped<statement>)?
        | "switch" "(" expression ")" scoped<statement>;

    rule iteration_statement =
        | "while" "(" expression ")" scoped<statement>
        | "do" scoped<statement> "while" "(" expression ")" ";"
        | "for" "(" (declaration | expression? ";") expression? ";" expression? ")" scoped<statement>;

    rule jump_statement =
        | "goto" IDENTIFIER ";"
        | "goto" "*" expression ";" // GNU
        | "continue" ";"
        | "break" ";"
        | "return" expression? ";";

    // A.2.4 External definitions

    /// Parses a C file that has been through the preprocessor.
    pub rule translation_unit = external_declaration*;

    #[flatten]
    #[name("a declaration")]
    rule external_declaration =
        | function_definition
        | declaration
        | "__extension__" external_declaration // GNU, like the next two
        | gnu_asm_label ";"
        | ";";

    rule function_definition = declaration_specifiers function_declarator declaration* compound_statement => {
        scopes.leave();
    };

    // It opens the scope of the parameters again, for the body.
    #[flatten]
    rule function_declarator = it:declarator has_body:is_before_body =>? {
        let parameters = match it.shape {
            Some(Shape::Function(names)) if has_body => names,
            Some(Shape::OldStyleFunction) => Names::new(),
            _ if has_body => return Err(format!("`{}` has a body, but is no function", it.name).into()),
            // Only an old-style function may have declarations before its body.
            _ => return Err(format!("expected `;` after the declaration of `{}`", it.name).into()),
        };
        scopes.declare(it.name);
        scopes.enter(parameters);
        Ok(())
    };

    #[flatten]
    rule is_before_body -> bool = &("{" | "<%") => { true } | !("{" | "<%") => { false };

    // Brackets, which have second spellings (6.4.6), and scopes

    #[flatten]
    rule brackets<X> = ("[" | "<:") X ("]" | ":>");

    #[flatten]
    rule braces<X> = ("{" | "<%") X ("}" | "%>");

    #[flatten]
    rule scoped<X> -> Names<'_> = new_scope X => { scopes.leave() };

    #[flatten]
    rule new_scope = () => { scopes.enter(Names::new()); };

    // GNU

    rule gnu_expression =
        | #[node(StatementExpression)] "(" braces<scoped<(block_item | late_declaration)*>> ")"
        | ("__builtin_va_arg" | "__builtin_convertvector") "(" assignment_expression "," type_name ")"
        | "__builtin_offsetof" "(" type_name "," IDENTIFIER (designator | "->" IDENTIFIER)* ")"
        | "__builtin_types_compatible_p" "(" type_name "," type_name ")";

    // Inside `({ … })` the actions are waiting, so `#[when]` does not yet know of a `typedef` there.
    // Where nothing else fits, any name is taken for a type, and checked once the actions run.
    rule late_declaration = qualifier* late_typedef_name qualifier* init_declarator+ % "," ";";

    rule late_typedef_name = name:IDENTIFIER =>? {
        if !scopes.is_type(name) {
            return Err(format!("unknown type name `{name}`").into());
        }
        Ok(())
    };

    #[flatten]
    rule constant_or_range = constant_expression ("..." constant_expression)?;

    #[flatten]
    rule gnu_type_specifier =
        | "__signed" | "__signed__" | "__complex" | "__complex__" | "__int128" | "__auto_type"
        | "_Float16" | "_Float32" | "_Float64" | "_Float128" | "_Float32x" | "_Float64x"
        | "_Decimal32" | "_Decimal64" | "_Decimal128"
        | #[node(Typeof)] (TYPEOF | "__typeof" | "__typeof__") "(" (type_name | expression) ")";

    #[flatten]
    rule gnu_type_qualifier =
        | "__const" | "__const__" | "__restrict" | "__restrict__" | "__volatile" | "__volatile__"
        | gnu_attribute_list;

    #[flatten]
    rule gnu_attributes = #[greedy] gnu_attribute_list*;

    rule gnu_attribute_list = ("__attribute" | "__attribute__") "(" "(" (gnu_attribute?)+ % "," ")" ")";

    rule gnu_attribute =
        | IDENTIFIER ("(" (typedef_name | assignment_expression)* % "," ")")?
        | "const" | "__const" | "__const__";

    #[flatten]
    rule gnu_statement =
        | #[node(AttributeStatement)] gnu_attribute_list+ ";"
        | #[node(LocalLabels)] "__label__" IDENTIFIER+ % "," ";"
        | #[node(AsmStatement)] asm asm_qualifier* "(" STRING_LITERAL+ (":" asm_operand* % ",")* ")" ";";

    rule gnu_asm_label = asm "(" STRING_LITERAL+ ")";

    #[flatten]
    rule asm = ASM | "__asm" | "__asm__";

    #[flatten]
    rule asm_qualifier = "volatile" | "__volatile" | "__volatile__" | "goto" | function_specifier;

    rule asm_operand = brackets<IDENTIFIER>? STRING_LITERAL+ ("(" expression ")")? | IDENTIFIER;
}
