ll1::grammar! {
    pub rule a = mods b "x" | "y";
    rule b = a;
    rule mods = "pub"*;
}

fn main() {}
