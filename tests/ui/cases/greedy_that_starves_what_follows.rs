#![deny(warnings)]

ll1::grammar! {
    pub rule list = #[greedy] "x"* "x";
    #[greedy]
    pub rule e = #[left(1)] e "and" e | #[nonassoc(2)] e "between" e "and" e | "x";
}

fn main() {}
