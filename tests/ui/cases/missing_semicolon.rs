ll1::grammar! {
    token ID = r"[a-z]+"
    pub rule s = ID t
    /// A doc comment.
    rule t -> u8 = "t" => { 1 }
}

fn main() {}
