ll1::grammar! {
    rule nest<X> = X | "(" nest<(X X)> ")";
    pub rule s = nest<"a">;
}

fn main() {}
