//! Real C for tests and the benchmark: the sources of Lua, which the crate `lua-src` holds.

use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The name of each `.c` file of a version such as `"5.4"`, and what `gcc -E` with `flags` makes of it.
///
/// # Errors
///
/// Fails if cargo or gcc does, or if there is no such version.
pub fn preprocessed(version: &str, flags: &[&str]) -> io::Result<Vec<(String, String)>> {
    let prefix = format!("lua-{version}.");
    let folders = sorted_entries(&crate_folder()?)?;
    let folder = folders.iter().find(|it| name_of(it).starts_with(&prefix));
    let folder = folder.ok_or_else(|| io::Error::other(format!("lua-src has no Lua {version}")))?;
    let sources = sorted_entries(folder)?.into_iter().map(|it| name_of(&it));
    let sources = sources.filter(|name| name.ends_with(".c")).map(|name| {
        let text =
            output(Command::new("gcc").arg("-E").args(flags).arg(&name).current_dir(folder))?;
        Ok((name, text))
    });
    sources.collect()
}

/// The crate does not say where its files are, so this asks cargo.
fn crate_folder() -> io::Result<PathBuf> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["metadata", "--format-version", "1"]).current_dir(env!("CARGO_MANIFEST_DIR"));
    let metadata: serde_json::Value = serde_json::from_str(&output(&mut cargo)?)?;
    let mut packages = metadata["packages"].as_array().into_iter().flatten();
    let manifest =
        packages.find(|it| it["name"] == "lua-src").and_then(|it| it["manifest_path"].as_str());
    let folder = manifest.and_then(|it| Path::new(it).parent());
    folder.map(Path::to_owned).ok_or_else(|| io::Error::other("cargo does not list lua-src"))
}

fn sorted_entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = folder.read_dir()?.map(|it| Ok(it?.path())).collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

fn output(command: &mut Command) -> io::Result<String> {
    let failure = |reason: &dyn std::fmt::Display, command: &Command| {
        io::Error::other(format!("{}: {reason}", command.get_program().display()))
    };
    let output = command.output().map_err(|error| failure(&error, command))?;
    if !output.status.success() {
        return Err(failure(&String::from_utf8_lossy(&output.stderr), command));
    }
    String::from_utf8(output.stdout).map_err(io::Error::other)
}
