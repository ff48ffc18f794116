ll1::grammar! {
    #![rewrite]
    token ID = r"[a-z]+";
    pub rule s = variable ";" | constant ";";
    rule variable = ID;
    rule constant = ID;
}

fn main() {}
