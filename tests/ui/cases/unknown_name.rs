ll1::grammar! {
    token NUMBER = r"[0-9]+";
    pub rule sum = NUMBR ("+" term)*;
}

fn main() {}
