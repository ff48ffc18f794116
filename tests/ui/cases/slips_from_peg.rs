ll1::grammar! {
    pub rule s() = a / b;
    rule a = "a" ** ",";
    rule b -> u8 = "b" { 1 };
}

fn main() {}
