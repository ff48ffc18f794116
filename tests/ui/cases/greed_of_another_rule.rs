ll1::grammar! {
    #![rewrite]
    pub rule e = e "+" e | call | "k";
    #[greedy] rule call = e "(" ")";
}

fn main() {}
