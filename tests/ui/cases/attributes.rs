ll1::grammar! {
    #[gready]
    pub rule s = #[rewrite] t | u;
    #[left(1)]
    rule t = "t";
    rule u = #[left] u "+" u | "u";
}

fn main() {}
