//! `#[rewrite]` keeps the values, spans and order of actions of the grammar as written.

use std::ops::Range;

#[test]
fn direct_left_recursion_keeps_its_spans() {
    ll1::grammar! {
        #![max_depth(10)]
        skip " ";
        #[rewrite]
        pub rule chain -> Vec<Range<usize>> =
            | mut spans:chain "-" "x" => |span| { spans.push(span); spans }
            | "x" => |span| { vec![span] };
    }
    assert_eq!(chain(" x - x -x "), Ok(vec![1..2, 1..6, 1..9]));
    assert_eq!(chain(&("x-".repeat(9_999) + "x")).unwrap().len(), 10_000);
}

#[test]
fn indirect_left_recursion_and_hidden_prefixes() {
    ll1::grammar! {
        #![rewrite]
        skip " ";
        token ID = r"[a-z]";
        pub rule stat -> String = vars:var+ % "," "=" e:prefix => { format!("{vars:?} := {e}") } | call;
        rule prefix -> String = var | call | "(" prefix ")";
        rule var -> String = id:ID => { id.into() } | p:prefix "." id:ID => { format!("({p}.{id})") };
        rule call -> String = p:prefix "(" ")" => { format!("{p}!") };
    }
    assert_eq!(stat("a.b().c, d = (e)()").as_deref(), Ok(r#"["((a.b)!.c)", "d"] := e!"#));
    assert_eq!(stat("(a).b()()").as_deref(), Ok("(a.b)!!"));
    assert_eq!(stat("a() = b").unwrap_err().expected(), ["`(`", "`.`", "end of input"]);
}

#[test]
fn prefixes_inside_repeats_and_options() {
    ll1::grammar! {
        #![rewrite]
        token ID = r"[a-z]";
        pub rule trailing -> (&str, Vec<&str>, Option<&str>) = ID ("," ID)* ","?;
        pub rule starred -> (Vec<&str>, Option<&str>) = names ("," "*" ID)?;
        rule names -> Vec<&str> = first:ID mut rest:("," ID)* => { rest.insert(0, first); rest };
        pub rule dots -> (usize, bool) = d:"."* ID => { (d.len(), true) } | d:"."+ => { (d.len(), false) };
        pub rule later -> usize = short "1" "2" => { 0 };
        rule short = "0" | "0" "1" "1";
    }
    assert_eq!(trailing("a,b,"), Ok(("a", vec!["b"], Some(","))));
    assert_eq!(starred("a,b,*c"), Ok((vec!["a", "b"], Some("c"))));
    assert_eq!(dots("...a"), Ok((3, true)));
    assert_eq!(dots(".."), Ok((2, false)));
    assert_eq!(dots("a"), Ok((0, true)));
    assert_eq!(later("012"), Ok(0));
    assert_eq!(later("01112"), Ok(0));
}

#[test]
fn actions_wait_while_alternatives_run_side_by_side() {
    ll1::grammar! {
        #![rewrite]
        param log: &mut Vec<String>;
        token ID = r"[a-z]";
        pub rule s = key+ "=" | value+ ";";
        rule key = id:ID inner? => { log.push(format!("key {id}")) };
        rule value = id:@ID inner? => { log.push(format!("value {}", id.span.start)) };
        rule inner = "(" s ")" => { log.push("inner".into()) };
    }
    let run = |input| {
        let mut log = Vec::new();
        s(input, &mut log).map(|()| log.join(", "))
    };
    assert_eq!(run("ab(cd;)e=").as_deref(), Ok("key a, value 3, value 4, inner, key b, key e"));
    assert_eq!(run("a(b=);").as_deref(), Ok("key b, inner, value 0"));
}

#[test]
fn a_prefix_can_hide_inside_an_expression_with_operators() {
    ll1::grammar! {
        skip " ";
        token ID = r"[a-z]";
        #[rewrite]
        pub rule argument -> String = k:ID "=" v:expr => { format!("{k}: {v}") } | expr;
        rule expr -> String =
            | #[left(1)] a:expr "+" b:expr => |span| { format!("({a}+{b})@{span:?}") }
            | #[left(2)] a:expr "*" b:expr => { format!("({a}*{b})") }
            | id:ID => { id.into() };
    }
    assert_eq!(argument("a = b * c").as_deref(), Ok("a: (b*c)"));
    assert_eq!(argument(" a * b + c * d").as_deref(), Ok("((a*b)+(c*d))@1..14"));
}

#[test]
fn a_greedy_rule_is_rewritten_first_also_where_its_caller_looks_inside() {
    ll1::grammar! {
        #![rewrite]
        token NAME = r"[a-z]";
        pub rule stmt -> usize = decl | NAME "=" NAME => { 99 };
        #[greedy]
        rule decl -> usize = path:(NAME ".")* NAME ";" => { path.len() };
    }
    assert_eq!(["a;", "a.b;", "a.b.c;", "a=b"].map(stmt), [0, 1, 2, 99].map(Ok));
}

#[test]
fn a_greedy_member_of_a_left_recursive_group_settles_its_own_way_on() {
    ll1::grammar! {
        #![rewrite]
        pub rule list -> Vec<String> = e*;
        rule e -> String = call | e:e "." => { e + "." } | "(" e ")" | "k" => { "k".into() };
        #[greedy]
        rule call -> String = f:e "(" a:e ")" => { format!("{f}[{a}]") };
    }
    assert_eq!(list("k(k).(k)k").unwrap(), ["k[k].[k]", "k"]);
}

#[test]
fn a_greedy_item_stays_greedy_where_its_caller_looks_inside() {
    ll1::grammar! {
        #![rewrite]
        pub rule items -> Vec<&str> = item+;
        rule item -> &str = #[greedy] key => { "key" } | "k" "=" => { "set" } | "a";
        rule key = "k" "a"? "b"?;
    }
    assert_eq!(items("kaak=kba"), Ok(vec!["key", "a", "set", "key", "a"]));
}
