ll1::grammar! {
    skip " ";
    token ID = r"[a-z]+";
    pub rule block = "{" stmt* "}";
    rule stmt =
        | ID "=" ID ";"
        | call ";";
    rule call = name "(" ")";
    rule name = ID;
}

fn main() {}
