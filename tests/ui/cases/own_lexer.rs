ll1::grammar! {
    extern u8;
    token A = r"a";
    token "b" = b'b';
    pub rule s = A "b" "c";
}

fn main() {}
