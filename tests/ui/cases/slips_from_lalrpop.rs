ll1::grammar! {
    pub rule s: u8 = a b;
    rule a -> u8 = <n:"1"> => 1;
    rule b -> u8 = "2" => 2;
    rule c = r"[0-9]+";
}

fn main() {}
