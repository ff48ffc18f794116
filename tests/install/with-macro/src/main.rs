ll1::grammar! {
    token NUMBER = r"[0-9]+";
    pub rule sum -> u32 = #[left(1)] a:sum "+" b:sum => { a + b } | n:NUMBER =>? { Ok(n.parse()?) };
}

fn main() {
    println!("{}", sum("1+2+39").unwrap());
}
