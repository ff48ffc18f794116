struct Parser;

impl Parser {
    ll1::grammar! {
        #![tree]
        pub rule digit -> u8 = "1" => { 1 };
    }
}

fn main() {}
