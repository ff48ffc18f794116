ll1::grammar! {
    pub rule e =
        | #[left(1)] e "+" e
        | #[prefix(2)] "-" e
        | #[right(3)] e "^" e
        | #[postfix(4)] e "(" e* % "," ")";
}

fn main() {}
