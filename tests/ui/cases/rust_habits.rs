ll1::grammar! {
    param mut count: u8;
    #[must_use]
    pub rule s = (k, v):("a" "b") => { };
}

fn main() {}
