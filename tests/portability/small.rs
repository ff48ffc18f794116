//! A parser for a microcontroller.

#![no_std]

ll1::grammar! {
    #![tree]
    skip " ";
    token NUMBER = r"[0-9]+";
    pub rule byte -> u8 = n:@NUMBER =>? { n.value.parse().map_err(|it| ll1::error_at(n.span, it)) };
}
