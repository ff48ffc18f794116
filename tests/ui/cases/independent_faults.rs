ll1::grammar! {
    #![tree]
    token PAD = r"_*";
    pub rule s -> u8 = PAD nmae t u => { 0 };
    rule name = "n";
    rule t = "a" | "a" "b";
    rule u = u "c" | "d";
}

fn main() { let _ = s("").map(|n: u8| n); tree::s("").root().kind(); }
