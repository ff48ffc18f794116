//! Runs a case in a process of its own, and caps its work and its memory.

use std::alloc::System;
use std::env;
use std::process::Command;

use cap::Cap;
use ll1::__private::limit_work;

#[global_allocator]
static ALLOCATOR: Cap<System> = Cap::new(System, usize::MAX);

const IS_CHILD: &str = "LL1_HOSTILE_CHILD";
const FINISHED: &str = "the case ran to its end";

/// Runs this program again, with just the one test.
pub fn in_own_process(module: &str, name: &str, case: impl FnOnce()) {
    if env::var_os(IS_CHILD).is_some() {
        case();
        return println!("{FINISHED}");
    }
    let test = format!("{}::{name}", module.split_once("::").unwrap().1);
    let mut child = Command::new(env::current_exe().unwrap());
    // A backtrace would need more memory than the cap leaves.
    child.env(IS_CHILD, "1").env("RUST_BACKTRACE", "0");
    let output = child.args([&test, "--exact", "--nocapture"]).output().unwrap();
    let printed = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    print!("{printed}");
    assert!(output.status.success() && printed.contains(FINISHED), "{}", output.status);
}

/// What a parse may take for each byte of its input.
pub struct PerByte {
    pub steps: u64,
    pub memory: usize,
}

impl PerByte {
    /// Parses under these caps. Too many steps panic, and too much memory ends the process.
    pub fn parse<'input, T>(self, input: &'input str, parse: impl FnOnce(&'input str) -> T) -> T {
        let (steps, before) = (self.steps * input.len() as u64, ALLOCATOR.allocated());
        ALLOCATOR.set_limit(before + self.memory * input.len()).unwrap();
        limit_work(steps);
        let result = parse(input);
        let taken = steps - limit_work(u64::MAX);
        ALLOCATOR.set_limit(usize::MAX).unwrap();
        let memory = (ALLOCATOR.max_allocated() - before) / input.len();
        println!("for each byte: {} steps, {memory} bytes", taken / input.len() as u64);
        assert!(taken >= input.len() as u64 / 2, "the work is not being counted");
        result
    }
}
