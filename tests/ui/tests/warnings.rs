//! Grammars that compile but lose input get a warning, and their correct relatives get none.

use ll1_frontend::FileDiagnostic;
use ll1_frontend::file::GrammarFile;

const WORDS: &str = r#"skip r"\s+"; token ID = r"[a-z]+"; token N = r"[0-9]+";"#;

fn diagnostics(grammar: &str) -> Vec<FileDiagnostic> {
    GrammarFile::read(&format!("#![allow(unused)] {grammar}")).diagnostics()
}

/// Each grammar gets just this warning, which has the example and can be silenced.
#[track_caller]
fn assert_warned(lint: &str, around: impl Fn(&str) -> String, cases: &[(&str, &str)]) {
    for (part, example) in cases {
        let grammar = around(part);
        let [warning] = &diagnostics(&grammar)[..] else {
            panic!("{grammar}\n{:#?}", diagnostics(&grammar))
        };
        let text = format!(
            "{}\n{}\n{}",
            warning.message,
            warning.notes.join("\n"),
            warning.helps().join("\n")
        );
        assert_eq!(warning.code.name().replace('-', "_"), lint, "{grammar}");
        assert!(text.contains(example) && text.contains(&format!("#[allow({lint})]")), "{text}");
        assert_eq!(diagnostics(&format!("#![allow({lint})] {grammar}")), []);
    }
}

#[track_caller]
fn assert_silent(around: impl Fn(&str) -> String, parts: &[&str]) {
    for grammar in parts.iter().map(|part| around(part)) {
        assert_eq!(diagnostics(&grammar), [], "{grammar}");
    }
}

fn among_words(tokens: &str) -> String {
    format!("{WORDS} {tokens} pub rule s = ID*;")
}

