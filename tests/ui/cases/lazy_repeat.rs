ll1::grammar! {
    skip r"\(\*.*?\*\)";
    pub rule s = "a";
}

fn main() {}
