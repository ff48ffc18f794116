#![deny(warnings)]

ll1::grammar! {
    token ID = r"[a-z]+";
    token NUM = r"[0-9]+";
    pub rule s = "say" ID;
    rule spare = "hello";
}

fn main() {}
