ll1::grammar! {
    token NUM = r"[0-9]+";
    pub rule s -> u8 =
        | n:NUM => { n }
        | "x" =>? { missing() };
}

fn main() {}
