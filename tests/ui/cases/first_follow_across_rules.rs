ll1::grammar! {
    token ID = r"[a-z]+";
    pub rule params = "(" names rest? ")";
    rule names = ID+ % ",";
    rule rest = "," "...";
}

fn main() {}
