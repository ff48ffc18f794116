ll1::grammar! {
    pub rule s = list;
    rule list = "[" list "]";
}

fn main() {}
