//! Generated code is silent in the strictest of crates: included, inline, and from another macro.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, clippy::pedantic)]
#![deny(rust_2018_idioms, missing_debug_implementations, unreachable_pub, unused_qualifications)]
#![deny(trivial_casts, trivial_numeric_casts, unused_lifetimes, unused_results)]

extern crate alloc;

fn to_the_end(_matched: &str, rest: &str) -> Option<usize> {
    (!rest.is_empty()).then_some(rest.len())
}

/// From a build script.
pub mod included {
    ll1::include_grammar!("everything");
}

/// From the `ll1` command.
pub mod committed;

/// The same grammar inside `grammar!`, which the script puts there.
pub mod inline;

macro_rules! words {
    ($name:ident, $literal:literal) => {
        ll1::grammar! {
            #![tree($name)]
            pub rule $name -> usize = all:$literal* => { all.len() };
        }
    };
}

words!(stars, "*");
words!(dots, ".");

ll1::grammar! {
    #![tree]
    extern Option<u8>;
    token "none" = None;
    token BYTE -> u8 = Some(byte) => { byte };
    pub rule first -> u8 = "none" BYTE;
}

ll1::grammar! { pub rule nothing = (); }

ll1::grammar! {
    #![tree(choices)]
    #![lookahead]
    param known: &mut alloc::vec::Vec<&'input str>;
    param limit: usize;
    skip r"\s+";
    token NAME = r"[a-z]+";
    pub rule arrow = pattern "=" #[adjacent] ">" arrow | "(" arrow ")" | !"not" word #[new_line] ();
    rule pattern = "(" pattern ")" | #[when(|name| known.len() < *limit && !known.contains(&name))] NAME;
    rule word = name:(NAME | "not") => { known.push(name); };
}
