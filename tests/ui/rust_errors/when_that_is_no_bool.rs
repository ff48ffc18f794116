ll1::grammar! {
    token ID = r"[a-z]+";
    pub rule length = #[when(|name| name.len())] ID;
}

fn main() {}
