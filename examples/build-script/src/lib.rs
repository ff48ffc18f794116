//! Durations such as `1h 30min`, by a parser that `build.rs` generates from `duration.ll1`.

// Actions see the items of the module that includes their grammar.
const TOO_LONG: &str = "this duration is too long";

ll1::include_grammar!("duration");
