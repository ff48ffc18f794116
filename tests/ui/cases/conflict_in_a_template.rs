ll1::grammar! {
    rule maybe<X> = X?;
    pub rule s = maybe<"a"> "a" maybe<"b"> "b";
}

fn main() {}
