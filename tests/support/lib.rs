//! What the tests of the runtime and of the examples share.

use std::path::PathBuf;

/// Runs a test on a thread whose stack has this many KiB.
pub fn on_stack_of(kib: usize, test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(kib << 10).spawn(test).unwrap().join().unwrap();
}

/// `core` inside `depth` openers and as many closers.
pub fn nested(opener: &str, core: &str, closer: &str, depth: usize) -> String {
    opener.repeat(depth) + core + &closer.repeat(depth)
}

/// Every file under a folder of the public data, which `LL1_DATA` names.
pub fn public_files(folder: &str) -> Vec<PathBuf> {
    let root = std::env::var_os("LL1_DATA").expect("LL1_DATA names the folder of public data");
    let mut dirs = vec![PathBuf::from(root).join(folder)];
    let mut files = Vec::new();
    while let Some(dir) = dirs.pop() {
        for entry in std::fs::read_dir(dir).unwrap() {
            let path = entry.unwrap().path();
            if path.is_dir() {
                dirs.push(path);
            } else {
                files.push(path);
            }
        }
    }
    files.sort();
    files
}
