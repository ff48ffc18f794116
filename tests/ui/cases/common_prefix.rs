ll1::grammar! {
    token ID = r"[a-z]+";
    pub rule decl = "let" ID ";" | "let" ID "=" ID ";";
}

fn main() {}
