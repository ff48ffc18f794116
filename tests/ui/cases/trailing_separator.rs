ll1::grammar! {
    token ID = r"[a-z]+";
    pub rule list = "[" ID ("," ID)* ","? "]";
    pub rule set = "{" ID+ % "," ","? "}";
}

fn main() {}
