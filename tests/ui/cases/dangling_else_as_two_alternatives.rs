ll1::grammar! {
    pub rule stmt =
        | "if" stmt
        | "if" stmt "else" stmt
        | "go";
}

fn main() {}
