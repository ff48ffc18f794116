ll1::grammar! {
    rule s = "a";
}

fn main() {}
