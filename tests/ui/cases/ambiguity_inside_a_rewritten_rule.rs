ll1::grammar! {
    #![rewrite]
    token ID = r"[a-z]+";
    pub rule item = ty ID "=" | "message" ID "{";
    rule ty = "string" | name;
    rule name = ID | "message" | "string";
}

fn main() {}
