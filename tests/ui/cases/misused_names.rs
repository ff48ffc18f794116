ll1::grammar! {
    skip SPACE = " ";
    fragment DIGIT = r"[0-9]";
    rule pair<A, B> = A B;
    pub rule s = SPACE DIGIT pair<"a"> s<"b">;
}

fn main() {}
