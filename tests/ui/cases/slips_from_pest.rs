ll1::grammar! {
    pub rule s = a ~ b ~ EOI;
    rule a = { "a" };
    rule b = !"a" "b";
}

fn main() {}
