ll1::grammar! {
    token NUM = r"[0-9]+";
    pub rule sum = sum "+" NUM | sum "-" NUM | NUM;
}

fn main() {}
