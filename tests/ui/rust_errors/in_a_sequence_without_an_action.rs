ll1::grammar! {
    token NUM = r"[0-9]+";
    #[allow(dropped_literal)]
    pub rule s -> u8 = "(" NUM ")" | "[" (one | NUM) "]";
    rule one -> u8 = "one" => { 1 };
}

fn main() {}
