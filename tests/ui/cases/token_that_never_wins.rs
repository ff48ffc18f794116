ll1::grammar! {
    token ID = r"[a-z]+";
    token BOOL = r"true|false";
    pub rule s = ID | BOOL;
}

fn main() {}
