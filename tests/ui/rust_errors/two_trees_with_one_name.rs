ll1::grammar! {
    #![tree]
    pub rule first = "a";
}

ll1::grammar! {
    #![tree]
    token B = "b";
    pub rule second = B;
}

fn main() {}
