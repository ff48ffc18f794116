ll1::grammar! {
    param name: String;
    pub rule s = "x" => { drop(name) };
}

fn main() {}
