fn main() {
    ll1_build::build();
}
