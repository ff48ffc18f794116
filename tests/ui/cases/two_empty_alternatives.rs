ll1::grammar! {
    pub rule field = modifiers "x";
    rule modifiers = visibility | mutability;
    rule visibility = "pub"?;
    rule mutability = "mut"?;
}

fn main() {}
