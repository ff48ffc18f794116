//! The `scale` suite: the `ll1` command on a large grammar, and on one ten times that size. A time
//! is that of the whole process.

use std::fs;
use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;

use anyhow::Result;
use harness::grammars::{self, Sql};
use harness::table::Table;
use harness::{clock, scratch};
use tempfile::TempDir;

use super::{project_dir, seconds, target};
use crate::options::Options;

const CHECK_LIMIT: Duration = Duration::from_secs(1);

pub fn run(options: &Options) -> Result<()> {
    let rounds = options.rounds.unwrap_or(3);
    let binary = build_command()?;

    let dir = TempDir::with_prefix("ll1-bench-")?;
    let time = |file: &str, grammar: &str, arguments: &[&str]| {
        fs::write(dir.path().join(file), grammar)?;
        let mut ll1 = Command::new(&binary);
        ll1.args(arguments).arg(file).current_dir(dir.path());
        clock::best(rounds, || scratch::run(&mut ll1))
    };
    let check = |rules| -> Result<_> {
        let time = time("grammar.txt", &grammars::textbook(rules), &["check"])?;
        Ok((format!("`ll1 check`, {rules} rules"), time))
    };
    let generate = |copies| -> Result<_> {
        let sql = Sql::new(copies);
        let time = time("sql.ll1", &sql.grammar, &["generate", "-o", &format!("{copies}.rs")])?;
        Ok((format!("`ll1 generate`, {}", sql.description()), time))
    };

    let title = format!("The command on large grammars (seconds, best of {rounds})");
    let mut table = Table::new(title, ["Command", "time", "growth", "at most"]);
    add_pair(&mut table, [check(500)?, check(5000)?], Some(CHECK_LIMIT));
    add_pair(&mut table, [generate(1)?, generate(10)?], None);
    println!("{table}");
    Ok(())
}

/// Builds `ll1` in release, and gives its path.
fn build_command() -> Result<PathBuf> {
    let target_dir = project_dir().join("target");
    let mut build = scratch::cargo();
    build.args(["build", "--release", "--package", "ll1-cli", "--target-dir"]).arg(&target_dir);
    scratch::run(build.current_dir(project_dir()))?;
    Ok(scratch::release_binary(&target_dir, "ll1"))
}

/// Adds the rows of a small grammar and a large one. The limit is for the large one.
fn add_pair(table: &mut Table, pair: [(String, Duration); 2], limit: Option<Duration>) {
    let [(small_name, small), (large_name, large)] = pair;
    let growth = format!("{:.1}×", large.div_duration_f64(small));
    let target = limit.map(|limit| target(large, limit)).unwrap_or_default();
    table.push([small_name, seconds(small), String::new(), String::new()]);
    table.push([large_name, seconds(large), growth, target]);
}
