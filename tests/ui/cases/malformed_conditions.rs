ll1::grammar! {
    token ID = r"[a-z]+";
    pub rule repeated = !"end"* ID;
    pub rule on_a_rule = &name ID;
    pub rule on_a_sequence = !("a" "b") ID;
    pub rule when_on_a_rule = #[when(|it| it == "a")] name;
    pub rule when_without_test = #[when] ID;
    pub rule bound = x:&ID ID;
    rule name = ID;
}

fn main() {}
