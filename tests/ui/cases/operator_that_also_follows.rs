ll1::grammar! {
    token NUM = r"[0-9]+";
    pub rule list = e*;
    rule e = #[left(1)] e "-" e | #[prefix(2)] "-" e | NUM;
}

fn main() {}
