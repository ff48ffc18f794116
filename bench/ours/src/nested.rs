//! Choices inside choices, each of which stays open until the innermost is read.

ll1::grammar! {
    #![lookahead]
    #![tree]

    /// Only the letter in the middle tells an `a` from a `b`.
    pub rule brackets = a | b;
    rule a = "(" a ")" | "x";
    rule b = "(" b ")" | "y";

    /// Each `(` is a choice of its own, which only the token after its `)` decides.
    pub rule arrows = pattern "=>" arrows | "(" arrows ")" | "x";
    rule pattern = "(" pattern ")" | "x";
}
