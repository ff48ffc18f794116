ll1::grammar! {
    token PAD = r"_*";
    pub rule s = PAD;
}

fn main() {}
