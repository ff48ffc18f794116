ll1::grammar! {
    #[nested("]]")]
    token LONG = r"\[=*\[";
    pub rule s = LONG;
}

fn main() {}
