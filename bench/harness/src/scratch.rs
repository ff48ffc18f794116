//! Crates in a temporary folder, built with cargo as a user's would be.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::time::Duration;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;

use crate::clock;

/// The cargo that started the benchmark, or else the one on the path.
pub fn cargo() -> Command {
    Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
}

/// Runs a command to its end, however it exits.
pub fn attempt(command: &mut Command) -> Result<(Duration, Output)> {
    let (time, output) = clock::time(|| command.output());
    Ok((time, output.with_context(|| format!("cannot start {command:?}"))?))
}

/// Times a command that must succeed.
pub fn run(command: &mut Command) -> Result<Duration> {
    let (time, output) = attempt(command)?;
    let [out, err] = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    ensure!(output.status.success(), "{command:?} failed:\n{out}{err}");
    Ok(time)
}

/// The path of a program that was built in release under the folder `target`.
pub fn release_binary(target: &Path, name: &str) -> PathBuf {
    target.join("release").join(name).with_extension(env::consts::EXE_EXTENSION)
}

/// A binary crate, which is removed on drop.
pub struct Scratch {
    dir: TempDir,
}

impl Scratch {
    /// Makes the crate and downloads what it needs, so that no build waits for the network.
    ///
    /// `dependencies` continues the manifest's `[dependencies]`. `lock` is a lock file whose
    /// versions are kept.
    pub fn new(dependencies: &str, lock: &Path) -> Result<Self> {
        let scratch = Self { dir: TempDir::with_prefix("ll1-bench-")? };
        let manifest = format!(
            "[workspace]\n\
             [package]\nname = 'program'\nedition = '2024'\n\
             [profile.release]\nstrip = true\n\
             [dependencies]\n{dependencies}\n"
        );
        scratch.write("Cargo.toml", &manifest)?;
        scratch.write("src/main.rs", "fn main() {}")?;
        fs::copy(lock, scratch.path("Cargo.lock"))?;
        run(&mut scratch.cargo("fetch"))?;
        Ok(scratch)
    }

    fn path(&self, name: &str) -> PathBuf {
        self.dir.path().join(name)
    }

    /// Writes a file. Cargo then builds the crate again, even if the text is the same.
    pub fn write(&self, name: &str, text: &str) -> Result<()> {
        let path = self.path(name);
        fs::create_dir_all(path.parent().context("a file has a folder")?)?;
        Ok(fs::write(path, text)?)
    }

    /// A cargo command in the crate, with no cache to draw on but the crate's own `target`.
    pub fn cargo(&self, subcommand: &str) -> Command {
        let mut command = cargo();
        command
            .arg(subcommand)
            .current_dir(self.dir.path())
            .env("CARGO_TARGET_DIR", self.path("target"))
            .env("CARGO_BUILD_BUILD_DIR", self.path("target"))
            .env("CARGO_INCREMENTAL", "0")
            .env("RUSTC_WRAPPER", "");
        command
    }

    /// Times a debug build from nothing, dependencies included.
    pub fn cold_build(&self) -> Result<Duration> {
        run(&mut self.cargo("clean"))?;
        run(&mut self.cargo("build"))
    }

    /// Builds the program in release, stripped, and gives its path.
    pub fn release_build(&self) -> Result<PathBuf> {
        run(self.cargo("build").arg("--release"))?;
        Ok(release_binary(&self.path("target"), "program"))
    }
}
