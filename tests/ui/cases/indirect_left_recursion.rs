ll1::grammar! {
    token ID = r"[a-z]+";
    pub rule value = call | ID;
    rule call = value "(" ")";
}

fn main() {}
