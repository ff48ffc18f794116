ll1::grammar! {
    pub rule s -> Vec<Missing> = "x" => { Vec::new() };
}

fn main() {}
