ll1::grammar! {
    token NUM = r"[0-9]+";
    pub rule e = #[left(1)] e "+" e | "if" e "then" e | NUM;
}

fn main() {}
