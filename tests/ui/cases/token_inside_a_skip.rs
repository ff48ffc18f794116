ll1::grammar! {
    skip r"\s+";
    token NEWLINE = r"\n";
    token WORD = "[a-z]+";
    pub rule lines = (WORD NEWLINE)*;
}

fn main() {}
