ll1::grammar! {
    token A = r"[a-z]+(\d";
    token B = r#"x\p{Nope}"#;
    token C = r"\bword";
    token D = r"(?&DIGT)+";
    fragment DIGIT = r"[0-9]";
    token E = r"e(?&E)?";
    pub rule s = A B C D E;
}

fn main() {}
