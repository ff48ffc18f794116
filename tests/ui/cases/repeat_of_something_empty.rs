ll1::grammar! {
    pub rule s = flags* "x" flags?;
    rule flags = "a"? "b"?;
}

fn main() {}