#[test]
fn a_general_token_takes_an_opener() {
    assert_warned(
        "stolen_opener",
        among_words,
        &[
            (r#"skip r"--.*"; #[until("]]")] skip "--[[";"#, "`--[[]]a`"),
            (r##"skip r"#[^\r\n]*"; #[nested("|#")] skip "#|";"##, "`#||#a`"),
            (r#"skip r"-{2}[^\]\n]*"; #[until("]]")] token LONG = "--{";"#, "never starts"),
            (r#"token OP = r"[-+*/]+"; #[until("*/")] skip "/*";"#, "`/***/`"),
            (r#"#[scan(close)] skip r"--\[=*\["; skip r"--.*";"#, "`--[[ `"),
            (r#"skip r"%.{0,80}"; #[until("%}")] skip "%{";"#, "`%{%}a`"),
            (r#"skip r"--.*"; #[until("]]")] skip r"(--)?\[\[";"#, "`--[[]]a`"),
            (r#"skip r"--.*"; skip r"--\[\[([^\]]|\][^\]])*\]\]";"#, "`--[[]] a`"),
            (r##"skip r"#.*"; token BLOCK = r"#=([^=]|=+[^=#])*=+#";"##, "`#==# a`"),
            (r##"skip r"#[^\r\n]*"; #[until("=#")] skip "#=";"##, r#"#([^\=\r\n][^\r\n]*)?"#),
        ],
    );
    assert_silent(
        among_words,
        &[
            r#"#[until("*/")] skip "/*"; skip r"//.*"; token SLASH = "/";"#,
            r#"#[nested("*)")] skip "(*"; token TIMES = "(*)";"#,
            r#"#[until("*/")] skip "/*"; token DOC = r"/\*![^*]*\*/";"#,
            r#"#[until("\n")] skip "rem";"#,
            r#"skip r"(//.*|/\*([^*]|\*+[^*/])*\*+/)+";"#,
            r#"token QUOTED = r"'[^']*'"; token FIELD = r"[^a-z0-9\s,][^,]*";"#,
            r#"#[until("'")] token ONE = "'"; #[until("'''")] token THREE = "'''";"#,
            r#"#[scan(check)] token INT = r"0x[0-9]+"; token FLOAT = r"(0x)?[0-9]*\.[0-9]+";"#,
            r#"#[until("*/")] skip "/*"; #[verbatim] token TEXT = r"[^<]+";"#,
            r#"#[allow(stolen_opener)] skip r"--.*"; #[until("]]")] skip "--[[";"#,
            r#"skip r"--.*"; #[allow(stolen_opener)] #[until("]]")] skip "--[[";"#,
        ],
    );
}

#[test]
fn the_line_comment_that_is_offered_leaves_the_opener_alone() {
    let warning = &diagnostics(&among_words(r#"skip r"--.*"; #[until("]]")] skip "--[[";"#))[0];
    let helps = warning.helps();
    let offered = helps[0].split('`').nth(1).unwrap();
    assert_eq!(offered, r#"r"--([^\[\n].*|\[([^\[\n].*)?)?""#);

    ll1::grammar! {
        skip r"\s+";
        skip r"--([^\[\n].*|\[([^\[\n].*)?)?";
        #[until("]]")]
        skip "--[[";
        token ID = r"[a-z]+";
        pub rule words -> Vec<&str> = ID*;
    }
    assert_eq!(
        words("a --[[ x ]] b --\nc --[ x\nd -- [[ x\ne --[").unwrap(),
        ["a", "b", "c", "d", "e"]
    );
}

#[test]
fn a_longer_opener_takes_a_part_of_a_closer() {
    assert_warned(
        "overlapping_closer",
        among_words,
        &[
            (r#"#[until("*/")] skip "/*"; #[until("*/")] token DOC = "/**";"#, r#"skip "/**/";"#),
            (r#"#[nested("*)")] skip "(*"; #[nested("*)")] skip "(**";"#, "`(**)`"),
            (r#"#[until("*/")] skip r"/\*+";"#, "`/**/`"),
            (r#"#[until("-->")] skip "<!--"; #[until("--->")] skip "<!---";"#, "`<!---->`"),
            (r#"skip r"/\*.*\*/";"#, r#"`#[until("*/")] skip "/*";`"#),
            (r#"skip r"//.*|\{(?s:.)*\}";"#, "`{} a {}`"),
            (r#"skip r"/\*([^*]|\*[^/])*\*/";"#, "`/***/ a /* b */`"),
            (
                r#"#[until("*/")] skip "/*"; token DOC = r"/\*\*([^*]|\*+[^*/])*\*+/";"#,
                "`/**/ a /**/`",
            ),
            (r#"token DOC = r"/\*\*[^*]*\*+/"; skip r"/\*([^*]|\*+[^*/])*\*+/";"#, "`/**/ a /**/`"),
        ],
    );
    assert_silent(
        among_words,
        &[
            r#"#[until("*/")] skip "/*";"#,
            r#"#[until("*/")] skip "/*"; #[until("*/")] token DOC = "/**"; skip "/**/";"#,
            r#"#[until("*/")] skip "/*"; #[until("*/")] token DOC = "/*!";"#,
            r##"#[nested("-}")] skip "{-"; #[until("#-}")] token PRAGMA = "{-#";"##,
            r#"skip r"/\*[^*]*\*+([^/*][^*]*\*+)*/"; skip r"\{[^}]*\}";"#,
            r#"skip r"<!--([^-]|-[^-])*-->"; token SECTION = r"\[.*\]";"#,
            r#"token DOC = r"/\*\*[^*/]([^*]|\*+[^*/])*\*+/"; skip r"/\*([^*]|\*+[^*/])*\*+/";"#,
        ],
    );
}

#[test]
fn a_skip_takes_a_token() {
    let in_lines = |part: &str| format!(r#"token ID = r"[a-z]+"; {part} pub rule s = (ID* NL)*;"#);
    assert_warned(
        "swallowed_token",
        in_lines,
        &[
            (r#"token NL = "\n"; skip r"\s+";"#, r"` \n`"),
            (r##"token NL = "\n"; skip r"#[^\n]*\n?";"##, r"`#\n`"),
            (r#"token NL = "\n"; skip r"//.*\n";"#, r"`//\n`"),
            (r#"token NL = "\n"; skip r"\n[ \t]*";"#, r"`\n `"),
            (r#"token NL = "\n"; skip r"(\r?\n)+";"#, r"\n`"),
            (r#"token NL = r"\r?\n"; skip r"[\x09-\x0D ]{1,9}";"#, r"` \n`"),
            (r#"token NL = "\r\n"; skip r"[ \r\n]+";"#, r"\r\n`"),
            (r#"token NL = "\n"; skip r"/\*[^*]*\*/\s*";"#, r"`/**/\n`"),
            (r##"token NL = "\n"; #[until("\n")] skip "#";"##, r"`#\n`"),
            (r#"skip r"\s"; token NL = r"\r?\n";"#, r"in a tie"),
            (r#"skip r"\s"; token NL = r";|\n+";"#, r"`\n`"),
            (r##"token NL = "\n"; skip r"#[^!].*";"##, r"`#\na b`"),
            (r##"token NL = "\n"; skip r" +|#\s*.*";"##, r"`#\na b`"),
            (r#"token NL = "\n"; token DOC = r"///([^/].*)?";"#, r"`///\na b`"),
            (r#"token NL = ";"; skip r"\s+"; skip r"--(\[[^\[].*|[^\[\n].*)?";"#, r"`--[\na b`"),
            (r##"token NL = ";"; skip r"#[^;]*;?";"##, "`#a b;`"),
            (r#"token NL = ";"; skip r"[ ;]+";"#, "` ;`"),
            (r#"token NL = "\t"; skip r"[ \t]+";"#, r"` \t`"),
            (
                r#"token NL = "\n"; skip r"\s+"; #[verbatim] token T = r"'\w*"; pub rule t = "<" T;"#,
                r"` \n`",
            ),
        ],
    );
    assert_silent(
        in_lines,
        &[
            r##"token NL = r"\r?\n"; skip r"[ \t]+|#[^\r\n]*";"##,
            r##"token NL = "\n"; skip r"([ \t]|\\\r?\n|#.*)+";"##,
            r#"token NL = "\n"; skip r"\\[ \t]*\n[ \t]*";"#,
            r#"token NL = "\n"; skip r"/\*([^*]|\*+[^*/])*\*+/"; #[until("]]")] skip "[[";"#,
            r#"token NL = "\n"; skip r"__END__(?s:.*)";"#,
            r#"#[contextual] token NL = r"\r?\n"; skip r"[ \t]+|\r?\n";"#,
            r#"token NL = r"\s*\n\s*"; skip r"\s+";"#,
            r#"token NL = "/"; skip r"\s+|//.*";"#,
            r#"token NL = "/"; skip r"/\*([^*]|\*+[^*/])*(\*+/)?";"#,
            r#"token NL = "}"; skip r"\{[^}]*\}?";"#,
            r#"token NL = "/"; skip r"//.*"; skip STRAY = r".";"#,
            r#"token NL = "\n"; token DOC = r"///([^/\n].*)?"; skip r"//.*";"#,
            r##"token NL = "\n"; skip r"#([^\n\\]|\\(?s:.))*"; skip r"'(.| _\n)*";"##,
            r#"token NL = "\n"; token RECORD = r"@.*\n.*"; token TAG = r"<[^<]*";"#,
            r#"token NL = ";"; skip r"\s+"; token TEXT = r"[^a-z;]+";"#,
        ],
    );
    // Nothing is skipped at the only place where a line end counts.
    let only_in_strings = r#"skip r"\s+"; token NL = "\n"; #[verbatim] token TEXT = r"[a-z ]+";
        pub rule s = "<" (TEXT | NL)* ">";"#;
    assert_eq!(diagnostics(only_in_strings), []);
}

#[test]
fn a_dropped_literal_gives_two_inputs_one_value() {
    let with_rules = |rules: &str| format!("{WORDS} pub rule s = v:x => {{}}; rule x {rules};");
    assert_warned(
        "dropped_literal",
        with_rules,
        &[
            (r#"= ID op:("not" ("in" | "like") | "in" | "like") ID => {}"#, "`not in` and `in`"),
            (r#"-> T = ("-" N | N)*"#, r#"`"-"? N`"#),
            (r#"-> T = N ("+" N | "-" N)*"#, r#"`("+" | "-") N`"#),
            (r#"-> T = N | "-" N"#, "`- 1` and `1`"),
            (r#"-> T = #[prefix(1)] "-" x | N"#, "`- 1` and `1`"),
            (r#"-> T = minus | N; rule minus -> T = "-" N"#, "`- 1` and `1`"),
            (r#"-> T = ID ("(" N ")" | "[" N "]")"#, "`( 1 )` and `[ 1 ]`"),
            (r#"-> T = N+ % ("+" | "-")"#, "`1 + 1` and `1 - 1`"),
            (r#"-> T = N+ % op; rule op -> T = "*" | "/""#, "`1 * 1` and `1 / 1`"),
            (r#"-> T = N+ % OP; token OP = r"[+-]""#, "`1 + 1` and `1 - 1`"),
            (r#"-> T = "-" N+ | N*"#, "`- 1` and `1`"),
            (r#"-> T = "[" N* % "," "]" | "{" N* "}""#, "`[ 1 ]` and `{ 1 }`"),
            (r#"-> T = t<("-" N), N>; rule t<X, Y> -> X = X | Y"#, "`- 1` and `1`"),
            (r#"-> T = "not" ("in" | "like") | "in" | "like""#, r#"`"not"? ("in" | "like")`"#),
            (r#"-> T = t<N> "." t<ID>; rule t<X> -> X = "!" X | X"#, "`! 1` and `1`"),
            (r#"-> T = (N "%" | N); #![rewrite] rule y = N"#, "`1 %` and `1`"),
        ],
    );
    assert_silent(
        with_rules,
        &[
            r#"-> T = "(" x ")" | "{" x "}" | #[prefix(1)] "+" x | N"#,
            r#"-> T = ("(" ID ")" | ID) ('"' N '"' | "'" N "'")"#,
            r#"-> T = ("-"? N)* "." (("+" | "-") N)*"#,
            r#"-> T = "begin" ID* "end" | "{" ID* "}""#,
            r#"-> T = N* %% ("," | ";")"#,
            r#"-> T = N* % SEP; token SEP = r"[,;]|/""#,
            r#"-> T = ("-" N | ID)*"#,
            r#"-> T = @("-" N | N)"#,
            r#"= ("-" N | N)* id:ID => {}"#,
            r#"= ("-" N | N)*"#,
            r#"-> T = "-" n:N => { n } | N"#,
            r#"-> T = y; #[allow(dropped_literal)] rule y -> T = "-" N | N"#,
        ],
    );
}

#[test]
fn a_keyword_splits_a_word() {
    let with_host =
        |rules: &str| format!(r#"skip r"\s+"; #[contextual] token HOST = r"[a-z.]+"; {rules}"#);
    assert_warned(
        "split_word",
        with_host,
        &[
            (r#"pub rule p = "connect" HOST;"#, "`connecta`"),
            (
                r#"pub rule p = verb to; rule verb = "open" | "close"; rule to = "!"? HOST;"#,
                "`close`",
            ),
            (r#"token OPEN = r"(?i)open"; pub rule p = OPEN HOST;"#, "`opena`"),
            (r#"pub rule p = HOST | "connect" HOST | "!" "send" HOST;"#, "`senda`"),
            (r##"token ID = r"[a-z]+"; pub rule p = "#if" ID;"##, "`#ifa`"),
            (r#"#![ignore_case] pub rule p = "CONNECT" HOST;"#, "`connecta`"),
            (r#"#[contextual] token VAR = r"[a-z0-9]+"; pub rule p = "i32" VAR;"#, "`i32a`"),
            (
                r#"#[contextual] token VAR = r"[a-z_]+"; token ID = r"[a-z]+"; pub rule p = "set" VAR;"#,
                "`set_`",
            ),
            (r#"token VERB = r"get|put"; pub rule p = VERB HOST;"#, r#"r"((?&VERB))\w+""#),
            (r#"token ID = r"[a-z]+"; pub rule p = ID "not in" ID;"#, r#"`"not" "in"`"#),
            (r#"token ID = r"[a-z]+"; skip r"(?i)rem.*"; pub rule p = ID*;"#, "`rema b`"),
        ],
    );
    assert_silent(
        with_host,
        &[
            r#"token ID = r"[a-z]+"; pub rule p = "connect" HOST;"#,
            r#"token LONGER_WORD = r"(connect)\w+"; pub rule p = "connect" HOST;"#,
            r#"#![contextual] pub rule p = ("connect" HOST | HOST "!")*;"#,
            r#"#![contextual] pub rule p = list "end" HOST; rule list = HOST+;"#,
            r#"pub rule p = "connect" ":" HOST | "go" "on" | "x" HOST;"#,
            r#"token N = r"[0-9]+"; pub rule p = (N "ms")+ "at" N;"#,
            r##"token COLOUR = r"#[a-f]{6}"; pub rule p = COLOUR HOST;"##,
            r#"token ID = r"[a-z]+"; pub rule p = "i32" ID;"#,
            r#"token ID = r"[a-z]+"; skip r"rem([ \t].*)?"; pub rule p = ID*;"#,
            r#"#[allow(split_word)] pub rule p = "connect" HOST;"#,
        ],
    );
}

#[test]
fn a_reference_stands_in_a_class() {
    let with_digit = |part: &str| format!(r#"fragment D = r"[0-9]"; {part} pub rule s = T;"#);
    assert_warned(
        "reference_in_class",
        with_digit,
        &[
            (r#"token T = r"[(?&D)_]+";"#, "such as `1`"),
            (r#"token T = r"(?&D)[^a[b(?&D)]]";"#, "such as `1`"),
            (r#"fragment F = r"[(?&D)]"; token T = r"(?&F)(?&F)";"#, "`((?&D)|_)`"),
        ],
    );
    assert_silent(
        with_digit,
        &[
            r#"token T = r"((?&D)|_)+";"#,
            r#"token T = r"[(?&x)]\[(?&D)\]";"#,
            r#"token T = r"(?x) a # [(?&D)]";"#,
        ],
    );
}

#[test]
fn an_allow_silences_only_its_own_declaration() {
    let grammar = format!(
        r#"{WORDS} #[allow(dropped_literal)] pub rule a -> T = "-" N | N; pub rule b -> T = "!" ID | ID;"#
    );
    let messages: Vec<_> = diagnostics(&grammar).into_iter().map(|it| it.message).collect();
    assert_eq!(messages, ["`! a` and `a` give the same value"]);
    let misspelt = &diagnostics(r#"#![allow(split_words)] pub rule s = "a";"#)[0];
    assert_eq!(misspelt.helps(), ["did you mean `split_word`?"]);
}

#[test]
fn a_pattern_has_lost_its_r() {
    assert_warned(
        "mistaken_literal",
        among_words,
        &[(r#"skip "//.*";"#, "is a literal"), (r#"token NL = "\r?\n";"#, "is a literal")],
    );
    assert_silent(among_words, &[r#"token MEMBER = ".*";"#]);
}

#[test]
fn an_input_has_two_readings() {
    let with_words = |rules: &str| format!("#![lookahead] {WORDS} {rules}");
    assert_warned(
        "ambiguous",
        with_words,
        &[
            (r#"pub rule s = "if" ID s ("else" s)? | ID;"#, "`if ID if ID ID else ID`"),
            (
                r#"pub rule item = "option" ID "=" ID ";" | name ("." name)* ID "=" ID ";";
                rule name = ID | "option";"#,
                "`option ID = ID ;`",
            ),
        ],
    );
    assert_silent(
        with_words,
        &[
            r#"pub rule s = a | b; rule a = "(" a ")" | "x"; rule b = "(" b ")" | "y";"#,
            r#"pub rule s = #[when(|it| it == "t")] ID "*" ID | ID "*" ID;"#,
        ],
    );
}

#[test]
fn a_rule_need_not_look_ahead() {
    let with_words = |rules: &str| format!("{WORDS} {rules}");
    assert_warned(
        "needless_lookahead",
        with_words,
        &[("#[lookahead] pub rule s = ID | N;", "`s`")],
    );
    let needed =
        r#"#[lookahead] pub rule s = a | b; rule a = "(" a ")" | "x"; rule b = "(" b ")" | "y";"#;
    assert_silent(with_words, &[needed]);
}
