ll1::grammar! {
    #![rewrite]
    pub rule s = a | b;
    rule a = "(" a ")" | "x";
    rule b = "(" b ")" | "y";
}

fn main() {}
