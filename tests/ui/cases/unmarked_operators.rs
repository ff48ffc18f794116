ll1::grammar! {
    token NUM = r"[0-9]+";
    pub rule e = e "+" e | e "*" e | "-" e | NUM;
}

fn main() {}
