ll1::grammar! {
    pub rule s = "a";
    rule s = "b";
}

fn main() {}
