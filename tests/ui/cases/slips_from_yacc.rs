ll1::grammar! {
    pub rule s : a b;
    rule a ::= "a";
    b : "b" | ;
}

fn main() {}
