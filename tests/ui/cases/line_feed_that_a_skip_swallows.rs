#![deny(warnings)]

ll1::grammar! {
    skip r"\s+";
    token NEWLINE = "\n";
    token WORD = r"[a-z]+";
    pub rule lines = (WORD NEWLINE)*;
}

fn main() {}
