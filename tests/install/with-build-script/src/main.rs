ll1::include_grammar!("answer");

fn main() {
    println!("{}", answer("?").unwrap());
}
