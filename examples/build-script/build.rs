//! Generates a parser from every `.ll1` file under `src/`.

fn main() {
    ll1_build::build();
}
