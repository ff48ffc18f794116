//! The `ll1` command.

fn main() -> std::process::ExitCode {
    ll1_workbench::main()
}
