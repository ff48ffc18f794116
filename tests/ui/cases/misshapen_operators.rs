ll1::grammar! {
    pub rule e =
        | #[left(1)] e "+" e
        | #[right(1)] e "^" e
        | #[left(2)] e "!"
        | "x";
}

fn main() {}
